//! What a receiver says besides its solution.

use navwire_frame::units::Metres;
use navwire_frame::{List, Text};

use super::{Gsa, SatelliteInView, System};
use crate::fields::{Decimal, Time};
use crate::sentence;

/// ALM: the almanac of one GPS satellite, as the bit fields of its broadcast.
#[sentence]
#[non_exhaustive]
pub struct Alm {
    /// How many sentences there are.
    pub parts: Option<u8>,
    /// Which one this is, from 1.
    pub part: Option<u8>,
    /// The satellite.
    #[wire(width = 2)]
    pub prn: Option<u8>,
    /// The GPS week.
    pub week: Option<u16>,
    /// Its health.
    #[wire(hex, width = 2)]
    pub health: Option<u8>,
    /// Eccentricity.
    #[wire(hex, width = 4)]
    pub eccentricity: Option<u16>,
    /// The almanac's reference time.
    #[wire(hex, width = 2)]
    pub reference_time: Option<u8>,
    /// Inclination.
    #[wire(hex, width = 4)]
    pub inclination: Option<u16>,
    /// Rate of right ascension.
    #[wire(hex, width = 4)]
    pub ascension_rate: Option<u16>,
    /// Square root of the semi-major axis.
    #[wire(hex, width = 6)]
    pub root_semi_major: Option<u32>,
    /// Argument of perigee.
    #[wire(hex, width = 6)]
    pub perigee: Option<u32>,
    /// Longitude of the ascending node.
    #[wire(hex, width = 6)]
    pub ascending_node: Option<u32>,
    /// Mean anomaly.
    #[wire(hex, width = 6)]
    pub mean_anomaly: Option<u32>,
    /// The clock's parameter af0.
    #[wire(hex, width = 3)]
    pub clock_bias: Option<u16>,
    /// Its parameter af1.
    #[wire(hex, width = 3)]
    pub clock_drift: Option<u16>,
}

/// GRS: how far each range is from the solution.
#[sentence]
#[non_exhaustive]
pub struct Grs {
    /// UTC of the fix.
    pub time: Option<Time>,
    /// 0 if the residuals were used for the fix, 1 if they were computed after it.
    pub mode: Option<u8>,
    /// In the order of GSA's satellites.
    pub residuals: [Option<Metres<Decimal>>; 12],
    /// The system of those satellites.
    #[wire(hex, later)]
    pub system: Option<System>,
    /// The signal that was measured.
    #[wire(hex, later)]
    pub signal: Option<u8>,
}

/// TXT: a message for people.
#[sentence]
#[non_exhaustive]
pub struct Txt {
    /// How many sentences it has.
    #[wire(width = 2)]
    pub parts: Option<u8>,
    /// Which one this is, from 1.
    #[wire(width = 2)]
    pub part: Option<u8>,
    /// Its number. Many receivers have 0 for an error, 1 for a warning and 2 for a notice.
    #[wire(width = 2)]
    pub kind: Option<u8>,
    /// The text. If it has commas, what follows the first is in the header's surplus.
    pub text: Text<256>,
}

/// PQGSA: the GSA of Quectel and Qualcomm receivers for BeiDou and QZSS.
#[sentence]
#[non_exhaustive]
pub struct Pqgsa {
    /// Its fields.
    pub gsa: Gsa,
}

/// PQGSV: their GSV for those systems. The layout is *inferred* from logs.
#[sentence]
#[non_exhaustive]
pub struct Pqgsv {
    /// How many parts there are.
    pub parts: Option<u8>,
    /// Which part this is, from 1.
    pub part: Option<u8>,
    /// Satellites in all parts together.
    #[wire(width = 2)]
    pub in_view: Option<u8>,
    /// The satellites of this part.
    #[wire(count = 3)]
    pub satellites: List<SatelliteInView, 6>,
    /// The signal that was measured.
    #[wire(hex, later)]
    pub signal: Option<u8>,
    /// Their system.
    #[wire(hex, later)]
    pub system: Option<System>,
}
