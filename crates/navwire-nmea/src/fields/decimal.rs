//! Decimal numbers, exactly as written.

use core::cmp::Ordering;
use core::fmt;

use navwire_frame::units::Number;
use navwire_frame::{Digits, EncodeError, Value};

use super::parser::Accumulator;
use super::{Field, Parser, Printer, Style};

const MOST_DIGITS: u8 = 19;

/// `10^exponent`, for an exponent of up to 19.
pub(super) fn power_of_ten(exponent: u8) -> u64 {
    const POWERS: [u64; 20] = {
        let (mut powers, mut exponent) = ([1; 20], 1);
        while exponent < 20 {
            powers[exponent] = powers[exponent - 1] * 10;
            exponent += 1;
        }
        powers
    };
    POWERS[usize::from(exponent.min(MOST_DIGITS))]
}

/// The quotient, by a divisor of up to 63 bits that is not 0. A small processor's own routine takes 1.3 KB.
#[inline]
pub(super) fn divide(number: u64, divisor: u64) -> u64 {
    if cfg!(target_os = "none") { divide_by_bits(number, divisor) } else { number / divisor.max(1) }
}

#[inline(never)]
fn divide_by_bits(mut number: u64, divisor: u64) -> u64 {
    let mut rest = 0;
    for _ in 0..u64::BITS {
        (rest, number) = (rest << 1 | number >> 63, number << 1);
        if rest >= divisor {
            (rest, number) = (rest - divisor, number | 1);
        }
    }
    number
}

/// A decimal number of up to 19 digits that keeps its leading and trailing zeros, so `1.5` and `01.50` differ.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(crate::__private::defmt::Format), defmt(crate = crate::__private::defmt))]
pub struct Decimal {
    pub(super) magnitude: u64,
    pub(super) digits: Digits,
    pub(super) negative: bool,
}

impl Decimal {
    /// `number / 10^decimals`, or `None` if that has too many digits.
    pub fn new(number: i64, decimals: u8) -> Option<Self> {
        let magnitude = number.unsigned_abs();
        let len = magnitude.checked_ilog10().map_or(1, |log| log as u8 + 1);
        let digits = Digits { whole: len.saturating_sub(decimals).max(1), decimals };
        (decimals < MOST_DIGITS).then_some(Self { magnitude, digits, negative: number < 0 })
    }

    /// The nearest number with this many decimals, or `None` if that has too many digits.
    pub fn rounded(value: f64, decimals: u8) -> Option<Self> {
        Self::new(i64::from_f64(value * power_of_ten(decimals) as f64)?, decimals)
    }

    /// The same number with leading zeros, to have at least this many digits before the point.
    #[must_use]
    pub fn with_width(mut self, whole: u8) -> Self {
        self.pad(Digits { whole, decimals: 0 });
        self
    }

    /// How many digits it has on each side of the point.
    pub const fn digits(self) -> Digits {
        self.digits
    }

    /// The number times `10^decimals`, rounded, without floating point. `None` if that is too large.
    pub fn scaled(self, decimals: u8) -> Option<i64> {
        let magnitude = match decimals.checked_sub(self.digits.decimals) {
            Some(more) => self.magnitude.checked_mul(10u64.checked_pow(more.into())?)?,
            None => {
                let divisor = power_of_ten(self.digits.decimals - decimals);
                self.magnitude.checked_add(divisor / 2)?.checked_div(divisor)?
            }
        };
        i64::try_from(magnitude).ok().map(|magnitude| if self.negative { -magnitude } else { magnitude })
    }

    /// The number as a float.
    #[inline]
    pub fn value(self) -> f64 {
        // Most numbers are small and whole, and spare the slow conversion and division.
        let value = match (u32::try_from(self.magnitude), self.digits.decimals) {
            (Ok(whole), 0) => whole.into(),
            _ => self.magnitude as f64 / power_of_ten(self.digits.decimals) as f64,
        };
        if self.negative { -value } else { value }
    }

    /// The whole part and the decimals, each as an integer.
    pub(super) fn split(self) -> (u64, u64) {
        let unit = power_of_ten(self.digits.decimals).max(1);
        (self.magnitude / unit, self.magnitude % unit)
    }

