//! From messages to epochs.

use navwire_jupiter::commands::UserDatum;
use navwire_jupiter::frame::units::{
    DecibelHertz, Metres, MetresPerSecond, Nanoseconds, Radians, Ratio, Seconds,
};
use navwire_jupiter::messages::{
    Channel, ChannelStatus, ChannelSummary, GeodeticPosition, VisibleSatellite, VisibleSatellites,
};
use navwire_jupiter::model::{Collect, Epoch, Fix};
use navwire_jupiter::{Collector, Jupiter, Message, Packet};
use navwire_testkit::contracts::possible;
use navwire_testkit::{Kept, assert_close, assert_near, encode, json, to_json};

use crate::literal::outputs;
use crate::{collect, frame, read};

/// The solution made this many seconds after power-on.
fn position(second: u16) -> GeodeticPosition {
    GeodeticPosition {
        set_time: Seconds::new(u32::from(second) * 100),
        measurement_sequence: second as i16,
        measurements_used: 8,
        gps_week: 1327,
        gps_time: Seconds::new(160_953),
        day: 13,
        month: 6,
        year: 2005,
        hour: 20,
        minute: 42,
        second: 19,
        utc_fraction: Nanoseconds::new(999_999_999),
        latitude: Radians::new(-50_000_000),
        longitude: Radians::new(-200_000_000),
        height: Metres::new(5535),
        geoid_separation: Metres::new(-3440),
        ground_speed: MetresPerSecond::new(1234),
        course_true: Radians::new(5000),
        variation: Radians::new(-1000),
        climb: MetresPerSecond::new(-325),
        horizontal_error: Metres::new(210),
        vertical_error: Metres::new(221),
        ..Default::default()
    }
}

/// Each channel is a PRN, its status bits and its signal.
fn channels(second: u16, list: &[(u16, u8, u16)]) -> Message {
    let GeodeticPosition { set_time, measurement_sequence, .. } = position(second);
    let mut summary = ChannelSummary { set_time, measurement_sequence, ..Default::default() };
    for (channel, &(prn, bits, cn0)) in summary.channels.iter_mut().zip(list) {
        let status = ChannelStatus { used: bits & 1 != 0, valid: bits & 4 != 0, ..Default::default() };
        *channel = Channel { status, prn: Some(prn), cn0: DecibelHertz::new(cn0) };
    }
    summary.into()
}

/// Each slot is a PRN, its azimuth and its elevation.
fn visible(second: u16, count: u16, list: &[(u16, i16, i16)]) -> Message {
    let mut visible = VisibleSatellites { set_time: position(second).set_time, count, ..Default::default() };
    for (slot, &(prn, azimuth, elevation)) in visible.satellites.iter_mut().zip(list) {
        *slot = VisibleSatellite {
            prn: Some(prn),
            azimuth: Radians::new(azimuth),
            elevation: Radians::new(elevation),
        };
    }
    visible.into()
}

fn changed(change: impl FnOnce(&mut GeodeticPosition)) -> Epoch {
    let mut position = position(0);
    change(&mut position);
    let [epoch] = collect([position.into()]).items.try_into().unwrap();
    possible(&epoch);
    epoch
}

#[test]
fn a_solution_becomes_literal_values() {
    let epoch =
        changed(|position| (position.solution.differential, position.solution.propagated) = (true, true));
    let expected = json!({
        "time": "2005-06-13T20:42:20.000Z", "time_of_day_s": 74540, "leap_seconds": 13, "fix": "3d",
        "augmentation": "differential", "extrapolated": true, "lat_deg": -28.647889757,
        "lon_deg": -114.591559026, "alt_msl_m": 89.75, "alt_hae_m": 55.35, "geoid_separation_m": -34.4,
        "ground_speed_mps": 12.34, "track_true_deg": 286.478897565, "climb_mps": -3.25,
        "variation_deg": -5.729577951, "satellites_used": 8, "horizontal_error_m": 2.1,
        "vertical_error_m": 2.21,
    });
    assert_close(&to_json(&epoch), &expected, "");
}

#[test]
fn each_validity_bit_takes_the_fix_away_and_reserved_ones_do_not() {
    let good = encode(&Jupiter, &Packet::new(position(0)));
    for bit in 0..16 {
        let mut data = good[10..108].to_vec();
        data[8 + bit / 8] = 1 << (bit % 8);
        let epoch = &collect(read(&frame(1000, 0, &data))).items[0];
        if bit < 8 {
            let expected = json!({
                "time": "2005-06-13T20:42:20.000Z", "time_of_day_s": 74540, "leap_seconds": 13, "fix": "none",
            });
            assert_close(&to_json(epoch), &expected, "");
        } else {
            assert_eq!(epoch.fix, Some(Fix::ThreeD));
        }
    }
}

