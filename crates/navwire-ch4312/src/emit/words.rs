//! The word of each label for an epoch.

use navwire_frame::units::{
    Degrees, Feet, FeetPerMinute, Knots, Minutes, NauticalMiles, Number, Ratio, Seconds,
};
use navwire_model::geodesy::{bearing, signed_angle};
use navwire_model::{Constellation, Fix, Satellite, Vetted};

use crate::messages::{
    Altitude, Coordinate, Crosstrack, Date, DestinationDistance, DestinationTime, DeviationScale, Direction,
    Distance, Dop, FineCoordinate, FineDirection, FlightStage, Hfom, Integrity, NavigatorState,
    OperatingMode, ShortTime, SignedAngle, Speed, SteeringCommand, Time, TimeFraction, TimeToGo, Velocity,
    VerticalSpeed, Vfom, WindSpeed,
};
use crate::{Channel, Message};

/// A word with these fields, and all others at their defaults.
macro_rules! word {
    ($word:ident { $($field:ident: $value:expr),* }) => {
        $word { $($field: $value,)* ..Default::default() }
    };
}

/// In two's complement there is no 180 degrees east, only the same meridian to the west.
fn wrapped(degrees: f64, steps_per_half_turn: i64) -> Option<i32> {
    let steps =
        i64::from_f64(degrees / 180.0 * steps_per_half_turn as f64).filter(|_| degrees.abs() <= 180.0)?;
    i32::try_from(if steps == steps_per_half_turn { -steps } else { steps }).ok()
}

pub(super) fn coordinate(degrees: f64) -> Option<Coordinate> {
    wrapped(degrees, 1 << 20).map(|steps| Coordinate { angle: Degrees::new(steps) })
}

fn split(degrees: f64) -> Option<(Coordinate, FineCoordinate)> {
    wrapped(degrees, 1 << 31).map(|steps| FineCoordinate::split(Degrees::new(steps)))
}

fn direction(degrees: Option<f64>) -> Option<Direction> {
    Some(word!(Direction { angle: Degrees::from_bearing(degrees?)? }))
}

fn fine_direction(degrees: Option<f64>) -> Option<FineDirection> {
    Some(word!(FineDirection { angle: Degrees::from_bearing(degrees?)? }))
}

fn signed(degrees: Option<f64>) -> Option<SignedAngle> {
    Some(word!(SignedAngle { angle: Degrees::new(wrapped(degrees?, 1 << 12)? as i16) }))
}

pub(super) fn threshold(epoch: &Vetted<'_>) -> Option<NauticalMiles<u32, 8192>> {
    NauticalMiles::at_least_metres(epoch.horizontal_integrity_m?)
        .filter(|threshold| threshold.raw <= Integrity::LARGEST)
}

pub(super) fn visible(epoch: &Vetted<'_>) -> Option<u8> {
    epoch.satellites_visible.or((!epoch.satellites.is_empty()).then_some(epoch.satellites.len() as u8))
}

