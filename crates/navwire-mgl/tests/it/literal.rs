//! Every message as literal bytes beside literal values. The frames are model-written from the manual's tables.

use navwire_mgl::frame::{Catalog, Id};
use navwire_mgl::{Message, Mgl, Packet};
use navwire_testkit::{Value, decode, hex, json, literal};

pub(crate) struct Case {
    name: &'static str,
    pub(crate) frame: Vec<u8>,
    fields: Value,
}

impl Case {
    pub(crate) fn packet(&self) -> Packet {
        decode(&Mgl, &self.frame)
    }
}

pub(crate) fn cases() -> [Case; 10] {
    [
        primary_flight(),
        gps(),
        attitude(),
        traffic(),
        piston_engine(),
        piston_engine_rev4(),
        turbine_engine(),
        fuel_levels(),
        navigation(),
        unknown(),
    ]
}

#[test]
fn bytes_and_values_agree_in_both_directions() {
    for Case { name, frame, fields } in cases() {
        let header = literal(&Mgl, &frame, name, fields).header;
        assert_eq!([header.rate, header.count, header.version], frame[5..8], "{name}");
    }
}

#[test]
fn every_specified_id_has_a_typed_message_and_a_case() {
    for id in [1, 2, 3, 6, 10, 11, 30] {
        assert!(Message::MESSAGES.iter().any(|info| info.id == Some(Id::Number(id))), "{id}");
        assert!(cases().iter().any(|case| u16::from(case.frame[4]) == id && case.name != "unknown"), "{id}");
    }
    for info in Message::MESSAGES.iter().filter(|info| !crate::revision6::CASES.contains(&info.name)) {
        assert!(cases().iter().any(|case| case.name == info.name), "{}", info.name);
    }
}

pub(crate) fn primary_flight() -> Case {
    let frame = &[
        "05 02 18 E7 01 05 03 01", // sync, length, id 1, rate 5, count 3, version
        "2E FB FF FF",             // pressure altitude -1234
        "71 11 01 00",             // baro altitude 70001
        "3C 07 DD 07",             // ASI, TAS 1852, 2013
        "D1 FF",                   // AOA -47
        "76 FD",                   // VSI -650
        "8F 26 94 27",             // baro, local 9871, 10132
        "F4 FF",                   // OAT -12
        "3F",                      // humidity 63
        "05",                      // flags: bits 0 and 2
        "0D 2D 3B",                // time 13, 45, 59
        "1C 02 18",                // date 28, 2, 24
        "03 11",                   // flight time 3, 17
        "4B C6 C6 92",             // CRC
    ];
    let fields = json!({
        "pressure_altitude_ft": -1234, "baro_altitude_ft": 70001, "indicated_airspeed_kmh": 185.2,
        "true_airspeed_kmh": 201.3, "angle_of_attack_deg": -4.7, "vertical_speed_fpm": -650,
        "static_pressure_hpa": 987.1, "qnh_hpa": 1013.2, "oat_c": -12, "humidity_pct": 63,
        "flight_active": true, "oat_sensor": false, "humidity_sensor": true, "hour": 13, "minute": 45,
        "second": 59, "day": 28, "month": 2, "year": 24, "flight_hours": 3, "flight_minutes": 17,
    });
    Case { name: "primary_flight", frame: hex(&frame.concat()), fields }
}

pub(crate) fn gps() -> Case {
    let frame = &[
        "05 02 24 DB 02 04 02 01", // sync, length, id 2, rate 4, count 2, version
        "54 AF A2 FF",             // latitude -6115500
        "EC 36 9F 01",             // longitude 27211500
        "E1 10 00 00 E7 FF FF FF", // altitude, AGL 4321, -25
        "3C F4 FF FF D7 0F 00 00", // north, east -3012, 4055
        "02 FF FF FF",             // down -254
        "1A 07 F2 04",             // speed, track 1818, 1266
        "85 FF",                   // variation -123
        "05",                      // 3D fix, dead reckoning
        "09 0E",                   // tracked, visible 9, 14
        "0B 17",                   // accuracy 11, 23
        "15",                      // capability: bits 0, 2 and 4
        "11 1F 2F",                // RAIM 17, 31, 47
        "00",                      // padding
        "7E C8 D1 5F",             // CRC
    ];
    let fields = json!({
        "latitude_deg": -33.975, "longitude_deg": 151.175, "altitude_ft": 4321,
        "height_above_ground_ft": -25, "velocity_north_mps": -30.12, "velocity_east_mps": 40.55,
        "velocity_down_mps": -2.54, "ground_speed_kmh": 181.8, "track_true_deg": 126.6,
        "variation_deg": -12.3, "mode": "three_d_inertial", "satellites_tracked": 9,
        "satellites_visible": 14, "horizontal_accuracy_ft": 11, "vertical_accuracy_ft": 23, "do229": true,
        "waas": false, "raim": true, "twelve_channels": false, "other_systems": true,
        "raim_failed_satellite": 17, "raim_horizontal_error_ft": 31, "raim_vertical_error_ft": 47,
    });
    Case { name: "gps", frame: hex(&frame.concat()), fields }
}

