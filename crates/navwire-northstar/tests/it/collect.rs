//! From frames to epochs.

use navwire_northstar::Packet;
use navwire_northstar::model::{Clock, Epoch, Fix, Guidance};
use navwire_testkit::{assert_close, assert_near, json, to_json};

use crate::{MILE, collect, packet};

fn one(packets: impl IntoIterator<Item = Packet>) -> Epoch {
    let [epoch] = collect(packets).items.try_into().expect("one epoch");
    epoch
}

fn guidance(packets: impl IntoIterator<Item = Packet>) -> Guidance {
    one([packet(1, &[])].into_iter().chain(packets)).guidance.unwrap()
}

#[test]
fn a_round_is_one_epoch() {
    let expected = json!({
        "time_of_day_s": 50709, "clock": "local",
        "fix": "3d", "augmentation": "differential",
        "lat_deg": 42.3575, "lon_deg": -71.2875, "alt_msl_m": -12, "alt_pressure_m": -91.44,
        "ground_speed_mps": 125.5 * MILE / 3600.0, "track_true_deg": 270.5, "variation_deg": -15.5,
        "hdop": 2.5, "vdop": 4,
        "horizontal_error_m": 926, "horizontal_fom_m": 185_200, "horizontal_integrity_m": 9.99 * MILE,
        "satellites": [
            {"prn": 32, "system": "gps", "elevation_deg": -2, "azimuth_deg": 359, "cn0_dbhz": 45.5},
            {"prn": 1, "system": "gps", "elevation_deg": 90, "azimuth_deg": 256, "cn0_dbhz": 28},
            {"prn": 17, "system": "gps", "elevation_deg": 30, "azimuth_deg": 45, "cn0_dbhz": 40},
        ],
        "guidance": {
            "waypoint": {"name": "YSSY", "lat_deg": -33.945, "lon_deg": 151.1775, "kind": "airport"},
            "waypoint_number": 4,
            "crosstrack_m": -(1.25 - 3.0 / 128.0) * MILE,
            "desired_track_true_deg": 90.25, "bearing_true_deg": 90.5,
            "distance_m": 4128.25 * MILE, "time_to_go_s": 3990,
            "full_scale_m": 2315, "parallel_offset_m": -3704,
        },
    });
    let kept = collect([1, 2, 4, 5, 16, 17, 18].repeat(2).into_iter().map(|id| packet(id, &[])));
    assert_eq!((kept.items.len(), kept.notices.len()), (2, 0));
    kept.items.iter().for_each(|epoch| assert_close(&to_json(epoch), &expected, ""));
}

#[test]
fn crosstrack_is_positive_to_the_right() {
    assert_near(guidance([packet(2, &[(17, "08")])]).crosstrack_m, -926.0, 0.0);
    assert_near(guidance([packet(2, &[(17, "f8")])]).crosstrack_m, 926.0, 0.0);
    // Bytes 1 and 2, the delta and flags, 128ths of a mile to the right, and the desired track.
    for (coarse, flags, right, track) in [
        ("00 08", "01", -64.0, 270.25),
        ("00 08", "31", -67.0, 270.25),
        ("ff f8", "31", 61.0, 270.25),
        ("00 08", "39", 61.0, 90.25),
        ("ff f8", "d9", -61.0, 90.25),
        ("00 00", "d9", 3.0, 90.25),
    ] {
        let guidance = guidance([packet(2, &[]), packet(5, &[(1, coarse), (12, flags)])]);
        assert_near(guidance.crosstrack_m, right / 128.0 * MILE, 0.0);
        assert_near(guidance.desired_track_true_deg, track, 0.0);
    }
    assert_near(guidance([packet(2, &[]), packet(5, &[(1, "7f")])]).crosstrack_m, 926.0, 0.0);
}

#[test]
fn guidance_is_absent_while_the_nav_flag_is_in_view() {
    let round = |flags: Option<&str>| {
        [Some(packet(1, &[])), Some(packet(2, &[])), flags.map(|flags| packet(5, &[(12, flags)]))]
    };
    let rounds = [Some("01"), Some("04"), None, Some("01")].into_iter().flat_map(round).flatten();
    let guided: Vec<_> = collect(rounds).items.iter().map(|epoch| epoch.guidance.is_some()).collect();
    assert_eq!(guided, [true, false, false, true]);
}

#[test]
fn an_error_of_zero_is_a_demonstration() {
    let simulated = |error| collect([packet(1, &[(18, error)])]).items[0].simulated;
    assert_eq!(["80", "81", "7f"].map(simulated), [Some(true), None, None]);
}

#[test]
fn a_position_from_no_receiver_is_dead_reckoning() {
    let fix = |more: &[u8]| {
        let packets = [packet(1, &[]), packet(18, &[(3, "00")])]
            .into_iter()
            .chain(more.iter().map(|&id| packet(id, &[])));
        collect(packets).items[0].fix
    };
    assert_eq!((fix(&[]), fix(&[16])), (Some(Fix::DeadReckoning), Some(Fix::TwoD)));
}

