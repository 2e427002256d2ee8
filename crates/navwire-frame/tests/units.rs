//! Quantities in other units, in order and as text.

use std::f64::consts::{FRAC_PI_2, PI};

use navwire_frame::units::{
    Celsius, Degrees, Feet, KilometresPerHour, Knots, Metres, MetresPerSecond, Radians, Ratio, Semicircles,
};

#[test]
fn a_quantity_in_its_own_unit_is_exact() {
    for raw in -2000..2000 {
        assert_eq!(Feet::<i32>::new(raw).feet(), f64::from(raw));
        assert_eq!(Knots::<i32, 16>::new(raw).knots(), f64::from(raw) / 16.0);
        assert_eq!(Radians::<i32, 1000>::new(raw).radians(), f64::from(raw) / 1000.0);
    }
}

#[test]
fn feet_knots_and_radians_convert_both_ways() {
    for (actual, expected) in [
        (Metres::<i32, 100>::new(30_480).feet(), 1000.0),
        (KilometresPerHour::<u16, 10>::new(1852).knots(), 100.0),
        (Degrees::<i16>::new(-90).radians(), -FRAC_PI_2),
        (Semicircles::<u8>::new(1).radians(), PI),
    ] {
        assert!((actual - expected).abs() < 1e-12, "{actual} is not {expected}");
    }
    assert_eq!(Metres::<i32, 100>::from_feet(1000.0), Some(Metres::new(30_480)));
    assert_eq!(MetresPerSecond::<u16, 100>::from_knots(100.0), Some(MetresPerSecond::new(5144)));
    assert_eq!(Degrees::<u16, 10>::from_radians(PI), Some(Degrees::new(1800)));
    assert_eq!(Metres::<u8>::from_feet(1000.0), None);
    assert_eq!(Degrees::<u16>::from_radians(f64::NAN), None);
}

#[test]
fn quantities_are_ordered_as_their_numbers() {
    let mut heights = [300, -20, 45].map(Feet::<i32>::new);
    heights.sort();
    assert_eq!(heights.map(|height| height.raw), [-20, 45, 300]);
    assert!(Metres::<f32>::new(0.5) < Metres::new(0.75));
    assert_eq!(Metres::<f32>::new(f32::NAN).partial_cmp(&Metres::new(0.0)), None);
}

#[test]
fn a_quantity_is_shown_with_its_symbol() {
    assert_eq!(MetresPerSecond::<u16, 100>::new(1234).to_string(), "12.34 m/s");
    assert_eq!(format!("{:+7.1}", Celsius::<i16, 100>::new(2149)), "  +21.5 °C");
    assert_eq!(Metres::<f32>::new(0.1).to_string(), "0.1 m");
    assert_eq!(Ratio::<u8, 10>::new(9).to_string(), "0.9");
}

#[test]
fn nanodegrees_are_the_nearest() {
    for raw in (-32_400_000..=32_400_000).step_by(9973).chain([0, 1, -1]) {
        let exact = (i64::from(raw) * 100_000 + 9 * i64::from(raw).signum()) / 18;
        assert_eq!(Degrees::<i32, 180_000>::new(raw).nanodegrees(), Some(exact));
    }
    for raw in (i32::MIN..=i32::MAX).step_by(1_000_003) {
        let exact = (i128::from(raw) * 180_000_000_000 + (i128::from(raw).signum() << 30)) / (1 << 31);
        assert_eq!(Degrees::<i32, { 1 << 31 }, 180>::new(raw).nanodegrees(), Some(exact as i64));
    }
    assert_eq!(Radians::<i32, 100_000_000>::new(-314_159_265).nanodegrees(), Some(-179_999_999_794));
    for (radians, expected) in
        [(PI, 180_000_000_000), (-FRAC_PI_2, -90_000_000_000), (1e-11, 1), (5e-324, 0), (-0.0, 0)]
    {
        assert_eq!(Radians::<f64>::new(radians).nanodegrees(), Some(expected));
    }
    assert_eq!(Degrees::<f32>::new(-0.5).nanodegrees(), Some(-500_000_000));
    assert_eq!(Degrees::<f64>::new(1e9).nanodegrees(), Some(1_000_000_000_000_000_000));
    for degrees in [f64::NAN, f64::INFINITY, f64::MIN, 1.1e9, 1e10] {
        assert_eq!(Degrees::<f64>::new(degrees).nanodegrees(), None);
    }
}
