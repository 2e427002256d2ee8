//! Heading, attitude and turning.

use navwire_frame::units::{Degrees, DegreesPerMinute, Metres};

use super::{Mode, Status};
use crate::fields::{Decimal, Time};
use crate::sentence;

/// HDG: a compass's reading, with its corrections.
#[sentence]
#[non_exhaustive]
pub struct Hdg {
    /// What the sensor reads.
    pub heading: Option<Degrees<Decimal>>,
    /// Add this, east positive, for the magnetic heading.
    #[wire(sign = b"EW")]
    pub deviation: Option<Degrees<Decimal>>,
    /// Add this too, east positive, for the true heading.
    #[wire(sign = b"EW")]
    pub variation: Option<Degrees<Decimal>>,
}

/// HDM: magnetic heading.
#[sentence]
#[non_exhaustive]
pub struct Hdm {
    /// Direction of the nose from magnetic north.
    #[wire(unit = b'M')]
    pub heading_magnetic: Option<Degrees<Decimal>>,
}

/// THS: true heading, with its status.
#[sentence]
#[non_exhaustive]
pub struct Ths {
    /// Direction of the nose from true north.
    pub heading_true: Option<Degrees<Decimal>>,
    /// How it was found. `V`, not valid, is `Other`.
    pub mode: Option<Mode>,
}

/// ROT: rate of turn.
#[sentence]
#[non_exhaustive]
pub struct Rot {
    /// To the right is positive.
    pub rate: Option<DegreesPerMinute<Decimal>>,
    /// Whether it can be used.
    pub status: Option<Status>,
}

/// RSA: rudder angles. A negative one turns to port.
#[sentence]
#[non_exhaustive]
pub struct Rsa {
    /// The starboard rudder, or the only one.
    pub starboard: Option<Degrees<Decimal>>,
    /// Whether that can be used.
    pub starboard_status: Option<Status>,
    /// The port rudder.
    pub port: Option<Degrees<Decimal>>,
    /// Whether that can be used.
    pub port_status: Option<Status>,
}

/// PASHR: attitude from an inertial sensor.
///
/// Ashtech's sentences with a name in their first field, such as `$PASHR,POS`, are `Unknown`.
#[sentence(unnamed)]
#[non_exhaustive]
pub struct Pashr {
    /// UTC.
    pub time: Option<Time>,
    /// Direction of the nose from true north.
    #[wire(unit = b'T')]
    pub heading_true: Option<Degrees<Decimal>>,
    /// Right side down is positive (*inferred*).
    pub roll: Option<Degrees<Decimal>>,
    /// Nose up is positive (*inferred*).
    pub pitch: Option<Degrees<Decimal>>,
    /// Displacement by the waves.
    pub heave: Option<Metres<Decimal>>,
    /// Standard deviation of the roll.
    pub roll_accuracy: Option<Degrees<Decimal>>,
    /// That of the pitch.
    pub pitch_accuracy: Option<Degrees<Decimal>>,
    /// That of the heading.
    pub heading_accuracy: Option<Degrees<Decimal>>,
    /// The quality of the satellite fix that aids it; 0 is none.
    #[wire(later)]
    pub aiding: Option<u8>,
    /// The state of the inertial unit. Makers disagree on its codes.
    #[wire(later)]
    pub inertial_status: Option<u8>,
}
