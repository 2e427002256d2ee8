//! Files from live sources: Ctrl-C, `--record` and `--realtime`.

use std::fs;
use std::path::Path;
use std::time::{Duration, Instant};

use navwire_testkit::{Value, serde_json};
use tempfile::TempDir;

use super::rig::{Port, Running, assert_ends, converted, nmea_seconds, path_in, run, until};
use crate::simulated;

/// Starts to convert a port into `output`, and returns when it has read all of `bytes`.
fn log(port: &Port, bytes: &[u8], output: &str) -> Running {
    let record = format!("{output}.raw");
    let command = Running::start(&format!("convert {} --baud 4800 -o {output} --record {record}", port.name));
    port.write(bytes);
    until("the recording", || fs::read(&record).ok().filter(|recorded| recorded == bytes));
    command
}

#[test]
fn ctrl_c_leaves_the_file_that_the_recording_gives() {
    let (folder, flight) = (TempDir::new().unwrap(), [b"\0noise", &simulated("jupiter", 5)[..]].concat());
    for format in ["gpx", "kml", "geojson", "csv", "jsonl", "nmea"] {
        let (port, output) = (Port::new(), path_in(&folder, &format!("flight.{format}")));
        log(&port, &flight, &output).interrupt().ok();
        assert!(fs::read(&output).unwrap() == converted(&flight, format), "{format}");
    }
    let track: Value =
        serde_json::from_slice(&fs::read(folder.path().join("flight.geojson")).unwrap()).unwrap();
    assert_eq!(track["type"], "FeatureCollection");

    let (port, report) = (Port::new(), path_in(&folder, "older.html"));
    fs::write(&report, "older").unwrap();
    log(&port, &flight, &report).interrupt().ok();
    assert!(fs::read_to_string(&report).unwrap().trim_end().ends_with("</html>"));
}

#[test]
fn a_vanished_port_still_leaves_a_whole_file() {
    let (folder, mut port, flight) = (TempDir::new().unwrap(), Port::new(), simulated("nmea", 4));
    let output = path_in(&folder, "flight.gpx");
    let command = log(&port, &flight, &output);
    port.unplug();
    assert_ends(&command.wait(), 1, "the port has gone away");
    assert!(fs::read(&output).unwrap() == converted(&flight, "gpx"));
}

#[test]
fn ctrl_c_before_any_frame_leaves_no_empty_file() {
    let (folder, port) = (TempDir::new().unwrap(), Port::new());
    let output = path_in(&folder, "flight.gpx");
    assert_ends(&log(&port, b"noise", &output).interrupt(), 1, "no frame");
    assert!(!Path::new(&output).exists());
}

#[test]
fn a_recording_is_not_the_output() {
    let (folder, port) = (TempDir::new().unwrap(), Port::new());
    let (record, output) = (path_in(&folder, "log.nmea"), path_in(&folder, "./log.nmea"));
    let line = format!("convert {} --record {record} -o {output}", port.name);
    assert_ends(&run(&line), 2, "--record and -o both name");
    fs::write(&record, "yesterday").unwrap();
    assert_ends(&run(&line), 2, "--record and -o both name");
    assert_eq!(fs::read(&record).unwrap(), b"yesterday");
}

#[test]
fn realtime_keeps_the_pace_of_a_simulation_and_of_a_file() {
    let folder = TempDir::new().unwrap();
    let (flight, file) = ("simulate --seconds 1 --rate 10 --to jsonl", path_in(&folder, "flight.jsonl"));
    run(&format!("{flight} -o {file}")).ok();
    for line in [flight, &format!("convert {file} --to jsonl")] {
        let start = Instant::now();
        let played = run(&format!("{line} --realtime")).ok();
        // Ten epochs at the pace of those without a time would take nine seconds.
        let took = start.elapsed();
        assert!((Duration::from_millis(900)..Duration::from_secs(8)).contains(&took), "{took:?}");
        assert!(played == run(line).ok());
    }
}

#[test]
fn ctrl_c_completes_a_realtime_file() {
    let folder = TempDir::new().unwrap();
    let output = path_in(&folder, "flight.csv");
    let command = Running::start(&format!("simulate --realtime --rate 10 -o {output}"));
    until("some rows", || fs::read_to_string(&output).ok().filter(|text| text.lines().count() > 2));
    command.interrupt().ok();
    let text = fs::read_to_string(&output).unwrap();
    assert!(text.ends_with('\n') && text.lines().count() < 600);
}

#[test]
fn realtime_does_not_slow_down_a_live_source() {
    let port = Port::new();
    let command = Running::start(&format!("convert {} --baud 4800 --to jsonl --realtime", port.name));
    port.write(&nmea_seconds(60).concat());
    until("a minute of epochs", || (command.printed().lines().count() >= 60).then_some(()));
    assert_ends(&command.interrupt(), 0, "--realtime is ignored");
}
