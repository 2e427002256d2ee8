//! From messages to epochs.

use navwire_mgl::messages::{Attitude, Gps, GpsMode, PrimaryFlight, TurbineEngine};
use navwire_mgl::model::{Clock, Epoch, Fix, TankSource, Threat};
use navwire_mgl::{Message, Packet};
use navwire_testkit::{assert_near, to_json};

use crate::assemble::part;
use crate::{collect, literal, packet};

/// The epoch for one of every message, with the piston engine as number 2 and the turbine as 3.
pub(crate) fn full() -> Epoch {
    let before = [
        literal::primary_flight(),
        literal::attitude(),
        literal::traffic(),
        literal::turbine_engine(),
        literal::piston_engine(),
        literal::fuel_levels(),
        literal::navigation(),
        literal::gps(),
    ];
    collect(before.iter().map(literal::Case::packet)).items.remove(0)
}

#[test]
fn every_message_reaches_the_epoch() {
    let epoch = full();
    let json = to_json(&epoch);
    for (path, value) in [
        ("lat_deg", -33.975),
        ("lon_deg", 151.175),
        ("alt_msl_m", 1317.041),
        ("alt_agl_m", -7.62),
        ("alt_pressure_m", -376.123),
        ("alt_baro_m", 21336.305),
        ("ground_speed_mps", 50.5),
        ("track_true_deg", 126.6),
        ("climb_mps", 2.54),
        ("vel_north_mps", -30.12),
        ("vel_east_mps", 40.55),
        ("variation_deg", -12.3),
        ("satellites_used", 9.0),
        ("satellites_visible", 14.0),
        ("horizontal_error_m", 3.353),
        ("vertical_error_m", 7.01),
        ("faulty_prn", 17.0),
        ("ias_mps", 51.444),
        ("tas_mps", 55.917),
        ("aoa_deg", -4.7),
        ("climb_baro_mps", -3.302),
        ("static_pressure_hpa", 987.1),
        ("qnh_hpa", 1013.2),
        ("humidity_pct", 63.0),
        ("flight_time_s", 11820.0),
        ("heading_mag_deg", 345.6),
        ("pitch_deg", -7.8),
        ("roll_deg", -123.4),
        ("turn_rate_dps", -3.1),
        ("slip_pct", -44.0),
        ("accel_down_g", 1.42),
        ("accel_right_g", -0.15),
        ("accel_forward_g", -0.27),
        ("roll_rate_dps", 89.45),
        ("pitch_rate_dps", 345.3),
        ("yaw_rate_dps", -345.3),
        ("engines/0/rpm", 2450.0),
        ("engines/0/oil_pressure_hpa", 5120.0),
        ("engines/0/fuel_flow_lph", 32.75),
        ("engines/0/manifold_hpa", 846.6),
        ("engines/0/egt_c/1", 712.0),
        ("engines/0/cht_c/0", 181.0),
        ("engines/1/n2_rpm", 71250.0),
        ("engines/1/oil_pressure_hpa", 4100.5),
        ("engines/1/egt_c/0", 655.0),
        ("tanks/0/level_l", 45.5),
        ("traffic/0/lon_deg", -122.25),
        ("traffic/0/altitude_m", -45.72),
        ("traffic/0/speed_mps", 113.889),
        ("traffic/1/range_m", 1852.0),
        ("guidance/distance_m", 18300.0),
        ("guidance/bearing_true_deg", 170.8),
        ("guidance/waypoint/lat_deg", -30.75),
    ] {
        let got = json.pointer(&format!("/{path}")).and_then(|value| value.as_f64());
        assert!(got.is_some_and(|got| (got - value).abs() < 0.002), "{path}: {got:?}");
    }
    assert_eq!(epoch.time.unwrap().to_string(), "2024-02-28T13:45:59.250Z");
    assert_eq!((epoch.clock, epoch.fix), (Some(Clock::Unzoned), Some(Fix::ThreeD)));
    assert_eq!((epoch.extrapolated, epoch.integrity_alarm, epoch.oat_c), (Some(true), Some(true), None));
    // The errors from RAIM are expected ones.
    assert_eq!((epoch.horizontal_integrity_m, epoch.vertical_integrity_m), (None, None));
    assert_eq!((epoch.tanks[1].source, epoch.tanks[1].level_l), (Some(TankSource::FlightTime), None));
    assert_eq!(epoch.traffic[0].callsign.as_deref(), Some("N123A"));
    assert_eq!((epoch.traffic[1].threat, epoch.traffic[1].bearing_deg), (Some(Threat::Mild), None));
}

