//! Position and guidance.

use navwire_frame::units::{Degrees, Feet, Kilometres, KilometresPerHour, MetresPerSecond};
use navwire_frame::wire;

/// A latitude or longitude, north and east positive.
pub type Coordinate = Degrees<i32, 180_000>;

/// Message 2: the GPS solution. `mode` says which values are valid.
#[wire]
pub struct Gps {
    /// Latitude.
    pub latitude: Coordinate,
    /// Longitude.
    pub longitude: Coordinate,
    /// Altitude; valid with a 3D fix. That it is above sea level is *inferred*.
    pub altitude: Feet<i32>,
    /// Height above the terrain. The manual gives no unit; feet agree with a recorded flight.
    pub height_above_ground: Feet<i32>,
    /// Velocity to the north.
    pub velocity_north: MetresPerSecond<i32, 100>,
    /// Velocity to the east.
    pub velocity_east: MetresPerSecond<i32, 100>,
    /// Velocity downwards.
    pub velocity_down: MetresPerSecond<i32, 100>,
    /// Speed over the ground.
    pub ground_speed: KilometresPerHour<u16, 10>,
    /// Track from true north.
    pub track_true: Degrees<u16, 10>,
    /// Magnetic variation, east positive.
    pub variation: Degrees<i16, 10>,
    /// The kind of fix.
    pub mode: GpsMode,
    /// Satellites tracked.
    pub satellites_tracked: u8,
    /// Satellites above the horizon.
    pub satellites_visible: u8,
    /// Estimated horizontal error.
    #[wire(none = 0)]
    pub horizontal_accuracy: Option<Feet<u8>>,
    /// Estimated vertical error.
    #[wire(none = 0)]
    pub vertical_accuracy: Option<Feet<u8>>,
    /// The receiver is designed to DO-229.
    pub do229: bool,
    /// WAAS is enabled.
    pub waas: bool,
    /// Integrity monitoring (RAIM) is enabled.
    pub raim: bool,
    /// The receiver can track 12 satellites or more.
    pub twelve_channels: bool,
    /// The receiver can use GLONASS or Galileo.
    pub other_systems: bool,
    #[wire(bits = 3)]
    pub reserved_capabilities: u8,
    /// The satellite that RAIM suspects.
    #[wire(none = 0)]
    pub raim_failed_satellite: Option<u8>,
    /// Horizontal error with only the satellites that RAIM passed.
    #[wire(none = 0)]
    pub raim_horizontal_error: Option<Feet<u8>>,
    /// Vertical error with only those satellites.
    #[wire(none = 0)]
    pub raim_vertical_error: Option<Feet<u8>>,
    pub reserved: u8,
}

impl Gps {
    /// Latitude and longitude, if `mode` says that they are valid.
    pub fn position(&self) -> Option<(Coordinate, Coordinate)> {
        (!matches!(self.mode, GpsMode::Acquiring | GpsMode::Other(_)))
            .then_some((self.latitude, self.longitude))
    }

    /// The altitude, if `mode` says that it is valid.
    pub fn measured_altitude(&self) -> Option<Feet<i32>> {
        matches!(self.mode, GpsMode::ThreeD | GpsMode::ThreeDInertial).then_some(self.altitude)
    }
}

/// The kind of GPS fix.
#[wire]
pub enum GpsMode {
    /// None: no GPS value is valid.
    Acquiring = 0,
    /// The receiver's own dead reckoning.
    DeadReckoning = 1,
    /// Without altitude.
    TwoD = 2,
    /// With altitude.
    ThreeD = 3,
    /// A 2D fix that the EFIS carried forward with its inertial sensors.
    TwoDInertial = 4,
    /// A 3D fix carried forward likewise.
    ThreeDInertial = 5,
}

/// Message 30: guidance, after revision 6. Its methods say what the flags and codes mean, and give only valid values.
///
/// A deviation is 4095 at full scale, and positive when the aircraft is right of the course or above the path.
#[wire]
#[non_exhaustive]
pub struct Navigation {
    /// The horizontal guidance is valid.
    pub hsi_valid: bool,
    /// The vertical guidance is valid.
    pub vnav_valid: bool,
    /// The waypoint is valid (*inferred*).
    pub waypoint_valid: bool,
    /// Flag bits 3 to 15, which the constants of this type name.
    #[wire(bits = 13)]
    pub other_flags: u16,
    /// Which source drives the horizontal guidance.
    pub hsi_source: u8,
    /// Which source drives the vertical guidance.
    pub vnav_source: u8,
    /// The autopilot's mode.
    pub autopilot_mode: u8,
    pub reserved: u8,
    /// The angle of the course needle, clockwise from the top of the rose.
    pub hsi_needle: Degrees<i16, 10>,
    /// The heading at the top of the compass rose. In motion it is the magnetic track.
    pub hsi_rose_heading: Degrees<u16, 10>,
    /// The horizontal deviation.
    pub hsi_deviation: i16,
    /// The vertical deviation.
    pub vertical_deviation: i16,
    /// The selected heading.
    pub heading_bug: Degrees<i16, 10>,
    /// The selected altitude.
    pub altitude_bug: Feet<i32>,
    /// Distance to the waypoint.
    pub waypoint_distance: Kilometres<i32, 10>,
    /// The waypoint's latitude.
    pub waypoint_latitude: Coordinate,
    /// The waypoint's longitude.
    pub waypoint_longitude: Coordinate,
    /// Direction to the waypoint from true north.
    pub waypoint_bearing: Degrees<i16, 10>,
    /// The radials of the two VOR receivers.
    pub vor_radials: [Degrees<i16, 10>; 2],
    /// The distances of the two DME receivers, in tenths of a kilometre.
    pub dme_distances: [u16; 2],
    /// The localizer deviation.
    pub ils_deviation: i16,
    /// The glideslope deviation.
    pub glideslope_deviation: i16,
    /// The horizontal deviation of a GPS approach.
    pub gls_horizontal_deviation: i16,
    /// The vertical deviation of a GPS approach.
    pub gls_vertical_deviation: i16,
    pub reserved_end: u16,
}
