//! Notices when a live source stops giving epochs.

use std::time::{Duration, Instant};

/// A source is silent after three of its own intervals, but within these limits.
const SHORTEST_SILENCE: Duration = Duration::from_millis(2500);
const LONGEST_SILENCE: Duration = Duration::from_secs(30);
const REPORT_INTERVAL: Duration = Duration::from_secs(1);

/// Tells when a live source has fallen silent, so that equipment downstream can be told that there is no fix.
///
/// That is after three of the source's own intervals, but 2.5 s at least and 30 s at most. It reads no clock.
#[derive(Debug, Clone)]
pub struct Silence {
    /// How many epochs there have been, and when the last one came.
    count: u64,
    last: Option<Instant>,
    /// The last two times between epochs. The shorter is the source's interval, so one outage does not count.
    gaps: [Duration; 2],
    /// While the source is silent, when to report that next.
    next_report: Option<Instant>,
}

impl Silence {
    /// Without a `start`, the source cannot fall silent before its first epoch.
    pub fn new(start: Option<Instant>) -> Self {
        Self { count: 0, last: start, gaps: [Duration::ZERO; 2], next_report: None }
    }

    /// Takes the count of epochs so far, and returns true once for each silence.
    pub fn is_turning_silent(&mut self, count: u64, now: Instant) -> bool {
        if count != self.count {
            let gap = self.last.map_or(Duration::ZERO, |last| now - last);
            *self = Self { count, last: Some(now), gaps: [self.gaps[1], gap], next_report: None };
        }
        let interval = self.gaps[0].min(self.gaps[1]);
        let limit = (3 * interval).clamp(SHORTEST_SILENCE, LONGEST_SILENCE);
        let turning = self.next_report.is_none() && self.last.is_some_and(|last| now - last > limit);
        if turning {
            self.next_report = Some(now);
        }
        turning
    }

    /// The epochs up to `count` are old, and do not end a silence.
    pub fn ignore(&mut self, count: u64) {
        self.count = count;
    }

    /// Whether to send "no fix" now, which is once a second during a silence.
    pub fn is_report_due(&mut self, now: Instant) -> bool {
        let due = self.next_report.is_some_and(|next| now >= next);
        if due {
            self.next_report = Some(now + REPORT_INTERVAL);
        }
        due
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The seconds, up to `end`, in which "no fix" is sent for a source with epochs in these seconds.
    fn reports(epochs: &[u64], end: u64) -> Vec<u64> {
        let start = Instant::now();
        let mut watch = Silence::new(Some(start));
        let is_reported = |&second: &u64| {
            let count = epochs.iter().filter(|&&epoch| epoch <= second).count();
            let now = start + Duration::from_secs(second);
            watch.is_turning_silent(count as u64, now);
            watch.is_report_due(now)
        };
        (0..=end).filter(is_reported).collect()
    }

    #[test]
    fn an_outage_does_not_delay_the_next_report() {
        assert_eq!(reports(&[0, 1, 2, 8], 12), [6, 7, 12]);
    }

    #[test]
    fn the_interval_of_a_slow_source_is_learnt() {
        assert_eq!(reports(&[0, 5, 10, 15, 20], 37), [3, 4, 8, 9, 36, 37]);
    }
}
