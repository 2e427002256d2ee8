//! Position, velocity and time.

use navwire_frame::units::{Degrees, Metres, MetresPerSecond, Nanoseconds, Radians, Seconds};
use navwire_frame::{Bytes, wire};

use super::SetTime;

/// A latitude or longitude, north and east positive.
pub type Coordinate = Radians<i32, 100_000_000>;

/// Message 1000: the navigation solution (table 3-5).
///
/// The expected errors and the clock's fields mean nothing until the receiver navigates.
#[wire]
pub struct GeodeticPosition {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// Ties it to the measurements in messages 1002 and 1007.
    pub measurement_sequence: i16,
    /// Why the solution is invalid, if it is.
    pub invalid: Invalidity,
    /// How the solution was found.
    pub solution: SolutionType,
    /// Measurements in the solution.
    pub measurements_used: u16,
    /// So near a pole that longitude and course are invalid.
    pub polar: bool,
    /// Standard deviation of the heading, on a receiver with dead reckoning. That the manual's 0x7FFF for
    /// "unknown" means these 15 bits, not the word, is *inferred*.
    #[wire(bits = 15, none = 0x7FFF)]
    pub heading_uncertainty: Option<Degrees<u16, 100>>,
    /// GPS week.
    pub gps_week: u16,
    /// Whole seconds into that week.
    pub gps_time: Seconds<u32>,
    /// The fraction of that second.
    pub gps_fraction: Nanoseconds<u32>,
    /// UTC day of the month.
    pub day: u16,
    /// UTC month.
    pub month: u16,
    /// UTC year.
    pub year: u16,
    /// UTC hour.
    pub hour: u16,
    /// UTC minute.
    pub minute: u16,
    /// UTC second.
    pub second: u16,
    /// The fraction of that second; often a hair short of the next.
    pub utc_fraction: Nanoseconds<u32>,
    /// Latitude in `datum`.
    pub latitude: Coordinate,
    /// Longitude in `datum`.
    pub longitude: Coordinate,
    /// Height above the ellipsoid.
    pub height: Metres<i32, 100>,
    /// Height of sea level above the ellipsoid.
    pub geoid_separation: Metres<i16, 100>,
    /// Speed over the ground.
    pub ground_speed: MetresPerSecond<u32, 100>,
    /// Course from true north.
    pub course_true: Radians<u16, 1000>,
    /// Magnetic variation. That east is positive is *inferred* from a recording; section 4.6.6 implies the opposite.
    pub variation: Radians<i16, 10_000>,
    /// Vertical speed, up positive.
    pub climb: MetresPerSecond<i16, 100>,
    /// The datum's code: 0 to 188, or 300 to 304 for the user's own.
    pub datum: u16,
    /// Expected horizontal error, one standard deviation. Without differential corrections it leaves out the
    /// satellites' range errors, and so understates the real error (section 4.6.4.4).
    pub horizontal_error: Metres<u32, 100>,
    /// Expected vertical error, likewise.
    pub vertical_error: Metres<u32, 100>,
    /// Expected error of the time, as a distance.
    pub time_error: Metres<u32, 100>,
    /// Expected error of the horizontal velocity.
    pub velocity_error: MetresPerSecond<u16, 100>,
    /// Bias of the clock, as a distance.
    pub clock_bias: Metres<i32, 100>,
    /// Its standard deviation.
    pub clock_bias_deviation: Metres<i32, 100>,
    /// Drift of the clock, as a speed.
    pub clock_drift: MetresPerSecond<i32, 100>,
    /// Its standard deviation.
    pub clock_drift_deviation: MetresPerSecond<i32, 100>,
}

/// The validity criteria that a solution fails.
#[wire]
#[derive(Copy)]
pub struct Invalidity {
    /// It relies on a held altitude.
    pub altitude_used: bool,
    /// It has no differential corrections.
    pub no_dgps: bool,
    /// It has too few satellites.
    pub too_few_satellites: bool,
    /// Its expected horizontal error is too large.
    pub horizontal_error: bool,
    /// Its expected vertical error is too large.
    pub vertical_error: bool,
    /// It has no dead reckoning measurements.
    pub no_dr_measurements: bool,
    /// Dead reckoning is not calibrated.
    pub no_dr_calibration: bool,
    /// Dead reckoning is not being calibrated by GPS now.
    pub no_concurrent_calibration: bool,
    pub reserved: u8,
}

impl Invalidity {
    /// Whether any criterion is failed.
    pub fn any(self) -> bool {
        Self { reserved: 0, ..self } != Self::default()
    }
}

/// How a solution was found.
#[wire]
#[derive(Copy)]
pub struct SolutionType {
    /// An older solution was carried forward to fill this message.
    pub propagated: bool,
    /// It relies on a held altitude.
    pub altitude_used: bool,
    /// It has differential corrections.
    pub differential: bool,
    /// The radio is off to save power.
    pub rf_off: bool,
    /// It is from GPS alone.
    pub gps_only: bool,
    /// Dead reckoning is running, calibrated by GPS.
    pub dr_with_gps: bool,
    /// Dead reckoning is running on a stored calibration.
    pub dr_stored_calibration: bool,
    #[wire(bits = 9)]
    pub reserved: u16,
}

/// Message 1009: the solution in earth-centred coordinates (table 3-10). It does not say whether it is valid.
#[wire]
pub struct EcefPosition {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// Ties it to the measurements in messages 1002 and 1007.
    pub measurement_sequence: i16,
    /// X, Y and Z.
    pub position: [Metres<i32, 100>; 3],
    /// Along X, Y and Z.
    pub velocity: [MetresPerSecond<i32, 100>; 3],
}

/// Message 1108: the time of the next time mark pulse, sent about 400 ms before it (table 3-14).
#[wire]
pub struct TimeMark {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    pub reserved: Bytes<10>,
    /// UTC seconds into the week.
    pub utc_time_of_week: Seconds<u32>,
    /// Whole seconds that GPS time is ahead of UTC.
    pub gps_utc_offset: Seconds<i16>,
    /// The fraction of that offset.
    pub gps_utc_fraction: Nanoseconds<u32>,
    /// The pulse is valid.
    pub valid: bool,
    /// The pulse is on the UTC second, not the GPS second.
    pub synchronised_to_utc: bool,
    #[wire(bits = 14)]
    pub reserved_flags: u16,
}
