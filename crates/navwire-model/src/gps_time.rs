//! GPS weeks, and the leap seconds that separate them from UTC.

use crate::time::DAY_MILLIS;
use crate::{Date, TimeOfDay, Timestamp};

const WEEK_MILLIS: i64 = 7 * DAY_MILLIS;

/// The year and month that began right after each leap second since 1980.
const LEAPS: [(u16, u8); 18] = [
    (1981, 7),
    (1982, 7),
    (1983, 7),
    (1985, 7),
    (1988, 1),
    (1990, 1),
    (1991, 1),
    (1992, 7),
    (1993, 7),
    (1994, 7),
    (1996, 1),
    (1997, 7),
    (1999, 1),
    (2006, 1),
    (2009, 1),
    (2012, 7),
    (2015, 7),
    (2017, 1),
];

impl Date {
    /// Whether its last minute had a second 60, by the built-in table.
    pub fn ends_in_leap_second(self) -> bool {
        self.plus_days(1).is_some_and(|next| leap_seconds(next) > leap_seconds(self))
    }
}

/// How far GPS time is ahead of UTC on a date, by the table.
pub(crate) fn leap_seconds(date: Date) -> u8 {
    let (year, month, _) = date.ymd();
    LEAPS.partition_point(|&leap| leap <= (year, month)) as u8
}

/// A week since January 1980, not wrapped at 1024, and a time in it.
///
/// Conversions take the device's count of leap seconds if you have it, and else use a table that ends with
/// the one of December 2016.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct GpsTime {
    /// The week.
    pub week: u16,
    /// Milliseconds since its start, on Sunday.
    pub millis: u32,
}

impl GpsTime {
    /// The nearest millisecond to seconds into a week.
    pub fn from_seconds(week: u16, seconds: f64) -> Option<Self> {
        let millis = (0.0..=604_800.0).contains(&seconds).then_some((seconds * 1000.0 + 0.5) as i64)?;
        Self::from_total(i64::from(week) * WEEK_MILLIS + millis)
    }

    /// The GPS time of a UTC time, unless that is before 1980.
    pub fn from_utc(utc: Timestamp, leap_seconds: Option<u8>) -> Option<Self> {
        let leap = leap_seconds.unwrap_or_else(|| self::leap_seconds(utc.date));
        Self::from_total(utc.millis_since(Timestamp::GPS_EPOCH) + 1000 * i64::from(leap))
    }

    /// The UTC time. With the table, a leap second comes out as second 60.
    pub fn to_utc(self, leap_seconds: Option<u8>) -> Option<Timestamp> {
        let less = |leap: u8| Timestamp::GPS_EPOCH.plus_millis(self.total() - 1000 * i64::from(leap));
        if let Some(leap) = leap_seconds {
            return less(leap);
        }
        let later = self::leap_seconds(less(0)?.date);
        let utc = less(later)?;
        let earlier = self::leap_seconds(utc.date);
        if earlier == later {
            return Some(utc);
        }
        Some(Timestamp { time_of_day: TimeOfDay::from_seconds(utc.time_of_day.seconds() + 1.0)?, ..utc })
    }

    /// The leap seconds between this and the same instant in UTC, if the two can be the same instant.
    pub fn leap_seconds_to(self, utc: Timestamp) -> Option<u8> {
        // Firmware that corrects its calendar for a rollover may leave the week number behind.
        let ahead =
            (self.total() - utc.millis_since(Timestamp::GPS_EPOCH) + 500).rem_euclid(1024 * WEEK_MILLIS);
        (ahead < 100_000).then_some((ahead / 1000) as u8)
    }

    /// Seconds into the week.
    pub fn seconds(self) -> f64 {
        f64::from(self.millis) / 1000.0
    }

    fn total(self) -> i64 {
        i64::from(self.week) * WEEK_MILLIS + i64::from(self.millis)
    }

    fn from_total(millis: i64) -> Option<Self> {
        Some(Self {
            week: millis.div_euclid(WEEK_MILLIS).try_into().ok()?,
            millis: millis.rem_euclid(WEEK_MILLIS) as u32,
        })
    }
}
