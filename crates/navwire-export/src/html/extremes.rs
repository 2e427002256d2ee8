//! What is kept of the values and positions of a run of epochs.
//!
//! Each kept point carries the number of the unbroken line that it is on. Two points are joined only if
//! their numbers are equal, so no amount of merging draws a line across a gap.

use navwire_model::geodesy::signed_angle;

/// The indices of the first lowest and the last highest key, which for a constant are its two ends.
fn lowest_and_highest(keys: impl Iterator<Item = f64>) -> [usize; 2] {
    let (mut lowest, mut highest) = ((0, f64::INFINITY), (0, f64::NEG_INFINITY));
    for (index, key) in keys.enumerate() {
        if key < lowest.1 {
            lowest = (index, key);
        }
        if key >= highest.1 {
            highest = (index, key);
        }
    }
    [lowest.0, highest.0]
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Sample {
    pub(super) value: f32,
    pub(super) line: u32,
}

/// The lowest and the highest sample, in the order in which they came.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Range(pub(super) Option<[Sample; 2]>);

impl Range {
    pub(super) fn of(sample: Sample) -> Self {
        Self(Some([sample; 2]))
    }

    pub(super) fn absorb(&mut self, later: Self) {
        let (Some([a, b]), Some([c, d])) = (self.0, later.0) else {
            self.0 = self.0.or(later.0);
            return;
        };
        let samples = [a, b, c, d];
        let [low, high] = lowest_and_highest(samples.iter().map(|sample| sample.value.into()));
        self.0 = Some([samples[low.min(high)], samples[low.max(high)]]);
    }
}

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(super) struct Spot {
    pub(super) lat: f64,
    pub(super) lon: f64,
    pub(super) line: u32,
}

/// The first and last positions and the farthest in the four directions, in the order in which they came.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Outline {
    spots: [Spot; Self::MOST],
    len: usize,
}

impl Outline {
    const MOST: usize = 6;

    pub(super) fn spots(&self) -> &[Spot] {
        &self.spots[..self.len]
    }

    pub(super) fn absorb(&mut self, later: &[Spot]) {
        let earlier = std::mem::take(self);
        let all = || earlier.spots().iter().chain(later);
        let Some(first) = all().next() else { return };
        let [south, north] = lowest_and_highest(all().map(|spot| spot.lat));
        // Measured from the first, east stays east across the date line.
        let [west, east] = lowest_and_highest(all().map(|spot| signed_angle(spot.lon - first.lon)));
        let kept = [0, south, north, west, east, earlier.len + later.len() - 1];
        for (_, spot) in all().enumerate().filter(|(index, _)| kept.contains(index)) {
            self.spots[self.len] = *spot;
            self.len += 1;
        }
    }
}
