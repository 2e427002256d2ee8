//! A number with a unit and a scale.

use core::cmp::Ordering;
use core::fmt;
use core::marker::PhantomData;

use super::nanodegrees::{Binary, binary_of};
use super::{Unit, kind, marker};
use crate::{Digits, Scalar, Value};

/// The number inside a [`Quantity`].
pub trait Number: Copy + Value {
    /// Whether it holds whole numbers only.
    const WHOLE: bool;
    #[doc(hidden)]
    const FLOAT_BITS: usize = 0;

    /// Its value.
    fn to_f64(self) -> f64;

    /// The nearest one to `value`, or `None` if that is out of range or not finite.
    fn from_f64(value: f64) -> Option<Self>;

    /// Its value as a sign, a whole number and a power of two. A type that holds coordinates does this without floats.
    #[doc(hidden)]
    #[inline]
    fn to_binary(self) -> Binary {
        binary_of(self.to_f64())
    }

    /// The bits of a float, which keep what kind of "not a number" it is.
    #[doc(hidden)]
    fn float_bits(self) -> u64 {
        0
    }

    #[doc(hidden)]
    fn from_float_bits(_: u64) -> Option<Self> {
        None
    }
}

macro_rules! whole_numbers {
    ($($ty:ty),*) => {$(
        impl Number for $ty {
            const WHOLE: bool = true;
            #[inline]
            fn to_f64(self) -> f64 {
                self as f64
            }
            #[inline]
            fn to_binary(self) -> Binary {
                (i64::from(self) < 0, i64::from(self).unsigned_abs(), 0)
            }
            #[inline]
            fn from_f64(value: f64) -> Option<Self> {
                let rounded = (value.abs() < 9e18).then(|| (value + 0.5f64.copysign(value)) as i64)?;
                Self::try_from(rounded).ok()
            }
        }
    )*};
}

whole_numbers!(u8, u16, u32, i8, i16, i32, i64);

macro_rules! floats {
    ($($ty:ty: $bits:literal),*) => {$(
        impl Number for $ty {
            const WHOLE: bool = false;
            const FLOAT_BITS: usize = $bits;
            #[inline]
            fn to_f64(self) -> f64 {
                self.into()
            }
            #[inline]
            fn from_f64(value: f64) -> Option<Self> {
                Some(value as Self).filter(|value| value.is_finite())
            }
            fn float_bits(self) -> u64 {
                self.to_bits().into()
            }
            fn from_float_bits(bits: u64) -> Option<Self> {
                bits.try_into().ok().map(Self::from_bits)
            }
        }
    )*};
}

floats!(f32: 32, f64: 64);

/// A number `R` that counts steps of `STEP / PER` of the unit `U`. The aliases in [`units`](crate::units) name it.
#[repr(transparent)]
pub struct Quantity<U, R, const PER: u64 = 1, const STEP: u64 = 1> {
    /// The number of steps, as on the wire.
    pub raw: R,
    unit: PhantomData<fn() -> U>,
}

impl<U, R, const PER: u64, const STEP: u64> Quantity<U, R, PER, STEP> {
    /// From the wire's number of steps.
    #[inline]
    pub const fn new(raw: R) -> Self {
        Self { raw, unit: PhantomData }
    }
}

impl<U, R: Number, const PER: u64, const STEP: u64> Quantity<U, R, PER, STEP> {
    /// The value in its own unit.
    #[inline]
    pub fn value(self) -> f64 {
        self.raw.to_f64() * STEP as f64 / PER as f64
    }

    /// The nearest step to a value in its own unit, or `None` if `R` cannot hold that.
    #[inline]
    pub fn from_value(value: f64) -> Option<Self> {
        R::from_f64(value * PER as f64 / STEP as f64).map(Self::new)
    }
}

macro_rules! conversions {
    ($($kind:ident in $unit:ident: $get:ident, $from:ident, $name:literal;)*) => {$(
        impl<U: Unit<Kind = kind::$kind>, R: Number, const PER: u64, const STEP: u64> Quantity<U, R, PER, STEP> {
            #[doc = concat!("The value in ", $name, ".")]
            #[inline]
            pub fn $get(self) -> f64 {
                self.value() * (U::SIZE / marker::$unit::SIZE)
            }

            #[doc = concat!("The nearest step to a value in ", $name, ", or `None` if `R` cannot hold that.")]
            #[inline]
            pub fn $from(value: f64) -> Option<Self> {
                Self::from_value(value / (U::SIZE / marker::$unit::SIZE))
            }
        }
    )*};
}

