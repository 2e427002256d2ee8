//! The model of the crystal, which a host without EEPROM saves and restores.

use navwire_frame::units::{Celsius, PartsPerMillion, Ratio, Weeks};
use navwire_frame::{List, wire};

use super::SetTime;

/// Message 1110: the crystal's parameters in use (table 3-15).
#[wire]
pub struct FrequencyStandard {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The parameters.
    pub parameters: FrequencyParameters,
}

/// The crystal's relative frequency error, as a cubic in the temperature's distance from `inflection`.
#[wire]
#[derive(Copy)]
pub struct FrequencyParameters {
    /// Names this set of values.
    pub issue: u16,
    /// The constant term.
    pub c0: Ratio<i16, { 1 << 29 }>,
    /// The linear term.
    pub c1_per_c: Ratio<i16, { 1 << 35 }>,
    /// The square term.
    pub c2_per_c2: Ratio<i16, { 1 << 41 }>,
    /// The cubic term.
    pub c3_per_c3: Ratio<i16, { 1 << 47 }>,
    /// The temperature of the inflection point.
    #[wire(range = -100..=100)]
    pub inflection: Celsius<i16, 100>,
    /// Terms for temperature dynamics, which the receiver does not use.
    pub dynamics: [i16; 2],
    /// The temperature at which the sensor was calibrated.
    #[wire(range = -100..=100)]
    pub reference: Celsius<i16, 100>,
    /// The sensor's reading at that temperature.
    pub reference_reading: u16,
    /// The temperature step of one count of the sensor.
    pub sensor_scale: Celsius<i16, { 1 << 18 }>,
    /// The constant term of the uncertainty.
    pub u0: Ratio<i16, { 1 << 29 }>,
    /// Its linear term.
    pub u1_per_c: Ratio<i16, { 1 << 35 }>,
}

/// Message 1160: the crystal's table of errors (table 3-20).
#[wire]
pub struct FrequencyTable {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The table.
    pub table: FrequencyTableData,
}

/// The crystal's frequency error by temperature.
#[wire]
pub struct FrequencyTableData {
    /// What all entries have in common.
    #[wire(range = -51..=51)]
    pub offset: PartsPerMillion<i16, 100, 15>,
    /// The offset has been established. For message 1360, whose note says the opposite, this is *inferred*.
    pub offset_valid: bool,
    #[wire(bits = 15)]
    pub reserved: u16,
    /// The estimated error of the offset.
    #[wire(range = -51..=51)]
    pub offset_error: PartsPerMillion<i16, 500>,
    /// The estimated ageing in a year.
    #[wire(range = -5..=5)]
    pub yearly_ageing: PartsPerMillion<i16, 5000>,
    /// The GPS week in which that was last updated.
    #[wire(range = 0..=32_767)]
    pub ageing_week: i16,
    /// Exactly 256 entries.
    #[wire(count = 256, default = List::from_items(core::iter::repeat_n(TableEntry::default(), 256)).unwrap_or_default())]
    pub entries: List<TableEntry, 256>,
}

/// The frequency error at one temperature.
#[wire]
#[derive(Copy)]
pub struct TableEntry {
    /// About when it was last updated, as a GPS week modulo 1024.
    pub updated: Weeks<u8, 1, 4>,
    /// The error, less the table's offset.
    pub error: PartsPerMillion<i8, 100, 15>,
}
