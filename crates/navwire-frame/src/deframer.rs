//! Finds frames in bytes that arrive in pieces.

use core::cell::Cell;
use core::ops::Range;

use crate::codec::malformed;
use crate::scanner::Cursor;
use crate::{Buffer, Codec, Damage, Event, Framing};

/// Finds frames in bytes that arrive in pieces, using a fixed buffer.
///
/// Hand it slices with [`feed`](Self::feed) or single bytes with [`push`](Self::push), or let a driver read straight
/// into [`space`](Self::space). While the protocol [waits](Framing::wait) for the rest of a frame, a byte is only stored.
#[derive(Debug, Clone)]
// In this order nothing is padded, the cursor is on a word boundary, and what every byte needs is at a short offset.
#[repr(C, align(4))]
pub struct Deframer<F: Framing> {
    end: u16,
    /// While `end` is no more than this, the bytes held give no event.
    quiet: u16,
    cursor: Cursor,
    buffer: F::Buffer,
    start: u16,
    framing: F,
}

/// An event that waits in a [`Deframer`]. Redeem it before adding more bytes.
#[derive(Debug)]
#[must_use]
pub struct Ready(Event<Range<usize>>);

impl<F: Framing> Deframer<F> {
    /// Starts empty, at offset 0.
    pub const fn new(framing: F) -> Self {
        Self { framing, cursor: Cursor::start(), buffer: F::Buffer::ZEROED, start: 0, end: 0, quiet: 0 }
    }

    /// The protocol.
    pub const fn framing(&self) -> &F {
        &self.framing
    }

    /// Takes bytes off the front of `input` until there is an event. `None` means that all of it was taken.
    #[inline]
    pub fn feed(&mut self, input: &mut &[u8]) -> Option<Event<&[u8]>> {
        if self.stores_all(input) {
            return None;
        }
        self.fill_from(input).map(|ready| self.event(ready))
    }

    /// Takes one byte, as an interrupt handler gets it, and hands each event that it completes to `each`.
    ///
    /// That can be more than one: the last byte of a frame also ends the gap before it.
    #[inline]
    pub fn push(&mut self, byte: u8, mut each: impl FnMut(Event<&[u8]>)) {
        if !self.stores(byte) {
            self.push_and_scan(byte, |event, _| each(event));
        }
    }

