//! Corrections to a source's clock.

use navwire_model::{Clock, Date, Epoch, Sink, TimeOfDay};

/// Corrections to a source's clock. By default there are none: a date is never shifted unasked.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct TimeRules {
    /// Earlier dates are moved forward by whole periods of 1024 weeks, to undo a GPS week rollover.
    pub not_before: Option<Date>,
    /// How many seconds a clock without a zone (MGL, Northstar) is ahead of UTC.
    pub clock_offset_s: Option<i32>,
    /// The UTC date for a source that sends none. It moves on at each midnight.
    pub date: Option<Date>,
    previous: Option<TimeOfDay>,
}

impl TimeRules {
    pub(super) const NONE: Self = Self { not_before: None, clock_offset_s: None, date: None, previous: None };

    /// Corrects an epoch, and hands it to `sink`.
    #[inline]
    pub fn apply(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        match (epoch.clock, self.clock_offset_s) {
            (_, Some(offset)) => _ = epoch.apply_clock_offset(offset),
            (Some(Clock::Unzoned), None) => sink.notice("the device's clock has no zone and is taken as UTC, unless a clock offset is given"),
            (Some(Clock::Local), None) => sink.notice("the device's clock is in an unknown zone: its time is not UTC, and is not sent on unless a clock offset is given"),
            _ => {}
        }
        if let (Some(date), None, Some(now)) = (&mut self.date, epoch.time, epoch.utc_time_of_day()) {
            let days = self.previous.replace(now).map_or(0, |previous| midnights_between(previous, now));
            *date = date.plus_days(days).unwrap_or(*date);
            epoch.set_time_of_day(now, Some(*date));
        }
        if self.not_before.is_some_and(|earliest| epoch.not_before(earliest)) {
            sink.notice("dates were moved forward by whole periods of 1024 weeks");
        }
        sink.put(epoch);
    }
}

/// 1 if a clock has passed midnight between two readings, and -1 if it was set back over it.
fn midnights_between(previous: TimeOfDay, now: TimeOfDay) -> i32 {
    const HOUR_MILLIS: i64 = 3_600_000;
    // Not `millis_since`, which takes a leap second for the first of the next day.
    let step = i64::from(now.millis()) - i64::from(previous.millis());
    // A log may pause from morning to night, so only a step of nearly a day is one backwards.
    i32::from(step <= -12 * HOUR_MILLIS) - i32::from(step > 23 * HOUR_MILLIS)
}
