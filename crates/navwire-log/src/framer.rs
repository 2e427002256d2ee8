//! Finds and decodes the frames of one stream, whoever fills its buffer, and counts what is damaged.

use std::ops::Range;

use navwire_translate::frame::{self, Codec, DecodeError, Frame, Scanner};
use navwire_translate::{Auto, LongAuto, Packet};

use crate::{Event, Message, Tally};

pub(crate) struct Framer {
    scanner: Scanner<LongAuto>,
    buffer: Vec<u8>,
    /// What the scanner has yet to take.
    rest: Range<usize>,
    /// Bytes have come since the scanner last asked for more.
    is_fresh: bool,
    at_end: bool,
    /// The last gap, or the last frame by its length, and the packet of that.
    found: frame::Event<usize>,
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
            found: frame::Event::Frame(Frame { offset: 0, bytes: 0 }),
            packet: Err(DecodeError::NotAFrame),
        }
    }

    pub(crate) fn codec(&self) -> &Auto {
        self.scanner.framing()
    }

    pub(crate) fn has_ended(&self) -> bool {
        self.at_end
    }

    /// Where the next bytes go, once [`next`](Self::next) has asked for them.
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

    /// Moves on to the next frame or gap, which [`event`](Self::event) then gives. False asks for more bytes.
    pub(crate) fn next(&mut self, tally: &mut Tally) -> bool {
        if !self.is_fresh {
            return false;
        }
        let mut rest = &self.buffer[self.rest.clone()];
        let found = self.scanner.next(&mut rest, self.at_end);
        (self.rest.start, self.is_fresh) = (self.rest.end - rest.len(), found.is_some());
        let Some(found) = found else { return false };
        if let frame::Event::Frame(frame) = found {
            self.packet = self.scanner.framing().decode(frame.bytes);
        }
        self.found = found.map(<[u8]>::len);
        tally.count(&self.event());
        true
    }

    /// What `next` has just found.
    #[inline]
    pub(crate) fn event(&self) -> Event<'_> {
        match self.found.map(|len| &self.buffer[self.rest.start - len..self.rest.start]) {
            frame::Event::Frame(frame) => message(frame, &self.packet, self.codec()),
            frame::Event::Gap(gap) => Event::Gap(gap),
        }
    }

    /// Hands `each` all that `next` would find. That is faster, as nothing has to be kept.
    #[inline]
    pub(crate) fn drain(&mut self, tally: &mut Tally, mut each: impl FnMut(&Event<'_>)) {
        if !std::mem::take(&mut self.is_fresh) {
            return;
        }
        let mut rest = &self.buffer[self.rest.clone()];
        while let Some(found) = self.scanner.next(&mut rest, self.at_end) {
            let codec = self.scanner.framing();
            let packet;
            let event = match found {
                frame::Event::Frame(frame) => {
                    packet = codec.decode(frame.bytes);
                    message(frame, &packet, codec)
                }
                frame::Event::Gap(gap) => Event::Gap(gap),
            };
            tally.count(&event);
            each(&event);
        }
        self.rest.start = self.rest.end - rest.len();
    }
}

#[inline]
fn message<'a>(
    frame: Frame<&'a [u8]>,
    packet: &'a Result<Packet, DecodeError>,
    codec: &'a Auto,
) -> Event<'a> {
    Event::Message(Message::new(frame, packet.as_ref().map_err(|error| *error), codec))
}
