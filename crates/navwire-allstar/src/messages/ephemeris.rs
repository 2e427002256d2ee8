//! The broadcast orbit and clock of a GPS satellite.

use navwire_frame::units::{Metres, Radians, Ratio, Seconds, Semicircles, SemicirclesPerSecond};
use navwire_frame::{Bytes, wire};

/// Output 22: words 3 to 10 of subframes 1 to 3, without parity, as ICD-GPS-200 lays them out.
///
/// Angles that the satellite sends in semicircles stay in them; multiply by π for radians.
#[wire(big_endian)]
pub struct Ephemeris {
    #[wire(bits = 3)]
    pub reserved: u8,
    /// The satellite.
    #[wire(bits = 5, offset = 1, default = 1)]
    pub prn: u8,

    /// The GPS week of transmission, modulo 1024.
    #[wire(bits = 10)]
    pub week: u16,
    /// Which codes are on L2.
    #[wire(bits = 2)]
    pub l2_codes: u8,
    /// The index of the user range accuracy.
    #[wire(bits = 4)]
    pub ura_index: u8,
    /// The satellite's health; 0 is good.
    #[wire(bits = 6)]
    pub health: u8,
    #[wire(bits = 2, high_of = iodc)]
    iodc_high: u8,
    /// The P code on L2 carries no data.
    pub l2p_data_off: bool,
    #[wire(bits = 7)]
    pub reserved_word4: u8,
    pub reserved_words: Bytes<10>,
    /// Group delay.
    pub tgd: Seconds<i8, { 1 << 31 }>,
    /// Issue of the clock data.
    #[wire(bits = 8)]
    pub iodc: u16,
    /// Reference time of the clock, in the week.
    pub toc: Seconds<u16, 1, 16>,
    /// The clock's rate of drift.
    pub af2_s_per_s2: Ratio<i8, { 1 << 55 }>,
    /// The clock's drift.
    pub af1_s_per_s: Ratio<i16, { 1 << 43 }>,
    /// The clock's bias.
    #[wire(bits = 22)]
    pub af0: Seconds<i32, { 1 << 31 }>,
    #[wire(bits = 2)]
    pub reserved_parity1: u8,

    /// Issue of the ephemeris, in subframe 2.
    pub iode: u8,
    /// Sine correction to the radius.
    pub crs: Metres<i16, 32>,
    /// Correction to the mean motion.
    pub delta_n: SemicirclesPerSecond<i16, { 1 << 43 }>,
    /// Mean anomaly at `toe`.
    pub m0: Semicircles<i32, { 1 << 31 }>,
    /// Cosine correction to the argument of latitude.
    pub cuc: Radians<i16, { 1 << 29 }>,
    /// Eccentricity.
    pub eccentricity: Ratio<u32, { 1 << 33 }>,
    /// Sine correction to the argument of latitude.
    pub cus: Radians<i16, { 1 << 29 }>,
    /// Square root of the semi-major axis.
    pub sqrt_a_sqrt_m: Ratio<u32, { 1 << 19 }>,
    /// Reference time of the ephemeris, in the week.
    pub toe: Seconds<u16, 1, 16>,
    /// The orbit is fitted over more than four hours.
    pub long_fit: bool,
    /// Age of the navigation message correction table.
    #[wire(bits = 5)]
    pub aodo: Seconds<u8, 1, 900>,
    #[wire(bits = 2)]
    pub reserved_parity2: u8,

    /// Cosine correction to the inclination.
    pub cic: Radians<i16, { 1 << 29 }>,
    /// Longitude of the ascending node at the start of the week.
    pub omega0: Semicircles<i32, { 1 << 31 }>,
    /// Sine correction to the inclination.
    pub cis: Radians<i16, { 1 << 29 }>,
    /// Inclination at `toe`.
    pub i0: Semicircles<i32, { 1 << 31 }>,
    /// Cosine correction to the radius.
    pub crc: Metres<i16, 32>,
    /// Argument of perigee.
    pub omega: Semicircles<i32, { 1 << 31 }>,
    /// Rate of the right ascension.
    #[wire(bits = 24)]
    pub omega_dot: SemicirclesPerSecond<i32, { 1 << 43 }>,
    /// Issue of the ephemeris, in subframe 3.
    pub iode_subframe3: u8,
    /// Rate of the inclination.
    #[wire(bits = 14)]
    pub idot: SemicirclesPerSecond<i16, { 1 << 43 }>,
    #[wire(bits = 2)]
    pub reserved_parity3: u8,
}

impl Ephemeris {
    /// Whether the three subframes are of the same issue.
    pub fn is_consistent(&self) -> bool {
        self.iode == self.iode_subframe3 && self.iode == self.iodc as u8
    }
}
