//! How packets become epochs, and epochs packets.

use crate::Epoch;

/// Receives what a collector or emitter makes.
///
/// Any closure that takes `&mut T` is one, if it spells out that type: `&mut |epoch: &mut Epoch| ...`. A closure
/// ignores [notices](Self::notice); to get them, implement the trait.
pub trait Sink<T> {
    /// One item. It is lent, because an epoch is too large to move about; the sink may change or take it.
    fn put(&mut self, item: &mut T);

    /// Something was assumed, replaced or left out. The same text comes each time that this happens.
    fn notice(&mut self, text: &'static str) {
        let _ = text;
    }
}

impl<T, F: FnMut(&mut T)> Sink<T> for F {
    fn put(&mut self, item: &mut T) {
        self(item);
    }
}

/// Gathers a protocol's packets into epochs.
///
/// To use one, [`push`](Self::push) each packet, [`skip`](Self::skip) each stretch of damage, and
/// [`finish`](Self::finish) at the end, or the last epoch may never come.
///
/// To write one, keep an [`Epoch`], fill in what each packet says, and call [`Epoch::deliver`] when it is complete.
/// Give a [notice](Sink::notice) for whatever you leave out.
pub trait Collect {
    /// The protocol's packet.
    type Packet;

    /// Takes the next packet, and delivers any epoch that it completes.
    fn push(&mut self, packet: &Self::Packet, sink: &mut impl Sink<Epoch>);

    /// Says that `len` bytes gave no packet, for a protocol that then doubts those around them.
    fn skip(&mut self, len: u32) {
        let _ = len;
    }

    /// Whether a packet of this kind can add anything to an epoch. Count the others, so that none is dropped unsaid.
    fn uses(&self, packet: &Self::Packet) -> bool {
        let _ = packet;
        true
    }

    /// Lets it hold epochs back for up to a second, where that makes them better. Call it first, for a recording.
    fn look_ahead(&mut self) {}

    /// Says that a live source has paused for a moment. Like [`flush`](Self::flush), unless the source is known to
    /// pause within its cycles and this one is not complete.
    fn pause(&mut self, sink: &mut impl Sink<Epoch>) {
        self.flush(sink);
    }

    /// Delivers an epoch that may still be waiting for packets. Call it when a live source falls silent.
    fn flush(&mut self, sink: &mut impl Sink<Epoch>);

    /// Says that the input has ended: flushes, and gives up on whatever is still incomplete.
    fn finish(&mut self, sink: &mut impl Sink<Epoch>) {
        self.flush(sink);
    }
}

/// Makes the packets that a device would send for an epoch.
///
/// To write one, read the epoch through [`Vetted`](crate::Vetted), so that no doubtful fix goes out as a good one.
pub trait Emit {
    /// The protocol's packet.
    type Packet;

    /// Delivers the packets for one epoch, in sending order. Each of them can be encoded.
    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Self::Packet>);
}
