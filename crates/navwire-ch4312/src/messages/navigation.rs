//! Position, motion and time.

use navwire_frame::units::{Degrees, Feet, FeetPerMinute, Knots, Minutes, Seconds};
use navwire_frame::wire;

/// A latitude or longitude (tables 1.20, 1.48 and 1.49).
#[wire]
#[derive(Copy)]
pub struct Coordinate {
    /// North and east are positive.
    #[wire(bits = 21)]
    pub angle: Degrees<i32, { 1 << 20 }, 180>,
}

/// The low bits of a latitude or longitude (tables 1.26 and 1.27).
#[wire]
#[derive(Copy)]
#[non_exhaustive]
pub struct FineCoordinate {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 7)]
    pub reserved: u8,
    /// What is added to the coarse value. That the two make one number in two's complement is *inferred*.
    #[wire(bits = 11)]
    pub angle: Degrees<u16, { 1 << 31 }, 180>,
    /// The whole value is south or west.
    pub negative: bool,
}

impl FineCoordinate {
    /// The whole value, with the coarse one of the same package.
    pub fn join(self, coarse: Coordinate) -> Degrees<i32, { 1 << 31 }, 180> {
        Degrees::new(coarse.angle.raw << 11 | i32::from(self.angle.raw))
    }

    /// The two words of a whole value.
    pub fn split(angle: Degrees<i32, { 1 << 31 }, 180>) -> (Coordinate, Self) {
        let fine = Self {
            angle: Degrees::new(angle.raw as u16 & 0x7FF),
            negative: angle.raw < 0,
            ..Self::default()
        };
        (Coordinate { angle: Degrees::new(angle.raw >> 11) }, fine)
    }
}

/// Label 076: the altitude, with which a package starts (table 1.15).
#[wire]
#[derive(Copy)]
pub struct Altitude {
    /// Above the geoid.
    #[wire(bits = 21)]
    pub altitude: Feet<i32, 8>,
}

/// A direction of 12 bits and a half turn (tables 1.16, 1.23, 1.24, 1.51 and 1.53).
#[wire]
#[derive(Copy)]
pub struct Direction {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 6)]
    pub reserved: u8,
    /// From 0 to 360.
    #[wire(bits = 13)]
    pub angle: Degrees<u16, 4096, 180>,
}

/// A direction of 15 bits and a half turn (tables 1.19 and 2.7).
#[wire]
#[derive(Copy)]
pub struct FineDirection {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// From 0 to 360.
    #[wire(bits = 16)]
    pub angle: Degrees<u16, 32_768, 180>,
}

/// An angle either way (tables 1.16 and 1.34).
#[wire]
#[derive(Copy)]
pub struct SignedAngle {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 6)]
    pub reserved: u8,
    /// From -180 to 180.
    #[wire(bits = 13)]
    pub angle: Degrees<i16, 4096, 180>,
}

/// A speed over the ground (tables 1.21 and 1.50).
#[wire]
#[derive(Copy)]
pub struct Speed {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The speed.
    #[wire(bits = 15)]
    pub speed: Knots<u16, 8>,
    pub reserved_sign: bool,
}

/// One part of the velocity (tables 1.37 and 1.38).
#[wire]
#[derive(Copy)]
pub struct Velocity {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// North and east are positive.
    #[wire(bits = 16)]
    pub velocity: Knots<i16, 8>,
}

/// Label 165: the vertical speed (table 1.36).
#[wire]
#[derive(Copy)]
pub struct VerticalSpeed {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// Up is positive.
    #[wire(bits = 16)]
    pub speed: FeetPerMinute<i16>,
}

/// Label 315: the speed of the wind (table 1.52).
#[wire]
#[derive(Copy)]
pub struct WindSpeed {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 10)]
    pub reserved: u16,
    /// The speed.
    #[wire(bits = 8)]
    pub speed: Knots<u8>,
    pub reserved_sign: bool,
}

/// Label 150: UTC, in plain binary (table 1.35).
#[wire]
#[derive(Copy)]
pub struct Time {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    pub reserved: bool,
    /// Second.
    #[wire(bits = 6)]
    pub second: u8,
    /// Minute.
    #[wire(bits = 6)]
    pub minute: u8,
    /// Hour.
    #[wire(bits = 5)]
    pub hour: u8,
    pub reserved_sign: bool,
}

/// Label 140: the fraction of the second (table 1.33).
#[wire]
#[derive(Copy)]
pub struct TimeFraction {
    /// What is added to label 150.
    #[wire(bits = 20)]
    pub fraction: Seconds<u32, { 1 << 20 }>,
    pub reserved_sign: bool,
}

/// Label 125: UTC to a tenth of a minute (table 1.29).
#[wire]
#[derive(Copy)]
pub struct ShortTime {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// Minute.
    #[wire(bits = 12, bcd)]
    pub minute: Minutes<u16, 10>,
    /// Hour.
    #[wire(bits = 6, bcd)]
    pub hour: u8,
    pub reserved_sign: bool,
}

/// Label 260: the UTC date (table 1.42).
#[wire]
#[derive(Copy)]
pub struct Date {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// Year in two digits.
    #[wire(bits = 8, bcd)]
    pub year: u8,
    /// Month.
    #[wire(bits = 5, bcd)]
    pub month: u8,
    /// Day of the month.
    #[wire(bits = 6, bcd)]
    pub day: u8,
}
