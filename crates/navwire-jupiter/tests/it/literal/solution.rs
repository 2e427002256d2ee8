//! Output messages about the solution and the satellites.

use navwire_testkit::json;

use super::{Case, list};

pub(super) const CASES: [fn() -> Case; 7] = [
    geodetic_position,
    channel_summary,
    visible_satellites,
    dgps_status,
    channel_measurements,
    ecef_position,
    time_mark,
];

fn geodetic_position() -> Case {
    let frame = [
        "FF 81 E8 03 31 00 00 00 E8 79", // 1-5 header: id 1000, 55 words in all
        "14 60 40 00",                   // 6-7 set_time_s UDI 4218900
        "28 23",                         // 8 sequence I 9000
        "C4 24",                         // 9 measurement_sequence I 9412
        "A5 00",                         // 10 invalid bits 0, 2, 5, 7
        "56 00",                         // 11 solution bits 1, 2, 4, 6
        "08 00",                         // 12 measurements_used UI 8
        "0D 00",                         // 13 the example of note 12
        "2F 05",                         // 14 gps_week UI 1327
        "B8 74 02 00",                   // 15-16 gps_time_s UDI 160952
        "81 B2 E6 0E",                   // 17-18 gps_fraction_ns UDI 250000001
        "0D 00",                         // 19 day UI 13
        "06 00",                         // 20 month UI 6
        "D5 07",                         // 21 year UI 2005
        "14 00",                         // 22 hour UI 20
        "2A 00",                         // 23 minute UI 42
        "13 00",                         // 24 second UI 19
        "82 B2 E6 0E",                   // 25-26 utc_fraction_ns UDI 250000002
        "A7 82 7F FC",                   // 27-28 latitude_rad DI -58752345
        "CC 1D BD F3",                   // 29-30 longitude_rad DI -205709876
        "EE 5E FF FF",                   // 31-32 height_m DI -41234
        "90 F2",                         // 33 geoid_separation_m I -3440
        "EB 11 01 00",                   // 34-35 ground_speed_mps UDI 70123
        "DC 13",                         // 36 course_true_rad UI 5084
        "97 F6",                         // 37 variation_rad I -2409
        "BB FE",                         // 38 climb_mps I -325
        "6A 00",                         // 39 datum UI 106
        "D2 56 21 83",                   // 40-41 horizontal_error_m UDI 2200000210
        "4D 12 01 00",                   // 42-43 vertical_error_m UDI 70221
        "BF 37 17 89",                   // 44-45 time_error_m UDI 2300000191
        "78 9C",                         // 46 velocity_error_mps UI 40056
        "80 62 F3 FF",                   // 47-48 clock_bias_m DI -826752
        "D0 ED FE FF",                   // 49-50 clock_bias_deviation_m DI -70192
        "5C A0 FE FF",                   // 51-52 clock_drift_mps DI -90020
        "60 C7 FE FF",                   // 53-54 clock_drift_deviation_mps DI -80032
        "87 52",                         // 55 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.0, "sequence": 9000, "measurement_sequence": 9412,
        "invalid": { "altitude_used": true, "no_dgps": false, "too_few_satellites": true,
        "horizontal_error": false, "vertical_error": false, "no_dr_measurements": true,
        "no_dr_calibration": false, "no_concurrent_calibration": true },
        "solution": { "propagated": false, "altitude_used": true, "differential": true, "rf_off": false,
        "gps_only": true, "dr_with_gps": false, "dr_stored_calibration": true }, "measurements_used": 8,
        "polar": true, "heading_uncertainty_deg": 0.06, "gps_week": 1327, "gps_time_s": 160952,
        "gps_fraction_ns": 250000001, "day": 13, "month": 6, "year": 2005, "hour": 20, "minute": 42,
        "second": 19, "utc_fraction_ns": 250000002, "latitude_rad": -0.58752345,
        "longitude_rad": -2.05709876, "height_m": -412.34, "geoid_separation_m": -34.4,
        "ground_speed_mps": 701.23, "course_true_rad": 5.084, "variation_rad": -0.2409,
        "climb_mps": -3.25, "datum": 106, "horizontal_error_m": 22000002.1, "vertical_error_m": 702.21,
        "time_error_m": 23000001.91, "velocity_error_mps": 400.56, "clock_bias_m": -8267.52,
        "clock_bias_deviation_m": -701.92, "clock_drift_mps": -900.2,
        "clock_drift_deviation_mps": -800.32,
    });
    Case::new("geodetic_position", &frame, fields)
}

