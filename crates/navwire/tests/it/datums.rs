//! A receiver's datum holds for its binary output and its NMEA output alike.

use navwire::allstar::commands::{DatumAction, SetDatum};
use navwire::frame::units::{Metres, Ratio};
use navwire::jupiter::commands::{SelectDatum, UserDatum};
use navwire::model::Epoch;
use navwire::model::geodesy::great_circle;
use navwire::{Collector, Emitter, Packet, Protocol, allstar, frame, jupiter};
use navwire_testkit::{collect, emit, epoch, json};

use crate::{Mode, epochs};

const REPORTED: (f64, f64) = (48.85, 2.35);
/// By PROJ, for 100 m above that place in European 1950: the International ellipsoid, and `SHIFT_M`.
const WGS_84: (f64, f64) = (48.849_085_27, 2.348_714_475);
const SHIFT_M: [i16; 3] = [-87, -98, -121];
const JUPITER_EUROPEAN: u16 = 49;
const ALLSTAR_EUROPEAN: u8 = 15;

/// One solution at `REPORTED`, which a binary protocol says is in the datum `code`.
fn solution(protocol: Protocol, code: u16) -> Vec<Packet> {
    let solution = epoch(json!({
        "time": "2026-05-01T12:00:00Z", "fix": "3d", "lat_deg": REPORTED.0, "lon_deg": REPORTED.1,
        "alt_msl_m": 100, "geoid_separation_m": 0,
    }));
    let mut packets = emit(Emitter::new(protocol), &[solution]).items;
    // ALLSTAR's output 21 is always in WGS-84.
    packets.retain(|packet| packet.name() != "ecef_position");
    for packet in &mut packets {
        match packet {
            Packet::Jupiter(frame::Packet {
                message: jupiter::Message::GeodeticPosition(position), ..
            }) => {
                position.datum = code;
            }
            Packet::Allstar(frame::Packet {
                message: allstar::Message::GeodeticPosition(position), ..
            }) => {
                position.datum = code as u8;
            }
            _ => {}
        }
    }
    packets
}

fn sentences() -> Vec<Packet> {
    solution(Protocol::Nmea, 0)
}

fn jupiter_define(datum: u16) -> Vec<Packet> {
    let user = UserDatum {
        datum,
        semi_major_whole: Metres::new(6_378_388),
        inverse_flattening_whole: 297,
        shift: SHIFT_M.map(|metres| Metres::new(100 * i32::from(metres))),
        ..Default::default()
    };
    vec![Packet::JupiterCommand(frame::Packet::new(user))]
}

fn jupiter_select(datum: u16) -> Vec<Packet> {
    vec![Packet::JupiterCommand(frame::Packet::new(SelectDatum { datum, ..Default::default() }))]
}

fn allstar_set(action: DatumAction, datum: u8) -> Vec<Packet> {
    let mut command = SetDatum::default();
    (command.action, command.datum, command.shift) = (action, datum, SHIFT_M.map(Metres::new));
    (command.semi_major, command.inverse_flattening) = (Metres::new(6_378_388.0), Ratio::new(297.0));
    vec![Packet::AllstarCommand(frame::Packet::new(command))]
}

fn allstar_parameters(datum: u8) -> Vec<Packet> {
    let mut packet = navwire::Dialect::AllstarSentence.with_defaults("parameters").unwrap();
    if let Packet::AllstarSentence(frame::Packet { message: allstar::Sentence::Parameters(all), .. }) =
        &mut packet
    {
        all.datum = Some(datum);
    }
    vec![packet]
}

fn read(parts: &[Vec<Packet>]) -> Vec<Epoch> {
    collect::<Collector>(parts.concat()).items
}

#[track_caller]
fn assert_at(epochs: &[Epoch], places: &[(f64, f64)]) {
    assert_eq!(epochs.len(), places.len());
    for (epoch, &place) in epochs.iter().zip(places) {
        let (apart, _) = great_circle(epoch.position().expect("a position"), place);
        assert!(apart < 0.1 && epoch.unknown_datum.is_none(), "{apart} m from {place:?}");
    }
}

#[test]
fn a_reported_datum_holds_after_a_switch_to_nmea() {
    assert_at(&read(&[solution(Protocol::Jupiter, JUPITER_EUROPEAN), sentences()]), &[WGS_84; 2]);
    assert_at(&read(&[solution(Protocol::Allstar, ALLSTAR_EUROPEAN.into()), sentences()]), &[WGS_84; 2]);
    assert_at(&read(&[allstar_parameters(ALLSTAR_EUROPEAN), sentences()]), &[WGS_84]);
}

#[test]
fn a_selected_datum_holds_before_any_position_has_named_it() {
    assert_at(&read(&[jupiter_select(JUPITER_EUROPEAN), sentences()]), &[WGS_84]);
    assert_at(&read(&[allstar_set(DatumAction::Select, ALLSTAR_EUROPEAN), sentences()]), &[WGS_84]);
    let back = [solution(Protocol::Jupiter, JUPITER_EUROPEAN), jupiter_select(0), sentences()];
    assert_at(&read(&back), &[WGS_84, REPORTED]);
}

#[test]
fn a_users_datum_is_applied_once_it_is_defined() {
    assert_at(&read(&[jupiter_define(302), solution(Protocol::Jupiter, 302), sentences()]), &[WGS_84; 2]);
    assert_at(&read(&[jupiter_select(300), jupiter_define(300), sentences()]), &[WGS_84]);
    let allstar = [allstar_set(DatumAction::Define, 2), solution(Protocol::Allstar, 2), sentences()];
    assert_at(&read(&allstar), &[WGS_84; 2]);
    assert_at(&read(&[allstar_set(DatumAction::DefineAndSelect, 1), sentences()]), &[WGS_84]);
}

#[test]
fn defining_a_datum_does_not_change_the_one_in_use() {
    assert_at(&read(&[jupiter_define(300), sentences()]), &[REPORTED]);
    let parts = [allstar_parameters(ALLSTAR_EUROPEAN), allstar_set(DatumAction::Define, 1), sentences()];
    assert_at(&read(&parts), &[WGS_84]);
}

#[test]
fn an_unknown_datum_is_flagged_and_never_sent_on() {
    for (protocol, code) in [(Protocol::Jupiter, 301), (Protocol::Jupiter, 200), (Protocol::Allstar, 1)] {
        let kept = collect::<Collector>([solution(protocol, code), sentences()].concat());
        assert!(kept.noticed("datum whose parameters are unknown"));
        assert_eq!(kept.items.len(), 2);
        for epoch in &kept.items {
            let flag = epoch.unknown_datum.as_ref().unwrap();
            assert_eq!((epoch.position(), flag.code), (None, Some(code)));
            assert!((flag.reported_lat_deg.unwrap() - REPORTED.0).abs() < 1e-6);
        }
        for target in Mode::all() {
            let read = epochs(&target.bytes(&kept.items));
            assert!(!read.is_empty() && read.iter().all(|epoch| epoch.position().is_none()), "{target:?}");
        }
    }
}
