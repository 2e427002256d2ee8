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
