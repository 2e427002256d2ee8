//! The header, requests, framing, and what cannot be encoded.

use navwire_jupiter::commands::{
    FlashReprogram, Restart, RtcmData, SelectDatum, SetFrequencyTable, UserAltitude,
};
use navwire_jupiter::frame::units::{DecibelHertz, Degrees, Metres};
use navwire_jupiter::frame::{Blob, Catalog, Codec, DecodeError, EncodeError, Event, Reason, frames};
use navwire_jupiter::messages::{
    ChannelMeasurements, ChannelSummary, DgpsStatus, GeodeticPosition, UserSettings,
};
use navwire_jupiter::request::{self, Trigger};
use navwire_jupiter::{Command, CommandPacket, Header, Jupiter, JupiterInput, Message, Packet};
use navwire_testkit::contracts::{deframing, encodes_or_refuses, lossless};
use navwire_testkit::{decode, encode, hex, json, literal, to_json};

use crate::frame;
use crate::literal::outputs;

#[test]
fn each_header_flag_has_its_place() {
    // Word 4 is DCL0 QRAN 00XX XXXX.
    for (bytes, header) in [
        ("FF81 E803 0000 0000 197A", json!({})),
        ("FF81 E803 0000 2500 F479", json!({ "identifier": 37 })),
        ("FF81 E803 0000 8000 9979", json!({ "reserved": 2 })),
        ("FF81 E803 0000 0001 1979", json!({ "nak": true })),
        ("FF81 E803 0000 0002 1978", json!({ "ack": true })),
        ("FF81 E803 0000 0004 1976", json!({ "request": true })),
        ("FF81 E803 0000 0008 1972", json!({ "query": true })),
        ("FF81 E803 0000 0010 196A", json!({ "reserved_high": true })),
        ("FF81 E803 0000 0020 195A", json!({ "log": true })),
        ("FF81 E803 0000 0040 193A", json!({ "connect": true })),
        ("FF81 E803 0000 0080 19FA", json!({ "disconnect": true })),
    ] {
        let (bytes, fields) = (hex(bytes), json!({ "id": 1000 }));
        assert_eq!(to_json(&literal(&Jupiter, &bytes, "header_only", fields.clone()).header), header);
        assert_eq!(to_json(&literal(&JupiterInput, &bytes, "header_only", fields).header), header);
    }
}

#[test]
fn requests_have_literal_bytes() {
    for (packet, bytes) in [
        (request::query(1011), "FF81 F303 0000 0008 0E72"),
        (request::connect(1000), "FF81 E803 0000 0040 193A"),
        (request::disconnect(1108), "FF81 5404 0000 0080 ADF9"),
        (request::disconnect_all(), "FF81 FFFF 0000 0080 02FE"),
        (request::log(1003, Trigger::OnTime, 5), "FF81 EB03 0300 0060 131A  0000 0500 0000 FBFF"),
    ] {
        assert_eq!(encode(&JupiterInput, &packet), hex(bytes));
        assert_eq!(decode(&JupiterInput, &hex(bytes)), packet);
    }
}

#[test]
fn the_log_flag_makes_a_log_request_of_any_id() {
    let bytes = hex("FF81 E803 0300 0020 165A  0100 409C 3C00 8363");
    let fields = json!({ "id": 1000, "trigger": "on_update", "interval_s": 40000, "offset_s": 60 });
    literal(&Jupiter, &bytes, "log_request", fields.clone());
    let packet = literal(&JupiterInput, &bytes, "log_request", fields);
    assert_eq!(encode(&JupiterInput, &CommandPacket::new(packet.message)), bytes);
    assert_eq!(JupiterInput.decode(&frame(1211, 0x2000, &[1, 0, 2, 0])), Err(DecodeError::Length));
}

#[test]
fn unknown_ids_and_those_of_the_other_direction_keep_their_data() {
    let fields = |id: u16| json!({ "id": id, "data": "01020304" });
    literal(&Jupiter, &hex("FF81 E903 0200 0000 167A  0102 0304 FCF9"), "unknown", fields(1001));
    literal(&Jupiter, &frame(1211, 0, &[1, 2, 3, 4]), "unknown", fields(1211));
    literal(&JupiterInput, &frame(1000, 0, &[1, 2, 3, 4]), "unknown", fields(1000));
    assert!(lossless(&Jupiter, &frame(9, 0, &[7; 528])).is_some());
}

#[test]
fn checksums_of_zero_and_minus_32768_follow_plain_arithmetic() {
    for (bytes, datum) in [("0000 0000 0000", 0), ("0000 0080 0080", 32768)] {
        let bytes = hex(&format!("FF81 BB04 0200 0000 4479 {bytes}"));
        literal(&JupiterInput, &bytes, "select_datum", json!({ "sequence": 0, "datum": datum }));
    }
}

#[test]
fn damage_is_reported_and_a_frame_inside_it_is_found() {
    let good = frame(1180, 0, &[3, 0]);
    let flipped = |at: usize| {
        let mut bytes = good.clone();
        bytes[at] ^= 1;
        bytes
    };
    for (bad, reason) in [
        (b"$GP\xFF".to_vec(), Some(Reason::Noise)),
        (flipped(2), Some(Reason::Checksum)),
        (flipped(10), Some(Reason::Checksum)),
        (frame(9, 0, &[0; 530]), Some(Reason::TooLong)),
        (frame(1000, 0, &[0; 98])[..20].to_vec(), None),
    ] {
        let input = [&bad[..], &good].concat();
        let events: Vec<_> = frames(Jupiter, &input).collect();
        let [Event::Gap(gap), Event::Frame(found)] = &events[..] else { panic!("{events:?}") };
        assert_eq!((gap.len as usize, found.bytes), (bad.len(), &good[..]));
        assert!(reason.is_none_or(|reason| reason == gap.reason), "{gap:?}");
        deframing(&Jupiter, &input, &[3, 11]);
    }
    deframing(&Jupiter, &outputs().into_iter().flat_map(|case| case.frame).collect::<Vec<_>>(), &[7, 600]);
    assert_eq!(Jupiter.decode(&good[..9]), Err(DecodeError::NotAFrame));
}

