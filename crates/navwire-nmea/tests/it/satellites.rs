//! Satellites in each of the numberings that receivers use, and GSA that repeat.

use navwire_nmea::Emitter;
use navwire_nmea::model::Constellation::{self, *};
use navwire_nmea::model::Epoch;
use navwire_testkit::emit;

use crate::{collect, text};

fn gga(second: u8) -> String {
    format!("GNGGA,12000{second},4700.000,N,00800.000,E,1,,,800,M,,M,,")
}

fn gsv(talker: &str, prns: &[u16]) -> String {
    prns.iter()
        .fold(format!("{talker}GSV,1,1,{:02}", prns.len()), |body, prn| format!("{body},{prn:02},40,100,40"))
}

fn gsa(talker: &str, prns: &[u16], system: &str) -> String {
    let slots: Vec<_> = (0..12).map(|slot| prns.get(slot).map_or(String::new(), u16::to_string)).collect();
    format!("{talker}GSA,A,3,{},1.7,1.0,1.4{system}", slots.join(","))
}

fn used(epoch: &Epoch) -> Vec<(Constellation, u8)> {
    epoch
        .satellites
        .iter()
        .filter(|satellite| satellite.used == Some(true))
        .filter_map(|satellite| satellite.identity())
        .collect()
}

#[test]
fn every_number_gets_its_system_and_is_sent_as_its_talker_calls_for() {
    for (talker, prn, system, sent) in [
        ("GP", 5, Gps, "GP05"),
        ("GP", 46, Sbas, "GP46"),
        ("GP", 133, Sbas, "GP46"),
        ("GP", 70, Glonass, "GL70"),
        ("GL", 6, Glonass, "GL70"),
        ("GL", 40, Sbas, "GP40"),
        ("GA", 3, Galileo, "GA03"),
        ("GA", 103, Galileo, "GA03"),
        ("GN", 303, Galileo, "GA03"),
        ("BD", 40, Beidou, "GB40"),
        ("GB", 108, Beidou, "GB08"),
        ("GP", 208, Beidou, "GB08"),
        ("GN", 408, Beidou, "GB08"),
        ("PQ", 8, Beidou, "GB08"),
        ("GP", 194, Qzss, "GQ02"),
        ("QZ", 194, Qzss, "GQ02"),
        ("GI", 4, Navic, "GI04"),
    ] {
        let epochs = collect(&[gsv(talker, &[prn])]).items;
        assert_eq!(
            (epochs[0].satellites[0].system, epochs[0].satellites[0].prn),
            (Some(system), prn),
            "{talker} {prn}"
        );
        let line = text(&emit(Emitter::new(), &epochs).items[0]);
        assert_eq!([&line[1..3], &line[14..16]].concat(), sent, "{talker} {prn}: {line}");
    }
}

#[test]
fn gsa_and_gsv_may_number_a_satellite_differently() {
    let bodies = [
        gga(0),
        gsa("GN", &[208, 211], ",4"),
        gsa("GN", &[70], ",2"),
        gsv("BD", &[8, 9, 11]),
        gsv("GL", &[6, 8]),
        gsv("GP", &[8]),
    ];
    assert_eq!(used(&collect(&bodies).items[0]), [(Beidou, 8), (Beidou, 11), (Glonass, 6)]);
}

#[test]
fn a_gsa_that_names_no_system_is_of_the_one_that_has_its_satellites_in_view() {
    let bodies = [
        gga(0),
        gsa("GN", &[1, 2, 3], ""),
        gsa("GN", &[2, 7], ""),
        gsv("GP", &[1, 2, 3, 7]),
        gsv("GA", &[2, 7, 9]),
    ];
    let epoch = collect(&bodies).items.remove(0);
    assert_eq!(
        (used(&epoch), epoch.satellites_used),
        (vec![(Gps, 1), (Gps, 2), (Gps, 3), (Galileo, 2), (Galileo, 7)], Some(5))
    );
}

#[test]
fn gsa_that_repeat_by_talker_system_or_band_make_no_ghost_wherever_a_recording_starts() {
    let sky = [gsv("GP", &[1, 2, 3, 4]), gsv("GL", &[65, 66])];
    let by_talker = vec![gsa("GP", &[1, 2, 3], ""), gsa("GN", &[1, 2, 3], ""), gsa("GN", &[65], "")];
    let by_band = vec![
        gsa("GN", &[1, 2, 3], ",1"),
        gsa("GN", &[1, 2, 3], ",1"),
        gsa("GN", &[1], ",1"),
        gsa("GN", &[65], ",2"),
        gsa("GN", &[65], ",2"),
    ];
    for lists in [by_talker, by_band] {
        let cycle = |second| {
            [&[gga(second)], &lists[..], &sky, &[format!("GNZDA,12000{second},01,05,2026,,")]].concat()
        };
        let bodies: Vec<_> = (0..6).flat_map(cycle).collect();
        for start in 0..cycle(0).len() {
            let epochs = collect(&bodies[start..]).items;
            assert_eq!(epochs.len(), if start == 0 { 6 } else { 5 }, "from {start}");
            for epoch in &epochs[1..] {
                assert_eq!(
                    used(epoch).into_iter().collect::<std::collections::BTreeSet<_>>(),
                    [(Gps, 1), (Gps, 2), (Gps, 3), (Glonass, 1)].into(),
                    "from {start}"
                );
                assert!(epoch.position().is_some() && epoch.satellites_used == Some(4));
            }
        }
    }
}
