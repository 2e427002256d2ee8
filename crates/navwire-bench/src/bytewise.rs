//! One byte a call, as firmware gets them. Each protocol runs beside `nmea0183` on its sentences.

use std::hint::black_box;

use anyhow::{Result, ensure};
use navwire::frame::{Codec, Deframer};
use navwire::{Auto, Protocol, allstar, ch4312, jupiter, mgl, nmea, northstar};

use crate::inputs::{self, Input};
use crate::library::{common_sentences, decode};
use crate::race::{Rules, Table};

pub(crate) fn run(table: &Table) -> Result<()> {
    rows(table, "nmea", None, nmea::Nmea::new())?;
    rows(table, "nmea by Auto", None, Auto::new())?;
    rows(table, "mgl", Some(Protocol::Mgl), mgl::Mgl)?;
    rows(table, "jupiter", Some(Protocol::Jupiter), jupiter::Jupiter)?;
    rows(table, "allstar", Some(Protocol::Allstar), allstar::Allstar)?;
    rows(table, "northstar", Some(Protocol::Northstar), northstar::Northstar)?;
    rows(table, "ch4312", Some(Protocol::Ch4312), ch4312::Ch4312::default())
}

/// Without a `binary` protocol, both sides read the same sentences.
fn rows<C: Codec + Clone>(table: &Table, name: &str, binary: Option<Protocol>, codec: C) -> Result<()> {
    for (call, feed) in [("push_packet", push as fn(C, &[u8]) -> usize), ("feed_packet", feed)] {
        let work = format!("bytewise {name}, {call}");
        if !table.wants(&work) {
            continue;
        }
        let sentences = common_sentences()?;
        let frames = binary.map(|protocol| inputs::of(protocol, |_| true)).transpose()?;
        let input: &Input = frames.as_ref().unwrap_or(&sentences);
        let expected = decode(codec.clone(), &input.bytes);
        let ours = &mut || {
            let count = feed(codec.clone(), &input.bytes);
            ensure!(count == expected, "{work}: {count} packets, and {expected} from the whole slice");
            Ok(count)
        };
        let rules =
            if binary.is_some() { Rules::LIBRARY.with_peer_input(&sentences) } else { Rules::LIBRARY };
        table.race(&work, input, rules, ours, ("nmea0183", &mut || Ok(by_nmea0183(&sentences.bytes))))?;
    }
    Ok(())
}

#[inline(never)]
fn push<C: Codec>(codec: C, bytes: &[u8]) -> usize {
    let (mut deframer, mut count) = (Deframer::new(codec), 0);
    for &byte in black_box(bytes) {
        deframer.push_packet(byte, |packet| count += usize::from(black_box(packet).is_ok()));
    }
    count + finish(deframer)
}

#[inline(never)]
fn feed<C: Codec>(codec: C, bytes: &[u8]) -> usize {
    let (mut deframer, mut count) = (Deframer::new(codec), 0);
    for &byte in black_box(bytes) {
        let mut piece = &[byte][..];
        while let Some(packet) = &deframer.feed_packet(&mut piece) {
            count += usize::from(black_box(packet).is_ok());
        }
    }
    count + finish(deframer)
}

fn finish(mut deframer: Deframer<impl Codec>) -> usize {
    std::iter::from_fn(|| deframer.finish_packet()).flatten().count()
}

#[inline(never)]
fn by_nmea0183(bytes: &[u8]) -> usize {
    let (mut parser, mut count) = (nmea0183::Parser::new(), 0);
    for &byte in black_box(bytes) {
        if let Some(sentence) = &parser.parse_from_byte(byte) {
            count += usize::from(black_box(sentence).is_ok());
        }
    }
    count
}
