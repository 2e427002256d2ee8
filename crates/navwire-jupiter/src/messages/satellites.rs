//! Satellites, channels and their measurements.

use navwire_frame::units::{DecibelHertz, Metres, MetresPerSecond, Nanoseconds, Radians, Ratio, Seconds};
use navwire_frame::wire;

use super::SetTime;

/// Message 1002: what each channel tracks (table 3-6).
#[wire]
pub struct ChannelSummary {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// Ties it to the solution in message 1000.
    pub measurement_sequence: i16,
    /// GPS week.
    pub gps_week: u16,
    /// Whole seconds into that week.
    pub gps_time: Seconds<u32>,
    /// The fraction of that second.
    pub gps_fraction: Nanoseconds<u32>,
    /// The channels.
    pub channels: [Channel; 12],
}

/// One channel of a [`ChannelSummary`].
#[wire]
#[derive(Copy)]
pub struct Channel {
    /// What it has achieved.
    pub status: ChannelStatus,
    /// Its satellite.
    #[wire(none = 0)]
    pub prn: Option<u16>,
    /// Signal strength.
    pub cn0: DecibelHertz<u16>,
}

/// What a channel has achieved.
#[wire]
#[derive(Copy)]
pub struct ChannelStatus {
    /// Its measurement is in the solution.
    pub used: bool,
    /// The ephemeris is known.
    pub ephemeris: bool,
    /// The satellite is tracked, and its measurement valid.
    pub valid: bool,
    /// There are differential corrections.
    pub corrections: bool,
    #[wire(bits = 12)]
    pub reserved: u16,
}

/// Message 1003: the satellites above the horizon (table 3-7).
#[wire]
pub struct VisibleSatellites {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The geometric dilution of precision if all were used.
    pub best_gdop: Ratio<i16, 100>,
    /// Likewise for the position.
    pub best_pdop: Ratio<i16, 100>,
    /// Likewise horizontally.
    pub best_hdop: Ratio<i16, 100>,
    /// Likewise vertically.
    pub best_vdop: Ratio<i16, 100>,
    /// Likewise for the time.
    pub best_tdop: Ratio<i16, 100>,
    /// How many of the slots are valid.
    pub count: u16,
    /// The slots.
    pub satellites: [VisibleSatellite; 12],
}

impl VisibleSatellites {
    /// The valid slots.
    pub fn visible(&self) -> &[VisibleSatellite] {
        self.satellites.get(..self.count.into()).unwrap_or(&self.satellites)
    }
}

/// One slot of [`VisibleSatellites`].
#[wire]
#[derive(Copy)]
pub struct VisibleSatellite {
    /// The satellite.
    #[wire(none = 0)]
    pub prn: Option<u16>,
    /// Direction from true north, negative to the west.
    pub azimuth: Radians<i16, 10_000>,
    /// Angle above the horizon.
    pub elevation: Radians<i16, 10_000>,
}

/// Message 1005: the last differential corrections (table 3-8).
#[wire]
pub struct DgpsStatus {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// The station reports that it is unhealthy.
    pub station_bad: bool,
    /// The user has turned corrections off.
    pub user_disabled: bool,
    #[wire(bits = 14)]
    pub reserved: u16,
    /// The station.
    pub station: u16,
    /// Age of the last correction.
    pub age: Seconds<u16>,
    /// How many of the slots are valid.
    pub count: u16,
    /// The slots.
    pub corrections: [Correction; 12],
}

/// One slot of a [`DgpsStatus`].
#[wire]
#[derive(Copy)]
pub struct Correction {
    /// The satellite.
    #[wire(bits = 6, none = 0)]
    pub prn: Option<u8>,
    /// The receiver lacks its ephemeris.
    pub no_ephemeris: bool,
    /// There is no correction for it.
    pub no_corrections: bool,
    /// The correction's stated error is too large.
    pub udre_too_high: bool,
    /// The satellite says that it is unhealthy.
    pub satellite_unhealthy: bool,
    /// The station says that it is unhealthy.
    pub declared_bad: bool,
    /// The correction is too old.
    pub stale: bool,
    /// The correction is for another ephemeris.
    pub iode_mismatch: bool,
    #[wire(bits = 3)]
    pub reserved: u8,
}

/// Message 1007: raw measurements (table 3-9).
#[wire]
pub struct ChannelMeasurements {
    /// When the message was made.
    pub set_time: SetTime,
    /// Changes whenever the content does.
    pub sequence: i16,
    /// Ties it to the channels in message 1002.
    pub measurement_sequence: i16,
    /// By channel.
    pub channels: [Measurement; 12],
}

/// One channel of [`ChannelMeasurements`].
#[wire]
#[derive(Copy)]
pub struct Measurement {
    /// Pseudorange.
    #[wire(bits = 48)]
    pub pseudorange: Metres<i64, 1000>,
    /// Its rate of change. The manual's range and resolution disagree; that the resolution is right is *inferred*.
    pub pseudorange_rate: MetresPerSecond<i32, 1000>,
    /// Carrier phase.
    #[wire(bits = 48)]
    pub carrier_phase: Metres<i64, 1000>,
    /// Bias of the carrier phase.
    #[wire(bits = 48)]
    pub carrier_phase_bias: Metres<i64, 1000>,
    /// The count that goes with that bias.
    pub phase_bias_count: u16,
}
