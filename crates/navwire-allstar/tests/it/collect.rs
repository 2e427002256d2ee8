//! From messages to epochs.

use navwire_allstar::commands::{DatumAction, SetDatum};
use navwire_allstar::frame::units::{Degrees, Metres, MetresPerSecond, Radians, Ratio, Seconds};
use navwire_allstar::messages::*;
use navwire_allstar::model::{Augmentation, Clock, Collect, Epoch, Fix};
use navwire_allstar::{Collector, Message, Packet};
use navwire_testkit::{Kept, assert_close, assert_near, json, to_json};

use crate::time;

fn status(mode: NavigationMode) -> SolutionStatus {
    SolutionStatus { mode, ..Default::default() }
}

/// At 33.9° S, 70.6° W and 550 m, in the minute of 2008-05-16 23:34, when GPS time was 14 seconds ahead.
pub(crate) fn geodetic(second: f64) -> GeodeticPosition {
    GeodeticPosition {
        year: 2008,
        month: 5,
        day: 16,
        hour: 23,
        minute: 34,
        second: Seconds::new(second),
        latitude: Radians::new((-33.9f64).to_radians()),
        longitude: Radians::new((-70.6f64).to_radians()),
        altitude: Metres::new(550.0),
        hfom: Metres::new(3.75),
        vfom: Metres::new(5.5),
        status: status(NavigationMode::ThreeD),
        ..Default::default()
    }
}

/// `echo -70.6 -33.9 550 | cs2cs +proj=longlat +datum=WGS84 +to +proj=geocent +datum=WGS84 -f %.4f`
pub(crate) const CENTRED: [f64; 3] = [1760423.9266, -4998994.6920, -3537552.1077];

/// The same solution.
fn ecef(second: f64) -> EcefPosition {
    EcefPosition {
        gps_week: 1479,
        gps_time: Seconds::new(516_854.0 + second),
        position: CENTRED.map(Metres::new),
        hfom: Metres::new(3.75),
        vfom: Metres::new(5.5),
        status: status(NavigationMode::ThreeD),
        ..Default::default()
    }
}

fn sky(prn: u8) -> Message {
    let mut sky = SatelliteVisibility { count: 1, ..Default::default() };
    sky.satellites[0].prn = prn;
    sky.into()
}

fn collect(messages: impl IntoIterator<Item = Message>) -> Kept<Epoch> {
    crate::collect(messages.into_iter().map(Packet::new))
}

fn one(message: impl Into<Message>) -> Epoch {
    let [epoch] = collect([message.into()]).items.try_into().unwrap();
    epoch
}

/// The second and the first satellite of each epoch.
fn outline(messages: impl IntoIterator<Item = Message>) -> Vec<(u8, Option<u16>)> {
    let outline = |epoch: &Epoch| {
        (epoch.time_of_day().unwrap().hms().2, epoch.satellites.first().map(|first| first.prn))
    };
    collect(messages).items.iter().map(outline).collect()
}

#[test]
fn output_20() {
    let epoch = one(GeodeticPosition {
        ground_speed: MetresPerSecond::new(5.0),
        track: Radians::new(-2.25),
        velocity_north: MetresPerSecond::new(-3.0),
        velocity_east: MetresPerSecond::new(-4.0),
        velocity_up: MetresPerSecond::new(-1.5),
        hdop: Ratio::new(13),
        vdop: Ratio::new(18),
        satellites_used: 9,
        ..geodetic(57.999997)
    });
    let expected = json!({
        "time": "2008-05-16T23:34:58.000Z", "time_of_day_s": 84898, "fix": "3d", "lat_deg": -33.9,
        "lon_deg": -70.6, "alt_hae_m": 550, "ground_speed_mps": 5, "track_true_deg": 231.084496,
        "climb_mps": -1.5, "vel_north_mps": -3, "vel_east_mps": -4, "hdop": 1.3, "vdop": 1.8,
        "satellites_used": 9, "horizontal_fom_m": 3.75, "vertical_fom_m": 5.5,
    });
    assert_close(&to_json(&epoch), &expected, "");
}

