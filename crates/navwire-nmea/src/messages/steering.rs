//! What an autopilot or a course display is told.

use navwire_frame::Text;
use navwire_frame::units::{Degrees, Kilometres, NauticalMiles};

use super::{Mode, Status, WaypointName};
use crate::fields::{Decimal, Latitude, Longitude, Time};
use crate::sentence;

/// What a direction is counted from.
#[sentence]
pub enum North {
    /// True north.
    True = b'T',
    /// Magnetic north.
    Magnetic = b'M',
    /// The bow or the nose.
    Relative = b'R',
}

/// AAM: arrival at a waypoint.
#[sentence]
#[non_exhaustive]
pub struct Aam {
    /// `Valid` within the arrival circle.
    pub circle_entered: Option<Status>,
    /// `Valid` once the waypoint is abeam or behind.
    pub perpendicular_passed: Option<Status>,
    /// The radius of that circle.
    #[wire(unit = b'N')]
    pub radius: Option<NauticalMiles<Decimal>>,
    /// The waypoint.
    pub waypoint: WaypointName,
}

/// APA: the older sentence for autopilots.
#[sentence]
#[non_exhaustive]
pub struct Apa {
    /// Whether it can be used.
    pub status: Option<Status>,
    /// Whether a Loran receiver has cycle lock; others send `Valid`.
    pub cycle_lock: Option<Status>,
    /// Distance from the desired track: positive to the right of it, from where one steers left.
    #[wire(sign = b"LR")]
    pub crosstrack: Option<NauticalMiles<Decimal>>,
    /// `N`. A few devices send `K`, and then mean kilometres.
    pub unit: Text<1>,
    /// `Valid` within the arrival circle.
    pub circle_entered: Option<Status>,
    /// `Valid` once the waypoint is abeam or behind.
    pub perpendicular_passed: Option<Status>,
    /// Direction of the leg.
    pub desired_track: Option<Degrees<Decimal>>,
    /// From which north that is.
    pub desired_track_north: Option<North>,
    /// The waypoint flown to.
    pub destination: WaypointName,
}

/// APB: the sentence for autopilots.
#[sentence]
#[non_exhaustive]
pub struct Apb {
    /// Whether it can be used.
    pub status: Option<Status>,
    /// Whether a Loran receiver has cycle lock; others send `Valid`.
    pub cycle_lock: Option<Status>,
    /// Distance from the desired track: positive to the right of it, from where one steers left.
    #[wire(sign = b"LR")]
    pub crosstrack: Option<NauticalMiles<Decimal>>,
    /// `N`. A few devices send `K`, and then mean kilometres.
    pub unit: Text<1>,
    /// `Valid` within the arrival circle.
    pub circle_entered: Option<Status>,
    /// `Valid` once the waypoint is abeam or behind.
    pub perpendicular_passed: Option<Status>,
    /// Direction of the leg.
    pub desired_track: Option<Degrees<Decimal>>,
    /// From which north that is.
    pub desired_track_north: Option<North>,
    /// The waypoint flown to.
    pub destination: WaypointName,
    /// Direction to it from here.
    pub bearing: Option<Degrees<Decimal>>,
    /// From which north that is.
    pub bearing_north: Option<North>,
    /// The heading that leads there.
    pub heading_to_steer: Option<Degrees<Decimal>>,
    /// From which north that is.
    pub heading_north: Option<North>,
    /// How the position was found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// BOD and BWW: the direction of a leg. That of BOD is the active one.
#[sentence]
#[non_exhaustive]
pub struct LegBearing {
    /// From true north.
    #[wire(unit = b'T')]
    pub bearing_true: Option<Degrees<Decimal>>,
    /// From magnetic north.
    #[wire(unit = b'M')]
    pub bearing_magnetic: Option<Degrees<Decimal>>,
    /// The waypoint at the end of the leg.
    pub destination: WaypointName,
    /// The one at its start.
    pub origin: WaypointName,
}

/// WNC: the length of a leg.
#[sentence]
#[non_exhaustive]
pub struct Wnc {
    /// Its length.
    #[wire(unit = b'N')]
    pub distance: Option<NauticalMiles<Decimal>>,
    /// The same in kilometres.
    #[wire(unit = b'K')]
    pub metric_distance: Option<Kilometres<Decimal>>,
    /// The waypoint at the end of the leg.
    pub destination: WaypointName,
    /// The one at its start.
    pub origin: WaypointName,
}

/// BWC and BWR: the way to the active waypoint, along a great circle or a rhumb line.
#[sentence]
#[non_exhaustive]
pub struct WaypointBearing {
    /// UTC of the observation.
    pub time: Option<Time>,
    /// The waypoint's latitude.
    pub latitude: Option<Latitude>,
    /// Its longitude.
    pub longitude: Option<Longitude>,
    /// Direction to it from true north.
    #[wire(unit = b'T')]
    pub bearing_true: Option<Degrees<Decimal>>,
    /// The same from magnetic north.
    #[wire(unit = b'M')]
    pub bearing_magnetic: Option<Degrees<Decimal>>,
    /// Distance to it.
    #[wire(unit = b'N')]
    pub distance: Option<NauticalMiles<Decimal>>,
    /// Its identifier.
    pub waypoint: WaypointName,
    /// How the position was found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// ZFO and ZTG: the time since the origin, and to the destination.
#[sentence]
#[non_exhaustive]
pub struct WaypointTime {
    /// UTC of the observation.
    pub time: Option<Time>,
    /// Hours, minutes and seconds in one number, as `hhmmss.ss`. The hours may pass 23.
    pub duration: Option<Decimal>,
    /// The waypoint.
    pub waypoint: WaypointName,
}

impl WaypointTime {
    /// The duration in seconds, unless it is negative or its minutes or seconds pass 59.
    pub fn seconds(&self) -> Option<f64> {
        let millis = u64::try_from(self.duration?.scaled(3)?).ok()?;
        let (hours, minutes, millis) = (millis / 10_000_000, millis / 100_000 % 100, millis % 100_000);
        (minutes < 60 && millis < 60_000)
            .then(|| (hours * 3600 + minutes * 60) as f64 + millis as f64 / 1000.0)
    }
}
