//! Tuning the radios, and what they receive.

use navwire_frame::units::{Degrees, Megahertz, NauticalMiles};
use navwire_frame::wire;

/// Label 024: the course for the VOR receiver (table 1.8).
#[wire]
#[derive(Copy)]
pub struct SelectedCourse {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    #[wire(bits = 8)]
    pub reserved: u8,
    /// The manual's "required azimuth". That it is for the VOR receiver is *inferred*.
    #[wire(bits = 11, bcd)]
    pub course: Degrees<u16>,
}

/// Label 034: tunes the VOR and ILS receiver, which sends it back (tables 1.9 and 2.8).
#[wire]
#[derive(Copy)]
pub struct NavTuning {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// The antenna or its feeder has failed.
    pub antenna_failed: bool,
    pub reserved: bool,
    /// What it receives.
    #[wire(bits = 2)]
    pub mode: NavMode,
    /// From 100 on.
    #[wire(bits = 15, bcd, offset = 10_000, default = Megahertz::new(10_800))]
    pub frequency: Megahertz<u16, 100>,
}

/// What a VOR and ILS receiver receives.
#[wire]
pub enum NavMode {
    /// A VOR.
    Vor = 0,
    /// An ILS.
    Ils = 2,
    /// The manual's CII-50, *inferred* to be the SP-50 landing system.
    Sp50 = 3,
}

/// Label 035: tunes the DME, which sends it back (tables 1.10 and 2.2).
#[wire]
#[derive(Copy)]
pub struct DmeTuning {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// Which of its frequencies is meant.
    #[wire(bits = 3)]
    pub mode: DmeMode,
    /// What the frequency is paired with.
    #[wire(bits = 2)]
    pub pairing: DmePairing,
    /// The manual's "20₁₈ word", *inferred* to be the decimal distance of label 201, is sent.
    #[wire(default = true)]
    pub distance_output: bool,
    /// Its identification signal is given out.
    #[wire(default = true)]
    pub identification: bool,
    /// The frequency is 50 kHz above `base_frequency`.
    pub plus_50_khz: bool,
    /// The frequency in whole tenths. That it counts from 100, as in label 034, is *inferred*.
    #[wire(bits = 11, bcd, offset = 1000, default = Megahertz::new(1080))]
    pub base_frequency: Megahertz<u16, 10>,
    /// The whole frequency.
    #[wire(derived = Self::frequency)]
    frequency: Megahertz<u32, 20>,
}

impl DmeTuning {
    /// The whole frequency.
    pub fn frequency(&self) -> Megahertz<u32, 20> {
        Megahertz::new(2 * u32::from(self.base_frequency.raw) + u32::from(self.plus_50_khz))
    }
}

/// Which frequency of a DME is meant.
#[wire]
pub enum DmeMode {
    /// The first.
    Frequency1 = 1,
    /// The second.
    Frequency2 = 2,
    /// The third.
    Frequency3 = 3,
    /// The fourth.
    Frequency4 = 4,
    /// The fifth.
    Frequency5 = 5,
    /// It scans freely.
    FreeScan = 6,
}

/// What a DME frequency is paired with.
#[wire]
pub enum DmePairing {
    /// A VOR.
    Vor = 0,
    /// An ILS.
    Ils = 1,
    /// An MLS.
    Mls = 2,
}

/// Label 202: the distance to the DME beacon (table 2.3).
#[wire]
#[derive(Copy)]
pub struct BeaconDistance {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// It is from memory, not measured.
    pub memory: bool,
    /// The beacon is in the near field.
    pub near: bool,
    /// The distance.
    #[wire(bits = 16)]
    pub distance: NauticalMiles<u16, 128>,
    pub reserved_sign: bool,
}

/// Label 222: the VOR bearing and the marker beacons (table 2.9).
#[wire]
#[derive(Copy)]
pub struct BeaconAzimuth {
    /// The unit that it is from or for.
    #[wire(bits = 2)]
    pub source: u8,
    /// Over the outer marker.
    pub outer_marker: bool,
    /// Over the middle marker.
    pub middle_marker: bool,
    /// Over the inner marker.
    pub inner_marker: bool,
    #[wire(bits = 3)]
    pub reserved: u8,
    /// From magnetic north.
    #[wire(bits = 13)]
    pub azimuth: Degrees<u16, 4096, 180>,
}