#[test]
fn a_held_altitude_is_a_2d_fix_with_nothing_vertical() {
    let epoch = changed(|position| position.solution.altitude_used = true);
    assert_eq!((epoch.fix, epoch.position().is_some()), (Some(Fix::TwoD), true));
    assert_eq!([epoch.alt_hae_m, epoch.alt_msl_m, epoch.climb_mps, epoch.vertical_error_m], [None; 4]);
}

#[test]
fn dead_reckoning_is_told_from_a_fix() {
    assert_eq!(
        changed(|position| position.solution.dr_stored_calibration = true).fix,
        Some(Fix::DeadReckoning)
    );
    for (used, fix) in [(2, Fix::DeadReckoning), (4, Fix::ThreeD)] {
        let epoch =
            changed(|position| (position.solution.dr_with_gps, position.measurements_used) = (true, used));
        assert_eq!(epoch.fix, Some(fix));
    }
}

#[test]
fn a_polar_solution_has_no_position_or_track() {
    let kept = collect([GeodeticPosition { polar: true, ..position(0) }.into()]);
    assert_eq!([kept.items[0].lat_deg, kept.items[0].lon_deg, kept.items[0].track_true_deg], [None; 3]);
    assert!(kept.noticed("pole"));
}

#[test]
fn limits_are_kept_and_impossible_values_left_out() {
    assert_near(changed(|position| position.course_true.raw = 6284).track_true_deg, 0.0467, 1e-4);
    assert_eq!(changed(|position| position.course_true.raw = 7000).track_true_deg, None);
    assert_eq!(changed(|position| position.latitude.raw = 157_079_633).lat_deg, Some(90.0));
    assert_eq!(changed(|position| position.latitude.raw = 160_000_000).position(), None);
}

#[test]
fn the_time_is_rounded_with_carry() {
    for (clock, nanos, expected) in [
        ((20, 42, 20), 123_499_999, Some("2016-12-31T20:42:20.123Z")),
        ((20, 59, 59), 999_500_000, Some("2016-12-31T21:00:00.000Z")),
        ((23, 59, 59), 999_999_999, Some("2016-12-31T23:59:60.000Z")),
        ((23, 59, 60), 250_000_000, Some("2016-12-31T23:59:60.250Z")),
        ((23, 59, 60), 999_999_999, Some("2017-01-01T00:00:00.000Z")),
        ((24, 0, 0), 0, None),
        ((256, 0, 0), 0, None),
        ((1, 2, 3), u32::MAX, None),
    ] {
        let at = |year| {
            changed(|position| {
                (position.year, position.month, position.day) = (year, 12, 31);
                (position.hour, position.minute, position.second) = clock;
                position.utc_fraction.raw = nanos;
            })
        };
        let (dated, undated) = (at(2016), at(0));
        assert_eq!(dated.time.map(|time| time.to_string()).as_deref(), expected);
        // Without a date, nothing says that a leap second follows second 59.
        let time_of_day_s = if clock == (23, 59, 59) { Some(0.0) } else { dated.time_of_day_s };
        assert_eq!((undated.time, undated.time_of_day_s), (None, time_of_day_s));
    }
    assert_eq!(collect([GeodeticPosition::default().into()]).items[0].time_of_day_s, None);
}

#[test]
fn an_unknown_datum_is_flagged() {
    for datum in [189, 300, 305] {
        let kept = collect([GeodeticPosition { datum, ..position(0) }.into()]);
        let epoch = &kept.items[0];
        assert_eq!((epoch.position(), epoch.alt_hae_m, epoch.alt_msl_m), (None, None, None));
        let flag =
            json!({ "code": datum, "reported_lat_deg": -28.647889757, "reported_lon_deg": -114.591559026 });
        assert_close(&to_json(&epoch.unknown_datum), &flag, "");
        assert!(kept.noticed("datum"));
    }
}

#[test]
fn a_user_datum_works_once_it_is_defined() {
    // The parameters of built-in datum 131.
    let mut user = UserDatum {
        sequence: 0,
        datum: 304,
        semi_major_whole: Metres::new(6_377_563),
        semi_major_fraction: Metres::new(3960),
        inverse_flattening_whole: 299,
        inverse_flattening_fraction: Ratio::new(324_964_600),
        shift: [37_500, -11_100, 43_100].map(Metres::new),
    };
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    collector.define_datum(&user);
    collector.push(&Packet::new(GeodeticPosition { datum: 304, ..position(0) }), &mut kept);
    collector.flush(&mut kept);
    assert_close(&to_json(&kept.items[0]), &to_json(&changed(|position| position.datum = 131)), "");
    assert!(matches!(collector.datum(), (Some(_), 304)));

    user.inverse_flattening_whole = 0;
    collector.define_datum(&user);
    assert_eq!(collector.datum(), (None, 304));
}

