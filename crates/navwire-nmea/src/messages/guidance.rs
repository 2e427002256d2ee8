//! Waypoints and the way to them.

use navwire_frame::units::{Degrees, Knots, NauticalMiles};
use navwire_frame::{List, Text};

use super::{Mode, RouteKind, Status};
use crate::fields::{Decimal, Latitude, Longitude};
use crate::sentence;

/// The identifier of a waypoint or route.
pub type WaypointName = Text<20>;

/// RMB: the way to the active waypoint.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Rmb {
    /// Whether it can be used.
    pub status: Option<Status>,
    /// Distance from the desired track: positive to the right of it, from where one steers left.
    #[wire(sign = b"LR")]
    pub crosstrack: Option<NauticalMiles<Decimal>>,
    /// The waypoint at which the leg began.
    pub origin: WaypointName,
    /// The waypoint flown to.
    pub destination: WaypointName,
    /// Its latitude.
    pub latitude: Option<Latitude>,
    /// Its longitude.
    pub longitude: Option<Longitude>,
    /// Distance to it.
    pub range: Option<NauticalMiles<Decimal>>,
    /// Direction to it from true north.
    pub bearing_true: Option<Degrees<Decimal>>,
    /// How fast it comes nearer.
    pub closing_speed: Option<Knots<Decimal>>,
    /// `Valid` once it has been reached or passed.
    pub arrived: Option<Status>,
    /// How the position was found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// XTE: crosstrack error.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Xte {
    /// Whether it can be used.
    pub status: Option<Status>,
    /// Whether a Loran receiver has cycle lock; others send `Valid`.
    pub cycle_lock: Option<Status>,
    /// Distance from the desired track: positive to the right of it, from where one steers left.
    #[wire(sign = b"LR")]
    pub crosstrack: Option<NauticalMiles<Decimal>>,
    /// `N`. A few devices send `K`, and then mean kilometres.
    pub unit: Text<1>,
    /// How the position was found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// WPL: where a waypoint is.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Wpl {
    /// Its latitude.
    pub latitude: Option<Latitude>,
    /// Its longitude.
    pub longitude: Option<Longitude>,
    /// Its identifier.
    pub name: WaypointName,
}

/// RTE: one part of the list of a route's waypoints.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Rte {
    /// How many parts there are.
    pub parts: Option<u8>,
    /// Which part this is, from 1.
    pub part: Option<u8>,
    /// Which waypoints are listed.
    pub kind: Option<RouteKind>,
    /// The route's identifier.
    pub name: WaypointName,
    /// The identifiers of the waypoints of this part.
    pub waypoints: List<WaypointName, 22>,
}
