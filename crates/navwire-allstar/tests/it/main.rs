//! Tests of the ALLSTAR codecs, state machines, collector and emitter. Vectors are model-written unless they name the manual.

mod assemble;
mod captures;
mod collect;
mod datums;
mod emit;
mod fields;
mod inputs;
mod link;
mod reports;
mod sentences;
mod solutions;
mod superstar;
mod tables;
mod yuma;

use navwire_allstar::model::Epoch;
use navwire_allstar::{Collector, Packet};
use navwire_testkit::{Kept, contracts};

/// The frame with this id byte and data.
fn frame(id: u8, data: &[u8]) -> Vec<u8> {
    let mut frame = [&[1, id, !id, data.len() as u8], data].concat();
    frame.extend(frame.iter().fold(0u16, |sum, &byte| sum.wrapping_add(byte.into())).to_le_bytes());
    frame
}

fn collect(packets: impl IntoIterator<Item = Packet>) -> Kept<Epoch> {
    let kept = navwire_testkit::collect::<Collector>(packets);
    kept.items.iter().for_each(contracts::possible);
    kept
}

fn time(epoch: &Epoch) -> String {
    epoch.time.map(|time| time.to_string()).unwrap_or_default()
}
