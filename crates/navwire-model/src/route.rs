//! Where the aircraft is going.

use crate::item::Item;
use crate::record::{record, words};
use crate::visit::{Group, Value, Visitor};
use crate::{Name, capacity, limits};

record! {
    /// The way to the active waypoint.
    Guidance {
        /// The waypoint at which the leg began.
        origin: Option<Name> = ANY,
        /// The waypoint flown to.
        waypoint: Option<Waypoint> = ANY,
        /// Its place in the route, counted from 1.
        waypoint_number: Option<u8> = ANY,
        /// Distance from the desired track: positive when the aircraft is right of it, and must steer left.
        crosstrack_m: Option<f64> = OFFSET,
        /// The desired track from true north.
        desired_track_true_deg: Option<f64> = BEARING,
        /// Direction to the waypoint from true north.
        bearing_true_deg: Option<f64> = BEARING,
        /// Distance to the waypoint.
        distance_m: Option<f64> = DISTANCE,
        /// Time to the waypoint.
        time_to_go_s: Option<f64> = DURATION,
        /// Distance to the end of the route.
        destination_distance_m: Option<f64> = DISTANCE,
        /// Time to the end of the route.
        destination_time_to_go_s: Option<f64> = DURATION,
        /// The crosstrack error at which the deviation needle reaches its stop.
        full_scale_m: Option<f64> = DISTANCE,
        /// How far the desired track is shifted to the right of the leg.
        parallel_offset_m: Option<f64> = OFFSET,
        /// The bank that the navigator asks of the autopilot, right positive.
        steering_deg: Option<f64> = ANGLE,
    }
}

record! {
    /// A point of a route, or a place near it.
    Waypoint {
        /// Its identifier.
        name: Option<Name> = ANY,
        /// WGS-84 latitude.
        lat_deg: Option<f64> = LATITUDE,
        /// WGS-84 longitude.
        lon_deg: Option<f64> = LONGITUDE,
        /// What is there.
        kind: Option<WaypointKind> = ANY,
        /// True for a beacon or airport that is listed for reference and is not flown over.
        off_route: Option<bool> = ANY,
        /// The radius of a leg that is an arc.
        arc_radius_m: Option<f32> = DISTANCE,
        /// The direction that the device gives for the arc.
        arc_course_deg: Option<f32> = BEARING,
        /// The angle through which the arc turns.
        arc_turn_deg: Option<f32> = BEARING,
        /// Whether the arc turns right.
        arc_clockwise: Option<bool> = ANY,
    }
}

words! {
    /// What stands at a waypoint.
    WaypointKind {
        /// A point that the pilot made.
        User = "user",
        /// An airport.
        Airport = "airport",
        /// A VOR beacon.
        Vor = "vor",
        /// A non-directional beacon.
        Ndb = "ndb",
        /// A named crossing of airways.
        Intersection = "intersection",
        /// A point of an approach procedure.
        Approach = "approach",
    }
}

impl Waypoint {
    /// A waypoint with whichever of a name and a position are known.
    pub fn at(name: Option<Name>, position: Option<(f64, f64)>) -> Self {
        Self {
            name,
            lat_deg: position.map(|(lat, _)| lat),
            lon_deg: position.map(|(_, lon)| lon),
            ..Self::new()
        }
    }

    /// Latitude and longitude, if both are known.
    pub fn position(&self) -> Option<(f64, f64)> {
        self.lat_deg.zip(self.lon_deg)
    }

    /// Whether it is flown over.
    pub fn is_on_route(&self) -> bool {
        self.off_route != Some(true)
    }
}

/// The points of a flight plan in order, then any places listed for reference.
pub type Route = heapless::Vec<Waypoint, { capacity::WAYPOINTS }>;

/// Tells a new route from a repeated one, without keeping a copy.
#[derive(Debug, Clone, Default)]
pub struct RouteWatch {
    last: Option<u64>,
}

impl RouteWatch {
    /// Has seen no route.
    pub const fn new() -> Self {
        Self { last: None }
    }

    /// Whether `route` differs from the one offered before it.
    pub fn is_new(&mut self, route: &Route) -> bool {
        let mut hash = Fnv(0xCBF2_9CE4_8422_2325);
        route.walk("", limits::ANY, &mut hash);
        self.last.replace(hash.0) != Some(hash.0)
    }
}

/// The 64-bit FNV-1a hash.
struct Fnv(u64);

impl Fnv {
    fn add(&mut self, bytes: &[u8]) {
        self.0 =
            bytes.iter().fold(self.0, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01B3));
    }
}

impl Visitor for Fnv {
    fn value(&mut self, key: &'static str, value: Value<'_>) {
        self.add(key.as_bytes());
        match value {
            Value::Number { value, .. } => self.add(&value.to_le_bytes()),
            Value::Integer(value) => self.add(&value.to_le_bytes()),
            Value::Flag(flag) => self.add(&[flag.into()]),
            Value::Word(text) | Value::Text(text) => self.add(text.as_bytes()),
            Value::Time(_) | Value::Absent => {}
        }
    }

    fn open(&mut self, _: &'static str, _: Group) {
        self.add(b"{");
    }

    fn close(&mut self, _: Group) {}
}