#[test]
fn values_that_are_not_available_are_none() {
    let mut data = [0; 98];
    data[14..16].copy_from_slice(&[0xFE, 0xFF]);
    let Message::GeodeticPosition(position) = decode(&Jupiter, &frame(1000, 0, &data)).message else {
        panic!()
    };
    assert_eq!((position.polar, position.heading_uncertainty), (false, None));

    for (id, len, pointer) in [
        (1002, 90, "/channel_summary/channels/0/prn"),
        (1003, 90, "/visible_satellites/satellites/11/prn"),
        (1005, 38, "/dgps_status/corrections/5/prn"),
        (1135, 8, "/eeprom_update/prn"),
    ] {
        let message = to_json(&decode(&Jupiter, &frame(id, 0, &vec![0; len])).message);
        assert_eq!(message.pointer(pointer), Some(&json!(null)), "{id}");
    }
    let altitude = decode(&JupiterInput, &frame(1219, 0, &[0; 12])).message;
    assert!(matches!(altitude, Command::UserAltitude(UserAltitude { deviation: None, .. })));
}

/// The field that stops a default message from being encoded after this change.
fn unfit<M: Default + Into<Message>>(change: impl FnOnce(&mut M)) -> &'static str {
    let mut message = M::default();
    change(&mut message);
    match Jupiter.encode(&Packet::new(message), &mut [0; 540]) {
        Err(EncodeError::Field(name)) => name,
        other => panic!("{other:?}"),
    }
}

#[test]
fn an_output_value_that_does_not_fit_names_its_field() {
    for raw in [0x7FFF, 0x8000] {
        let field = unfit(|m: &mut GeodeticPosition| m.heading_uncertainty = Some(Degrees::new(raw)));
        assert_eq!(field, "heading_uncertainty");
    }
    assert_eq!(unfit(|m: &mut GeodeticPosition| m.solution.reserved = 512), "reserved");
    assert_eq!(unfit(|m: &mut ChannelSummary| m.channels[3].prn = Some(0)), "prn");
    assert_eq!(unfit(|m: &mut DgpsStatus| m.corrections[0].prn = Some(64)), "prn");
    assert_eq!(unfit(|m: &mut UserSettings| m.cn0_threshold = DecibelHertz::new(128)), "cn0_threshold");
    for raw in [1 << 47, -(1 << 47) - 1] {
        let field = unfit(|m: &mut ChannelMeasurements| m.channels[11].pseudorange = Metres::new(raw));
        assert_eq!(field, "pseudorange");
    }
}

#[test]
fn an_input_value_that_does_not_fit_names_its_field() {
    let mut table = SetFrequencyTable::default();
    table.table.entries.truncate(255);
    let with = |header| CommandPacket { header, message: SelectDatum::default().into() };
    for (packet, field) in [
        (CommandPacket::new(table), "entries"),
        (CommandPacket::new(RtcmData { sequence: 0, data: Blob::new(&[0x40; 3]).unwrap() }), "data"),
        (
            CommandPacket::new(UserAltitude { deviation: Some(Metres::new(0)), ..Default::default() }),
            "deviation",
        ),
        (with(Header { identifier: 64, ..Header::default() }), "identifier"),
        (with(Header { log: true, ..Header::default() }), "log"),
    ] {
        assert_eq!(JupiterInput.encode(&packet, &mut [0; 540]), Err(EncodeError::Field(field)));
    }
}

#[test]
fn rtcm_data_has_at_most_32_words() {
    assert!(lossless(&JupiterInput, &frame(1351, 0, &[0x40; 66])).is_some());
    assert_eq!(JupiterInput.decode(&frame(1351, 0, &[0x40; 68])), Err(DecodeError::Length));
}

#[test]
fn every_default_message_encodes_but_not_into_a_short_buffer() {
    for info in Message::MESSAGES {
        let packet = Packet::new(Message::with_defaults(info.name).unwrap());
        assert!(encodes_or_refuses(&Jupiter, &packet).is_some(), "{}", info.name);
    }
    for info in Command::MESSAGES {
        let packet = CommandPacket::new(Command::with_defaults(info.name).unwrap());
        assert!(encodes_or_refuses(&JupiterInput, &packet).is_some(), "{}", info.name);
    }
}

#[test]
fn erasing_and_reprogramming_are_destructive() {
    for (command, destructive) in [
        (Command::from(Restart::default()), false),
        (Restart { invalidate_ram: true, ..Default::default() }.into(), true),
        (Restart { invalidate_eeprom: true, ..Default::default() }.into(), true),
        (Restart { invalidate_rtc: true, ..Default::default() }.into(), true),
        (Restart { cold_start: true, ..Default::default() }.into(), true),
        (UserAltitude::default().into(), false),
        (UserAltitude { clear_eeprom: true, ..Default::default() }.into(), true),
        (FlashReprogram::default().into(), true),
        (request::query(1011).message, false),
    ] {
        assert_eq!(command.is_destructive(), destructive, "{command:?}");
    }
}