fn channel_summary() -> Case {
    let frame = [
        "FF 81 EA 03 2D 00 00 00 EA 79", // 1-5 header: id 1002, 51 words in all
        "16 60 40 00",                   // 6-7 set_time_s UDI 4218902
        "2A 23",                         // 8 sequence I 9002
        "C4 24",                         // 9 measurement_sequence I 9412
        "2F 05",                         // 10 gps_week UI 1327
        "B8 74 02 00",                   // 11-12 gps_time_s UDI 160952
        "FF C9 9A 3B",                   // 13-14 gps_fraction_ns UDI 999999999
        "07 00",                         // 15 first: status bits 0, 1, 2
        "05 00",                         // 16 first: prn UI 5
        "32 00",                         // 17 first: cn0_dbhz UI 50
        &"00 00 00 00 00 00".repeat(10), // 18-47 channels 10 times
        "0C 00",                         // 48 last: status bits 2, 3
        "20 00",                         // 49 last: prn UI 32
        "23 00",                         // 50 last: cn0_dbhz UI 35
        "AD D7",                         // 51 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.02, "sequence": 9002, "measurement_sequence": 9412, "gps_week": 1327,
        "gps_time_s": 160952, "gps_fraction_ns": 999999999,
        "channels": list(12,
            json!({ "status": { "used": true, "ephemeris": true, "valid": true, "corrections": false },
            "prn": 5, "cn0_dbhz": 50 }),
            json!({ "status": { "used": false, "ephemeris": false, "valid": false, "corrections": false },
            "prn": null, "cn0_dbhz": 0 }),
            json!({ "status": { "used": false, "ephemeris": false, "valid": true, "corrections": true },
            "prn": 32, "cn0_dbhz": 35 }),
        ),
    });
    Case::new("channel_summary", &frame, fields)
}

fn visible_satellites() -> Case {
    let frame = [
        "FF 81 EB 03 2D 00 00 00 E9 79", // 1-5 header: id 1003, 51 words in all
        "17 60 40 00",                   // 6-7 set_time_s UDI 4218903
        "2B 23",                         // 8 sequence I 9003
        "FB 00",                         // 9 best_gdop I 251
        "DE 00",                         // 10 best_pdop I 222
        "71 00",                         // 11 best_hdop I 113
        "B8 00",                         // 12 best_vdop I 184
        "5F 00",                         // 13 best_tdop I 95
        "0C 00",                         // 14 count UI 12
        "18 00",                         // 15 first: prn UI 24
        "D3 9D",                         // 16 first: azimuth_rad I -25133
        "D0 2C",                         // 17 first: elevation_rad I 11472
        &"07 00 A3 0D 45 1B".repeat(10), // 18-47 satellites 10 times
        "1F 00",                         // 48 last: prn UI 31
        "CF 76",                         // 49 last: azimuth_rad I 30415
        "51 FF",                         // 50 last: elevation_rad I -175
        "C1 9E",                         // 51 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.03, "sequence": 9003, "best_gdop": 2.51, "best_pdop": 2.22, "best_hdop": 1.13,
        "best_vdop": 1.84, "best_tdop": 0.95, "count": 12,
        "satellites": list(12,
            json!({ "prn": 24, "azimuth_rad": -2.5133, "elevation_rad": 1.1472 }),
            json!({ "prn": 7, "azimuth_rad": 0.3491, "elevation_rad": 0.6981 }),
            json!({ "prn": 31, "azimuth_rad": 3.0415, "elevation_rad": -0.0175 }),
        ),
    });
    Case::new("visible_satellites", &frame, fields)
}

fn dgps_status() -> Case {
    let frame = [
        "FF 81 ED 03 13 00 00 00 01 7A", // 1-5 header: id 1005, 25 words in all
        "19 60 40 00",                   // 6-7 set_time_s UDI 4218905
        "2D 23",                         // 8 sequence I 9005
        "02 00",                         // 9 bits 1
        "FF 03",                         // 10 station UI 1023
        "E7 03",                         // 11 age_s UI 999
        "0C 00",                         // 12 count UI 12
        "60 15",                         // 13 first: prn 32, bits 6, 8, 10, 12
        &"09 00".repeat(10),             // 14-23 corrections 10 times
        "91 0A",                         // 24 last: prn 17, bits 7, 9, 11
        "3B 54",                         // 25 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.05, "sequence": 9005, "station_bad": false, "user_disabled": true,
        "station": 1023, "age_s": 999, "count": 12,
        "corrections": list(12,
            json!({ "prn": 32, "no_ephemeris": true, "no_corrections": false, "udre_too_high": true,
            "satellite_unhealthy": false, "declared_bad": true, "stale": false, "iode_mismatch": true }),
            json!({ "prn": 9, "no_ephemeris": false, "no_corrections": false, "udre_too_high": false,
            "satellite_unhealthy": false, "declared_bad": false, "stale": false,
            "iode_mismatch": false }),
            json!({ "prn": 17, "no_ephemeris": false, "no_corrections": true, "udre_too_high": false,
            "satellite_unhealthy": true, "declared_bad": false, "stale": true, "iode_mismatch": false }),
        ),
    });
    Case::new("dgps_status", &frame, fields)
}

