//! The receiver's own NMEA sentences (sections 5.5 and 5.6 of the manual).

#[cfg(feature = "model")]
mod collect;
mod mgrs;
mod settings;
mod status;

pub use mgrs::{DefineWaypoint, Mgrs, MgrsPosition, SelectWaypoint, ToWaypoint};
use navwire_nmea::{Message, sentences};
pub use settings::{
    AltitudeHold, EraseMemory, HoldMode, Initialise, OutputConfiguration, OutputRate, Parameters, Reprogram,
    RequestSentence, SelfTest, Switch, SwitchRate, SwitchToBinary,
};
pub use status::{
    BeaconInformation, Confidence, FixMode, NavigationStatus, RequestOverflow, TestOutcome, TestResults,
};

/// Any sentence from or to the receiver.
#[sentences]
pub enum Sentence {
    SwitchToBinary = "PMCAG,000",
    Initialise = "PMCAG,001",
    AltitudeHold = "PMCAG,002",
    SelfTest = "PMCAG,003",
    RequestSentence = "PMCAG,004",
    OutputConfiguration = "PMCAG,005",
    Reprogram = "PMCAG,006",
    EraseMemory = "PMCAG,007",
    SetParameters(Parameters) = "PMCAG,008",
    DefineWaypoint = "PMCAG,009",
    SelectWaypoint = "PMCAG,010",
    NavigationStatus = "PMCAG,900",
    RequestOverflow = "PMCAG,901",
    TestResults = "PMCAG,902",
    BeaconInformation = "PMCAG,903",
    ToWaypoint = "PMCAG,906",
    MgrsPosition = "PMCAG,907",
    Parameters = "PMCAG,908",
    /// A sentence that is not the receiver's own.
    Standard(Message),
}

impl Sentence {
    /// Whether it is one of the receiver's own that goes to it.
    pub fn is_command(&self) -> bool {
        !matches!(self, Self::Standard(_)) && navwire_nmea::SentenceSet::id(self).starts_with("PMCAG,0")
    }

    /// Whether it erases or overwrites stored data or firmware for good.
    pub fn is_destructive(&self) -> bool {
        matches!(self, Self::EraseMemory(_) | Self::Reprogram(_))
    }
}