pub(crate) fn attitude() -> Case {
    let frame = &[
        "05 02 14 EB 03 0A 07 01", // sync, length, id 3, rate 10, count 7, version
        "80 0D",                   // heading 3456
        "B2 FF 2E FB 0F 01",       // pitch, bank, yaw -78, -1234, 271
        "E1 FF EA FF",             // turn rate, slip -31, -22
        "8E 00 F1 FF E5 FF",       // G, LR and FR force 142, -15, -27
        "F1 22 39 42 C7 BD",       // bank, pitch and yaw rate 8945, 16953, -16953
        "63",                      // flags: bits 0, 1, 5 and 6
        "00 00 00",                // padding
        "CC 29 5B CA",             // CRC
    ];
    let fields = json!({
        "heading_magnetic_deg": 345.6, "pitch_deg": -7.8, "bank_deg": -123.4, "yaw_deg": 271,
        "turn_rate_dps": -3.1, "slip": -22, "acceleration_down_g": 1.42, "acceleration_right_g": -0.15,
        "acceleration_forward_g": -0.27, "bank_rate_dps": 89.45, "pitch_rate_dps": 345.3,
        "yaw_rate_dps": -345.3, "compass": true, "ahrs": true, "gps": false, "ahrs_compromised": false,
        "attitude_from_gps": false, "accelerations_measured": true, "rates_measured": true,
    });
    Case { name: "attitude", frame: hex(&frame.concat()), fields }
}

pub(crate) fn traffic() -> Case {
    let frame = &[
        "05 02 3C C3 06 01 00 01", // sync, length, id 6, rate 1, count 0, version
        "02 02 01 01",             // mode, items, parts, part 2, 2, 1, 1
        "70 76 82 00 F8 3A B0 FE", // latitude, longitude 8550000, -22005000
        "6A FF FF FF",             // altitude -150
        "91 0A 9A 01",             // track, speed 2705, 410
        "50 FB FF FF",             // vertical speed -1200
        "05 4E 31 32 33 41 00",    // callsign
        "05 03 49",                // ADS-B 1090, high, bits 0, 3 and 6
        "07 01",                   // category, number 7, 1
        "3C 07 00 00 C7 01 00 00", // range, bearing 1852, 455
        "00 00 00 80",             // no altitude
        "FF FF FF FF",             // no track, no speed
        "2C 01 00 00",             // vertical speed 300
        "00 00 00 00 00 00 00",    // no callsign
        "07 02 80",                // range only, mild, bit 7
        "FF 02",                   // no category, number 2
        "6E BC 4F 27",             // CRC
    ];
    let fields = json!({
        "order": "by_threat", "total": 2, "parts": 1, "part": 1,
        "items": [
            {
                "location": {
                    "latitude_deg": 47.5, "longitude_deg": -122.25, "range_m": null, "bearing_deg": null,
                },
                "altitude_ft": -150, "track_deg": 270.5, "speed_kmh": 410, "vertical_speed_fpm": -1200,
                "callsign": {"text": "N123A"}, "source": "adsb1090", "threat": "high",
                "resolution": {
                    "pull_up": true, "push_down": false, "bank_right": false, "bank_left": true,
                    "speed_up": false, "slow_down": false, "sharp": true, "do_nothing": false,
                },
                "category": 7, "number": 1,
            },
            {
                "location": {
                    "latitude_deg": null, "longitude_deg": null, "range_m": 1852, "bearing_deg": 45.5,
                },
                "altitude_ft": null, "track_deg": null, "speed_kmh": null, "vertical_speed_fpm": 300,
                "callsign": {"text": ""}, "source": "range_only", "threat": "mild",
                "resolution": {
                    "pull_up": false, "push_down": false, "bank_right": false, "bank_left": false,
                    "speed_up": false, "slow_down": false, "sharp": false, "do_nothing": true,
                },
                "category": null, "number": 2,
            },
        ],
    });
    Case { name: "traffic", frame: hex(&frame.concat()), fields }
}

