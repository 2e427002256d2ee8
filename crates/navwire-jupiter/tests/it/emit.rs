//! From epochs to messages.

use navwire_jupiter::frame::MessageSet;
use navwire_jupiter::messages::GeodeticPosition;
use navwire_jupiter::model::{Emit, Epoch, Fix};
use navwire_jupiter::{Emitter, Jupiter, Message, Packet};
use navwire_testkit::{Value, assert_near, encode, epoch, hex, json};

use crate::{emit, frame, round_trip};

/// An epoch with all that the messages can carry, and then these changes.
fn full(changes: Value) -> Epoch {
    let mut values = json!({
        "time": "2005-06-13T20:42:20.250Z", "fix": "3d", "augmentation": "differential",
        "lat_deg": -28.647889757,
        "lon_deg": -114.591559026, "alt_msl_m": 89.75, "geoid_separation_m": -34.4, "ground_speed_mps": 12.34,
        "track_true_deg": 286.4789, "climb_mps": -3.25, "variation_deg": -5.7296, "satellites_used": 8,
        "horizontal_error_m": 2.1, "vertical_error_m": 2.21, "hdop": 1.2, "vdop": 1.6,
        "satellites": [
            { "prn": 5, "azimuth_deg": 270, "elevation_deg": 60, "cn0_dbhz": 50, "used": true },
            { "prn": 18, "cn0_dbhz": 35, "used": false },
        ],
    });
    let fields = values.as_object_mut().unwrap();
    fields.extend(changes.as_object().unwrap().clone());
    fields.retain(|_, value| !value.is_null());
    epoch(values)
}

fn position(epoch: Epoch) -> (GeodeticPosition, Vec<&'static str>) {
    let kept = emit(&[epoch]);
    let position = kept.items.into_iter().find_map(|packet| match packet.message {
        Message::GeodeticPosition(position) => Some(position),
        _ => None,
    });
    (position.unwrap(), kept.notices)
}

#[test]
fn an_epoch_becomes_literal_bytes() {
    let start = "64000000 0100"; // set time 1 s, sequence 1
    let gps = "2F05 B9740200 80B2E60E"; // week 1327, 160 953.25 s
    let mark = [
        start,
        &"0000".repeat(5),
        "AD740200 0D00 00000000", // the next UTC second, 160 941, and 13 leap seconds
        "0200",                   // on UTC, no valid pulse
    ];
    let solution = [
        start,
        "0100 0000 1400 0800 0000", // valid, differential, GPS only, 8 used, not polar
        gps,
        "0D00 0600 D507 1400 2A00 1400 80B2E60E", // 2005-06-13 20:42:20.25
        "800F05FD 003E14F4",                      // -0.5 and -2 rad
        "9F150000 90F2",                          // height 55.35, separation -34.4
        "D2040000 8813 18FC BBFE",                // 12.34 m/s, 5 rad, -0.1 rad, -3.25 m/s
        "0000 D2000000 DD000000",                 // WGS-84, errors 2.1 and 2.21
        &"0000".repeat(11),
    ];
    let channels = [start, "0100", gps, "0F00 0500 3200", "0400 1200 2300", &"0000".repeat(30)];
    let visible = [
        start,
        "0000 C800 7800 A000 0000", // PDOP 2, HDOP 1.2, VDOP 1.6
        "0100 0500 A4C2 E828",      // one satellite: 5, -1.5708 rad, 1.0472 rad
        &"0000".repeat(33),
    ];
    let expected = [(1108, &mark[..]), (1000, &solution), (1002, &channels), (1003, &visible)];

    let kept = emit(&[full(json!({}))]);
    let frames: Vec<_> = kept.items.iter().map(|packet| encode(&Jupiter, packet)).collect();
    assert_eq!(frames, expected.map(|(id, rows)| frame(id, 0, &hex(&rows.concat()))));
    assert_eq!(kept.notices, [""; 0]);
}

#[test]
fn the_time_mark_comes_once_a_second_and_wraps_with_the_week() {
    let times = ["11T23:59:59.000", "11T23:59:59.500", "12T00:00:00.000"];
    let kept =
        emit(&times.map(|time| full(json!({ "time": format!("2005-06-{time}Z"), "leap_seconds": 14 }))));
    let ids: Vec<_> = kept.items.iter().map(|packet| packet.message.id()).collect();
    assert_eq!(ids, [1108, 1000, 1002, 1003, 1000, 1002, 1003, 1108, 1000, 1002, 1003]);
    let marks = [0, 7].map(|index| match &kept.items[index].message {
        Message::TimeMark(mark) => (mark.set_time.raw, mark.utc_time_of_week.raw, mark.gps_utc_offset.raw),
        other => panic!("{other:?}"),
    });
    assert_eq!(marks, [(100, 0, 14), (200, 1, 14)]);
}

#[test]
fn a_lost_fix_is_sent_as_one() {
    let lost = full(json!({ "fix": "none" }));
    let (position, _) = position(lost.clone());
    assert!(position.invalid.too_few_satellites && position.latitude.raw == 0);
    let again = &round_trip(std::slice::from_ref(&lost))[0];
    assert_eq!((again.fix, again.time, again.satellites.len()), (Some(Fix::None), lost.time, 2));
    assert_eq!(round_trip(&[Epoch::default()])[0], epoch(json!({ "fix": "none" })));
}