#[test]
fn output_21() {
    // Along the earth's axis: cos 33.9° of it is north, and sin 33.9° down.
    let epoch = one(EcefPosition { velocity: [0.0, 0.0, 10.0].map(MetresPerSecond::new), ..ecef(11.0) });
    assert_eq!((time(&epoch).as_str(), epoch.clock), ("2008-05-16T23:34:11.000Z", Some(Clock::Gps)));
    assert_near(epoch.lat_deg, -33.9, 1e-8);
    assert_near(epoch.lon_deg, -70.6, 1e-8);
    assert_near(epoch.alt_hae_m, 550.0, 1e-3);
    assert_near(epoch.ground_speed_mps, 8.300_123, 1e-5);
    assert_near(epoch.climb_mps, -5.577_451, 1e-5);
    assert_eq!((epoch.hdop, epoch.satellites_used), (None, None));
}

#[test]
fn output_33() {
    let mut data = navwire_testkit::hex("03  69 2C 1C 01 30  00 1C AC 64 00  3F 00 00 00 23  65 10 10 00 20");
    data.resize(61, 0);
    let sky = navwire_testkit::decode(&navwire_allstar::Allstar, &crate::frame(33, &data)).message;
    let expected = json!([
        {"prn": 10, "system": "gps", "elevation_deg": 44, "azimuth_deg": 284, "cn0_dbhz": 48, "used": true},
        {"prn": 138, "system": "sbas", "elevation_deg": 28, "azimuth_deg": 172, "used": false},
        {"prn": 32, "system": "gps", "cn0_dbhz": 35, "used": false},
    ]);
    assert_close(&to_json(&collect([geodetic(0.0).into(), sky]).items[0])["satellites"], &expected, "");
}

#[test]
fn output_49_says_which_altitude_it_is() {
    let model = |off| ReceiverStatus { sea_level_model_off: off, ..Default::default() }.into();
    let above_sea = GeodeticPosition { altitude: Metres::new(522.0), ..geodetic(2.0) };
    let epochs = collect([
        geodetic(0.0).into(),
        model(false),
        geodetic(1.0).into(),
        above_sea.into(),
        ecef(2.0).into(),
        model(true),
        geodetic(3.0).into(),
    ])
    .items;
    for (index, altitudes) in [(0, (None, Some(550.0))), (1, (Some(550.0), None)), (3, (None, Some(550.0)))] {
        assert_eq!((epochs[index].alt_msl_m, epochs[index].alt_hae_m), altitudes);
    }
    assert_near(epochs[2].geoid_separation_m, 28.0, 1e-3);
}

#[test]
fn each_mode_gives_what_it_measures() {
    use NavigationMode::*;
    for (mode, fix, differential) in [
        (InitialisationRequired, Fix::None, false),
        (Initialised, Fix::None, false),
        (ThreeD, Fix::ThreeD, false),
        (TwoD, Fix::TwoD, false),
        (Differential3d, Fix::ThreeD, true),
        (Differential2d, Fix::TwoD, true),
        (DeadReckoning, Fix::DeadReckoning, false),
        (Other(9), Fix::None, false),
    ] {
        let status = status(mode);
        for epoch in
            [one(GeodeticPosition { status, ..geodetic(0.0) }), one(EcefPosition { status, ..ecef(0.0) })]
        {
            assert_eq!(
                (epoch.fix, epoch.augmentation),
                (Some(fix), differential.then_some(Augmentation::Differential))
            );
            assert_eq!(epoch.time.is_some(), mode != InitialisationRequired);
            assert_eq!(epoch.lat_deg.is_some(), fix != Fix::None);
            assert_eq!([epoch.alt_hae_m.is_some(), epoch.climb_mps.is_some()], [fix == Fix::ThreeD; 2]);
        }
    }
}

#[test]
fn seconds_carry_and_leap() {
    let last = |second| GeodeticPosition { month: 12, day: 31, minute: 59, ..geodetic(second) };
    assert_eq!(time(&one(GeodeticPosition { year: 2007, ..last(59.999_999_9) })), "2008-01-01T00:00:00.000Z");
    assert_eq!(time(&one(last(59.999_999_9))), "2008-12-31T23:59:60.000Z");
    assert_eq!(time(&one(last(60.999_997))), "2009-01-01T00:00:00.000Z");
    assert_eq!(time(&one(last(60.5))), "2008-12-31T23:59:60.500Z");
    assert_eq!(time(&one(geodetic(60.0))), "2008-05-16T23:35:00.000Z");
    assert_eq!(one(geodetic(f64::NAN)).time_of_day_s, None);
    let undated = one(GeodeticPosition { day: 0, ..geodetic(1.0) });
    assert_eq!((undated.time, undated.time_of_day_s), (None, Some(84_841.0)));
    let uncorrected = one(GeodeticPosition { time_uncorrected: true, ..geodetic(25.0) });
    assert_eq!(
        (time(&uncorrected).as_str(), uncorrected.clock),
        ("2008-05-16T23:34:11.000Z", Some(Clock::Gps))
    );
}

