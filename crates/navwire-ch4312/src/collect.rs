//! From words to epochs: one for each package of output 3, or each round of another channel.

mod plan;
mod unit;

use navwire_frame::{MessageSet, NumberSet};
use navwire_model::{Collect, Epoch, Sink};

use self::plan::Plan;
use self::unit::Unit;
use crate::channel::is_in_sentence;
use crate::messages::CoordinateSystem;
use crate::{Channel, Message, Packet};

/// Makes one epoch for each package or dynamic unit, and collects flight plan sentences into a route.
///
/// A unit ends where its first label or any other comes again, or at [`flush`](Collect::flush). Tell it of
/// damage with [`skip`](Collect::skip): after a lost byte, it drops the two words before the gap, as parity
/// lets every other wrong word through.
#[derive(Debug, Clone, Default)]
pub struct Collector {
    epoch: Epoch,
    unit: Unit,
    /// The labels that the open unit has.
    labels: NumberSet<32, 0>,
    /// The open unit began with its channel's first label.
    from_start: bool,
    plan: Plan,
    /// The last two words, oldest first, which are not trusted yet.
    held: [Option<Packet>; 2],
    /// Bytes skipped since the last word, modulo the size of a word.
    slip: u32,
    /// Output 0 has said that positions are not in WGS-84.
    other_datum: bool,
}

impl Collector {
    /// Has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    fn take(&mut self, Packet { header, message }: &Packet, sink: &mut impl Sink<Epoch>) {
        let label = message.id() as u8;
        match message {
            Message::Unknown(_) => return,
            Message::FlightStage(stage) => {
                self.other_datum =
                    matches!(stage.coordinates, CoordinateSystem::Pz90 | CoordinateSystem::Sk42)
            }
            _ => {}
        }
        if is_in_sentence(label) {
            return self.plan.push(message, self.other_datum, sink);
        }
        // Only for output 3 does the manual name the first word. The others are *inferred* from its tables.
        let first = matches!(
            (header.channel, label),
            (Channel::Output3, 0o076) | (Channel::Output1, 0o114) | (Channel::Output0, 0o121)
        );
        if first || self.labels.contains(label) {
            let cut_off = first && !self.from_start && !self.unit.has_position();
            self.close(cut_off, sink);
            self.from_start = first || !cut_off;
        }
        self.labels.insert(label);
        self.unit.take(message, &mut self.epoch);
    }

    fn close(&mut self, cut_off: bool, sink: &mut impl Sink<Epoch>) {
        let (labels, unit) = (core::mem::take(&mut self.labels), core::mem::take(&mut self.unit));
        if cut_off {
            if labels != NumberSet::default() {
                sink.notice("the end of a unit whose start is missing was left out");
            }
            return self.epoch.clear();
        }
        let useful = unit.finish(&mut self.epoch);
        self.plan.write(&mut self.epoch);
        if useful || !self.epoch.route.is_empty() {
            self.epoch.deliver(sink);
        } else {
            self.epoch.clear();
        }
    }

    fn drop_doubtful(&mut self, sink: &mut impl Sink<Epoch>) {
        if core::mem::take(&mut self.slip) != 0 && core::mem::take(&mut self.held).iter().any(Option::is_some)
        {
            sink.notice("the words just before a lost byte were left out");
        }
    }
}

impl Collect for Collector {
    type Packet = Packet;

    fn push(&mut self, packet: &Packet, sink: &mut impl Sink<Epoch>) {
        self.drop_doubtful(sink);
        let newer = self.held[1].replace(packet.clone());
        if let Some(oldest) = core::mem::replace(&mut self.held[0], newer) {
            self.take(&oldest, sink);
        }
    }

    fn skip(&mut self, len: u32) {
        self.slip = self.slip.wrapping_add(len) % 4;
    }

    fn flush(&mut self, sink: &mut impl Sink<Epoch>) {
        // A capture that ends in the middle of a word has lost no byte.
        self.slip = 0;
        for packet in core::mem::take(&mut self.held).iter().flatten() {
            self.take(packet, sink);
        }
        self.plan.give_up_waiting(sink);
        self.close(false, sink);
    }
}
