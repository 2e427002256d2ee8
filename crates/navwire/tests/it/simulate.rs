//! The simulated flight is seeded, and agrees with itself.

use navwire::model::geodesy::{direction, great_circle, signed_angle};
use navwire::model::{Epoch, Fix, Waypoint};
use navwire::simulate::{Flight, Scenario};
use navwire_testkit::{assert_near, contracts};

use crate::{flight, scenario};

const EARTH_RADIUS_M: f64 = 6_371_008.8;

/// What a flight did.
#[derive(Debug, Default)]
struct Log {
    epochs: u32,
    taxiing: u32,
    fastest_mps: f64,
    gained_m: f64,
    steepest_bank_deg: f64,
    lost: u32,
    /// The number of each waypoint that it left behind, and how near it came.
    passed: Vec<(u8, f64)>,
    widest_crosstrack_m: f64,
}

fn check_step(before: &Epoch, after: &Epoch, seconds: f64) {
    let mean = |value: fn(&Epoch) -> Option<f64>| (value(before).unwrap() + value(after).unwrap()) / 2.0;
    let change = |value: fn(&Epoch) -> Option<f64>| value(after).unwrap() - value(before).unwrap();
    assert_eq!(after.time.unwrap().millis_since(before.time.unwrap()) as f64, 1000.0 * seconds);
    let turned = signed_angle(change(|epoch| epoch.heading_mag_deg));
    assert_near(Some(turned / seconds), mean(|epoch| epoch.turn_rate_dps), 0.7);
    let Some((from, to)) = before.position().zip(after.position()) else { return };

    let (distance, course) = great_circle(from, to);
    assert_near(Some(distance / seconds), mean(|epoch| epoch.ground_speed_mps), 0.3);
    assert_near(Some(change(|epoch| epoch.alt_msl_m) / seconds), mean(|epoch| epoch.climb_mps), 0.15);
    if distance > 0.1 {
        let track =
            direction(mean(|epoch| Some(epoch.velocity()?.0)), mean(|epoch| Some(epoch.velocity()?.1)));
        assert_near(Some(signed_angle(course - track)), 0.0, 1.0);
    }
}

fn check_instant(epoch: &Epoch, route: &[Waypoint]) {
    if epoch.flight_time_s.is_some() {
        let coordinated = 9.806_65 * epoch.roll_deg.unwrap().to_radians().tan() / epoch.tas_mps.unwrap();
        assert_near(epoch.turn_rate_dps, coordinated.to_degrees(), 1e-6);
    }
    assert!(epoch.tanks[0].level_l > Some(0.0));
    let Some(position) = epoch.position() else {
        assert_eq!((epoch.fix, epoch.satellites_used), (Some(Fix::None), Some(0)));
        assert_eq!((&epoch.guidance, epoch.drift_deg), (&None, None));
        return;
    };
    assert!(epoch.satellites_used >= Some(4) && epoch.hdop.unwrap() < 6.0, "{epoch:?}");

    // The textbook formula, from the start of the leg. Positive is to the right.
    let guidance = epoch.guidance.as_ref().unwrap();
    let index = usize::from(guidance.waypoint_number.unwrap()) - 1;
    let (from, to) = (route[index - 1].position().unwrap(), route[index].position().unwrap());
    let (flown, flown_direction) = great_circle(from, position);
    let off = (flown_direction - great_circle(from, to).1).to_radians();
    let right_m = EARTH_RADIUS_M * ((flown / EARTH_RADIUS_M).sin() * off.sin()).asin();
    assert_near(guidance.crosstrack_m, right_m, 0.5);
    assert_near(guidance.distance_m, great_circle(position, to).0, 0.01);
    assert_eq!(guidance.waypoint.as_ref(), Some(&route[index]));
}

