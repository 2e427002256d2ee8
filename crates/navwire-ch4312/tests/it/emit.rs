//! From epochs to literal words.

use navwire_ch4312::Channel::{self, Input, Output0, Output1, Output2, Output3};
use navwire_ch4312::Emitter;
use navwire_ch4312::model::{Epoch, Fix};
use navwire_testkit::{Value, assert_near, epoch, json};

use crate::collect::{autopilot, bnr, dynamic_unit, no_value, package};
use crate::{collect, emit, word};

fn sent(channel: Channel, values: Value, label: u8) -> u32 {
    emit(channel, &[epoch(values)]).items.into_iter().find(|&word| word as u8 == label).unwrap()
}

#[test]
fn an_epoch_becomes_the_words_that_it_came_from() {
    for (channel, (words, values)) in
        [(Output3, package()), (Output1, dynamic_unit()), (Output0, autopilot())]
    {
        let kept = emit(channel, &[epoch(values)]);
        // The two tracks give the variation, and that the magnetic desired track, which the package lacks.
        let derived = |sent| if sent == no_value(0o057) { word(0o057, 0x60000, 3) } else { sent };
        assert_eq!((kept.items, kept.notices), (words.into_iter().map(derived).collect(), vec![]));
    }
}

#[test]
fn only_three_channels_carry_epochs() {
    assert!(Emitter::for_channel(Output2).is_none() && Emitter::for_channel(Input).is_none());
    assert_eq!(navwire_testkit::emit(Emitter::new(), &[Epoch::new()]).items[0].header.channel, Output3);
}

#[test]
fn what_is_unknown_says_no_computed_data() {
    for (channel, (words, _)) in [(Output3, package()), (Output1, dynamic_unit())] {
        let expected: Vec<_> = words.iter().map(|&word| no_value(word as u8)).collect();
        assert_eq!(emit(channel, &[Epoch::new()]).items, expected);
    }
    let local = json!({"time": "2016-12-31T12:00:00Z", "clock": "local"});
    assert_eq!(sent(Output3, local, 0o150), no_value(0o150));
    assert_eq!(sent(Output3, json!({"time": "2080-01-01T12:00:00Z"}), 0o260), no_value(0o260));
    assert_eq!(sent(Output3, json!({"guidance": {"crosstrack_m": 240_000}}), 0o116), no_value(0o116));
    assert_eq!(sent(Output3, json!({"guidance": {"time_to_go_s": 31_000}}), 0o252), no_value(0o252));
}

#[test]
fn the_kind_of_fix_survives() {
    for (fix, read) in
        [("none", Fix::None), ("2d", Fix::TwoD), ("3d", Fix::ThreeD), ("dead_reckoning", Fix::None)]
    {
        let kept = emit(Output3, &[epoch(json!({"fix": fix, "lat_deg": 1, "lon_deg": 2, "alt_msl_m": 3}))]);
        assert_eq!(collect(Output3, &kept.items).items[0].fix, Some(read));
        assert_eq!(kept.noticed("dead reckoning"), fix == "dead_reckoning");
    }
    for channel in [Output0, Output1] {
        assert_eq!(collect(channel, &emit(channel, &[Epoch::new()]).items).items[0].fix, Some(Fix::None));
    }
    assert!(
        emit(Output3, &[epoch(json!({"lat_deg": 1, "lon_deg": 2, "alt_hae_m": 3}))]).noticed("sea-level")
    );
}

#[test]
fn positions_keep_their_resolution_at_the_poles_and_the_date_line() {
    for (lat, lon) in
        [(90.0, 180.0), (-90.0, -180.0), (-1e-7, 179.999_999_99), (-33.9461, -70.7858), (0.0, 1e-7)]
    {
        for (channel, half_step) in [(Output3, 4.2e-8), (Output1, 8.6e-5)] {
            let words = emit(channel, &[epoch(json!({"lat_deg": lat, "lon_deg": lon}))]).items;
            let got = collect(channel, &words).items[0].position().unwrap();
            assert_near(Some(got.0), lat, half_step);
            assert_near(Some((got.1 - lon + 540.0) % 360.0 - 180.0), 0.0, half_step);
        }
    }
    assert_eq!(
        sent(Output3, json!({"lat_deg": 0, "lon_deg": 0, "track_true_deg": 359.999}), 0o103),
        bnr(0o103, 14, 0)
    );
}

#[test]
fn what_can_be_derived_is() {
    let values = json!({
        "lat_deg": 0, "lon_deg": 0, "ground_speed_mps": 185.2, "track_true_deg": 180, "variation_deg": 22.5,
        "heading_true_deg": 191.25, "horizontal_error_m": 1,
        "guidance": {"desired_track_true_deg": 0, "waypoint": {"lat_deg": 0, "lon_deg": 1}},
    });
    for (channel, expected) in [
        (Output3, bnr(0o166, 14, -2880)),
        (Output3, bnr(0o174, 14, 0)),
        (Output3, bnr(0o317, 14, 0x7000)),
        (Output3, bnr(0o320, 14, 0x7800)),
        (Output3, bnr(0o057, 17, -512)),
        (Output3, bnr(0o247, 11, 1)),
        (Output3, bnr(0o251, 14, 480)),
        (Output1, bnr(0o115, 17, 2048)),
        (Output1, bnr(0o321, 17, -256)),
    ] {
        assert_eq!(sent(channel, values.clone(), expected as u8), expected, "{:o}", expected as u8);
    }
}

#[test]
fn an_integrity_alarm_is_sent_without_a_limit() {
    for limit in [json!(null), json!(40_000)] {
        let kept = emit(Output3, &[epoch(json!({"integrity_alarm": true, "horizontal_integrity_m": limit}))]);
        assert!(
            kept.items.contains(&word(0o130, 0x1_FFFF << 3 | 1 << 2, 3)) && kept.noticed("the largest limit")
        );
        let read = collect(Output3, &kept.items).items.remove(0);
        assert_eq!((read.integrity_alarm, read.horizontal_integrity_m), (Some(true), None));
    }
}

#[test]
fn an_unknown_satellite_count_is_the_least_that_the_fix_takes() {
    let kept = emit(Output0, &[epoch(json!({"lat_deg": 1, "lon_deg": 2}))]);
    assert!(kept.noticed("number of satellites"));
    let read = collect(Output0, &kept.items).items.remove(0);
    assert_eq!((read.satellites_used, read.satellites_visible), (Some(3), None));
}
