//! Differential corrections: receiving them, and making them as a base station.

use navwire_frame::units::{BitsPerSecond, Decibels, Hours, Kilohertz, Metres, Radians, Seconds};
use navwire_frame::{Blob, Bytes, List, NumberSet, wire};

/// Output 43 and input 83: how corrections are received.
#[wire]
pub struct DgpsConfiguration {
    /// They are used.
    pub enabled: bool,
    /// Three bits that "should be 1"; *inferred* to mean the number 1.
    #[wire(bits = 3, default = 1, range = 1..=1)]
    pub kind: u8,
    #[wire(bits = 3)]
    pub reserved_flags: u8,
    /// They come in on COM2, not on COM1.
    pub dedicated_port: bool,
    /// Age at which a correction is dropped.
    pub coast_time: Seconds<u8>,
    pub reserved: u8,
    /// The speed of COM2, up to 19 200.
    #[wire(default = BitsPerSecond::new(32), range = 300..=19_200)]
    pub rate: BitsPerSecond<u8, 1, 300>,
    /// The types of RTCM message to pass on in output 83.
    pub retransmitted: NumberSet<8>,
    #[wire(bits = 7)]
    pub reserved_options: u8,
    /// RTCM message 5 is not used. In input 83 this bit is reserved.
    pub message5_disabled: bool,
    pub reserved_end: Bytes<8>,
}

/// Output 47: the state of a base station.
#[wire]
pub struct BaseStatus {
    /// Whether it is one.
    #[wire(bits = 2)]
    pub state: BaseState,
    /// The speed at which it sends corrections.
    #[wire(bits = 3)]
    pub rate: BaseRate,
    #[wire(bits = 3)]
    pub reserved_state: u8,
    /// What is left of the survey.
    pub survey_remaining: Hours<f64>,
    /// The circular error probable of its position.
    pub cep: Metres<f32>,
    /// Its latitude.
    pub latitude: Radians<f64>,
    /// Its longitude.
    pub longitude: Radians<f64>,
    /// Its height.
    pub height: Metres<f64>,
    pub reserved: Bytes<4>,
    /// How many types of message it sends.
    #[wire(bits = 5)]
    pub count: u8,
    #[wire(bits = 3)]
    pub reserved_count: u8,
    /// Those messages, to the end of the frame.
    pub messages: List<ScheduledMessage, 31>,
}

/// Whether the receiver is a base station.
#[wire]
pub enum BaseState {
    /// It is not.
    Rover = 0,
    /// It is, but lacks a valid position.
    NoPosition = 1,
    /// It is.
    Ready = 2,
}

/// The speed at which a base station sends.
#[wire]
pub enum BaseRate {
    /// 300 bits a second.
    Bps300 = 0,
    /// 600 bits a second.
    Bps600 = 1,
    /// 1200 bits a second.
    Bps1200 = 2,
    /// 2400 bits a second.
    Bps2400 = 3,
    /// 4800 bits a second.
    Bps4800 = 4,
    /// 9600 bits a second.
    Bps9600 = 5,
    /// 19 200 bits a second.
    Bps19200 = 6,
    /// 38 400 bits a second.
    Bps38400 = 7,
}

/// A message that a base station sends.
#[wire]
#[derive(Copy)]
pub struct ScheduledMessage {
    /// Its type.
    pub message_type: u8,
    /// Time between two of them.
    pub period: Seconds<u8>,
}

/// Output 48: the corrections that have come in.
///
/// From a base station, `valid_words`, `parity_errors` and `state` are reserved and mean nothing.
#[wire]
pub struct DifferentialStatus {
    /// The station.
    #[wire(bits = 8)]
    pub station: u16,
    #[wire(bits = 2)]
    pub reserved_station: u8,
    /// The station's health, as in RTCM.
    #[wire(bits = 3)]
    pub station_health: u8,
    #[wire(bits = 2, high_of = station)]
    station_high: u8,
    pub reserved_flag: bool,
    /// The types of RTCM message received.
    pub received: NumberSet<8>,
    /// Valid words received.
    pub valid_words: u16,
    /// Parity errors.
    pub parity_errors: u16,
    pub reserved: Bytes<6>,
    /// The time in the hour of the last message 1, 2, 3, 9 or 59. That the scale is RTCM's is *inferred*.
    #[wire(bits = 13)]
    pub z_count: Seconds<u16, 10, 6>,
    /// Whether corrections are applied.
    #[wire(bits = 3)]
    pub state: DgpsState,
    /// Reserved: two bytes by the manual's table, one by its summary. Either is read.
    #[wire(default = Blob::new(&[0; 2]).unwrap_or_default())]
    pub reserved_end: Blob<2>,
}

/// Whether corrections are applied.
#[wire]
pub enum DgpsState {
    /// They are turned off.
    Disabled = 0,
    /// The receiver is finding the stream.
    Synchronising = 1,
    /// They are.
    Correcting = 2,
    /// The geometry is too poor.
    BadGdop = 3,
    /// They are too old.
    OldCorrections = 4,
    /// The station is unhealthy.
    StationUnhealthy = 5,
    /// They cover too few satellites.
    TooFewSatellites = 6,
}

/// Output 83: all or part of one RTCM message. [`RtcmAssembler`](crate::RtcmAssembler) joins the parts.
#[wire]
pub struct RtcmPart {
    /// Counts parts, from 0 to 3 and round again.
    #[wire(bits = 2)]
    pub sequence: u8,
    /// The message starts here.
    pub first: bool,
    /// The message ends here.
    pub last: bool,
    /// Reserved; a part in which this is not 0 is to be skipped.
    #[wire(bits = 4)]
    pub reserved: u8,
    /// Three bytes an RTCM word, without parity.
    pub data: Blob<99>,
}

/// Output 85: the state of the beacon receiver.
#[wire]
pub struct BeaconStatus {
    pub reserved: u8,
    /// The beacon's frequency.
    #[wire(none = 0)]
    pub frequency: Option<Kilohertz<u16, 10>>,
    /// The beacon's bit rate.
    pub bit_rate: BeaconBitRate,
    pub reserved_middle: Bytes<3>,
    /// Signal strength, relative to 1 µV.
    pub strength: Decibels<u16>,
    /// Signal to noise ratio.
    pub snr: Decibels<u8>,
    /// Atmospheric impulses in the last ten seconds.
    #[wire(bits = 24)]
    pub impulses: u32,
    /// The antenna is faulty.
    pub antenna_fault: bool,
    /// The battery-backed RAM is invalid.
    pub ram_invalid: bool,
    #[wire(bits = 6)]
    pub reserved_test: u8,
    /// The version of its software.
    pub software_version: u16,
}

/// A beacon's bit rate.
#[wire]
pub enum BeaconBitRate {
    /// The receiver finds it.
    Automatic = 0,
    /// 25 bits a second.
    Bps25 = 0xD4,
    /// 50 bits a second.
    Bps50 = 0xD5,
    /// 100 bits a second.
    Bps100 = 0xD6,
    /// 200 bits a second.
    Bps200 = 0xD7,
}
