//! Guidance and the route, between the protocols that carry them.

use navwire::Protocol;
use navwire::model::geodesy::great_circle;
use navwire::model::{Epoch, Guidance};
use navwire_testkit::assert_near;

use crate::{Mode, epochs, flight};

const WITH_ROUTE: [Mode; 4] = [
    Mode::Usual(Protocol::Nmea),
    Mode::Usual(Protocol::Northstar),
    Mode::NorthstarExtended,
    Mode::Ch4312Display,
];

fn pairs(modes: &[Mode]) -> impl Iterator<Item = (Mode, Mode)> {
    modes.iter().flat_map(move |&source| modes.iter().map(move |&target| (source, target)))
}

fn guidance(epoch: &Epoch) -> &Guidance {
    epoch.guidance.as_ref().expect("guidance")
}

#[test]
fn crosstrack_error_keeps_its_side_and_size() {
    let mut sent = flight(600, 1)[100..106].to_vec();
    for (epoch, right_m) in sent.iter_mut().zip([-20_000.0, -900.0, -60.0, 60.0, 900.0, 20_000.0]) {
        epoch.guidance.as_mut().unwrap().crosstrack_m = Some(right_m);
    }
    for (source, target) in pairs(&[&WITH_ROUTE[..], &[Mode::Usual(Protocol::Ch4312)]].concat()) {
        println!("{source:?} to {target:?}");
        let read = epochs(&target.transcode(&source.bytes(&sent)));
        assert_eq!(read.len(), sent.len());
        for (sent, read) in sent.iter().zip(&read) {
            // Northstar's step of 1/128 mile is the coarsest.
            assert_near(guidance(read).crosstrack_m, guidance(sent).crosstrack_m.unwrap(), 14.5);
        }
    }
}

#[test]
fn right_of_track_is_steer_left_on_the_wire() {
    let mut sent = flight(600, 1)[100..101].to_vec();
    sent[0].guidance.as_mut().unwrap().crosstrack_m = Some(1852.0);
    for source in WITH_ROUTE {
        let text = String::from_utf8(Mode::Usual(Protocol::Nmea).transcode(&source.bytes(&sent))).unwrap();
        assert!(text.contains("$GPXTE,A,A,1.000,L,N"), "{source:?}: {text}");
    }
}

#[test]
fn the_way_to_the_waypoint_survives() {
    let sent = &flight(600, 2)[250..260];
    for (source, target) in pairs(&[&WITH_ROUTE[..], &[Mode::Usual(Protocol::Mgl)]].concat()) {
        println!("{source:?} to {target:?}");
        let read = epochs(&target.transcode(&source.bytes(sent)));
        assert_eq!(read.len(), sent.len());
        for (sent, read) in sent.iter().map(guidance).zip(read.iter().map(guidance)) {
            // RMB's tenth of a mile is the coarsest.
            assert_near(read.distance_m, sent.distance_m.unwrap(), 185.2);
            assert_near(read.bearing_true_deg, sent.bearing_true_deg.unwrap(), 0.1);
        }
    }
}

#[test]
fn the_route_arrives_whole_and_once() {
    let sent = flight(40, 3);
    for (source, target) in pairs(&WITH_ROUTE) {
        let read = epochs(&target.transcode(&source.bytes(&sent)));
        let routes: Vec<_> =
            read.iter().map(|epoch| &epoch.route).filter(|route| !route.is_empty()).collect();
        assert_eq!(routes.len(), 1, "{source:?} to {target:?}");
        assert_eq!(routes[0].len(), sent[0].route.len(), "{source:?} to {target:?}");
        let has_kinds = ![source, target].contains(&Mode::Usual(Protocol::Nmea));
        for (sent, read) in sent[0].route.iter().zip(routes[0]) {
            assert_eq!(read.name, sent.name, "{source:?} to {target:?}");
            assert!(great_circle(sent.position().unwrap(), read.position().unwrap()).0 < 24.0);
            assert!(!has_kinds || read.kind == sent.kind, "{source:?} to {target:?}: {read:?}");
        }
    }
}
