//! Reads an almanac in the YUMA text format, for an [`AlmanacUpload`](crate::AlmanacUpload).

use core::f64::consts::PI;
use core::fmt;

use navwire_frame::List;
use navwire_frame::units::{Quantity, Seconds};

use crate::commands::{SatelliteAlmanac, SatelliteSystem};

/// How each line of a satellite starts, in their order.
const LABELS: [&str; 13] = [
    "ID",
    "Health",
    "Eccentricity",
    "Time of Applicability",
    "Orbital Inclination",
    "Rate of Right Ascen",
    "SQRT(A)",
    "Right Ascen at",
    "Argument of Perigee",
    "Mean Anom",
    "Af0",
    "Af1",
    "week",
];
/// The manual prints 0.33 π, but gives the range of ICD-GPS-200, which has this (*inferred*).
const NOMINAL_INCLINATION: f64 = 0.3 * PI;

/// An almanac.
#[derive(Debug, Clone, PartialEq, Default)]
#[non_exhaustive]
pub struct Almanac {
    /// Its GPS week as the file has it, which is usually modulo 1024.
    pub week: u16,
    /// Its reference time in that week.
    pub toa: Seconds<u8, 1, 4096>,
    /// The healthy satellites, by rising PRN.
    pub satellites: List<SatelliteAlmanac, 32>,
    /// The PRNs of the others. Input 79 cannot mark them, so they are left out.
    pub unhealthy: List<u8, 32>,
}

/// Why a text is no almanac.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Error {
    /// The line, counted from 1.
    pub line: usize,
    /// What should be there.
    pub expected: &'static str,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: expected {}", self.line, self.expected)
    }
}

impl core::error::Error for Error {}

fn whole<T: TryFrom<i64>>(value: f64) -> Option<T> {
    T::try_from(value as i64).ok().filter(|_| value as i64 as f64 == value)
}

fn value_in(line: &str, label: &str) -> Option<f64> {
    let (name, value) = line.split_once(':')?;
    let is_it = name.get(..label.len())?.eq_ignore_ascii_case(label);
    value.trim().parse().ok().filter(|value: &f64| is_it && value.is_finite())
}

/// Some files give angles from 0 to 2π.
fn signed(angle: f64) -> f64 {
    if angle > PI + 1e-6 { angle - 2.0 * PI } else { angle }
}

impl Almanac {
    /// Reads the text of a file.
    ///
    /// # Errors
    /// If a line is missing or malformed, the satellites are of different times, or none is healthy.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let (mut almanac, mut values, mut next, mut end) = (Self::default(), [0.0; LABELS.len()], 0, 1);
        for (line, text) in (1..).zip(text.trim_start_matches('\u{FEFF}').lines().map(str::trim)) {
            end = line + 1;
            if text.is_empty() || text.starts_with('*') {
                continue;
            }
            values[next] = value_in(text, LABELS[next]).ok_or(Error { line, expected: LABELS[next] })?;
            next = (next + 1) % LABELS.len();
            if next == 0 {
                almanac.add(values).map_err(|expected| Error { line, expected })?;
            }
        }
        if next > 0 || almanac.satellites.is_empty() {
            return Err(Error {
                line: end,
                expected: if next > 0 { LABELS[next] } else { "a healthy satellite" },
            });
        }
        almanac.satellites.sort_unstable_by_key(|satellite| satellite.prn);
        Ok(almanac)
    }

    fn add(&mut self, values: [f64; LABELS.len()]) -> Result<(), &'static str> {
        let [
            id,
            health,
            eccentricity,
            toa,
            inclination,
            omega_dot,
            sqrt_a,
            omega0,
            omega,
            m0,
            af0,
            af1,
            week,
        ] = values;
        let is_new =
            |prn: &u8| !self.unhealthy.contains(prn) && self.satellites.iter().all(|known| known.prn != *prn);
        let prn = whole(id).filter(|prn| (1..=32).contains(prn) && is_new(prn));
        let prn = prn.ok_or("the end of a satellite with an ID of its own from 1 to 32")?;
        if health != 0.0 {
            _ = self.unhealthy.push(prn);
            return Ok(());
        }
        let time = whole(week).zip(whole(toa / 4096.0).map(Seconds::new));
        let time = time.filter(|&time| self.satellites.is_empty() || time == (self.week, self.toa));
        (self.week, self.toa) =
            time.ok_or("one week for all satellites, and one time that is a multiple of 4096 s")?;
        _ = self.satellites.push(SatelliteAlmanac {
            prn,
            system: SatelliteSystem::Gps,
            af0: Quantity::new(af0),
            af1_s_per_s: Quantity::new(af1),
            m0: Quantity::new(signed(m0)),
            omega: Quantity::new(signed(omega)),
            omega0: Quantity::new(signed(omega0)),
            sqrt_a_sqrt_m: Quantity::new(sqrt_a),
            omega_dot: Quantity::new(omega_dot),
            delta_i: Quantity::new(inclination - NOMINAL_INCLINATION),
            eccentricity: Quantity::new(eccentricity),
        });
        Ok(())
    }

    /// Its week since 1980. One that is given modulo 1024 is the last such that is at most a few weeks after `now`.
    pub fn full_week(&self, now: u16) -> u16 {
        let periods = now.saturating_add(4).saturating_sub(self.week) / 1024;
        if self.week < 1024 { self.week + periods * 1024 } else { self.week }
    }
}
