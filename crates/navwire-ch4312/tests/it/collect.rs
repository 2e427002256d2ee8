//! From literal words to epochs.

use navwire_ch4312::Channel::{self, Input, Output0, Output1, Output2, Output3};
use navwire_ch4312::Collector;
use navwire_ch4312::arinc429::Format;
use navwire_ch4312::model::{Collect, Epoch, Fix};
use navwire_testkit::{Kept, Value, assert_close, assert_near, json, to_json};

use crate::vectors::PACKAGE;
use crate::{codec, collect, decode, read, wire, word};

/// A normal word with a two's complement number from bit `lowest` to 29.
pub(crate) fn bnr(label: u8, lowest: u32, number: i32) -> u32 {
    word(label, (number << (lowest - 9)) as u32 & 0x1F_FFFF, 3)
}

pub(crate) fn no_value(label: u8) -> u32 {
    word(label, 0, 1)
}

fn time(hour: u32, minute: u32, second: u32) -> u32 {
    word(0o150, hour << 15 | minute << 9 | second << 3, 3)
}

/// 31 December 2016.
const DATE: u32 = 0x31 << 15 | 0x12 << 10 | 0x16 << 2;

/// A whole package of output 3 and its epoch.
pub(crate) fn package() -> (Vec<u32>, Value) {
    let words = vec![
        bnr(0o076, 9, 8000),
        bnr(0o101, 14, 48),
        bnr(0o102, 14, 72),
        bnr(0o103, 14, 0x6000),
        bnr(0o110, 9, -0x4_0000),
        bnr(0o111, 9, 0xC_0000),
        bnr(0o112, 14, 2880),
        bnr(0o120, 18, 1024 - 2048),
        bnr(0o121, 18, 512),
        bnr(0o130, 12, 4096),
        bnr(0o136, 11, 400),
        bnr(0o140, 9, 1 << 18),
        time(12, 34, 56),
        bnr(0o165, 14, -600),
        bnr(0o166, 14, -1440),
        bnr(0o174, 14, 720),
        bnr(0o247, 11, 2),
        bnr(0o251, 14, 80),
        bnr(0o252, 14, 96),
        word(0o260, DATE, 0),
        bnr(0o317, 14, 0x5000),
        bnr(0o320, 14, -0x2000),
        bnr(0o321, 17, -256),
        bnr(0o116, 14, -128),
        bnr(0o114, 17, 2048),
        no_value(0o057),
        no_value(0o100),
    ];
    let values = json!({
        "time": "2016-12-31T12:34:56.250Z", "time_of_day_s": 45_296.25, "fix": "3d",
        "lat_deg": -44.999_914_169_3, "lon_deg": 135.000_042_915_3, "alt_msl_m": 304.8,
        "ground_speed_mps": 185.2, "track_true_deg": 135, "track_mag_deg": 112.5, "climb_mps": -3.048,
        "vel_north_mps": -92.6, "vel_east_mps": 46.3, "hdop": 1.5, "vdop": 2.25,
        "horizontal_fom_m": 57.875, "vertical_fom_m": 15.24, "horizontal_integrity_m": 926,
        "integrity_alarm": false, "heading_mag_deg": 315, "drift_deg": -11.25,
        "guidance": {"crosstrack_m": -926, "desired_track_true_deg": 90, "distance_m": 18_520, "time_to_go_s": 90},
    });
    (words, values)
}

