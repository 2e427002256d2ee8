//! Gives every epoch a place on one time axis, whatever its clock says.

use navwire_model::{Date, Epoch, TimeOfDay, Timestamp};

use crate::{Break, Segmenter};

/// The milliseconds between epochs that are assumed until a clock tells.
const ASSUMED_INTERVAL: i64 = 1000;

/// What a clock showed.
#[derive(Debug, Clone, Copy)]
pub(super) struct Reading {
    pub(super) time_of_day: TimeOfDay,
    pub(super) date: Option<Date>,
}

impl Reading {
    pub(super) fn of(epoch: &Epoch) -> Option<Self> {
        Some(Self { time_of_day: epoch.time_of_day()?, date: epoch.time.map(|time| time.date) })
    }

    fn timestamp(self) -> Option<Timestamp> {
        Some(Timestamp { date: self.date?, time_of_day: self.time_of_day })
    }

    fn millis_since(self, earlier: Self) -> i64 {
        match self.timestamp().zip(earlier.timestamp()) {
            Some((now, before)) => now.millis_since(before),
            None => self.time_of_day.millis_since(earlier.time_of_day).into(),
        }
    }
}

/// When an epoch was.
#[derive(Debug, Clone, Copy)]
pub(super) struct Moment {
    /// Milliseconds along the axis. It never falls, and pauses take no room on it.
    pub(super) axis: i64,
    /// Counts epochs from 1.
    pub(super) number: u64,
    pub(super) reading: Option<Reading>,
}

pub(super) struct Timeline {
    segmenter: Segmenter,
    /// Carries each epoch's times to the segmenter, which only looks at epochs with a position.
    /// So plots break by the same rule as tracks.
    stand_in: Box<Epoch>,
    axis: i64,
    interval: i64,
    reading: Option<Reading>,
    /// Epochs since that reading, which were placed by the interval alone.
    guessed: i64,
    pub(super) epochs: u64,
    /// By the clock, without the pauses.
    pub(super) recorded_millis: i64,
    pub(super) pauses: u64,
}

impl Default for Timeline {
    fn default() -> Self {
        let mut stand_in = Box::new(Epoch::new());
        stand_in.set_position(0.0, 0.0);
        Self {
            segmenter: Segmenter::default(),
            stand_in,
            axis: 0,
            interval: ASSUMED_INTERVAL,
            reading: None,
            guessed: 0,
            epochs: 0,
            recorded_millis: 0,
            pauses: 0,
        }
    }
}

impl Timeline {
    pub(super) fn restart(&mut self) {
        self.segmenter.restart();
        self.reading = None;
    }

    /// What lies before the epoch, and its place.
    pub(super) fn push(&mut self, epoch: &Epoch) -> (Break, Moment) {
        self.stand_in.time = epoch.time;
        self.stand_in.time_of_day_s = epoch.time_of_day_s;
        self.stand_in.flight_time_s = epoch.flight_time_s;
        let pause = self.segmenter.push(&self.stand_in).map_or(Break::None, |(pause, _)| pause);

        let reading = Reading::of(epoch);
        let step = reading.zip(self.reading).map(|(now, before)| now.millis_since(before));
        match step {
            _ if pause != Break::None => {
                self.pauses += u64::from(self.epochs > 0);
                (self.reading, self.guessed) = (reading, 0);
            }
            Some(step @ 1..) => {
                self.axis += (step - self.guessed * self.interval).max(0);
                self.interval = (step / (self.guessed + 1)).max(1);
                self.recorded_millis += step;
                (self.reading, self.guessed) = (reading, 0);
            }
            None if reading.is_some() => {
                self.axis += self.interval;
                (self.reading, self.guessed) = (reading, 0);
            }
            // There is no clock, or it stands still.
            _ => {
                self.axis += self.interval;
                self.guessed += 1;
            }
        }
        self.epochs += 1;
        (pause, Moment { axis: self.axis, number: self.epochs, reading })
    }
}
