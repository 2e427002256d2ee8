//! A made-up flight, for trying out a display or a program without an aircraft.
//!
//! ```
//! use navwire::simulate::{Flight, Scenario};
//!
//! let mut scenario = Scenario::default();
//! scenario.seconds = 120;
//! let flight: Vec<_> = Flight::new(&scenario).collect();
//! assert_eq!(flight.len(), 120);
//! assert!(flight[119].alt_msl_m > flight[0].alt_msl_m);
//! ```

mod aircraft;
mod instruments;
mod sky;

use crate::model::geodesy::{bearing, destination, great_circle, signed_angle};
use crate::model::{Date, Epoch, Fix, Guidance, Name, TimeOfDay, Timestamp, Waypoint, WaypointKind};

use self::aircraft::Aircraft;

/// What to fly.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Scenario {
    /// How long the flight lasts. The default is 600.
    pub seconds: u32,
    /// Chooses the route, the wind and the noise. The same seed gives the same flight.
    pub seed: u64,
    /// Epochs a second, 1 to 50. The default is 1.
    pub rate: u8,
    /// When it starts.
    pub start: Timestamp,
    /// The latitude and longitude of the airfield.
    pub origin: (f64, f64),
}

impl Default for Scenario {
    fn default() -> Self {
        let start = const {
            Timestamp {
                date: Date::new(2026, 5, 1).unwrap(),
                time_of_day: TimeOfDay::wrapping(12 * 3_600_000),
            }
        };
        Self { seconds: 600, seed: 1, rate: 1, start, origin: (47.5, 8.5) }
    }
}

/// The SplitMix64 generator, written out so that a seed keeps its flight for good.
#[derive(Debug, Clone)]
struct Random(u64);

impl Random {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        low + (high - low) * ((mixed ^ (mixed >> 31)) >> 11) as f64 / (1u64 << 53) as f64
    }
}

const POINTS: [(&str, WaypointKind); 6] = [
    ("HOME", WaypointKind::Airport),
    ("ALPHA", WaypointKind::User),
    ("BRAVO", WaypointKind::Intersection),
    ("CHA", WaypointKind::Vor),
    ("DELTA", WaypointKind::User),
    ("HOME", WaypointKind::Airport),
];

/// Where those lie from the airfield: a share of the circuit's size away, at an angle to the runway.
const CIRCUIT: [(f64, f64); POINTS.len()] =
    [(0.0, 0.0), (0.8, 0.0), (1.3, 35.0), (1.5, 75.0), (0.9, 110.0), (0.0, 0.0)];

/// The epochs of a light aircraft that taxis, takes off, climbs and flies a circuit of waypoints in a wind, round
/// and round. Three fifths of the way through, its receiver loses the fix for up to five seconds.
///
/// The aircraft keeps its pace however short the flight is: it needs 20 seconds to leave the ground, and about
/// three minutes to reach its first turn.
#[derive(Debug, Clone)]
pub struct Flight {
    scenario: Scenario,
    random: Random,
    route: [(f64, f64); POINTS.len()],
    /// The index of the point flown to.
    leg: usize,
    aircraft: Aircraft,
    step: u64,
}

impl Flight {
    /// Stands at the start of the scenario.
    pub fn new(scenario: &Scenario) -> Self {
        let mut random = Random(scenario.seed);
        let scenario = Scenario { rate: scenario.rate.clamp(1, 50), ..scenario.clone() };
        let runway = random.between(0.0, 360.0);
        let turn = if random.between(0.0, 1.0) < 0.5 { -1.0 } else { 1.0 };
        // Longer flights go further.
        let size = (f64::from(scenario.seconds) * 8.0).clamp(4500.0, 60_000.0);
        let route = CIRCUIT.map(|(far, angle)| {
            let direction = runway + turn * (angle * random.between(0.85, 1.15));
            if far == 0.0 {
                return scenario.origin;
            }
            destination(scenario.origin, size * far * random.between(0.85, 1.15), direction)
        });
        let aircraft = Aircraft::new(&scenario, runway, &mut random);
        Self { scenario, random, route, leg: 1, aircraft, step: 0 }
    }

