//! Markers, codes, undefined bits and values that do not fit.

use navwire_northstar::frame::{Catalog, Codec, DecodeError, EncodeError, Event, Reason, frames};
use navwire_northstar::messages::{Annunciator, Identifier, Leg};
use navwire_northstar::{Message, Northstar};
use navwire_testkit::{Value, contracts, json, to_json};

use crate::literal::{TYPES, data};
use crate::{Random, frame, packet, patched};

/// The fields of a patched frame, which must also encode to the same bytes.
fn fields(id: u8, patches: &[(usize, &str)]) -> Value {
    let packet = contracts::lossless(&Northstar, &frame(id, &patched(data(id), patches))).unwrap();
    to_json(&packet)["message"][packet.message.name()].take()
}

#[test]
fn not_available_is_none_and_the_ignored_bytes_are_kept() {
    for (id, byte, marker, path) in [
        (1, 1, "7f", "/position"),
        (1, 8, "7f", "/variation_deg"),
        (1, 10, "7f", "/ground_speed_kt"),
        (1, 12, "7f", "/track_true_deg"),
        (1, 14, "7f", "/time"),
        (1, 17, "7f", "/zone_offset"),
        (1, 18, "7f", "/estimated_error_nm"),
        (2, 1, "7f", "/position"),
        (2, 8, "7f", "/variation_deg"),
        (2, 10, "7f", "/distance_nm"),
        (2, 12, "7f", "/bearing_true_deg"),
        (2, 14, "7f", "/time_en_route"),
        (2, 17, "7f", "/crosstrack_nm"),
        (2, 18, "1f", "/track/waypoint_number"),
        (2, 19, "7f", "/track/identifier"),
        (2, 24, "7f", "/waypoint_type"),
        (3, 2, "7f", "/identifier"),
        (3, 7, "7f", "/waypoint_type"),
        (3, 8, "7f", "/position"),
        (3, 15, "7f", "/variation_deg"),
        (4, 3, "fe", "/master/time_of_arrival_us"),
        (4, 8, "fe", "/secondaries/0/time_difference_us"),
        (4, 28, "fe", "/secondaries/4/time_difference_us"),
        (5, 1, "7f", "/crosstrack_nm"),
        (5, 1, "7f", "/corrected_crosstrack_nm"),
        (5, 3, "7f", "/distance_nm"),
        (5, 6, "7f", "/desired_track_true_deg"),
        (5, 8, "7f", "/pressure_altitude_ft"),
        (5, 10, "7f 7f", "/cdi_span_nm"),
        (5, 12, "7f 7f", "/indicators"),
        (18, 1, "7f 7f", "/altitude_m"),
        (18, 3, "7f", "/mode"),
        (18, 4, "7f 7f", "/hdop"),
        (18, 6, "7f 7f", "/vdop"),
        (18, 8, "7f 7f 7f 7f", "/satellites/0/satellite"),
        (18, 8, "01", "/satellites/0/satellite/prn"),
        (18, 56, "7f 7f", "/geometric_integrity_limit_nm"),
        (18, 58, "7f 7f", "/residual_integrity_limit_nm"),
        (18, 60, "7f 7f", "/hfom_nm"),
    ] {
        assert_eq!(fields(id, &[(byte, marker)]).pointer(path), Some(&Value::Null), "{id} {path}");
    }
}

#[test]
fn codes_and_edges() {
    for (id, byte, bytes, path, expected) in [
        (1, 18, "80", "/estimated_error_nm", json!(0)),
        (1, 18, "00", "/estimated_error_nm", json!(8)),
        (1, 18, "20", "/estimated_error_nm", json!(10)),
        (2, 18, "1e", "/track/leg", json!("route")),
        (2, 18, "40", "/track/leg", json!("from_to")),
        (2, 18, "7f", "/track/leg", json!("none")),
        (2, 24, "00", "/waypoint_type", json!("intersection")),
        (2, 24, "01", "/waypoint_type", json!("ndb")),
        (2, 24, "04", "/waypoint_type", json!("user")),
        (2, 24, "05", "/waypoint_type", json!("approach")),
        (2, 24, "09", "/waypoint_type", json!(9)),
        (2, 25, "7f", "/parallel_offset_nm", json!(127)),
        (5, 10, "7f 00", "/cdi_span_nm", json!(7.9375)),
        (5, 12, "04", "/indicators/nav_flag", json!(true)),
        (5, 12, "01", "/indicators/to_flag", json!(true)),
        (5, 13, "0c", "/indicators/parallel_track", json!("on")),
        (18, 1, "7f 00", "/altitude_m", json!(32512)),
        (18, 3, "00", "/mode", json!("not_navigating")),
        (18, 3, "01", "/mode", json!(1)),
    ] {
        navwire_testkit::assert_close(fields(id, &[(byte, bytes)]).pointer(path).unwrap(), &expected, path);
    }
}

