//! TCP and UDP, in and out.

use std::io::Write;
use std::net::UdpSocket;

use super::rig::{
    POLL, Running, accept, assert_ends, connect, converted, nmea_seconds, read_all, read_some, run, server,
    until,
};
use crate::simulated;

const CLOSED: &str = "the other end has closed the connection";

#[test]
fn tcp_is_read_as_client_and_server_up_to_its_closing() {
    let flight = simulated("jupiter", 20);
    let (listener, address) = server();
    for input in [address.as_str(), "tcp://:0", "tcp://127.0.0.1:0?listen"] {
        let command = Running::start(&format!("convert {input} --to csv"));
        let mut peer = if input == address { accept(&listener) } else { connect(&command.address("tcp")) };
        peer.write_all(&flight).unwrap();
        drop(peer);
        let run = command.wait();
        assert_ends(&run, 1, CLOSED);
        assert!(run.stdout == converted(&flight, "csv"), "{input}");
    }
}

#[test]
fn tcp_is_written_as_client_and_server() {
    let (listener, address) = server();
    for output in [address.as_str(), "tcp://:0"] {
        let command = Running::start(&format!("simulate --to mgl --seconds 600 -o {output}"));
        let mut peer = if output == address { accept(&listener) } else { connect(&command.address("tcp")) };
        peer.write_all(b"a greeting that nobody asked for").unwrap();
        assert!(read_all(peer) == simulated("mgl", 600), "{output}");
        command.wait().ok();
    }
}

#[test]
fn udp_is_read() {
    let seconds = nmea_seconds(3);
    let command = Running::start("decode udp://:0");
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.connect(command.address("udp")).unwrap();
    for second in &seconds {
        // Neither an empty datagram nor a sentence in two of them does any harm.
        for datagram in [&second[..30], &[], &second[30..]] {
            socket.send(datagram).unwrap();
        }
    }
    let expected = crate::navwire(&["decode", "-"], &seconds.concat()).text();
    until("all sentences", || (command.printed() == expected).then_some(()));
    command.interrupt().ok();
}

#[test]
fn udp_is_written_with_one_frame_in_each_datagram() {
    let socket = UdpSocket::bind("127.0.0.1:0").unwrap();
    socket.set_read_timeout(Some(POLL)).unwrap();
    run(&format!("simulate --to nmea --seconds 2 -o udp://{}", socket.local_addr().unwrap())).ok();
    for sentence in simulated("nmea", 2).split_inclusive(|&byte| byte == b'\n') {
        let mut datagram = [0; 2000];
        let len = until("a datagram", || socket.recv(&mut datagram).ok());
        assert_eq!(&datagram[..len], sentence);
    }
}

/// Feeds a server in step with a fast client, until it drops a client that reads nothing.
fn outrun_a_slow_client(command: &Running, mut source: impl Write) {
    let address = command.address("tcp");
    let (slow, fast) = (connect(&address), connect(&address));
    let notice = format!("dropped {}, which does not keep up", slow.local_addr().unwrap());
    let (flight, mut sent, mut received) = (simulated("nmea", 100), 0, 0);
    while !command.has_said(&notice) {
        assert!(sent < 100_000, "the slow client was never dropped");
        source.write_all(&flight).unwrap();
        sent += 100;
        // The last epoch may wait for the next.
        until("the fast client's epochs", || {
            let mut bytes = Vec::new();
            assert!(!read_some(&fast, &mut bytes), "the fast client was dropped");
            let text = String::from_utf8_lossy(&bytes);
            received += text.matches('\n').count();
            (received >= sent - 1).then_some(())
        });
    }
    source.write_all(&flight).unwrap();
    until("more for the fast client", || fast.peek(&mut [0]).ok().filter(|&len| len > 0));
    // It gets what the system held for it, and then the end.
    assert!(read_all(slow).iter().filter(|&&byte| byte == b'\n').count() < received);
}

#[test]
fn a_slow_client_of_a_bridge_does_not_hold_up_another() {
    let (listener, address) = server();
    let command = Running::start(&format!("convert {address} --to jsonl -o tcp://:0"));
    outrun_a_slow_client(&command, accept(&listener));
    command.interrupt().ok();
}

#[test]
fn a_slow_client_of_a_file_does_not_hold_up_another() {
    let mut command = Running::start("convert - --to jsonl -o tcp://:0");
    let source = command.stdin();
    outrun_a_slow_client(&command, source);
}

#[test]
fn a_closed_output_socket_is_an_error() {
    let (listener, address) = server();
    for flags in ["--seconds 100000", "--realtime --rate 20"] {
        let command = Running::start(&format!("simulate --to nmea {flags} -o {address}"));
        drop(accept(&listener));
        assert_ends(&command.wait(), 1, &format!("cannot write {address}: {CLOSED}"));
    }
    let command = Running::start("simulate --to nmea --seconds 100000 -o tcp://:0");
    drop(connect(&command.address("tcp")));
    assert_ends(&command.wait(), 1, "every client has closed its connection");
}

/// So little fits into the system's buffer, and no write fails.
#[test]
fn a_socket_that_closed_before_a_short_output_is_an_error() {
    let mut command = Running::start("convert - --to nmea -o tcp://:0");
    drop(connect(&command.address("tcp")));
    command.stdin().write_all(br#"{"fix":"none"}"#).unwrap();
    assert_ends(&command.wait(), 1, "every client has closed its connection");
}

#[test]
fn what_is_wrong_from_the_start_fails_at_once() {
    let (_taken, address) = server();
    assert_ends(&run(&format!("decode {address}?listen")), 1, &format!("cannot open {address}"));
    assert_ends(&run("convert no-such-file --to nmea -o tcp://:0"), 1, "no-such-file");
    assert_ends(&run("decode tcp://127.0.0.1"), 2, "expected tcp://HOST:PORT");
}
