//! `send` against an emulated ALLSTAR and an emulated Jupiter.

use std::io::Write;
use std::time::{Duration, Instant};

use navwire::allstar::messages::Acknowledge;
use navwire::frame::{Codec, Deframer, Direction, MessageSet};
use navwire::jupiter::request::HeaderOnly;
use navwire::{Auto, Dialect, Packet, allstar, jupiter};

use super::rig::{Port, Running, accept, assert_ends, json_lines, pause, read_some, server, together, until};
use crate::Run;

pub(super) struct Exchange {
    pub(super) run: Run,
    /// What the device got, each try on its own.
    pub(super) got: Vec<Packet>,
    pub(super) bytes: Vec<u8>,
    speed: u32,
    pub(super) took: Duration,
}

/// Runs `send` against a device that writes what `answer` gives for each command and its number, from 1.
pub(super) fn exchange(arguments: &str, mut answer: impl FnMut(&Packet, usize) -> Vec<u8>) -> Exchange {
    let (port, start) = (Port::new(), Instant::now());
    let mut command = Running::start(&format!("send {} {arguments}", port.name));
    let mut deframer = Deframer::new(Auto::new().direction(Direction::Input));
    let (mut got, mut bytes) = (Vec::new(), Vec::new());
    until("the end of send", || {
        let (has_ended, known) = (command.has_ended(), bytes.len());
        read_some(port.device(), &mut bytes);
        let mut fresh = &bytes[known..];
        while let Some(packet) = deframer.feed_packet(&mut fresh) {
            got.push(packet.unwrap());
            port.write(&answer(&got[got.len() - 1], got.len()));
        }
        has_ended.then_some(())
    });
    Exchange { run: command.wait(), got, bytes, speed: port.speed(), took: start.elapsed() }
}

pub(super) fn frame(packet: &Packet) -> Vec<u8> {
    Auto::new().encode(packet, &mut [0; 540]).unwrap().into()
}

pub(super) fn output(dialect: Dialect, name: &str) -> Vec<u8> {
    frame(&dialect.with_defaults(name).unwrap())
}

fn allstar_ack(id: u8) -> Vec<u8> {
    frame(&Packet::Allstar(allstar::Packet::new(Acknowledge { ids: [id, 0, 0, 0, 0] })))
}

fn allstar_overload(id: u8) -> Vec<u8> {
    let mut overload = allstar::messages::LinkOverload::default();
    _ = overload.ids.insert(id);
    frame(&Packet::Allstar(allstar::Packet::new(overload)))
}

/// An ACK or a NAK, with the command's identifier moved on by `skew`.
fn jupiter_answer(command: &Packet, ack: bool, skew: u8) -> Vec<u8> {
    let Packet::JupiterCommand(command) = command else { panic!("a Jupiter got {command:?}") };
    assert!(command.header.request);
    let identifier = command.header.identifier + skew;
    let header = jupiter::Header { ack, nak: !ack, identifier, ..Default::default() };
    frame(&Packet::Jupiter(jupiter::Packet {
        header,
        message: HeaderOnly { id: command.message.id() }.into(),
    }))
}

/// What a willing device says.
pub(super) fn acknowledge(command: &Packet) -> Vec<u8> {
    match command {
        Packet::JupiterCommand(_) => jupiter_answer(command, true, 0),
        Packet::AllstarCommand(_) if command.name() == "initiate_link" => {
            output(Dialect::Allstar, "initiate_link")
        }
        Packet::AllstarCommand(command) => allstar_ack(command.message.id() as u8),
        _ => Vec::new(),
    }
}

/// The ids of the frames that were printed as JSON, after a check that it succeeded.
#[track_caller]
pub(super) fn printed_ids(run: Run) -> Vec<String> {
    json_lines(&run.text()).iter().map(|line| line["id"].as_str().unwrap().into()).collect()
}

fn allstar_answers() {
    let sent = exchange("request_geodetic_position --json --wait 30", |command, _| {
        let others = [output(Dialect::Allstar, "ecef_position"), allstar_ack(21)].concat();
        [others, acknowledge(command), output(Dialect::Allstar, "geodetic_position")].concat()
    });
    assert_eq!(sent.speed, 9600);
    assert_eq!(sent.got[0].name(), "request_geodetic_position");
    assert_eq!(printed_ids(sent.run), ["126", "20"]);
}

fn allstar_answers_after_noise_and_a_cut_frame() {
    let cut = &output(Dialect::Allstar, "geodetic_position")[..9];
    for damage in [&b"\x80"[..], cut] {
        let sent = exchange("mask_angle angle_deg=5", |command, _| [damage, &acknowledge(command)].concat());
        assert_ends(&sent.run, 0, "acknowledged");
    }
}

fn allstar_drops_the_first_try() {
    let sent =
        exchange("mask_angle angle_deg=5", |command, n| if n > 1 { acknowledge(command) } else { vec![] });
    assert_ends(&sent.run, 0, "acknowledged");
    assert_eq!(sent.got[0], sent.got[1]);
}

fn allstar_delays_past_the_time_out() {
    let sent = exchange("initiate_link", |command, n| {
        if n > 1 {
            return Vec::new();
        }
        pause(320);
        acknowledge(command)
    });
    assert_ends(&sent.run, 0, "acknowledged");
}

