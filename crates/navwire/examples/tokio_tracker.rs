//! Serves a simulated flight on a loopback port, reads it back without knowing its protocol, and prints the epochs.
//!
//! ```text
//! cargo run -p navwire --example tokio_tracker --features tokio
//! ```

use std::io;
use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use futures_util::{SinkExt, StreamExt};
use navwire::io::tokio_codec::PacketCodec;
use navwire::model::{Collect, Emit, Epoch, Sink};
use navwire::simulate::{Flight, Scenario};
use navwire::{Auto, Collector, Emitter, Packet, Protocol};
use tokio::net::{TcpListener, TcpStream};
use tokio::time::timeout;
use tokio_util::codec::{FramedRead, FramedWrite};

/// After a silence this long, an epoch is not kept waiting for more packets.
const PAUSE: Duration = Duration::from_secs(5);

#[tokio::main(flavor = "current_thread")]
async fn main() -> io::Result<()> {
    let mut scenario = Scenario::default();
    scenario.seconds = 60;
    fly(Protocol::Jupiter, &scenario, &mut Printer).await
}

async fn fly(protocol: Protocol, scenario: &Scenario, sink: &mut impl Sink<Epoch>) -> io::Result<()> {
    // With port 0, the system picks a free one.
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let address = listener.local_addr()?;
    let server = tokio::spawn(serve(listener, protocol, Flight::new(scenario)));
    track(address, sink).await?;
    server.await?
}

/// Plays the device for one client, as fast as that reads.
async fn serve(listener: TcpListener, protocol: Protocol, flight: Flight) -> io::Result<()> {
    let (stream, _) = listener.accept().await?;
    let mut line = FramedWrite::new(stream, PacketCodec::new(Auto::new()));
    let mut emitter = Emitter::new(protocol);
    for epoch in flight {
        // A sink cannot await, so an epoch's packets are gathered first.
        let mut packets = Vec::new();
        emitter.emit(&epoch, &mut |packet: &mut Packet| packets.push(packet.clone()));
        for packet in packets {
            line.send(packet).await?;
        }
    }
    Ok(())
}

/// Hands `sink` the epochs of whatever device is at `address`, until that hangs up.
async fn track(address: SocketAddr, sink: &mut impl Sink<Epoch>) -> io::Result<()> {
    let stream = TcpStream::connect(address).await?;
    let mut line = FramedRead::new(stream, PacketCodec::new(Auto::new()));
    // It is large, and would otherwise be copied whenever this future moves.
    let mut collector = Box::new(Collector::new());
    loop {
        // `next` is safe to cancel, so a time-out loses nothing.
        let Ok(next) = timeout(PAUSE, line.next()).await else {
            collector.flush(sink);
            continue;
        };
        match next.transpose()? {
            Some(Ok(packet)) => collector.push(&packet, sink),
            Some(Err(damage)) => {
                eprintln!("skipped {damage}");
                collector.skip(damage.skipped_bytes());
            }
            None => break,
        }
    }
    collector.finish(sink);
    Ok(())
}

/// A closure would do for the epochs, but would not get the notices.
struct Printer;

impl Sink<Epoch> for Printer {
    fn put(&mut self, epoch: &mut Epoch) {
        let time = epoch.utc().map_or("no time".into(), |time| time.to_string());
        let altitude = epoch.alt_msl_m.map_or(String::new(), |metres| format!(" {metres:6.1} m"));
        match epoch.position() {
            Some((lat, lon)) => println!("{time} {lat:.6} {lon:.6}{altitude}"),
            None => println!("{time} no fix"),
        }
    }

    fn notice(&mut self, text: &'static str) {
        eprintln!("notice: {text}");
    }
}

#[test]
fn it_ends_by_itself() {
    main().unwrap();
}

#[cfg(test)]
#[tokio::test]
async fn every_protocol_is_detected_and_gives_the_flight_back() {
    let mut scenario = Scenario::default();
    scenario.seconds = 60;
    let flown: Vec<_> = Flight::new(&scenario).filter_map(|epoch| epoch.position()).collect();
    for &protocol in Protocol::ALL {
        let mut tracked = Vec::new();
        fly(protocol, &scenario, &mut |epoch: &mut Epoch| tracked.extend(epoch.position())).await.unwrap();
        assert_eq!(tracked.len(), flown.len(), "{protocol}");
        for (sent, received) in flown.iter().zip(tracked) {
            let (error_m, _) = navwire::model::geodesy::great_circle(*sent, received);
            assert!(error_m < 20.0, "{protocol}: {received:?} is {error_m} m from {sent:?}");
        }
    }
}
