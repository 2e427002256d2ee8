//! Whole flight plans, through the emitter and the collector.

use navwire_ch4312::Channel::{Output0, Output1};
use navwire_ch4312::arinc429::Format;
use navwire_ch4312::model::{Epoch, Route, Waypoint};
use navwire_testkit::{Kept, Value, assert_near, epoch, json};

use crate::assemble::{text, with_checksum};
use crate::{codec, collect, emit, read, wire, word};

/// 29 waypoints, 5 beacons and 3 airports, like the manual's example, in all four hemispheres.
fn plan() -> Route {
    let point = |index: usize| {
        let (name, kind) = match index {
            7 => ("LONG.NAME 12".into(), "user"),
            0..29 => (format!("WPT{index}"), ["user", "intersection", "vor"][index % 3]),
            29..34 => (format!("B{index}"), ["vor", "ndb"][index % 2]),
            _ => (format!("UU{index}"), "airport"),
        };
        let (lat, lon) = (4.7123 * index as f64 - 85.0, (97.3456 * index as f64) % 360.0 - 179.0);
        let mut point = json!({"name": name, "kind": kind, "lat_deg": lat, "lon_deg": lon});
        point["off_route"] = (index >= 29).then_some(true).into();
        if index == 12 {
            (point["arc_radius_m"], point["arc_clockwise"]) = (18_520.into(), false.into());
            (point["arc_course_deg"], point["arc_turn_deg"]) = (225.into(), 90.into());
        }
        point
    };
    epoch(json!({"route": (0..37).map(point).collect::<Value>()})).route
}

/// That many epochs on the way to point 3, of which the first has the route.
fn flight(route: &[Waypoint], epochs: usize) -> Vec<Epoch> {
    let values = json!({"lat_deg": 1, "lon_deg": 2, "guidance": {"waypoint_number": 3, "distance_m": 1852}});
    let mut flight = vec![epoch(values); epochs];
    flight[0].route = route.iter().cloned().collect();
    flight
}

/// Each route, with the number of the epoch that carries it.
fn routes(kept: &Kept<Epoch>) -> Vec<(usize, &[Waypoint])> {
    kept.items
        .iter()
        .map(|epoch| &epoch.route[..])
        .enumerate()
        .filter(|(_, route)| !route.is_empty())
        .collect()
}

#[track_caller]
fn assert_same(got: &[Waypoint], sent: &[Waypoint]) {
    assert_eq!(got.len(), sent.len());
    for (got, sent) in got.iter().zip(sent) {
        // Half a step of 180 / 2^20 degrees.
        assert_near(got.lat_deg, sent.lat_deg.unwrap(), 8.6e-5);
        assert_near(got.lon_deg, sent.lon_deg.unwrap(), 8.6e-5);
        let mut got = got.clone();
        (got.lat_deg, got.lon_deg) = (sent.lat_deg, sent.lon_deg);
        assert_eq!(&got, sent);
    }
}

#[test]
fn the_manuals_example_survives() {
    let sent = emit(Output1, &flight(&plan(), 80));
    let kept = collect(Output1, &sent.items);
    assert!(sent.notices.is_empty() && kept.notices.is_empty() && kept.items.len() == 80);
    let [(36, route)] = routes(&kept)[..] else { panic!() };
    assert_same(route, &plan());
    let guidance = kept.items[40].guidance.as_ref().unwrap();
    assert_eq!((guidance.origin.as_deref(), guidance.waypoint_number), (Some("WPT1"), Some(3)));
    assert_eq!(guidance.waypoint.as_ref(), Some(&route[2]));

    let labels: Vec<_> = sent.items[19..27].iter().map(|&word| word as u8).collect();
    assert_eq!(labels, [0o074, 0o075, 0o303, 0o304, 0o305, 0o306, 0o307, 0o113]);
    let headers: Vec<_> = sent.items.iter().filter(|&&word| word as u8 == 0o074).copied().collect();
    assert_eq!(headers[36..38], [word(0o074, 1 << 12 | 37, 3), word(0o074, 37, 3)]);
}

#[test]
fn one_corrupted_word_costs_only_its_sentence() {
    let sent = emit(Output1, &flight(&plan(), 37)).items;
    let whole = routes(&collect(Output1, &sent))[0].1.to_vec();
    let (mut sentence, mut corrupted) = (0, 0);
    for at in 0..sent.len() {
        let label = sent[at] as u8;
        let covered = matches!(label, 0o301..=0o307 | 0o330..=0o332 | 0o113);
        if !covered && !matches!(label, 0o074 | 0o075) {
            continue;
        }
        let mut expected = whole.clone();
        if covered {
            expected.remove(sentence);
        }
        // One flip, which parity catches, and two, which it does not.
        for flips in [1 << (at % 32), 1 << (8 + at % 21) | 1 << 31] {
            let mut words = sent.clone();
            words[at] ^= flips;
            let kept = collect(Output1, &words);
            assert_eq!(routes(&kept), [(36, &expected[..])], "word {at}, label {label:o}, {flips:x}");
            assert_eq!(kept.noticed("sentences are missing"), covered);
            assert_eq!(kept.items.iter().filter_map(Epoch::position).count(), 37);
        }
        sentence += usize::from(label == 0o113);
        corrupted += 1;
    }
    assert_eq!((sentence, corrupted), (37, 301));
}

