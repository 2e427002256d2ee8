//! The time of the `jiff` crate.

use crate::{TimeRangeError, Timestamp};

/// Fails in the last 26 hours of the year 9999, which `jiff` lacks. A leap second counts as in
/// [`Timestamp::unix_millis`].
impl TryFrom<Timestamp> for jiff::Timestamp {
    type Error = TimeRangeError;

    fn try_from(time: Timestamp) -> Result<Self, TimeRangeError> {
        Self::from_millisecond(time.unix_millis()).map_err(|_| TimeRangeError)
    }
}

/// Rounds down to the millisecond, and fails before the year 1.
impl TryFrom<jiff::Timestamp> for Timestamp {
    type Error = TimeRangeError;

    fn try_from(time: jiff::Timestamp) -> Result<Self, TimeRangeError> {
        Self::from_unix_nanos(time.as_nanosecond())
    }
}
