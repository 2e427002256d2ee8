//! The tests of `navwire-jupiter`, a module a subject.
#![recursion_limit = "512"]

mod captures;
mod codec;
mod collect;
mod datums;
mod ecef;
mod emit;
mod flags;
mod link;
mod literal;
mod sentences;

use navwire_jupiter::frame::packets;
use navwire_jupiter::model::Epoch;
use navwire_jupiter::{Collector, Emitter, Jupiter, Message, Packet};
use navwire_testkit::{Kept, encode};

/// A frame around `data`, made without the crate's encoder.
fn frame(id: u16, flags: u16, data: &[u8]) -> Vec<u8> {
    let checked = |bytes: &[u8]| {
        let sum =
            bytes.as_chunks().0.iter().fold(0u16, |sum, &word| sum.wrapping_sub(u16::from_le_bytes(word)));
        [bytes, &sum.to_le_bytes()].concat()
    };
    let head = checked([0x81FF, id, data.len() as u16 / 2, flags].map(u16::to_le_bytes).as_flattened());
    if data.is_empty() { head } else { [head, checked(data)].concat() }
}

fn collect(messages: impl IntoIterator<Item = Message>) -> Kept<Epoch> {
    navwire_testkit::collect::<Collector>(messages.into_iter().map(Packet::new))
}

fn emit(epochs: &[Epoch]) -> Kept<Packet> {
    navwire_testkit::emit(Emitter::new(), epochs)
}

fn read(bytes: &[u8]) -> Vec<Message> {
    packets(Jupiter, bytes).flatten().map(|packet| packet.message).collect()
}

/// What a host makes of the bytes sent for these epochs.
fn round_trip(epochs: &[Epoch]) -> Vec<Epoch> {
    let bytes: Vec<u8> = emit(epochs).items.iter().flat_map(|packet| encode(&Jupiter, packet)).collect();
    collect(read(&bytes)).items
}
