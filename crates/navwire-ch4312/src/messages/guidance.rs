//! The way to the waypoint.

use navwire_frame::units::{Degrees, Minutes, NauticalMiles};
use navwire_frame::wire;

/// Label 116: the distance from the desired track (table 1.25).
#[wire]
#[derive(Copy)]
pub struct Crosstrack {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// The stage of the flight.
    #[wire(bits = 3)]
    pub stage: DeviationStage,
    /// Positive to the right of the track.
    #[wire(bits = 16)]
    pub distance: NauticalMiles<i16, 256>,
}

/// The stage of the flight in label 116. That its codes are printed highest bit first is *inferred*.
#[wire]
pub enum DeviationStage {
    /// En route.
    EnRoute = 0,
    /// In a terminal area.
    Terminal = 1,
    /// On an approach.
    Approach = 2,
}

/// Label 121 on output 0: the bank that the autopilot should fly (table 1.28).
#[wire]
#[derive(Copy)]
pub struct SteeringCommand {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 4)]
    pub reserved: u8,
    /// Right is positive. That the manual's "Y-required" is a bank angle is *inferred*.
    #[wire(bits = 15)]
    pub bank: Degrees<i16, 16_384, 180>,
}

/// Label 062: how far before the waypoint the turn begins (table 1.11).
#[wire]
#[derive(Copy)]
pub struct TurnLead {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The distance.
    #[wire(bits = 16)]
    pub distance: NauticalMiles<i16, 256>,
}

/// A distance to the waypoint (tables 1.12 and 1.40).
#[wire]
#[derive(Copy)]
pub struct Distance {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The distance.
    #[wire(bits = 15)]
    pub distance: NauticalMiles<u16, 8>,
    pub reserved_sign: bool,
}

/// Label 252: the time to the waypoint (table 1.41).
#[wire]
#[derive(Copy)]
pub struct TimeToGo {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The time.
    #[wire(bits = 15)]
    pub time: Minutes<u16, 64>,
    pub reserved_sign: bool,
}

/// Label 326: the range of the deviation needle (table 1.54).
#[wire]
#[derive(Copy)]
pub struct DeviationScale {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// *Inferred* to be from the middle to one stop.
    #[wire(bits = 15)]
    pub distance: NauticalMiles<u16, 256>,
    pub reserved_sign: bool,
}

/// Label 351: the distance to the end of the route (table 1.58).
#[wire]
#[derive(Copy)]
pub struct DestinationDistance {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// The distance.
    #[wire(bits = 18)]
    pub distance: NauticalMiles<u32, 8>,
    pub reserved_sign: bool,
}

/// Label 352: the time to the end of the route (table 1.59).
#[wire]
#[derive(Copy)]
pub struct DestinationTime {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 6)]
    pub reserved: u8,
    /// The time.
    #[wire(bits = 12)]
    pub time: Minutes<u16>,
    pub reserved_sign: bool,
}
