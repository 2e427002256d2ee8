//! Input messages 1200 to 1221.

use navwire_testkit::json;

use super::Case;

pub(super) const CASES: [fn() -> Case; 11] = [
    initialise,
    user_datum,
    select_datum,
    elevation_mask,
    select_candidates,
    dgps_control,
    cold_start_control,
    set_validity_criteria,
    user_altitude,
    set_platform,
    navigation_configuration,
];

fn initialise() -> Case {
    let frame = [
        "FF 81 B0 04 15 00 00 00 3C 79", // 1-5 header: id 1200, 27 words in all
        "DC 05",                         // 6 sequence I 1500
        "AD 00",                         // 7 bits 0, 2, 3, 5, 7
        "2F 05",                         // 8 gps_week UI 1327
        "B8 74 02 00",                   // 9-10 gps_time_s UDI 160952
        "0D 00",                         // 11 day UI 13
        "06 00",                         // 12 month UI 6
        "D5 07",                         // 13 year UI 2005
        "14 00",                         // 14 hour UI 20
        "2A 00",                         // 15 minute UI 42
        "13 00",                         // 16 second UI 19
        "A7 82 7F FC",                   // 17-18 latitude_rad DI -58752345
        "79 86 0B EE",                   // 19-20 longitude_rad DI -301234567
        "EE 5E FF FF",                   // 21-22 altitude_m DI -41234
        "EB 11 01 00",                   // 23-24 ground_speed_mps UDI 70123
        "DC 13",                         // 25 course_rad UI 5084
        "BB FE",                         // 26 climb_mps I -325
        "3B 00",                         // 27 checksum
    ];
    let fields = json!({
        "sequence": 1500, "force_time": true, "gps_time_valid": false, "utc_time_valid": true,
        "position_valid": true, "altitude_valid": false, "velocity_valid": true, "magnetic_course": false,
        "climb_valid": true, "gps_week": 1327, "gps_time_s": 160952, "day": 13, "month": 6, "year": 2005,
        "hour": 20, "minute": 42, "second": 19, "latitude_rad": -0.58752345, "longitude_rad": -3.01234567,
        "altitude_m": -412.34, "ground_speed_mps": 701.23, "course_rad": 5.084, "climb_mps": -3.25,
    });
    Case::new("initialise", &frame, fields)
}

fn user_datum() -> Case {
    let frame = [
        "FF 81 BA 04 0E 00 00 00 39 79",       // 1-5 header: id 1210, 20 words in all
        "E6 05",                               // 6 sequence I 1510
        "2E 01",                               // 7 datum UI 302
        "5B 50 61 00",                         // 8-9 semi_major_whole_m UDI 6377563
        "78 0F",                               // 10 semi_major_fraction_m UI 3960
        "2B 01",                               // 11 inverse_flattening_whole UI 299
        "F8 90 5E 13",                         // 12-13 inverse_flattening_fraction UDI 324964600
        "7C 92 00 00 A4 D4 FF FF 5C A8 00 00", // 14-19 shift_m DI 37500, -11100, 43100
        "BC E3",                               // 20 checksum
    ];
    let fields = json!({
        "sequence": 1510, "datum": 302, "semi_major_whole_m": 6377563, "semi_major_fraction_m": 0.396,
        "inverse_flattening_whole": 299, "inverse_flattening_fraction": 0.3249646,
        "shift_m": [375.0, -111.0, 431.0],
    });
    Case::new("user_datum", &frame, fields)
}

fn select_datum() -> Case {
    let frame = [
        "FF 81 BB 04 02 00 00 00 44 79", // 1-5 header: id 1211, 8 words in all
        "E7 05",                         // 6 sequence I 1511
        "BC 00",                         // 7 datum UI 188
        "5D F9",                         // 8 checksum
    ];
    let fields = json!({
        "sequence": 1511, "datum": 188,
    });
    Case::new("select_datum", &frame, fields)
}

fn elevation_mask() -> Case {
    let frame = [
        "FF 81 BC 04 02 00 00 00 43 79", // 1-5 header: id 1212, 8 words in all
        "E8 05",                         // 6 sequence I 1512
        "A9 FF",                         // 7 angle_rad I -87
        "6F FA",                         // 8 checksum
    ];
    let fields = json!({
        "sequence": 1512, "angle_rad": -0.087,
    });
    Case::new("elevation_mask", &frame, fields)
}

