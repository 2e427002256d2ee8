//! Unix time, on which the other conversions of time rest.

use core::fmt;

use crate::{Date, TimeOfDay, Timestamp};

impl Timestamp {
    /// The start of Unix time, 1 January 1970.
    pub const UNIX_EPOCH: Self =
        Self { date: Date::new(1970, 1, 1).unwrap(), time_of_day: TimeOfDay::wrapping(0) };

    /// Unix time in milliseconds, negative before 1970.
    ///
    /// Unix time has no leap seconds: as in POSIX, 23:59:60 counts as the first second of the next day.
    pub fn unix_millis(self) -> i64 {
        self.millis_since(Self::UNIX_EPOCH)
    }

    /// The time that is so many milliseconds of Unix time, or `None` outside the years 1 to 9999.
    pub fn from_unix_millis(millis: i64) -> Option<Self> {
        Self::UNIX_EPOCH.plus_millis(millis)
    }

    /// The millisecond that this nanosecond of Unix time lies in.
    #[cfg(any(feature = "std", feature = "jiff"))]
    pub(super) fn from_unix_nanos(nanos: i128) -> Result<Self, TimeRangeError> {
        nanos.div_euclid(1_000_000).try_into().ok().and_then(Self::from_unix_millis).ok_or(TimeRangeError)
    }
}

/// A time that the type which it is converted to cannot hold. A [`Timestamp`] holds the years 1 to 9999.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub struct TimeRangeError;

impl fmt::Display for TimeRangeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the time is outside the range of the type that it is converted to")
    }
}

impl core::error::Error for TimeRangeError {}
