//! Every message as literal bytes beside literal values. The frames are model-written from the manual's tables.
//!
//! A comment gives the word numbers, the field, the manual's type and the number on the wire.

mod control_input;
mod navigation_input;
mod receiver;
mod solution;

use navwire_jupiter::frame::{Catalog, Codec, DecodeError, Id};
use navwire_jupiter::{Command, Header, Jupiter, JupiterInput, Message};
use navwire_testkit::contracts::lossless;
use navwire_testkit::{Value, hex, literal};

use crate::frame;

pub(crate) struct Case {
    pub(crate) name: &'static str,
    pub(crate) frame: Vec<u8>,
    fields: Value,
}

impl Case {
    fn new(name: &'static str, rows: &[&str], fields: Value) -> Self {
        Self { name, frame: hex(&rows.concat()), fields }
    }

    pub(crate) fn id(&self) -> u16 {
        u16::from_le_bytes([self.frame[2], self.frame[3]])
    }

    pub(crate) fn data(&self) -> &[u8] {
        &self.frame[10..self.frame.len() - 2]
    }
}

/// A list whose items between the first and the last are alike.
fn list(len: usize, first: Value, between: Value, last: Value) -> Value {
    [vec![first], vec![between; len - 2], vec![last]].concat().into()
}

pub(crate) fn outputs() -> Vec<Case> {
    solution::CASES.iter().chain(&receiver::CASES).map(|case| case()).collect()
}

pub(crate) fn inputs() -> Vec<Case> {
    navigation_input::CASES.iter().chain(&control_input::CASES).map(|case| case()).collect()
}

#[test]
fn output_bytes_and_values_agree_in_both_directions() {
    for Case { name, frame, fields } in outputs() {
        assert_eq!(literal(&Jupiter, &frame, name, fields).header, Header::default(), "{name}");
    }
}

#[test]
fn input_bytes_and_values_agree_in_both_directions() {
    for Case { name, frame, fields } in inputs() {
        assert_eq!(literal(&JupiterInput, &frame, name, fields).header, Header::default(), "{name}");
    }
}

#[test]
fn every_id_of_table_3_4_has_a_typed_message_and_a_case() {
    fn check<M: Catalog>(ids: &[u16], cases: &[Case]) {
        for &id in ids {
            let info = M::MESSAGES.iter().find(|info| info.id == Some(Id::Number(id)));
            let name = info.unwrap_or_else(|| panic!("{id} has no typed message")).name;
            assert!(cases.iter().any(|case| (case.id(), case.name) == (id, name)), "{id} has no case");
        }
        assert_eq!(M::MESSAGES.iter().filter(|info| info.id.is_some()).count(), ids.len());
    }

    let output: [u16; 18] = [
        1000, 1002, 1003, 1005, 1007, 1009, 1011, 1012, 1100, 1108, 1110, 1117, 1130, 1135, 1136, 1160, 1180,
        1190,
    ];
    let input: [u16; 21] = [
        1200, 1210, 1211, 1212, 1213, 1214, 1216, 1217, 1219, 1220, 1221, 1300, 1303, 1310, 1317, 1330, 1331,
        1350, 1351, 1360, 1380,
    ];
    check::<Message>(&output, &outputs());
    check::<Command>(&input, &inputs());
}

#[test]
fn reserved_bits_and_unknown_codes_are_kept() {
    for fill in [0x00, 0x5A, 0xA5, 0xFF] {
        let filled = |case: &Case| frame(case.id(), 0x10C0, &vec![fill; case.data().len()]);
        for case in outputs() {
            assert!(lossless(&Jupiter, &filled(&case)).is_some(), "{}", case.name);
        }
        for case in inputs() {
            assert!(lossless(&JupiterInput, &filled(&case)).is_some(), "{}", case.name);
        }
    }
}

#[test]
fn a_word_too_many_or_too_few_is_an_error() {
    fn check(codec: &impl Codec, case: &Case) {
        let data = case.data();
        for data in [&[data, &[0, 0]].concat(), &data[2..]].into_iter().filter(|data| !data.is_empty()) {
            let error = codec.decode(&frame(case.id(), 0, data)).err();
            assert_eq!(error, Some(DecodeError::Length), "{}", case.name);
        }
    }

    outputs().iter().for_each(|case| check(&Jupiter, case));
    inputs().iter().filter(|case| case.name != "rtcm_data").for_each(|case| check(&JupiterInput, case));
}
