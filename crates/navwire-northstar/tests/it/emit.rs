//! From epochs to frames.

use navwire_northstar::model::{Epoch, Fix, Guidance, Satellite, Waypoint};
use navwire_northstar::{Emitter, Northstar};
use navwire_testkit::{Value, assert_near, emit, encode, epoch, hex, json};

use crate::{MILE, collect, frame, read};

fn sent(emitter: Emitter, epochs: &[Epoch]) -> Vec<Vec<u8>> {
    emit(emitter, epochs).items.iter().map(|packet| encode(&Northstar, packet)).collect()
}

fn round_trip(epochs: &[Epoch]) -> Vec<Epoch> {
    collect(read(&sent(Emitter::extended(), epochs).concat())).items
}

fn guided(guidance: Value) -> Epoch {
    epoch(json!({"lat_deg": 10, "lon_deg": 20, "guidance": guidance}))
}

fn route(len: usize) -> Value {
    (0..len).map(|n| json!({"name": format!("W{n}"), "lat_deg": n, "lon_deg": -2.5, "kind": "ndb"})).collect()
}

#[test]
fn an_epoch_becomes_these_bytes() {
    let epochs = [epoch(json!({
        "time": "2026-05-01T14:05:09.000Z", "fix": "3d", "lat_deg": 42.3575, "lon_deg": -71.2875,
        "alt_msl_m": 300, "alt_pressure_m": -91.44, "variation_deg": -15.5,
        "ground_speed_mps": 125.5 * MILE / 3600.0, "track_true_deg": 270.5,
        "horizontal_error_m": 926, "horizontal_fom_m": 55.56, "horizontal_integrity_m": 463, "hdop": 2.5, "vdop": 4,
        "satellites": [{"prn": 17, "elevation_deg": 30, "azimuth_deg": 45, "cn0_dbhz": 40}],
        "guidance": {
            "waypoint": {"name": "YSSY", "lat_deg": -33.945, "lon_deg": 151.1775, "kind": "airport"},
            "crosstrack_m": 61.0 / 128.0 * MILE, "desired_track_true_deg": 88, "bearing_true_deg": 90.5,
            "distance_m": 18.75 * MILE, "time_to_go_s": 3990, "full_scale_m": 2315, "parallel_offset_m": -3704,
        },
        "route": [{"name": "EZE", "lat_deg": -34.825, "lon_deg": -58.535, "kind": "vor"}],
    }))];
    let platform = hex("2a152d 80471119 ff08 07d8 10e8 0e0509 00 88");
    let expected = [
        frame(1, &platform),
        frame(2, &hex("a13846 00970a41 7f00 012c 05a8 01061e f8 40 5953535920 03 fe")),
        frame(3, &hex("20 455a452020 02 a23132 803a200a 7f00")),
        frame(5, &hex("fff8 00012c 0580 fffd 2800 31 00")),
        frame(17, &platform),
        frame(18, &hex(&format!("012c 03 0009 000f 222d4510 {} 0019 7f7f 0003", "00".repeat(44)))),
    ];
    assert_eq!(sent(Emitter::extended(), &epochs), expected);
    assert_eq!(sent(Emitter::new(), &epochs), expected[..4]);
    assert!(expected[..4].concat().len() * 10 <= navwire_northstar::BAUD as usize);
    assert!(
        matches!(emit(Emitter::extended(), &epochs).notices[..], [notice] if notice.contains("inferred"))
    );
}

#[test]
fn what_is_unknown_is_not_available() {
    let platform = hex("7f000000000000 7f00 7f00 7f00 000000 7f 7f");
    let expected = [
        frame(1, &platform),
        frame(2, &hex("7f000000000000 7f00 7f00 7f00 7f0000 7f 7f 7f00000000 7f 00")),
        frame(5, &hex("7f00 7f0000 7f00 7f00 7f7f 04 00")),
        frame(17, &platform),
        frame(18, &hex(&format!("7f7f 00 {}", "7f".repeat(58)))),
    ];
    let lost = epoch(json!({"fix": "none", "time_of_day_s": 5, "clock": "local"}));
    assert_eq!(sent(Emitter::extended(), &[lost]), expected);
    let back = &round_trip(&[Epoch::new()])[0];
    assert_eq!((back.fix, back.time_of_day_s, &back.guidance), (Some(Fix::None), None, &None));
}

