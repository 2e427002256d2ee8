//! Dates and times of day, to the millisecond.

use core::fmt;
use core::str::FromStr;

use chrono::{DateTime, Datelike, NaiveDate, Timelike};

pub(crate) const DAY_MILLIS: i64 = 86_400_000;

/// A day of the Gregorian calendar, in the years 1 to 9999.
// Not chrono's date, whose tables take 2.4 KB of flash and link panic code.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(Ymd);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Ymd {
    year: u16,
    month: u8,
    day: u8,
}

/// The days of 400 years, and of 4.
const CYCLE_DAYS: u32 = 146_097;
const LEAP_CYCLE_DAYS: u32 = 1461;

impl Date {
    const FIRST: Self = Self(Ymd { year: 1, month: 1, day: 1 });
    const LAST: Self = Self(Ymd { year: 9999, month: 12, day: 31 });

    /// The date, if there is such a day.
    pub const fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        let days = match month {
            2 if year.is_multiple_of(if year.is_multiple_of(100) { 400 } else { 4 }) => 29,
            2 => 28,
            4 | 6 | 9 | 11 => 30,
            1..=12 => 31,
            _ => 0,
        };
        if year >= 1 && year <= 9999 && day >= 1 && day <= days {
            Some(Self(Ymd { year, month, day }))
        } else {
            None
        }
    }

    /// Like [`new`](Self::new) for a year of two digits, which is taken to lie in 1980 to 2079.
    pub const fn from_short_year(year: u8, month: u8, day: u8) -> Option<Self> {
        match year {
            0..80 => Self::new(2000 + year as u16, month, day),
            80..100 => Self::new(1900 + year as u16, month, day),
            _ => None,
        }
    }

    /// Year, month and day.
    pub fn ymd(self) -> (u16, u8, u8) {
        (self.0.year, self.0.month, self.0.day)
    }

    /// The year in two digits, if [`from_short_year`](Self::from_short_year) would read it back.
    pub fn short_year(self) -> Option<u8> {
        (1980..2080).contains(&self.0.year).then_some((self.0.year % 100) as u8)
    }

    /// The date that many days later.
    pub fn plus_days(self, days: i32) -> Option<Self> {
        let number = self.number().checked_add_signed(days)?;
        (Self::FIRST.number()..=Self::LAST.number()).contains(&number).then(|| Self::numbered(number))
    }

    /// The days from `earlier` to this date.
    pub fn days_since(self, earlier: Self) -> i32 {
        self.number() as i32 - earlier.number() as i32
    }

    /// The days since 1 March of the year 0. In years that start in March, the leap day comes last, and each five
    /// months have 153 days.
    const fn number(self) -> u32 {
        let (year, month) = (self.0.year as u32, self.0.month as u32);
        let (year, month) = if month < 3 { (year - 1, month + 9) } else { (year, month - 3) };
        year * LEAP_CYCLE_DAYS / 4 - year / 100 + year / 400 + (153 * month + 2) / 5 + self.0.day as u32 - 1
    }

    /// The inverse of [`number`](Self::number).
    const fn numbered(number: u32) -> Self {
        let (century, day) = ((4 * number + 3) / CYCLE_DAYS, (4 * number + 3) % CYCLE_DAYS / 4);
        let (year, day) =
            (100 * century + (4 * day + 3) / LEAP_CYCLE_DAYS, (4 * day + 3) % LEAP_CYCLE_DAYS / 4);
        let (month, day) = ((5 * day + 2) / 153, (5 * day + 2) % 153 / 5 + 1);
        let (year, month) = if month < 10 { (year, month + 3) } else { (year + 1, month - 9) };
        Self(Ymd { year: year as u16, month: month as u8, day: day as u8 })
    }

    fn checked(date: NaiveDate) -> Option<Self> {
        Self::new(date.year().try_into().ok()?, date.month() as u8, date.day() as u8)
    }
}

/// Milliseconds since midnight. A leap second makes a day 86 401 seconds long.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct TimeOfDay(u32);

impl TimeOfDay {
    /// The time, if a clock can show it. Second 60 only exists at 23:59.
    pub const fn new(hour: u8, minute: u8, second: u8, milli: u16) -> Option<Self> {
        let valid = hour < 24
            && minute < 60
            && milli < 1000
            && (second < 60 || (second == 60 && hour == 23 && minute == 59));
        if valid {
            Some(Self(((hour as u32 * 60 + minute as u32) * 60 + second as u32) * 1000 + milli as u32))
        } else {
            None
        }
    }

    /// The nearest millisecond to seconds since midnight.
    pub fn from_seconds(seconds: f64) -> Option<Self> {
        (0.0..86_400.999_5).contains(&seconds).then_some(Self((seconds * 1000.0 + 0.5) as u32))
    }

    /// The time that a clock shows that many milliseconds after some midnight.
    pub const fn wrapping(millis: i64) -> Self {
        Self(millis.rem_euclid(DAY_MILLIS) as u32)
    }

    /// Milliseconds since midnight.
    pub const fn millis(self) -> u32 {
        self.0
    }

