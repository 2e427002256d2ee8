//! Code, carrier phase and signal strength of L1 C/A, from output 23.

use std::collections::BTreeMap;
use std::fmt::Write as _;
use std::io::{self, Write};

use navwire_io::control::Remarks;

use super::{Instant, write_header};
use crate::allstar::messages::{Lock, Measurement, Measurements};

/// The receiver's count of cycles wraps here.
const WRAP_CYCLES: f64 = 1_048_576.0;
/// Blocks come at least once a second. After a longer gap, the slew of the missing ones is not known.
const LONGEST_STEP_MILLIS: i64 = 1500;

// What all channels' counts lack, as RTKLIB corrects it. The manual is silent on this.
const L1_HZ: f64 = 1_575_420_000.0;
const INTERMEDIATE_HZ: f64 = 1_405_396.825;
/// The receiver's second is a microsecond short, and its oscillators have a fixed offset.
const CYCLES_A_SECOND: f64 = L1_HZ * 1e-6 + 4.5803;

/// A satellite's carrier in the block before.
#[derive(Clone, Copy)]
struct Carrier {
    /// Unwrapped.
    cycles: f64,
    slip_count: u8,
}

#[derive(Default)]
pub(super) struct Observations {
    previous: Option<Instant>,
    carriers: BTreeMap<u8, Carrier>,
    /// The correction that all satellites share.
    common_cycles: f64,
}

/// The carrier if it can be used, and whether lock was lost since the block before.
fn follow(measurement: &Measurement, before: Option<&Carrier>) -> Option<(Carrier, bool)> {
    if !matches!(measurement.lock, Lock::Ready | Lock::CycleSlip) {
        return None;
    }
    let (count, slip_count) = (measurement.carrier_phase.value(), measurement.slip_count);
    let wraps = before.map_or(0.0, |before| ((before.cycles - count) / WRAP_CYCLES).round());
    let has_slipped =
        measurement.lock == Lock::CycleSlip || before.is_none_or(|before| before.slip_count != slip_count);
    Some((Carrier { cycles: count + wraps * WRAP_CYCLES, slip_count }, has_slipped))
}

fn header(first: Instant, position: Option<[f64; 3]>, output: &mut impl Write) -> io::Result<()> {
    let columns = |values: [f64; 3]| values.map(|value| format!("{value:14.4}")).concat();
    let (whole, second) = first.calendar();
    let time = format!("{}{second:13.7}     GPS", whole.map(|part| format!("{part:6}")).concat());
    let lines = [
        ("UNKNOWN", "MARKER NAME"),
        ("", "OBSERVER / AGENCY"),
        ("", "REC # / TYPE / VERS"),
        ("", "ANT # / TYPE"),
        (&columns(position.unwrap_or_default()), "APPROX POSITION XYZ"),
        (&columns([0.0; 3]), "ANTENNA: DELTA H/E/N"),
        ("G    3 C1C L1C S1C", "SYS / # / OBS TYPES"),
        ("DBHZ", "SIGNAL STRENGTH UNIT"),
        (&time, "TIME OF FIRST OBS"),
        ("G L1C", "SYS / PHASE SHIFT"),
    ];
    write_header("OBSERVATION DATA", &lines, output)
}

impl Observations {
    pub(super) fn is_empty(&self) -> bool {
        self.previous.is_none()
    }

    pub(super) fn write(
        &mut self,
        block: &Measurements,
        time: Instant,
        position: Option<[f64; 3]>,
        remarks: &mut Remarks,
        output: &mut impl Write,
    ) -> io::Result<()> {
        match self.previous.map(|previous| time.0 - previous.0) {
            None if block.measurements.is_empty() => return Ok(()),
            None => header(time, position, output)?,
            Some(..=0) => {
                remarks.add("measurements whose time does not advance were left out", 1);
                return Ok(());
            }
            Some(step @ ..=LONGEST_STEP_MILLIS) => {
                let slewed = block.time_slew().seconds() * (L1_HZ + INTERMEDIATE_HZ);
                self.common_cycles += CYCLES_A_SECOND * step as f64 / 1000.0 - slewed;
            }
            Some(_) => (self.carriers, self.common_cycles) = Default::default(),
        }
        self.previous = Some(time);
        let (before, mut lines) = (std::mem::take(&mut self.carriers), String::new());
        for measurement in &block.measurements {
            let Some(range) = block.pseudorange(measurement).filter(|_| !measurement.is_sbas()) else {
                remarks.add(
                    "measurements of SBAS satellites, or with an impossible code phase, were left out",
                    1,
                );
                continue;
            };
            let (prn, cn0) = (measurement.prn, measurement.cn0.value());
            let phase =
                follow(measurement, before.get(&prn)).map_or(String::new(), |(carrier, has_slipped)| {
                    self.carriers.insert(prn, carrier);
                    format!(
                        "{:14.3}{}",
                        carrier.cycles + self.common_cycles,
                        if has_slipped { "1" } else { "" }
                    )
                });
            _ = writeln!(lines, "G{prn:02}{:14.3}  {phase:16}{cn0:14.3}", range.metres());
        }
        let (([year, month, day, hour, minute], second), count) = (time.calendar(), lines.lines().count());
        write!(output, "> {year} {month:02} {day:02} {hour:02} {minute:02}{second:11.7}  0{count:3}\n{lines}")
    }
}
