//! What each message adds to an epoch.

use navwire_frame::units::Celsius;
use navwire_model::geodesy::bearing;
use navwire_model::{
    self as model, Engine, Epoch, Fix, Guidance, Name, TankSource, Threat, Waypoint, capacity,
};

use crate::messages::{
    Attitude, Gps, GpsMode, Navigation, PistonEngine, PistonEngineRev4, PrimaryFlight, Tank, TankKind,
    TankState, ThreatLevel, TrafficItem, TrafficSource, TurbineEngine,
};

pub(super) fn gps(gps: &Gps, epoch: &mut Epoch) {
    epoch.fix = Some(match gps.mode {
        GpsMode::DeadReckoning => Fix::DeadReckoning,
        GpsMode::TwoD | GpsMode::TwoDInertial => Fix::TwoD,
        GpsMode::ThreeD | GpsMode::ThreeDInertial => Fix::ThreeD,
        GpsMode::Acquiring | GpsMode::Other(_) => Fix::None,
    });
    // A satellite is named only for a fault, so it counts whatever the capability byte and the mode say.
    epoch.faulty_prn = gps.raim_failed_satellite.map(u16::from);
    epoch.integrity_alarm = epoch.faulty_prn.map(|_| true);
    let Some((latitude, longitude)) = gps.position() else { return };
    epoch.extrapolated = matches!(gps.mode, GpsMode::TwoDInertial | GpsMode::ThreeDInertial).then_some(true);
    epoch.set_position(latitude.degrees(), longitude.degrees());
    epoch.ground_speed_mps = Some(gps.ground_speed.mps());
    epoch.track_true_deg = Some(gps.track_true.degrees());
    epoch.variation_deg = (gps.variation.raw != 0).then(|| gps.variation.degrees());
    epoch.satellites_used = Some(gps.satellites_tracked).filter(|&count| count > 0);
    epoch.satellites_visible = Some(gps.satellites_visible).filter(|&count| count > 0);
    // The errors from RAIM are expected ones too, and no limits.
    epoch.horizontal_error_m = gps
        .horizontal_accuracy
        .or(gps.raim_horizontal_error.filter(|_| gps.raim))
        .map(|error| error.metres());
    // A unit that simulates a flight leaves the velocity at nearly zero, whatever its ground speed.
    let (north, east) = (gps.velocity_north.mps(), gps.velocity_east.mps());
    let least = gps.ground_speed.mps() / 2.0 - 1.0;
    let has_velocity = north.abs() + east.abs() >= least;
    (epoch.vel_north_mps, epoch.vel_east_mps) = has_velocity.then_some((north, east)).unzip();
    if let Some(altitude) = gps.measured_altitude() {
        epoch.alt_msl_m = Some(altitude.metres());
        epoch.alt_agl_m = (gps.height_above_ground.raw != 0).then(|| gps.height_above_ground.metres());
        epoch.climb_mps = Some(0.0 - gps.velocity_down.mps());
        epoch.vertical_error_m = gps
            .vertical_accuracy
            .or(gps.raim_vertical_error.filter(|_| gps.raim))
            .map(|error| error.metres());
    }
    epoch.integrity_alarm = epoch.integrity_alarm.or(gps.raim.then_some(false));
}

pub(super) fn flight(flight: &PrimaryFlight, epoch: &mut Epoch) {
    // Zero stands for "unknown" and is also a good value for most of these. It is not one for a pressure,
    // so a sender without air data shows by having none.
    let measured = flight.static_pressure.raw != 0;
    let known = |value: f64| (measured || value != 0.0).then_some(value);
    epoch.alt_pressure_m = known(flight.pressure_altitude.metres());
    epoch.alt_baro_m = known(flight.baro_altitude.metres());
    epoch.ias_mps = known(flight.indicated_airspeed.mps());
    epoch.tas_mps = known(flight.true_airspeed.mps());
    epoch.aoa_deg = known(flight.angle_of_attack.degrees());
    epoch.climb_baro_mps = known(flight.vertical_speed.mps());
    epoch.static_pressure_hpa = measured.then(|| flight.static_pressure.hpa());
    epoch.qnh_hpa = (flight.qnh.raw != 0).then(|| flight.qnh.hpa());
    epoch.oat_c = flight.measured_oat().map(|oat| oat.value());
    epoch.humidity_pct = flight.humidity.filter(|_| flight.humidity_sensor).map(|humidity| humidity.value());
    let minutes = f64::from(flight.flight_hours) * 60.0 + f64::from(flight.flight_minutes);
    epoch.flight_time_s = flight.flight_active.then_some(minutes * 60.0);
}

pub(super) fn attitude(attitude: &Attitude, epoch: &mut Epoch) {
    epoch.heading_mag_deg = attitude.compass.then(|| attitude.heading_magnetic.degrees());
    let lacks_gps = !attitude.gps || epoch.fix == Some(Fix::None);
    if !attitude.ahrs || attitude.ahrs_compromised || attitude.attitude_from_gps && lacks_gps {
        return;
    }
    epoch.pitch_deg = Some(attitude.pitch.degrees());
    epoch.roll_deg = Some(attitude.bank.degrees());
    epoch.turn_rate_dps = Some(attitude.turn_rate.value());
    epoch.slip_pct = Some(f64::from(attitude.slip) * 2.0);
    epoch.accel_down_g = (attitude.acceleration_down.raw != 0).then(|| attitude.acceleration_down.value());
    if attitude.accelerations_measured {
        epoch.accel_right_g = Some(attitude.acceleration_right.value());
        epoch.accel_forward_g = Some(attitude.acceleration_forward.value());
    }
    if attitude.rates_measured {
        epoch.roll_rate_dps = Some(attitude.bank_rate.value());
        epoch.pitch_rate_dps = Some(attitude.pitch_rate.value());
        epoch.yaw_rate_dps = Some(attitude.yaw_rate.value());
    }
}

