//! Position, motion and time.

use navwire_frame::Text;
use navwire_frame::units::{Degrees, KilometresPerHour, Knots, Metres, Microseconds, Ratio, Seconds};

use super::{Mode, NavigationStatus, Quality, Status};
use crate::fields::{Date, Decimal, Latitude, Longitude, Time};
use crate::sentence;

/// GGA: a fix with its altitude and quality.
#[sentence]
pub struct Gga {
    /// UTC of the fix.
    pub time: Option<Time>,
    /// Latitude.
    pub latitude: Option<Latitude>,
    /// Longitude.
    pub longitude: Option<Longitude>,
    /// How the position was found.
    pub quality: Option<Quality>,
    /// Satellites in the solution.
    #[wire(width = 2)]
    pub satellites_used: Option<u8>,
    /// Horizontal dilution of precision.
    pub hdop: Option<Decimal>,
    /// Altitude above mean sea level.
    #[wire(unit = b'M')]
    pub altitude: Option<Metres<Decimal>>,
    /// Height of sea level above the ellipsoid.
    #[wire(unit = b'M')]
    pub geoid_separation: Option<Metres<Decimal>>,
    /// Age of the differential corrections.
    pub correction_age: Option<Seconds<Decimal>>,
    /// The station that sent them.
    #[wire(width = 4)]
    pub station: Option<u32>,
}

/// GNS: a fix from several satellite systems.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Gns {
    /// UTC of the fix.
    pub time: Option<Time>,
    /// Latitude.
    pub latitude: Option<Latitude>,
    /// Longitude.
    pub longitude: Option<Longitude>,
    /// One letter of [`Mode`] for each system: GPS, GLONASS, Galileo and so on.
    pub modes: Text<10>,
    /// Satellites in the solution.
    #[wire(width = 2)]
    pub satellites_used: Option<u8>,
    /// Horizontal dilution of precision.
    pub hdop: Option<Decimal>,
    /// Altitude above mean sea level.
    pub altitude: Option<Metres<Decimal>>,
    /// Height of sea level above the ellipsoid.
    pub geoid_separation: Option<Metres<Decimal>>,
    /// Age of the differential corrections.
    pub correction_age: Option<Seconds<Decimal>>,
    /// The station that sent them.
    #[wire(width = 4)]
    pub station: Option<u32>,
    /// What integrity monitoring says.
    #[wire(later)]
    pub navigation_status: Option<NavigationStatus>,
}

/// GLL: a position. NMEA 1.5 has only the first two values.
#[sentence]
pub struct Gll {
    /// Latitude.
    pub latitude: Option<Latitude>,
    /// Longitude.
    pub longitude: Option<Longitude>,
    /// UTC of the position.
    pub time: Option<Time>,
    /// Whether it can be used.
    pub status: Option<Status>,
    /// How it was found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// RMC: a fix with its date, speed and track.
#[sentence]
pub struct Rmc {
    /// UTC of the fix.
    pub time: Option<Time>,
    /// Whether it can be used.
    pub status: Option<Status>,
    /// Latitude.
    pub latitude: Option<Latitude>,
    /// Longitude.
    pub longitude: Option<Longitude>,
    /// Speed over the ground.
    pub speed: Option<Knots<Decimal>>,
    /// Track from true north.
    pub track_true: Option<Degrees<Decimal>>,
    /// UTC date.
    pub date: Option<Date>,
    /// Magnetic variation, east positive.
    #[wire(sign = b"EW")]
    pub variation: Option<Degrees<Decimal>>,
    /// How the position was found.
    #[wire(later)]
    pub mode: Option<Mode>,
    /// What integrity monitoring says.
    #[wire(later)]
    pub navigation_status: Option<NavigationStatus>,
}

/// RMA: a Loran-C fix.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Rma {
    /// Whether it can be used.
    pub status: Option<Status>,
    /// Latitude.
    pub latitude: Option<Latitude>,
    /// Longitude.
    pub longitude: Option<Longitude>,
    /// The first time difference.
    pub time_difference_a: Option<Microseconds<Decimal>>,
    /// The second time difference.
    pub time_difference_b: Option<Microseconds<Decimal>>,
    /// Speed over the ground.
    pub speed: Option<Knots<Decimal>>,
    /// Track from true north.
    pub track_true: Option<Degrees<Decimal>>,
    /// Magnetic variation, east positive.
    #[wire(sign = b"EW")]
    pub variation: Option<Degrees<Decimal>>,
    /// How the position was found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// VTG: track and speed over the ground.
#[sentence]
pub struct Vtg {
    /// Track from true north.
    #[wire(unit = b'T')]
    pub track_true: Option<Degrees<Decimal>>,
    /// Track from magnetic north.
    #[wire(unit = b'M')]
    pub track_magnetic: Option<Degrees<Decimal>>,
    /// Speed.
    #[wire(unit = b'N')]
    pub speed: Option<Knots<Decimal>>,
    /// The same speed.
    #[wire(unit = b'K')]
    pub metric_speed: Option<KilometresPerHour<Decimal>>,
    /// How they were found.
    #[wire(later)]
    pub mode: Option<Mode>,
}

/// HDT: true heading.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Hdt {
    /// Direction of the bow or nose from true north.
    #[wire(unit = b'T')]
    pub heading_true: Option<Degrees<Decimal>>,
}

/// ZDA: time and date.
#[sentence]
pub struct Zda {
    /// UTC.
    pub time: Option<Time>,
    /// Day of the month.
    #[wire(width = 2)]
    pub day: Option<u8>,
    /// Month.
    #[wire(width = 2)]
    pub month: Option<u8>,
    /// Year; a few receivers send only two digits.
    #[wire(width = 2)]
    pub year: Option<u16>,
    /// Hours to add to local time to get UTC.
    pub zone_hours: Option<Decimal>,
    /// Further minutes, with the sign of the hours.
    pub zone_minutes: Option<Decimal>,
}

/// DTM: the datum of the positions that follow.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Dtm {
    /// Its code, such as `W84`, or `999` for one that the user defined.
    pub datum: Text<8>,
    /// The code of its subdivision.
    pub subdivision: Text<8>,
    /// Latitude in this datum minus that in the reference, in minutes of arc.
    #[wire(sign = b"NS")]
    pub latitude_offset_arcmin: Option<Ratio<Decimal>>,
    /// The same for the longitude.
    #[wire(sign = b"EW")]
    pub longitude_offset_arcmin: Option<Ratio<Decimal>>,
    /// The same for the altitude.
    pub altitude_offset: Option<Metres<Decimal>>,
    /// The code of the reference datum.
    pub reference: Text<8>,
}
