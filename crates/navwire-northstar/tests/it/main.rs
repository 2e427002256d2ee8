//! The tests of `navwire-northstar`, a module a subject.
#![recursion_limit = "512"]

mod codec;
mod collect;
mod deframe;
mod emit;
mod literal;
mod routes;
mod vectors;

use navwire_northstar::frame::packets;
use navwire_northstar::model::Epoch;
use navwire_northstar::{Collector, Northstar, Packet};
use navwire_testkit::{Kept, contracts, decode, hex};

const MILE: f64 = 1852.0;

/// A frame around `data`, made without the crate's encoder.
fn frame(id: u8, data: &[u8]) -> Vec<u8> {
    let checksum = data.iter().fold(id.wrapping_neg(), |sum, &byte| sum.wrapping_sub(byte));
    [&[0xFF, 0xFF, 0xFF, id], data, &[checksum]].concat()
}

/// The data of a message, with the bytes from each given number on replaced. They count from 1, as in the manual.
fn patched(data: &str, patches: &[(usize, &str)]) -> Vec<u8> {
    let mut data = hex(data);
    for &(number, bytes) in patches {
        let bytes = hex(bytes);
        data[number - 1..][..bytes.len()].copy_from_slice(&bytes);
    }
    data
}

/// The packet of this type from the module `literal`, patched.
fn packet(id: u8, patches: &[(usize, &str)]) -> Packet {
    decode(&Northstar, &frame(id, &patched(literal::data(id), patches)))
}

fn collect(packets: impl IntoIterator<Item = Packet>) -> Kept<Epoch> {
    let kept = navwire_testkit::collect::<Collector>(packets);
    kept.items.iter().for_each(contracts::possible);
    kept
}

fn read(bytes: &[u8]) -> Vec<Packet> {
    packets(Northstar, bytes).map(Result::unwrap).collect()
}

/// A seeded xorshift generator.
struct Random(u64);

impl Random {
    fn below(&mut self, limit: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        (self.0 >> 16) as usize % limit
    }

    /// Half of them are `FF`, and many others markers or types.
    fn bytes(&mut self, len: usize) -> Vec<u8> {
        let byte = |random: &mut Self| match random.below(8) {
            0..4 => 0xFF,
            4 | 5 => [0, 1, 2, 3, 4, 5, 16, 17, 18, 0x7F, 0x80, 0xFE][random.below(12)],
            _ => random.below(256) as u8,
        };
        (0..len).map(|_| byte(self)).collect()
    }
}
