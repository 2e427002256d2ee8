//! The receiver's identity and health.

use navwire_frame::units::Ratio;
use navwire_frame::{Bytes, NumberSet, Text, wire};

use super::SetTime;

/// Message 1011: what the receiver is; sent when it is ready for input (table 3-11).
#[wire]
pub struct ReceiverId {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The number of channels.
    pub channels: Text<20>,
    /// The software's version.
    pub software_version: Text<20>,
    /// The software's date.
    pub software_date: Text<20>,
    /// Four hexadecimal digits: bit 0 for a build that saves ROM, bit 1 for one that saves RAM.
    pub options: Text<20>,
    pub reserved: Bytes<20>,
}

/// Message 1100: the results of the built-in test (table 3-13). A part that passes has 0; one that is not fitted fails.
#[wire]
pub struct TestResults {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// ROM.
    pub rom_failure: u16,
    /// RAM.
    pub ram_failure: u16,
    /// EEPROM.
    pub eeprom_failure: u16,
    /// Dual-port RAM, which is not tested.
    pub dual_port_ram_failure: u16,
    /// The signal processor.
    pub dsp_failure: u16,
    /// The real-time clock.
    pub rtc_failure: u16,
    /// Receive errors on each port.
    pub receive_errors: [u16; 2],
    /// Bytes received without error on each port.
    pub received_bytes: [u16; 2],
    /// The software's version.
    pub software_version: Ratio<u16, 100>,
}

/// Message 1135: a block has been written to EEPROM (table 3-18).
#[wire]
pub struct EepromUpdate {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The block.
    pub block: DataBlock,
    /// The satellite, if the block is an almanac.
    #[wire(none = 0)]
    pub prn: Option<u8>,
}

/// A block of data in EEPROM.
#[wire]
pub enum DataBlock {
    /// The status of the EEPROM.
    Status = 0,
    /// The last position.
    Position = 1,
    /// UTC and ionosphere parameters.
    UtcIonosphere = 2,
    /// The crystal's cubic.
    FrequencyParameters = 3,
    /// Settings of the host port.
    HostPortSettings = 4,
    /// Settings of the auxiliary port.
    AuxiliaryPortSettings = 5,
    /// Memory options.
    MemoryOptions = 6,
    /// What a valid solution needs.
    ValidityCriteria = 7,
    /// Power management.
    PowerManagement = 8,
    /// The selected datum.
    Datum = 9,
    /// The kind of vehicle.
    Platform = 10,
    /// Cold start control.
    ColdStart = 11,
    /// The elevation mask.
    ElevationMask = 12,
    /// The satellites that may be used.
    Candidates = 13,
    /// The kind of antenna.
    Antenna = 14,
    /// The altitude that the user entered.
    UserAltitude = 15,
    /// Control of differential corrections.
    DgpsControl = 16,
    /// The host port's protocol.
    HostPortProtocol = 17,
    /// The auxiliary port's protocol.
    AuxiliaryPortProtocol = 18,
    /// The messages that the host port sends.
    HostPortMessages = 19,
    /// The user's datums.
    UserDatums = 21,
    /// The crystal's table.
    FrequencyTable = 22,
    /// One satellite's almanac.
    Almanac = 23,
    /// The crystal's calibration.
    FrequencyCalibration = 24,
    /// The navigation configuration.
    NavigationConfiguration = 25,
    /// Dead reckoning parameters.
    DrParameters = 26,
    /// The gyro's temperature table.
    GyroTable = 27,
}

/// Message 1136: what the EEPROM holds (table 3-19). Blocks are numbered as in [`DataBlock`]; 31 means "being updated".
#[wire]
pub struct EepromStatus {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// There is no EEPROM.
    pub not_present: bool,
    #[wire(bits = 15)]
    pub reserved: u16,
    /// The satellites whose almanac could not be written.
    pub almanac_failed: NumberSet<4>,
    /// The blocks that could not be written.
    pub blocks_failed: NumberSet<4, 0>,
    /// The satellites whose almanac has been written.
    pub almanac_stored: NumberSet<4>,
    /// The blocks that have been written.
    pub blocks_stored: NumberSet<4, 0>,
}

/// Message 1180: the state of a flash board at start-up (table 3-21).
#[wire]
pub struct FlashBootStatus {
    /// The state.
    pub state: BootState,
}

/// The state of a flash board.
#[wire(u16)]
pub enum BootState {
    /// The flash's checksum holds.
    ChecksumPassed = 0,
    /// It does not.
    ChecksumFailed = 1,
    /// It is copying the header.
    CopyingHeader = 2,
    /// It waits for a command.
    Waiting = 3,
}

/// Message 1190: the firmware met an error (table 3-22).
#[wire]
pub struct ErrorStatus {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// Its kind.
    pub class: ErrorClass,
    /// Its number.
    pub number: i16,
    /// The code environment in which it happened.
    pub code_environment: u16,
    /// The program counter at that time.
    pub program_counter: u16,
}

/// The kind of a firmware error.
#[wire(u16)]
pub enum ErrorClass {
    /// An exception in user mode.
    UserException = 0,
    /// An exception in executive mode.
    ExecutiveException = 1,
    /// A trap.
    Trap = 2,
    /// An error of the executive.
    ExecutiveError = 3,
    /// An error of an executive service routine.
    ServiceRoutineError = 4,
    /// An error of user code.
    UserError = 5,
}
