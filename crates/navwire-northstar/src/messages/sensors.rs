//! What the Loran and GPS sensors receive.

use navwire_frame::units::{Decibels, Degrees, Metres, Microseconds, NauticalMiles, Ratio};
use navwire_frame::wire;

use super::{SignMagnitude, U24};

/// Type 4: the Loran-C chain.
#[wire(big_endian)]
pub struct Loran {
    /// The group repetition interval, in tens of microseconds, which names the chain.
    pub gri: u16,
    /// The master station.
    pub master: Master,
    /// The secondary stations.
    pub secondaries: [Secondary; 5],
}

/// The master station of a chain.
#[wire(big_endian)]
#[derive(Copy)]
pub struct Master {
    /// How much later its pulse arrives than when it was first found.
    #[wire(none_first = 0xFE, fill = 0xFF)]
    pub time_of_arrival: Option<Microseconds<SignMagnitude, 160>>,
    /// Its warnings.
    pub status: SignalStatus,
    /// Its signal to noise ratio, from 0 for very weak to 255 for very strong.
    pub snr: u8,
}

/// A secondary station of a chain.
#[wire(big_endian)]
#[derive(Copy)]
pub struct Secondary {
    /// How much later its pulse arrives than the master's.
    #[wire(none_first = 0xFE, fill = 0xFF)]
    pub time_difference: Option<Microseconds<U24, 160>>,
    /// Its warnings.
    pub status: SignalStatus,
    /// Its signal to noise ratio, from 0 for very weak to 255 for very strong.
    pub snr: u8,
}

/// The warnings about one station.
#[wire(big_endian)]
#[derive(Copy)]
pub struct SignalStatus {
    pub reserved_high: bool,
    /// Its signal has not been found.
    pub not_acquired: bool,
    /// There is precipitation static.
    pub precipitation_static: bool,
    pub reserved_low: bool,
    /// The station blinks, to say that it is unusable.
    pub blink: bool,
    /// Its signal is weak.
    pub low_snr: bool,
    /// The wrong cycle may be tracked.
    pub cycle_warning: bool,
    /// No cycle is locked.
    pub cycle_unlocked: bool,
}

/// Type 18: the GPS sensor, in extended mode.
#[wire(big_endian)]
pub struct GpsStatus {
    /// Altitude above sea level. 32 639 m has the same bytes as `None`.
    #[wire(none = 0x7F7F)]
    pub altitude: Option<Metres<i16>>,
    /// The kind of fix.
    #[wire(none = 0x7F)]
    pub mode: Option<GpsMode>,
    /// Horizontal dilution of precision.
    #[wire(none = 0x7F7F)]
    pub hdop: Option<Ratio<u16, 36, 10>>,
    /// Vertical dilution of precision.
    #[wire(none = 0x7F7F)]
    pub vdop: Option<Ratio<u16, 375, 100>>,
    /// The satellites.
    pub satellites: [Slot; 12],
    /// Horizontal integrity limit from the geometry.
    #[wire(none = 0x7F7F)]
    pub geometric_integrity_limit: Option<NauticalMiles<u16, 100>>,
    /// Horizontal integrity limit from the residuals.
    #[wire(none = 0x7F7F)]
    pub residual_integrity_limit: Option<NauticalMiles<u16, 100>>,
    /// Horizontal figure of merit.
    #[wire(none = 0x7F7F)]
    pub hfom: Option<NauticalMiles<u16, 100>>,
}

/// The kind of GPS fix.
#[wire]
pub enum GpsMode {
    /// There is none.
    NotNavigating = 0,
    /// Without altitude.
    TwoD = 2,
    /// With altitude.
    ThreeD = 3,
    /// Without altitude, with differential corrections.
    Differential2d = 4,
    /// With altitude and differential corrections.
    Differential3d = 5,
}

/// One place in the list of satellites.
#[wire(big_endian)]
#[derive(Copy)]
pub struct Slot {
    /// `None` if the sensor has not reported on it lately.
    #[wire(none_all = 0x7F)]
    pub satellite: Option<Satellite>,
}

/// One satellite, or an empty place.
#[wire(big_endian)]
#[derive(Copy)]
pub struct Satellite {
    pub reserved: bool,
    /// Its PRN; `None` if the place is empty.
    #[wire(bits = 6, none = 0)]
    pub prn: Option<u8>,
    /// Direction from true north.
    #[wire(bits = 9)]
    pub azimuth: Degrees<u16>,
    /// Angle above the horizon, from -4.
    #[wire(bits = 7, offset = -4, default = Degrees::new(-4))]
    pub elevation: Degrees<i8>,
    /// Signal to noise ratio; the navigator clips it to 12.8 and 63.9.
    #[wire(bits = 9, offset = 128, default = Decibels::new(128))]
    pub snr: Decibels<u16, 10>,
}
