//! Each flag alone, which one literal frame cannot tell from its neighbours.

use navwire_jupiter::{Jupiter, JupiterInput};
use navwire_testkit::{Value, decode, to_json};

use crate::frame;
use crate::literal::{inputs, outputs};

const CRITERIA: &str = "altitude_not_used dgps dr_measurements concurrent_calibration gps_only";

/// Id, word, first bit, and the flags from that bit up.
const FLAGS: [(u16, usize, usize, &str); 22] = [
    (1000, 10, 0, "altitude_used no_dgps too_few_satellites horizontal_error vertical_error"),
    (1000, 10, 5, "no_dr_measurements no_dr_calibration no_concurrent_calibration"),
    (1000, 11, 0, "propagated altitude_used differential rf_off gps_only dr_with_gps dr_stored_calibration"),
    (1002, 48, 0, "used ephemeris valid corrections"),
    (1005, 9, 0, "station_bad user_disabled"),
    (1005, 13, 6, "no_ephemeris no_corrections udre_too_high satellite_unhealthy declared_bad stale"),
    (1005, 24, 12, "iode_mismatch"),
    (1012, 9, 0, "power_management cold_start_disabled dgps_disabled held_altitude_disabled"),
    (1012, 9, 4, "track_smoothing_disabled position_pinning_disabled low_quality_disabled"),
    (1012, 9, 7, "jamming_detection active_antenna"),
    (1012, 15, 0, CRITERIA),
    (1108, 19, 0, "valid synchronised_to_utc"),
    (1200, 7, 0, "force_time gps_time_valid utc_time_valid position_valid altitude_valid"),
    (1200, 7, 5, "velocity_valid magnetic_course climb_valid"),
    (1214, 7, 0, "disable reset_corrections"),
    (1217, 7, 0, CRITERIA),
    (1219, 7, 0, "force above_sea_level store_ram store_eeprom clear_ram clear_eeprom"),
    (1221, 7, 0, "held_altitude_disabled track_smoothing_disabled position_pinning_disabled"),
    (1221, 7, 3, "low_quality_disabled jamming_detection"),
    (1303, 7, 0, "invalidate_ram invalidate_eeprom invalidate_rtc"),
    (1303, 7, 15, "cold_start"),
    (1330, 7, 0, "port1_valid port2_valid"),
];

/// The keys that are true, at any depth.
fn raised(value: &Value) -> Vec<&str> {
    match value {
        Value::Array(items) => items.iter().flat_map(raised).collect(),
        Value::Object(fields) => fields
            .iter()
            .flat_map(|(key, value)| if value == true { vec![key.as_str()] } else { raised(value) })
            .collect(),
        _ => Vec::new(),
    }
}

#[test]
fn each_bit_raises_its_own_flag() {
    let cases: Vec<_> = outputs().into_iter().chain(inputs()).collect();
    for (id, word, first, names) in FLAGS {
        let len = cases.iter().find(|case| case.id() == id).unwrap().data().len();
        for (bit, name) in (first..).zip(names.split(' ')) {
            let mut data = vec![0; len];
            data[2 * (word - 6) + bit / 8] = 1 << (bit % 8);
            let frame = frame(id, 0, &data);
            let packet = match id {
                ..1200 => to_json(&decode(&Jupiter, &frame)),
                _ => to_json(&decode(&JupiterInput, &frame)),
            };
            assert_eq!(raised(&packet), [name], "{id} bit {word}.{bit}");
        }
    }
}
