//! Commands about differential corrections and base stations.

use core::f64::consts::{FRAC_PI_2, PI};

use navwire_frame::units::{Hours, Kilohertz, Metres, Radians, Seconds};
use navwire_frame::{Blob, Bytes, wire};

use crate::messages::BeaconBitRate;

/// Input 80 with the password `UGPS-R00`: makes the receiver a rover.
#[wire]
pub struct SetRoverMode {
    #[wire(bits = 64, constant = u64::from_le_bytes(*b"UGPS-R00"))]
    password: u64,
    pub reserved: Bytes<24>,
}

/// Input 80 with the password `UGPS-GSP`: gets the surveyed position.
#[wire]
pub struct GetSurveyPosition {
    #[wire(bits = 64, constant = u64::from_le_bytes(*b"UGPS-GSP"))]
    password: u64,
    pub reserved: Bytes<24>,
}

/// Input 80 with the password `UGPS-B`: makes the receiver a base station at a known position.
#[wire]
pub struct SetBasePosition {
    #[wire(bits = 48, constant = u64::from_le_bytes(*b"UGPS-B\0\0"))]
    password: u64,
    /// What it sends as.
    pub station: Station,
    /// Height above the ellipsoid.
    pub height: Metres<f64>,
    /// Latitude.
    #[wire(range = -FRAC_PI_2..=FRAC_PI_2)]
    pub latitude: Radians<f64>,
    /// Longitude.
    #[wire(range = -PI..=PI)]
    pub longitude: Radians<f64>,
}

/// Input 80 with the password `UGPS-S`: makes the receiver a base station that first surveys its position.
#[wire]
pub struct StartSurvey {
    #[wire(bits = 48, constant = u64::from_le_bytes(*b"UGPS-S\0\0"))]
    password: u64,
    /// What it sends as.
    pub station: Station,
    /// How long to survey, up to 48 hours.
    #[wire(range = 0..=48)]
    pub duration: Hours<f64>,
    pub reserved: Bytes<16>,
}

/// A base station as RTCM names it.
#[wire]
#[derive(Copy)]
pub struct Station {
    /// Its number, from 1.
    #[wire(bits = 10, range = 1..=1023)]
    pub id: u16,
    /// Its health.
    #[wire(bits = 3)]
    pub health: u8,
    #[wire(bits = 3)]
    pub reserved: u8,
}

/// Input 82: hands over differential corrections.
#[wire]
pub struct RtcmData {
    /// RTCM SC-104 bytes, in its "6 of 8" form.
    pub data: Blob<88>,
}

/// Input 85: tunes the beacon receiver.
#[wire]
pub struct SetBeacon {
    pub reserved: u8,
    /// The beacon's frequency; with none, the receiver finds one.
    #[wire(none = 0, range = 283.5..=325.0)]
    pub frequency: Option<Kilohertz<u16, 10>>,
    /// The beacon's bit rate.
    pub bit_rate: BeaconBitRate,
    /// How often to report with output 85; 0 is never.
    pub report_interval: Seconds<u8>,
}

/// Input 91: sets how often a base station sends a type of message.
#[wire]
pub struct ScheduleCorrection {
    /// The type; 0 clears all.
    #[wire(bits = 6)]
    pub message_type: u8,
    /// The standard that it belongs to.
    #[wire(bits = 2)]
    pub format: CorrectionFormat,
    /// Time between two of them; 0 is never.
    pub period: Seconds<u8>,
}

/// A standard for corrections. That the manual prints its codes with bit 7 first is *inferred*.
#[wire]
pub enum CorrectionFormat {
    /// RTCM SC-104.
    Rtcm = 0,
    /// RTCA.
    Rtca = 2,
}
