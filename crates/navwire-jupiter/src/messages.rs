//! The binary messages from the receiver (section 3.5.1 of the manual).

mod navigation;
mod oscillator;
mod satellites;
mod settings;
mod status;

pub use navigation::{Coordinate, EcefPosition, GeodeticPosition, Invalidity, SolutionType, TimeMark};
use navwire_frame::units::Seconds;
use navwire_frame::{Blob, messages, wire};
pub use oscillator::{
    FrequencyParameters, FrequencyStandard, FrequencyTable, FrequencyTableData, TableEntry,
};
pub use satellites::{
    Channel, ChannelMeasurements, ChannelStatus, ChannelSummary, Correction, DgpsStatus, Measurement,
    VisibleSatellite, VisibleSatellites,
};
pub use settings::{
    BitRate, CharacterWidth, Parity, Platform, PortSettings, PowerManagement, SerialPorts, StopBits,
    UserSettings, ValidityCriteria,
};
pub use status::{
    BootState, DataBlock, EepromStatus, EepromUpdate, ErrorClass, ErrorStatus, FlashBootStatus, ReceiverId,
    TestResults,
};

use crate::request::{HeaderOnly, LogRequest};

/// The receiver's own clock since power-on, in ticks of 10 ms.
pub type SetTime = Seconds<u32, 100>;

/// Any message from the receiver.
#[messages]
pub enum Message {
    GeodeticPosition = 1000,
    ChannelSummary = 1002,
    VisibleSatellites = 1003,
    DgpsStatus = 1005,
    ChannelMeasurements = 1007,
    EcefPosition = 1009,
    ReceiverId = 1011,
    UserSettings = 1012,
    TestResults = 1100,
    TimeMark = 1108,
    FrequencyStandard = 1110,
    PowerManagement = 1117,
    SerialPorts = 1130,
    EepromUpdate = 1135,
    EepromStatus = 1136,
    FrequencyTable = 1160,
    FlashBootStatus = 1180,
    ErrorStatus = 1190,
    HeaderOnly,
    LogRequest,
    Unknown,
}

/// A message that the manual does not list for this direction.
#[wire]
pub struct Unknown {
    /// Its id.
    #[wire(id)]
    pub id: u16,
    /// Its data words.
    pub data: Blob<528>,
}