/// A whole dynamic unit of output 1 and its epoch.
pub(crate) fn dynamic_unit() -> (Vec<u32>, Value) {
    let words = vec![
        bnr(0o114, 17, -2048),
        no_value(0o100),
        bnr(0o115, 17, 1024),
        bnr(0o116, 14, 64),
        word(0o125, 0x12 << 14 | 0x349 << 2, 0),
        bnr(0o147, 17, -128),
        time(12, 34, 56),
        bnr(0o251, 14, 80),
        bnr(0o252, 14, 96),
        word(0o260, DATE, 0),
        bnr(0o310, 9, 0x2_0000),
        bnr(0o311, 9, -0x8_0000),
        bnr(0o312, 14, 2880),
        bnr(0o313, 17, 512),
        bnr(0o320, 14, 0x2000),
        bnr(0o321, 17, 256),
        bnr(0o326, 14, 1280),
        bnr(0o351, 11, 800),
        bnr(0o352, 17, 25),
    ];
    let values = json!({
        "time": "2016-12-31T12:34:56.000Z", "time_of_day_s": 45_296, "fix": "2d", "lat_deg": 22.5,
        "lon_deg": -90, "ground_speed_mps": 185.2, "track_true_deg": 22.5, "variation_deg": -5.625,
        "heading_mag_deg": 45, "drift_deg": 11.25,
        "guidance": {
            "crosstrack_m": 463, "desired_track_true_deg": 270, "bearing_true_deg": 45, "distance_m": 18_520,
            "time_to_go_s": 90, "destination_distance_m": 185_200, "destination_time_to_go_s": 1500,
            "full_scale_m": 9260,
        },
    });
    (words, values)
}

/// A whole round of output 0 and its epoch.
pub(crate) fn autopilot() -> (Vec<u32>, Value) {
    let words = vec![
        bnr(0o121, 15, -2048),
        word(0o132, 1 << 6 | 1 << 3, 0),
        word(0o273, 0b01100 << 15 | 9 << 11 | 1 << 7 | 1 << 2, 0),
        bnr(0o315, 21, 36),
        bnr(0o316, 17, -1024),
        no_value(0o062),
        bnr(0o063, 14, 80),
    ];
    let values = json!({
        "satellites_used": 9, "satellites_visible": 17, "wind_speed_mps": 18.52, "wind_direction_deg": 315,
        "guidance": {"distance_m": 18_520, "steering_deg": -22.5},
    });
    (words, values)
}

#[track_caller]
fn one(channel: Channel, words: &[u32]) -> Epoch {
    let mut kept = collect(channel, words);
    assert_eq!(kept.items.len(), 1);
    kept.items.remove(0)
}

#[test]
fn each_round_of_a_channel_is_one_epoch() {
    let sensors = vec![
        bnr(0o203, 12, -1000),
        bnr(0o210, 14, 5760),
        word(0o270, 1 << 5, 3),
        bnr(0o320, 14, 0x2000),
        bnr(0o205, 13, 8000),
        bnr(0o213, 13, -1600),
    ];
    let air = json!({"alt_pressure_m": -304.8, "tas_mps": 185.2, "heading_mag_deg": 45, "mach": 0.5, "oat_c": -12.5});
    for (channel, (words, values)) in
        [(Output3, package()), (Output1, dynamic_unit()), (Output0, autopilot()), (Input, (sensors, air))]
    {
        let kept = collect(channel, &words.repeat(3));
        assert_eq!((kept.items.len(), kept.notices.len()), (3, 0));
        kept.items.iter().for_each(|epoch| assert_close(&to_json(epoch), &values, ""));
    }
    assert!(collect(Output2, &[0xE4E4_001C; 3]).items.is_empty());
}

#[test]
fn a_free_or_failed_gyro_gives_no_heading() {
    for status in [0, 1 << 5 | 1 << 2, 1 << 5 | 1 << 10] {
        assert_eq!(one(Input, &[word(0o270, status, 3), bnr(0o320, 14, 5)]).heading_mag_deg, None);
    }
}

#[test]
fn a_position_without_a_value_is_a_lost_fix() {
    for ssm in 0..3 {
        let mut words = PACKAGE;
        words[4] = word(0o110, 0x4_F9B0, ssm);
        let epoch = one(Output3, &words);
        assert_eq!((epoch.fix, epoch.lon_deg, epoch.ground_speed_mps), (Some(Fix::None), None, None));
        assert!(epoch.time.is_some());
    }
    assert_eq!(one(Output0, &[word(0o273, 0b01000 << 15, 0)]).fix, Some(Fix::None));
}

