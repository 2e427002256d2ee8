//! Commands about the receiver itself.

use navwire_frame::units::{Celsius, PartsPerMillion, Seconds};
use navwire_frame::{Blob, wire};

use crate::messages::{FrequencyParameters, FrequencyTableData, PortSettings};

/// Message 1300: runs the built-in test, which message 1100 reports (table 3-34). The receiver then restarts.
#[wire]
pub struct SelfTest {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    pub reserved: u16,
}

/// Message 1303: restarts the receiver (table 3-35).
#[wire]
pub struct Restart {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Erase the RAM first.
    pub invalidate_ram: bool,
    /// Erase the EEPROM first.
    pub invalidate_eeprom: bool,
    /// Erase the real-time clock first.
    pub invalidate_rtc: bool,
    #[wire(bits = 12)]
    pub reserved: u16,
    /// Erase the RAM and ignore the stored position.
    pub cold_start: bool,
}

/// Message 1310: restores the crystal's parameters, as message 1110 gave them (table 3-36).
#[wire]
pub struct SetFrequencyStandard {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The parameters.
    pub parameters: FrequencyParameters,
}

/// Message 1317: sets the duty cycle of power management (table 3-37).
#[wire]
pub struct SetPowerManagement {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The least time that the radio may be off, 1 to 4; 0 turns power management off.
    #[wire(range = 0..=4)]
    pub duty_cycle: Seconds<i16>,
}

/// Message 1330: sets up the serial ports (table 3-38).
#[wire]
pub struct SetSerialPorts {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// Apply `port1`.
    pub port1_valid: bool,
    /// Apply `port2`.
    pub port2_valid: bool,
    #[wire(bits = 14)]
    pub reserved: u16,
    /// The host port.
    pub port1: PortSettings,
    /// The auxiliary port.
    pub port2: PortSettings,
}

/// Message 1331: sets the protocol of the host port (table 3-39).
#[wire]
pub struct SetProtocol {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    pub reserved: u16,
    /// The protocol.
    pub protocol: HostProtocol,
}

/// The protocol of a port.
#[wire(u16)]
pub enum HostProtocol {
    /// Binary messages.
    Binary = 0,
    /// NMEA 0183.
    Nmea = 1,
    /// RTCM SC-104, which the host port cannot use.
    Rtcm = 2,
}

/// Message 1350: gives the crystal's measured error (table 3-40).
#[wire]
pub struct FactoryCalibration {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The crystal's temperature; from now on the receiver ignores its own sensor.
    #[wire(range = -40..=85)]
    pub temperature: Celsius<i16, 100>,
    /// Its frequency error.
    #[wire(range = -51..=51)]
    pub frequency_error: PartsPerMillion<i32, 100>,
}

/// Message 1351: hands over differential corrections (table 3-41).
#[wire]
pub struct RtcmData {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// An even number of RTCM SC-104 bytes, in its "6 of 8" form.
    pub data: Blob<64>,
}

/// Message 1360: restores the crystal's table, as message 1160 gave it (table 3-42).
#[wire]
pub struct SetFrequencyTable {
    /// Changes whenever the content does.
    #[wire(range = 0..=32_767)]
    pub sequence: i16,
    /// The table.
    pub table: FrequencyTableData,
}

/// Message 1380: puts a flash board into reprogramming mode (table 3-43).
#[wire]
pub struct FlashReprogram {
    /// Anything but 0 asks for it.
    #[wire(default = 1)]
    pub request: u16,
}
