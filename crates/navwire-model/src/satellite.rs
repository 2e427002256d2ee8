//! Satellites in view.

use crate::record::{record, words};

record! {
    /// One satellite.
    Satellite {
        /// Its number as the device gives it. NMEA has SBAS at 33 to 64 and GLONASS at 65 to 96.
        prn: u16 = ANY,
        /// Its system.
        system: Option<Constellation> = ANY,
        /// Angle above the horizon.
        elevation_deg: Option<f32> = ELEVATION,
        /// Direction from true north.
        azimuth_deg: Option<f32> = AZIMUTH,
        /// Carrier to noise density, while it is tracked.
        cn0_dbhz: Option<f32> = SIGNAL,
        /// Whether it is in the solution.
        used: Option<bool> = ANY,
    }
}

words! {
    /// A satellite system.
    Constellation {
        /// GPS.
        Gps = "gps",
        /// WAAS, EGNOS and their like.
        Sbas = "sbas",
        /// GLONASS.
        Glonass = "glonass",
        /// Galileo.
        Galileo = "galileo",
        /// BeiDou.
        Beidou = "beidou",
        /// QZSS.
        Qzss = "qzss",
        /// NavIC.
        Navic = "navic",
    }
}

impl Satellite {
    /// A satellite of which only the number and system are known so far.
    pub const fn numbered(prn: u16, system: Option<Constellation>) -> Self {
        Self { prn, system, ..Self::new() }
    }

    /// Its system, and the number that this system itself has for it, whichever numbering the device uses.
    ///
    /// That is the slot for GLONASS, 1 to 10 for QZSS, and the PRN from 120 on for SBAS. Without a `system`, the number
    /// is read as under NMEA's talker `GN`. The ranges beyond 96 are makers' customs (*inferred*).
    #[inline]
    pub fn identity(&self) -> Option<(Constellation, u8)> {
        use Constellation::*;
        let (system, first) = match (self.system, self.prn) {
            (None | Some(Gps), 1..=32) => (Gps, 1),
            (None | Some(Sbas), 33..=64) => return Some((Sbas, self.prn as u8 + 87)),
            (None | Some(Sbas), 120..=158) => (Sbas, 1),
            (Some(system @ Glonass), 1..=32)
            | (Some(system @ Galileo), 1..=36)
            | (Some(system @ Beidou), 1..=64)
            | (Some(system @ Qzss), 1..=10)
            | (Some(system @ Navic), 1..=18) => (system, 1),
            (None | Some(Glonass), 65..=99) => (Glonass, 65),
            (None, 101..=119) | (Some(Galileo), 101..=136) => (Galileo, 101),
            (Some(Beidou), 101..=164) => (Beidou, 101),
            (None, 193..=200) | (Some(Qzss), 193..=202) => (Qzss, 193),
            (None | Some(Beidou), 201..=264) => (Beidou, 201),
            (None | Some(Galileo), 301..=336) => (Galileo, 301),
            (None | Some(Beidou), 401..=464) => (Beidou, 401),
            _ => return None,
        };
        Some((system, (self.prn + 1 - first) as u8))
    }

    /// Its PRN, 1 to 32, if it is a GPS satellite.
    pub fn gps_prn(&self) -> Option<u8> {
        let gps = matches!(self.system, None | Some(Constellation::Gps)) && (1..=32).contains(&self.prn);
        gps.then_some(self.prn as u8)
    }

    /// Its PRN, 120 to 158, if it is an SBAS satellite in either way of numbering.
    pub fn sbas_prn(&self) -> Option<u8> {
        match (self.system, self.prn) {
            (None | Some(Constellation::Sbas), 33..=64) => Some(self.prn as u8 + 87),
            (None | Some(Constellation::Sbas), 120..=158) => Some(self.prn as u8),
            _ => None,
        }
    }
}
