//! The data types of the serial data format, revision 2.8.

mod destination;
mod numbers;
mod platform;
mod sensors;

pub use destination::{
    Annunciator, Destination, Identifier, Indicators, Leg, RouteWaypoint, Supplement, Track, WaypointType,
};
use navwire_frame::messages;
pub use numbers::{Biased, SignMagnitude, U24};
pub use platform::{Coordinate, Direction, Hms, Platform, Position};
pub use sensors::{GpsMode, GpsStatus, Loran, Master, Satellite, Secondary, SignalStatus, Slot};

/// Any message. A frame has no length field, so one of an unknown type cannot be told from noise.
#[messages]
pub enum Message {
    /// Type 1: the position from the sensor that is selected.
    Platform = 1,
    Destination = 2,
    RouteWaypoint = 3,
    Loran = 4,
    Supplement = 5,
    /// Type 16: the position from Loran, in extended mode.
    LoranPlatform(Platform) = 16,
    /// Type 17: the position from GPS, in extended mode.
    GpsPlatform(Platform) = 17,
    GpsStatus = 18,
}