#[test]
fn each_kind_of_fix_comes_back() {
    for fix in ["2d", "3d"] {
        let sent = full(json!({ "fix": fix }));
        assert_eq!(round_trip(std::slice::from_ref(&sent))[0].fix, sent.fix);
    }
    let (coasting, notices) = position(full(json!({ "fix": "dead_reckoning" })));
    assert!(coasting.invalid.too_few_satellites && coasting.latitude.raw == 0);
    assert!(notices.iter().any(|notice| notice.starts_with("dead reckoning is sent as no fix")));
}

#[test]
fn what_is_replaced_gives_one_notice() {
    for (changes, words) in [
        (json!({ "time": null }), "date or time"),
        (json!({ "clock": "local" }), "date or time"),
        (json!({ "time": "1979-12-31T00:00:00Z" }), "date or time"),
        (json!({ "geoid_separation_m": null }), "geoid separation"),
        (json!({ "alt_msl_m": null }), "2D fix"),
        (json!({ "ground_speed_mps": null }), "speed or track"),
        (json!({ "track_true_deg": null }), "speed or track"),
        (json!({ "climb_mps": null }), "climb"),
        (json!({ "climb_mps": 400 }), "climb"),
        (json!({ "variation_deg": null }), "variation"),
        (json!({ "vertical_error_m": null }), "expected error"),
        (json!({ "satellites": [{ "prn": 70, "system": "glonass" }] }), "GPS satellites"),
    ] {
        let (_, notices) = position(full(changes.clone()));
        assert!(matches!(notices[..], [notice] if notice.contains(words)), "{changes}: {notices:?}");
    }
}

#[test]
fn the_sea_level_altitude_survives_without_a_height() {
    let mut unsettled = full(json!({}));
    unsettled.alt_hae_m = None;
    for sent in [unsettled, full(json!({ "geoid_separation_m": null }))] {
        assert_eq!(round_trip(&[sent])[0].alt_msl_m, Some(89.75));
    }
}

#[test]
fn a_time_without_a_date_comes_back_and_a_local_one_does_not() {
    for seconds in [0.0, 74_540.25, 86_400.5] {
        let sent = [full(json!({ "time": null, "time_of_day_s": seconds }))];
        assert_eq!(emit(&sent).items.len(), 3);
        let again = &round_trip(&sent)[0];
        assert_eq!((again.time, again.time_of_day_s), (None, Some(seconds)));
    }
    assert_eq!(round_trip(&[full(json!({ "clock": "local" }))])[0].time_of_day_s, None);
}

#[test]
fn satellites_in_the_solution_are_the_last_to_be_left_out() {
    let satellites: Vec<_> = (1..=15).map(|prn| json!({ "prn": prn, "used": prn > 12 })).collect();
    let again = &round_trip(&[full(json!({ "satellites": satellites }))])[0];
    let prns: Vec<_> = again.satellites.iter().map(|satellite| satellite.prn).collect();
    assert_eq!(prns, [1, 2, 3, 4, 5, 6, 7, 8, 9, 13, 14, 15]);
}

#[test]
fn a_track_keeps_to_the_resolution_in_every_hemisphere_and_over_a_leap_second() {
    let sent = [
        ("2016-12-31T23:59:59.750Z", 47.123456789, 179.999999999, 0.0),
        ("2016-12-31T23:59:60.500Z", -33.987654321, -180.0, 359.9),
        ("2017-01-01T00:00:00.000Z", 90.0, -0.000001, 180.0),
        ("2017-01-01T00:00:00.001Z", -90.0, 151.2, 90.05),
    ]
    .map(|(time, lat, lon, track)| {
        full(json!({ "time": time, "lat_deg": lat, "lon_deg": lon, "track_true_deg": track }))
    });
    let again = round_trip(&sent);
    assert_eq!(again.iter().map(|epoch| epoch.leap_seconds.unwrap()).collect::<Vec<_>>(), [17, 17, 18, 18]);
    for (again, sent) in again.iter().zip(&sent) {
        assert_eq!((again.time, again.ground_speed_mps), (sent.time, Some(12.34)));
        assert_near(again.lat_deg, sent.lat_deg.unwrap(), 3e-7);
        assert_near(again.lon_deg, sent.lon_deg.unwrap(), 3e-7);
        assert_near(again.track_true_deg, sent.track_true_deg.unwrap(), 0.03);
        assert_near(again.satellites[0].azimuth_deg, 270.0, 0.003);
    }
}

#[test]
fn the_sequence_number_stays_in_its_range() {
    let (mut emitter, epoch, mut sequences) = (Emitter::new(), Epoch::default(), Vec::new());
    for _ in 0..32_769 {
        emitter.emit(&epoch, &mut |packet: &mut Packet| {
            if let Message::GeodeticPosition(position) = &packet.message {
                sequences.push(position.sequence);
            }
        });
    }
    assert_eq!(sequences[32_766..], [32_767, 0, 1]);
}