    fn guidance(&self) -> Guidance {
        let (from, to, aircraft) = (self.route[self.leg - 1], self.route[self.leg], &self.aircraft);
        let (distance, direction) = great_circle(aircraft.position, to);
        // Seen from the waypoint, the aircraft is off the leg by this angle.
        let (back_to_start, back_to_aircraft) =
            (great_circle(to, from).1, great_circle(to, aircraft.position).1);
        let off = signed_angle(back_to_start - back_to_aircraft);
        let (speed, _) = aircraft.over_ground();
        let further: f64 = self.route[self.leg..].windows(2).map(|leg| great_circle(leg[0], leg[1]).0).sum();
        let time = |distance: f64| (speed > 15.0).then(|| distance / speed);
        let mut guidance = Guidance::new();
        (guidance.origin, guidance.waypoint) =
            (Name::new(POINTS[self.leg - 1].0), Some(self.waypoint(self.leg)));
        guidance.waypoint_number = Some(self.leg as u8 + 1);
        guidance.crosstrack_m = Some(distance * libm::sin(off.to_radians()));
        (guidance.desired_track_true_deg, guidance.bearing_true_deg) =
            (Some(bearing(direction + off)), Some(direction));
        (guidance.distance_m, guidance.time_to_go_s) = (Some(distance), time(distance));
        (guidance.destination_distance_m, guidance.destination_time_to_go_s) =
            (Some(distance + further), time(distance + further));
        (guidance.full_scale_m, guidance.steering_deg) = (Some(1852.0), Some(aircraft.wanted_roll));
        guidance
    }

    /// Follows the guidance until the next epoch.
    fn fly(&mut self, guidance: &Guidance) {
        let desired_track = guidance.desired_track_true_deg.unwrap_or(0.0);
        let is_behind = signed_angle(guidance.bearing_true_deg.unwrap_or(0.0) - desired_track).abs() > 90.0;
        if is_behind || guidance.distance_m < Some(500.0) {
            self.leg = self.leg % (POINTS.len() - 1) + 1;
        }
        let intercept = (guidance.crosstrack_m.unwrap_or(0.0) / 20.0).clamp(-30.0, 30.0);
        // The aircraft moves in steps of at most a tenth of a second, whatever the rate.
        let rate = u64::from(self.scenario.rate);
        let steps = 10u64.div_ceil(rate);
        for _ in 0..steps {
            self.aircraft.advance(1.0 / (steps * rate) as f64, desired_track - intercept);
        }
        self.step += 1;
    }

    fn waypoint(&self, index: usize) -> Waypoint {
        let mut waypoint = Waypoint::at(Name::new(POINTS[index].0), Some(self.route[index]));
        waypoint.kind = Some(POINTS[index].1);
        waypoint
    }
}

impl Iterator for Flight {
    type Item = Epoch;

    fn next(&mut self) -> Option<Epoch> {
        let (rate, duration) = (u64::from(self.scenario.rate), u64::from(self.scenario.seconds));
        let time = self
            .scenario
            .start
            .plus_millis((self.step * 1000 / rate) as i64)
            .filter(|_| self.step < duration * rate)?;
        let lost = (self.step / rate)
            .checked_sub(duration * 3 / 5)
            .is_some_and(|since| since < (duration / 10).min(5));

        let mut epoch = Epoch::new();
        epoch.set_time(time);
        epoch.fix = Some(if lost { Fix::None } else { Fix::ThreeD });
        instruments::read(&self.aircraft, &mut self.random, &mut epoch);
        sky::observe(self.aircraft.position, time, lost, &mut self.random, &mut epoch);
        let guidance = self.guidance();
        if self.step == 0 {
            epoch.route.extend((0..POINTS.len()).map(|index| self.waypoint(index)));
        }

        self.fly(&guidance);

        // Both need the track, which is lost with the fix.
        epoch.drift_deg = epoch.drift_deg.filter(|_| !lost);
        epoch.guidance = (!lost).then_some(guidance);
        epoch.settle();
        Some(epoch)
    }
}
