//! Values that are one number on the wire.

use crate::{DecodeError, EncodeError, Reader, Wire, Writer};

/// A value that is one number on the wire, and so can be given any width.
pub trait Scalar: Copy {
    /// Its width in bits where no other is declared.
    const WIDTH: usize;
    /// Whether it is in two's complement.
    const SIGNED: bool;

    /// The value for a number that fits [`WIDTH`](Self::WIDTH). For a float, the number is its bits.
    fn from_raw(raw: i64) -> Self;

    /// The inverse of [`from_raw`](Self::from_raw). A number that does not fit the width is refused when it is written.
    fn to_raw(self) -> i64;
}

macro_rules! scalars {
    ($($ty:ty: $width:expr, $signed:expr, |$raw:ident| $from:expr, |$value:ident| $to:expr;)*) => {$(
        impl Scalar for $ty {
            const WIDTH: usize = $width;
            const SIGNED: bool = $signed;
            #[inline]
            fn from_raw($raw: i64) -> Self {
                $from
            }
            #[inline]
            fn to_raw(self) -> i64 {
                let $value = self;
                $to
            }
        }
    )*};
}

scalars! {
    bool: 1, false, |raw| raw != 0, |value| value.into();
    u8: 8, false, |raw| raw as u8, |value| value.into();
    u16: 16, false, |raw| raw as u16, |value| value.into();
    u32: 32, false, |raw| raw as u32, |value| value.into();
    i8: 8, true, |raw| raw as i8, |value| value.into();
    i16: 16, true, |raw| raw as i16, |value| value.into();
    i32: 32, true, |raw| raw as i32, |value| value.into();
    i64: 64, true, |raw| raw, |value| value;
    f32: 32, false, |raw| f32::from_bits(raw as u32), |value| value.to_bits().into();
    f64: 64, true, |raw| f64::from_bits(raw as u64), |value| value.to_bits() as i64;
}

impl<T: Scalar> Wire for T {
    const BITS: usize = T::WIDTH;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Self {
        T::from_raw(reader.bits(T::WIDTH) as i64)
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        writer.bits(Coding { bits: T::WIDTH, offset: 0, bcd: false }.encode(*self)?, T::WIDTH)
    }
}

/// How a declared field's bits stand for its number.
#[derive(Debug, Clone, Copy)]
pub struct Coding {
    /// The width.
    pub bits: usize,
    /// What is added to the wire's number. With an offset, the wire's number has no sign.
    pub offset: i64,
    /// Four bits a decimal digit.
    pub bcd: bool,
}

impl Coding {
    /// The value of `bits`.
    #[inline]
    pub fn decode<T: Scalar>(self, bits: u64, reader: &mut Reader<'_>, field: &'static str) -> T {
        let spare = 64 - self.bits;
        let number = if self.bcd {
            from_bcd(bits as u32, self.bits).map_or_else(
                || {
                    reader.fail(DecodeError::Field(field));
                    0
                },
                i64::from,
            )
        } else if T::SIGNED && self.offset == 0 {
            ((bits << spare) as i64) >> spare
        } else {
            bits as i64
        };
        T::from_raw(number + self.offset)
    }

    /// The value of `bits`, unless they are `none`.
    #[inline]
    pub fn decode_optional<T: Scalar>(
        self,
        bits: u64,
        none: u64,
        reader: &mut Reader<'_>,
        field: &'static str,
    ) -> Option<T> {
        if bits == none { None } else { Some(self.decode(bits, reader, field)) }
    }

    /// The bits for `value`.
    #[inline]
    pub fn encode<T: Scalar>(self, value: T) -> Result<u64, EncodeError> {
        self.encode_number(value.to_raw(), T::SIGNED && self.offset == 0 && !self.bcd)
            .ok_or(EncodeError::UNFIT)
    }

    /// The bits for `value`, which must not be mistaken for `none`.
    #[inline]
    pub fn encode_optional<T: Scalar>(self, value: Option<T>, none: u64) -> Result<u64, EncodeError> {
        match value.map(|value| self.encode(value)) {
            None => Ok(none),
            Some(Ok(bits)) if bits == none => Err(EncodeError::UNFIT),
            Some(result) => result,
        }
    }

    fn encode_number(self, number: i64, signed: bool) -> Option<u64> {
        let mut number = number.checked_sub(self.offset)?;
        if self.bcd {
            number = to_bcd(u32::try_from(number).ok()?)?.into();
        }
        let spare = 64 - self.bits;
        let bits = ((number as u64) << spare) >> spare;
        let read_back = if signed { (number << spare) >> spare } else { bits as i64 };
        (read_back == number).then_some(bits)
    }
}

#[inline]
fn from_bcd(bits: u32, width: usize) -> Option<u32> {
    (0..width.div_ceil(4)).rev().try_fold(0, |number, place| {
        let digit = (bits >> (4 * place)) & 0xF;
        (digit < 10).then_some(number * 10 + digit)
    })
}

fn to_bcd(mut number: u32) -> Option<u32> {
    let mut bits = 0;
    for place in 0..8 {
        bits |= (number % 10) << (4 * place);
        number /= 10;
    }
    (number == 0).then_some(bits)
}
