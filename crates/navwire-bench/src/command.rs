//! The command: a file to a file, beside gpsdecode and gpsbabel.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};
use navwire::Protocol;

use crate::inputs;
use crate::race::{Rules, Table};

/// A program that reads stdin and writes stdout, and the text that it writes before the time of a fix.
struct Program<'a> {
    path: &'a Path,
    args: &'a [&'a str],
    time: &'a str,
}

pub(crate) fn run(table: &Table) -> Result<()> {
    let gpsdecode = Program { path: "gpsdecode".as_ref(), args: &["-j"], time: r#""time":""# };
    for protocol in [Protocol::Jupiter, Protocol::Allstar, Protocol::Nmea] {
        convert(table, protocol, "jsonl", &gpsdecode)?;
    }
    let args = ["-i", "nmea", "-f", "-", "-o", "gpx", "-F", "-"];
    let gpsbabel = Program { path: "gpsbabel".as_ref(), args: &args, time: "<time>" };
    convert(table, Protocol::Nmea, "gpx", &gpsbabel)
}

fn convert(table: &Table, protocol: Protocol, format: &str, peer: &Program<'_>) -> Result<()> {
    let work = format!("convert {protocol} to {format}");
    if !table.wants(&work) {
        return Ok(());
    }
    let navwire =
        Program { path: &built_command()?, args: &["convert", "-", "--to", format], time: peer.time };
    let (input, folder) = (inputs::of(protocol, |_| true)?, tempfile::tempdir()?);
    std::fs::write(folder.path().join("input"), &input.bytes)?;
    let theirs = &mut || peer.count_fixes(folder.path());
    let ours = &mut || navwire.count_fixes(folder.path());
    table.race(&work, &input, Rules::COMMAND, ours, (&peer.path.to_string_lossy(), theirs))
}

fn built_command() -> Result<PathBuf> {
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--quiet", "--release", "--package", "navwire-cli"]);
    ensure!(cargo.current_dir(env!("CARGO_MANIFEST_DIR")).status()?.success(), "cannot build the command");
    Ok(std::env::current_exe()?.with_file_name("navwire"))
}

impl Program<'_> {
    fn count_fixes(&self, folder: &Path) -> Result<usize> {
        let (name, output) = (self.path.display(), folder.join("output"));
        let mut command = Command::new(self.path);
        command.args(self.args).stdin(File::open(folder.join("input"))?).stdout(File::create(&output)?);
        let status = command.stderr(Stdio::null()).status().with_context(|| format!("cannot run {name}"))?;
        ensure!(status.success(), "{name} failed");
        // gpsdecode may report one fix many times, so only a new time counts.
        let output = std::fs::read(output)?;
        let starts = memchr::memmem::find_iter(&output, self.time).map(|at| at + self.time.len());
        let mut times: Vec<_> =
            starts.map(|start| output[start..].split(|&byte| byte == b'Z').next()).collect();
        times.dedup();
        Ok(times.len())
    }
}