fn channel_measurements() -> Case {
    let frame = [
        "FF 81 EF 03 94 00 00 00 7E 79", // 1-5 header: id 1007, 154 words in all
        "1B 60 40 00",                   // 6-7 set_time_s UDI 4218907
        "2F 23",                         // 8 sequence I 9007
        "C4 24",                         // 9 measurement_sequence I 9412
        "D3 CA AD F1 04 00",             // 10-12 first: pseudorange_m TI 21234567891
        "0F 04 F6 FF",                   // 13-14 first: pseudorange_rate_mps DI -654321
        "C0 FF 17 CC FA FF",             // 15-17 first: carrier_phase_m TI -22345678912
        "7D E9 D1 35 F8 FF",             // 18-20 first: carrier_phase_bias_m TI -33456789123
        "40 9C",                         // 21 first: phase_bias_count UI 40000
        &"010000000000020000000300000000000400000000000500".repeat(10), // 22-141 channels 10 times
        "4F A7 9E 2E FA FF",             // 142-144 last: pseudorange_m TI -24987654321
        "F8 AD 0B 00",                   // 145-146 last: pseudorange_rate_mps DI 765432
        "F3 B6 5C 06 06 00",             // 147-149 last: carrier_phase_m TI 25876543219
        "86 F9 63 8F 08 00",             // 150-152 last: carrier_phase_bias_m TI 36765432198
        "11 00",                         // 153 last: phase_bias_count UI 17
        "FB 44",                         // 154 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.07, "sequence": 9007, "measurement_sequence": 9412,
        "channels": list(12,
            json!({ "pseudorange_m": 21234567.891, "pseudorange_rate_mps": -654.321,
            "carrier_phase_m": -22345678.912, "carrier_phase_bias_m": -33456789.123,
            "phase_bias_count": 40000 }),
            json!({ "pseudorange_m": 0.001, "pseudorange_rate_mps": 0.002, "carrier_phase_m": 0.003,
            "carrier_phase_bias_m": 0.004, "phase_bias_count": 5 }),
            json!({ "pseudorange_m": -24987654.321, "pseudorange_rate_mps": 765.432,
            "carrier_phase_m": 25876543.219, "carrier_phase_bias_m": 36765432.198,
            "phase_bias_count": 17 }),
        ),
    });
    Case::new("channel_measurements", &frame, fields)
}

fn ecef_position() -> Case {
    let frame = [
        "FF 81 F1 03 10 00 00 00 00 7A",       // 1-5 header: id 1009, 22 words in all
        "1D 60 40 00",                         // 6-7 set_time_s UDI 4218909
        "31 23",                               // 8 sequence I 9009
        "C4 24",                               // 9 measurement_sequence I 9412
        "DE 27 32 F1 87 3B FF E3 80 D2 F3 14", // 10-15 position_m DI -248371234, -469812345, 351523456
        "8F EE FE FF D2 04 00 00 C9 FD FF FF", // 16-21 velocity_mps DI -70001, 1234, -567
        "7E 46",                               // 22 checksum
    ];
    let fields = json!({
        "set_time_s": 42189.09, "sequence": 9009, "measurement_sequence": 9412,
        "position_m": [-2483712.34, -4698123.45, 3515234.56], "velocity_mps": [-700.01, 12.34, -5.67],
    });
    Case::new("ecef_position", &frame, fields)
}

fn time_mark() -> Case {
    let frame = [
        "FF 81 54 04 0E 00 00 00 9F 79", // 1-5 header: id 1108, 20 words in all
        "80 60 40 00",                   // 6-7 set_time_s UDI 4219008
        "94 23",                         // 8 sequence I 9108
        "01 02 03 04 05 06 07 08 09 0A", // 9-13 reserved
        "7F 3A 09 00",                   // 14-15 utc_time_of_week_s UDI 604799
        "F3 FF",                         // 16 gps_utc_offset_s I -13
        "FE C9 9A 3B",                   // 17-18 gps_utc_fraction_ns UDI 999999998
        "02 00",                         // 19 bits 1
        "7E 1D",                         // 20 checksum
    ];
    let fields = json!({
        "set_time_s": 42190.08, "sequence": 9108, "reserved": "0102030405060708090a",
        "utc_time_of_week_s": 604799, "gps_utc_offset_s": -13, "gps_utc_fraction_ns": 999999998,
        "valid": false, "synchronised_to_utc": true,
    });
    Case::new("time_mark", &frame, fields)
}