#[test]
fn one_instant_makes_one_epoch_in_either_order() {
    let messages = [geodetic(1.0).into(), ecef(1.0).into(), ecef(2.0).into(), geodetic(2.0).into()];
    let leaps: Vec<_> = collect(messages).items.iter().map(|epoch| epoch.leap_seconds).collect();
    assert_eq!(leaps, [Some(14); 2]);
    let later = EcefPosition { hfom: Metres::new(3.5), ..ecef(2.0) };
    assert_eq!(outline([geodetic(1.0).into(), later.into()]), [(1, None), (2, None)]);
}

#[test]
fn a_complete_epoch_is_delivered_at_once() {
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    for (message, delivered) in [(geodetic(1.0).into(), 0), (ecef(1.0).into(), 0), (sky(1), 1)] {
        collector.push(&Packet::new(message), &mut kept);
        assert_eq!(kept.items.len(), delivered);
    }
    collector.flush(&mut kept);
    assert_eq!(kept.items.len(), 1);
}

#[test]
fn the_receivers_leap_seconds_beat_the_table() {
    let epochs = collect([geodetic(1.0).into(), ecef(5.0).into(), ecef(6.0).into()]).items;
    assert_eq!((epochs.len(), epochs[0].leap_seconds), (2, Some(18)));
    assert_eq!((time(&epochs[1]).as_str(), epochs[1].clock), ("2008-05-16T23:34:02.000Z", None));

    let status = status(NavigationMode::Initialised);
    let (latitude, longitude, position) = Default::default();
    let without_fix = [
        GeodeticPosition { status, latitude, longitude, ..geodetic(1.0) }.into(),
        EcefPosition { status, position, ..ecef(5.0) }.into(),
    ];
    assert_eq!(outline(without_fix), [(1, None)]);
}

#[test]
fn a_late_start_or_a_lost_frame_does_not_shift_later_epochs() {
    let second = |second: u8| [geodetic(second.into()).into(), ecef(second.into()).into(), sky(second)];
    let stream: Vec<Message> = (1..=3).flat_map(second).collect();
    assert_eq!(outline(stream[1..].to_vec()), [(1, Some(1)), (2, Some(2)), (3, Some(3))]);
    assert_eq!(outline(stream[2..].to_vec()), [(2, Some(2)), (3, Some(3))]);
    let lost =
        [geodetic(1.0).into(), sky(1), sky(2), geodetic(3.0).into(), sky(3), geodetic(4.0).into(), sky(4)];
    assert_eq!(outline(lost), [(1, Some(1)), (3, Some(3)), (4, Some(4))]);
}

#[test]
fn satellites_that_come_first_last_until_a_pause() {
    assert_eq!(outline([sky(1), geodetic(1.0).into()]), [(1, Some(1))]);
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    for message in [sky(1), geodetic(9.0).into()] {
        collector.push(&Packet::new(message), &mut kept);
        collector.flush(&mut kept);
    }
    assert!(kept.items[0].satellites.is_empty());
}

#[test]
fn impossible_values_are_left_out() {
    let mut sky = SatelliteVisibility { count: 15, ..Default::default() };
    sky.satellites[0].azimuth = Degrees::new(400);
    let kept = collect([
        GeodeticPosition {
            latitude: Radians::new(2.0),
            datum: 61,
            track: Radians::new(1e9),
            ..geodetic(1.0)
        }
        .into(),
        sky.into(),
        EcefPosition { position: [1e9, 2.0, 3.0].map(Metres::new), ..ecef(9.0) }.into(),
    ]);
    assert!(kept.noticed("impossible") && kept.items.iter().all(|epoch| epoch.lat_deg.is_none()));
    assert_eq!((kept.items[0].track_true_deg, kept.items[0].satellites[0].azimuth_deg), (None, None));
}

