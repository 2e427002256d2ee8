//! Numbers in forms that Rust has no type for.

use navwire_frame::units::Number;
use navwire_frame::{Scalar, wire};

/// A number with a sign bit, so that minus zero exists.
#[wire(irregular)]
#[derive(Copy, Eq)]
pub struct SignMagnitude {
    /// The sign.
    pub negative: bool,
    /// The size.
    pub magnitude: u32,
}

impl Number for SignMagnitude {
    const WHOLE: bool = false;

    #[inline]
    fn to_f64(self) -> f64 {
        if self.negative { -f64::from(self.magnitude) } else { self.magnitude.into() }
    }

    #[inline]
    fn to_binary(self) -> (bool, u64, i32) {
        (self.negative, self.magnitude.into(), 0)
    }

    fn from_f64(value: f64) -> Option<Self> {
        Some(Self { negative: value.is_sign_negative(), magnitude: u32::from_f64(value.abs())? })
    }
}

/// In three bytes.
impl Scalar for SignMagnitude {
    const WIDTH: usize = 24;
    const SIGNED: bool = false;

    #[inline]
    fn from_raw(raw: i64) -> Self {
        Self { negative: raw >> 23 != 0, magnitude: raw as u32 & 0x7F_FFFF }
    }

    fn to_raw(self) -> i64 {
        if self.magnitude >> 23 == 0 {
            i64::from(self.negative) << 23 | i64::from(self.magnitude)
        } else {
            -1
        }
    }
}

macro_rules! unsigned {
    ($(#[$doc:meta])* $name:ident($ty:ident), $width:literal bits, flipping $flip:literal) => {
        $(#[$doc])*
        #[wire(irregular)]
        #[derive(Copy, Eq)]
        pub struct $name {
            /// The number.
            pub value: $ty,
        }

        impl Number for $name {
            const WHOLE: bool = true;

            #[inline]
            fn to_f64(self) -> f64 {
                self.value.into()
            }

            fn from_f64(value: f64) -> Option<Self> {
                $ty::from_f64(value).filter(|&value| u64::from(value) >> $width == 0).map(|value| Self { value })
            }
        }

        impl Scalar for $name {
            const WIDTH: usize = $width;
            const SIGNED: bool = false;

            #[inline]
            fn from_raw(raw: i64) -> Self {
                Self { value: raw as $ty ^ $flip }
            }

            fn to_raw(self) -> i64 {
                (self.value ^ $flip).into()
            }
        }
    };
}

unsigned! {
    /// A number in three bytes.
    U24(u32), 24 bits, flipping 0
}

unsigned! {
    /// A byte that is sent plus 128, modulo 256.
    Biased(u8), 8 bits, flipping 0x80
}
