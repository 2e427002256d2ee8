//! The tests of `navwire-ch4312`, a module a subject.

mod assemble;
mod codec;
mod collect;
mod emit;
mod framing;
mod literal;
mod plan;
mod streams;
mod vectors;

use navwire_ch4312::arinc429::{Format, Word};
use navwire_ch4312::frame::{Damage, packets};
use navwire_ch4312::model::{Collect, Epoch};
use navwire_ch4312::{Ch4312, Channel, Collector, Emitter, Packet};
use navwire_testkit::Kept;

fn codec(channel: Channel) -> Ch4312 {
    Ch4312::new(channel, Format::default())
}

/// A word from its label, bits 9 to 29 and bits 30 and 31, made without the crate's encoder.
fn word(label: u8, data: u32, ssm: u32) -> u32 {
    assert!(data < 1 << 21 && ssm < 4);
    let bits = u32::from(label) | data << 8 | ssm << 29;
    bits | (!bits.count_ones() & 1) << 31
}

fn decode(channel: Channel, word: u32) -> Packet {
    codec(channel).decode_word(Word::from_bits(word)).unwrap()
}

fn wire(format: Format, words: &[u32]) -> Vec<u8> {
    words.iter().flat_map(|&word| format.write(Word::from_bits(word))).collect()
}

/// The epochs of a raw capture, with the collector told of all damage.
fn read(codec: Ch4312, bytes: &[u8]) -> Kept<Epoch> {
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    for packet in packets(codec, bytes) {
        match packet {
            Ok(packet) => collector.push(&packet, &mut kept),
            Err(Damage::Gap(gap)) => collector.skip(gap.len),
            Err(_) => collector.skip(4),
        }
    }
    collector.finish(&mut kept);
    kept
}

fn collect(channel: Channel, words: &[u32]) -> Kept<Epoch> {
    read(codec(channel), &wire(Format::default(), words))
}

fn emit(channel: Channel, epochs: &[Epoch]) -> Kept<u32> {
    let Kept { items, notices } = navwire_testkit::emit(Emitter::for_channel(channel).unwrap(), epochs);
    Kept { items: items.iter().map(|packet| Ch4312::encode_word(packet).unwrap().bits()).collect(), notices }
}
