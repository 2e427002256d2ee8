//! Commands that shape the navigation solution.

use core::f64::consts::{FRAC_PI_2, PI, TAU};

use navwire_frame::units::{Metres, MetresPerSecond, Radians, Ratio, Seconds};
use navwire_frame::{Bytes, NumberSet, wire};

use crate::messages::{Coordinate, Platform, ValidityCriteria};

/// Message 1200: gives the receiver a first position, velocity and time (table 3-23).
///
/// The position is in the selected datum (section 4.6.1).
#[wire]
pub struct Initialise {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Force the time. That it then replaces one that the receiver has is *inferred*.
    pub force_time: bool,
    /// The GPS time is given.
    pub gps_time_valid: bool,
    /// The UTC time is given.
    pub utc_time_valid: bool,
    /// Latitude and longitude are given.
    pub position_valid: bool,
    /// The altitude is given.
    pub altitude_valid: bool,
    /// Speed and course are given.
    pub velocity_valid: bool,
    /// The course is magnetic, not true.
    pub magnetic_course: bool,
    /// The climb is given.
    pub climb_valid: bool,
    pub reserved: u8,
    /// GPS week.
    #[wire(range = 0..=32_767)]
    pub gps_week: u16,
    /// Seconds into that week.
    #[wire(range = 0..=604_799)]
    pub gps_time: Seconds<u32>,
    /// UTC day of the month.
    #[wire(range = 1..=31)]
    pub day: u16,
    /// UTC month.
    #[wire(range = 1..=12)]
    pub month: u16,
    /// UTC year.
    #[wire(range = 1980..=2079)]
    pub year: u16,
    /// UTC hour.
    #[wire(range = 0..=23)]
    pub hour: u16,
    /// UTC minute.
    #[wire(range = 0..=59)]
    pub minute: u16,
    /// UTC second.
    #[wire(range = 0..=59)]
    pub second: u16,
    /// Latitude, in the scale of message 1000; the one that the manual prints would overflow.
    #[wire(range = -FRAC_PI_2..=FRAC_PI_2)]
    pub latitude: Coordinate,
    /// Longitude, likewise.
    #[wire(range = -PI..=PI)]
    pub longitude: Coordinate,
    /// Height above the ellipsoid, as in message 1000.
    #[wire(range = -50_000..=50_000)]
    pub altitude: Metres<i32, 100>,
    /// Speed over the ground.
    #[wire(range = 0..=1000)]
    pub ground_speed: MetresPerSecond<u32, 100>,
    /// Course.
    #[wire(range = 0.0..=TAU)]
    pub course: Radians<u16, 1000>,
    /// Vertical speed, up positive.
    #[wire(range = -300..=300)]
    pub climb: MetresPerSecond<i16, 100>,
}

/// Message 1210: defines a datum, without selecting it (table 3-24).
#[wire]
pub struct UserDatum {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Its code, 300 to 304.
    #[wire(range = 300..=304)]
    pub datum: u16,
    /// The whole metres of the semi-major axis.
    #[wire(range = 6_300_000..=6_400_000)]
    pub semi_major_whole: Metres<u32>,
    /// The rest of it.
    #[wire(range = 0.0..=0.9999)]
    pub semi_major_fraction: Metres<u16, 10_000>,
    /// The whole part of the inverse flattening.
    #[wire(range = 280..=320)]
    pub inverse_flattening_whole: u16,
    /// The rest of it.
    #[wire(range = 0.0..=0.999_999_999)]
    pub inverse_flattening_fraction: Ratio<u32, 1_000_000_000>,
    /// Its centre in WGS-84: X, Y and Z. That the signs are as in appendix E is *inferred*.
    #[wire(range = -9_000_000..=9_000_000)]
    pub shift: [Metres<i32, 100>; 3],
}

/// Message 1211: selects the datum of all positions (table 3-25).
#[wire]
pub struct SelectDatum {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Its code: 0 to 188, or 300 to 304 for the user's own.
    #[wire(range = 0..=304)]
    pub datum: u16,
}

/// Message 1212: ignores satellites below an elevation (table 3-26).
#[wire]
pub struct ElevationMask {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Lowest usable elevation. It is signed, as its range and message 1012 show.
    #[wire(range = -1.571..=1.571)]
    pub angle: Radians<i16, 1000>,
}

/// Message 1213: chooses the satellites that may be used (table 3-27).
#[wire]
pub struct SelectCandidates {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The satellites.
    pub candidates: NumberSet<4>,
    /// Keep the choice over a power cycle.
    pub store: bool,
    #[wire(bits = 15)]
    pub reserved: u16,
}

/// Message 1214: controls differential corrections (table 3-28).
#[wire]
pub struct DgpsControl {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Turn them off.
    pub disable: bool,
    /// Forget those received.
    pub reset_corrections: bool,
    #[wire(bits = 14)]
    pub reserved: u16,
    /// Age at which a correction is dropped.
    #[wire(range = 0..=32_767)]
    pub timeout: Seconds<u16>,
}

/// Message 1216: controls the cold start (table 3-29).
#[wire]
pub struct ColdStartControl {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Turn it off.
    pub disable: bool,
    #[wire(bits = 15)]
    pub reserved: u16,
    /// Time without a satellite before it begins.
    #[wire(range = 0..=32_767)]
    pub timeout: Seconds<u16>,
}

/// Message 1217: sets what a valid solution needs (table 3-30).
#[wire]
pub struct SetValidityCriteria {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The criteria.
    pub criteria: ValidityCriteria,
}

/// Message 1219: gives the altitude to hold in 2D navigation (table 3-31).
///
/// Unless it is stored, it holds for one navigation cycle only (section 4.6.3.3).
#[wire]
pub struct UserAltitude {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Use it even if the receiver thinks that it knows better.
    pub force: bool,
    /// It is above sea level, not above the ellipsoid.
    pub above_sea_level: bool,
    /// Keep it in RAM.
    pub store_ram: bool,
    /// Keep it in EEPROM.
    pub store_eeprom: bool,
    /// Clear the one in RAM.
    pub clear_ram: bool,
    /// Clear the one in EEPROM.
    pub clear_eeprom: bool,
    #[wire(bits = 10)]
    pub reserved: u16,
    /// The altitude.
    #[wire(range = -50_000..=50_000)]
    pub altitude: Metres<i32, 100>,
    /// Its standard deviation.
    #[wire(none = 0, range = 0..=10_000)]
    pub deviation: Option<Metres<u32, 100>>,
}

/// Message 1220: sets the kind of vehicle (table 3-32).
#[wire]
pub struct SetPlatform {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The kind.
    pub platform: Platform,
}

/// Message 1221: turns features of the navigation filter on and off (table 3-33).
#[wire]
#[non_exhaustive]
pub struct NavigationConfiguration {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Do not use a held altitude.
    pub held_altitude_disabled: bool,
    /// Do not smooth the ground track.
    pub track_smoothing_disabled: bool,
    /// Do not pin a stationary position.
    pub position_pinning_disabled: bool,
    /// Use only flawless measurements.
    pub low_quality_disabled: bool,
    /// Detect jamming. The manual contradicts itself; that a set bit means "on" is *inferred* from message 1012.
    pub jamming_detection: bool,
    #[wire(bits = 11)]
    pub reserved_flags: u16,
    pub reserved: Bytes<14>,
}
