//! The kinds of value that a message's fields hold, other than quantities.

mod bytes;
mod list;
mod set;
mod text;

pub use bytes::{Blob, Bytes};
pub use list::List;
pub use set::NumberSet;
pub use text::Text;

use crate::FieldInfo;

/// A type that a declared field can have. Everything in it has a default, so `impl Value for T {}` is enough.
pub trait Value: Default {
    /// The ending of its key, such as `m` or `kt`.
    const UNIT: &'static str = "";
    #[doc(hidden)]
    const OPTIONAL: bool = false;
    #[doc(hidden)]
    const DOC: &'static str = "";
    #[doc(hidden)]
    const CODES: &'static [(&'static str, u16)] = &[];
    #[doc(hidden)]
    const FIELDS: &'static [FieldInfo] = &[];

    /// How it was written, for a number in text whose zeros a float would lose.
    #[doc(hidden)]
    fn digits(&self) -> Option<Digits> {
        None
    }

    /// Adds zeros until it has at least these digits.
    #[doc(hidden)]
    fn pad(&mut self, _: Digits) {}
}

/// How many digits a number in text has on each side of its point.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Digits {
    /// Before the point, leading zeros included.
    pub whole: u8,
    /// After the point, trailing zeros included.
    pub decimals: u8,
}

macro_rules! plain_values {
    ($($ty:ty),*) => {$(impl Value for $ty {})*};
}

plain_values!(bool, u8, u16, u32, i8, i16, i32, i64, f32, f64);

impl<T: Value> Value for Option<T> {
    const UNIT: &'static str = T::UNIT;
    const OPTIONAL: bool = true;
    const CODES: &'static [(&'static str, u16)] = T::CODES;
    const FIELDS: &'static [FieldInfo] = T::FIELDS;

    fn digits(&self) -> Option<Digits> {
        self.as_ref()?.digits()
    }

    fn pad(&mut self, digits: Digits) {
        if let Some(value) = self {
            value.pad(digits);
        }
    }
}

impl<T: Value, const N: usize> Value for [T; N]
where
    Self: Default,
{
    const UNIT: &'static str = T::UNIT;
    const CODES: &'static [(&'static str, u16)] = T::CODES;
    const FIELDS: &'static [FieldInfo] = T::FIELDS;
}