#[test]
fn undefined_bits_are_kept_and_change_no_value() {
    let platform = fields(1, &[(1, "2a d5 ad  ff 47 d1 99"), (14, "ee c5 c9")]);
    assert_eq!(platform["position"]["latitude_deg"], 42.3575);
    assert_eq!(platform["position"]["longitude_deg"], -71.2875);
    assert_eq!(["hours", "minutes", "seconds"].map(|key| platform["time"][key].clone()), [14, 5, 9]);
    assert_eq!(fields(3, &[(1, "f1")])["number"], 17);
    assert_eq!(fields(4, &[(6, "90")])["master"]["status"]["not_acquired"], false);
    assert_eq!(fields(18, &[(8, "c1")])["satellites"][0]["satellite"]["prn"], 32);
}

#[test]
fn minus_zero_is_kept() {
    fields(1, &[(1, "80 00 00  80 00 00 00")]);
    fields(4, &[(3, "80 00 00")]);
}

#[test]
fn any_byte_in_any_place_is_lossless_or_a_malformed_position() {
    let mut random = Random(5);
    for (id, len) in TYPES {
        for _ in 0..500 {
            let mut data = patched(data(id), &[]);
            random.bytes(4).into_iter().for_each(|byte| data[random.below(len)] = byte);
            let frame = frame(id, &data);
            match contracts::lossless(&Northstar, &frame) {
                Some(packet) => assert!(contracts::encodes_or_refuses(&Northstar, &packet).is_some()),
                None => assert_eq!(Northstar.decode(&frame), Err(DecodeError::Field("position"))),
            }
        }
    }
}

#[test]
fn sixty_minutes_or_a_hundred_hundredths_are_malformed() {
    for patch in [(2, "3c"), (3, "64"), (6, "3c"), (7, "64")] {
        let frame = frame(1, &patched(data(1), &[patch]));
        assert_eq!(Northstar.decode(&frame), Err(DecodeError::Field("position")));
    }
}

#[test]
fn an_unknown_type_is_noise() {
    for id in [0, 6, 15, 19, 0xFE] {
        let frame = frame(id, &[1; 18]);
        let events: Vec<_> = frames(Northstar, &frame).collect();
        assert!(matches!(events[..], [Event::Gap(gap)] if (gap.len, gap.reason) == (23, Reason::Noise)));
        assert!(Northstar.decode(&frame).is_err());
    }
    assert_eq!(Northstar.decode(&[0xFF; 4]), Err(DecodeError::NotAFrame));
    assert_eq!(Northstar.decode(&frame(1, &[0; 17])), Err(DecodeError::Length));
}

#[test]
fn a_value_that_does_not_fit_names_its_field() {
    macro_rules! refused {
        ($id:literal, $variant:ident, $field:literal, |$message:ident| $change:expr) => {
            let mut packet = packet($id, &[]);
            let Message::$variant($message) = &mut packet.message else { panic!() };
            $change;
            assert_eq!(Northstar.encode(&packet, &mut [0; 66]), Err(EncodeError::Field($field)));
        };
    }
    refused!(1, Platform, "latitude", |m| m.position.as_mut().unwrap().latitude.raw.magnitude = 128 * 6000);
    refused!(1, Platform, "position", |m| m.position.as_mut().unwrap().latitude.raw.magnitude = 127 * 6000);
    refused!(1, Platform, "longitude", |m| m.position.as_mut().unwrap().longitude.raw.magnitude = 256 * 6000);
    refused!(1, Platform, "ground_speed", |m| m.ground_speed.as_mut().unwrap().raw = 0x7F00);
    refused!(1, Platform, "hours", |m| m.time.as_mut().unwrap().hours = 32);
    refused!(1, Platform, "estimated_error", |m| m.estimated_error.as_mut().unwrap().raw.value = 255);
    refused!(2, Destination, "crosstrack", |m| m.crosstrack.as_mut().unwrap().raw = 127);
    refused!(2, Destination, "waypoint_number", |m| m.track.waypoint_number = Some(31));
    refused!(2, Destination, "leg", |m| m.track.leg = Leg::Other(8));
    refused!(2, Destination, "identifier", |m| m.track.identifier = Identifier::new("\x7F"));
    refused!(2, Destination, "course_true", |m| m.track.course_true = m.bearing_true);
    refused!(3, RouteWaypoint, "number", |m| m.number = 32);
    refused!(4, Loran, "time_of_arrival", |m| m.master.time_of_arrival.as_mut().unwrap().raw.magnitude =
        1 << 23);
    refused!(5, Supplement, "distance", |m| m.distance.as_mut().unwrap().raw.value = 1 << 24);
    refused!(5, Supplement, "crosstrack_delta", |m| m.indicators.as_mut().unwrap().crosstrack_delta.raw = 8);
    refused!(5, Supplement, "approach", |m| m.indicators.as_mut().unwrap().approach = Annunciator::Other(4));
    refused!(18, GpsStatus, "prn", |m| m.satellites[0].satellite.as_mut().unwrap().prn = Some(64));
    refused!(18, GpsStatus, "elevation", |m| m.satellites[0].satellite.as_mut().unwrap().elevation.raw = -5);
    refused!(18, GpsStatus, "snr", |m| m.satellites[0].satellite.as_mut().unwrap().snr.raw = 640);
}
