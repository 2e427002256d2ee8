//! The binary messages from the receiver (section 5.3 of the manual).

mod differential;
mod ephemeris;
mod navigation;
mod protocol;
mod satellites;
mod status;
mod superstar;

pub use differential::{
    BaseRate, BaseState, BaseStatus, BeaconBitRate, BeaconStatus, DgpsConfiguration, DgpsState,
    DifferentialStatus, RtcmPart, ScheduledMessage,
};
pub use ephemeris::Ephemeris;
pub use navigation::{EcefPosition, GeodeticPosition, NavigationMode, SolutionStatus};
use navwire_frame::{Blob, messages, wire};
pub(crate) use protocol::password;
pub use protocol::{Acknowledge, AlmanacStatus, InitiateLink, LinkOverload};
pub use satellites::{
    Allocation, Channel, ChannelAssignments, Health, Lock, Measurement, Measurements, SatelliteHealth,
    SatelliteState, SatelliteVisibility, Tracking, VisibleSatellite,
};
pub use status::{
    PortTest, PowerUp, ReceiverStatus, SoftwareId, SystemMode, TestKind, TestResults, TimeSource,
};
pub use superstar::{SbasMessage, StaticSolution, TimingMode, TimingStatus, Traim};

/// Any message from the receiver.
#[messages]
pub enum Message {
    LowerChannels(ChannelAssignments) = 6,
    UpperChannels(ChannelAssignments) = 7,
    GeodeticPosition = 20,
    EcefPosition = 21,
    Ephemeris = 22,
    Measurements = 23,
    SatelliteVisibility = 33,
    DgpsConfiguration = 43,
    SoftwareId = 45,
    BaseStatus = 47,
    DifferentialStatus = 48,
    ReceiverStatus = 49,
    SatelliteHealth = 50,
    TestResults = 51,
    InitiateLink = 63,
    SbasMessage = 67,
    AlmanacStatus = 78,
    RtcmPart = 83,
    BeaconStatus = 85,
    TimingStatus = 113,
    LinkOverload = 125,
    Acknowledge = 126,
    Unknown,
}

/// A message that the manual does not list for this direction, such as 75 from a Superstar II.
#[wire]
pub struct Unknown {
    /// Its id, without the flag.
    #[wire(id)]
    pub id: u8,
    /// Its data.
    pub data: Blob<255>,
}
