//! Rounding for errors and limits, which must never come out smaller than they are.

use super::{Number, Quantity, Unit, kind};

impl<U: Unit<Kind = kind::Length>, R: Number, const PER: u64, const STEP: u64> Quantity<U, R, PER, STEP> {
    /// The smallest step that is not below a bound in metres, or `None` if `R` cannot hold that.
    pub fn at_least_metres(bound: f64) -> Option<Self> {
        let nearest = Self::from_metres(bound)?;
        // A value that came from this very step may be a hair above it after its change of unit.
        if nearest.metres() >= bound * (1.0 - 1e-12) {
            return Some(nearest);
        }
        let raw = nearest.raw.to_f64();
        R::from_f64(if R::WHOLE { raw + 1.0 } else { raw * (1.0 + f64::from(f32::EPSILON)) }).map(Self::new)
    }
}

#[cfg(test)]
mod tests {
    use crate::units::{Feet, Metres};

    #[test]
    fn a_bound_takes_the_next_step_unless_it_is_on_one() {
        let feet = |metres| Feet::<u8>::at_least_metres(metres).map(|feet| feet.raw);
        assert_eq!([0.0, 0.01, 3.0 * 0.3048, 0.92].map(feet), [Some(0), Some(1), Some(3), Some(4)]);
        assert_eq!([77.72, 77.73].map(feet), [Some(255), None]);
        assert_eq!(Metres::<f32>::at_least_metres(0.7).unwrap().raw, 0.7f32.next_up());
    }
}
