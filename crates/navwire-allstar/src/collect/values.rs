//! What each message adds to an epoch.

use navwire_model::geodesy::{Datum, Ellipsoid, Geodetic, bearing, great_circle};
use navwire_model::{
    Augmentation, Clock, Constellation, Date, Epoch, Fix, GpsTime, Satellite, TimeOfDay, Timestamp,
};

use crate::messages::{
    EcefPosition, GeodeticPosition, NavigationMode, SatelliteState, SatelliteVisibility, SystemMode,
};

/// The time as sent, rounded to the millisecond with carry.
fn sent_time(position: &GeodeticPosition) -> Option<(TimeOfDay, Option<Date>)> {
    let millis =
        (0.0..61.0).contains(&position.second.raw).then_some((position.second.raw * 1000.0 + 0.5) as u32)?;
    let minute = TimeOfDay::new(position.hour, position.minute, 0, 0)?;
    let date = Date::new(position.year, position.month, position.day);
    // Real receivers send a hair either side of 60 for the next minute, so only a day that can have a leap second gets one.
    let may_leap = |date: Date| {
        date.ends_in_leap_second()
            || position.second.raw >= 60.0 && matches!(date.ymd(), (_, 6, 30) | (_, 12, 31))
    };
    let is_leap =
        (position.hour, position.minute) == (23, 59) && millis >= 60_000 && date.is_some_and(may_leap);
    if let Some(leap) = TimeOfDay::new(23, 59, 60, millis.saturating_sub(60_000) as u16).filter(|_| is_leap) {
        return Some((leap, date));
    }
    // The end of a leap second is midnight, as that of second 59 is on other days.
    let millis = if is_leap { 60_000 } else { millis };
    let time = date.and_then(|date| Timestamp { date, time_of_day: minute }.plus_millis(millis.into()));
    Some((TimeOfDay::wrapping((minute.millis() + millis).into()), time.map(|time| time.date)))
}

fn gps_time(ecef: &EcefPosition) -> Option<GpsTime> {
    GpsTime::from_seconds(ecef.gps_week, ecef.gps_time.raw)
        .filter(|_| ecef.status.mode != NavigationMode::InitialisationRequired)
}

/// Whether the two messages describe one instant. They are `adjacent` if no output 33 came between them.
pub(super) fn same_solution(
    geodetic: &GeodeticPosition,
    ecef: &EcefPosition,
    leap_seconds: Option<u8>,
    adjacent: bool,
) -> bool {
    let utc =
        sent_time(geodetic).and_then(|(time_of_day, date)| Some(Timestamp { date: date?, time_of_day }));
    let leap_seconds = if geodetic.time_uncorrected { Some(0) } else { leap_seconds };
    let Some((utc, gps)) = utc.zip(gps_time(ecef)) else { return geodetic.status.mode == ecef.status.mode };
    let Some(ahead) =
        gps.leap_seconds_to(utc).filter(|_| gps.millis % 1000 == utc.time_of_day.millis() % 1000)
    else {
        return false;
    };
    // The receiver may know of other leap seconds than we do. Then the values have to show that the solution is the
    // same. At rest those of the next solution can be the same too, so the messages must also have come together.
    GpsTime::from_utc(utc, leap_seconds).and_then(|expected| expected.leap_seconds_to(utc)) == Some(ahead)
        || (adjacent && same_values(geodetic, ecef))
}

fn same_values(geodetic: &GeodeticPosition, ecef: &EcefPosition) -> bool {
    let angles = (geodetic.latitude.degrees(), geodetic.longitude.degrees());
    let centred = ecef.position.map(|axis| axis.metres());
    let place = Ellipsoid::WGS_84.to_geodetic(centred);
    let (apart, _) = great_circle((place.lat_deg, place.lon_deg), angles);
    let both_empty = angles == (0.0, 0.0) && centred == [0.0; 3];
    (geodetic.hfom, geodetic.vfom) == (ecef.hfom, ecef.vfom)
        && (apart < 0.05 || both_empty || geodetic.datum != 0)
}

fn fix_of(mode: NavigationMode) -> Fix {
    match mode {
        NavigationMode::ThreeD | NavigationMode::Differential3d | NavigationMode::BaseStation => Fix::ThreeD,
        NavigationMode::TwoD | NavigationMode::Differential2d => Fix::TwoD,
        NavigationMode::DeadReckoning => Fix::DeadReckoning,
        _ => Fix::None,
    }
}

/// The worst that either message says. Call it before they add their values.
pub(super) fn fix(
    geodetic: Option<&GeodeticPosition>,
    ecef: Option<&EcefPosition>,
    system_mode: Option<SystemMode>,
    epoch: &mut Epoch,
) {
    // Section 4.1.2: fault mode supersedes all others, and only navigation mode measures a fix.
    let best = match system_mode {
        None | Some(SystemMode::Navigation) => Fix::ThreeD,
        Some(SystemMode::Acquisition) => Fix::DeadReckoning,
        Some(_) => Fix::None,
    };
    let modes =
        || geodetic.map(|geodetic| geodetic.status.mode).into_iter().chain(ecef.map(|ecef| ecef.status.mode));
    epoch.fix = modes().map(fix_of).chain([best]).min();
    let differential =
        modes().all(|mode| matches!(mode, NavigationMode::Differential2d | NavigationMode::Differential3d));
    epoch.augmentation = differential.then_some(Augmentation::Differential);
}