#[test]
fn channels_and_visible_satellites_are_merged() {
    let kept = collect([
        position(1).into(),
        channels(1, &[(5, 7, 50), (18, 6, 35), (1, 2, 24)]),
        visible(1, 3, &[(5, -15_708, 15_708), (9, 5236, -175), (18, 32_000, 16_000), (30, 1, 1)]),
    ]);
    let epoch = &kept.items[0];
    let seen: Vec<_> = epoch.satellites.iter().map(|seen| (seen.prn, seen.cn0_dbhz, seen.used)).collect();
    let unused = Some(false);
    assert_eq!(
        seen,
        [(5, Some(50.0), Some(true)), (18, Some(35.0), unused), (1, None, unused), (9, None, unused)]
    );
    assert_near(epoch.satellites[0].azimuth_deg, 270.0, 0.001);
    assert_near(epoch.satellites[0].elevation_deg, 90.0, 0.0);
    assert_near(epoch.satellites[3].azimuth_deg, 30.0, 0.001);
    assert_near(epoch.satellites[3].elevation_deg, -1.003, 0.001);
    assert_eq!((epoch.satellites[1].azimuth_deg, epoch.satellites[1].elevation_deg), (None, None));
    assert_eq!((epoch.satellites_visible, epoch.hdop), (Some(3), None));
}

#[test]
fn a_satellite_on_several_channels_is_listed_once() {
    let kept = collect([position(1).into(), channels(1, &[(7, 0, 0), (7, 7, 41), (7, 0, 0)])]);
    let expected = json!([{ "prn": 7, "system": "gps", "cn0_dbhz": 41, "used": true }]);
    assert_close(&to_json(&kept.items[0])["satellites"], &expected, "");
}

#[test]
fn channels_go_with_their_own_solution_in_either_order() {
    let kept = collect([
        channels(1, &[(1, 7, 40)]),
        position(1).into(),
        position(2).into(),
        channels(3, &[(3, 7, 40)]),
        position(4).into(),
        channels(4, &[(4, 7, 40)]),
    ]);
    let prns: Vec<_> = kept.items.iter().map(|epoch| epoch.satellites.first().map(|seen| seen.prn)).collect();
    assert_eq!(prns, [Some(1), None, Some(4)]);
}

#[test]
fn the_visible_list_lasts_two_minutes() {
    let kept = collect([visible(10, 1, &[(5, 1, 1)]), position(130).into(), position(131).into()]);
    assert_eq!((kept.items[0].satellites[0].used, kept.items[1].satellites.len()), (None, 0));
}

#[test]
fn an_epoch_is_delivered_as_soon_as_it_is_complete() {
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    for (step, (message, delivered)) in [
        (position(1).into(), 0),
        (channels(1, &[]), 0),
        (visible(1, 0, &[]), 1),
        (position(2).into(), 1),
        (channels(2, &[]), 1),
        // No 1003 came, so the next epoch does not wait for one.
        (position(3).into(), 2),
        (channels(3, &[]), 3),
        (visible(3, 0, &[]), 3),
        (position(4).into(), 3),
        (channels(4, &[]), 3),
        (visible(4, 0, &[]), 4),
    ]
    .into_iter()
    .enumerate()
    {
        collector.push(&Packet::new(message), &mut kept);
        assert_eq!(kept.items.len(), delivered, "step {step}");
    }
    collector.flush(&mut kept);
    assert_eq!(kept.items.len(), 4);
}

#[test]
fn only_message_1000_makes_an_epoch_and_no_content_breaks_it() {
    for fill in [0x00, 0x7F, 0x80, 0xFF] {
        let stream = outputs().into_iter().flat_map(|case| {
            let mut data = vec![fill; case.data().len()];
            if case.id() == 1000 {
                data[8..16].fill(0);
            }
            frame(case.id(), 0, &data)
        });
        let [epoch] = collect(read(&stream.collect::<Vec<_>>())).items.try_into().unwrap();
        possible(&epoch);
    }
}

#[test]
fn fewer_than_three_measurements_are_dead_reckoning() {
    for (count, fix) in [(0, Fix::DeadReckoning), (2, Fix::DeadReckoning), (4, Fix::ThreeD)] {
        let epoch = changed(|position| position.measurements_used = count);
        assert_eq!((epoch.fix, epoch.satellites_used), (Some(fix), Some(count as u8)));
    }
}

#[test]
fn a_clock_that_counts_from_power_on_gives_no_time() {
    let time = |into_week| {
        changed(|position| {
            position.invalid.too_few_satellites = true;
            (position.set_time.raw, position.gps_time.raw) = (3700, into_week);
        })
        .time
    };
    assert!(time(35).is_none() && time(160_000).is_some());
}
