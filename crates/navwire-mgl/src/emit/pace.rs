//! The rate and count bytes, which are all that a receiver has of the time within a second.

use core::mem::replace;

use navwire_model::TimeOfDay;

use crate::Header;

#[derive(Debug, Clone, Default)]
pub(super) struct Pace {
    previous: Option<TimeOfDay>,
    /// Milliseconds between the two epochs before.
    interval: Option<u32>,
    /// The rate of this second, and how many of its places are used up.
    rate: u8,
    count: u8,
    /// Alternates with each second.
    odd: bool,
}

impl Pace {
    pub(super) const NEW: Self = Self { previous: None, interval: None, rate: 0, count: 0, odd: false };

    /// The header for the messages of every epoch, that for those of every second, and whether a second begins.
    pub(super) fn advance(&mut self, time: Option<TimeOfDay>) -> (Header, Header, bool) {
        let pair = time.zip(replace(&mut self.previous, time));
        let new_second = pair.is_none_or(|(now, before)| now.millis() / 1000 != before.millis() / 1000);
        let interval = pair.and_then(|(now, before)| u32::try_from(now.millis_since(before)).ok());
        let interval = interval.filter(|&interval| interval > 0);
        let earlier = replace(&mut self.interval, interval);
        let milli = time.map_or(0, |time| time.millis() % 1000);

        let rate = match (interval, earlier) {
            // Epochs are missing; the pace is the same.
            (Some(interval), Some(earlier)) if interval.is_multiple_of(earlier) => rate_of(earlier),
            (Some(interval), _) => rate_of(interval),
            // No pace has shown yet: take the lowest that has a place for this epoch.
            (None, _) => (1..=20).find(|&rate| (milli * u32::from(rate)).is_multiple_of(1000)).unwrap_or(1),
        };
        if new_second {
            (self.rate, self.count, self.odd) = (rate, 0, !self.odd);
        } else if self.rate == 1 || (earlier.is_none() && interval.is_some()) {
            // The manual allows a change only as a second begins, but the rate so far was a guess.
            self.rate = rate.max(2);
        }
        let place = ((milli + 1) * u32::from(self.rate) / 1000) as u8;
        self.count = place.min(self.rate.saturating_sub(1)).max(self.count).saturating_add(1);

        let slow = Header { rate: 1, count: self.odd.into(), ..Header::default() };
        let fast = if self.rate == 1 { slow } else { Header { rate: self.rate, count: self.count, ..slow } };
        (fast, slow, new_second)
    }
}

fn rate_of(interval: u32) -> u8 {
    (1000 + interval / 2).checked_div(interval).unwrap_or(1).clamp(1, 250) as u8
}
