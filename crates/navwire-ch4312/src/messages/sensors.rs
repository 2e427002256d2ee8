//! Air data and heading, from other equipment.

use navwire_frame::units::{Celsius, Feet, Knots, Ratio};
use navwire_frame::wire;

/// Label 203: the pressure altitude (table 2.4).
#[wire]
#[derive(Copy)]
pub struct PressureAltitude {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    pub reserved: bool,
    /// *Inferred* to be at the standard setting; the manual calls it absolute.
    #[wire(bits = 18)]
    pub altitude: Feet<i32>,
}

/// Label 210: the true airspeed (table 2.5).
#[wire]
#[derive(Copy)]
pub struct TrueAirspeed {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The speed.
    #[wire(bits = 15)]
    pub speed: Knots<u16, 16>,
    pub reserved_sign: bool,
}

/// Label 205: the Mach number (table 2.10).
#[wire]
#[derive(Copy)]
pub struct Mach {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 2)]
    pub reserved: u8,
    /// The number.
    #[wire(bits = 16)]
    pub mach: Ratio<u16, 16_000>,
    pub reserved_sign: bool,
}

/// Label 213: the outside air temperature (table 2.11).
#[wire]
#[derive(Copy)]
pub struct Temperature {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 2)]
    pub reserved: u8,
    /// The table also lists bits 13 to 17 as reserved; that they are the lowest of the value is *inferred*.
    #[wire(bits = 17)]
    pub temperature: Celsius<i32, 128>,
}

/// Label 270: the state of the heading sensor (table 2.6).
#[wire]
#[derive(Copy)]
pub struct HeadingStatus {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// It is aligning, not operating.
    pub aligning: bool,
    pub reserved: bool,
    /// It has air data.
    pub normal_mode: bool,
    /// Label 320 is a magnetic heading, not that of a free gyro.
    pub magnetic: bool,
    /// The vertical reference has failed.
    pub attitude_failed: bool,
    /// The heading lock for the autopilot has failed.
    pub heading_hold_failed: bool,
    pub reserved_middle: bool,
    /// The true airspeed has failed.
    pub airspeed_failed: bool,
    /// The attitude and heading unit has failed.
    pub unit_failed: bool,
    #[wire(bits = 10)]
    pub reserved_end: u16,
}
