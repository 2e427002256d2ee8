//! The messages of the flight data interface, revision 4, and those that real units add.

mod engine;
mod flight;
mod navigation;
mod traffic;

pub use engine::{FuelLevels, PistonEngine, PistonEngineRev4, Tank, TankKind, TankState, TurbineEngine};
pub use flight::{Attitude, GyroRate, PrimaryFlight, TwoScale};
pub use navigation::{Coordinate, Gps, GpsMode, Navigation};
use navwire_frame::{Blob, messages, wire};
pub use traffic::{
    Callsign, Location, Resolution, ThreatLevel, Traffic, TrafficItem, TrafficOrder, TrafficSource,
};

pub(crate) const ENGINE: u16 = 10;

/// Any message.
#[messages]
pub enum Message {
    PrimaryFlight = 1,
    Gps = 2,
    Attitude = 3,
    Traffic = 6,
    PistonEngine = 10,
    #[by_context]
    PistonEngineRev4 = 10,
    #[by_context]
    TurbineEngine = 10,
    FuelLevels = 11,
    Navigation = 30,
    Unknown,
}

/// A message whose layout is not published, such as 4, 5, 7, 31, 35, 41, 42 and 200 to 255.
#[wire]
pub struct Unknown {
    /// Its id.
    #[wire(id)]
    pub id: u8,
    /// Its data, at least 9 bytes.
    pub data: Blob<264>,
}
