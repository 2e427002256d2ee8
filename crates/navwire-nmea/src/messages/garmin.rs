//! Garmin's own sentences, which others have taken up.

use navwire_frame::Text;
use navwire_frame::units::{Feet, Metres};

use crate::fields::Decimal;
use crate::sentence;

/// PGRME: estimated errors of the position.
#[sentence]
#[non_exhaustive]
pub struct Pgrme {
    /// Horizontal.
    #[wire(unit = b'M')]
    pub horizontal_error: Option<Metres<Decimal>>,
    /// Vertical.
    #[wire(unit = b'M')]
    pub vertical_error: Option<Metres<Decimal>>,
    /// In three dimensions.
    #[wire(unit = b'M')]
    pub spherical_error: Option<Metres<Decimal>>,
}

/// PGRMM: the datum of the positions.
#[sentence]
#[non_exhaustive]
pub struct Pgrmm {
    /// Its name, such as `WGS 84`.
    pub datum: Text<32>,
}

/// PGRMZ: altitude. A FLARM or an altitude encoder sends the pressure altitude in it, and a Garmin receiver its own.
#[sentence]
#[non_exhaustive]
pub struct Pgrmz {
    /// The altitude.
    #[wire(unit = b'f')]
    pub altitude: Option<Feet<Decimal>>,
    /// From a Garmin receiver, 3 if it is measured and 2 if it is held. From others it says nothing.
    #[wire(later)]
    pub dimensions: Option<u8>,
}
