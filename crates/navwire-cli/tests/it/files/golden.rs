//! The formats that programs rely on, held to checked-in synthetic files.
//!
//! The files in `golden/` are those of the first release, and never change. What was added since is in `golden/later/`:
//! for a new message add a line to a `.hex` file there, and for a new key add it to an epoch of `epochs.jsonl`.
//! `NAVWIRE_REWRITE_GOLDEN=1` then writes that folder's other files from today's code.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use navwire::frame::packets;
use navwire::{Dialect, Protocol};
use navwire_cli::args::{CHANNELS, Cli, Command, DIRECTIONS, spelling};
use navwire_testkit::hex;

use super::on_file;

fn path(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "tests", "golden", name].iter().collect()
}

fn read(name: &str) -> String {
    std::fs::read_to_string(path(name)).unwrap_or_else(|error| panic!("{name}: {error}"))
}

#[track_caller]
fn assert_golden(name: &str, actual: &str) {
    if std::env::var_os("NAVWIRE_REWRITE_GOLDEN").is_some() && name.starts_with("later/") {
        std::fs::write(path(name), actual).unwrap();
    }
    let golden = read(name);
    for (number, (actual, golden)) in (1..).zip(actual.lines().zip(golden.lines())) {
        assert_eq!(actual, golden, "{name}, line {number}; if this is meant, set NAVWIRE_REWRITE_GOLDEN=1");
    }
    assert!(actual == golden, "{name} has other lines; if this is meant, set NAVWIRE_REWRITE_GOLDEN=1");
}

/// The name of each file of frames, and the flags to read it with.
fn frame_files() -> Vec<(String, Vec<&'static str>)> {
    let mut files = Vec::new();
    for dialect in Dialect::ALL {
        let direction = spelling(&DIRECTIONS, dialect.direction().unwrap_or_default());
        let flags = ["--protocol", dialect.protocol().name(), "--direction", direction];
        if dialect.protocol() != Protocol::Ch4312 {
            files.push((dialect.name().into(), flags.to_vec()));
            continue;
        }
        for (channel, _) in CHANNELS {
            let words = ["--byte-order", "little", "--label-order", "plain", "--channel", channel];
            files.push((format!("ch4312_{channel}"), [&flags[..], &words].concat()));
        }
    }
    let later: Vec<_> = files.iter().map(|(name, flags)| (format!("later/{name}"), flags.clone())).collect();
    files.extend(later);
    files.retain(|(name, _)| path(&format!("{name}.hex")).exists());
    files
}

#[test]
fn frames_are_written_exactly_and_read_back_whole() {
    for (name, flags) in frame_files() {
        let wire = hex(&read(&format!("{name}.hex")));
        let lines = on_file(&[&["decode", "--json"], &flags[..]].concat(), &wire).text();
        assert_golden(&format!("{name}.jsonl"), &lines);
        assert_eq!(on_file(&["encode"], lines).ok(), wire, "{name}");
    }
}

#[test]
fn the_frames_cover_every_message_of_every_dialect() {
    let mut missing = BTreeSet::new();
    for &dialect in Dialect::ALL {
        missing.extend(dialect.messages().iter().map(|message| (dialect, message.name)));
    }
    // A vendor's `standard` only wraps a sentence of the NMEA dialect.
    missing.retain(|&(_, name)| name != "standard");
    // A Jupiter sends no log request, so `decode` takes every one for a command.
    missing.remove(&(Dialect::Jupiter, "log_request"));
    for (name, flags) in frame_files() {
        let cli: Cli = clap::Parser::parse_from([&["navwire", "decode", "-"], &flags[..]].concat());
        let Command::Decode(args) = cli.command else { unreachable!() };
        for packet in packets(args.reading.codec(), &hex(&read(&format!("{name}.hex")))).flatten() {
            missing.remove(&(packet.dialect(), packet.name()));
        }
    }
    assert!(missing.is_empty(), "add a frame to tests/golden/later/*.hex for each of {missing:?}");
}

#[test]
fn epochs_are_written_exactly_and_read_back_whole() {
    let convert = |format| on_file(&["convert", "--to", format], read("epochs.jsonl")).text();
    for format in ["jsonl", "csv", "gpx", "kml", "geojson"] {
        assert_golden(&format!("epochs.{format}"), &convert(format));
    }

    let later = read("later/epochs.jsonl");
    assert_golden("later/epochs.jsonl", &on_file(&["convert", "--to", "jsonl"], &later).text());

    // Only `Debug` lists the fields that are absent. It opens a record with `Name {` and closes it with `}`.
    let mut is_covered = BTreeMap::<(String, String), bool>::new();
    for line in (read("epochs.jsonl") + &later).lines() {
        let dump = format!("{:#?}", navwire_cli::json::parse_epoch(line.as_bytes()).unwrap());
        let mut records = Vec::<&str>::new();
        for line in dump.lines().map(str::trim) {
            if let Some(((key, value), &record)) = line.split_once(": ").zip(records.last()) {
                *is_covered.entry((record.into(), key.into())).or_default() |=
                    !["None,", "[],"].contains(&value);
            }
            if let Some(name) = line.strip_suffix(" {") {
                records.push(name);
            } else if line.starts_with('}') {
                records.pop();
            }
        }
    }
    assert!(is_covered.contains_key(&("Engine".into(), "rpm".into())));
    is_covered.retain(|_, is_covered| !*is_covered);
    assert!(
        is_covered.is_empty(),
        "add these keys to tests/golden/later/epochs.jsonl: {:?}",
        is_covered.keys()
    );
}
