//! From epochs to messages.

use navwire_frame::List;
use navwire_frame::units::{Degrees, Metres, Number, Quantity, Radians, Seconds};
use navwire_model::geodesy::{Ellipsoid, Geodetic, signed_angle};
use navwire_model::{Emit, Epoch, Fix, GpsTime, Satellite, Sink, Vetted, Warning};

use crate::messages::{
    EcefPosition, GeodeticPosition, NavigationMode, ReceiverStatus, SatelliteState, SatelliteVisibility,
    SolutionStatus, SystemMode, TimeSource, VisibleSatellite,
};
use crate::{Message, Packet};

/// Sends outputs 49, 20, 21 and 33 for every epoch, in WGS-84; 21 only when the date is known.
///
/// Output 49 comes first, as it says which altitude output 20 holds: the one above sea level if that is known.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Emitter {}

impl Emitter {
    /// Has sent nothing.
    pub const fn new() -> Self {
        Self {}
    }
}

/// The value in the field's own unit, or zero if it is unknown or does not fit.
fn or_zero<U, R: Number, const PER: u64>(value: Option<f64>) -> Quantity<U, R, PER> {
    value.and_then(Quantity::from_value).unwrap_or_default()
}

fn status(epoch: &Vetted<'_>) -> SolutionStatus {
    let has_altitude = epoch.alt_msl_m.or(epoch.alt_hae_m).is_some();
    let mode = match (epoch.solution(), epoch.augmentation.is_some()) {
        (Fix::None, _) if epoch.utc_time_of_day().is_none() => NavigationMode::InitialisationRequired,
        (Fix::None, _) => NavigationMode::Initialised,
        (Fix::DeadReckoning, _) => NavigationMode::DeadReckoning,
        (Fix::ThreeD, false) if has_altitude => NavigationMode::ThreeD,
        (Fix::ThreeD, true) if has_altitude => NavigationMode::Differential3d,
        (_, false) => NavigationMode::TwoD,
        (_, true) => NavigationMode::Differential2d,
    };
    SolutionStatus {
        mode,
        high_confidence: epoch.position().is_some() && epoch.used_count() >= Some(5),
        ..Default::default()
    }
}

fn geodetic(epoch: &Vetted<'_>) -> GeodeticPosition {
    let time = epoch.utc_time_of_day();
    let (hour, minute, second, milli) = time.unwrap_or_default().hms();
    let (year, month, day) = epoch.utc().map(|utc| utc.date.ymd()).unwrap_or_default();
    let timed = GeodeticPosition {
        hour,
        time_uncorrected: time.is_none(),
        minute,
        second: Seconds::new(f64::from(second) + f64::from(milli) / 1000.0),
        day,
        month,
        year,
        status: status(epoch),
        system_mode: SystemMode::Acquisition,
        ..Default::default()
    };
    let Some((latitude, longitude)) = epoch.position() else { return timed };
    let ((north, east), (hfom, vfom)) = (epoch.velocity().unzip(), epoch.figures_of_merit());
    GeodeticPosition {
        latitude: Radians::new(latitude.to_radians()),
        longitude: Radians::new(longitude.to_radians()),
        altitude: or_zero(epoch.alt_msl_m.or(epoch.alt_hae_m)),
        ground_speed: or_zero(epoch.ground_speed_mps),
        track: or_zero(epoch.track_true_deg.map(|track| signed_angle(track).to_radians())),
        velocity_north: or_zero(north),
        velocity_east: or_zero(east),
        velocity_up: or_zero(epoch.climb_mps),
        hfom: hfom.and_then(Metres::at_least_metres).unwrap_or_default(),
        vfom: vfom.and_then(Metres::at_least_metres).unwrap_or_default(),
        hdop: or_zero(epoch.hdop),
        vdop: or_zero(epoch.vdop),
        // The receiver has 12 channels, and a source with more satellites has at least that many.
        satellites_used: epoch.least_used_count().min(12),
        system_mode: SystemMode::Navigation,
        ..timed
    }
}

fn ecef(epoch: &Vetted<'_>, geodetic: &GeodeticPosition, gps: GpsTime) -> EcefPosition {
    let &GeodeticPosition { hfom, vfom, hdop, vdop, status, satellites_used, .. } = geodetic;
    let (gps_time, gps_week) = (Seconds::new(gps.seconds()), gps.week);
    let mut ecef = EcefPosition {
        gps_time,
        gps_week,
        hfom,
        vfom,
        hdop,
        vdop,
        status,
        satellites_used,
        ..Default::default()
    };
    if let Some((lat_deg, lon_deg)) = epoch.position() {
        let place =
            Geodetic { lat_deg, lon_deg, height_m: epoch.alt_hae_m.or(epoch.alt_msl_m).unwrap_or(0.0) };
        let velocity =
            [geodetic.velocity_north, geodetic.velocity_east, geodetic.velocity_up].map(|part| part.mps());
        ecef.position = Ellipsoid::WGS_84.to_earth_centred(place).map(|axis| or_zero(Some(axis)));
        ecef.velocity = place.to_earth_centred(velocity).map(|axis| or_zero(Some(axis)));
    }
    ecef
}

