//! Positions and waypoints in the Military Grid Reference System.

use navwire_frame::Text;
use navwire_frame::units::{Degrees, Metres};
use navwire_nmea::fields::{Decimal, Time};
use navwire_nmea::messages::Status;
use navwire_nmea::sentence;

/// A grid reference to the metre.
#[sentence]
pub struct Mgrs {
    /// The zone, 1 to 60.
    #[wire(width = 2, range = 1..=60)]
    pub zone: Option<u8>,
    /// The letter of the band of latitude.
    pub band: Text<1>,
    /// The column letter of the 100 km square.
    pub column: Text<1>,
    /// Its row letter.
    pub row: Text<1>,
    /// Distance east in the square.
    #[wire(width = 5, range = 0..=99_999)]
    pub easting: Option<Metres<u32>>,
    /// Distance north in the square.
    #[wire(width = 5, range = 0..=99_999)]
    pub northing: Option<Metres<u32>>,
}

/// 009: stores a waypoint.
#[sentence]
pub struct DefineWaypoint {
    /// Where it is.
    pub position: Mgrs,
    /// Its altitude above sea level.
    pub altitude: Option<Metres<Decimal>>,
    /// Its name.
    pub name: Text<8>,
    /// Its number, 0 to 99.
    #[wire(width = 2, range = 0..=99)]
    pub waypoint: u8,
}

/// 010: selects the waypoint that 906 reports on.
#[sentence]
pub struct SelectWaypoint {
    /// Its number.
    #[wire(width = 2, range = 0..=99)]
    pub waypoint: u8,
}

/// 906: the way to the selected waypoint.
#[sentence]
pub struct ToWaypoint {
    /// Where it is.
    pub position: Mgrs,
    /// Its altitude above sea level.
    pub altitude: Option<Metres<Decimal>>,
    /// Its name. The manual's layout has this field and its sample does not; either is read.
    #[wire(if_fields = 6)]
    pub name: Option<Text<8>>,
    /// Its number.
    #[wire(width = 2)]
    pub waypoint: Option<u8>,
    /// Direction to it from true north.
    pub bearing_true: Option<Degrees<Decimal>>,
    /// Distance to it.
    pub distance: Option<Metres<Decimal>>,
    /// The difference in altitude.
    pub altitude_difference: Option<Metres<Decimal>>,
    /// Whether these can be used.
    pub status: Option<Status>,
}

/// 907: the receiver's position.
#[sentence]
pub struct MgrsPosition {
    /// Where it is.
    pub position: Mgrs,
    /// Its altitude above sea level.
    pub altitude: Option<Metres<Decimal>>,
    /// UTC of the position.
    pub time: Option<Time>,
    /// Whether it can be used.
    pub status: Option<Status>,
}

#[cfg(feature = "model")]
impl Mgrs {
    /// Latitude and longitude of the centre of its square metre, if that is on WGS-84 and a place of the grid.
    pub fn degrees(&self) -> Option<(f64, f64)> {
        let letter = |text: &Text<1>| text.as_bytes().first().copied();
        let letters = [letter(&self.band)?, letter(&self.column)?, letter(&self.row)?];
        navwire_model::geodesy::from_mgrs(self.zone?, letters, self.easting?.raw, self.northing?.raw)
    }
}
