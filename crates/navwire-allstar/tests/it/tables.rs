//! Runs the literal cases of the binary messages, and checks that none is missing.

use std::collections::BTreeSet;

use navwire_allstar::frame::{Catalog, Id, MessageSet};
use navwire_allstar::{Allstar, AllstarInput, Command, Message};
use navwire_testkit::{Value, contracts, hex, literal, serde_json};

use crate::{inputs, reports, solutions};

/// An id, a name and a table. Its columns are the manual's byte number, the bytes, and their values as JSON.
pub(crate) type Case = (u16, &'static str, &'static str);

fn read(table: &str) -> (Vec<u8>, Value) {
    let (mut frame, mut fields) = (Vec::new(), String::new());
    for row in table.trim().lines() {
        let [number, bytes, values] = row.split('|').map(str::trim).collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        assert!(number.is_empty() || number.parse() == Ok(frame.len() + 1), "{row}");
        frame.extend(hex(bytes));
        fields += values;
    }
    (frame, serde_json::from_str(&format!("{{{}}}", fields.trim_end_matches(','))).expect(table))
}

fn outputs() -> impl Iterator<Item = &'static Case> {
    solutions::CASES.iter().chain(reports::CASES)
}

#[test]
fn literal_inputs() {
    for &(id, name, table) in inputs::CASES {
        let (frame, fields) = read(table);
        let packet = literal(&AllstarInput, &frame, name, fields);
        assert_eq!((packet.message.id(), packet.header.flag), (id, false));
        contracts::lossless(&AllstarInput, &frame).unwrap();
    }
}

#[test]
fn literal_outputs() {
    for &(id, name, table) in outputs() {
        let (frame, fields) = read(table);
        let packet = literal(&Allstar, &frame, name, fields);
        assert_eq!((packet.message.id(), packet.header.flag), (id, false));
        contracts::lossless(&Allstar, &frame).unwrap();
    }
}

fn covers<'a, M: Catalog>(manual: &[u16], cases: impl Iterator<Item = &'a Case>) {
    let of_manual = M::MESSAGES.iter().filter(|info| !crate::superstar::CASES.contains(&info.name));
    let typed: BTreeSet<_> = of_manual.filter_map(|info| Some((info.id?, info.name))).collect();
    assert_eq!(typed, cases.map(|&(id, name, _)| (Id::Number(id), name)).collect());
    let ids: BTreeSet<_> = typed.iter().map(|&(id, _)| id).collect();
    assert_eq!(ids, manual.iter().copied().map(Id::Number).collect());
}

#[test]
fn every_id_has_a_type_and_a_case() {
    let input: [u16; 35] = [
        6, 20, 21, 22, 23, 33, 43, 45, 47, 48, 49, 50, 51, 63, 64, 65, 77, 78, 79, 80, 81, 82, 83, 84, 85,
        86, 88, 90, 91, 95, 99, 103, 105, 110, 112,
    ];
    let output: [u16; 20] = [6, 7, 20, 21, 22, 23, 33, 43, 45, 47, 48, 49, 50, 51, 63, 78, 83, 85, 125, 126];
    covers::<Command>(&input, inputs::CASES.iter());
    covers::<Message>(&output, outputs());
}

/// The frames that differ from a case in the flag or in one bit of the data, but for the bytes that it `keeps`.
fn one_bit_off(table: &str, keeps: std::ops::Range<usize>) -> Vec<Vec<u8>> {
    let frame = read(table).0;
    let data = &frame[4..frame.len() - 2];
    let flipped = (0..8 * data.len()).filter(|bit| !keeps.contains(&(bit / 8))).map(|bit| {
        let mut data = data.to_vec();
        data[bit / 8] ^= 1 << (bit % 8);
        crate::frame(frame[1], &data)
    });
    flipped.chain([crate::frame(frame[1] ^ 0x80, data)]).collect()
}

#[test]
fn every_bit_is_kept_reserved_or_not() {
    // The password of input 80 and the count of output 23 decide the layout.
    for &(id, name, table) in inputs::CASES {
        for frame in one_bit_off(table, if id == 80 { 0..8 } else { 0..0 }) {
            contracts::lossless(&AllstarInput, &frame).expect(name);
        }
    }
    for &(id, name, table) in outputs() {
        for frame in one_bit_off(table, if id == 23 { 2..3 } else { 0..0 }) {
            contracts::lossless(&Allstar, &frame).expect(name);
        }
    }
}