fn select_candidates() -> Case {
    let frame = [
        "FF 81 BD 04 04 00 00 00 40 79", // 1-5 header: id 1213, 10 words in all
        "E9 05",                         // 6 sequence I 1513
        "01 80 01 80",                   // 7-8 candidates bits 0, 15, 16, 31
        "01 00",                         // 9 store bits 0
        "14 FA",                         // 10 checksum
    ];
    let fields = json!({
        "sequence": 1513, "candidates": [1, 16, 17, 32], "store": true,
    });
    Case::new("select_candidates", &frame, fields)
}

fn dgps_control() -> Case {
    let frame = [
        "FF 81 BE 04 03 00 00 00 40 79", // 1-5 header: id 1214, 9 words in all
        "EA 05",                         // 6 sequence I 1514
        "02 00",                         // 7 bits 1
        "2D 00",                         // 8 timeout_s UI 45
        "E7 F9",                         // 9 checksum
    ];
    let fields = json!({
        "sequence": 1514, "disable": false, "reset_corrections": true, "timeout_s": 45,
    });
    Case::new("dgps_control", &frame, fields)
}

fn cold_start_control() -> Case {
    let frame = [
        "FF 81 C0 04 03 00 00 00 3E 79", // 1-5 header: id 1216, 9 words in all
        "EC 05",                         // 6 sequence I 1516
        "01 00",                         // 7 disable bits 0
        "2C 01",                         // 8 timeout_s UI 300
        "E7 F8",                         // 9 checksum
    ];
    let fields = json!({
        "sequence": 1516, "disable": true, "timeout_s": 300,
    });
    Case::new("cold_start_control", &frame, fields)
}

fn set_validity_criteria() -> Case {
    let frame = [
        "FF 81 C1 04 07 00 00 00 39 79", // 1-5 header: id 1217, 13 words in all
        "ED 05",                         // 6 sequence I 1517
        "0A 00",                         // 7 criteria bits 1, 3
        "04 00",                         // 8 min_satellites UI 4
        "6E 86 01 00",                   // 9-10 max_horizontal_error_m UDI 99950
        "7F 1B 01 00",                   // 11-12 max_vertical_error_m UDI 72575
        "16 58",                         // 13 checksum
    ];
    let fields = json!({
        "sequence": 1517, "criteria": { "altitude_not_used": false, "dgps": true,
        "dr_measurements": false, "concurrent_calibration": true, "gps_only": false, "min_satellites": 4,
        "max_horizontal_error_m": 999.5, "max_vertical_error_m": 725.75 },
    });
    Case::new("set_validity_criteria", &frame, fields)
}

fn user_altitude() -> Case {
    let frame = [
        "FF 81 C3 04 06 00 00 00 38 79", // 1-5 header: id 1219, 12 words in all
        "EF 05",                         // 6 sequence I 1519
        "16 00",                         // 7 bits 1, 2, 4
        "EE 5E FF FF",                   // 8-9 altitude_m DI -41234
        "3F 42 0F 00",                   // 10-11 deviation_m UDI 999999
        "C0 58",                         // 12 checksum
    ];
    let fields = json!({
        "sequence": 1519, "force": false, "above_sea_level": true, "store_ram": true,
        "store_eeprom": false, "clear_ram": true, "clear_eeprom": false, "altitude_m": -412.34,
        "deviation_m": 9999.99,
    });
    Case::new("user_altitude", &frame, fields)
}

fn set_platform() -> Case {
    let frame = [
        "FF 81 C4 04 02 00 00 00 3B 79", // 1-5 header: id 1220, 8 words in all
        "F0 05",                         // 6 sequence I 1520
        "04 00",                         // 7 platform code 4
        "0C FA",                         // 8 checksum
    ];
    let fields = json!({
        "sequence": 1520, "platform": "marine_sea_level",
    });
    Case::new("set_platform", &frame, fields)
}

fn navigation_configuration() -> Case {
    let frame = [
        "FF 81 C5 04 09 00 00 00 33 79", // 1-5 header: id 1221, 15 words in all
        "F1 05",                         // 6 sequence I 1521
        "15 00",                         // 7 bits 0, 2, 4
        &"00 00".repeat(7),              // 8-14 reserved
        "FA F9",                         // 15 checksum
    ];
    let fields = json!({
        "sequence": 1521, "held_altitude_disabled": true, "track_smoothing_disabled": false,
        "position_pinning_disabled": true, "low_quality_disabled": false, "jamming_detection": true,
    });
    Case::new("navigation_configuration", &frame, fields)
}
