//! Settings that the receiver reports, and the parts that commands share with them.

use navwire_frame::units::{DecibelHertz, Metres, Radians, Seconds};
use navwire_frame::{NumberSet, wire};

use super::SetTime;

/// Message 1012: the user's settings (table 3-12).
#[wire]
pub struct UserSettings {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// Power management is on.
    pub power_management: bool,
    /// Cold start is off.
    pub cold_start_disabled: bool,
    /// Differential corrections are off.
    pub dgps_disabled: bool,
    /// The use of a held altitude is off.
    pub held_altitude_disabled: bool,
    /// Smoothing of the ground track is off.
    pub track_smoothing_disabled: bool,
    /// Pinning of a stationary position is off.
    pub position_pinning_disabled: bool,
    /// Only flawless measurements are used.
    pub low_quality_disabled: bool,
    /// Jamming is detected.
    pub jamming_detection: bool,
    /// The antenna is an active one.
    pub active_antenna: bool,
    /// The weakest signal that is used.
    #[wire(bits = 7)]
    pub cn0_threshold: DecibelHertz<u8>,
    /// Time without a satellite before a cold start.
    pub cold_start_timeout: Seconds<u16>,
    /// Age at which a correction is dropped.
    pub correction_timeout: Seconds<u16>,
    /// Lowest usable elevation.
    pub elevation_mask: Radians<i16, 1000>,
    /// The satellites that may be used.
    pub candidates: NumberSet<4>,
    /// What a valid solution needs.
    pub criteria: ValidityCriteria,
    /// The kind of vehicle.
    pub platform: Platform,
}

/// What a solution needs to be valid.
#[wire]
#[derive(Copy)]
pub struct ValidityCriteria {
    /// It must not rely on a held altitude.
    pub altitude_not_used: bool,
    /// It must have differential corrections.
    pub dgps: bool,
    /// It must have dead reckoning measurements.
    pub dr_measurements: bool,
    /// Dead reckoning must be calibrated by GPS at the time.
    pub concurrent_calibration: bool,
    /// It must be from GPS alone.
    pub gps_only: bool,
    #[wire(bits = 11)]
    pub reserved: u16,
    /// The fewest satellites.
    #[wire(range = 0..=12)]
    pub min_satellites: u16,
    /// The largest expected horizontal error.
    #[wire(range = 0..=1000)]
    pub max_horizontal_error: Metres<u32, 100>,
    /// The largest expected vertical error.
    #[wire(range = 0..=1000)]
    pub max_vertical_error: Metres<u32, 100>,
}

/// The kind of vehicle, which sets the dynamics that the receiver expects.
#[wire(u16)]
pub enum Platform {
    /// The receiver's default.
    Default = 0,
    /// It does not move.
    Static = 1,
    /// On foot.
    Pedestrian = 2,
    /// A boat on a lake.
    MarineLakes = 3,
    /// A boat at sea level.
    MarineSeaLevel = 4,
    /// A car.
    Land = 5,
    /// An aircraft.
    Air = 6,
}

/// Message 1117: the duty cycle of power management (table 3-16).
#[wire]
pub struct PowerManagement {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The least time that the radio may be off, 1 to 4; 0 turns power management off.
    pub duty_cycle: Seconds<i16>,
}

/// Message 1130: the settings of the serial ports (table 3-17).
#[wire]
pub struct SerialPorts {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The host port.
    pub port1: PortSettings,
    /// The auxiliary port.
    pub port2: PortSettings,
}

/// The settings of one serial port.
#[wire]
#[derive(Copy)]
pub struct PortSettings {
    /// Bits a character.
    pub width: CharacterWidth,
    /// Stop bits.
    pub stop_bits: StopBits,
    /// Parity.
    pub parity: Parity,
    /// Speed.
    pub rate: BitRate,
    /// With a custom rate, that is the processor's clock over `16 * prescale * 2^postscale`.
    #[wire(range = 0..=255)]
    pub prescale: u16,
    /// See `prescale`.
    #[wire(range = 0..=7)]
    pub postscale: u16,
}

/// Bits a character.
#[wire(u16)]
pub enum CharacterWidth {
    /// 8.
    Eight = 1,
    /// 7.
    Seven = 0,
}

/// Stop bits.
#[wire(u16)]
pub enum StopBits {
    /// 1.
    One = 0,
    /// 2.
    Two = 1,
}

/// The parity bit.
#[wire(u16)]
pub enum Parity {
    /// There is none.
    None = 0,
    /// Odd.
    Odd = 1,
    /// Even.
    Even = 2,
}

/// The speed of a port.
#[wire(u16)]
pub enum BitRate {
    /// 9600 bits a second.
    Bps9600 = 6,
    /// Set by the two scales.
    Custom = 0,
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
    /// 57 600 bits a second.
    Bps57600 = 9,
    /// 76 800 bits a second.
    Bps76800 = 10,
    /// 115 200 bits a second.
    Bps115200 = 11,
}