/// It has no NAK: it refuses a command, such as one with a wrong password, by leaving it out of its acknowledgements.
fn allstar_refuses() {
    let sent =
        exchange("deselect_satellites satellites=3 password=WRONG-00 --baud 19200", |_, _| allstar_ack(20));
    assert_ends(&sent.run, 1, "did not answer 3 tries: timed out; is it set to allstar at 19200 baud?");
    assert_eq!((sent.got.len(), sent.speed), (3, 19200));
    assert!(sent.took >= Duration::from_millis(900));
    assert!(sent.run.stdout.is_empty());
}

fn allstar_is_overloaded() {
    let request = "request_measurements continuous=true rate=10 --wait 30";
    for before in [Vec::new(), allstar_ack(23)] {
        let sent = exchange(request, |_, _| [before.clone(), allstar_overload(23)].concat());
        assert_ends(&sent.run, 1, "cancelled the request: its line is too slow");
    }
    let other = exchange("mask_angle angle_deg=5", |command, _| {
        [allstar_overload(23), acknowledge(command)].concat()
    });
    assert_ends(&other.run, 0, "acknowledged");
}

fn jupiter_answers() {
    let sent = exchange("query id=1000 --json --wait 30", |command, _| {
        [acknowledge(command), output(Dialect::Jupiter, "geodetic_position")].concat()
    });
    assert_eq!(sent.speed, 9600);
    let lines = json_lines(&sent.run.text());
    assert_eq!([&lines[0]["name"], &lines[1]["name"]], ["header_only", "geodetic_position"]);
}

fn jupiter_acknowledges_without_a_reply() {
    let sent = exchange("query id=1011 --wait 1", |command, _| acknowledge(command));
    assert_ends(&sent.run, 0, "acknowledged, but no message 1011 came within 1 s");
}

fn jupiter_drops_the_first_try() {
    let sent =
        exchange("set_platform platform=air", |command, n| if n > 1 { acknowledge(command) } else { vec![] });
    assert_ends(&sent.run, 0, "acknowledged");
    assert!(sent.got.len() >= 2 && sent.took >= Duration::from_secs(2));
}

fn jupiter_delays() {
    let sent = exchange("set_platform platform=air", |command, _| {
        pause(1000);
        acknowledge(command)
    });
    assert_ends(&sent.run, 0, "acknowledged");
}

fn jupiter_restarts_without_an_answer() {
    let sent = exchange("restart", |_, _| Vec::new());
    assert_ends(&sent.run, 1, "it may still have obeyed");
    assert_eq!(sent.got.len(), 1);
}

fn jupiter_refuses() {
    let sent = exchange("select_datum datum=304", |command, _| jupiter_answer(command, false, 0));
    assert_ends(&sent.run, 1, "the device refused the command");
}

/// It has no message for that. Its line is full, and its answers are to earlier requests.
fn jupiter_is_overloaded() {
    let flood = output(Dialect::Jupiter, "geodetic_position").repeat(30);
    let sent = exchange("elevation_mask angle_deg=5", |command, _| {
        [flood.clone(), jupiter_answer(command, true, 7)].concat()
    });
    assert_ends(&sent.run, 1, "did not answer 3 tries");
    assert_eq!(sent.got.len(), 3);

    let sent =
        exchange("elevation_mask angle_deg=5", |command, _| [flood.clone(), acknowledge(command)].concat());
    assert_ends(&sent.run, 0, "acknowledged");
}

fn a_sentence_is_answered_or_not() {
    let sent = exchange("query sentence=HDT --json --wait 30", |_, _| b"$HEHDT,274.1,T*2F\r\n".into());
    assert_eq!(sent.speed, 4800);
    assert_eq!(printed_ids(sent.run), ["HDT"]);
    assert_ends(&exchange("query sentence=HDT --wait 1", |_, _| Vec::new()).run, 1, "no HDT came");
}

#[test]
fn an_allstar_answers_drops_delays_refuses_and_overloads() {
    together!(
        allstar_answers,
        allstar_answers_after_noise_and_a_cut_frame,
        allstar_drops_the_first_try,
        allstar_delays_past_the_time_out,
        allstar_refuses,
        allstar_is_overloaded,
    );
}

#[test]
fn a_jupiter_answers_drops_delays_refuses_and_overloads() {
    together!(
        jupiter_answers,
        jupiter_acknowledges_without_a_reply,
        jupiter_drops_the_first_try,
        jupiter_delays,
        jupiter_restarts_without_an_answer,
        jupiter_refuses,
        jupiter_is_overloaded,
        a_sentence_is_answered_or_not,
    );
}

#[test]
fn a_device_behind_tcp_answers_or_hangs_up() {
    let (listener, address) = server();
    for answers in [true, false] {
        let command = Running::start(&format!("send {address} set_platform platform=air"));
        let (mut device, mut bytes) = (accept(&listener), Vec::new());
        let got = until("the command", || {
            read_some(&device, &mut bytes);
            Auto::new().decode(&bytes).ok()
        });
        if answers {
            device.write_all(&acknowledge(&got)).unwrap();
            assert_ends(&command.wait(), 0, "acknowledged");
        } else {
            drop(device);
            assert_ends(&command.wait(), 1, "the other end has closed the connection");
        }
    }
}