conversions! {
    Length in Metre: metres, from_metres, "metres";
    Length in Foot: feet, from_feet, "feet";
    Speed in MetrePerSecond: mps, from_mps, "metres a second";
    Speed in Knot: knots, from_knots, "knots";
    Angle in Degree: degrees, from_degrees, "degrees";
    Angle in Radian: radians, from_radians, "radians";
    Time in Second: seconds, from_seconds, "seconds";
    Pressure in Hectopascal: hpa, from_hpa, "hectopascals";
}

impl<U: Unit<Kind = kind::Angle>, R: Number, const PER: u64, const STEP: u64> Quantity<U, R, PER, STEP> {
    /// The nearest step to a direction of 0 to 360 degrees. One that rounds to a full turn becomes 0.
    pub fn from_bearing(degrees: f64) -> Option<Self> {
        let step = if R::WHOLE { U::SIZE * STEP as f64 / PER as f64 } else { 0.0 };
        Self::from_degrees(if (360.0 - step / 2.0..=360.0).contains(&degrees) { 0.0 } else { degrees })
    }
}

impl<U, R: Clone, const PER: u64, const STEP: u64> Clone for Quantity<U, R, PER, STEP> {
    fn clone(&self) -> Self {
        Self::new(self.raw.clone())
    }
}

impl<U, R: Copy, const PER: u64, const STEP: u64> Copy for Quantity<U, R, PER, STEP> {}

impl<U, R: Default, const PER: u64, const STEP: u64> Default for Quantity<U, R, PER, STEP> {
    fn default() -> Self {
        Self::new(R::default())
    }
}

impl<U, R: PartialEq, const PER: u64, const STEP: u64> PartialEq for Quantity<U, R, PER, STEP> {
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw
    }
}

impl<U, R: Eq, const PER: u64, const STEP: u64> Eq for Quantity<U, R, PER, STEP> {}

impl<U, R: PartialOrd, const PER: u64, const STEP: u64> PartialOrd for Quantity<U, R, PER, STEP> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        self.raw.partial_cmp(&other.raw)
    }
}

impl<U, R: Ord, const PER: u64, const STEP: u64> Ord for Quantity<U, R, PER, STEP> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.raw.cmp(&other.raw)
    }
}

/// The value in its own unit and that unit's symbol, such as `12.5 m/s`. Width and precision apply to the number.
impl<U: Unit, R: Number, const PER: u64, const STEP: u64> fmt::Display for Quantity<U, R, PER, STEP> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Widened, an `f32` would show digits that it never had.
        match R::FLOAT_BITS {
            32 => fmt::Display::fmt(&(self.value() as f32), f)?,
            _ => fmt::Display::fmt(&self.value(), f)?,
        }
        if U::SYMBOL.is_empty() { Ok(()) } else { write!(f, " {}", U::SYMBOL) }
    }
}

impl<U: Unit, R: Number, const PER: u64, const STEP: u64> fmt::Debug for Quantity<U, R, PER, STEP> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}{}", self.value(), if U::SUFFIX.is_empty() { "" } else { " " }, U::SUFFIX)
    }
}

impl<U: Unit, R: Number, const PER: u64, const STEP: u64> Value for Quantity<U, R, PER, STEP> {
    const UNIT: &'static str = U::SUFFIX;

    fn digits(&self) -> Option<Digits> {
        self.raw.digits()
    }

    fn pad(&mut self, digits: Digits) {
        self.raw.pad(digits);
    }
}

impl<U, R: Scalar, const PER: u64, const STEP: u64> Scalar for Quantity<U, R, PER, STEP> {
    const WIDTH: usize = R::WIDTH;
    const SIGNED: bool = R::SIGNED;

    #[inline]
    fn from_raw(raw: i64) -> Self {
        Self::new(R::from_raw(raw))
    }

    #[inline]
    fn to_raw(self) -> i64 {
        self.raw.to_raw()
    }
}

/// Logs the wire's number and its scale, so that the target needs no floating point.
#[cfg(feature = "defmt")]
impl<U: Unit, R: defmt::Format, const PER: u64, const STEP: u64> defmt::Format for Quantity<U, R, PER, STEP> {
    fn format(&self, f: defmt::Formatter<'_>) {
        match (PER, STEP) {
            (1, 1) => defmt::write!(f, "{} {=str}", self.raw, U::SUFFIX),
            (_, 1) => defmt::write!(f, "{}/{=u64} {=str}", self.raw, PER, U::SUFFIX),
            _ => defmt::write!(f, "{}*{=u64}/{=u64} {=str}", self.raw, STEP, PER, U::SUFFIX),
        }
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, U, R: arbitrary::Arbitrary<'a>, const PER: u64, const STEP: u64> arbitrary::Arbitrary<'a>
    for Quantity<U, R, PER, STEP>
{
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        source.arbitrary().map(Self::new)
    }
}
