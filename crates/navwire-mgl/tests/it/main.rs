//! The tests of `navwire-mgl`, a module a subject.

mod assemble;
mod black_box;
mod captures;
mod clock;
mod codec;
mod collect;
mod emit;
mod literal;
mod missed;
mod revision6;

use navwire_mgl::frame::checksum::crc32;
use navwire_mgl::frame::packets;
use navwire_mgl::model::Epoch;
use navwire_mgl::{Collector, Emitter, Header, Message, Mgl, Packet};
use navwire_testkit::{Kept, encode};

/// A frame around `data`, made without the crate's encoder.
fn frame(id: u8, data: &[u8]) -> Vec<u8> {
    let length = (data.len() - 8) as u8;
    let mut frame = [&[5, 2, length, !length, id, 1, 1, 1], data].concat();
    frame.resize(frame.len().next_multiple_of(4), 0);
    frame.extend(crc32(&frame[4..]).to_le_bytes());
    frame
}

fn packet(rate: u8, count: u8, message: impl Into<Message>) -> Packet {
    Packet { header: Header { rate, count, ..Header::default() }, message: message.into() }
}

fn collect(packets: impl IntoIterator<Item = Packet>) -> Kept<Epoch> {
    navwire_testkit::collect::<Collector>(packets)
}

fn emit(epochs: &[Epoch]) -> Kept<Packet> {
    navwire_testkit::emit(Emitter::new(), epochs)
}

fn wire(packets: &[Packet]) -> Vec<u8> {
    packets.iter().flat_map(|packet| encode(&Mgl, packet)).collect()
}

fn read(bytes: &[u8]) -> Vec<Packet> {
    packets(Mgl, bytes).flatten().collect()
}

/// What a receiver makes of the bytes sent for these epochs.
fn round_trip(epochs: &[Epoch]) -> Vec<Epoch> {
    collect(read(&wire(&emit(epochs).items))).items
}