#[test]
fn a_blinking_station_is_an_alarm_for_a_position_from_loran() {
    let alarm = |status, source| {
        collect([
            packet(1, &[]),
            packet(4, &[(6, status), (11, "00"), (16, "00"), (21, "00"), (26, "00"), (31, "00")]),
            packet(source, &[]),
        ])
        .items[0]
            .integrity_alarm
    };
    assert_eq!([alarm("08", 16), alarm("00", 16), alarm("08", 17)], [Some(true), None, None]);
}

#[test]
fn without_a_reverse_flag_type_2_decides_the_side() {
    let old = |coarse| guidance([packet(2, &[]), packet(5, &[(1, coarse), (12, "7f 7f")])]);
    let values = |guidance: Guidance| (guidance.crosstrack_m, guidance.desired_track_true_deg);
    assert_eq!(values(old("ff f8")), (Some(926.0), Some(270.25)));
    assert_eq!(values(old("00 08")), (Some(926.0), None));
}

#[test]
fn the_undefined_bits_of_the_bearing_are_left_out() {
    assert_eq!(guidance([packet(2, &[(12, "e5 a8")])]).bearing_true_deg, Some(90.5));
}

#[test]
fn the_origin_of_a_radial_is_no_waypoint() {
    let guidance = guidance([packet(2, &[(18, "80 7f 00 00 12 c4")]), packet(5, &[(6, "7f")])]);
    assert_eq!((guidance.waypoint, guidance.distance_m, guidance.bearing_true_deg), (None, None, None));
    assert_eq!(guidance.desired_track_true_deg, Some(300.25));
}

#[test]
fn the_clock_is_marked_and_time_since_power_on_is_left_out() {
    let with_zone = |zone| one([packet(1, &[(17, zone)])]);
    assert_eq!((with_zone("fb").clock, with_zone("fb").utc_time_of_day()), (Some(Clock::Local), None));
    assert_eq!((with_zone("00").clock, with_zone("00").time), (Some(Clock::Unzoned), None));
    assert_eq!((with_zone("7f").clock, with_zone("7f").time_of_day_s), (None, None));
}

#[test]
fn errors_that_are_no_measurement_are_left_out() {
    for byte in ["80", "20", "7f"] {
        assert_eq!(one([packet(1, &[(18, byte)])]).horizontal_error_m, None);
    }
}

#[test]
fn a_fix_needs_a_position() {
    let lost = one([packet(1, &[(1, "7f")]), packet(18, &[])]);
    assert_eq!(
        (lost.fix, lost.lat_deg, lost.alt_msl_m, lost.ground_speed_mps),
        (Some(Fix::None), None, None, None)
    );
    let impossible = collect([packet(1, &[(1, "5b")])]);
    assert!(impossible.noticed("impossible") && impossible.items[0].fix.is_none());
    assert_eq!(one([packet(1, &[])]).fix, Some(Fix::TwoD));
}

#[test]
fn a_position_from_loran_does_not_get_the_quality_of_gps() {
    let round =
        |elsewhere| [1, 16, 17, 18].map(|id| packet(id, if id == elsewhere { &[(3, "30")] } else { &[] }));
    let (loran, gps) = (one(round(17)), one(round(16)));
    assert_eq!((loran.fix, loran.hdop, loran.satellites.len()), (Some(Fix::TwoD), None, 3));
    assert_eq!((gps.fix, gps.hdop), (Some(Fix::ThreeD), Some(2.5)));
}

#[test]
fn nothing_is_carried_into_another_round() {
    let kept = collect([1, 2, 5, 2, 5, 1].map(|id| packet(id, &[])));
    assert_eq!(kept.items.iter().map(|epoch| epoch.guidance.is_some()).collect::<Vec<_>>(), [true, false]);
    assert!(kept.noticed("position frame was missing"));
}

#[test]
fn types_16_and_17_serve_where_there_is_no_type_1() {
    for id in [16, 17] {
        let kept = collect([packet(id, &[]), packet(id, &[])]);
        assert_eq!(kept.items.iter().map(|epoch| epoch.lat_deg).collect::<Vec<_>>(), [Some(42.3575); 2]);
    }
}

#[test]
fn a_blinking_master_is_an_alarm_for_a_unit_without_gps() {
    let alarm = |changes: &[(usize, &str)]| one([packet(1, &[]), packet(4, changes)]).integrity_alarm;
    assert_eq!([alarm(&[(6, "08")]), alarm(&[(6, "00")])], [Some(true), None]);
}

#[test]
fn an_error_beyond_the_scale_leaves_no_tighter_bound() {
    let kept = collect([packet(1, &[(18, "20")]), packet(18, &[])]);
    assert_eq!((kept.items[0].horizontal_fom_m, kept.items[0].horizontal_integrity_m), (None, None));
    assert!(kept.noticed("over 9.9 NM"));
}
