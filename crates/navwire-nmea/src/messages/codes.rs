//! The letters and numbers that several sentences share.

use crate::sentence;

/// Whether data can be used.
#[sentence]
pub enum Status {
    /// It cannot; for a switch, off.
    Invalid = b'V',
    /// It can; for a switch, on.
    Valid = b'A',
}

/// How a position was found (NMEA 2.3 and later).
#[sentence]
pub enum Mode {
    /// It was not.
    Invalid = b'N',
    /// By satellites alone.
    Autonomous = b'A',
    /// With differential corrections.
    Differential = b'D',
    /// By dead reckoning.
    Estimated = b'E',
    /// By carrier phase, with its ambiguities estimated.
    RtkFloat = b'F',
    /// It was typed in.
    Manual = b'M',
    /// With the precise service.
    Precise = b'P',
    /// By carrier phase, with its ambiguities resolved.
    RtkFixed = b'R',
    /// By a simulator.
    Simulated = b'S',
}

/// How a GGA's position was found. The codes above 2 are *inferred*.
#[sentence]
pub enum Quality {
    /// It was not.
    Invalid = 0,
    /// By satellites alone.
    Autonomous = 1,
    /// With differential corrections.
    Differential = 2,
    /// With the precise service.
    Precise = 3,
    /// By carrier phase, with its ambiguities resolved.
    RtkFixed = 4,
    /// By carrier phase, with its ambiguities estimated.
    RtkFloat = 5,
    /// By dead reckoning.
    Estimated = 6,
    /// It was typed in.
    Manual = 7,
    /// By a simulator.
    Simulated = 8,
}

/// What integrity monitoring says (NMEA 4.1 and later).
#[sentence]
pub enum NavigationStatus {
    /// The receiver does not say.
    NotProvided = b'V',
    /// The accuracy is within its limit.
    Safe = b'S',
    /// Integrity is not available.
    Caution = b'C',
    /// The accuracy is outside its limit.
    Unsafe = b'U',
}

/// Who makes a choice.
#[sentence]
pub enum Selection {
    /// The receiver.
    Automatic = b'A',
    /// The user.
    Manual = b'M',
}

/// The dimensions of a fix.
#[sentence]
pub enum FixType {
    /// There is none.
    None = 1,
    /// Without altitude.
    TwoD = 2,
    /// With altitude.
    ThreeD = 3,
}

/// A satellite system (NMEA 4.1 and later).
#[sentence]
pub enum System {
    /// GPS, with SBAS.
    Gps = 1,
    /// GLONASS.
    Glonass = 2,
    /// Galileo.
    Galileo = 3,
    /// BeiDou.
    Beidou = 4,
    /// QZSS.
    Qzss = 5,
    /// NavIC.
    Navic = 6,
}

/// Which part of a route is listed.
#[sentence]
pub enum RouteKind {
    /// All of it.
    Complete = b'c',
    /// From the start of the active leg.
    Working = b'w',
}
