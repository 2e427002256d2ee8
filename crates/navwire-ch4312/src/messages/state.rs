//! The quality of the solution, and what the navigator is doing.

use navwire_frame::units::{Feet, NauticalMiles, Ratio};
use navwire_frame::wire;

/// A dilution of precision (tables 1.17 and 1.18).
#[wire]
#[derive(Copy)]
pub struct Dop {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The dilution.
    #[wire(bits = 15)]
    pub dop: Ratio<u16, 32>,
    pub reserved_sign: bool,
}

/// Label 247: the horizontal figure of merit (table 1.39).
#[wire]
#[derive(Copy)]
pub struct Hfom {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// The figure.
    #[wire(bits = 18)]
    pub distance: NauticalMiles<u32, 64>,
    pub reserved_sign: bool,
}

/// Label 136: the vertical figure of merit (table 1.32).
#[wire]
#[derive(Copy)]
pub struct Vfom {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// The figure.
    #[wire(bits = 18)]
    pub height: Feet<u32, 8>,
    pub reserved_sign: bool,
}

/// Label 130: the threshold of the integrity alarm (table 1.30).
#[wire]
#[derive(Copy)]
pub struct Integrity {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// RAIM has found an unhealthy satellite.
    pub satellite_failed: bool,
    /// The threshold, *inferred* to be a horizontal limit.
    #[wire(bits = 17)]
    pub threshold: NauticalMiles<u32, 8192>,
    pub reserved_sign: bool,
}

#[cfg(feature = "model")]
impl Integrity {
    /// The threshold just under 16 miles. An alarm cannot go without one, so there it stands for "more, or unknown".
    pub(crate) const LARGEST: u32 = (1 << 17) - 1;
}

/// Label 132: the stage of the flight, and the settings for it (table 1.31).
#[wire]
#[derive(Copy)]
pub struct FlightStage {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// The integrity threshold is set by hand.
    pub manual_threshold: bool,
    /// The stage.
    #[wire(bits = 3)]
    pub stage: Stage,
    /// The coordinate system, *inferred* to be the datum of all positions on the outputs.
    #[wire(bits = 2)]
    pub coordinates: CoordinateSystem,
    /// The threshold set by hand is above that of the stage.
    pub threshold_exceeded: bool,
    /// The satellite systems in use.
    #[wire(bits = 3)]
    pub systems: Systems,
    /// GPS satellites in the solution.
    #[wire(bits = 4)]
    pub gps_satellites: u8,
    /// GLONASS satellites in the solution.
    #[wire(bits = 4)]
    pub glonass_satellites: u8,
    pub reserved: bool,
}

/// The stage of the flight in label 132.
#[wire]
pub enum Stage {
    /// En route.
    EnRoute = 1,
    /// In a terminal area.
    Terminal = 2,
    /// On an approach.
    Approach = 3,
}

/// A datum.
#[wire]
pub enum CoordinateSystem {
    /// WGS-84.
    Wgs84 = 1,
    /// The manual's EP-90, *inferred* to be PZ-90.
    Pz90 = 2,
    /// The manual's CS-42, *inferred* to be SK-42.
    Sk42 = 3,
}

/// The satellite systems in use.
#[wire]
pub enum Systems {
    /// GLONASS and GPS.
    Both = 0,
    /// GLONASS.
    Glonass = 1,
    /// GPS.
    Gps = 2,
}

/// Label 273: the operating mode and the satellites (table 1.43).
#[wire]
#[derive(Copy)]
pub struct NavigatorState {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 1, high_of = satellites_visible)]
    visible_high: u8,
    #[wire(bits = 2)]
    pub reserved: u8,
    #[wire(bits = 2, high_of = mode)]
    mode_high: u8,
    /// Satellites in view.
    #[wire(bits = 4)]
    pub satellites_visible: u8,
    /// Satellites in the solution.
    #[wire(bits = 4)]
    pub satellites_used: u8,
    /// What the navigator is doing.
    #[wire(bits = 5)]
    pub mode: OperatingMode,
    #[wire(bits = 1, high_of = satellites_used)]
    used_high: u8,
}

/// What the navigator is doing: bits 24 to 28, with bits 14 and 15 above them.
#[wire]
pub enum OperatingMode {
    /// Testing itself.
    SelfTest = 0,
    /// Searching for satellites.
    Search = 0b01000,
    /// Navigating by satellites.
    Satellite = 0b01100,
    /// Navigating by satellites with SBAS.
    Sbas = 0b01101,
    /// Navigating by what the manual calls CBC, *inferred* to be the air data system.
    AirData = 0b11000,
    /// Navigating by two DME beacons.
    DmeDme = 0b11100,
    /// Navigating by a VOR and a DME.
    VorDme = 0b11110,
}