/// `None` if the epoch lacks the value. One that is too large for its bits is left to the encoder to refuse.
pub(super) fn message(channel: Channel, label: u8, epoch: &Vetted<'_>) -> Option<Message> {
    let (position, guidance) = (epoch.position(), epoch.guidance.as_ref());
    let fixed = |value: Option<f64>| position.and(value);
    let distance = || Some(word!(Distance { distance: NauticalMiles::from_metres(guidance?.distance_m?)? }));
    let speed = || Some(word!(Speed { speed: Knots::from_mps(fixed(epoch.ground_speed_mps)?)? }));
    let velocity = |mps: f64| Some(word!(Velocity { velocity: Knots::from_mps(fixed(Some(mps))?)? }));
    let dop = |dop: Option<f64>| Some(word!(Dop { dop: Ratio::from_value(fixed(dop)?)? }));
    let time = || epoch.utc_time_of_day().map(|time| time.hms());
    Some(match label {
        0o057 => Message::DesiredTrackMagnetic(direction(Some(bearing(
            guidance?.desired_track_true_deg? - epoch.variation()?,
        )))?),
        0o063 => Message::DistanceAlongTrack(distance()?),
        // An altitude is all that marks a 3D fix, and that of a 2D fix is not measured.
        0o076 if epoch.solution() == Fix::TwoD => return None,
        0o076 => Altitude { altitude: Feet::from_metres(fixed(epoch.alt_msl_m)?)? }.into(),
        0o101 => Message::Hdop(dop(epoch.hdop)?),
        0o102 => Message::Vdop(dop(epoch.vdop)?),
        0o103 => Message::TrackTrue(fine_direction(fixed(epoch.track_true_deg))?),
        0o110 => Message::Latitude(split(position?.0)?.0),
        0o111 => Message::Longitude(split(position?.1)?.0),
        0o112 => Message::GroundSpeed(speed()?),
        0o114 => Message::DesiredTrack(direction(guidance?.desired_track_true_deg)?),
        0o115 => Message::WaypointBearing(direction(guidance?.bearing_true_deg)?),
        0o116 => word!(Crosstrack { distance: NauticalMiles::from_metres(guidance?.crosstrack_m?)? }).into(),
        0o120 => Message::FineLatitude(split(position?.0)?.1),
        0o121 if channel == Channel::Output0 => {
            word!(SteeringCommand { bank: Degrees::from_degrees(guidance?.steering_deg?)? }).into()
        }
        0o121 => Message::FineLongitude(split(position?.1)?.1),
        0o125 => time()
            .map(|(hour, minute, second, _)| {
                word!(ShortTime {
                    hour: hour,
                    minute: Minutes::new(u16::from(minute) * 10 + u16::from(second.min(59)) / 6)
                })
            })?
            .into(),
        0o130 => {
            let alarm = epoch.integrity_alarm == Some(true);
            let threshold = threshold(epoch).or(alarm.then_some(NauticalMiles::new(Integrity::LARGEST)))?;
            word!(Integrity { satellite_failed: alarm, threshold: threshold }).into()
        }
        0o132 => {
            let used = |of: &dyn Fn(&Satellite) -> bool| {
                epoch
                    .satellites
                    .iter()
                    .filter(|satellite| satellite.used == Some(true) && of(satellite))
                    .count() as u8
            };
            let glonass = used(&|satellite| satellite.system == Some(Constellation::Glonass));
            word!(FlightStage {
                gps_satellites: used(&|satellite| satellite.gps_prn().is_some()),
                glonass_satellites: glonass
            })
            .into()
        }
        0o136 => word!(Vfom { height: Feet::at_least_metres(fixed(epoch.figures_of_merit().1)?)? }).into(),
        0o247 => {
            word!(Hfom { distance: NauticalMiles::at_least_metres(fixed(epoch.figures_of_merit().0)?)? })
                .into()
        }
        0o140 => {
            word!(TimeFraction { fraction: Seconds::from_seconds(f64::from(time()?.3) / 1000.0)? }).into()
        }
        0o147 => Message::Variation(signed(epoch.variation())?),
        0o150 => time()
            .map(|(hour, minute, second, _)| word!(Time { hour: hour, minute: minute, second: second }))?
            .into(),
        0o165 => word!(VerticalSpeed { speed: FeetPerMinute::from_mps(fixed(epoch.climb_mps)?)? }).into(),
        0o166 => Message::VelocityNorth(velocity(epoch.velocity()?.0)?),
        0o174 => Message::VelocityEast(velocity(epoch.velocity()?.1)?),
        0o251 => Message::WaypointDistance(distance()?),
        0o252 => word!(TimeToGo { time: Minutes::from_seconds(guidance?.time_to_go_s?)? }).into(),
        0o260 => {
            let date = epoch.utc()?.date;
            word!(Date { year: date.short_year()?, month: date.ymd().1, day: date.ymd().2 }).into()
        }
        0o273 => {
            // An epoch from this output itself has satellites in use, but no position.
            let mode = match epoch.fix {
                Some(Fix::DeadReckoning) => OperatingMode::AirData,
                _ if epoch.position().is_some() => OperatingMode::Satellite,
                None if epoch.used_count() >= Some(3) => OperatingMode::Satellite,
                _ => OperatingMode::Search,
            };
            word!(NavigatorState {
                mode: mode,
                satellites_used: epoch.least_used_count(),
                satellites_visible: visible(epoch).unwrap_or(0)
            })
            .into()
        }
        0o310 => Message::DisplayLatitude(coordinate(position?.0)?),
        0o311 => Message::DisplayLongitude(coordinate(position?.1)?),
        0o312 => Message::DisplayGroundSpeed(speed()?),
        0o313 => Message::DisplayTrackTrue(direction(fixed(epoch.track_true_deg))?),
        0o315 => word!(WindSpeed { speed: Knots::from_mps(epoch.wind_speed_mps?)? }).into(),
        0o316 => Message::WindAngle(direction(epoch.wind_direction_deg)?),
        0o317 => Message::TrackMagnetic(fine_direction(fixed(epoch.magnetic_track()))?),
        0o320 => Message::HeadingMagnetic(fine_direction(epoch.magnetic_heading())?),
        0o321 => {
            let by_true = || Some(epoch.track_true_deg? - epoch.true_heading()?);
            let by_magnetic = || Some(epoch.magnetic_track()? - epoch.magnetic_heading()?);
            Message::Drift(signed(
                epoch.drift_deg.or_else(|| fixed(by_true().or_else(by_magnetic)).map(signed_angle)),
            )?)
        }
        0o326 => {
            word!(DeviationScale { distance: NauticalMiles::from_metres(guidance?.full_scale_m?)? }).into()
        }
        0o351 => word!(DestinationDistance {
            distance: NauticalMiles::from_metres(guidance?.destination_distance_m?)?
        })
        .into(),
        0o352 => word!(DestinationTime { time: Minutes::from_seconds(guidance?.destination_time_to_go_s?)? })
            .into(),
        _ => return None,
    })
}