#[test]
fn the_revision_4_layout_has_the_scales_of_the_manual() {
    let epochs = collect([literal::piston_engine_rev4().packet(), literal::gps().packet()]).items;
    assert_near(epochs[0].engines[0].oil_pressure_hpa, 512.0, 0.01);
    assert_near(epochs[0].engines[0].fuel_flow_lph, 327.5, 0.01);
}

#[test]
fn the_mode_says_what_is_valid() {
    let Message::Gps(gps) = literal::gps().packet().message else { panic!() };
    for (mode, fix) in [
        (GpsMode::Acquiring, Fix::None),
        (GpsMode::DeadReckoning, Fix::DeadReckoning),
        (GpsMode::TwoD, Fix::TwoD),
        (GpsMode::ThreeD, Fix::ThreeD),
        (GpsMode::TwoDInertial, Fix::TwoD),
        (GpsMode::Other(9), Fix::None),
    ] {
        let epoch = &collect([Packet::new(Gps { mode, ..gps.clone() })]).items[0];
        assert_eq!(epoch.fix, Some(fix));
        assert_eq!(
            (epoch.lat_deg.is_some(), epoch.alt_msl_m.is_some()),
            (fix != Fix::None, fix == Fix::ThreeD)
        );
    }
}

#[test]
fn what_no_sensor_measures_is_absent() {
    let attitude = Attitude { ahrs: true, ahrs_compromised: true, ..Default::default() };
    let packets = [Packet::new(PrimaryFlight::default()), Packet::new(attitude), Packet::new(Gps::default())];
    assert_eq!(to_json(&collect(packets).items[0]).to_string(), r#"{"fix":"none"}"#);
}

#[test]
fn values_go_stale_with_or_without_a_clock() {
    for hour in [12, 99] {
        let mut packets = Vec::new();
        for second in 0..15 {
            // The count stays at 1, as on a unit that has just started.
            let clock = packet(4, 1, PrimaryFlight { hour, second, ..Default::default() });
            packets.extend((0..4).flat_map(|_| [clock.clone(), packet(4, 1, Gps::default())]));
        }
        packets.splice(1..1, [literal::attitude().packet(), literal::fuel_levels().packet()]);
        let epochs = collect(packets).items;
        assert!((8..=12).contains(&epochs.iter().filter(|epoch| epoch.pitch_deg.is_some()).count()));
        assert!((44..=48).contains(&epochs.iter().filter(|epoch| !epoch.tanks.is_empty()).count()));
    }
}

#[test]
fn what_is_left_out_gives_a_notice() {
    let engine = TurbineEngine { engine: 9, ..Default::default() };
    let kept = collect([Packet::new(engine), Packet::new(part(2, 2)), Packet::new(Gps::default())]);
    assert!(kept.noticed("an engine was left out") && kept.noticed("incomplete traffic list"));
    assert!(kept.items[0].engines.is_empty() && kept.items[0].traffic.is_empty());
}

#[test]
fn attitude_from_gps_needs_a_fix() {
    let pitch = |mode| {
        let attitude = Attitude { ahrs: true, gps: true, attitude_from_gps: true, ..Attitude::default() };
        collect([packet(1, 1, attitude), packet(1, 1, Gps { mode, ..Gps::default() })]).items[0].pitch_deg
    };
    assert_eq!([pitch(GpsMode::ThreeD), pitch(GpsMode::Acquiring)], [Some(0.0), None]);
}

#[test]
fn values_from_before_long_damage_are_stale() {
    use navwire_mgl::model::Collect;
    let (mut collector, mut kept) = (navwire_mgl::Collector::new(), navwire_testkit::Kept::default());
    [literal::primary_flight(), literal::attitude(), literal::gps()]
        .iter()
        .for_each(|case| collector.push(&case.packet(), &mut kept));
    collector.skip(100_000);
    collector.push(&literal::gps().packet(), &mut kept);
    assert_eq!(kept.items.iter().map(|epoch| epoch.ias_mps.is_some()).collect::<Vec<_>>(), [true, false]);
}
