//! Bridges a Jupiter receiver behind a TCP server to a display that takes NMEA over UDP. Both are played on loopback.
//!
//! ```text
//! cargo run -p navwire --example bridge
//! ```

use std::error::Error;
use std::io;
use std::net::{TcpListener, UdpSocket};
use std::thread;
use std::time::Duration;

use navwire::Protocol;
use navwire::bridge::Wire;
use navwire::convert::Conversion;
use navwire::io::control::{Notify, Stop};
use navwire::simulate::{Flight, Scenario};

type Failure = Box<dyn Error + Send + Sync>;

/// Runs until `stop`, and waits for either end when it goes away. The names could as well be those of serial ports.
fn bridge(from: &str, to: &str, stop: Stop) -> Result<(), Failure> {
    let mut conversion = Conversion::default();
    conversion.read.stop = stop;
    conversion.read.notify = Notify::new(|notice| eprintln!("input: {notice}"));
    conversion.write.notify = Notify::new(|notice| eprintln!("output: {notice}"));
    let outcome = conversion.run(&[from.parse()?], &to.parse()?, Protocol::Nmea.into())?;
    eprintln!("read {} frames", outcome.tally.frames);
    Ok(())
}

fn main() -> Result<(), Failure> {
    watch_display()?.iter().for_each(|sentence| print!("{sentence}"));
    Ok(())
}

/// The first ten RMC sentences that the display gets.
fn watch_display() -> Result<Vec<String>, Failure> {
    let (receiver, display) = (TcpListener::bind("127.0.0.1:0")?, UdpSocket::bind("127.0.0.1:0")?);
    let (from, to) =
        (format!("tcp://{}", receiver.local_addr()?), format!("udp://{}", display.local_addr()?));
    thread::spawn(move || play_receiver(&receiver));
    let stop = Stop::new();
    let theirs = stop.clone();
    let running = thread::spawn(move || bridge(&from, &to, theirs));

    display.set_read_timeout(Some(Duration::from_secs(10)))?;
    let (mut sentences, mut datagram) = (Vec::new(), [0; 512]);
    while sentences.len() < 10 {
        let len = display.recv(&mut datagram)?;
        if datagram.starts_with(b"$GPRMC") {
            sentences.push(String::from_utf8_lossy(&datagram[..len]).into_owned());
        }
    }
    stop.request();
    running.join().map_err(|_| "the bridge has panicked")??;
    Ok(sentences)
}

/// Sends a flight at twenty times its speed.
fn play_receiver(listener: &TcpListener) -> io::Result<()> {
    let mut line = Wire::new(Protocol::Jupiter, listener.accept()?.0);
    for epoch in Flight::new(&Scenario::default()) {
        line.write(&epoch)?;
        thread::sleep(Duration::from_millis(50));
    }
    Ok(())
}

#[test]
fn the_display_gets_the_positions_of_the_flight() {
    let sentences = watch_display().unwrap();
    let shown = navwire::read(sentences.concat().as_bytes()).epochs().last().unwrap().unwrap();
    let flown = Flight::new(&Scenario::default()).find(|epoch| epoch.time == shown.time).unwrap();
    let (error_m, _) =
        navwire::model::geodesy::great_circle(flown.position().unwrap(), shown.position().unwrap());
    assert!(error_m < 1.0, "{sentences:?}");
}