/// Flies a scenario, and checks every epoch.
fn fly(scenario: &Scenario) -> Log {
    let first = Flight::new(scenario).next().unwrap();
    let (mut log, mut previous, mut aim) = (Log::default(), None::<Epoch>, (2, f64::MAX));
    for epoch in Flight::new(scenario) {
        check_instant(&epoch, &first.route);
        previous.inspect(|previous| check_step(previous, &epoch, 1.0 / f64::from(scenario.rate)));
        let speed = epoch.ground_speed_mps.unwrap_or(0.0);
        log.epochs += 1;
        log.taxiing += u32::from(epoch.flight_time_s.is_none() && (1.0..=5.1).contains(&speed));
        log.lost += u32::from(epoch.position().is_none());
        log.fastest_mps = log.fastest_mps.max(speed);
        log.gained_m = log.gained_m.max(epoch.alt_pressure_m.unwrap() - first.alt_pressure_m.unwrap());
        log.steepest_bank_deg = log.steepest_bank_deg.max(epoch.roll_deg.unwrap().abs());
        if let Some(guidance) = &epoch.guidance {
            let (number, distance) = (guidance.waypoint_number.unwrap(), guidance.distance_m.unwrap());
            if number != aim.0 {
                log.passed.push(aim);
            }
            aim = (number, if number == aim.0 { aim.1.min(distance) } else { distance });
            log.widest_crosstrack_m = log.widest_crosstrack_m.max(guidance.crosstrack_m.unwrap().abs());
        }
        previous = Some(epoch);
    }
    assert_eq!(log.epochs, scenario.seconds * u32::from(scenario.rate));
    log
}

fn assert_follows_route(log: &Log, waypoints: usize) {
    assert!(log.taxiing >= 30 && log.gained_m > 500.0 && log.steepest_bank_deg > 20.0, "{log:?}");
    assert!(log.passed.len() >= waypoints && log.widest_crosstrack_m < 2000.0, "{log:?}");
    for (&(number, nearest_m), due) in log.passed.iter().zip((2..=6).cycle()) {
        assert!(number == due && nearest_m < 700.0, "{log:?}");
    }
}

#[test]
fn a_seed_gives_one_flight() {
    assert_eq!(flight(60, 9), flight(60, 9));
    assert_ne!(flight(60, 9)[0].route, flight(60, 10)[0].route);
    assert_ne!(flight(60, 9)[59].position(), flight(60, 10)[59].position());
}

#[test]
fn ten_seconds_taxi_and_start_the_take_off_run() {
    for seed in 0..20 {
        let log = fly(&scenario(10, seed));
        assert!(log.taxiing > 0 && log.fastest_mps > 15.0 && log.lost == 1, "{log:?}");
    }
}

#[test]
fn it_is_airborne_within_twenty_seconds_and_turns_within_three_minutes() {
    for seed in 0..10 {
        assert!(fly(&scenario(20, seed)).gained_m > 0.0);
        let log = fly(&scenario(180, seed));
        assert!(!log.passed.is_empty() && log.steepest_bank_deg > 20.0, "{log:?}");
    }
}

#[test]
fn ten_minutes_fly_the_whole_circuit() {
    for seed in 0..12 {
        let log = fly(&scenario(600, seed));
        assert_follows_route(&log, 5);
        assert_eq!(log.lost, 5);
    }
}

#[test]
fn ten_hours_fly_it_again_and_again() {
    assert_follows_route(&fly(&scenario(36_000, 1)), 30);
}

#[test]
fn it_holds_at_any_rate_and_anywhere() {
    for (rate, origin) in [(5, (-16.8, 179.99)), (2, (0.0, 0.0)), (1, (82.5, -62.3)), (1, (-77.9, 166.5))] {
        let mut scenario = scenario(600, 3);
        (scenario.rate, scenario.origin) = (rate, origin);
        assert_follows_route(&fly(&scenario), 5);
    }
}

#[test]
fn the_extremes_of_a_scenario_give_possible_epochs() {
    assert_eq!(flight(0, 1), []);
    for (rate, origin, epochs) in [(0, (90.0, 0.0), 20), (255, (-90.0, 180.0), 1000)] {
        let mut scenario = scenario(20, u64::MAX);
        (scenario.rate, scenario.origin) = (rate, origin);
        assert_eq!(Flight::new(&scenario).inspect(contracts::possible).count(), epochs);
    }
}