fn slot(satellite: &Satellite) -> Option<VisibleSatellite> {
    let sbas_prn = satellite.sbas_prn();
    let cn0 = satellite.cn0_dbhz.map(f64::from);
    Some(VisibleSatellite {
        prn: satellite.gps_prn().or(sbas_prn.map(|_| 1))?,
        state: match (satellite.used, cn0) {
            (Some(true), _) => SatelliteState::Used,
            (_, Some(_)) => SatelliteState::Tracking,
            _ => SatelliteState::InView,
        },
        corrections: false,
        elevation: or_zero(satellite.elevation_deg.map(f64::from)),
        azimuth: satellite
            .azimuth_deg
            .and_then(|azimuth| Degrees::from_bearing(azimuth.into()))
            .filter(|azimuth| azimuth.raw < 360)
            .unwrap_or_default(),
        sbas_prn,
        cn0: or_zero(cn0),
    })
}

fn visibility(epoch: &Vetted<'_>) -> SatelliteVisibility {
    let mut slots =
        List::<_, 48>::from_items(epoch.satellites.iter().filter_map(slot).take(48)).unwrap_or_default();
    // The highest first. The sort of `core` links panic code, and several KB of it.
    let mut unsorted = &mut slots[..];
    while let [first, rest @ ..] = unsorted {
        for other in rest.iter_mut() {
            if (other.elevation.raw, first.satellite()) > (first.elevation.raw, other.satellite()) {
                core::mem::swap(first, other);
            }
        }
        unsorted = rest;
    }
    let satellites = core::array::from_fn(|index| slots.get(index).copied().unwrap_or_default());
    SatelliteVisibility { count: slots.len().min(12) as u8, reserved: 0, satellites }
}

impl Emit for Emitter {
    type Packet = Packet;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
        let epoch = &Vetted::new(epoch, &[Warning::DeadReckoning], sink);
        let (geodetic, visibility) = (geodetic(epoch), visibility(epoch));
        let gps = epoch.utc().and_then(|utc| GpsTime::from_utc(utc, epoch.leap_seconds));
        if gps.is_none() {
            sink.notice("ALLSTAR: an unknown date or time is sent as zeros, and without output 21");
        }
        if epoch.position().is_some() && epoch.ground_speed_mps.and(epoch.track_true_deg).is_none() {
            sink.notice("ALLSTAR: an unknown speed or track is sent as zero");
        }
        if epoch.solution() > Fix::DeadReckoning && epoch.used_count().is_none() {
            sink.notice("ALLSTAR: an unknown number of satellites is sent as the least that the fix takes");
        }
        if epoch.solution() == Fix::ThreeD {
            if epoch.alt_msl_m.or(epoch.alt_hae_m).is_none() {
                sink.notice("ALLSTAR: a 3D fix without an altitude is sent as a 2D fix");
            } else if epoch.climb_mps.is_none() {
                sink.notice("ALLSTAR: an unknown rate of climb is sent as zero");
            }
        }
        if epoch.position().and(gps).is_some() && epoch.alt_hae_m.is_none() {
            sink.notice("ALLSTAR: output 21 takes the sea-level altitude, or else zero, for an unknown height above the ellipsoid");
        }
        if usize::from(visibility.count) < epoch.satellites.len() {
            sink.notice("ALLSTAR: only the 12 highest GPS and SBAS satellites are sent");
        }
        let status = ReceiverStatus {
            system_mode: geodetic.system_mode,
            sea_level_model_off: epoch.alt_msl_m.is_none() && epoch.alt_hae_m.is_some(),
            time_source: match (gps, epoch.position()) {
                (None, _) => TimeSource::None,
                (Some(_), None) => TimeSource::Satellite,
                (Some(_), Some(_)) => TimeSource::Navigation,
            },
            gps_week: gps.unwrap_or_default().week,
            status: geodetic.status,
            ..Default::default()
        };
        let ecef = gps.map(|gps| ecef(epoch, &geodetic, gps));
        let mut send = |message: Message| sink.put(&mut Packet::new(message));
        send(status.into());
        send(geodetic.into());
        ecef.into_iter().for_each(|ecef| send(ecef.into()));
        send(visibility.into());
    }
}
