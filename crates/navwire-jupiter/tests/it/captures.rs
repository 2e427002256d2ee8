//! The recording of a real unit.

use std::collections::BTreeMap;

use navwire_jupiter::frame::{Event, MessageSet, frames};
use navwire_jupiter::model::Fix;
use navwire_jupiter::{Jupiter, JupiterNmea, Message};
use navwire_testkit::contracts::{deframing, lossless, possible};
use navwire_testkit::{Value, assert_near, json, serde_json, shared};

use crate::{collect, emit, read, round_trip};

const TU30: &str = "captures/jupiter/tu30.log";

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn frames_and_positions_are_as_expected_and_encode_to_the_same_bytes() {
    let expected: Value = serde_json::from_slice(&shared("captures/expected.json")).unwrap();
    let (bytes, expected) = (shared(TU30), &expected["jupiter/tu30.log"]);
    let (mut ids, mut skipped, mut offsets) = (BTreeMap::<String, u32>::new(), 0, Vec::new());
    for event in frames(Jupiter, &bytes) {
        match event {
            Event::Frame(frame) => {
                let id = lossless(&Jupiter, frame.bytes).unwrap().message.id();
                *ids.entry(id.to_string()).or_default() += 1;
                offsets.extend((id == 1000).then_some(frame.offset));
            }
            Event::Gap(gap) => skipped += gap.len,
        }
    }
    assert_eq!((&json!(ids), &json!(skipped)), (&expected["ids"], &expected["skipped_bytes"]));
    deframing(&Jupiter, &bytes, &[13, 300, 64]);

    let epochs = collect(read(&bytes)).items;
    for position in expected["positions"].as_array().unwrap() {
        let epoch = &epochs[offsets.binary_search(&position["offset"].as_u64().unwrap()).unwrap()];
        let number = |key| position[key].as_f64().unwrap();
        assert_near(epoch.lat_deg, number("lat_deg"), 1e-9);
        assert_near(epoch.lon_deg, number("lon_deg"), 1e-9);
        assert_near(epoch.alt_hae_m, number("alt_hae_m"), 1e-9);
        assert_near(epoch.alt_msl_m, number("alt_msl_m"), 1e-9);
    }
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_21_epochs_are_one_second_apart() {
    let kept = collect(read(&shared(TU30)));
    let times: Vec<_> = kept.items.iter().map(|epoch| epoch.time.unwrap().to_string()).collect();
    assert_eq!(times, (20..=40).map(|second| format!("2005-06-13T20:42:{second}.000Z")).collect::<Vec<_>>());
    for epoch in &kept.items {
        possible(epoch);
        assert_eq!((epoch.fix, epoch.leap_seconds), (Some(Fix::ThreeD), Some(13)));
        let used = epoch.satellites.iter().filter(|satellite| satellite.used == Some(true)).count();
        assert_eq!(epoch.satellites_used, Some(used as u8));
    }
    assert_eq!(kept.notices, [""; 0]);
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn the_emitter_repeats_the_epochs_and_time_marks_of_the_unit() {
    let messages = read(&shared(TU30));
    let epochs = collect(messages.clone()).items;
    assert!(round_trip(&epochs) == epochs);

    let mark = |message| match message {
        Message::TimeMark(mark) => Some((mark.utc_time_of_week, mark.gps_utc_offset)),
        _ => None,
    };
    let ours = emit(&epochs).items.into_iter().filter_map(|packet| mark(packet.message));
    assert!(ours.eq(messages.into_iter().filter_map(mark)));
}

#[test]
#[ignore = "needs NAVWIRE_SHARED"]
fn binary_data_gives_no_sentence() {
    assert!(frames(JupiterNmea::default(), &shared(TU30)).all(|event| matches!(event, Event::Gap(_))));
}
