//! The almanac. [`AlmanacUpload`](crate::AlmanacUpload) sends a whole one.

use core::f64::consts::PI;

use navwire_frame::units::{Radians, RadiansPerSecond, Ratio, Seconds};
use navwire_frame::{NumberSet, Text, wire};

use crate::messages::password;

/// Input 77: makes the receiver collect a new almanac from the satellites.
#[wire]
pub struct UpdateAlmanac {}

/// Input 78: starts an almanac upload.
#[wire]
pub struct AlmanacHeader {
    /// The password.
    #[wire(default = password())]
    pub password: Text<8>,
    /// The satellites that will follow.
    pub satellites: NumberSet<4>,
    /// The almanac's GPS week.
    pub week: u16,
    /// Its reference time in that week.
    #[wire(range = 0..=602_112)]
    pub toa: Seconds<u8, 1, 4096>,
}

/// Input 79: the almanac of one satellite.
#[wire]
pub struct SatelliteAlmanac {
    /// The satellite, from 1.
    #[wire(bits = 6, range = 1..=32)]
    pub prn: u8,
    /// Its system.
    #[wire(bits = 2)]
    pub system: SatelliteSystem,
    /// The clock's bias.
    #[wire(range = -1.0 / 1024.0..=1.0 / 1024.0)]
    pub af0: Seconds<f64>,
    /// The clock's drift.
    #[wire(range = -3.73e-9..=3.73e-9)]
    pub af1_s_per_s: Ratio<f64>,
    /// Mean anomaly at the reference time.
    #[wire(range = -PI..=PI)]
    pub m0: Radians<f64>,
    /// Argument of perigee.
    #[wire(range = -PI..=PI)]
    pub omega: Radians<f64>,
    /// Longitude of the ascending node at the start of the week.
    #[wire(range = -PI..=PI)]
    pub omega0: Radians<f64>,
    /// Square root of the semi-major axis.
    #[wire(range = 2525..=8192)]
    pub sqrt_a_sqrt_m: Ratio<f64>,
    /// Rate of the right ascension.
    #[wire(range = -3.75e-7..=3.75e-7)]
    pub omega_dot: RadiansPerSecond<f64>,
    /// Inclination less the nominal one, which the manual gives as 0.33 π and ICD-GPS-200 as 0.3 π.
    #[wire(range = -PI / 16.0..=PI / 16.0)]
    pub delta_i: Radians<f64>,
    /// Eccentricity.
    #[wire(range = 0.0..=0.03)]
    pub eccentricity: Ratio<f64>,
}

/// The system that a satellite belongs to. That the manual prints its codes with bit 7 first is *inferred*.
#[wire]
pub enum SatelliteSystem {
    /// GPS.
    Gps = 1,
    /// GLONASS.
    Glonass = 0,
    /// WAAS, EGNOS and their like.
    Sbas = 2,
}
