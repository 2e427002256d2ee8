//! Which epoch a sentence belongs to.

use navwire_nmea::Collector;
use navwire_nmea::model::{Collect, Epoch};
use navwire_testkit::Kept;

use crate::{collect, packet, prns};

/// A sentence of cycle `n`, in which every value tells its cycle.
fn sentence(kind: &str, n: u16) -> String {
    let (time, place) = (format!("12000{n}"), format!("480{n}.000,N,01131.000,E"));
    match kind {
        "GGA" => format!("GPGGA,{time},{place},1,08,,50{n},M,47,M,,"),
        "RMC" => format!("GPRMC,{time},A,{place},,,230394,{n},E"),
        "GLL" => format!("GPGLL,{place},{time},A"),
        "GLL1.5" => format!("GPGLL,{place}"),
        "ZDA" => format!("GPZDA,{time},23,03,1994,,"),
        "VTG" => format!("GPVTG,{n},T,,M,{n},N,,K"),
        "HDT" => format!("HEHDT,{n},T"),
        "GST" => format!("GPGST,{time},,,,,3,4,{n}"),
        "XTE" => format!("GPXTE,A,A,{n},L,N"),
        "GSA" => format!("GNGSA,A,3,01,,,,,,,,,,,,{n},1,1,1"),
        "GSA'" => format!("GNGSA,A,3,7{n},,,,,,,,,,,,{n},1,1,2"),
        "GSV1" => format!("GPGSV,2,1,02,01,{n},100,40"),
        "GSV2" => format!("GPGSV,2,2,02,1{n},{n},200,41"),
        "GSV'" => format!("GLGSV,1,1,01,7{n},{n},300,42"),
        _ => panic!("{kind}"),
    }
}

fn cycles(kinds: &[&str], count: u16) -> Vec<String> {
    (1..=count).flat_map(|n| kinds.iter().map(move |kind| sentence(kind, n))).collect()
}

fn sorted(mut epochs: Vec<Epoch>) -> Vec<Epoch> {
    epochs.iter_mut().for_each(|epoch| epoch.satellites.sort_by_key(|satellite| satellite.prn));
    epochs
}

/// Every order of `kinds`, with the parts of a GSV group in theirs, gives what single cycles give.
fn check_every_order(kinds: &[&str]) {
    fn permute(kinds: &mut [&str], from: usize, check: &mut impl FnMut(&[&str])) {
        if from == kinds.len() {
            check(kinds);
        }
        for other in from..kinds.len() {
            kinds.swap(from, other);
            permute(kinds, from + 1, check);
            kinds.swap(from, other);
        }
    }
    let alone = |n| collect(&kinds.iter().map(|kind| sentence(kind, n)).collect::<Vec<_>>()).items;
    let expected = sorted((1..=3).flat_map(alone).collect());
    assert_eq!(expected.len(), 3);
    permute(&mut kinds.to_vec(), 0, &mut |order| {
        let place = |wanted| order.iter().position(|&kind| kind == wanted);
        if place("GSV1") <= place("GSV2") {
            let kept = collect(&cycles(order, 3));
            assert!(sorted(kept.items) == expected && kept.notices.is_empty(), "{order:?}");
        }
    });
}

#[test]
fn every_order_of_the_usual_sentences() {
    check_every_order(&["GGA", "RMC", "GSA", "GSV1", "GSV2", "VTG", "ZDA"]);
}

#[test]
fn every_order_with_several_systems() {
    check_every_order(&["GGA", "GLL", "GSA", "GSA'", "GSV1", "GSV2", "GSV'"]);
}

#[test]
fn every_order_with_heading_errors_and_guidance() {
    check_every_order(&["RMC", "HDT", "GST", "XTE", "VTG", "ZDA"]);
}

#[test]
fn every_order_with_a_position_that_has_no_time() {
    check_every_order(&["GLL1.5", "GGA", "VTG", "GSA", "HDT"]);
    check_every_order(&["GLL1.5", "VTG", "XTE"]);
}

fn tracks(bodies: &[String]) -> Vec<Option<f64>> {
    collect(bodies).items.iter().map(|epoch| epoch.track_true_deg).collect()
}

#[test]
fn a_lost_position_does_not_make_later_epochs_stale() {
    for kinds in [&["GGA", "VTG", "GSA"][..], &["GGA", "GSV1", "GSV2", "VTG", "GST"]] {
        let mut bodies = cycles(kinds, 5);
        bodies.remove(kinds.len());
        let whole = collect(&cycles(kinds, 5)).items;
        assert_eq!(collect(&bodies).items, [&whole[..1], &whole[2..]].concat());
    }
}

