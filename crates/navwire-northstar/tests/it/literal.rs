//! Every data type as literal bytes beside literal values. The bytes are model-written from the manual's tables.

use navwire_northstar::frame::{Catalog, Id};
use navwire_northstar::{Message, Northstar};
use navwire_testkit::{Value, hex, json, literal};

use crate::frame;

/// The manual's data types, and the bytes of data in each.
pub(crate) const TYPES: [(u8, usize); 8] =
    [(1, 18), (2, 25), (3, 16), (4, 32), (5, 13), (16, 18), (17, 18), (18, 61)];

const PLATFORM: &str = concat!(
    "2a 15 2d",    // 1-3    42 21.45 N
    "80 47 11 19", // 4-7    71 17.25 W
    "ff 08",       // 8-9    -248/16
    "07 d8",       // 10-11  2008/16
    "10 e8",       // 12-13  4328/16
    "0e 05 09",    // 14-16
    "fb",          // 17
    "88",          // 18     128 + 8/16
);

fn platform() -> Value {
    json!({
        "position": {"latitude_deg": 42.3575, "longitude_deg": -71.2875},
        "variation_deg": -15.5,
        "ground_speed_kt": 125.5,
        "track_true_deg": 270.5,
        "time": {"hours": 14, "minutes": 5, "seconds": 9},
        "zone_offset": -5,
        "estimated_error_nm": 0.5,
    })
}

const DESTINATION: &str = concat!(
    "a1 38 46",       // 1-3    33 56.70 S
    "00 97 0a 41",    // 4-7    151 10.65 E
    "00 c4",          // 8-9    196/16
    "01 2c",          // 10-11  300/16
    "05 a8",          // 12-13  1448/16
    "01 06 1e",       // 14-16
    "f8",             // 17     -8/16
    "23",             // 18     001 00011
    "59 53 53 59 20", // 19-23
    "03",             // 24
    "fe",             // 25
);

fn destination() -> Value {
    json!({
        "position": {"latitude_deg": -33.945, "longitude_deg": 151.1775},
        "variation_deg": 12.25,
        "distance_nm": 18.75,
        "bearing_true_deg": 90.5,
        "time_en_route": {"hours": 1, "minutes": 6, "seconds": 30},
        "crosstrack_nm": -0.5,
        "track": {"leg": "direct", "waypoint_number": 3, "identifier": "YSSY", "course_true_deg": null},
        "waypoint_type": "airport",
        "parallel_offset_nm": -2,
    })
}

const ROUTE_WAYPOINT: &str = concat!(
    "31",             // 1      00 1 10001
    "45 5a 45 20 20", // 2-6
    "02",             // 7
    "a2 31 32",       // 8-10   34 49.50 S
    "80 3a 20 0a",    // 11-14  58 32.10 W
    "ff 7c",          // 15-16  -132/16
);

fn route_waypoint() -> Value {
    json!({
        "last": true,
        "number": 17,
        "identifier": "EZE",
        "waypoint_type": "vor",
        "position": {"latitude_deg": -34.825, "longitude_deg": -58.535},
        "variation_deg": -8.25,
    })
}

const LORAN: &str = concat!(
    "26 e8",            // 1-2
    "80 01 90  40  ff", // 3-7    sign, 400/160; status a
    "22 3e 90  20  c8", // 8-12   2244240/160; p
    "3f 5a d0  08  3c", // 13-17  4152016/160; b
    "6b 6c 28  04  21", // 18-22  7040040/160; s
    "92 7c 78  02  11", // 23-27  9600120/160; c
    "c3 50 08  01  07", // 28-32  12800008/160; u
);

fn loran() -> Value {
    let status = |set: &str| {
        let flags =
            ["not_acquired", "precipitation_static", "blink", "low_snr", "cycle_warning", "cycle_unlocked"];
        Value::from_iter(flags.map(|flag| (flag, flag == set)))
    };
    json!({
        "gri": 9960,
        "master": {"time_of_arrival_us": -2.5, "status": status("not_acquired"), "snr": 255},
        "secondaries": [
            {"time_difference_us": 14026.5, "status": status("precipitation_static"), "snr": 200},
            {"time_difference_us": 25950.1, "status": status("blink"), "snr": 60},
            {"time_difference_us": 44000.25, "status": status("low_snr"), "snr": 33},
            {"time_difference_us": 60000.75, "status": status("cycle_warning"), "snr": 17},
            {"time_difference_us": 80000.05, "status": status("cycle_unlocked"), "snr": 7},
        ],
    })
}

const SUPPLEMENT: &str = concat!(
    "ff ec",    // 1-2   -20/16
    "01 02 04", // 3-5   66052/16
    "10 e4",    // 6-7   4324/16
    "ff fd",    // 8-9   -3 hundreds
    "28 00",    // 10-11 10240/4096
    "da",       // 12    1101, R N F T = 1010
    "d3",       // 13    11 01 00 11
);