    /// Parses a field without a sign. Also returns the whole part.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn parse_digits(parser: &mut Parser<'_>) -> (Self, u64) {
        let start = parser.mark();
        let (whole, whole_len) = parser.digits(0);
        let (magnitude, decimals) = if parser.take(b'.') { parser.digits(whole) } else { (whole, 0) };
        let digits = Digits { whole: whole_len as u8, decimals: decimals as u8 };
        let (number, len) = (Self { magnitude, digits, negative: false }, whole_len + decimals);
        if parser.is_at_field_end() && (1..=MOST_DIGITS.into()).contains(&len) {
            return (number, whole);
        }
        parser.aside(move |parser| {
            let number = match len {
                0 => None,
                _ if len > MOST_DIGITS.into() => Self::cut_short(start.0, whole_len),
                _ => Some(number),
            };
            Self::parse_ending(parser, number, whole)
        })
    }

    /// Parses the exponent and the blanks that may follow the digits.
    #[inline]
    fn parse_ending(parser: &mut Parser<'_>, number: Option<Self>, whole: u64) -> (Self, u64) {
        if parser.take(b'e') || parser.take(b'E') {
            let is_small = !parser.take(b'+') && parser.take(b'-');
            let (exponent, len) = parser.digits(0u32);
            let shifted = number
                .filter(|_| (1..=3).contains(&len))
                .and_then(|number| number.shifted(is_small, exponent));
            parser.close(shifted.is_some());
            // No coordinate is written so, and this whole part is too large for one.
            return (shifted.unwrap_or_default(), u64::MAX);
        }
        parser.close(number.is_some());
        (number.unwrap_or_default(), whole)
    }

    /// The number that `text` starts with, without the decimals that do not fit.
    #[cold]
    fn cut_short(text: &[u8], whole_len: usize) -> Option<Self> {
        let whole = u8::try_from(whole_len).ok()?;
        let digits = Digits { whole, decimals: MOST_DIGITS.checked_sub(whole)? };
        let kept = text.iter().filter(|byte| byte.is_ascii_digit()).take(MOST_DIGITS.into());
        let magnitude = kept.fold(0, |number: u64, digit| number.append(digit - b'0'));
        Some(Self { magnitude, digits, negative: false })
    }

    /// The number with its point moved, as an exponent says, if it still fits.
    #[cold]
    fn shifted(mut self, to_the_left: bool, places: u32) -> Option<Self> {
        for _ in 0..places {
            let Digits { whole, decimals } = self.digits;
            self.digits = match (to_the_left, decimals) {
                (true, _) => Digits { whole: whole.saturating_sub(1).max(1), decimals: decimals + 1 },
                (false, 1..) => Digits { whole: whole + 1, decimals: decimals - 1 },
                (false, 0) => {
                    self.magnitude = self.magnitude.append(0);
                    Digits { whole: whole + 1, decimals }
                }
            };
            if self.digits.whole + self.digits.decimals > MOST_DIGITS {
                return None;
            }
        }
        Some(self)
    }

    /// Prints a field without the sign.
    pub(super) fn print_digits(self, printer: &mut Printer<'_>) -> Result<(), EncodeError> {
        let (whole, decimals) = self.split();
        printer.digits(whole, 10, self.digits.whole)?;
        if self.digits.decimals > 0 {
            printer.raw(b".")?;
            printer.digits(decimals, 10, self.digits.decimals)?;
        }
        Ok(())
    }
}

impl Default for Decimal {
    fn default() -> Self {
        Self { magnitude: 0, digits: Digits { whole: 1, decimals: 0 }, negative: false }
    }
}

/// By value. Spellings of one value are unequal, so they have an order too: `1.5` comes before `1.50`.
impl Ord for Decimal {
    fn cmp(&self, other: &Self) -> Ordering {
        let key = |own: &Self, other: &Self| {
            let size = i128::from(own.magnitude).saturating_mul(power_of_ten(other.digits.decimals).into());
            (if own.negative { -size } else { size }, !own.negative, own.digits.decimals, own.digits.whole)
        };
        key(self, other).cmp(&key(other, self))
    }
}

