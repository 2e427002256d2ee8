//! Latitudes and longitudes: degrees and minutes in one number, then a hemisphere.

use core::fmt;

use navwire_frame::units::Number;
use navwire_frame::{Digits, EncodeError, Value};

use super::decimal::{divide, power_of_ten};
use super::{Decimal, Field, Parser, Printer, Style};

/// A latitude, north positive.
pub type Latitude = Coordinate<90>;
/// A longitude, east positive.
pub type Longitude = Coordinate<180>;

/// An angle of up to `LIMIT` degrees either way, with the decimals of its minutes as they were sent.
#[derive(Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(crate::__private::defmt::Format), defmt(crate = crate::__private::defmt))]
pub struct Coordinate<const LIMIT: u8>(Decimal);

impl<const LIMIT: u8> Coordinate<LIMIT> {
    const LETTERS: [u8; 2] = if LIMIT == 90 { *b"NS" } else { *b"EW" };
    const WIDTH: u8 = width(LIMIT);

    /// The nearest coordinate whose minutes have this many decimals (at most 12), or `None` if it is out of range.
    pub fn from_degrees(degrees: f64, decimals: u8) -> Option<Self> {
        from_degrees(degrees, decimals.min(12), LIMIT).map(Self)
    }

    /// The number as sent, with the sign of its hemisphere: 100 times the degrees plus the minutes.
    pub const fn as_sent(self) -> Decimal {
        self.0
    }

    /// The angle in degrees.
    #[inline]
    pub fn degrees(self) -> f64 {
        let unit = power_of_ten(self.0.digits.decimals);
        let whole_degrees = self.0.magnitude / unit.max(1) / 100;
        let degrees = (self.0.magnitude - whole_degrees * 40 * unit) as f64 / (60.0 * unit as f64);
        if self.0.negative { -degrees } else { degrees }
    }

    /// The angle in billionths of a degree, without floating point.
    pub fn nanodegrees(self) -> i64 {
        nanodegrees(self.0)
    }
}

#[cfg_attr(target_os = "none", inline(never))]
fn from_degrees(degrees: f64, decimals: u8, limit: u8) -> Option<Decimal> {
    let unit = power_of_ten(decimals) as i64;
    let minutes =
        i64::from_f64(degrees.abs() * 60.0 * unit as f64).filter(|_| degrees.abs() <= limit.into())?;
    let decimal = Decimal::new(minutes + minutes.checked_div(60 * unit)? * 40 * unit, decimals)?;
    Some(Decimal { negative: degrees.is_sign_negative(), ..decimal.with_width(width(limit)) })
}

fn nanodegrees(Decimal { magnitude, digits, negative }: Decimal) -> i64 {
    let number = match digits.decimals.checked_sub(9) {
        Some(surplus) => divide(magnitude + power_of_ten(surplus) / 2, power_of_ten(surplus)),
        None => magnitude.wrapping_mul(power_of_ten(9 - digits.decimals)),
    };
    // Each degree counts as 100 minutes in the number, and has 60.
    let minutes = number - divide(number, 100_000_000_000) * 40_000_000_000;
    let size = divide(minutes + 30, 60) as i64;
    if negative { -size } else { size }
}

/// Whether `number`, whose whole part is `whole`, is an angle of up to `limit` degrees.
#[inline]
fn is_valid(number: Decimal, whole: u64, limit: u8) -> bool {
    let limit = u64::from(limit) * 100;
    (whole < limit && minutes(whole as u32) < 60) || (whole == limit && is_whole(number, whole))
}

/// Exactly 60 minutes, to which a receiver has rounded up, are the next degree.
#[cold]
fn carried(number: Decimal, whole: u64, limit: u8) -> Option<Decimal> {
    let digits = Digits { whole: number.digits.whole.max(width(limit)), ..number.digits };
    let is_rounded_up =
        whole < u64::from(limit) * 100 && minutes(whole as u32) == 60 && is_whole(number, whole);
    let magnitude = whole.wrapping_add(40).wrapping_mul(power_of_ten(digits.decimals));
    (is_rounded_up && digits.whole + digits.decimals <= 19).then_some(Decimal { magnitude, digits, ..number })
}

/// The digits before the point.
const fn width(limit: u8) -> u8 {
    if limit == 90 { 4 } else { 5 }
}

