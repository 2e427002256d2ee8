//! The libraries: bytes to typed messages. Every message is built in full, as `black_box` gets its address.

use std::hint::black_box;

use anyhow::Result;
use navwire::arinc429::Word;
use navwire::frame::{Codec, Event, frames, packets};
use navwire::{Auto, Protocol, allstar, ch4312, jupiter, mgl, northstar};

use crate::race::{Rules, Table};
use crate::{bare, inputs};

pub(crate) fn run(table: &Table) -> Result<()> {
    nmea(table)?;
    binary(table, Protocol::Mgl, mgl::Mgl, bare::mgl)?;
    binary(table, Protocol::Jupiter, jupiter::Jupiter, bare::jupiter)?;
    binary(table, Protocol::Allstar, allstar::Allstar, bare::allstar)?;
    let lengths = northstar_lengths()?;
    binary(table, Protocol::Northstar, northstar::Northstar, |bytes| bare::northstar(bytes, &lengths))?;
    binary(table, Protocol::Ch4312, ch4312::Ch4312::default(), bare::arinc429)?;
    words(table)?;
    detection(table, Protocol::Nmea, navwire::nmea::Nmea::new())?;
    detection(table, Protocol::Mgl, mgl::Mgl)
}

#[inline(never)]
fn decode(codec: impl Codec, bytes: &[u8]) -> usize {
    let mut count = 0;
    let mut packets = packets(codec, black_box(bytes));
    while let Some(packet) = &packets.next() {
        count += usize::from(black_box(packet).is_ok());
    }
    count
}

fn binary(
    table: &Table,
    protocol: Protocol,
    codec: impl Codec + Copy,
    bare: impl Fn(&[u8]) -> usize,
) -> Result<()> {
    let work = format!("library {protocol}");
    if !table.wants(&work) {
        return Ok(());
    }
    let input = inputs::of(protocol, |frame| codec.decode(frame).is_ok())?;
    let ours = &mut || Ok(decode(codec, &input.bytes));
    table.race(&work, &input, Rules::LIBRARY, ours, ("bare loop", &mut || Ok(bare(black_box(&input.bytes)))))
}

/// Words as an interface card gives them, so that there is no alignment to keep.
fn words(table: &Table) -> Result<()> {
    let work = "library ch4312 words";
    if !table.wants(work) {
        return Ok(());
    }
    let (input, codec) = (inputs::of(Protocol::Ch4312, |_| true)?, ch4312::Ch4312::default());
    let ours = &mut || {
        let words = black_box(&input.bytes).as_chunks().0.iter();
        let words = words.map(|&bytes| Word::from_bits(u32::from_le_bytes(bytes)));
        Ok(words.filter(|&word| word.has_parity() && black_box(&codec.decode_word(word)).is_ok()).count())
    };
    let bare = &mut || Ok(bare::arinc429(black_box(&input.bytes)));
    table.race(work, &input, Rules::LIBRARY, ours, ("bare loop", bare))
}

fn detection(table: &Table, protocol: Protocol, codec: impl Codec + Copy) -> Result<()> {
    let work = format!("detecting {protocol}");
    if !table.wants(&work) {
        return Ok(());
    }
    let input = inputs::of(protocol, |_| true)?;
    let ours = &mut || Ok(decode(Auto::new(), &input.bytes));
    table.race(
        &work,
        &input,
        Rules::LIBRARY,
        ours,
        ("its own codec", &mut || Ok(decode(codec, &input.bytes))),
    )
}

fn northstar_lengths() -> Result<[u8; 256]> {
    let mut lengths = [0; 256];
    for event in frames(northstar::Northstar, &inputs::of(Protocol::Northstar, |_| true)?.bytes) {
        if let Event::Frame(frame) = event {
            lengths[usize::from(frame.bytes[3])] = frame.bytes.len() as u8;
        }
    }
    Ok(lengths)
}

/// Only on the sentences that all three can parse.
fn nmea(table: &Table) -> Result<()> {
    let work = "library nmea";
    if !table.wants(work) {
        return Ok(());
    }
    let codec = navwire::nmea::Nmea::new();
    let parses = |line: &[u8]| by_nmea(line) == 1 && by_nmea0183(line) == 1 && decode(codec, line) == 1;
    let input = inputs::of(Protocol::Nmea, parses)?;
    let ours = &mut || Ok(decode(codec, &input.bytes));
    table.race(work, &input, Rules::LIBRARY, ours, ("nmea", &mut || Ok(by_nmea(&input.bytes))))?;
    table.race(work, &input, Rules::LIBRARY, ours, ("nmea0183", &mut || Ok(by_nmea0183(&input.bytes))))
}

fn by_nmea(bytes: &[u8]) -> usize {
    let (mut start, mut count) = (0, 0);
    for end in memchr::memchr_iter(b'\n', black_box(bytes)) {
        let sentence = nmea::parse_bytes(&bytes[start..end]);
        count += usize::from(black_box(&sentence).is_ok());
        start = end + 1;
    }
    count
}

fn by_nmea0183(bytes: &[u8]) -> usize {
    let mut count = 0;
    for sentence in nmea0183::Parser::new().parse_from_bytes(black_box(bytes)) {
        count += usize::from(black_box(&sentence).is_ok());
    }
    count
}
