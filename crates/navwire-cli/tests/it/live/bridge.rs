//! `convert` between two live ends.

use std::io::{Read, Write};
use std::time::{Duration, Instant};

use super::rig::{
    Port, Running, accept, assert_ends, clock, connect, converted, json_lines, nmea_seconds, pause,
    read_past, read_some, server, together, until,
};
use crate::navwire;

const NO_FIX: &str = r#""fix":"none""#;

/// Each epoch has to come out before the next goes in, and before the silence is noticed, which would also flush it.
fn each_epoch_is_flushed() {
    let (source, (listener, address)) = (Port::new(), server());
    let command = Running::start(&format!("convert {} --baud 4800 --to jsonl -o {address}", source.name));
    let target = accept(&listener);
    let mut quickest = Duration::MAX;
    for (second, sentences) in nmea_seconds(6).iter().enumerate() {
        let start = Instant::now();
        source.write(sentences);
        let lines = json_lines(&read_past(&target, &clock(second)));
        quickest = quickest.min(start.elapsed());
        assert!(lines.last().unwrap()["satellites"].is_array(), "the epoch is not whole: {lines:?}");
    }
    assert!(quickest < Duration::from_millis(700), "{quickest:?}");
    command.interrupt().ok();
}

/// The source is twelve times as fast as the line.
fn northstar_keeps_to_its_line() {
    let (source, target, seconds) = (Port::new(), Port::new(), nmea_seconds(60));
    let start = Instant::now();
    let command =
        Running::start(&format!("convert {} --baud 115200 --to northstar -o {}", source.name, target.name));
    let mut bytes = Vec::new();
    let read = |bytes: &mut Vec<u8>| {
        read_some(target.device(), bytes);
        // One epoch is written at once, ahead of its time on the line.
        assert!(bytes.len() as f64 <= 120.0 * start.elapsed().as_secs_f64() + 100.0, "{}", bytes.len());
    };
    for sentences in &seconds {
        source.write(sentences);
        pause(45);
        read(&mut bytes);
    }
    let before_the_end = bytes.len();
    let times = |bytes: &[u8]| -> Vec<f64> {
        let run = navwire(&["convert", "-", "--to", "jsonl", "--protocol", "northstar"], bytes);
        let epochs = json_lines(&String::from_utf8(run.stdout).unwrap());
        epochs.iter().filter_map(|epoch| epoch["time_of_day_s"].as_f64()).collect()
    };
    until("the newest epoch", || {
        pause(100);
        read(&mut bytes);
        times(&bytes).contains(&(12.0 * 3600.0 + 59.0)).then_some(())
    });
    // Working off the backlog would take over 3000 bytes.
    assert!(bytes.len() - before_the_end < 500, "it had fallen behind");
    assert!(times(&bytes).is_sorted_by(|a, b| a < b));
    assert_eq!(target.speed(), 1200);
    assert_ends(&command.interrupt(), 0, "epochs as the output is slower than the source");
}

fn silence_gives_no_fix() {
    let (source, seconds) = (Port::new(), nmea_seconds(2));
    let command = Running::start(&format!("convert {} --baud 4800 --to nmea -o tcp://:0", source.name));
    let client = connect(&command.address("tcp"));
    let start = Instant::now();
    source.write(&seconds[0]);
    read_past(&client, "$GPRMC,120000.00,A");
    read_past(&client, "$GPRMC,,V,,,,");
    assert!(start.elapsed() >= Duration::from_millis(2500));
    // It is said again for as long as it lasts.
    read_past(&client, "$GPRMC,,V,,,,");
    source.write(&seconds[1]);
    read_past(&client, "$GPRMC,120001.00,A");
    assert_ends(&command.interrupt(), 0, "the source is silent; reporting no fix");
}

fn noise_counts_as_silence() {
    let (source, (listener, address)) = (Port::new(), server());
    let _command = Running::start(&format!("convert {} --baud 4800 --to jsonl -o {address}", source.name));
    let (target, mut bytes) = (accept(&listener), Vec::new());
    source.write(&nmea_seconds(1)[0]);
    until("the epoch, and then no fix", || {
        source.write(b"\0");
        read_some(&target, &mut bytes);
        let text = String::from_utf8_lossy(&bytes);
        text.split_once(&clock(0))?.1.contains(NO_FIX).then_some(())
    });
}

#[test]
fn a_burst_reaches_a_fast_output_whole() {
    let ((sources, input), (targets, output)) = (server(), server());
    let flight = nmea_seconds(600).concat();
    let (expected, mut bytes) = (converted(&flight, "jupiter"), Vec::new());
    let command = Running::start(&format!("convert {input} --to jupiter -o {output} --no-reconnect"));
    let target = accept(&targets);
    accept(&sources).write_all(&flight).unwrap();
    until("the end", || read_some(&target, &mut bytes).then_some(()));
    assert!(bytes == expected);
    assert_ends(&command.wait(), 1, "the other end has closed the connection");
}

