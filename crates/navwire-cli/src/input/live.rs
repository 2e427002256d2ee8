//! Sources that can keep a reader waiting. Each is read by a thread of its own, so that the main one keeps time.

use std::io::{self, Cursor, Read};
use std::net::UdpSocket;
use std::path::Path;
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};
use std::time::{Duration, Instant};

use navwire::Auto;
use navwire::frame::{Event, frames};

use super::{Reader, Settings};
use crate::console::{self, TICK};
use crate::endpoint::{self, Endpoint, is_pause};

type Chunks = SyncSender<io::Result<Vec<u8>>>;
type Connection = Box<dyn Read + Send>;

struct Received {
    chunks: Receiver<io::Result<Vec<u8>>>,
    current: Cursor<Vec<u8>>,
}

impl Read for Received {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64 {
            self.current = match self.chunks.recv_timeout(TICK) {
                Ok(chunk) => Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => return Err(io::ErrorKind::WouldBlock.into()),
                Err(RecvTimeoutError::Disconnected) => return Ok(0),
            };
        }
        self.current.read(buffer)
    }
}

fn spawn(work: impl FnOnce(&Chunks) -> io::Result<()> + Send + 'static) -> Reader {
    let (sender, chunks) = sync_channel(16);
    std::thread::spawn(move || work(&sender).map_err(|error| sender.send(Err(error)).ok()));
    Box::new(Received { chunks, current: Cursor::default() })
}

/// Passes on all that `source` gives, up to its end.
fn forward(source: &mut dyn Read, chunks: &Chunks) -> io::Result<()> {
    let mut buffer = vec![0; 1 << 16];
    loop {
        match source.read(&mut buffer) {
            Ok(0) => return Ok(()),
            Ok(len) => chunks.send(Ok(buffer[..len].to_vec())).map_err(io::Error::other)?,
            Err(error) if is_pause(&error) => {}
            Err(error) => return Err(error),
        }
    }
}

pub(super) fn pipe<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Reader {
    spawn(|chunks| forward(&mut open()?, chunks))
}

/// The first attempt is made at once, so that a wrong name is an error and not a long wait.
pub(super) fn open(endpoint: &Endpoint, settings: &Settings<'_>) -> io::Result<Reader> {
    let (baud, reconnect) = (settings.baud, settings.reconnect);
    let mut connect: Box<dyn FnMut() -> io::Result<Connection> + Send> = match endpoint.clone() {
        Endpoint::Serial(path) => Box::new(move || Ok(Box::new(Serial::open(&path, baud)?))),
        Endpoint::TcpConnect(address) => Box::new(move || Ok(Box::new(endpoint::connect(&address)?))),
        Endpoint::TcpListen(address) => {
            let listener = endpoint::listen(&address)?;
            Box::new(move || Ok(Box::new(endpoint::prepare(listener.accept()?.0)?)))
        }
        Endpoint::Udp(address) => Box::new(move || Ok(Box::new(Datagrams(UdpSocket::bind(&address)?)))),
        Endpoint::Standard | Endpoint::File(_) => return Err(io::ErrorKind::InvalidInput.into()),
    };
    let first = if matches!(endpoint, Endpoint::TcpListen(_)) { None } else { Some(connect()?) };
    let endpoint = endpoint.clone();
    Ok(spawn(move |chunks| {
        let mut connection = first.map_or_else(&mut connect, Ok)?;
        loop {
            let result = forward(&mut connection, chunks);
            if !reconnect {
                return result;
            }
            drop(connection);
            let cause = result.map_or_else(|error| error.to_string(), |()| "it was closed".into());
            console::say(format_args!("lost {endpoint} ({cause}); waiting for it to come back"));
            connection = loop {
                std::thread::sleep(Duration::from_millis(300));
                if let Ok(connection) = connect() {
                    break connection;
                }
            };
            console::say(format_args!("{endpoint} is back"));
        }
    }))
}

struct Datagrams(UdpSocket);

impl Read for Datagrams {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        // An empty datagram is not the end.
        self.0
            .recv(buffer)
            .and_then(|len| if len == 0 { Err(io::ErrorKind::WouldBlock.into()) } else { Ok(len) })
    }
}

/// The likeliest first.
const SPEEDS: [u32; 8] = [9600, 4800, 115_200, 1200, 38_400, 19_200, 57_600, 2400];
/// Long enough for a device that speaks once a second to send two whole frames.
const LISTEN: Duration = Duration::from_millis(2200);

struct Serial {
    port: serial2::SerialPort,
    /// While the speed is searched for: the index of the one being tried, and when its first byte came.
    search: Option<(usize, Option<Instant>)>,
    /// What has come at that speed.
    heard: Vec<u8>,
}

impl Serial {
    fn open(path: &Path, baud: Option<u32>) -> io::Result<Self> {
        let port = endpoint::open_serial(path, baud.unwrap_or(SPEEDS[0]))?;
        Ok(Self { port, search: baud.is_none().then_some((0, None)), heard: Vec::new() })
    }

    fn read_port(&self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.port.read(buffer) {
            Err(error) if is_pause(&error) => Err(error),
            Ok(0) | Err(_) => Err(io::Error::other("the port has gone away")),
            Ok(len) => Ok(len),
        }
    }

    fn try_speed(&mut self, index: usize, since: Option<Instant>, buffer: &mut [u8]) -> io::Result<()> {
        let len =
            self.read_port(buffer).or_else(|error| if is_pause(&error) { Ok(0) } else { Err(error) })?;
        self.heard.extend(&buffer[..len]);
        let since = since.or_else(|| (len > 0).then(Instant::now));
        self.search = Some((index, since));
        if len > 0 && frames(Auto::new(), &self.heard).any(|event| matches!(event, Event::Frame(_))) {
            console::say(format_args!("found frames at {} baud", SPEEDS[index]));
            self.search = None;
        } else if since.is_some_and(|since| since.elapsed() > LISTEN) || self.heard.len() > super::SAMPLE {
            let next = (index + 1) % SPEEDS.len();
            if next == 0 {
                console::say("no frame at any usual speed so far; --baud or --protocol sets one");
            }
            let mut settings = self.port.get_configuration()?;
            settings.set_baud_rate(SPEEDS[next])?;
            self.port.set_configuration(&settings)?;
            self.port.discard_input_buffer()?;
            self.heard.clear();
            self.search = Some((next, None));
        }
        Ok(())
    }
}

impl Read for Serial {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some((index, since)) = self.search {
            self.try_speed(index, since, buffer)?;
        }
        if self.heard.is_empty() {
            return self.read_port(buffer);
        }
        let len = self.heard.as_slice().read(buffer)?;
        self.heard.drain(..len);
        Ok(len)
    }
}
