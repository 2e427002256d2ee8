//! NMEA on a live line: datagrams, pauses, and notices that do not wait for the end.

use std::net::UdpSocket;

use super::rig::{Running, json_lines, pause, together, until};
use crate::sentences;

fn gga(second: u32) -> String {
    format!("GPGGA,10150{second},4712.3,N,00833.5,E,1,08,0.9,812.4,M,47.9,M,,")
}

fn listen(line: &str) -> (Running, UdpSocket) {
    let command = Running::start(line);
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.connect(command.address("udp")).unwrap();
    (command, socket)
}

#[test]
fn live_lines() {
    together!(
        a_datagram_ends_a_sentence,
        a_pause_within_a_cycle_gives_one_epoch,
        a_bridge_names_each_loss_once
    );
}

fn a_datagram_ends_a_sentence() {
    let checked = |second| sentences(&[gga(second)]).trim_end().to_owned();
    for datagrams in [vec![checked(0)], (0..3).map(|second| format!("${}", gga(second))).collect()] {
        let (command, socket) = listen("decode --strict udp://:0");
        datagrams.iter().for_each(|datagram| _ = socket.send(datagram.as_bytes()).unwrap());
        until("every sentence", || (command.printed().lines().count() == datagrams.len()).then_some(()));
        command.interrupt().ok();
    }
}

fn a_pause_within_a_cycle_gives_one_epoch() {
    let (command, socket) = listen("convert udp://:0 --to jsonl");
    let rmc = |second| format!("GPRMC,10150{second},A,4712.3,N,00833.5,E,55.0,24.0,140524,,,A");
    for body in (0..3).flat_map(|second| [gga(second), rmc(second)]) {
        socket.send(sentences(&[body]).as_bytes()).unwrap();
        pause(450);
    }
    until("the last epoch", || command.printed().contains("10:15:02").then_some(()));
    let epochs = json_lines(&command.interrupt().text());
    let times: Vec<_> = epochs.iter().filter_map(|epoch| epoch["time_of_day_s"].as_f64()).collect();
    assert_eq!(times, [36900.0, 36901.0, 36902.0]);
    assert!(
        epochs.last().unwrap()["ground_speed_mps"].is_number()
            && epochs.last().unwrap()["alt_msl_m"].is_number()
    );
}

fn a_bridge_names_each_loss_once() {
    let (command, socket) = listen("convert udp://:0 --to csv");
    let send = |second, more: &[&str]| {
        socket.send(sentences(&[&[&*gga(second)], more].concat()).as_bytes()).unwrap()
    };
    send(0, &["SDDPT,7.5,", "GPXYZ,1"]);
    command.await_notice("not in the output: depth_m\n");
    command.await_notice("gave nothing to any epoch: nmea XYZ");
    send(1, &["SDDPT,7.5,", "GPXYZ,1", "IIMTW,18.2,C"]);
    command.await_notice("not in the output: water_temperature_c\n");
    let said = command.interrupt().stderr;
    assert_eq!((said.matches("depth_m").count(), said.matches("XYZ").count()), (1, 1), "{said}");
}
