//! Depth, temperature and speed of the water.

use navwire_frame::units::{
    Celsius, Degrees, Fathoms, Feet, KilometresPerHour, Knots, Metres, NauticalMiles,
};

use super::Status;
use crate::fields::Decimal;
use crate::sentence;

/// DBT, DBK and DBS: the depth below the transducer, the keel and the surface, in any of three units.
#[sentence]
#[non_exhaustive]
pub struct Depth {
    /// In feet.
    #[wire(unit = b'f')]
    pub imperial_depth: Option<Feet<Decimal>>,
    /// In metres.
    #[wire(unit = b'M')]
    pub depth: Option<Metres<Decimal>>,
    /// In fathoms.
    #[wire(unit = b'F')]
    pub nautical_depth: Option<Fathoms<Decimal>>,
}

/// DPT: depth of water.
#[sentence]
#[non_exhaustive]
pub struct Dpt {
    /// Below the transducer.
    pub depth: Option<Metres<Decimal>>,
    /// From the transducer up to the surface or, if negative, down to the keel.
    pub offset: Option<Metres<Decimal>>,
    /// The sounder's range scale.
    #[wire(later)]
    pub range: Option<Metres<Decimal>>,
}

/// MTW: temperature of the water.
#[sentence]
#[non_exhaustive]
pub struct Mtw {
    /// The temperature.
    #[wire(unit = b'C')]
    pub temperature: Option<Celsius<Decimal>>,
}

/// VHW: heading, and speed through the water.
#[sentence]
#[non_exhaustive]
pub struct Vhw {
    /// Direction of the bow from true north.
    #[wire(unit = b'T')]
    pub heading_true: Option<Degrees<Decimal>>,
    /// The same from magnetic north.
    #[wire(unit = b'M')]
    pub heading_magnetic: Option<Degrees<Decimal>>,
    /// Speed through the water.
    #[wire(unit = b'N')]
    pub speed: Option<Knots<Decimal>>,
    /// The same in kilometres an hour.
    #[wire(unit = b'K')]
    pub metric_speed: Option<KilometresPerHour<Decimal>>,
}

/// VBW: speeds through the water and over the ground. Ahead and to starboard are positive.
#[sentence]
#[non_exhaustive]
pub struct Vbw {
    /// Through the water, along the keel.
    pub water_ahead: Option<Knots<Decimal>>,
    /// Across it.
    pub water_across: Option<Knots<Decimal>>,
    /// Whether these can be used.
    pub water_status: Option<Status>,
    /// Over the ground, along the keel.
    pub ground_ahead: Option<Knots<Decimal>>,
    /// Across it.
    pub ground_across: Option<Knots<Decimal>>,
    /// Whether these can be used.
    pub ground_status: Option<Status>,
    /// Of the stern through the water, across the keel.
    #[wire(later)]
    pub stern_water_across: Option<Knots<Decimal>>,
    /// Whether that can be used.
    #[wire(later)]
    pub stern_water_status: Option<Status>,
    /// The same over the ground.
    #[wire(later)]
    pub stern_ground_across: Option<Knots<Decimal>>,
    /// Whether that can be used.
    #[wire(later)]
    pub stern_ground_status: Option<Status>,
}

/// VLW: distances travelled.
#[sentence]
#[non_exhaustive]
pub struct Vlw {
    /// Through the water.
    #[wire(unit = b'N')]
    pub water_total: Option<NauticalMiles<Decimal>>,
    /// The same since the last reset.
    #[wire(unit = b'N')]
    pub water_trip: Option<NauticalMiles<Decimal>>,
    /// Over the ground.
    #[wire(unit = b'N', later)]
    pub ground_total: Option<NauticalMiles<Decimal>>,
    /// The same since the last reset.
    #[wire(unit = b'N', later)]
    pub ground_trip: Option<NauticalMiles<Decimal>>,
}