#[test]
fn a_bridge_is_prompt_paced_and_reports_silence() {
    together!(
        each_epoch_is_flushed,
        northstar_keeps_to_its_line,
        silence_gives_no_fix,
        noise_counts_as_silence
    );
}

/// A source that goes on through a flight.
struct Flight(std::iter::Cycle<std::vec::IntoIter<Vec<u8>>>);

impl Flight {
    fn new() -> Self {
        Self(nmea_seconds(100).into_iter().cycle())
    }

    /// Feeds `source` until `attempt` succeeds.
    #[track_caller]
    fn feed_until<T>(&mut self, mut source: impl Write, mut attempt: impl FnMut() -> Option<T>) -> T {
        until("the bridge", || {
            source.write_all(&self.0.next().unwrap()).unwrap();
            pause(40);
            attempt()
        })
    }

    /// Checks that a position gets from `source` to `target`, and is not one from before.
    #[track_caller]
    fn carry(&mut self, source: impl Write, mut target: impl Read) {
        let mut bytes = Vec::new();
        read_some(&mut target, &mut Vec::new());
        self.feed_until(source, || {
            read_some(&mut target, &mut bytes);
            String::from_utf8_lossy(&bytes).contains("lat_deg").then_some(())
        });
    }
}

fn either_port_is_unplugged() {
    let (mut source, mut target, mut flight) = (Port::new(), Port::new(), Flight::new());
    let command =
        Running::start(&format!("convert {} --to jsonl -o {} --out-baud 115200", source.name, target.name));
    flight.carry(source.device(), target.device());

    source.unplug();
    command.await_notice(&format!("lost {} (the port has gone away", source.name));
    read_past(target.device(), NO_FIX);
    source.plug();
    flight.carry(source.device(), target.device());
    command.await_notice(&format!("{} is back", source.name));

    target.unplug();
    let lost = format!("lost {} (the port has gone away", target.name);
    flight.feed_until(source.device(), || command.has_said(&lost).then_some(()));
    target.plug();
    flight.carry(source.device(), target.device());
    assert_eq!(target.speed(), 115_200);
    assert_ends(&command.interrupt(), 0, "while the output was away");
}

fn either_socket_is_closed() {
    let ((sources, input), (targets, output), mut flight) = (server(), server(), Flight::new());
    let command = Running::start(&format!("convert {input} --to jsonl -o {output}"));
    let target = accept(&targets);
    flight.carry(accept(&sources), &target);
    command.await_notice(&format!("lost {input} (the other end has closed the connection)"));
    let source = accept(&sources);
    flight.carry(&source, &target);

    drop(target);
    flight.feed_until(&source, || command.has_said(&format!("{output} is back")).then_some(()));
    flight.carry(&source, accept(&targets));
    command.interrupt().ok();
}

/// A peer that has lost its cable does not close its connection.
fn a_dead_connection_to_a_server_is_replaced() {
    let ((sources, input), (targets, output), mut flight) = (server(), server(), Flight::new());
    let command = Running::start(&format!("convert {input} --to jsonl -o {output}"));
    let (dead, target) = (accept(&sources), accept(&targets));
    flight.carry(&dead, &target);
    flight.carry(accept(&sources), &target);
    assert_ends(&command.interrupt(), 0, "a new one has taken its place");
}

fn a_dead_connection_from_a_client_is_replaced() {
    let ((targets, output), mut flight) = (server(), Flight::new());
    let command = Running::start(&format!("convert tcp://:0 --to jsonl -o {output}"));
    let (dead, target) = (connect(&command.address("tcp")), accept(&targets));
    flight.carry(&dead, &target);
    read_past(&target, NO_FIX);
    flight.carry(connect(&command.address("tcp")), &target);
    assert_ends(&command.interrupt(), 0, "a new one has taken its place");
}

fn no_reconnect_makes_an_unplug_an_error() {
    let (source, mut target, mut flight) = (Port::new(), Port::new(), Flight::new());
    let ends = format!("{} --baud 4800 --to jsonl -o {} --out-baud 115200", source.name, target.name);
    let mut command = Running::start(&format!("convert {ends} --no-reconnect"));
    flight.carry(source.device(), target.device());
    target.unplug();
    flight.feed_until(source.device(), || command.has_ended().then_some(()));
    assert_ends(&command.wait(), 1, "the port has gone away");
}

#[test]
fn a_bridge_reconnects() {
    together!(
        either_port_is_unplugged,
        either_socket_is_closed,
        a_dead_connection_to_a_server_is_replaced,
        a_dead_connection_from_a_client_is_replaced,
        no_reconnect_makes_an_unplug_an_error,
    );
}
