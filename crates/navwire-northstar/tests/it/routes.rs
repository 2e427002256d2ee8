//! A route is given whole or not at all.

use navwire_northstar::messages::RouteWaypoint;
use navwire_northstar::model::{Collect, Epoch};
use navwire_northstar::{AssemblyError, Collector, Packet, RouteAssembler};
use navwire_testkit::{Kept, assert_close, json, to_json};

use crate::{collect, packet};

/// Waypoints named `A0`, `A1` and so on.
fn route(letter: char, len: u8) -> Vec<Packet> {
    let point = |number: u8| {
        let first = number | if number + 1 == len { 0x20 } else { 0 };
        packet(3, &[(1, &format!("{first:02x} {:02x} {:02x} 20", letter as u8, b'0' + number))])
    };
    (0..len).map(point).collect()
}

/// One waypoint a round.
fn rounds(points: &[Packet]) -> Vec<Packet> {
    points.iter().flat_map(|point| [packet(1, &[]), point.clone()]).collect()
}

fn names(kept: &Kept<Epoch>) -> Vec<String> {
    let routes = kept.items.iter().map(|epoch| &epoch.route).filter(|route| !route.is_empty());
    routes.map(|route| route.iter().map(|point| point.name.as_deref().unwrap()).collect()).collect()
}

#[test]
fn the_assembler_takes_numbers_from_zero_in_order() {
    let mut assembler = RouteAssembler::new();
    let mut push = |number, last| {
        let result = assembler.push(&RouteWaypoint { number, last, ..Default::default() });
        (result.map(|route| route.map(<[_]>::len)), assembler.abandoned(), assembler.is_open())
    };
    let (open, lost) = ((Ok(None), false, true), (Err(AssemblyError::LostPart), false, false));
    assert_eq!(push(0, true), (Ok(Some(1)), false, false));
    assert_eq!([push(1, false), push(2, true)], [lost, lost]);
    assert_eq!([push(0, false), push(2, false), push(1, true)], [open, lost, lost]);
    assert_eq!([push(0, false), push(0, false)], [open, (Ok(None), true, true)]);
    (1..30).for_each(|number| assert_eq!(push(number, false), open));
    assert_eq!(push(30, true), (Ok(Some(31)), false, false));
    (0..31).for_each(|number| assert_eq!(push(number, false), open));
    assert_eq!(push(31, true), (Err(AssemblyError::TooLong), false, false));
}

#[test]
fn a_route_is_in_the_epoch_that_completes_it_and_is_not_repeated() {
    let kept = collect(rounds(&[route('A', 2), route('A', 2), route('B', 1)].concat()));
    assert_eq!(kept.items.iter().map(|epoch| epoch.route.len()).collect::<Vec<_>>(), [0, 2, 0, 0, 1]);
    let expected = json!([{"name": "B0", "lat_deg": -34.825, "lon_deg": -58.535, "kind": "vor"}]);
    assert_close(&to_json(&kept.items[4])["route"], &expected, "");
    assert!(kept.notices.is_empty());
}

#[test]
fn routes_without_other_frames_are_all_given() {
    assert_eq!(names(&collect([route('A', 2), route('B', 3)].concat())), ["A0A1", "B0B1B2"]);
}

#[test]
fn any_loss_gives_a_notice_and_no_route() {
    for present in 1..31 {
        let points = route('A', 5).into_iter().enumerate().filter(|(index, _)| present >> index & 1 == 1);
        let points: Vec<_> = points.map(|(_, point)| point).collect();
        let kept = collect(rounds(&points));
        assert!(names(&kept).is_empty() && kept.noticed("route"), "{present:05b}");
        let kept = collect(rounds(&[points, route('B', 2)].concat()));
        assert!(names(&kept) == ["B0B1"] && kept.noticed("lacked a waypoint"), "{present:05b}");
    }
}

#[test]
fn an_unfinished_route_gives_a_notice_at_the_end_and_outlives_a_pause() {
    let (mut collector, mut kept, packets) = (Collector::new(), Kept::default(), rounds(&route('A', 3)));
    packets[..4].iter().for_each(|packet| collector.push(packet, &mut kept));
    assert!(kept.notices.is_empty());
    collector.flush(&mut kept);
    assert!(kept.notices.is_empty());
    collector.clone().finish(&mut kept);
    assert!(kept.noticed("stopped within a route") && names(&kept).is_empty());
    packets[4..].iter().for_each(|packet| collector.push(packet, &mut kept));
    collector.flush(&mut kept);
    assert_eq!(names(&kept), ["A0A1A2"]);
}

#[test]
fn parts_of_two_routes_are_not_joined() {
    // The waypoints before the break, the rounds without one, the damaged bytes, and whether a new start fits in there.
    for (before, idle, skipped, fits) in [
        (1, 1, 9, true),
        (1, 0, 21, true),
        (2, 0, 200, true),
        (2, 300, 0, true),
        (3, 0, u32::MAX, true),
        (1, 1, 0, false),
        (1, 0, 9, false),
        (2, 0, 30, false),
    ] {
        let (mut collector, mut kept) = (Collector::new(), Kept::default());
        rounds(&route('A', 4)[..before]).iter().for_each(|packet| collector.push(packet, &mut kept));
        (0..idle).for_each(|_| collector.push(&packet(1, &[]), &mut kept));
        collector.skip(skipped);
        rounds(&route('B', 4)[before..]).iter().for_each(|packet| collector.push(packet, &mut kept));
        collector.flush(&mut kept);
        assert_eq!(
            (names(&kept).is_empty(), kept.noticed("lacked")),
            (fits, fits),
            "{before} {idle} {skipped}"
        );
    }
}
