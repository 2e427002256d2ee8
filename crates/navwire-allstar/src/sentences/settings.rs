//! Sentences that set the receiver up.

use navwire_frame::units::{Degrees, Kilobauds, Metres, Seconds};
use navwire_frame::{List, Text};
use navwire_nmea::fields::{Decimal, Latitude, Longitude};
use navwire_nmea::sentence;

/// 000: switches COM1 to binary messages.
#[sentence]
pub struct SwitchToBinary {
    /// Its speed from then on.
    pub rate: SwitchRate,
}

/// The speed of COM1 (table 8).
#[sentence]
pub enum SwitchRate {
    /// 9600 bits a second.
    Bps9600 = 6,
    /// 19 200 bits a second, by the other of its two codes.
    Bps19200Alias = 0,
    /// 300 bits a second.
    Bps300 = 1,
    /// 600 bits a second.
    Bps600 = 2,
    /// 1200 bits a second.
    Bps1200 = 3,
    /// 2400 bits a second.
    Bps2400 = 4,
    /// 4800 bits a second.
    Bps4800 = 5,
    /// 19 200 bits a second.
    Bps19200 = 7,
    /// 38 400 bits a second.
    Bps38400 = 8,
}

/// 001: gives the receiver a first time and position.
#[sentence]
pub struct Initialise {
    /// Day of the month.
    #[wire(width = 2, range = 1..=31)]
    pub day: Option<u8>,
    /// Month.
    #[wire(width = 2, range = 1..=12)]
    pub month: Option<u8>,
    /// Year.
    #[wire(width = 4, range = 1980..=2079)]
    pub year: Option<u16>,
    /// UTC hour.
    #[wire(width = 2, range = 0..=23)]
    pub hour: Option<u8>,
    /// UTC minute.
    #[wire(width = 2, range = 0..=59)]
    pub minute: Option<u8>,
    /// UTC second.
    #[wire(width = 2, range = 0..=59)]
    pub second: Option<u8>,
    /// Reserved; both must be 0.
    #[wire(width = 2, default = [Some(0); 2])]
    pub reserved_zone: [Option<u8>; 2],
    /// WGS-84 latitude.
    pub latitude: Option<Latitude>,
    /// WGS-84 longitude.
    pub longitude: Option<Longitude>,
    /// Altitude above sea level.
    pub altitude: Option<Metres<Decimal>>,
    #[wire(later)]
    pub reserved: Text<4>,
}

/// 002: sets when the altitude is held.
#[sentence]
pub struct AltitudeHold {
    /// When.
    pub mode: HoldMode,
    /// The altitude to hold. Metres are *inferred*.
    pub altitude: Option<Metres<Decimal>>,
}

/// When the altitude is held.
#[sentence]
pub enum HoldMode {
    /// When the satellites allow no better.
    Auto = "AUTO",
    /// Never.
    Off = "OFF",
    /// Always.
    On = "ON",
}

/// 003: runs the built-in test, which 902 reports.
#[sentence]
pub struct SelfTest {}

/// 004: asks for a sentence once.
#[sentence]
pub struct RequestSentence {
    /// Its id, such as `GGA` or `900`.
    pub sentence: Text<3>,
}

/// 005: sets the speed of COM1, and how often sentences are sent.
#[sentence]
pub struct OutputConfiguration {
    /// The speed; 0 keeps it, and 1 keeps it and stores the list.
    pub rate: Option<Kilobauds<Decimal>>,
    /// The sentences.
    pub sentences: List<OutputRate, 12>,
}

/// How often one sentence is sent.
#[sentence]
pub struct OutputRate {
    /// Its id, such as `GGA` or `900`.
    pub sentence: Text<3>,
    /// Time between two of them; 0 is never.
    #[wire(width = 3, range = 0..=999)]
    pub interval: Seconds<u16>,
}

/// 006: puts the receiver into reprogramming mode.
#[sentence]
pub struct Reprogram {
    /// The speed at which it then waits for the programmer.
    pub rate: Kilobauds<Decimal>,
}

/// 007: erases part of the non-volatile memory.
#[sentence]
pub struct EraseMemory {
    /// The part: two digits as in input 99, `W00` to `W99` for a waypoint, or `WXX` for all waypoints.
    pub element: Text<3>,
}

/// 008 and 908: the receiver's parameters. In 008, an empty field keeps its setting.
#[sentence]
pub struct Parameters {
    /// How many fields follow.
    #[wire(default = 15, range = 15..=15)]
    pub count: u8,
    /// Whether measurements are aligned to the GPS second.
    pub time_alignment: Option<Switch>,
    /// Whether the sea-level model is used.
    pub sea_level_model: Option<Switch>,
    /// Whether the model of the troposphere is used.
    pub troposphere_model: Option<Switch>,
    /// Lowest usable elevation.
    #[wire(range = 0..=90)]
    pub mask_angle: Option<Degrees<Decimal>>,
    /// The code of the datum of positions.
    #[wire(range = 0..=63)]
    pub datum: Option<u8>,
    /// Whether differential corrections are used.
    pub dgps: Option<Switch>,
    /// Age at which a correction is dropped.
    pub coast_time: Option<Seconds<u8>>,
    /// The speed of COM2.
    pub com2_rate: Option<Kilobauds<Decimal>>,
    pub reserved: Text<4>,
    /// Decimals of the minutes of latitude and longitude.
    #[wire(range = 0..=5)]
    pub position_decimals: Option<u8>,
    /// Decimals of the second.
    #[wire(range = 0..=9)]
    pub time_decimals: Option<u8>,
    pub reserved_end: [Text<4>; 4],
}

/// On or off.
#[sentence]
pub enum Switch {
    /// Off.
    Disabled = b'D',
    /// On.
    Enabled = b'E',
}
