//! Position, velocity and time.

use navwire_frame::units::{Metres, MetresPerSecond, Microseconds, Radians, Ratio, Seconds};
use navwire_frame::{Bytes, wire};

use super::SystemMode;

/// Output 20: the navigation solution in latitude and longitude.
#[wire]
pub struct GeodeticPosition {
    /// UTC hour.
    #[wire(bits = 5)]
    pub hour: u8,
    /// The receiver lacks the UTC parameters. That this is then GPS time is *inferred*.
    pub time_uncorrected: bool,
    #[wire(bits = 2)]
    pub reserved_time: u8,
    /// UTC minute.
    pub minute: u8,
    /// UTC second; often a hair short of a whole one.
    pub second: Seconds<f64>,
    /// Day of the month.
    #[wire(bits = 5)]
    pub day: u8,
    #[wire(bits = 3)]
    pub reserved_date: u8,
    /// Month.
    pub month: u8,
    /// Year.
    pub year: u16,
    /// Latitude in `datum`.
    pub latitude: Radians<f64>,
    /// Longitude in `datum`.
    pub longitude: Radians<f64>,
    /// Above sea level if output 49 says that the sea-level model is on, else above the ellipsoid.
    pub altitude: Metres<f32>,
    /// Speed over the ground.
    pub ground_speed: MetresPerSecond<f32>,
    /// Track from true north, negative to the west.
    pub track: Radians<f32>,
    /// Velocity to the north.
    pub velocity_north: MetresPerSecond<f32>,
    /// Velocity to the east.
    pub velocity_east: MetresPerSecond<f32>,
    /// Vertical velocity. That up is positive is *inferred*.
    pub velocity_up: MetresPerSecond<f32>,
    /// Horizontal figure of merit, at 95 %.
    pub hfom: Metres<f32>,
    /// Vertical figure of merit, at 95 %.
    pub vfom: Metres<f32>,
    /// Horizontal dilution of precision.
    pub hdop: Ratio<u16, 10>,
    /// Vertical dilution of precision.
    pub vdop: Ratio<u16, 10>,
    /// The kind of solution.
    pub status: SolutionStatus,
    /// Satellites in the solution.
    #[wire(bits = 4)]
    pub satellites_used: u8,
    /// The datum's code, 0 to 63.
    #[wire(bits = 4)]
    pub datum: u8,
    /// What the receiver is doing.
    #[wire(bits = 4)]
    pub system_mode: SystemMode,
    #[wire(bits = 2, high_of = datum)]
    datum_high: u8,
    /// It searches the whole sky, not just the satellites that should be in view.
    pub sky_search: bool,
    #[wire(bits = 17)]
    pub reserved: u32,
}

/// Output 21: the navigation solution in earth-centred WGS-84 coordinates.
#[wire]
pub struct EcefPosition {
    /// Seconds into the GPS week.
    pub gps_time: Seconds<f64>,
    /// GPS week.
    pub gps_week: u16,
    /// X, Y and Z.
    pub position: [Metres<f64>; 3],
    /// Along X, Y and Z.
    pub velocity: [MetresPerSecond<f32>; 3],
    /// Bias of the clock.
    pub clock_bias: Microseconds<f64>,
    /// Drift of the clock; *inferred* to be in one second.
    pub clock_drift: Seconds<f64>,
    /// Horizontal figure of merit, at 95 %.
    pub hfom: Metres<f32>,
    /// Vertical figure of merit, at 95 %.
    pub vfom: Metres<f32>,
    /// Horizontal dilution of precision.
    pub hdop: Ratio<u16, 10>,
    /// Vertical dilution of precision.
    pub vdop: Ratio<u16, 10>,
    /// The kind of solution.
    pub status: SolutionStatus,
    /// Satellites in the solution.
    #[wire(bits = 4)]
    pub satellites_used: u8,
    #[wire(bits = 4)]
    pub reserved_count: u8,
    pub reserved: Bytes<3>,
}

/// The kind of solution.
#[wire]
#[derive(Copy)]
pub struct SolutionStatus {
    /// How it was found.
    #[wire(bits = 5)]
    pub mode: NavigationMode,
    /// It has five satellites or more.
    pub high_confidence: bool,
    pub reserved: bool,
    /// Measurements are aligned to the GPS second.
    pub time_aligned: bool,
}

/// How a solution was found.
#[wire]
pub enum NavigationMode {
    /// The receiver lacks a time or a position to start from.
    InitialisationRequired = 0,
    /// It has both, and no fix.
    Initialised = 1,
    /// With altitude.
    ThreeD = 2,
    /// With a held altitude.
    TwoD = 3,
    /// With altitude and differential corrections.
    Differential3d = 4,
    /// With a held altitude and differential corrections.
    Differential2d = 5,
    /// By dead reckoning.
    DeadReckoning = 6,
    /// It is a base station, and this is its position. Only a Superstar II says so.
    BaseStation = 8,
}
