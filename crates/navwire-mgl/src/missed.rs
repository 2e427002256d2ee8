//! Detects lost messages from the rate and count bytes.

use navwire_frame::{List, MessageSet};

use crate::{Message, Packet};

/// Counts the messages that should have come and did not.
///
/// A hole in the count within a second is always a loss. The rate is only an average, and real units send
/// more or fewer; so a short second is a loss only for a kind of message that has kept to its rate so far.
/// A loss of exactly whole seconds cannot be seen.
#[derive(Debug, Clone, Default)]
pub struct MissCounter {
    series: List<Series, 32>,
}

#[derive(Debug, Clone)]
struct Series {
    /// The id, and the engine's number if there is one.
    key: (u16, u8),
    rate: u8,
    count: u8,
    /// Whether the count has behaved as the manual says, once that has shown.
    regular: Option<bool>,
}

impl MissCounter {
    /// Has seen nothing.
    pub const fn new() -> Self {
        Self { series: List::new() }
    }

    /// Returns how many messages like this one were lost just before it. The first 32 kinds are followed.
    pub fn push(&mut self, Packet { header, message }: &Packet) -> u8 {
        let engine = match message {
            Message::Traffic(traffic) if traffic.part > 1 => return 0,
            Message::PistonEngine(piston) => piston.engine,
            Message::PistonEngineRev4(piston) => piston.engine,
            Message::TurbineEngine(turbine) => turbine.engine,
            _ => 0,
        };
        let (key, rate, count) = ((message.id(), engine), header.rate, header.count);
        let Some(series) = self.series.iter_mut().find(|series| series.key == key) else {
            self.series.push(Series { key, rate, count, regular: None }).ok();
            return 0;
        };
        let missed =
            if rate <= 1 || series.rate <= 1 { series.alternate(rate, count) } else { series.advance(count) };
        (series.rate, series.count) = (rate, count);
        missed
    }
}

impl Series {
    /// Real units send 1 each time, so a repeat only tells something after the count has been seen to alternate.
    fn alternate(&mut self, rate: u8, count: u8) -> u8 {
        if rate != self.rate {
            self.regular = None;
        } else if count != self.count {
            self.regular = Some(true);
        } else if self.regular == Some(true) {
            return 1;
        }
        0
    }

    fn advance(&mut self, count: u8) -> u8 {
        if count > self.count {
            return count - self.count - 1;
        }
        let regular = self.regular.unwrap_or(self.count == self.rate) && self.count <= self.rate;
        self.regular = Some(regular);
        let end_of_second = if regular { self.rate - self.count } else { 0 };
        end_of_second.saturating_add(count.saturating_sub(1))
    }
}