#[test]
fn a_flight_keeps_its_values_in_every_hemisphere_and_across_midnight() {
    for (step, lat) in [-89.999_99, -33.999_99, -0.000_01, 0.004, 47.123_456, 90.0].into_iter().enumerate() {
        for lon in [-180.0, -179.999_99, -71.654_321, -0.01, 8.999_95, 179.999_99] {
            let (time, speed, track) = ((86_397 + step) % 86_400, 41.37 * step as f64, 71.99 * step as f64);
            let back = &round_trip(&[epoch(json!({
                "time_of_day_s": time, "lat_deg": lat, "lon_deg": lon, "ground_speed_mps": speed, "track_true_deg": track,
            }))])[0];
            assert_near(back.time_of_day_s, time as f64, 0.0);
            assert_near(back.lat_deg, lat, 0.005 / 60.0);
            assert_near(back.lon_deg, lon, 0.005 / 60.0);
            assert_near(back.ground_speed_mps, speed, MILE / 3600.0 / 32.0);
            assert_near(back.track_true_deg, track, 1.0 / 32.0);
        }
    }
}

#[test]
fn crosstrack_keeps_its_side_and_size() {
    for steps in (-1100..=1100_i32).chain([-200_000, 200_000]) {
        let right = f64::from(steps) / 128.0 * MILE;
        let epochs = [epoch(json!({"guidance": {"crosstrack_m": right}}))];
        assert_near(round_trip(&epochs)[0].guidance.as_ref().unwrap().crosstrack_m, right, 1e-6);
        let left = sent(Emitter::new(), &epochs)[1][3 + 17] as i8;
        assert!(if left == 0x7F { steps.abs() > 1000 } else { (i32::from(left) * 8 + steps).abs() <= 4 });
    }
}

#[test]
fn the_flags_follow_the_guidance() {
    let flags = |epoch: Epoch| sent(Emitter::new(), &[epoch])[2][3 + 12];
    let towards = |bearing: u16| {
        guided(json!({"crosstrack_m": 0, "desired_track_true_deg": 350, "bearing_true_deg": bearing}))
    };
    assert_eq!([10, 300, 100, 250].map(|bearing| flags(towards(bearing))), [0b001, 0b001, 0b010, 0b010]);
    assert_eq!(flags(epoch(json!({"fix": "none", "guidance": {"crosstrack_m": 0}}))), 0b100);
}

#[test]
fn distance_and_bearing_are_derived() {
    let back = round_trip(&[guided(json!({"waypoint": {"lat_deg": 9, "lon_deg": 20}}))]);
    let guidance = back[0].guidance.as_ref().unwrap();
    assert_near(guidance.distance_m, 111_200.0, 120.0);
    assert_near(guidance.bearing_true_deg, 180.0, 0.0);
}

#[test]
fn the_estimated_error_is_rounded_up_and_never_zero() {
    for (metres, byte) in
        [(0.0, 0x81), (115.75, 0x81), (116.0, 0x82), (926.0, 0x88), (18_520.0, 0x20), (1e6, 0x20)]
    {
        let epochs = [epoch(json!({"lat_deg": 1, "lon_deg": 2, "horizontal_error_m": metres}))];
        assert_eq!(sent(Emitter::new(), &epochs)[0][3 + 18], byte, "{metres}");
    }
}

