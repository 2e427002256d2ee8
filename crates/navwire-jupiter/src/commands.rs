//! The binary messages to the receiver (section 3.5.2 of the manual).

mod control;
mod navigation;

pub use control::{
    FactoryCalibration, FlashReprogram, HostProtocol, Restart, RtcmData, SelfTest, SetFrequencyStandard,
    SetFrequencyTable, SetPowerManagement, SetProtocol, SetSerialPorts,
};
pub use navigation::{
    ColdStartControl, DgpsControl, ElevationMask, Initialise, NavigationConfiguration, SelectCandidates,
    SelectDatum, SetPlatform, SetValidityCriteria, UserAltitude, UserDatum,
};
use navwire_frame::messages;

use crate::messages::Unknown;
use crate::request::{HeaderOnly, LogRequest};

/// Any message to the receiver.
#[messages]
pub enum Command {
    Initialise = 1200,
    UserDatum = 1210,
    SelectDatum = 1211,
    ElevationMask = 1212,
    SelectCandidates = 1213,
    DgpsControl = 1214,
    ColdStartControl = 1216,
    SetValidityCriteria = 1217,
    UserAltitude = 1219,
    SetPlatform = 1220,
    NavigationConfiguration = 1221,
    SelfTest = 1300,
    Restart = 1303,
    SetFrequencyStandard = 1310,
    SetPowerManagement = 1317,
    SetSerialPorts = 1330,
    SetProtocol = 1331,
    FactoryCalibration = 1350,
    RtcmData = 1351,
    SetFrequencyTable = 1360,
    FlashReprogram = 1380,
    HeaderOnly,
    LogRequest,
    Unknown,
}

impl Command {
    /// Whether it erases or overwrites stored data or firmware for good.
    pub fn is_destructive(&self) -> bool {
        match self {
            Self::Restart(restart) => {
                restart.invalidate_ram
                    || restart.invalidate_eeprom
                    || restart.invalidate_rtc
                    || restart.cold_start
            }
            Self::UserAltitude(altitude) => altitude.clear_eeprom,
            Self::SetFrequencyStandard(_) | Self::SetFrequencyTable(_) => true,
            Self::FlashReprogram(_) | Self::FactoryCalibration(_) | Self::Unknown(_) => true,
            _ => false,
        }
    }
}
