//! Holds the messages of one second of the clock, to learn how many GPS messages it has.

use navwire_frame::{Codec, List};

use super::clock::{Reading, Tally};
use crate::{Header, Message, Mgl, Packet};

/// What the line carries in a second. Firmware reads a live line, and gets no such buffer.
pub(super) const ROOM: usize = if cfg!(target_os = "none") { 0 } else { crate::BAUD as usize / 10 };
/// The shortest frame has 20 bytes.
const MOST_FRAMES: usize = ROOM / 20;

/// The messages are kept as frames, as a packet is as large as the largest message.
#[derive(Debug, Clone)]
pub(super) struct Second {
    bytes: [u8; ROOM],
    /// Where each frame ends, and how many damaged bytes came before it.
    frames: List<(u16, u32), MOST_FRAMES>,
    skipped: u32,
    /// The last message 1.
    clock: Option<(Reading, Header)>,
    /// The messages start where the clock ticked.
    from_tick: bool,
    /// The counts of message 1 show that some are missing.
    has_holes: bool,
    gps_count: u8,
}

/// Whether no message of their kind is missing between the two.
fn follows(before: Header, next: Header) -> bool {
    let wraps = next.count == 1 && before.count >= before.rate;
    next.rate == before.rate && (next.rate <= 1 || wraps || next.count == before.count.wrapping_add(1))
}

fn clock_of(packet: &Packet) -> Option<(Reading, Header)> {
    let Message::PrimaryFlight(flight) = &packet.message else { return None };
    Some((Reading::of(flight, &packet.header)?, packet.header))
}

impl Second {
    pub(super) const EMPTY: Self = Self {
        bytes: [0; ROOM],
        frames: List::new(),
        skipped: 0,
        clock: None,
        from_tick: false,
        has_holes: false,
        gps_count: 0,
    };

    pub(super) fn skip(&mut self, len: u32) {
        self.skipped = self.skipped.saturating_add(len);
    }

    /// The damaged bytes since the last message.
    pub(super) fn take_skipped(&mut self) -> u32 {
        core::mem::take(&mut self.skipped)
    }

    /// How many milliseconds the clock moves on at this packet, and whether no message 1 is missing before it.
    fn step(&self, packet: &Packet) -> Option<(i32, bool)> {
        let ((before, earlier), (now, header)) = self.clock.zip(clock_of(packet))?;
        Some((now.millis_since(before), follows(earlier, header)))
    }

    pub(super) fn ends_at(&self, packet: &Packet) -> bool {
        matches!(packet.message, Message::PrimaryFlight(_)) && !matches!(self.step(packet), Some((0, _)))
    }

    /// Keeps a message, unless there is no clock to wait for or no room.
    pub(super) fn hold(&mut self, packet: &Packet) -> bool {
        if let Message::PrimaryFlight(_) = packet.message {
            match self.step(packet) {
                Some((0, follows)) => self.has_holes |= !follows,
                step => {
                    (self.from_tick, self.has_holes) =
                        (matches!(step, Some((1000, _))), !matches!(step, Some((_, true))))
                }
            }
            self.clock = clock_of(packet);
        }
        let start = self.frames.last().map_or(0, |&(end, _)| usize::from(end));
        let free = self.bytes.get_mut(start..).filter(|_| self.clock.is_some());
        let Some(Ok(frame)) = free.map(|free| Mgl.encode(packet, free)) else { return false };
        if self.frames.push(((start + frame.len()) as u16, self.skipped)).is_err() {
            return false;
        }
        self.skipped = 0;
        self.gps_count = self.gps_count.saturating_add(matches!(packet.message, Message::Gps(_)).into());
        true
    }

    /// What is known of the second, if `next` is the message that ends it.
    pub(super) fn tally(&self, next: Option<&Packet>) -> Option<Tally> {
        let step = next.and_then(|next| self.step(next));
        let ticks = matches!(step, Some((1000, _)));
        let has_holes = self.has_holes || !matches!(step, Some((_, true)));
        (self.gps_count > 0).then_some(Tally {
            count: self.gps_count,
            is_whole: self.from_tick && ticks,
            has_holes,
        })
    }

    /// Hands over each message, after the number of damaged bytes before it.
    pub(super) fn drain(&mut self, mut take: impl FnMut(u32, &Packet)) {
        let mut start = 0;
        for &(end, skipped) in &self.frames {
            let frame = self.bytes.get(core::mem::replace(&mut start, end.into())..end.into());
            if let Some(Ok(packet)) = &frame.map(|frame| Mgl.decode(frame)) {
                take(skipped, packet);
            }
        }
        self.frames.truncate(0);
        (self.from_tick, self.gps_count) = (false, 0);
    }
}
