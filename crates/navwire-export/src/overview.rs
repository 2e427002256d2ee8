//! A few figures about a run of epochs.

use navwire_model::{Epoch, TimeOfDay, Timestamp};

use crate::{Break, Segmenter};

/// A longer time between two epochs is a pause.
const LONGEST_STEP_MS: i32 = 60_000;

/// Counts epochs, positions and tracks, and the time that they cover.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Overview {
    /// How many there were.
    pub epochs: u64,
    /// How many of them had a position.
    pub positions: u64,
    /// How many tracks an export of them has.
    pub tracks: u64,
    /// The first time of day. If dates come later, it is the first time with a date.
    pub first: Option<(TimeOfDay, Option<Timestamp>)>,
    /// The last time of day, and the same with its date.
    pub last: Option<(TimeOfDay, Option<Timestamp>)>,
    /// The milliseconds that they cover, without pauses of over a minute.
    pub recorded_ms: u64,
    /// How many epochs have a time, and how many steps between them make up `recorded_ms`.
    timed: u64,
    steps: u64,
    segmenter: Segmenter,
}

impl Overview {
    /// Takes the next epoch.
    pub fn push(&mut self, epoch: &Epoch) {
        self.epochs += 1;
        if let Some((found, _)) = self.segmenter.push(epoch) {
            self.positions += 1;
            self.tracks += u64::from(found == Break::Track);
        }
        let Some(time) = epoch.time_of_day() else { return };
        let step = self.last.replace((time, epoch.time)).map(|(before, _)| time.millis_since(before));
        if let Some(step @ 0..=LONGEST_STEP_MS) = step {
            self.recorded_ms += step as u64;
            self.steps += 1;
        }
        self.timed += 1;
        // The date often comes a few epochs after the time.
        self.first = self.first.filter(|(_, dated)| dated.is_some() || epoch.time.is_none()).or(self.last);
    }

    /// Says that the epochs that follow are from another input, and so start a new track.
    pub fn next_input(&mut self) {
        self.segmenter.restart();
    }

    /// How often in a second something came that came `count` times in all, if the recording is long enough to tell.
    pub fn rate_hz(&self, count: u64) -> Option<f64> {
        // The last epoch before a pause or the end takes time too, though no step follows it.
        let seconds = self.recorded_ms as f64 / 1000.0 * self.timed as f64 / self.steps as f64;
        (self.recorded_ms >= 2000).then(|| count as f64 / seconds)
    }
}
