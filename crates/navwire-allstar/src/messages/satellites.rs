//! Satellites, channels and their measurements.

use navwire_frame::units::{Cycles, DecibelHertz, Degrees, Metres, Number, Seconds};
use navwire_frame::{Bytes, List, wire};

/// Outputs 6 and 7: what channels 1 to 6, or 7 to 12, are doing.
#[wire]
pub struct ChannelAssignments {
    /// The number of this set of data.
    pub data_set: u8,
    /// The channels.
    pub channels: [Channel; 6],
}

/// One channel of [`ChannelAssignments`].
///
/// That the manual prints the codes of `tracking` and `allocation` with the higher bit first is *inferred*.
#[wire]
#[derive(Copy)]
pub struct Channel {
    /// Its satellite; meaningless while it is idle.
    #[wire(bits = 5, offset = 1, default = 1)]
    pub prn: u8,
    #[wire(bits = 3)]
    pub reserved_prn: u8,
    /// The carrier's frequency, which the manual gives in cycles.
    pub carrier: Cycles<u32>,
    /// Signal strength.
    pub cn0: DecibelHertz<f32>,
    pub reserved: Bytes<4>,
    /// How far tracking has come.
    #[wire(bits = 2)]
    pub tracking: Tracking,
    /// What the channel is used for.
    #[wire(bits = 2)]
    pub allocation: Allocation,
    /// The receiver chose the satellite.
    pub automatic: bool,
    #[wire(bits = 3)]
    pub reserved_status: u8,
}

/// How far tracking has come.
#[wire]
pub enum Tracking {
    /// Nowhere yet.
    NotReady = 0,
    /// Data bits are read.
    BitsReady = 1,
    /// Measurements are made.
    MeasurementReady = 2,
    /// It failed.
    Failed = 3,
}

/// What a channel is used for.
#[wire]
pub enum Allocation {
    /// Nothing.
    Idle = 0,
    /// Searching for a satellite.
    Locating = 1,
    /// Tracking one.
    Tracking = 2,
}

/// Output 23: raw measurements.
#[wire]
pub struct Measurements {
    pub reserved: u16,
    #[wire(len_of = measurements)]
    count: u8,
    /// The predicted GPS time of the measurements, in the week.
    pub gps_time: Seconds<f64>,
    /// One for each satellite that is tracked.
    pub measurements: List<Measurement, 22>,
    /// The pseudorange of each measurement.
    #[wire(derived = Self::pseudoranges)]
    pseudoranges: List<Option<Metres<f64>>, 22>,
}

impl Measurements {
    /// The pseudorange of one of the measurements, unless the time or its code phase is out of range.
    pub fn pseudorange(&self, measurement: &Measurement) -> Option<Metres<f64>> {
        const LIGHT_MPS: f64 = 299_792_458.0;
        let milli = i64::from_f64(self.gps_time.raw * 1000.0).filter(|&millis| millis >= 0)? % 1000;
        let phase = Some(i64::from(measurement.code_phase.raw)).filter(|&phase| phase < CODE_UNITS as i64)?;
        let travel = (milli * (CODE_UNITS as i64 / 1000) - phase).rem_euclid(CODE_UNITS as i64);
        Some(Metres::new(travel as f64 / CODE_UNITS as f64 * LIGHT_MPS))
    }

    /// The pseudoranges of all the measurements, in their order.
    pub fn pseudoranges(&self) -> List<Option<Metres<f64>>, 22> {
        List::from_items(self.measurements.iter().map(|measurement| self.pseudorange(measurement)))
            .unwrap_or_default()
    }
}

/// A second has this many 1024ths of half a chip.
const CODE_UNITS: u64 = 2_095_104_000;

/// One satellite of [`Measurements`].
#[wire]
#[derive(Copy)]
pub struct Measurement {
    /// The satellite. A Superstar II gives an SBAS satellite its PRN less 87 (*inferred*).
    #[wire(bits = 6, offset = 1, default = 1)]
    pub prn: u8,
    pub reserved: bool,
    /// Flips whenever an ephemeris is sent.
    pub ephemeris_toggle: bool,
    /// Signal strength.
    pub cn0: DecibelHertz<u8, 4>,
    /// When in its second the signal left the satellite.
    pub code_phase: Seconds<u32, CODE_UNITS>,
    /// Whether the carrier phase can be used.
    #[wire(bits = 2)]
    pub lock: Lock,
    /// The integrated carrier phase, which wraps at 2^20 cycles.
    #[wire(bits = 30)]
    pub carrier_phase: Cycles<u32, 1024>,
    /// Counts cycle slips, and wraps.
    pub slip_count: u8,
}

/// Whether a carrier phase can be used.
#[wire]
pub enum Lock {
    /// It can.
    Ready = 0,
    /// The phase is not locked.
    Unlocked = 1,
    /// A cycle has slipped.
    CycleSlip = 2,
    /// Not yet.
    NotReady = 3,
}

/// Output 33: the satellites in view, highest first.
#[wire]
pub struct SatelliteVisibility {
    /// How many of the slots are valid.
    #[wire(bits = 4)]
    pub count: u8,
    #[wire(bits = 4)]
    pub reserved: u8,
    /// The slots.
    pub satellites: [VisibleSatellite; 12],
}

impl SatelliteVisibility {
    /// The valid slots.
    pub fn visible(&self) -> &[VisibleSatellite] {
        self.satellites.get(..self.count.into()).unwrap_or(&self.satellites)
    }
}

/// One slot of [`SatelliteVisibility`].
#[wire]
#[derive(Copy)]
#[non_exhaustive]
pub struct VisibleSatellite {
    /// The GPS satellite; 1 if it is an SBAS satellite.
    #[wire(bits = 5, offset = 1, default = 1)]
    pub prn: u8,
    /// What the receiver does with it.
    #[wire(bits = 2)]
    pub state: SatelliteState,
    /// There are differential corrections for it.
    pub corrections: bool,
    /// Angle above the horizon.
    pub elevation: Degrees<i8>,
    /// Direction from true north.
    #[wire(bits = 9)]
    pub azimuth: Degrees<u16>,
    /// The SBAS satellite, on a Superstar II. The manual has these bits reserved; their use is *inferred*.
    #[wire(bits = 7, offset = 88, none = 0)]
    pub sbas_prn: Option<u8>,
    /// Signal strength.
    pub cn0: DecibelHertz<u8>,
}

impl VisibleSatellite {
    /// Its PRN, be it a GPS or an SBAS satellite.
    pub fn satellite(&self) -> u8 {
        self.sbas_prn.filter(|sbas| self.prn == 1 && (120..=158).contains(sbas)).unwrap_or(self.prn)
    }
}

/// What the receiver does with a satellite.
#[wire]
pub enum SatelliteState {
    /// Nothing.
    InView = 0,
    /// It tracks it.
    Tracking = 1,
    /// It measures it.
    MeasurementReady = 2,
    /// It uses it in the solution.
    Used = 3,
}

/// Output 50: the health of the satellites.
#[wire]
pub struct SatelliteHealth {
    /// By PRN, from 1.
    pub satellites: [Health; 32],
}

/// The health of one satellite.
#[wire]
#[derive(Copy)]
pub struct Health {
    /// 0 if it is healthy and 1 if it is not. The manual names no other value.
    #[wire(bits = 2)]
    pub code: u8,
}