#[test]
fn an_outage_does_not_make_later_epochs_stale() {
    for lost in [1..=4, 2..=5] {
        let mut bodies = cycles(&["GGA", "GSA"], 8);
        bodies.retain(|body| !lost.clone().any(|n| *body == sentence("GGA", n)));
        let epochs = collect(&bodies).items;
        assert!(epochs.iter().any(|epoch| epoch.time_of_day_s.is_none()));
        for epoch in epochs.iter().filter(|epoch| epoch.time_of_day_s.is_some()) {
            assert_eq!(epoch.pdop, epoch.time_of_day_s.map(|time| time - 43_200.0));
        }
    }
}

#[test]
fn a_recording_that_starts_within_a_cycle_falls_into_step() {
    for kinds in [["GGA", "GSV1", "GSV2", "GSV'"], ["GGA", "GSA", "VTG", "GST"]] {
        let bodies = cycles(&kinds, 5);
        assert_eq!(collect(&bodies[2..]).items[1..], collect(&bodies).items[2..]);
    }
}

#[test]
fn fast_sentences_split_no_epoch() {
    for fast in ["VTG", "HDT", "XTE"] {
        let kinds = ["GGA", fast, fast, fast, "GSA", fast, "RMC", fast, fast, fast, "GSV'"];
        assert_eq!(
            collect(&cycles(&kinds, 4)).items,
            collect(&cycles(&["GGA", fast, "GSA", "RMC", "GSV'"], 4)).items
        );
    }
    let kinds = ["HDT", "GGA", "HDT", "HDT", "GSA", "HDT"];
    assert_eq!(collect(&cycles(&kinds, 4)).items, collect(&cycles(&["GGA", "HDT", "GSA"], 4)).items);
}

#[test]
fn sentences_go_on_when_positions_stop() {
    let mut bodies = vec![sentence("GGA", 1)];
    bodies.extend((1..=200).map(|n| format!("GPVTG,{n},T,,M,5,N,,K")));
    let tracks = tracks(&bodies);
    assert_eq!((tracks[0], tracks[tracks.len() - 1], tracks.len()), (Some(1.0), Some(200.0), 100));
}

#[test]
fn a_late_error_estimate_is_left_out() {
    let bodies = [("GGA", 1), ("GGA", 2), ("GST", 1), ("VTG", 2), ("GGA", 3), ("GST", 2), ("VTG", 3)];
    let bodies = bodies.map(|(kind, n)| sentence(kind, n));
    assert_eq!(tracks(&bodies), [None, Some(2.0), Some(3.0)]);
    assert!(collect(&bodies).items.iter().all(|epoch| epoch.vertical_error_m.is_none()));
}

#[test]
fn a_pause_shows_where_a_cycle_starts() {
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    for cycle in [&[("GGA", 1)][..], &[("VTG", 2), ("GGA", 2), ("VTG", 3), ("GGA", 3)]] {
        cycle.iter().for_each(|&(kind, n)| collector.push(&packet(&sentence(kind, n)), &mut kept));
        collector.flush(&mut kept);
        collector.flush(&mut kept);
    }
    assert!(kept.items.iter().map(|epoch| epoch.track_true_deg).eq([None, Some(2.0), Some(3.0)]));
}

/// The satellites of each epoch, where 0 stands for the next position and any other number for that part of three.
fn skies(stream: &[u16]) -> (Vec<Vec<u16>>, bool) {
    let mut n = 0;
    let mut body = |part: u16| {
        n += u16::from(part == 0);
        if part == 0 { sentence("GGA", n) } else { format!("GPGSV,3,{part},03,0{part},10,100,40") }
    };
    let kept = collect(&stream.iter().map(|&part| body(part)).collect::<Vec<_>>());
    (kept.items.iter().map(prns).collect(), kept.noticed("GSV group"))
}

#[test]
fn no_part_of_a_group_is_used_twice() {
    let (all, none) = (|| vec![1, 2, 3], Vec::new);
    assert_eq!(skies(&[0, 1, 2, 3, 0, 0]), (vec![all(), none(), none()], false));
    assert_eq!(skies(&[0, 1, 2, 3, 0, 1, 3, 0, 2, 3]), (vec![all(), vec![1, 3], vec![2, 3]], false));
    assert_eq!(skies(&[0, 2, 1, 3, 0, 2, 1, 3, 0]), (vec![vec![2, 1, 3], vec![2, 1, 3], none()], false));
}

#[test]
fn a_group_that_is_spread_over_epochs_is_joined() {
    let (all, none) = (|| vec![1, 2, 3], Vec::new);
    assert_eq!(skies(&[0, 1, 0, 2, 0, 3, 0]), (vec![none(), none(), all(), none()], false));
    assert_eq!(skies(&[0, 1, 2, 0, 3, 1, 0, 2, 3]), (vec![none(), all(), all()], false));
}

#[test]
fn a_receiver_that_cuts_groups_short_loses_only_the_first() {
    assert_eq!(skies(&[0, 1, 2, 0, 1, 2, 0, 1, 2, 0]), (vec![vec![], vec![1, 2], vec![1, 2], vec![]], true));
}
