//! Holds the messages of one second of the clock, to learn how many GPS messages it has.

use core::ops::Range;

use navwire_frame::{Codec, List};

use super::clock::{Reading, Tally};
use crate::messages::{Attitude, Gps, PrimaryFlight};
use crate::{Header, Message, Mgl, Packet};

/// What the line carries in a second. Firmware reads a live line, and gets no such buffer.
pub(super) const ROOM: usize = if cfg!(target_os = "none") { 0 } else { crate::BAUD as usize / 10 };
/// The shortest frames that give anything to an epoch have about 40 bytes.
const MOST_FRAMES: usize = ROOM / 40;

/// A packet is as large as the largest message. So the frequent ones are kept as they are, and the others as frames.
#[derive(Debug, Clone)]
enum Held {
    Flight(Header, PrimaryFlight),
    Attitude(Header, Attitude),
    Gps(Header, Gps),
    Frame(Range<usize>),
}

#[derive(Debug, Clone)]
pub(super) struct Second {
    bytes: [u8; ROOM],
    filled: usize,
    /// Each message, and how many damaged bytes came before it.
    frames: List<(Held, u32), MOST_FRAMES>,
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
        filled: 0,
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
        let held = match &packet.message {
            _ if self.clock.is_none() => return false,
            Message::PrimaryFlight(flight) => Held::Flight(packet.header, flight.clone()),
            Message::Attitude(attitude) => Held::Attitude(packet.header, attitude.clone()),
            Message::Gps(gps) => Held::Gps(packet.header, gps.clone()),
            _ => {
                let free = self.bytes.get_mut(self.filled..).unwrap_or_default();
                let Ok(frame) = Mgl.encode(packet, free) else { return false };
                self.filled += frame.len();
                Held::Frame(self.filled - frame.len()..self.filled)
            }
        };
        if self.frames.push((held, self.skipped)).is_err() {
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
        for &(ref held, skipped) in &self.frames {
            let mut give = |&header: &Header, message| take(skipped, &Packet { header, message });
            match held {
                Held::Flight(header, flight) => give(header, flight.clone().into()),
                Held::Attitude(header, attitude) => give(header, attitude.clone().into()),
                Held::Gps(header, gps) => give(header, gps.clone().into()),
                Held::Frame(range) => {
                    if let Ok(packet) = &Mgl.decode(self.bytes.get(range.clone()).unwrap_or_default()) {
                        take(skipped, packet);
                    }
                }
            }
        }
        self.frames.truncate(0);
        (self.filled, self.from_tick, self.gps_count) = (0, false, 0);
    }
}
