//! What the simulated aircraft's instruments show.

use crate::model::geodesy::{bearing, signed_angle};
use crate::model::{Engine, Epoch, Tank, TankSource};

use super::Random;
use super::aircraft::{Aircraft, FIELD_M};

const VARIATION_DEG: f64 = 3.0;
const GEOID_SEPARATION_M: f64 = 47.5;

pub(super) fn read(aircraft: &Aircraft, random: &mut Random, epoch: &mut Epoch) {
    let ((speed, track), altitude) = (aircraft.over_ground(), FIELD_M + aircraft.height_m);
    epoch.set_position(aircraft.position.0, aircraft.position.1);
    (epoch.alt_msl_m, epoch.geoid_separation_m) = (Some(altitude), Some(GEOID_SEPARATION_M));
    (epoch.ground_speed_mps, epoch.track_true_deg, epoch.climb_mps) =
        (Some(speed), Some(track), Some(aircraft.climb_mps));
    epoch.variation_deg = Some(VARIATION_DEG);

    // The standard atmosphere.
    let cooling = 1.0 - 0.0065 * altitude / 288.15;
    let indicated = aircraft.airspeed_mps * libm::pow(cooling, 2.128);
    (epoch.alt_pressure_m, epoch.alt_baro_m, epoch.climb_baro_mps) =
        (Some(altitude), Some(altitude), Some(aircraft.climb_mps));
    (epoch.static_pressure_hpa, epoch.qnh_hpa) = (Some(1013.25 * libm::pow(cooling, 5.2559)), Some(1013.25));
    (epoch.ias_mps, epoch.tas_mps, epoch.oat_c) =
        (Some(indicated), Some(aircraft.airspeed_mps), Some(288.15 * cooling - 273.15));
    (epoch.wind_speed_mps, epoch.wind_direction_deg) = (Some(aircraft.wind().0), Some(aircraft.wind().1));

    let load = 1.0 / libm::cos(aircraft.roll_deg.to_radians());
    let attack = if aircraft.height_m > 0.0 { 7000.0 * load / (indicated * indicated) } else { 0.0 };
    let path = libm::atan2(aircraft.climb_mps, aircraft.airspeed_mps).to_degrees();
    (epoch.pitch_deg, epoch.roll_deg, epoch.aoa_deg) =
        (Some(path + attack), Some(aircraft.roll_deg), Some(attack));
    (epoch.turn_rate_dps, epoch.accel_down_g, epoch.slip_pct) =
        (Some(aircraft.turn_dps), Some(load), Some(0.0));
    epoch.heading_mag_deg = Some(bearing(aircraft.heading_deg - VARIATION_DEG));
    epoch.drift_deg = Some(signed_angle(track - aircraft.heading_deg));
    epoch.flight_time_s = (aircraft.height_m > 0.0).then_some(aircraft.airborne_s);

    let mut noisy = |value: f64, noise: f64| Some((value + random.between(-noise, noise)) as f32);
    let mut engine = Engine::new();
    engine.number = Some(1);
    engine.rpm = noisy(750.0 + 1950.0 * libm::sqrt(aircraft.power), 6.0);
    engine.fuel_flow_lph = noisy(aircraft.fuel_flow_lph(), 0.2);
    engine.fuel_pressure_hpa = noisy(280.0, 4.0);
    engine.oil_pressure_hpa = noisy(4200.0 + 1500.0 * aircraft.power - 500.0 * aircraft.heat, 20.0);
    engine.oil_temperature_c = noisy(55.0 + 45.0 * aircraft.heat, 0.2);
    engine.manifold_hpa = noisy(380.0 + 560.0 * aircraft.power * cooling, 2.0);
    for cylinder in [0.0, 12.0, -9.0, 5.0] {
        engine.egt_c.push(noisy(520.0 + 240.0 * aircraft.power + 1.5 * cylinder, 2.0)).ok();
        engine.cht_c.push(noisy(105.0 + 95.0 * aircraft.heat + 0.6 * cylinder, 0.3)).ok();
    }
    epoch.engines.push(engine).ok();
    let mut tank = Tank::new();
    (tank.level_l, tank.source, tank.selected) =
        (Some(aircraft.fuel_l as f32 / 2.0), Some(TankSource::Measured), Some(true));
    epoch.tanks.extend([tank.clone(), tank]);
}
