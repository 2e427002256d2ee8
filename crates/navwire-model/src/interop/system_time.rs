//! The standard library's time.

extern crate std;

use std::time::{Duration, SystemTime, UNIX_EPOCH};

use crate::{TimeRangeError, Timestamp};

/// Fails where the system's clock cannot show the time, as before 1601 on Windows. A leap second counts as in
/// [`Timestamp::unix_millis`].
impl TryFrom<Timestamp> for SystemTime {
    type Error = TimeRangeError;

    fn try_from(time: Timestamp) -> Result<Self, TimeRangeError> {
        let millis = time.unix_millis();
        let span = Duration::from_millis(millis.unsigned_abs());
        let time = if millis < 0 { UNIX_EPOCH.checked_sub(span) } else { UNIX_EPOCH.checked_add(span) };
        time.ok_or(TimeRangeError)
    }
}

/// Rounds down to the millisecond, and fails outside the years 1 to 9999.
impl TryFrom<SystemTime> for Timestamp {
    type Error = TimeRangeError;

    fn try_from(time: SystemTime) -> Result<Self, TimeRangeError> {
        // The nanoseconds of a `Duration` take 94 bits at most.
        Self::from_unix_nanos(match time.duration_since(UNIX_EPOCH) {
            Ok(after) => after.as_nanos() as i128,
            Err(before) => -(before.duration().as_nanos() as i128),
        })
    }
}