/// Latitudes and longitudes share this code on a small processor.
#[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
#[cfg_attr(target_os = "none", inline(never))]
fn parse_angle(parser: &mut Parser<'_>, limit: u8, [plus, minus]: [u8; 2]) -> Decimal {
    parser.open_number();
    let has_minus = parser.take(b'-');
    let (number, whole) = Decimal::parse_digits(parser);
    let letter = parser.letter().to_ascii_uppercase();
    let number = if is_valid(number, whole, limit) { Some(number) } else { carried(number, whole, limit) };
    // A latitude without digits for its degrees is most likely in decimal degrees.
    match number.filter(|number| limit != 90 || number.digits.whole > 2 || number.magnitude == 0) {
        // A sign is believed only where the letter says the same.
        Some(number) if letter == minus || letter == plus && !has_minus => {
            Decimal { negative: letter == minus, ..number }
        }
        _ => parser.fail(),
    }
}

/// The last two digits. A small processor cannot divide, and this quotient by 100 is exact up to 43 698.
#[inline]
const fn minutes(whole: u32) -> u32 {
    whole - ((whole * 5243) >> 19) * 100
}

/// Whether all decimals of a number with this whole part are zero. The product is no more than the magnitude.
fn is_whole(number: Decimal, whole: u64) -> bool {
    number.magnitude == whole.wrapping_mul(power_of_ten(number.digits.decimals))
}

impl<const LIMIT: u8> Default for Coordinate<LIMIT> {
    fn default() -> Self {
        Self(Decimal { magnitude: 0, digits: Digits { whole: Self::WIDTH, decimals: 0 }, negative: false })
    }
}

impl<const LIMIT: u8> fmt::Debug for Coordinate<LIMIT> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} {}",
            Decimal { negative: false, ..self.0 },
            char::from(Self::LETTERS[usize::from(self.0.negative)])
        )
    }
}

impl<const LIMIT: u8> Value for Coordinate<LIMIT> {
    const UNIT: &'static str = "deg";

    fn digits(&self) -> Option<Digits> {
        Some(self.0.digits)
    }

    fn pad(&mut self, digits: Digits) {
        self.0.pad(digits);
    }
}

impl<const LIMIT: u8> Field for Coordinate<LIMIT> {
    const SPAN: usize = 2;

    #[cfg_attr(not(target_os = "none"), inline)]
    fn parse(parser: &mut Parser<'_>, _: Style) -> Self {
        Self(parse_angle(parser, LIMIT, Self::LETTERS))
    }

    fn print(&self, printer: &mut Printer<'_>, _: Style) -> Result<(), EncodeError> {
        printer.text(b"")?;
        self.0.print_digits(printer)?;
        printer.letter(Self::LETTERS[usize::from(self.0.negative)])
    }
}

#[cfg(feature = "serde")]
const _: () = {
    use navwire_frame::__private::serde::de::Error;
    use navwire_frame::__private::serde::{Deserialize, Deserializer, Serialize, Serializer};

    impl<const LIMIT: u8> Serialize for Coordinate<LIMIT> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            if serializer.is_human_readable() {
                serializer.serialize_f64(self.degrees())
            } else {
                self.0.serialize(serializer)
            }
        }
    }

    impl<'de, const LIMIT: u8> Deserialize<'de> for Coordinate<LIMIT> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            let coordinate = if deserializer.is_human_readable() {
                // The fewest decimals that give these degrees; a number that no sentence gave gets 8, a few micrometres.
                let degrees = f64::deserialize(deserializer)?;
                let exact = (0..=10)
                    .filter_map(|decimals| Self::from_degrees(degrees, decimals))
                    .find(|near| near.degrees() == degrees);
                exact.or_else(|| Self::from_degrees(degrees, 8))
            } else {
                let number = Decimal::deserialize(deserializer)?;
                is_valid(number, number.split().0, LIMIT).then_some(Self(number))
            };
            coordinate.ok_or_else(|| Error::custom(format_args!("the angle is beyond {LIMIT} degrees")))
        }
    }
};

#[cfg(feature = "arbitrary")]
impl<const LIMIT: u8> crate::__private::arbitrary::Arbitrary<'_> for Coordinate<LIMIT> {
    fn arbitrary(
        source: &mut crate::__private::arbitrary::Unstructured<'_>,
    ) -> crate::__private::arbitrary::Result<Self> {
        let degrees = f64::from(source.arbitrary::<i32>()?) / f64::from(i32::MAX) * f64::from(LIMIT);
        Ok(Self::from_degrees(degrees, source.int_in_range(0..=9)?).unwrap_or_default())
    }
}
