//! Detects lost messages from the rate and count bytes.

use navwire_frame::{List, MessageSet};

use crate::{Message, Packet};

/// The trust from which a second that breaks the rule counts as a loss, and the most that there is.
const TRUSTED: u8 = 3;
const MOST_TRUST: u8 = 6;

/// Counts the messages that should have come and did not.
///
/// A hole in the count is always a loss. The rate is only an average, and real units send more or fewer;
/// so a short second is a loss only for a kind of message that has lately kept to its rate and never exceeded it.
/// A loss of exactly whole seconds cannot be seen, nor one among messages whose count stays at 1.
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
    /// Rises with each second that goes as the manual says, and falls with each other.
    trust: u8,
    /// A second has had more messages than the rate says, so another may have fewer.
    loose: bool,
}

impl MissCounter {
    /// Has seen nothing.
    pub const fn new() -> Self {
        Self { series: List::new() }
    }

    /// Returns how many messages like this one were lost just before it. The first 32 kinds are followed.
    pub fn push(&mut self, Packet { header, message }: &Packet) -> u8 {
        let engine = match message {
            Message::Traffic(traffic) | Message::TrafficRev6(traffic) if traffic.part > 1 => return 0,
            Message::PistonEngine(piston) => piston.engine,
            Message::PistonEngineRev4(piston) => piston.engine,
            Message::TurbineEngine(turbine) => turbine.engine,
            _ => 0,
        };
        let (key, rate, count) = ((message.id(), engine), header.rate, header.count);
        let Some(series) = self.series.iter_mut().find(|series| series.key == key) else {
            self.series.push(Series { key, rate, count, trust: 0, loose: false }).ok();
            return 0;
        };
        let missed = match (series.rate > 1, rate > 1) {
            // Counts at two rates within one second cannot be compared.
            (true, true) if rate != series.rate && count > series.count => 0,
            (true, true) => series.advance(count),
            (false, false) => series.alternate(count),
            _ => {
                series.trust = 0;
                0
            }
        };
        (series.rate, series.count) = (rate, count);
        missed
    }
}

impl Series {
    /// Notes whether a second kept to the rule, and returns whether it shows a loss.
    fn judge(&mut self, kept: bool) -> bool {
        let lost = !kept && self.trust >= TRUSTED;
        self.trust = if kept { (self.trust + 1).min(MOST_TRUST) } else { self.trust.saturating_sub(2) };
        lost
    }

    /// Real units send 1 each time, so a repeat only tells something after the count has been seen to alternate.
    fn alternate(&mut self, count: u8) -> u8 {
        (self.judge(count ^ self.count == 1) && count == self.count).into()
    }

    fn advance(&mut self, count: u8) -> u8 {
        if count > self.count {
            return count - self.count - 1;
        }
        self.loose |= self.count > self.rate;
        let short = self.rate.saturating_sub(self.count);
        let end_of_second = if self.judge(short == 0) && !self.loose { short } else { 0 };
        end_of_second.saturating_add(count.saturating_sub(1))
    }
}
