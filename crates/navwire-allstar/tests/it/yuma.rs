//! Almanacs in the YUMA format.

use navwire_allstar::yuma::Almanac;
use navwire_testkit::{assert_close, json, to_json};

const TEXT: &str = include_str!("almanac.alm");

#[test]
fn the_healthy_satellites_are_read_in_rising_order() {
    let almanac = Almanac::parse(&TEXT.replace('\n', "\r\n")).unwrap();
    assert_eq!((almanac.week, almanac.toa.raw, &almanac.unhealthy[..]), (401, 99, &[4][..]));
    let satellite = |prn| {
        json!({
            "prn": prn, "system": "gps", "af0_s": 3e-4, "af1_s_per_s": -1e-11, "m0_rad": 2.5, "omega_rad": 0.7,
            "omega0_rad": -1.5, "sqrt_a_sqrt_m": 5153.6, "omega_dot_radps": -8e-9, "delta_i_rad": 0.017_522_203_92,
            "eccentricity": 0.01,
        })
    };
    assert_close(&to_json(&almanac.satellites), &json!([satellite(2), satellite(9)]), "");
    assert_eq!([300, 2444, 2448, 3000].map(|now| almanac.full_week(now)), [401, 1425, 2449, 2449]);
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, error) in [
        (String::new(), "line 1: expected a healthy satellite"),
        (TEXT.replacen("5153.6", "5l53.6", 1), "line 8: expected SQRT(A)"),
        (TEXT.replacen("Af0", "Af2", 1), "line 12: expected Af0"),
        (TEXT.replacen("  401", "  400", 1), "line 44: expected one week"),
        (TEXT.replace("  02\n", "  09\n"), "line 44: expected the end of a satellite with an ID of its own"),
        (TEXT[..TEXT.rfind("week").unwrap()].into(), "line 44: expected week"),
    ] {
        let found = Almanac::parse(&text).unwrap_err().to_string();
        assert!(found.starts_with(error), "{found}");
    }
}