/// The quality of a solution, which both messages give in fields of the same names. A figure of zero is unknown (*inferred*).
macro_rules! set_quality {
    ($message:ident, $fix:ident, $epoch:ident) => {
        let known = |value: f64| (value != 0.0).then_some(value);
        ($epoch.horizontal_fom_m, $epoch.hdop) =
            (known($message.hfom.metres()), known($message.hdop.value()));
        $epoch.satellites_used = Some($message.satellites_used);
        if $fix == Fix::ThreeD {
            ($epoch.vertical_fom_m, $epoch.vdop) =
                (known($message.vfom.metres()), known($message.vdop.value()));
        }
    };
}

pub(super) fn geodetic(
    position: &GeodeticPosition,
    sea_level: bool,
    datum: Option<Datum>,
    leap_seconds: Option<u8>,
    epoch: &mut Epoch,
) {
    match sent_time(position).filter(|_| position.status.mode != NavigationMode::InitialisationRequired) {
        Some((time_of_day, date)) if !position.time_uncorrected => epoch.set_time_of_day(time_of_day, date),
        Some((time_of_day, Some(date))) => {
            set_gps_time(GpsTime::from_utc(Timestamp { date, time_of_day }, Some(0)), leap_seconds, epoch)
        }
        _ => {}
    }
    let fix = epoch.fix.unwrap_or(Fix::None);
    if fix == Fix::None {
        return;
    }
    set_quality!(position, fix, epoch);
    let place = Geodetic {
        lat_deg: position.latitude.degrees(),
        lon_deg: position.longitude.degrees(),
        height_m: position.altitude.metres(),
    };
    let height = epoch.set_position_in(datum, Some(position.datum.into()), place);
    epoch.ground_speed_mps = Some(position.ground_speed.mps());
    epoch.track_true_deg = Some(position.track.degrees())
        .map(|track| if track.abs() <= 360.001 { bearing(track) } else { track });
    (epoch.vel_north_mps, epoch.vel_east_mps) =
        (Some(position.velocity_north.mps()), Some(position.velocity_east.mps()));
    if fix == Fix::ThreeD {
        epoch.climb_mps = Some(position.velocity_up.mps());
        (epoch.alt_msl_m, epoch.alt_hae_m) =
            if sea_level { (Some(place.height_m), None) } else { (None, height) };
    }
}

fn set_gps_time(gps: Option<GpsTime>, leap_seconds: Option<u8>, epoch: &mut Epoch) {
    if let Some(utc) = gps.and_then(|gps| gps.to_utc(leap_seconds)) {
        epoch.set_time(utc);
        epoch.clock = leap_seconds.is_none().then_some(Clock::Gps);
    }
}

/// Adds to what output 20 has given, if that has come.
pub(super) fn ecef(ecef: &EcefPosition, leap_seconds: Option<u8>, epoch: &mut Epoch) {
    match (epoch.time, epoch.clock) {
        (Some(utc), None) => epoch.leap_seconds = gps_time(ecef).and_then(|gps| gps.leap_seconds_to(utc)),
        (Some(_), _) => {}
        (None, _) => set_gps_time(gps_time(ecef), leap_seconds, epoch),
    }
    let fix = epoch.fix.unwrap_or(Fix::None);
    if fix == Fix::None {
        return;
    }
    set_quality!(ecef, fix, epoch);
    let place = Ellipsoid::WGS_84.to_geodetic(ecef.position.map(|axis| axis.metres()));
    // Damage in any coordinate takes the point far from the earth's surface, though its angles stay possible.
    if !(-10_000.0..200_000.0).contains(&place.height_m) {
        epoch.alt_hae_m = epoch.alt_hae_m.or(Some(place.height_m));
        return;
    }
    // These coordinates need no datum.
    epoch.unknown_datum = None;
    epoch.set_position(place.lat_deg, place.lon_deg);
    let [north, east, up] = place.to_local(ecef.velocity.map(|axis| axis.mps()));
    (epoch.vel_north_mps, epoch.vel_east_mps) =
        (epoch.vel_north_mps.or(Some(north)), epoch.vel_east_mps.or(Some(east)));
    if fix == Fix::ThreeD {
        (epoch.alt_hae_m, epoch.climb_mps) = (Some(place.height_m), epoch.climb_mps.or(Some(up)));
    }
}

pub(super) fn satellites(visibility: &SatelliteVisibility, epoch: &mut Epoch) {
    navwire_model::append(
        &mut epoch.satellites,
        visibility.visible().iter().map(|slot| {
            let prn = slot.satellite();
            let mut satellite = Satellite::numbered(
                prn.into(),
                Some(if prn > 32 { Constellation::Sbas } else { Constellation::Gps }),
            );
            // Both at zero is what a satellite without an almanac gets (*inferred*).
            if (slot.elevation.raw, slot.azimuth.raw) != (0, 0) {
                (satellite.elevation_deg, satellite.azimuth_deg) =
                    (Some(slot.elevation.raw.into()), Some(slot.azimuth.raw.into()));
            }
            satellite.cn0_dbhz = (slot.cn0.raw != 0).then_some(slot.cn0.raw.into());
            satellite.used = Some(slot.state == SatelliteState::Used);
            satellite
        }),
    );
}
