//! What a beacon says.

use navwire_frame::units::{Degrees, Feet, Knots, Seconds};
use navwire_frame::{Blob, messages, wire};

pub(crate) const MAX_PAYLOAD: usize = 32;

/// How a position was found.
#[wire]
pub enum Quality {
    /// It was not, so the coordinates mean nothing.
    NoFix = 0,
    /// From three satellites.
    TwoD = 1,
    /// From four or more.
    ThreeD = 2,
}

/// Where the beacon is. It starts each report.
#[wire]
pub struct Position {
    /// Since midnight UTC.
    pub time: Seconds<u32, 1000>,
    /// WGS-84, north positive.
    pub latitude: Degrees<i32, 10_000_000>,
    /// WGS-84, east positive.
    pub longitude: Degrees<i32, 10_000_000>,
    /// How it was found.
    #[wire(bits = 2)]
    pub quality: Quality,
    #[wire(bits = 6)]
    pub reserved: u8,
}

/// How the beacon moves. It ends a report, and may be left out.
#[wire]
pub struct Motion {
    /// Over the ground.
    pub speed: Knots<u16, 10>,
    /// From true north.
    pub track: Degrees<u16, 100>,
    /// Above the level of 1013.25 hPa, if a sensor is fitted.
    #[wire(none = 0xFFFF)]
    pub pressure_altitude: Option<Feet<u16>>,
}

/// Any other message, kept so that it can be passed on.
#[wire]
pub struct Unknown {
    /// Its id.
    #[wire(id)]
    pub id: u8,
    /// Its payload.
    pub data: Blob<MAX_PAYLOAD>,
}

/// All messages, by id.
#[messages]
pub enum Message {
    Position = 1,
    Motion = 2,
    Unknown,
}