#[test]
fn a_route_goes_out_one_waypoint_an_epoch_even_if_the_source_repeats_it() {
    let repeated = epoch(json!({"route": route(3), "guidance": {"waypoint_number": 2}}));
    let epochs = vec![repeated; 5];
    let frames = sent(Emitter::new(), &epochs);
    let byte = |id, number: usize| -> Vec<u8> {
        frames.iter().filter(|frame| frame[3] == id).map(|frame| frame[3 + number]).collect()
    };
    assert_eq!(byte(3, 1), [0, 1, 0x22]);
    assert_eq!(byte(2, 18), [31, 31, 1, 1, 1]);
    assert_eq!(round_trip(&epochs)[2].route, epochs[0].route);
}

#[test]
fn a_route_of_31_waypoints_survives() {
    let mut epochs = vec![Epoch::new(); 31];
    epochs[0] = epoch(json!({"route": route(31)}));
    assert_eq!(round_trip(&epochs)[30].route, epochs[0].route);
}

#[test]
fn satellites_in_use_go_first() {
    let satellites: Value = (1..=14).map(|prn| json!({"prn": prn, "used": prn == 14})).collect();
    let back = round_trip(&[epoch(json!({"satellites": satellites}))]);
    let prns: Vec<_> = back[0].satellites.iter().map(|satellite| satellite.prn).collect();
    assert_eq!(prns, [14, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]);
    assert_eq!((back[0].satellites[0].elevation_deg, back[0].satellites[0].cn0_dbhz), (None, None));
}

#[test]
fn what_is_replaced_or_left_out_gives_a_notice() {
    let without_altitude = json!({"fix": "3d", "lat_deg": 1, "lon_deg": 2, "alt_hae_m": 3});
    assert_eq!(round_trip(&[epoch(without_altitude.clone())])[0].fix, Some(Fix::TwoD));
    for (values, words) in [
        (without_altitude, "2D fix"),
        (json!({"fix": "dead_reckoning", "lat_deg": 1, "lon_deg": 2}), "dead reckoning"),
        (json!({"route": route(32)}), "first 31"),
        (json!({"route": [{"name": "A"}]}), "user waypoint"),
        (json!({"route": [{"kind": "approach"}]}), "user waypoint"),
        (json!({"guidance": {"waypoint": {"name": "ZÜRICH"}}}), "name is cut"),
        (json!({"guidance": {"parallel_offset_m": 300_000}}), "parallel offset"),
        (json!({"satellites": [{"prn": 3}]}), "unknown direction"),
        (json!({"satellites": [{"prn": 70, "system": "glonass"}]}), "only GPS"),
    ] {
        let kept = emit(Emitter::extended(), &[epoch(values)]);
        assert!(kept.noticed(words) && kept.notices.len() == 2, "{words}: {:?}", kept.notices);
    }
}

#[test]
fn any_number_gives_frames_that_encode() {
    let edges = [f64::NAN, f64::INFINITY, f64::MAX, 0.0, 359.99, 7378.8, 14_700.0, 32_639.0, 86_399.6];
    let sweep = (0..400).map(|power| 1.05f64.powi(power));
    for number in edges.into_iter().chain(sweep).flat_map(|number| [number, -number]) {
        let (mut e, mut g, mut s, n) =
            (Epoch::new(), Guidance::new(), Satellite::numbered(1, None), Some(number));
        [e.time_of_day_s, e.alt_msl_m, e.alt_pressure_m, e.ground_speed_mps, e.track_true_deg] = [n; 5];
        [e.variation_deg, e.hdop, e.vdop, e.horizontal_error_m, e.horizontal_integrity_m] = [n; 5];
        [g.crosstrack_m, g.desired_track_true_deg, g.bearing_true_deg, g.distance_m] = [n; 4];
        [g.time_to_go_s, g.full_scale_m, g.parallel_offset_m] = [n; 3];
        [s.elevation_deg, s.azimuth_deg, s.cn0_dbhz] = [Some(number as f32); 3];
        g.waypoint = Some(Waypoint::at(None, n.zip(n)));
        e.set_position(1.0, 2.0);
        e.guidance = Some(g);
        e.satellites.push(s).unwrap();
        assert_eq!(round_trip(&[e]).len(), 1);
    }
}
