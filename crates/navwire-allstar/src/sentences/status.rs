//! Sentences in which the receiver reports on itself.

use navwire_frame::Text;
use navwire_nmea::fields::Decimal;
use navwire_nmea::sentence;

/// 900: the kind of solution.
#[sentence]
pub struct NavigationStatus {
    /// How it was found.
    pub mode: Option<FixMode>,
    /// How many satellites it has.
    pub confidence: Option<Confidence>,
}

/// How a solution was found.
#[sentence]
pub enum FixMode {
    /// The receiver lacks a time or a position to start from.
    NoComputedData = "NCD",
    /// It has both, and no fix.
    Initialised = "INI",
    /// By dead reckoning.
    DeadReckoning = "D-R",
    /// With a held altitude.
    TwoD = "2-D",
    /// With a held altitude and differential corrections.
    Differential2d = "2DD",
    /// With altitude.
    ThreeD = "3-D",
    /// With altitude and differential corrections.
    Differential3d = "3DD",
}

/// How many satellites a solution has.
#[sentence]
pub enum Confidence {
    /// Fewer than five.
    Low = b'L',
    /// Five or more.
    High = b'H',
}

/// 901: more than eight requests are waiting.
#[sentence]
pub struct RequestOverflow {}

/// 902: the results of the built-in test.
#[sentence]
pub struct TestResults {
    /// The root of the software's part number.
    pub software_part: Text<8>,
    /// The software's variation.
    pub software_variation: Text<4>,
    /// The software's revision letter.
    pub software_revision: Text<2>,
    /// The result of the last test.
    pub outcome: Option<TestOutcome>,
    /// How many faults are active.
    #[wire(width = 2)]
    pub fault_count: Option<u8>,
    /// The parts that passed, one bit each from the lowest: RAM, flash, EEPROM, serial ports, clock, and correlator with radio.
    #[wire(width = 2)]
    pub passed: Option<u8>,
}

/// The result of a test.
#[sentence]
pub enum TestOutcome {
    /// It failed.
    Fail = "FAIL",
    /// It passed.
    Pass = "PASS",
}

/// 903: the state of the beacon receiver.
#[sentence]
pub struct BeaconInformation {
    /// The count of noise impulses.
    pub impulses: Option<Decimal>,
    /// Its faults: bit 0 for the antenna, bit 1 for the battery-backed RAM. That it is hexadecimal is *inferred*.
    #[wire(hex, width = 2)]
    pub faults: Option<u8>,
    /// The root of its software's part number.
    pub software_part: Text<16>,
    pub reserved: [Text<8>; 4],
}

#[cfg(feature = "model")]
impl NavigationStatus {
    /// The fix that it states. GGA and RMC cannot say dead reckoning, so give this to the NMEA collector's `limit_fix`.
    pub fn fix(&self) -> Option<navwire_model::Fix> {
        use navwire_model::Fix;
        Some(match self.mode? {
            FixMode::ThreeD | FixMode::Differential3d => Fix::ThreeD,
            FixMode::TwoD | FixMode::Differential2d => Fix::TwoD,
            FixMode::DeadReckoning => Fix::DeadReckoning,
            _ => Fix::None,
        })
    }
}
