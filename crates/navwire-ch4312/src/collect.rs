//! From words to epochs: one for each package of output 3, or each round of another channel.

mod plan;
mod unit;

use navwire_frame::MessageSet;
use navwire_model::{Epoch, Gather, Sink};

use self::plan::Plan;
use self::unit::{Unit, Warnings};
use crate::codec::WINDOW;
use crate::labels::is_in_sentence;
use crate::messages::CoordinateSystem;
use crate::{Channel, Message, Packet};

/// How many words wait to be trusted. After a lost or added byte, parity and labels nearly always expose the
/// first or second wrong word; six is the longest run in 1.7 million seeded slips.
const HELD: usize = 6;

/// A gap of this many bytes may reach from one unit into the next.
const LONG_GAP: u32 = 64;

navwire_model::collector! {
    /// Makes one epoch for each package or dynamic unit, and collects flight plan sentences into a route.
    ///
    /// Use one for each channel. A unit ends where its first label or any other comes again, or at
    /// [`flush`](navwire_model::Collect::flush).
    ///
    /// Tell it of damage with [`skip`](navwire_model::Collect::skip). Parity lets every other wrong word through, so at a gap
    /// that is not whole words it drops the six words before and the three after. An epoch therefore comes six
    /// words late, unless it is flushed.
    pub struct Collector(Gatherer) of Packet;
}

/// The state of a [`Collector`], without its epoch.
#[derive(Debug, Clone)]
pub struct Gatherer {
    unit: Unit,
    warnings: Warnings,
    /// The open unit began where the one before it ended.
    from_start: bool,
    plan: Plan,
    /// The last words, oldest first, which are not trusted yet. Each comes with the bytes lost before it.
    held: [Option<(u32, Packet)>; HELD],
    /// Bytes skipped since the last word.
    gap: u32,
    /// Bytes skipped or dropped since the last word that was kept, counted until the gap is long.
    lost: u32,
    /// A word has come.
    started: bool,
    /// How many more words are doubted. The deframer may take the new alignment up to a window before the slip.
    doubted: u8,
    /// They follow a slip, not the start of the capture.
    slipped: bool,
    /// The datum that output 0 has named, if that is not WGS-84.
    other_datum: Option<u16>,
}

fn is_coordinate(packet: &Packet) -> bool {
    matches!(packet.message.id(), 0o110 | 0o111 | 0o120 | 0o121 | 0o310 | 0o311)
}

impl Gatherer {
    fn take(
        &mut self,
        (lost, Packet { header, message }): &(u32, Packet),
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) {
        let label = message.id() as u8;
        if *lost > 0 {
            // A label that comes again shows a new unit, but only if the open one has no holes and the gap is short.
            let unsure = *lost >= LONG_GAP || !self.from_start || self.unit.damaged;
            self.unit.damaged = true;
            if unsure {
                self.close_early(epoch, sink);
                (self.from_start, self.unit.damaged) = (false, true);
            }
        }
        if is_in_sentence(label) {
            return self.plan.push(message, self.other_datum.is_some(), sink);
        }
        // Only for output 3 does the manual name the first word. The others are *inferred* from its tables.
        let first = matches!(
            (header.channel, label),
            (Channel::Output3, 0o076) | (Channel::Output1, 0o114) | (Channel::Output0, 0o121)
        );
        if first {
            self.close_early(epoch, sink);
            self.from_start = true;
        } else if self.unit.labels.contains(label) {
            self.close(epoch, sink);
            (self.from_start, self.unit.damaged) = (*lost == 0, *lost > 0);
        }
        if let Message::FlightStage(stage) = message {
            self.other_datum = match stage.coordinates {
                CoordinateSystem::Pz90 => Some(2),
                CoordinateSystem::Sk42 => Some(3),
                _ => None,
            };
        }
        self.unit.take(header.channel, message, epoch);
    }

    /// Closes the open unit, which need not have had a whole round of words.
    fn close_early(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        if self.from_start || !self.unit.is_a_mere_end() {
            return self.close(epoch, sink);
        }
        self.unit = Unit::EMPTY;
        epoch.clear();
        sink.notice("the end of a unit whose start is missing was left out");
    }

    fn close(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.unit.recall(&mut self.warnings, epoch);
        let useful = core::mem::replace(&mut self.unit, Unit::EMPTY).finish(self.other_datum, epoch, sink);
        self.plan.write(epoch);
        if useful || !epoch.route.is_empty() {
            epoch.deliver(sink);
        } else {
            epoch.clear();
        }
    }
}

const SLIPPED: &str = "the words next to a lost or added byte were left out";

impl Gather for Gatherer {
    type Packet = Packet;

    const NEW: Self = Self {
        unit: Unit::EMPTY,
        warnings: Warnings::NONE,
        from_start: false,
        plan: Plan::EMPTY,
        held: [const { None }; HELD],
        gap: 0,
        lost: 0,
        started: false,
        doubted: 0,
        slipped: false,
        other_datum: None,
    };

    fn uses(packet: &Packet) -> bool {
        is_in_sentence(packet.message.id() as u8) || unit::uses(&packet.message)
    }

    fn push(&mut self, packet: &Packet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let (gap, started) = (core::mem::take(&mut self.gap), core::mem::replace(&mut self.started, true));
        self.lost = (self.lost + gap).min(LONG_GAP);
        if !gap.is_multiple_of(4) {
            (self.doubted, self.slipped) = (WINDOW as u8, started);
            let dropped = core::mem::take(&mut self.held).into_iter().flatten();
            self.lost += dropped.map(|(lost, _)| lost + 4).sum::<u32>();
        }
        if let Some(fewer) = self.doubted.checked_sub(1) {
            self.doubted = fewer;
            // A capture that starts in mid-word has most likely lost no byte, so there only a position is doubted.
            if self.slipped || is_coordinate(packet) {
                self.lost += 4;
                return sink.notice(SLIPPED);
            }
        }
        if !matches!(packet.message, Message::Unknown(_)) {
            let newest = Some((core::mem::take(&mut self.lost), packet.clone()));
            if let Some(oldest) =
                self.held.iter_mut().rfold(newest, |word, place| core::mem::replace(place, word))
            {
                self.take(&oldest, epoch, sink);
            }
        }
    }

    fn skip(&mut self, len: u32) {
        // Only whether it is long, and whether it is whole words, matters.
        let sum = u64::from(self.gap) + u64::from(len);
        self.gap = sum.min(u64::from(LONG_GAP) + sum % 4) as u32;
    }

    fn flush(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.deliver(false, epoch, sink);
    }

    fn finish(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.deliver(true, epoch, sink);
    }
}

impl Gatherer {
    /// Takes the words that are held back, and closes the unit.
    fn deliver(&mut self, at_end: bool, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let mut dropped = 0;
        for (lost, packet) in core::mem::take(&mut self.held).into_iter().flatten() {
            // The same holds for a capture that ends in mid-word.
            if !self.gap.is_multiple_of(4) && is_coordinate(&packet) {
                dropped += lost + 4;
                sink.notice(SLIPPED);
            } else {
                self.take(&(lost + core::mem::take(&mut dropped), packet), epoch, sink);
            }
        }
        self.unit.damaged |= self.gap > 0 || self.lost > 0;
        if at_end {
            self.plan.give_up_waiting(sink);
        }
        self.close(epoch, sink);
        self.from_start = false;
    }
}