#[test]
fn a_fraction_that_rounds_up_carries_into_the_date() {
    let at = |second, fraction| {
        let words = [bnr(0o140, 9, fraction), time(23, 59, second), word(0o260, DATE, 0)];
        one(Output3, &words).time.unwrap().to_string()
    };
    assert_eq!(at(59, 0xF_FFFF), "2017-01-01T00:00:00.000Z");
    assert_eq!(at(60, 1 << 19), "2016-12-31T23:59:60.500Z");
    assert_eq!(at(60, 0xF_FFFF), "2017-01-01T00:00:00.000Z");
    assert_eq!(one(Output3, &[time(24, 0, 0)]).time_of_day_s, None);
    assert_eq!(one(Output1, &[dynamic_unit().0[4]]).time_of_day_s, Some(45_294.0));
}

#[test]
fn a_coarse_value_stands_alone_unless_its_fine_word_may_be_lost() {
    let coarse = one(Output3, &[&PACKAGE[..7], &PACKAGE[10..]].concat());
    assert_near(coarse.lat_deg, 55.9726, 2e-4);
    assert_eq!(coarse.time_of_day_s, Some(86_398.0));
    for (at, position, time) in [(7, false, true), (8, false, true), (9, true, false), (11, true, true)] {
        let mut words = PACKAGE;
        words[at] ^= 1 << 20;
        let epoch = one(Output3, &words);
        assert_eq!((epoch.position().is_some(), epoch.time.is_some()), (position, time));
    }
    let mut words = dynamic_unit().0;
    words[6] ^= 1 << 20;
    assert_eq!(one(Output1, &words).time, None);
}

#[test]
fn words_of_two_packages_are_never_joined() {
    // The end of one package, then one whose first word is damaged.
    let mut words = [&package().0[7..], &PACKAGE].concat();
    words[20] ^= 1 << 20;
    assert_near(one(Output3, &words).lat_deg, 55.9726, 1e-7);

    // A whole package of noise, from the middle of one to the middle of the next.
    let words = [&PACKAGE[..5], &[0; 27], &package().0[5..]].concat();
    assert!(collect(Output3, &words).items.iter().all(|epoch| epoch.position().is_none()));
}

#[test]
fn the_ends_of_a_capture_may_be_in_mid_word() {
    let words = package().0;
    let whole = wire(Format::default(), &words.repeat(4));
    let expected = collect(Output3, &words.repeat(2)).items;
    for cut in 1..4 {
        let kept = read(codec(Output3), &whole[108 - cut..3 * 108 + cut]);
        assert!(kept.items == expected && kept.notices.is_empty(), "{cut}");
    }
    let kept = read(codec(Output3), &whole[37..3 * 108]);
    assert!(kept.items == expected && kept.noticed("start is missing"));
}

#[test]
fn a_position_in_another_datum_is_flagged() {
    let pz90 = decode(Output0, word(0o132, 0b10 << 6, 0));
    let kept = navwire_testkit::collect::<Collector>(
        [pz90].into_iter().chain(PACKAGE.map(|word| decode(Output3, word))),
    );
    let epoch = kept.items.last().unwrap();
    assert_eq!(epoch.position(), None);
    assert_near(epoch.unknown_datum.as_ref().unwrap().reported_lat_deg, 55.9726, 1e-7);
}

#[test]
fn a_flush_at_each_pause_gives_the_epoch_at_once() {
    let (mut collector, mut kept) = (Collector::new(), Kept::default());
    for count in 1..=3 {
        PACKAGE.iter().for_each(|&word| collector.push(&decode(Output3, word), &mut kept));
        collector.flush(&mut kept);
        collector.flush(&mut kept);
        assert_eq!(kept.items, vec![one(Output3, &PACKAGE); count]);
        (0..4).for_each(|_| collector.skip(u32::MAX));
    }
}

#[test]
fn a_lost_word_does_not_clear_an_alarm() {
    let with = |integrity: u32| {
        package().0.into_iter().map(move |sent| if sent == bnr(0o130, 12, 4096) { integrity } else { sent })
    };
    let alarm = word(0o130, 4096 << 3 | 1 << 2, 3);
    let words: Vec<_> = [alarm, alarm ^ 1 << 20, bnr(0o130, 12, 4096)].into_iter().flat_map(with).collect();
    let alarms: Vec<_> = collect(Output3, &words).items.iter().map(|epoch| epoch.integrity_alarm).collect();
    assert_eq!(alarms, [Some(true), Some(true), Some(false)]);
}
