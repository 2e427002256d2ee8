//! The functions of geodesy: those of `libm` on a host, and on bare metal plain series that are 7 KB smaller.

#[cfg(not(target_os = "none"))]
pub(crate) use libm::{atan2, hypot, sincos, sqrt};

#[cfg(target_os = "none")]
pub(crate) use self::small::{atan2, hypot, sincos, sqrt};

/// Exactly `angle % turn`, which takes 3 KB on a small processor.
pub(crate) fn remainder(angle: f64, turn: f64) -> f64 {
    if !angle.is_finite() {
        return f64::NAN;
    }
    let (mut rest, mut turns) = (angle.abs(), turn);
    while turns * 2.0 <= rest {
        turns *= 2.0;
    }
    while turns >= turn {
        if rest >= turns {
            rest -= turns;
        }
        turns /= 2.0;
    }
    rest.copysign(angle)
}

/// Slower than `libm`, and right to a few parts in 10^16, which is nanometres on the earth.
#[cfg(any(target_os = "none", test))]
mod small {
    use core::f64::consts::{FRAC_PI_2, FRAC_PI_4, PI, SQRT_2, TAU};

    /// Newton's method, from a guess with half the exponent. After its first step it only descends.
    pub(crate) fn sqrt(square: f64) -> f64 {
        if square <= 0.0 {
            return if square == 0.0 { square } else { f64::NAN };
        }
        let better = |root: f64| (root + square / root) / 2.0;
        let mut root = better(f64::from_bits((square.to_bits() >> 1) + (1f64.to_bits() >> 1)));
        while better(root) < root {
            root = better(root);
        }
        root
    }

    /// For lengths whose squares are in range, as all on the earth are.
    pub(crate) fn hypot(x: f64, y: f64) -> f64 {
        sqrt(x * x + y * y)
    }

    /// Taylor's series, within an eighth of a turn from an axis.
    pub(crate) fn sincos(angle: f64) -> (f64, f64) {
        let angle = super::remainder(angle, TAU);
        let quarters = (angle / FRAC_PI_2 + 4.5) as i32 - 4;
        let rest = angle - f64::from(quarters) * FRAC_PI_2;
        let series = |first: u32| {
            (0..8).rfold(1.0, |sum, term| {
                1.0 - sum * rest * rest / f64::from((first + 2 * term) * (first + 2 * term + 1))
            })
        };
        (0..quarters & 3).fold((rest * series(2), series(1)), |(sin, cos), _| (cos, -sin))
    }

    /// Gregory's series, within a sixteenth of a turn from an axis or a diagonal.
    pub(crate) fn atan2(y: f64, x: f64) -> f64 {
        let is_steep = y.abs() > x.abs();
        let slope = match is_steep {
            true => (x / y).abs(),
            false if y == 0.0 => 0.0,
            false => (y / x).abs(),
        };
        let (base, rest) =
            if slope > SQRT_2 - 1.0 { (FRAC_PI_4, (slope - 1.0) / (slope + 1.0)) } else { (0.0, slope) };
        let angle = base
            + rest * (0..20).rfold(0.0, |sum, term: u32| 1.0 / f64::from(2 * term + 1) - sum * rest * rest);
        let angle = if is_steep { FRAC_PI_2 - angle } else { angle };
        (if x.is_sign_negative() { PI - angle } else { angle }).copysign(y)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_remainder_is_exact() {
        for angle in [0.0, 1e-300, 359.999_999, 360.0, 720.0, 725.1, 123_456_789.123, 1e22, f64::MAX] {
            for angle in [angle, -angle] {
                assert_eq!(remainder(angle, 360.0).to_bits(), (angle % 360.0).to_bits());
            }
        }
        assert!(remainder(f64::INFINITY, 360.0).is_nan() && remainder(f64::NAN, 360.0).is_nan());
    }

    #[test]
    fn the_host_and_bare_metal_functions_agree() {
        for step in -7000..=7000 {
            let angle = f64::from(step) / 1000.0;
            let ((sin, cos), (small_sin, small_cos)) = (sincos(angle), small::sincos(angle));
            assert!((sin - small_sin).abs() < 1e-15 && (cos - small_cos).abs() < 1e-15, "{angle}");
            assert!((atan2(sin, cos) - small::atan2(sin, cos)).abs() < 1e-15, "{angle}");
            let (x, y) = (sin * 6.4e6, angle * 1e-3);
            assert!((hypot(x, y) - small::hypot(x, y)).abs() <= 4e-16 * hypot(x, y), "{angle}");
        }
        for (y, x) in [(0.0, 0.0), (-0.0, -1.0), (0.0, -0.0), (3.0, 0.0), (-3.0, -0.0), (2.0, 2.0)] {
            assert_eq!(small::atan2(y, x).to_bits(), atan2(y, x).to_bits(), "{y} {x}");
        }
        for square in [0.0, 5e-324, 0.25, 1.0, 144.0] {
            assert_eq!(small::sqrt(square), sqrt(square));
        }
        assert!(
            small::sqrt(-1.0).is_nan()
                && small::sqrt(f64::NAN).is_nan()
                && small::sincos(f64::INFINITY).0.is_nan()
        );
    }
}
