//! Wind, air and other sensors.

use navwire_frame::units::{
    Bars, Celsius, Degrees, InchesOfMercury, KilometresPerHour, Knots, MetresPerSecond, Percent,
};
use navwire_frame::{List, Text};

use super::Status;
use crate::fields::Decimal;
use crate::sentence;

/// Which wind is meant.
#[sentence]
pub enum WindKind {
    /// As it is felt on board.
    Apparent = b'R',
    /// As it would be felt at rest. Its angle is still counted from the bow.
    True = b'T',
}

/// The unit of a speed, and of the distances that go with it.
#[sentence]
pub enum SpeedUnit {
    /// Knots and nautical miles.
    Knots = b'N',
    /// Kilometres an hour, and kilometres.
    KilometresPerHour = b'K',
    /// Metres a second.
    MetresPerSecond = b'M',
    /// Statute miles an hour, and statute miles.
    MilesPerHour = b'S',
}

impl SpeedUnit {
    /// Its size in metres a second.
    pub const fn mps(self) -> Option<f64> {
        match self {
            Self::Knots => Some(1852.0 / 3600.0),
            Self::KilometresPerHour => Some(1000.0 / 3600.0),
            Self::MetresPerSecond => Some(1.0),
            Self::MilesPerHour => Some(1609.344 / 3600.0),
            Self::Other(_) => None,
        }
    }
}

/// MWV: wind speed and angle.
#[sentence]
#[non_exhaustive]
pub struct Mwv {
    /// Where it comes from, clockwise from the bow.
    pub angle: Option<Degrees<Decimal>>,
    /// Apparent or true.
    pub kind: Option<WindKind>,
    /// Its speed, in `unit`.
    pub speed: Option<Decimal>,
    /// The unit of that.
    pub unit: Option<SpeedUnit>,
    /// Whether it can be used.
    pub status: Option<Status>,
}

/// MWD: the true wind.
#[sentence]
#[non_exhaustive]
pub struct Mwd {
    /// Where the true wind comes from, from true north.
    #[wire(unit = b'T')]
    pub direction_true: Option<Degrees<Decimal>>,
    /// The same from magnetic north.
    #[wire(unit = b'M')]
    pub direction_magnetic: Option<Degrees<Decimal>>,
    /// Its speed.
    #[wire(unit = b'N')]
    pub speed: Option<Knots<Decimal>>,
    /// The same in metres a second.
    #[wire(unit = b'M')]
    pub metric_speed: Option<MetresPerSecond<Decimal>>,
}

/// VWR: the apparent wind, in an older form.
#[sentence]
#[non_exhaustive]
pub struct Vwr {
    /// Where it comes from, positive to the right of the bow.
    #[wire(sign = b"RL")]
    pub angle: Option<Degrees<Decimal>>,
    /// Its speed.
    #[wire(unit = b'N')]
    pub speed: Option<Knots<Decimal>>,
    /// The same in metres a second.
    #[wire(unit = b'M')]
    pub metric_speed: Option<MetresPerSecond<Decimal>>,
    /// The same in kilometres an hour.
    #[wire(unit = b'K')]
    pub hourly_speed: Option<KilometresPerHour<Decimal>>,
}

/// MDA: a weather station's readings.
#[sentence]
#[non_exhaustive]
pub struct Mda {
    /// Air pressure.
    #[wire(unit = b'I')]
    pub imperial_pressure: Option<InchesOfMercury<Decimal>>,
    /// The same in bars.
    #[wire(unit = b'B')]
    pub pressure: Option<Bars<Decimal>>,
    /// Temperature of the air.
    #[wire(unit = b'C')]
    pub air_temperature: Option<Celsius<Decimal>>,
    /// That of the water.
    #[wire(unit = b'C')]
    pub water_temperature: Option<Celsius<Decimal>>,
    /// Relative humidity.
    pub relative_humidity: Option<Percent<Decimal>>,
    /// Absolute humidity.
    pub absolute_humidity: Option<Percent<Decimal>>,
    /// The dew point.
    #[wire(unit = b'C')]
    pub dew_point: Option<Celsius<Decimal>>,
    /// Where the true wind comes from, from true north.
    #[wire(unit = b'T')]
    pub direction_true: Option<Degrees<Decimal>>,
    /// The same from magnetic north.
    #[wire(unit = b'M')]
    pub direction_magnetic: Option<Degrees<Decimal>>,
    /// Its speed.
    #[wire(unit = b'N')]
    pub speed: Option<Knots<Decimal>>,
    /// The same in metres a second.
    #[wire(unit = b'M')]
    pub metric_speed: Option<MetresPerSecond<Decimal>>,
}

/// XDR: readings of any sensors.
#[sentence]
#[non_exhaustive]
pub struct Xdr {
    /// The readings. Any after the eighth are in the header's surplus.
    #[wire(count = 3)]
    pub readings: List<Reading, 8>,
}

/// One reading of XDR.
#[sentence]
#[non_exhaustive]
pub struct Reading {
    /// What is measured, such as `A` for an angle, `C` for a temperature, `P` for a pressure or `H` for humidity.
    pub kind: Text<1>,
    /// The value.
    pub value: Option<Decimal>,
    /// Its unit, such as `D` for degrees, `C` for Celsius, `B` for bars or `P` for pascals and per cent.
    pub unit: Text<1>,
    /// The sensor's name, such as `PITCH`. Makers choose their own.
    pub name: Text<20>,
}