fn supplement() -> Value {
    json!({
        "crosstrack_nm": -1.25,
        "distance_nm": 4128.25,
        "desired_track_true_deg": 270.25,
        "pressure_altitude_ft": -300,
        "cdi_span_nm": 2.5,
        "indicators": {
            "crosstrack_delta_nm": -3.0 / 128.0,
            "reversed": true, "nav_flag": false, "from_flag": true, "to_flag": false,
            "approach": "on", "waypoint": "flashing", "parallel_track": "off", "message": "on",
        },
        "corrected_crosstrack_nm": 1.25 - 3.0 / 128.0,
        "corrected_desired_track_true_deg": 90.25,
    })
}

const GPS_STATUS: &str = concat!(
    "ff f4",                                              // 1-2
    "05",                                                 // 3
    "00 09",                                              // 4-5    9/3.6
    "00 0f",                                              // 6-7    15/3.75
    "41 67 05 47", // 8-11   0 100000 101100111 0000010 101000111: 32, 359, 2 - 4, 327 + 128
    "03 00 bc 98", // 12-15  0 000001 100000000 1011110 010011000: 1, 256, 94 - 4, 152 + 128
    "00 00 00 00  00 00 00 00", // 16-23
    "7f 7f 7f 7f  7f 7f 7f 7f  7f 7f 7f 7f  7f 7f 7f 7f", // 24-39
    "00 00 00 00  00 00 00 00  00 00 00 00", // 40-51
    "22 2d 45 10", // 52-55  0 010001 000101101 0100010 100010000: 17, 45, 34 - 4, 272 + 128
    "00 19",       // 56-57
    "03 e7",       // 58-59
    "27 10",       // 60-61
);

fn gps_status() -> Value {
    let slot = |prn: Option<u8>, azimuth: u16, elevation: i8, snr: f64| json!({"satellite": {"prn": prn, "azimuth_deg": azimuth, "elevation_deg": elevation, "snr_db": snr}});
    let (empty, unknown) = (slot(None, 0, -4, 12.8), json!({"satellite": null}));
    json!({
        "altitude_m": -12,
        "mode": "differential3d",
        "hdop": 2.5,
        "vdop": 4,
        "satellites": [
            slot(Some(32), 359, -2, 45.5), slot(Some(1), 256, 90, 28.0), empty, empty,
            unknown, unknown, unknown, unknown,
            empty, empty, empty, slot(Some(17), 45, 30, 40.0),
        ],
        "geometric_integrity_limit_nm": 0.25,
        "residual_integrity_limit_nm": 9.99,
        "hfom_nm": 100,
    })
}

/// A type, its name, its data and their values.
type Case = (u8, &'static str, &'static str, fn() -> Value);

const CASES: [Case; 8] = [
    (1, "platform", PLATFORM, platform),
    (2, "destination", DESTINATION, destination),
    (3, "route_waypoint", ROUTE_WAYPOINT, route_waypoint),
    (4, "loran", LORAN, loran),
    (5, "supplement", SUPPLEMENT, supplement),
    (16, "loran_platform", PLATFORM, platform),
    (17, "gps_platform", PLATFORM, platform),
    (18, "gps_status", GPS_STATUS, gps_status),
];

pub(crate) fn data(id: u8) -> &'static str {
    CASES.iter().find(|case| case.0 == id).expect("a literal case").2
}

#[test]
fn bytes_and_values_agree_in_both_directions() {
    for (id, name, data, values) in CASES {
        literal(&Northstar, &frame(id, &hex(data)), name, values());
    }
}

#[test]
fn a_radial_has_a_course_in_place_of_a_name() {
    let mut values = destination();
    values["track"] =
        json!({"leg": "radial", "waypoint_number": null, "identifier": null, "course_true_deg": 300.25});
    literal(
        &Northstar,
        &frame(2, &crate::patched(DESTINATION, &[(18, "80 7f 00 00 12 c4")])),
        "destination",
        values,
    );
}

#[test]
fn only_a_leg_of_the_route_has_a_waypoint_number() {
    for (track_type, leg, number) in [
        ("00", "route", Some(0)),
        ("1f", "route", None),
        ("20", "direct", Some(0)),
        ("3f", "direct", None),
        ("40", "from_to", None),
        ("7f", "none", None),
        // Not a code of the manual, but kept.
        ("5f", "from_to", Some(31)),
    ] {
        let mut values = destination();
        values["track"]["leg"] = json!(leg);
        values["track"]["waypoint_number"] = json!(number);
        let data = crate::patched(DESTINATION, &[(18, track_type)]);
        literal(&Northstar, &frame(2, &data), "destination", values);
    }
}

#[test]
fn every_type_of_the_manual_has_a_message_and_a_case() {
    assert_eq!(Message::MESSAGES.len(), TYPES.len());
    for (id, len) in TYPES {
        assert!(Message::MESSAGES.iter().any(|info| info.id == Some(Id::Number(id.into()))), "{id}");
        assert_eq!(hex(data(id)).len(), len, "{id}");
    }
}
