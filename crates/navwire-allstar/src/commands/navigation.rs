//! Commands that shape the navigation solution.

use core::f64::consts::{FRAC_PI_2, PI};

use navwire_frame::units::{DecibelHertz, Hertz, HertzPerSecond, Kilohertz, Metres, Radians, Ratio};
use navwire_frame::{Bytes, NumberSet, Text, wire};

use super::SatelliteSystem;
use crate::messages::password;

/// Input 64: takes channels out of use.
#[wire]
pub struct DeselectChannels {
    /// The password.
    #[wire(default = password())]
    pub password: Text<8>,
    /// The channels, 1 to 12; all others are used.
    #[wire(range = 1..=12)]
    pub channels: NumberSet<2>,
}

/// Input 80 with the password `UGPS-000`: gives the receiver a first position.
#[wire]
pub struct SetPosition {
    /// The password.
    #[wire(default = password())]
    pub password: Text<8>,
    /// Height above the ellipsoid.
    pub height: Metres<f64>,
    /// Latitude.
    #[wire(range = -FRAC_PI_2..=FRAC_PI_2)]
    pub latitude: Radians<f64>,
    /// Longitude.
    #[wire(range = -PI..=PI)]
    pub longitude: Radians<f64>,
}

/// Input 81: ignores satellites below an elevation.
#[wire]
pub struct MaskAngle {
    /// Lowest usable elevation.
    #[wire(range = 0.0..=FRAC_PI_2)]
    pub angle: Radians<f32>,
    pub reserved: Bytes<8>,
}

/// Inputs 84 and 86: turn a model on or off.
#[wire]
pub struct ModelSwitch {
    /// Turn it off.
    #[wire(flag)]
    pub off: bool,
    /// The password.
    #[wire(default = password())]
    pub password: Text<8>,
}

/// Input 88: selects a datum, defines one of the user's two, or both.
#[wire]
#[non_exhaustive]
pub struct SetDatum {
    /// What to do.
    pub action: DatumAction,
    /// The datum's code, 0 to 63; the user's own are 1 and 2.
    #[wire(range = 0..=63)]
    pub datum: u8,
    /// Its centre in WGS-84: X, Y and Z. That the signs are as in appendix E is *inferred*.
    pub shift: [Metres<i16>; 3],
    /// Its semi-major axis. The manual gives no range for this and the next; those of the Jupiter's are taken.
    #[wire(range = 6_300_000..=6_400_000)]
    pub semi_major: Metres<f64>,
    /// Its inverse flattening. The manual has lost this row; it is *inferred*.
    #[wire(range = 280..=320)]
    pub inverse_flattening: Ratio<f64>,
    pub reserved: Bytes<8>,
}

/// What to do with a datum.
#[wire]
pub enum DatumAction {
    /// Report positions in it.
    Select = 0,
    /// Store its parameters.
    Define = 1,
    /// Both.
    DefineAndSelect = 2,
}

/// Input 90: takes satellites out of use.
#[wire]
pub struct DeselectSatellites {
    /// The password.
    #[wire(default = password())]
    pub password: Text<8>,
    /// The satellites; all others are used.
    pub satellites: NumberSet<4>,
}

/// Input 95: tracks a satellite on a free channel.
#[wire]
pub struct TrackSatellite {
    /// The satellite, from 1.
    #[wire(bits = 6, range = 1..=32)]
    pub prn: u8,
    /// Its system.
    #[wire(bits = 2)]
    pub system: SatelliteSystem,
    /// The Doppler shift at the middle of the search.
    #[wire(range = -60_000..=60_000)]
    pub centre_frequency: Hertz<i32>,
    /// The width of the search.
    #[wire(range = 0..=100)]
    pub window: Kilohertz<u8>,
    /// The weakest signal to accept.
    #[wire(range = 0..=63)]
    pub min_cn0: DecibelHertz<f32>,
    /// The rate of the Doppler shift.
    pub doppler_rate: HertzPerSecond<u16>,
    /// Keep the channel on this satellite.
    pub manual: bool,
    #[wire(bits = 7)]
    pub reserved: u8,
}
