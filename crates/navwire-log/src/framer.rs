//! Finds and decodes the frames of one stream, whoever fills its buffer, and counts what is damaged.

use std::ops::Range;

use navwire_translate::frame::{self, Codec, DecodeError, Frame, Gap, Reason, Scanner};
use navwire_translate::{Auto, LongAuto, Packet};

use crate::datagrams::Datagrams;
use crate::margins::{Margins, Setting};
use crate::{Event, Message, Tally};

/// So many bytes that have been scanned are kept, for a look at the gap that they may be in.
const HISTORY: usize = 4 << 10;

pub(crate) struct Framer {
    scanner: Scanner<LongAuto>,
    buffer: Vec<u8>,
    /// The offset of the buffer's first byte in the stream.
    base: u64,
    /// What the scanner has yet to take.
    rest: Range<usize>,
    /// Bytes have come since the scanner last asked for more.
    is_fresh: bool,
    at_end: bool,
    margins: Margins,
    /// For a stream of which each read is a datagram.
    pub(crate) datagrams: Option<Datagrams>,
    /// Where a datagram has ended a sentence.
    sentence_end: Option<usize>,
    /// The last gap, or the last frame by its length, with the packet and the lost fields of that.
    found: frame::Event<usize>,
    packet: Result<Packet, DecodeError>,
    lost: Vec<&'static str>,
}

impl Framer {
    pub(crate) fn new(codec: LongAuto, capacity: usize) -> Self {
        Self {
            scanner: Scanner::new(codec),
            buffer: vec![0; capacity],
            base: 0,
            rest: 0..0,
            is_fresh: false,
            at_end: false,
            margins: Margins::default(),
            datagrams: None,
            sentence_end: None,
            found: frame::Event::Frame(Frame { offset: 0, bytes: 0 }),
            packet: Err(DecodeError::NotAFrame),
            lost: Vec::new(),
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
        if 2 * self.rest.end > self.buffer.len() {
            let old = self.rest.start.saturating_sub(HISTORY);
            self.buffer.copy_within(old..self.rest.end, 0);
            (self.base, self.rest) = (self.base + old as u64, self.rest.start - old..self.rest.end - old);
        }
        &mut self.buffer[self.rest.end..]
    }

    /// Takes and returns the first `len` bytes of the space. None are the end.
    pub(crate) fn filled(&mut self, len: usize, tally: &mut Tally) -> &[u8] {
        tally.add_bytes(len as u64);
        let (pending, new) = (&self.buffer[self.rest.clone()], &self.buffer[self.rest.end..][..len]);
        if self.datagrams.as_mut().is_some_and(|datagrams| datagrams.begins_anew(pending, new)) {
            self.sentence_end = Some(self.rest.end);
        }
        self.rest.end += len;
        (self.is_fresh, self.at_end) = (true, len == 0);
        new
    }

    /// Moves on to the next frame or gap, which [`event`](Self::event) then gives. False asks for more bytes.
    pub(crate) fn next(&mut self, tally: &mut Tally) -> bool {
        let Some(found) = self.find(tally) else { return false };
        if let frame::Event::Frame(frame) = found {
            self.packet = self.decode(frame.bytes);
        }
        self.found = found;
        tally.count(&self.event());
        true
    }

    /// What `next` has just found.
    #[inline]
    pub(crate) fn event(&self) -> Event<'_> {
        match self.found {
            frame::Event::Frame(frame) => self.message(frame, &self.packet),
            frame::Event::Gap(gap) => Event::Gap(gap),
        }
    }

    /// Hands `each` the packets that `next` would find, and the lengths of the damage between them. That is faster,
    /// as nothing has to be kept.
    #[inline]
    pub(crate) fn drain(&mut self, tally: &mut Tally, mut each: impl FnMut(Result<&Packet, u32>)) {
        while let Some(found) = self.find(tally) {
            let frame = match found {
                frame::Event::Frame(frame) => frame,
                frame::Event::Gap(gap) => {
                    tally.count(&Event::Gap(gap));
                    each(Err(gap.len));
                    continue;
                }
            };
            let packet = &self.decode(frame.bytes);
            match packet {
                Ok(_) if self.lost.is_empty() => tally.frames += 1,
                _ => tally.count(&self.message(frame, packet)),
            }
            each(packet.as_ref().or(Err(frame.bytes as u32)));
        }
    }

    /// The next frame, by its length, or the next gap that is damage.
    #[inline]
    fn find(&mut self, tally: &mut Tally) -> Option<frame::Event<usize>> {
        while self.is_fresh {
            let end = self.sentence_end.unwrap_or(self.rest.end);
            let mut rest = &self.buffer[self.rest.start..end];
            let found = self.scanner.next(&mut rest, self.at_end || self.sentence_end.is_some());
            self.rest.start = end - rest.len();
            match found {
                Some(frame::Event::Frame(Frame { offset, bytes })) => match self.margins.hides(offset, bytes)
                {
                    true => tally.add_margin(bytes.len()),
                    false => return Some(frame::Event::Frame(Frame { offset, bytes: bytes.len() })),
                },
                Some(frame::Event::Gap(gap)) => {
                    let damage = self.without_margin(gap, tally);
                    if damage.len > 0 {
                        return Some(frame::Event::Gap(damage));
                    }
                }
                None => self.run_out(),
            }
        }
        None
    }

    /// The scanner asks for more bytes. It gets another look if a datagram has ended its sentence.
    #[cold]
    fn run_out(&mut self) {
        if self.sentence_end.take().is_none() {
            let rest = &self.buffer[self.rest.clone()];
            self.is_fresh = self.datagrams.as_ref().is_some_and(|datagrams| datagrams.ends(rest));
            self.sentence_end = self.is_fresh.then_some(self.rest.end);
        }
    }

    #[cold]
    fn without_margin(&mut self, mut gap: Gap, tally: &mut Tally) -> Gap {
        // The start of a long gap has left the buffer, or what stood before it has.
        let start = gap.offset.checked_sub(self.base).filter(|&start| start > 0 || self.base == 0);
        let Some(start) = start else { return gap };
        let (before, rest) = self.buffer[..self.rest.end].split_at(start as usize);
        let (bytes, after) = rest.split_at(gap.len as usize);
        let is_noise = gap.reason == Reason::Noise;
        let len = self.margins.len(&Setting { offset: gap.offset, before, bytes, after, is_noise });
        if len > 0 {
            tally.add_margin(len);
            (gap.offset, gap.len, gap.reason) =
                (gap.offset + len as u64, gap.len - len as u32, Reason::Noise);
        }
        gap
    }

    /// Decodes the frame that has just been found.
    #[inline]
    fn decode(&mut self, len: usize) -> Result<Packet, DecodeError> {
        self.lost.clear();
        let bytes = &self.buffer[self.rest.start - len..self.rest.start];
        self.scanner.framing().decode_noting(bytes, &mut |field| self.lost.push(field))
    }

    #[inline]
    fn message<'a>(&'a self, frame: Frame<usize>, packet: &'a Result<Packet, DecodeError>) -> Event<'a> {
        let bytes = &self.buffer[self.rest.start - frame.bytes..self.rest.start];
        Event::Message(Message {
            frame: Frame { offset: frame.offset, bytes },
            packet: packet.as_ref().map_err(|error| *error),
            lost: if packet.is_ok() { &self.lost } else { &[] },
            codec: self.codec(),
        })
    }
}