    /// Seconds since midnight.
    pub fn seconds(self) -> f64 {
        f64::from(self.0) / 1000.0
    }

    /// Hour, minute, second and millisecond.
    pub const fn hms(self) -> (u8, u8, u8, u16) {
        let (seconds, milli) = (self.0 / 1000, (self.0 % 1000) as u16);
        if seconds >= 86_400 {
            return (23, 59, 60, milli);
        }
        ((seconds / 3600) as u8, (seconds / 60 % 60) as u8, (seconds % 60) as u8, milli)
    }

    /// Milliseconds from `earlier` to this time, the shorter way round the clock.
    pub const fn millis_since(self, earlier: Self) -> i32 {
        let day = DAY_MILLIS as i32;
        (self.0 as i32 - earlier.0 as i32 + day / 2).rem_euclid(day) - day / 2
    }
}

/// A date and a time of day. It is shown and parsed as RFC 3339.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Timestamp {
    /// The day.
    pub date: Date,
    /// The time on that day.
    pub time_of_day: TimeOfDay,
}

impl Timestamp {
    /// The start of GPS time, 6 January 1980.
    pub const GPS_EPOCH: Self = Self { date: Date::new(1980, 1, 6).unwrap(), time_of_day: TimeOfDay(0) };

    /// The time that many milliseconds later, counting every day as 86 400 seconds.
    pub fn plus_millis(self, millis: i64) -> Option<Self> {
        if millis == 0 {
            return Some(self);
        }
        let total = i64::from(self.time_of_day.0).checked_add(millis)?;
        let date = self.date.plus_days(total.div_euclid(DAY_MILLIS).try_into().ok()?)?;
        Some(Self { date, time_of_day: TimeOfDay::wrapping(total) })
    }

    /// Milliseconds from `earlier` to this time, counting every day as 86 400 seconds.
    pub fn millis_since(self, earlier: Self) -> i64 {
        let within_day = i64::from(self.time_of_day.0) - i64::from(earlier.time_of_day.0);
        i64::from(self.date.days_since(earlier.date)) * DAY_MILLIS + within_day
    }

    /// The RFC 3339 form, such as `2026-05-01T12:00:00.000Z`, without the cost of `Display`.
    pub fn to_rfc3339(self) -> [u8; 24] {
        let ((year, month, day), (hour, minute, second, milli)) = (self.date.ymd(), self.time_of_day.hms());
        let mut text = *b"0000-00-00T00:00:00.000Z";
        let pairs =
            [(year / 100) as u8, (year % 100) as u8, month, day, hour, minute, second, (milli / 10) as u8];
        for (at, pair) in [0, 2, 5, 8, 11, 14, 17, 20].into_iter().zip(pairs) {
            text[at] += pair / 10;
            text[at + 1] += pair % 10;
        }
        text[22] += (milli % 10) as u8;
        text
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}-{:02}-{:02}", self.0.year, self.0.month, self.0.day)
    }
}

impl fmt::Debug for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Date").field(&format_args!("{self}")).finish()
    }
}

impl fmt::Display for TimeOfDay {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (hour, minute, second, milli) = self.hms();
        write!(f, "{hour:02}:{minute:02}:{second:02}.{milli:03}")
    }
}

impl fmt::Display for Timestamp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(core::str::from_utf8(&self.to_rfc3339()).unwrap_or_default())
    }
}

/// Text that is not a date or a time.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum TimeError {
    /// Not `YYYY-MM-DD`.
    Date,
    /// Not RFC 3339.
    Timestamp,
}

impl fmt::Display for TimeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Date => "expected a date like 2026-05-01",
            Self::Timestamp => "expected a time with its zone, like 2026-05-01T12:00:00.000Z",
        })
    }
}

impl core::error::Error for TimeError {}

impl FromStr for Date {
    type Err = TimeError;

    fn from_str(text: &str) -> Result<Self, TimeError> {
        let whole_year = text.as_bytes().get(4) == Some(&b'-');
        text.parse().ok().filter(|_| whole_year).and_then(Self::checked).ok_or(TimeError::Date)
    }
}

impl FromStr for Timestamp {
    type Err = TimeError;

    fn from_str(text: &str) -> Result<Self, TimeError> {
        let time = DateTime::parse_from_rfc3339(text).map_err(|_| TimeError::Timestamp)?.naive_utc();
        let time_of_day = TimeOfDay(time.num_seconds_from_midnight() * 1000 + time.nanosecond() / 1_000_000);
        Ok(Self { date: Date::checked(time.date()).ok_or(TimeError::Timestamp)?, time_of_day })
    }
}

#[cfg(feature = "defmt")]
impl defmt::Format for Date {
    fn format(&self, f: defmt::Formatter<'_>) {
        let (year, month, day) = self.ymd();
        defmt::write!(f, "{=u16:04}-{=u8:02}-{=u8:02}", year, month, day);
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Timestamp {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Timestamp {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        heapless::String::<48>::deserialize(deserializer)?.parse().map_err(serde::de::Error::custom)
    }
}
