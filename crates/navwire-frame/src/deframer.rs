//! Finds frames in bytes that arrive in pieces.

use core::cell::Cell;
use core::ops::Range;

use crate::scanner::Cursor;
use crate::{Buffer, Codec, Damage, Event, Framing};

/// Finds frames in bytes that arrive in pieces, using a fixed buffer.
///
/// Either hand it slices with [`feed`](Self::feed), or let a driver read straight into [`space`](Self::space).
/// An unfinished frame is looked at again after each piece, so larger pieces cost less than single bytes.
#[derive(Debug, Clone)]
// With the buffer on a word boundary, firmware clears and moves it with less code.
#[repr(C, align(4))]
pub struct Deframer<F: Framing> {
    buffer: F::Buffer,
    cursor: Cursor,
    start: u16,
    end: u16,
    framing: F,
}

/// An event that waits in a [`Deframer`]. Redeem it before adding more bytes.
#[derive(Debug)]
#[must_use]
pub struct Ready(Event<Range<usize>>);

impl<F: Framing> Deframer<F> {
    /// Starts empty, at offset 0.
    pub const fn new(framing: F) -> Self {
        Self { framing, cursor: Cursor::start(), buffer: F::Buffer::ZEROED, start: 0, end: 0 }
    }

    /// The protocol.
    pub const fn framing(&self) -> &F {
        &self.framing
    }

    /// Takes bytes off the front of `input` until there is an event. `None` means that all of it was taken.
    pub fn feed(&mut self, input: &mut &[u8]) -> Option<Event<&[u8]>> {
        self.fill_from(input).map(|ready| self.event(ready))
    }

    /// Says that no more bytes will come. Call it until it gives `None`.
    pub fn finish(&mut self) -> Option<Event<&[u8]>> {
        self.poll(true).map(|ready| self.event(ready))
    }

    /// The free part of the buffer, which is not empty after [`poll`](Self::poll) gave `None`.
    pub fn space(&mut self) -> &mut [u8] {
        if self.start > 0 {
            // `copy_within` would link panic code.
            let cells = Cell::from_mut(self.buffer.as_mut()).as_slice_of_cells();
            let held = cells.get(self.start.into()..self.end.into()).unwrap_or_default();
            cells.iter().zip(held).for_each(|(to, from)| to.set(from.get()));
            (self.start, self.end) = (0, held.len() as u16);
        }
        self.buffer.as_mut().get_mut(self.end.into()..).unwrap_or_default()
    }

    /// Says that the first `len` bytes of [`space`](Self::space) now hold input.
    pub fn filled(&mut self, len: usize) {
        self.end = usize::from(self.end).saturating_add(len).min(F::Buffer::LEN) as u16;
    }

    /// Looks for the next event among the bytes held. `None` asks for more or, `at_end`, says that all is done.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn poll(&mut self, at_end: bool) -> Option<Ready> {
        let held = self.buffer.as_ref().get(..self.end.into()).unwrap_or_default();
        let mut position = self.start.into();
        let event = self.cursor.step(&mut self.framing, held, &mut position, at_end);
        self.start = position as u16;
        event.map(Ready)
    }

    /// The event that [`poll`](Self::poll) found.
    pub fn event(&self, ready: Ready) -> Event<&[u8]> {
        ready.0.map(|range| self.buffer.as_ref().get(range).unwrap_or_default())
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn fill_from(&mut self, input: &mut &[u8]) -> Option<Ready> {
        loop {
            let ready = self.poll(false);
            if ready.is_some() || input.is_empty() {
                return ready;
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
    pub fn feed_packet(&mut self, input: &mut &[u8]) -> Option<Result<C::Packet, Damage>> {
        let ready = self.fill_from(input)?;
        Some(self.event(ready).decode(&self.framing))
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
