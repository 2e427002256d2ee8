//! Where the satellites were, and how well they were heard.

use std::io::{self, Write};

use navwire_model::{Constellation, Epoch, Satellite};

use super::markup::counted;
use crate::Notices;

const MOST_SATELLITES: usize = 256;
/// The plot's unit is a degree from the zenith, so this is the horizon.
const RADIUS: f32 = 90.0;
/// The paths are kept as a grid of one-degree cells, which no length of log can outgrow.
const GRID: usize = 2 * RADIUS as usize + 1;
/// The signal at which a bar is full, in dB-Hz.
const FULL_SIGNAL: f64 = 55.0;

#[derive(Default)]
struct Seen {
    system: Option<Constellation>,
    prn: u16,
    /// The last azimuth and elevation above the horizon.
    direction: Option<(f32, f32)>,
    /// Whether it was ever in the solution, if the receiver says.
    used: Option<bool>,
    signal_sum: f64,
    signal_count: u64,
}

impl Seen {
    /// With the letter that RINEX gives its system.
    fn name(&self) -> String {
        let letter = match self.system {
            Some(Constellation::Gps) => "G",
            Some(Constellation::Sbas) => "S",
            Some(Constellation::Glonass) => "R",
            Some(Constellation::Galileo) => "E",
            Some(Constellation::Beidou) => "C",
            Some(Constellation::Qzss) => "J",
            Some(Constellation::Navic) => "I",
            _ => "",
        };
        format!("{letter}{:02}", self.prn)
    }

    fn class(&self) -> &'static str {
        if self.used == Some(false) { "unused" } else { "used" }
    }

    fn mean_signal(&self) -> Option<f64> {
        (self.signal_count > 0).then(|| self.signal_sum / self.signal_count as f64)
    }
}

/// Receivers send two zeros for a satellite that they cannot place yet.
fn direction(satellite: &Satellite) -> Option<(f32, f32)> {
    let direction = satellite.azimuth_deg.zip(satellite.elevation_deg);
    direction.filter(|&(azimuth, elevation)| elevation >= 0.0 && (azimuth, elevation) != (0.0, 0.0))
}

/// Right of and below the zenith, with north at the top.
fn project((azimuth, elevation): (f32, f32)) -> (f32, f32) {
    let (east, north) = azimuth.to_radians().sin_cos();
    ((RADIUS - elevation) * east, (elevation - RADIUS) * north)
}

pub(super) struct Sky {
    /// By system and number.
    satellites: Vec<Seen>,
    visited: Vec<[bool; GRID]>,
}

impl Default for Sky {
    fn default() -> Self {
        Self { satellites: Vec::with_capacity(MOST_SATELLITES), visited: vec![[false; GRID]; GRID] }
    }
}

impl Sky {
    pub(super) fn push(&mut self, epoch: &Epoch, notices: &mut Notices) {
        for satellite in &epoch.satellites {
            let (system, prn) = (satellite.system, satellite.prn);
            let place =
                match self.satellites.binary_search_by_key(&(system, prn), |seen| (seen.system, seen.prn)) {
                    Ok(place) => place,
                    Err(place) if self.satellites.len() < MOST_SATELLITES => {
                        self.satellites.insert(place, Seen { system, prn, ..Seen::default() });
                        place
                    }
                    Err(_) => {
                        notices.add("satellites after the first 256 were left out");
                        continue;
                    }
                };
            let seen = &mut self.satellites[place];
            seen.used = seen.used.max(satellite.used);
            if let Some(signal) = satellite.cn0_dbhz.filter(|&signal| signal > 0.0) {
                seen.signal_sum += f64::from(signal);
                seen.signal_count += 1;
            }
            if let Some(direction) = direction(satellite).filter(|&now| seen.direction != Some(now)) {
                seen.direction = Some(direction);
                let (right, down) = project(direction);
                let cell = |offset: f32| ((offset + RADIUS).round() as usize).min(GRID - 1);
                self.visited[cell(down)][cell(right)] = true;
            }
        }
    }

    fn has_directions(&self) -> bool {
        self.satellites.iter().any(|seen| seen.direction.is_some())
    }

    fn has_signals(&self) -> bool {
        self.satellites.iter().any(|seen| seen.signal_count > 0)
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.has_directions() && !self.has_signals()
    }

    pub(super) fn write(&self, out: &mut Vec<u8>) -> io::Result<()> {
        if self.is_empty() {
            return Ok(());
        }
        let count = counted(self.satellites.len() as u64, "satellite");
        writeln!(out, r#"<section id="sky" class="card"><header><h2>Sky</h2><p>{count}</p></header>"#)?;
        if self.has_directions() {
            self.write_plot(out)?;
        }
        if self.has_signals() {
            self.write_signals(out)?;
        }
        write!(out, r#"<ul class="key">"#)?;
        for (used, class, meaning) in [(true, "used", "Used in a fix"), (false, "unused", "Never used")] {
            if self.satellites.iter().any(|seen| seen.used == Some(used)) {
                write!(out, r#"<li class="dot {class}">{meaning}</li>"#)?;
            }
        }
        if self.has_directions() {
            write!(out, r#"<li class="trail">Path to last position</li>"#)?;
        }
        writeln!(out, "</ul></section>")
    }

    fn write_plot(&self, out: &mut Vec<u8>) -> io::Result<()> {
        writeln!(out, r#"<svg viewBox="-106 -106 212 212" role="img" aria-label="Sky plot">"#)?;
        out.extend(include_bytes!("sky.svg"));
        write!(out, r#"<path class="trail" d=""#)?;
        for (down, row) in (-(RADIUS as i32)..).zip(&self.visited) {
            let mut right = -(RADIUS as i32);
            for run in row.chunk_by(|a, b| a == b) {
                if run[0] {
                    write!(out, "M{right} {down}h{}", run.len() - 1)?;
                }
                right += run.len() as i32;
            }
        }
        writeln!(out, r#""/>"#)?;
        for seen in &self.satellites {
            let Some((azimuth, elevation)) = seen.direction else { continue };
            let ((right, down), name, class) = (project((azimuth, elevation)), seen.name(), seen.class());
            write!(out, r#"<g class="satellite {class}" transform="translate({right:.1} {down:.1})">"#)?;
            write!(out, "<title>{name}: azimuth {azimuth:.0}°, elevation {elevation:.0}°</title>")?;
            writeln!(out, r#"<circle r="7.5"/><text>{name}</text></g>"#)?;
        }
        writeln!(out, "</svg>")
    }

    fn write_signals(&self, out: &mut Vec<u8>) -> io::Result<()> {
        writeln!(out, r#"<h3>Mean signal <span class="unit">dB-Hz</span></h3><ul class="signals">"#)?;
        for seen in &self.satellites {
            let Some(signal) = seen.mean_signal() else { continue };
            let (class, name, share) = (seen.class(), seen.name(), (signal / FULL_SIGNAL).min(1.0));
            writeln!(
                out,
                r#"<li class="{class}"><b>{signal:.0}</b><i style="--share:{share:.2}"></i>{name}</li>"#
            )?;
        }
        writeln!(out, "</ul>")
    }
}