#[test]
fn the_next_round_makes_up_for_a_refused_sentence() {
    let mut words = emit(Output1, &flight(&plan(), 80)).items;
    words[4 * 27 + 24] ^= 1 << 20;
    let kept = collect(Output1, &words);
    let [(41, route)] = routes(&kept)[..] else { panic!() };
    assert_same(route, &plan());
    assert_eq!(kept.notices, ["a damaged flight plan sentence was left out"]);
}

#[test]
fn a_capture_may_start_anywhere_in_the_plan() {
    let bytes = wire(Format::default(), &emit(Output1, &flight(&plan(), 80)).items);
    for start in [1, 90, 1001, 3502] {
        let kept = read(codec(Output1), &bytes[start..]);
        let [(_, route)] = routes(&kept)[..] else { panic!("{start}") };
        assert_same(route, &plan());
    }
}

#[test]
fn a_changed_plan_is_given_once() {
    let plan = plan();
    let moved = [&plan[..2], &plan[10..12]].concat();
    let parts = [(&plan[..1], 3), (&plan[..5], 5), (&plan[..4], 8), (&moved, 8), (&plan[20..26], 6)];
    let epochs: Vec<_> = parts.iter().flat_map(|&(route, epochs)| flight(route, epochs)).collect();
    let kept = collect(Output1, &emit(Output1, &epochs).items);
    assert_eq!(routes(&kept).len(), parts.len());
    routes(&kept).iter().zip(parts).for_each(|(got, sent)| assert_same(got.1, sent.0));
}

#[test]
fn a_route_in_every_epoch_is_still_sent_to_its_end() {
    let epochs = vec![flight(&plan(), 1).remove(0); 37];
    assert_eq!(emit(Output1, &epochs).items, emit(Output1, &flight(&plan(), 37)).items);
}

#[test]
fn output_0_sends_the_ends_of_the_active_leg() {
    let words = emit(Output0, &flight(&plan(), 37)).items;
    let labels: Vec<_> = words.iter().map(|&word| word as u8).collect();
    assert_eq!(labels.len(), 37 * 7 + 15);
    assert_eq!(labels[14..22], [0o074, 0o075, 0o303, 0o304, 0o305, 0o306, 0o307, 0o113]);
    assert_eq!(labels[29..36], [0o075, 0o303, 0o304, 0o305, 0o306, 0o307, 0o113]);
    let guidance = collect(Output0, &words).items[2].guidance.clone().unwrap();
    assert_eq!(guidance.origin.as_deref(), Some("WPT1"));
    assert_same(guidance.waypoint.as_slice(), &plan()[2..3]);
}

#[test]
fn names_are_fitted_to_the_alphabet_and_the_channel() {
    let route = json!([{"name": "le-Bourgét nord"}]);
    let epochs = [epoch(json!({"route": route, "guidance": {"waypoint_number": 1}}))];
    for (channel, name) in [(Output1, "LE.BOURG.T N"), (Output0, "LE.BOU")] {
        let sent = emit(channel, &epochs);
        assert!(sent.noticed("a name is cut"));
        assert_eq!(collect(channel, &sent.items).items[0].route[0].name.as_deref(), Some(name));
    }
}

#[test]
fn the_active_leg_is_found_by_name_or_sent_as_zero() {
    let leg = |guidance: Value| {
        let mut epoch = epoch(json!({"guidance": guidance}));
        epoch.route = plan();
        let sent = emit(Output1, &[epoch]);
        (sent.items[20], sent.noticed("active leg"))
    };
    assert_eq!(leg(json!({"waypoint": {"name": "WPT19"}})), (word(0o075, 0x9_0122, 0), false));
    assert_eq!(leg(json!({"waypoint": {"name": "OTHER"}})), (word(0o075, 2, 0), true));
    assert_eq!(leg(json!({"waypoint_number": 100})), (word(0o075, 2, 0), true));
}

#[test]
fn the_active_leg_goes_stale_when_sentences_stop() {
    let mut words = emit(Output1, &flight(&plan(), 37)).items;
    words.extend(emit(Output1, &flight(&[], 130)).items);
    let kept = collect(Output1, &words);
    let number = |at: usize| kept.items[at].guidance.as_ref().unwrap().waypoint_number;
    assert_eq!((number(164), number(165)), (Some(3), None));
}

#[test]
fn points_in_another_datum_have_no_position() {
    let sk42 = word(0o132, 0b11 << 6, 0);
    let sentence = with_checksum(&[(0o303, 0x185), (0o304, text(b"ABC")), (0o306, 5), (0o307, 6)]);
    let kept = collect(Output0, &[&[sk42], &sentence[..]].concat());
    assert_eq!(
        (kept.items[0].route[0].name.as_deref(), kept.items[0].route[0].position()),
        (Some("ABC"), None)
    );
    assert!(kept.noticed("not set to WGS-84"));
}