    /// Says that no more bytes will come. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<Event<&[u8]>> {
        self.poll(true).map(|ready| self.event(ready))
    }

    /// The free part of the buffer, which is not empty after [`poll`](Self::poll) gave `None`.
    #[inline]
    pub fn space(&mut self) -> &mut [u8] {
        if self.start > 0 {
            // `copy_within` would link panic code.
            let cells = Cell::from_mut(self.buffer.as_mut()).as_slice_of_cells();
            let held = cells.get(self.start.into()..self.end.into()).unwrap_or_default();
            cells.iter().zip(held).for_each(|(to, from)| to.set(from.get()));
            (self.start, self.end, self.quiet) =
                (0, held.len() as u16, self.quiet.saturating_sub(self.start));
        }
        self.buffer.as_mut().get_mut(self.end.into()..).unwrap_or_default()
    }

    /// Says that the first `len` bytes of [`space`](Self::space) now hold input.
    pub fn filled(&mut self, len: usize) {
        let before = self.end;
        self.end = usize::from(before).saturating_add(len).min(F::Buffer::LEN) as u16;
        let added = self.buffer.as_ref().get(before.into()..self.end.into()).unwrap_or_default();
        if self.end <= self.quiet && added.iter().any(|&byte| self.framing.wakes(byte)) {
            self.quiet = 0;
        }
    }

    /// Looks for the next event among the bytes held. `None` asks for more or, `at_end`, says that all is done.
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn poll(&mut self, at_end: bool) -> Option<Ready> {
        if self.end <= self.quiet && !at_end { None } else { self.scan(at_end) }
    }

    /// The event that [`poll`](Self::poll) found.
    pub fn event(&self, ready: Ready) -> Event<&[u8]> {
        ready.0.map(|range| self.buffer.as_ref().get(range).unwrap_or_default())
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn scan(&mut self, at_end: bool) -> Option<Ready> {
        let held = self.buffer.as_ref().get(..self.end.into())?;
        let mut position = self.start.into();
        let event = self.cursor.step(&mut self.framing, held, &mut position, at_end);
        let rest = held.get(position..).unwrap_or_default();
        if rest.is_empty() {
            (position, self.end) = (0, 0);
        }
        self.start = position as u16;
        self.quiet = if event.is_some() && !rest.is_empty() {
            0
        } else {
            (position + self.framing.wait_clipped(rest)).min(F::Buffer::LEN).max(self.end.into()) as u16
        };
        event.map(Ready)
    }

    /// Takes a byte that cannot bring an event, and no other.
    #[inline(always)]
    fn stores(&mut self, byte: u8) -> bool {
        let end = self.end;
        if end >= self.quiet {
            return false;
        }
        match self.buffer.as_mut().get_mut(usize::from(end)) {
            Some(slot) if !self.framing.wakes(byte) => {
                (*slot, self.end) = (byte, end + 1);
                true
            }
            _ => {
                self.quiet = end;
                false
            }
        }
    }

    /// The same for an input of one byte, or of none.
    #[inline(always)]
    fn stores_all(&mut self, input: &mut &[u8]) -> bool {
        let is_stored = match **input {
            [byte] => self.stores(byte),
            [] => self.end <= self.quiet,
            _ => false,
        };
        if is_stored {
            *input = &[];
        }
        is_stored
    }

    /// Adds a byte that may bring an event.
    #[inline]
    fn append(&mut self, byte: u8) {
        if let Some(slot) = self.space().first_mut() {
            *slot = byte;
            (self.end, self.quiet) = (self.end + 1, 0);
        }
    }

    #[inline(never)]
    fn push_and_scan(&mut self, byte: u8, mut each: impl FnMut(Event<&[u8]>, &F)) {
        let mut byte = Some(byte);
        loop {
            if let Some(ready) = self.poll(false) {
                each(self.event(ready), &self.framing);
            } else if let Some(byte) = byte.take() {
                self.append(byte);
            } else {
                return;
            }
        }
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    fn fill_from(&mut self, input: &mut &[u8]) -> Option<Ready> {
        loop {
            let ready = self.poll(false);
            if ready.is_some() || input.is_empty() {
                return ready;
            }
            if let [byte] = **input
                && cfg!(not(target_os = "none"))
            {
                // The loop below becomes a call, which is slow for one byte.
                self.append(byte);
                *input = &[];
                continue;
            }
            let space = self.space();
            let len = space.len().min(input.len());
            space.iter_mut().zip(*input).for_each(|(to, from)| *to = *from);
            self.filled(len);
            *input = input.get(len..).unwrap_or_default();
        }
    }
}

impl<C: Codec> Deframer<C> {
    /// Like [`feed`](Self::feed), and decodes the frame.
    #[inline]
    pub fn feed_packet(&mut self, input: &mut &[u8]) -> Option<Result<C::Packet, Damage>> {
        if self.stores_all(input) { None } else { self.scan_packet(input) }
    }

    /// Like [`push`](Self::push), and decodes each frame. The packet is lent, as moving it takes time and stack.
    #[inline]
    pub fn push_packet(&mut self, byte: u8, mut each: impl FnMut(Result<&C::Packet, Damage>)) {
        if !self.stores(byte) {
            self.push_and_scan(byte, |event, codec| match event {
                Event::Frame(frame) => {
                    each(codec.decode(frame.bytes).as_ref().map_err(|&error| malformed(frame, error)));
                }
                Event::Gap(gap) => each(Err(Damage::Gap(gap))),
            });
        }
    }

    /// Apart, so that a caller's loop over single bytes stays small.
    #[inline(never)]
    fn scan_packet(&mut self, input: &mut &[u8]) -> Option<Result<C::Packet, Damage>> {
        let ready = self.fill_from(input)?;
        // `Some(event.decode(..))` would copy the packet once more.
        match self.event(ready) {
            Event::Frame(frame) => match self.framing.decode(frame.bytes) {
                Ok(packet) => Some(Ok(packet)),
                Err(error) => Some(Err(malformed(frame, error))),
            },
            Event::Gap(gap) => Some(Err(Damage::Gap(gap))),
        }
    }

    /// Like [`finish`](Self::finish), and decodes the frame.
    pub fn finish_packet(&mut self) -> Option<Result<C::Packet, Damage>> {
        self.poll(true).map(|ready| self.event(ready).decode(&self.framing))
    }
}

impl<F: Framing + Default> Default for Deframer<F> {
    fn default() -> Self {
        Self::new(F::default())
    }
}