impl PartialOrd for Decimal {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl From<i32> for Decimal {
    fn from(number: i32) -> Self {
        Self::new(number.into(), 0).unwrap_or_default()
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((whole, decimals), sign) = (self.split(), if self.negative { "-" } else { "" });
        write!(f, "{sign}{whole:0width$}", width = self.digits.whole.into())?;
        match self.digits.decimals {
            0 => Ok(()),
            width => write!(f, ".{decimals:0width$}", width = width.into()),
        }
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Value for Decimal {
    fn digits(&self) -> Option<Digits> {
        Some(self.digits)
    }

    fn pad(&mut self, wanted: Digits) {
        // A number like `.5` has no whole digit.
        if self.split().0 == 0 && self.digits.decimals.max(wanted.decimals) > 0 {
            self.digits.whole = self.digits.whole.min(wanted.whole);
        }
        let room = |digits: Digits| MOST_DIGITS.saturating_sub(digits.whole + digits.decimals);
        let more = wanted.decimals.saturating_sub(self.digits.decimals).min(room(self.digits));
        self.magnitude = self.magnitude.saturating_mul(power_of_ten(more));
        self.digits.decimals += more;
        self.digits.whole += wanted.whole.saturating_sub(self.digits.whole).min(room(self.digits));
    }
}

impl Number for Decimal {
    const WHOLE: bool = false;

    #[inline]
    fn to_f64(self) -> f64 {
        self.value()
    }

    /// Uses the fewest decimals that give `value` exactly, or else as many as fit.
    fn from_f64(value: f64) -> Option<Self> {
        let mut nearest = None;
        for decimal in (0..MOST_DIGITS).map_while(|decimals| Self::rounded(value, decimals)) {
            nearest = Some(Self { negative: value.is_sign_negative(), ..decimal });
            if decimal.value() == value {
                break;
            }
        }
        // The largest numbers that a sentence can have do not fit an `i64`.
        let (size, most) = (value.abs(), power_of_ten(MOST_DIGITS) - 1);
        let digits = Digits { whole: MOST_DIGITS, decimals: 0 };
        let large = || Self { magnitude: (size as u64).min(most), digits, negative: value < 0.0 };
        nearest.or_else(|| (size <= most as f64).then(large))
    }
}

impl Field for Decimal {
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn parse(parser: &mut Parser<'_>, _: Style) -> Self {
        parser.open_number();
        let negative = parser.take(b'-');
        Self { negative, ..Self::parse_digits(parser).0 }
    }

    fn print(&self, printer: &mut Printer<'_>, _: Style) -> Result<(), EncodeError> {
        printer.text(if self.negative { b"-" } else { b"" })?;
        self.print_digits(printer)
    }
}

#[cfg(feature = "serde")]
const _: () = {
    use navwire_frame::__private::serde::de::Error;
    use navwire_frame::__private::serde::{Deserialize, Deserializer, Serialize, Serializer};

    impl Serialize for Decimal {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            if serializer.is_human_readable() {
                return serializer.serialize_f64(self.value());
            }
            (self.negative, self.magnitude, self.digits.whole, self.digits.decimals).serialize(serializer)
        }
    }

    impl<'de> Deserialize<'de> for Decimal {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let decimal = if deserializer.is_human_readable() {
                Self::from_f64(f64::deserialize(deserializer)?)
            } else {
                let (negative, magnitude, whole, decimals): (bool, u64, u8, u8) =
                    Deserialize::deserialize(deserializer)?;
                let len = whole.saturating_add(decimals);
                let valid = (1..=MOST_DIGITS).contains(&len) && magnitude < power_of_ten(len);
                valid.then_some(Self { magnitude, digits: Digits { whole, decimals }, negative })
            };
            decimal.ok_or_else(|| Error::custom("the number has too many digits"))
        }
    }
};

#[cfg(feature = "arbitrary")]
impl crate::__private::arbitrary::Arbitrary<'_> for Decimal {
    fn arbitrary(
        source: &mut crate::__private::arbitrary::Unstructured<'_>,
    ) -> crate::__private::arbitrary::Result<Self> {
        let number = source.arbitrary::<i64>()? >> source.int_in_range(0..=63)?;
        Ok(Self::new(number, source.int_in_range(0..=9)?).unwrap_or_default())
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_host_and_bare_metal_divisions_agree() {
        for number in [0, 59, 60, 4_807_038_000_000, 9_999_999_999_999_999_999, u64::MAX] {
            for divisor in [1, 60, 1_000_000_000, 100_000_000_000, u64::MAX / 2] {
                assert_eq!(super::divide_by_bits(number, divisor), number / divisor);
            }
        }
    }
}