pub(super) fn guidance(navigation: &Navigation) -> Option<Guidance> {
    let position = (navigation.waypoint_latitude.degrees(), navigation.waypoint_longitude.degrees());
    let mut guidance = navigation.waypoint_valid.then(Guidance::new)?;
    guidance.waypoint = (position != (0.0, 0.0)).then(|| Waypoint::at(None, Some(position)));
    guidance.distance_m = Some(navigation.waypoint_distance.metres());
    guidance.bearing_true_deg = Some(bearing(navigation.waypoint_bearing.degrees()));
    Some(guidance)
}

fn temperatures(list: &[Celsius<i16>]) -> navwire_model::heapless::Vec<Option<f32>, { capacity::CYLINDERS }> {
    let mut kept = navwire_model::heapless::Vec::new();
    list.iter().try_for_each(|temperature| kept.push(Some(temperature.raw.into()))).ok();
    kept
}

/// The fields that the layouts share by name, though not by scale.
macro_rules! engine {
    ($message:ident $(, $to:ident = $from:expr)*) => {{
        let mut engine = Engine::new();
        engine.number = Some($message.engine);
        engine.fuel_flow_lph = Some($message.fuel_flow.value() as f32);
        engine.fuel_pressure_hpa = Some($message.fuel_pressure.hpa() as f32);
        engine.oil_pressure_hpa = Some($message.oil_pressure[0].hpa() as f32);
        engine.oil_temperature_c = Some($message.oil_temperature[0].raw.into());
        engine.inlet_c = Some($message.inlet_temperature.raw.into());
        $(engine.$to = $from;)*
        engine
    }};
}

macro_rules! piston {
    ($name:ident: $layout:ty) => {
        pub(super) fn $name(piston: &$layout) -> Engine {
            engine!(
                piston,
                rpm = Some(piston.rpm.raw.into()),
                coolant_c = Some(piston.coolant.raw.into()),
                manifold_hpa = Some(piston.manifold_pressure.hpa() as f32),
                boost_hpa = Some(piston.boost_pressure.hpa() as f32),
                egt_c = temperatures(&piston.egt),
                cht_c = temperatures(&piston.cht)
            )
        }
    };
}

piston!(piston: PistonEngine);
piston!(piston_rev4: PistonEngineRev4);

pub(super) fn turbine(turbine: &TurbineEngine) -> Engine {
    engine!(
        turbine,
        n1_rpm = Some(turbine.n1.raw as f32),
        n2_rpm = Some(turbine.n2.raw as f32),
        egt_c = temperatures(&[turbine.exhaust_temperature])
    )
}

pub(super) fn tank(from: &Tank) -> model::Tank {
    let mut tank = model::Tank::new();
    tank.level_l = Some(from.level.value() as f32);
    tank.source = match from.kind {
        TankKind::Measured => Some(TankSource::Measured),
        TankKind::FromFuelFlow => Some(TankSource::FuelFlow),
        TankKind::FromFlightTime => Some(TankSource::FlightTime),
        TankKind::Other(_) => None,
    };
    tank.selected =
        matches!(from.state, TankState::On | TankState::Off).then_some(from.state == TankState::On);
    tank
}

pub(super) fn traffic(item: &TrafficItem) -> model::Traffic {
    let mut traffic = model::Traffic::new();
    let location = item.location;
    let position =
        location.latitude.zip(location.longitude).filter(|(lat, lon)| (lat.raw, lon.raw) != (0, 0));
    traffic.callsign = Name::from_latin1(item.callsign.text.as_bytes());
    (traffic.lat_deg, traffic.lon_deg) = position.map(|(lat, lon)| (lat.degrees(), lon.degrees())).unzip();
    traffic.range_m =
        location.range.filter(|_| item.source == TrafficSource::RangeOnly).map(|range| range.raw as f32);
    traffic.bearing_deg = location
        .bearing
        .filter(|_| item.source == TrafficSource::BearingOnly)
        .map(|angle| angle.degrees() as f32);
    traffic.altitude_m = item.altitude.map(|altitude| altitude.metres() as f32);
    traffic.track_deg = item.track.map(|track| track.degrees() as f32);
    traffic.speed_mps = item.speed.map(|speed| speed.mps() as f32);
    traffic.climb_mps = Some(item.vertical_speed.mps() as f32);
    traffic.threat = match item.threat {
        ThreatLevel::None => Some(Threat::None),
        ThreatLevel::Mild => Some(Threat::Mild),
        ThreatLevel::High => Some(Threat::High),
        ThreatLevel::Danger => Some(Threat::Danger),
        ThreatLevel::Unknown | ThreatLevel::Other(_) => None,
    };
    traffic.category = item.category.filter(|&category| category != 0);
    traffic
}
