//! The command beside itself: no common job may be far slower than its neighbour.

use anyhow::Result;
use navwire::Protocol;

use crate::inputs::{self, Input, LEAST_BYTES};
use crate::program::{Program, lines};
use crate::race::{Rules, Table};

/// The start of a frame, and of the longest where it has a length. Over and over, each has to be checked.
const HEADERS: [(Protocol, &[u8]); 9] = [
    (Protocol::Mgl, b"\x05\x02\x00\xFF"),
    (Protocol::Jupiter, b"\xFF\x81\x88\x04\x08\x01\x00\x00\x71\x78\x01\x00"),
    (Protocol::Allstar, b"\x01\x14\xEB\xFF"),
    (Protocol::Northstar, b"\xFF\xFF\xFF\x12"),
    (Protocol::Gdl90, b"\x7E\x07\x7D"),
    (Protocol::Aviation, b"\x02z0"),
    (Protocol::Dynon, b"!11"),
    (Protocol::Garmin, b"=11=99@1"),
    (Protocol::Rtcm2, b"fY"),
];

pub(crate) fn run(table: &Table) -> Result<()> {
    table.begin_costs();
    row(table, "mgl to csv", Protocol::Mgl, None, ["convert - --to csv", "convert - --to jsonl"])?;
    for protocol in [Protocol::Mgl, Protocol::Jupiter, Protocol::Nmea] {
        row(table, &format!("decode {protocol} as text"), protocol, None, ["decode -", "info -"])?;
        row(table, &format!("decode {protocol} as json"), protocol, None, ["decode - --json", "info -"])?;
    }
    let mut random = fastrand::Rng::with_seed(1);
    let noise = std::iter::repeat_with(|| random.u8(..)).take(LEAST_BYTES).collect();
    row(table, "info on random bytes", Protocol::Mgl, Some(noise), ["info -"; 2])?;
    for (protocol, header) in HEADERS {
        let headers = Some(header.repeat(LEAST_BYTES / header.len()));
        row(table, &format!("info on headers of {protocol}"), Protocol::Mgl, headers, ["info -"; 2])?;
    }
    Ok(())
}

/// The second command reads a clean log, and so does the first unless it has bytes of its `own`.
fn row(table: &Table, work: &str, log: Protocol, own: Option<Vec<u8>>, commands: [&str; 2]) -> Result<()> {
    if !table.wants(work) {
        return Ok(());
    }
    let clean = inputs::of(log, |_| true)?;
    let own = own.map(|bytes| Input { bytes, origin: "made up" });
    let input = own.as_ref().unwrap_or(&clean);
    let (first, second) = (Program::navwire(commands[0], lines)?, Program::navwire(commands[1], lines)?);
    let against = format!("`{}` on {log}", commands[1].replace(" - ", " ").trim_end_matches(" -"));
    let (ours, theirs) = (&mut first.on(&input.bytes)?, &mut second.on(&clean.bytes)?);
    table.race(work, input, Rules::COST.with_peer_input(&clean), ours, (&against, theirs))
}