#[test]
fn a_users_datum_is_flagged_until_it_is_defined() {
    let (latitude, longitude) = (Radians::new(35.7f64.to_radians()), Radians::new(139.7f64.to_radians()));
    let position = |datum| GeodeticPosition { datum, latitude, longitude, ..geodetic(1.0) };
    let kept = collect([position(2).into()]);
    assert!(kept.noticed("datum"));
    assert_eq!((kept.items[0].lat_deg, kept.items[0].alt_hae_m), (None, None));
    assert_eq!(kept.items[0].unknown_datum.as_ref().unwrap().code, Some(2));
    let with_ecef = &collect([position(2).into(), ecef(1.0).into()]).items[0];
    assert!(with_ecef.unknown_datum.is_none() && with_ecef.lat_deg.is_some());

    let (mut collector, mut kept, mut tokyo) = (Collector::new(), Kept::default(), SetDatum::default());
    (tokyo.datum, tokyo.shift) = (2, [-148, 507, 685].map(Metres::new));
    (tokyo.semi_major, tokyo.inverse_flattening) = (Metres::new(6_377_397.155), Ratio::new(299.152_812_8));
    collector.define_datum(&tokyo);
    assert_eq!(collector.datum_of(2), None, "selecting defines nothing");
    tokyo.action = DatumAction::Define;
    collector.define_datum(&tokyo);
    collector.push(&Packet::new(position(2)), &mut kept);
    collector.flush(&mut kept);
    assert_eq!(kept.items, [one(position(61))]);
    assert_eq!((collector.datum(), collector.datum_of(1)), ((navwire_allstar::datum(61), 2), None));
}

fn in_mode(system_mode: SystemMode, satellites_used: u8, second: f64) -> Message {
    GeodeticPosition { system_mode, satellites_used, ..geodetic(second) }.into()
}

fn fixes(messages: impl IntoIterator<Item = Message>) -> Vec<Fix> {
    collect(messages).items.iter().filter_map(|epoch| epoch.fix).collect()
}

#[test]
fn only_navigation_mode_measures_a_fix() {
    use SystemMode::*;
    let modes = [Navigation, Fault, SelfTest, Initialisation, Acquisition, Navigation];
    let expected = [Fix::ThreeD, Fix::None, Fix::None, Fix::None, Fix::DeadReckoning, Fix::ThreeD];
    assert_eq!(fixes((1..).zip(modes).map(|(second, mode)| in_mode(mode, 7, second.into()))), expected);
}

#[test]
fn a_fault_in_output_49_overrides_output_21() {
    let state = |system_mode| {
        ReceiverStatus { system_mode, time_source: TimeSource::Navigation, ..Default::default() }.into()
    };
    let solution = |second| EcefPosition { satellites_used: 7, ..ecef(second) }.into();
    let messages = [
        state(SystemMode::Navigation),
        solution(1.0),
        state(SystemMode::Fault),
        solution(2.0),
        solution(3.0),
    ];
    assert_eq!(fixes(messages), [Fix::ThreeD, Fix::None, Fix::None]);
}

#[test]
fn too_few_satellites_are_dead_reckoning() {
    let counts = [0, 2, 4].map(|count| in_mode(SystemMode::Navigation, count, count.into()));
    assert_eq!(fixes(counts), [Fix::DeadReckoning, Fix::DeadReckoning, Fix::ThreeD]);
}

#[test]
fn the_worse_mode_of_outputs_20_and_21_holds() {
    let coasting = EcefPosition { status: status(NavigationMode::DeadReckoning), ..ecef(1.0) };
    assert_eq!(fixes([geodetic(1.0).into(), coasting.into()]), [Fix::DeadReckoning]);
}

#[test]
fn a_receiver_without_a_source_of_time_gives_no_date() {
    let state = ReceiverStatus { system_mode: SystemMode::Acquisition, ..Default::default() };
    let waiting = GeodeticPosition { status: status(NavigationMode::Initialised), ..geodetic(1.0) };
    let kept = collect([state.into(), waiting.into()]);
    assert!(kept.items[0].time.is_none() && kept.noticed("before the receiver knew the time"));
}
