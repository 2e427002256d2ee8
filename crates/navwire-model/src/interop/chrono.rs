//! The time of the `chrono` crate, which writes a leap second as a second 59 that lasts two.

use chrono::{DateTime, TimeZone, Timelike, Utc};

use crate::{TimeOfDay, TimeRangeError, Timestamp};

/// Keeps a leap second.
impl From<Timestamp> for DateTime<Utc> {
    fn from(time: Timestamp) -> Self {
        let leap = u32::from(time.time_of_day.hms().2 == 60);
        let seconds = time.unix_millis().div_euclid(1000) - i64::from(leap);
        let millis = time.time_of_day.millis() % 1000 + 1000 * leap;
        // chrono has every year that a `Timestamp` has.
        Self::from_timestamp(seconds, millis * 1_000_000).unwrap_or_default()
    }
}

/// Rounds down to the millisecond and keeps a leap second. Fails for one that does not end a day of UTC, and outside
/// the years 1 to 9999.
impl<Zone: TimeZone> TryFrom<DateTime<Zone>> for Timestamp {
    type Error = TimeRangeError;

    fn try_from(time: DateTime<Zone>) -> Result<Self, TimeRangeError> {
        let date = Self::from_unix_millis(time.timestamp().saturating_mul(1000)).ok_or(TimeRangeError)?.date;
        let (clock, millis) = (time.naive_utc(), time.timestamp_subsec_millis());
        let second = clock.second() + millis / 1000;
        TimeOfDay::new(clock.hour() as u8, clock.minute() as u8, second as u8, (millis % 1000) as u16)
            .map(|time_of_day| Self { date, time_of_day })
            .ok_or(TimeRangeError)
    }
}
