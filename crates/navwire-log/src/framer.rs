//! Finds and decodes the frames of one stream, whoever fills its buffer, and counts what is damaged.

use std::ops::Range;

use navwire_translate::frame::{self, Codec, DecodeError, Frame, Gap, Scanner};
use navwire_translate::{Auto, LongAuto, Packet};

use crate::{Event, Message, Tally};

/// What [`Framer::next`] has found. It borrows nothing, so that a loop can return it.
#[derive(Clone, Copy)]
pub(crate) enum Found {
    Frame { offset: u64, len: usize },
    Gap(Gap),
}

pub(crate) struct Framer {
    scanner: Scanner<LongAuto>,
    buffer: Vec<u8>,
    /// What the scanner has yet to take.
    rest: Range<usize>,
    /// Bytes have come since the scanner last asked for more.
    is_fresh: bool,
    at_end: bool,
    /// That of the last frame.
    packet: Result<Packet, DecodeError>,
}

impl Framer {
    pub(crate) fn new(codec: LongAuto, capacity: usize) -> Self {
        Self {
            scanner: Scanner::new(codec),
            buffer: vec![0; capacity],
            rest: 0..0,
            is_fresh: false,
            at_end: false,
            packet: Err(DecodeError::NotAFrame),
        }
    }

    pub(crate) fn codec(&self) -> &Auto {
        self.scanner.framing()
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.at_end
    }

    /// Where the next bytes go, once [`next`](Self::next) has given `None`.
    pub(crate) fn space(&mut self) -> &mut [u8] {
        self.buffer.copy_within(self.rest.clone(), 0);
        self.rest = 0..self.rest.len();
        &mut self.buffer[self.rest.end..]
    }

    /// Takes and returns the first `len` bytes of the space. None are the end.
    pub(crate) fn filled(&mut self, len: usize, tally: &mut Tally) -> &[u8] {
        tally.add_bytes(len as u64);
        self.rest.end += len;
        (self.is_fresh, self.at_end) = (true, len == 0);
        &self.buffer[self.rest.end - len..self.rest.end]
    }

    pub(crate) fn next(&mut self, tally: &mut Tally) -> Option<Found> {
        if !self.is_fresh {
            return None;
        }
        let mut rest = &self.buffer[self.rest.clone()];
        let event = self.scanner.next(&mut rest, self.at_end);
        self.rest.start = self.rest.end - rest.len();
        self.is_fresh = event.is_some();
        Some(match event? {
            frame::Event::Frame(Frame { offset, bytes }) => {
                self.packet = self.scanner.framing().decode(bytes);
                if let Err(error) = &self.packet {
                    tally.add_flaw(offset, bytes.len() as u64, "malformed", error);
                }
                tally.frames += 1;
                Found::Frame { offset, len: bytes.len() }
            }
            frame::Event::Gap(gap) => {
                tally.skipped_bytes += u64::from(gap.len);
                tally.add_flaw(gap.offset, gap.len.into(), gap.reason.name(), &gap.reason);
                Found::Gap(gap)
            }
        })
    }

    /// What `next` has just found.
    #[inline]
    pub(crate) fn event(&self, found: Found) -> Event<'_> {
        match found {
            Found::Gap(gap) => Event::Gap(gap),
            Found::Frame { offset, len } => {
                let frame = Frame { offset, bytes: &self.buffer[self.rest.start - len..self.rest.start] };
                Event::Message(Message::new(
                    frame,
                    self.packet.as_ref().map_err(|error| *error),
                    self.codec(),
                ))
            }
        }
    }
}