pub(crate) fn piston_engine() -> Case {
    let frame = &[
        "05 02 28 D7 0A 05 01 01", // sync, length, id 10, rate 5, count 1, version
        "02 00 03 01",             // engine, type, EGTs, CHTs 2, 0, 3, 1
        "92 09 4D 00",             // RPM, pulse 2450, 77
        "00 14 74 13 19 01",       // oil pressure 1 and 2, fuel 5120, 4980, 281
        "F8 FF 5C 00 FD FF",       // coolant, oil 1 and 2 -8, 92, -3
        "0B 00 F4 FF 0D 00 F2 FF", // aux temperatures 11, -12, 13, -14
        "CB 0C 9C 01",             // fuel and aux flow 3275, 412
        "12 21 E2 27",             // manifold, boost 8466, 10210
        "EB FF",                   // inlet -21
        "26 00",                   // ambient 38
        "BD 02 C8 02 FB FF",       // EGT 701, 712, -5
        "B5 00",                   // CHT 181
        "F2 70 6C 8A",             // CRC
    ];
    let fields = json!({
        "engine": 2, "rpm": 2450, "pulse": 77, "oil_pressure_hpa": [5120.0, 4980.0],
        "fuel_pressure_hpa": 281.0, "coolant_c": -8, "oil_temperature_c": [92, -3],
        "aux_temperature_c": [11, -12, 13, -14], "fuel_flow_lph": 32.75, "aux_flow_lph": 4.12,
        "manifold_pressure_hpa": 846.6, "boost_pressure_hpa": 1021.0, "inlet_temperature_c": -21,
        "ambient": 38, "egt_c": [701, 712, -5], "cht_c": [181],
    });
    Case { name: "piston_engine", frame: hex(&frame.concat()), fields }
}

pub(crate) fn piston_engine_rev4() -> Case {
    let frame = &[
        "05 02 26 D9 0A 05 01 01", // sync, length, id 10, rate 5, count 1, version
        "02 00 03 01",             // engine, type, EGTs, CHTs 2, 0, 3, 1
        "BD 02 C8 02 FB FF",       // EGT 701, 712, -5
        "B5 00",                   // CHT 181
        "92 09 4D 00",             // RPM, pulse 2450, 77
        "00 14 74 13 19 01",       // oil pressure 1 and 2, fuel 5120, 4980, 281
        "F8 FF 5C 00 FD FF",       // coolant, oil 1 and 2 -8, 92, -3
        "0B 00 F4 FF 0D 00 F2 FF", // aux temperatures 11, -12, 13, -14
        "CB 0C 9C 01",             // fuel and aux flow 3275, 412
        "12 21 E2 27",             // manifold, boost 8466, 10210
        "EB FF",                   // inlet -21
        "00 00",                   // filler
        "5A 6C CF DA",             // CRC
    ];
    let fields = json!({
        "engine": 2, "egt_c": [701, 712, -5], "cht_c": [181], "rpm": 2450, "pulse": 77,
        "oil_pressure_hpa": [512.0, 498.0], "fuel_pressure_hpa": 28.1, "coolant_c": -8,
        "oil_temperature_c": [92, -3], "aux_temperature_c": [11, -12, 13, -14], "fuel_flow_lph": 327.5,
        "aux_flow_lph": 41.2, "manifold_pressure_hpa": 846.6, "boost_pressure_hpa": 1021.0,
        "inlet_temperature_c": -21,
    });
    Case { name: "piston_engine_rev4", frame: hex(&frame.concat()), fields }
}

