//! Satellites, and the errors of their solution.

use navwire_frame::List;
use navwire_frame::units::{DecibelHertz, Degrees, Metres};

use super::{FixType, Selection, System};
use crate::fields::{Decimal, Time};
use crate::sentence;

/// GSA: the satellites in the solution, and its dilutions of precision.
#[sentence]
pub struct Gsa {
    /// Who chooses between 2D and 3D.
    pub selection: Option<Selection>,
    /// The dimensions of the fix.
    pub fix: Option<FixType>,
    /// The numbers of the satellites, by slot.
    #[wire(width = 2)]
    pub satellites: [Option<u16>; 12],
    /// Dilution of precision in three dimensions.
    pub pdop: Option<Decimal>,
    /// Horizontal dilution of precision.
    pub hdop: Option<Decimal>,
    /// Vertical dilution of precision.
    pub vdop: Option<Decimal>,
    /// The system of these satellites.
    #[wire(hex, later)]
    pub system: Option<System>,
}

/// GSV: one part of the list of satellites in view.
#[sentence]
pub struct Gsv {
    /// How many parts there are.
    pub parts: Option<u8>,
    /// Which part this is, from 1.
    pub part: Option<u8>,
    /// Satellites in all parts together.
    #[wire(width = 2)]
    pub in_view: Option<u8>,
    /// The satellites of this part, normally up to four. Some receivers fill it up with empty ones.
    #[wire(count = 2)]
    pub satellites: List<SatelliteInView, 6>,
    /// The signal that was measured (NMEA 4.1 and later); its meaning depends on the system.
    #[wire(hex, later)]
    pub signal: Option<u8>,
}

/// One satellite of a [`Gsv`].
#[sentence]
#[derive(Copy)]
pub struct SatelliteInView {
    /// Its number.
    #[wire(width = 2)]
    pub prn: Option<u16>,
    /// Angle above the horizon.
    pub elevation: Option<Degrees<Decimal>>,
    /// Direction from true north.
    pub azimuth: Option<Degrees<Decimal>>,
    /// Signal strength, while it is tracked.
    pub cn0: Option<DecibelHertz<Decimal>>,
}

/// GST: the errors of a fix, as standard deviations.
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Gst {
    /// UTC of the fix.
    pub time: Option<Time>,
    /// Root mean square of the range errors.
    pub range_rms: Option<Metres<Decimal>>,
    /// The longer half-axis of the error ellipse.
    pub semi_major: Option<Metres<Decimal>>,
    /// The shorter half-axis.
    pub semi_minor: Option<Metres<Decimal>>,
    /// Direction of the longer one from true north.
    pub orientation: Option<Degrees<Decimal>>,
    /// Error in latitude.
    pub latitude_error: Option<Metres<Decimal>>,
    /// Error in longitude.
    pub longitude_error: Option<Metres<Decimal>>,
    /// Error in altitude.
    pub altitude_error: Option<Metres<Decimal>>,
}

/// GBS: the result of integrity monitoring (RAIM).
///
/// The layout is *inferred*.
#[sentence]
#[non_exhaustive]
pub struct Gbs {
    /// UTC of the fix.
    pub time: Option<Time>,
    /// Expected error in latitude.
    pub latitude_error: Option<Metres<Decimal>>,
    /// Expected error in longitude.
    pub longitude_error: Option<Metres<Decimal>>,
    /// Expected error in altitude.
    pub altitude_error: Option<Metres<Decimal>>,
    /// The satellite that has most likely failed.
    #[wire(width = 2)]
    pub failed_satellite: Option<u16>,
    /// The chance of missing its failure.
    pub miss_probability: Option<Decimal>,
    /// Its estimated bias.
    pub bias: Option<Metres<Decimal>>,
    /// The standard deviation of that.
    pub bias_deviation: Option<Metres<Decimal>>,
    /// Its system.
    #[wire(hex, later)]
    pub system: Option<System>,
    /// Its signal.
    #[wire(hex, later)]
    pub signal: Option<u8>,
}
