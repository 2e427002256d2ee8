//! How the simulated aircraft moves.

use crate::model::geodesy::{bearing, destination, direction, magnitude, signed_angle};

use super::{Random, Scenario};

pub(super) const FIELD_M: f64 = 420.0;
const GRAVITY: f64 = 9.806_65;
const LIFT_OFF_MPS: f64 = 29.0;

#[derive(Debug, Clone)]
pub(super) struct Aircraft {
    pub(super) position: (f64, f64),
    /// Above the field.
    pub(super) height_m: f64,
    pub(super) airspeed_mps: f64,
    pub(super) climb_mps: f64,
    pub(super) heading_deg: f64,
    pub(super) roll_deg: f64,
    pub(super) wanted_roll: f64,
    pub(super) turn_dps: f64,
    /// From 0 to 1.
    pub(super) power: f64,
    /// Follows the power, slowly.
    pub(super) heat: f64,
    pub(super) fuel_l: f64,
    pub(super) airborne_s: f64,
    /// Aloft: its speed, and where it comes from.
    wind: (f64, f64),
    runway_deg: f64,
    cruise_height_m: f64,
    /// Until the take-off run begins.
    taxi_s: f64,
}

/// Moves `value` towards `target` by at most `step`.
fn approach(value: f64, target: f64, step: f64) -> f64 {
    value + (target - value).clamp(-step, step)
}

impl Aircraft {
    pub(super) fn new(scenario: &Scenario, runway_deg: f64, random: &mut Random) -> Self {
        let seconds = f64::from(scenario.seconds);
        let taxi_s = (seconds / 10.0).min(40.0);
        Self {
            position: scenario.origin,
            height_m: 0.0,
            airspeed_mps: 0.0,
            climb_mps: 0.0,
            heading_deg: bearing(runway_deg - 2.0 * taxi_s),
            roll_deg: 0.0,
            wanted_roll: 0.0,
            turn_dps: 0.0,
            power: 0.1,
            heat: 0.1,
            fuel_l: 80.0 + seconds / 90.0,
            airborne_s: 0.0,
            wind: (random.between(3.0, 8.0), bearing(runway_deg + random.between(-40.0, 40.0))),
            runway_deg,
            cruise_height_m: random.between(600.0, 900.0),
            taxi_s,
        }
    }

    /// The wind where the aircraft is; it dies down towards the ground.
    pub(super) fn wind(&self) -> (f64, f64) {
        (self.wind.0 * (self.height_m / 150.0).min(1.0), self.wind.1)
    }

    pub(super) fn fuel_flow_lph(&self) -> f64 {
        4.0 + 36.0 * self.power
    }

    /// Speed and track over the ground.
    pub(super) fn over_ground(&self) -> (f64, f64) {
        let ((east, north), (wind, from)) = (libm::sincos(self.heading_deg.to_radians()), self.wind());
        let (wind_east, wind_north) = libm::sincos(from.to_radians());
        let (north, east) =
            (self.airspeed_mps * north - wind * wind_north, self.airspeed_mps * east - wind * wind_east);
        (magnitude(north, east), if self.height_m > 0.0 { direction(north, east) } else { self.heading_deg })
    }

    /// Flies on for `seconds`, steering for `wanted_track` once it is clear of the ground.
    pub(super) fn advance(&mut self, seconds: f64, wanted_track: f64) {
        let (speed, track) = self.over_ground();
        self.position = destination(self.position, speed * seconds, track);
        self.height_m += self.climb_mps * seconds;
        self.taxi_s -= seconds;

        let cruise_m = self.cruise_height_m + 60.0 * libm::sin(self.airborne_s / 90.0);
        let (wanted_speed, wanted_climb, wanted_power) = match () {
            _ if self.taxi_s > 0.0 => (5.0, 0.0, 0.15),
            _ if self.airspeed_mps < LIFT_OFF_MPS && self.height_m == 0.0 => (40.0, 0.0, 1.0),
            _ if self.height_m < cruise_m - 70.0 => (40.0, 4.0, 1.0),
            _ => (56.0, ((cruise_m - self.height_m) / 20.0).clamp(-2.0, 2.0), 0.68 + 0.08 * self.climb_mps),
        };
        self.airspeed_mps =
            approach(self.airspeed_mps, wanted_speed, seconds * if self.height_m > 0.0 { 0.6 } else { 2.0 });
        self.climb_mps = approach(self.climb_mps, wanted_climb, 0.6 * seconds);
        self.power = approach(self.power, wanted_power, 0.3 * seconds);
        self.heat += (self.power - self.heat) * seconds / 60.0;
        self.fuel_l -= self.fuel_flow_lph() * seconds / 3600.0;

        if self.height_m > 0.0 {
            self.airborne_s += seconds;
            self.wanted_roll = if self.height_m > 30.0 {
                signed_angle(wanted_track - track).clamp(-25.0, 25.0)
            } else {
                0.0
            };
            self.roll_deg = approach(self.roll_deg, self.wanted_roll, 6.0 * seconds);
            self.turn_dps =
                (GRAVITY * libm::tan(self.roll_deg.to_radians()) / self.airspeed_mps).to_degrees();
        } else {
            self.turn_dps = signed_angle(self.runway_deg - self.heading_deg).clamp(-4.0, 4.0)
                * (self.airspeed_mps / 5.0).min(1.0);
        }
        self.heading_deg = bearing(self.heading_deg + self.turn_dps * seconds);
    }
}