pub(crate) fn turbine_engine() -> Case {
    let frame = &[
        "05 02 18 E7 0A 02 02 01", // sync, length, id 10, rate 2, count 2, version
        "03 01",                   // engine, type 3, 1
        "DD FF",                   // inlet -35
        "D4 94 00 00 52 16 01 00", // N1, N2 38100, 71250
        "8F 02",                   // exhaust 655
        "2D A0 5A 98 E7 57",       // oil pressure 1 and 2, fuel 41005, 39002, 22503
        "58 00 FC FF",             // oil 1 and 2 88, -4
        "15 00 EA FF 17 00",       // aux temperatures 21, -22, 23
        "53 07",                   // fuel flow 1875
        "B1 51 39 10",             // CRC
    ];
    let fields = json!({
        "engine": 3, "inlet_temperature_c": -35, "n1_rpm": 38100, "n2_rpm": 71250,
        "exhaust_temperature_c": 655, "oil_pressure_hpa": [4100.5, 3900.2], "fuel_pressure_hpa": 2250.3,
        "oil_temperature_c": [88, -4], "aux_temperature_c": [21, -22, 23], "fuel_flow_lph": 187.5,
    });
    Case { name: "turbine_engine", frame: hex(&frame.concat()), fields }
}

pub(crate) fn fuel_levels() -> Case {
    let frame = &[
        "05 02 0C F3 0B 01 01 01", // sync, length, id 11, rate 1, count 1, version
        "02 00 00 00",             // tanks 2
        "C7 01 00 00 00 01 34 12", // level, type, on, sensors 455, 0, 1, 4660
        "F4 FF FF FF 02 02 FF FF", // level, type, on, sensors -12, 2, 2, 65535
        "8C B9 A0 34",             // CRC
    ];
    let fields = json!({
        "tanks": [
            {"level_l": 45.5, "kind": "measured", "state": "on", "sensors": 4660},
            {
                "level_l": -1.2, "kind": "from_flight_time", "state": "unknown", "sensors": null,
            },
        ],
    });
    Case { name: "fuel_levels", frame: hex(&frame.concat()), fields }
}

pub(crate) fn navigation() -> Case {
    let frame = &[
        "05 02 2C D3 1E 01 01 01", // sync, length, id 30, rate 1, count 1, version
        "05 03",                   // flags: bits 0, 2, 8 and 9
        "01 02 81 00",             // HSI, VNAV, autopilot, pad 1, 2, 129, 0
        "39 FE C0 06",             // needle, rose -455, 1728
        "01 F0 C5 00",             // deviations -4095, 197
        "60 09 7C 15 00 00",       // heading and altitude bug 2400, 5500
        "B7 00 00 00",             // distance 183
        "E8 8A AB FF B0 6B 12 FF", // latitude, longitude -5535000, -15570000
        "AC 06",                   // bearing 1708
        "5F 00 74 FA",             // radials 95, -1420
        "3D 00 40 9C",             // DME 61, 40000
        "9B FF 66 00 99 FF 68 00", // ILS, glideslope, GLS -101, 102, -103, 104
        "00 00",                   // pad
        "AA 79 11 45",             // CRC
    ];
    let fields = json!({
        "hsi_valid": true, "vnav_valid": false, "waypoint_valid": true, "other_flags": 96, "hsi_source": 1,
        "vnav_source": 2, "autopilot_mode": 129, "hsi_needle_deg": -45.5, "hsi_rose_heading_deg": 172.8,
        "hsi_deviation": -4095, "vertical_deviation": 197, "heading_bug_deg": 240.0,
        "altitude_bug_ft": 5500, "waypoint_distance_km": 18.3, "waypoint_latitude_deg": -30.75,
        "waypoint_longitude_deg": -86.5, "waypoint_bearing_deg": 170.8, "vor_radials_deg": [9.5, -142.0],
        "dme_distances": [61, 40000], "ils_deviation": -101, "glideslope_deviation": 102,
        "gls_horizontal_deviation": -103, "gls_vertical_deviation": 104,
    });
    Case { name: "navigation", frame: hex(&frame.concat()), fields }
}

pub(crate) fn unknown() -> Case {
    let frame = &[
        "05 02 01 FE C8 01 01 01",    // sync, length, id 200, rate 1, count 1, version
        "01 02 03 04 05 06 07 08 09", // data
        "00 00 00",                   // filler
        "03 3C 16 1A",                // CRC
    ];
    let fields = json!({"id": 200, "data": "010203040506070809"});
    Case { name: "unknown", frame: hex(&frame.concat()), fields }
}
