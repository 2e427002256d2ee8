//! Sources that can keep a reader waiting. Each is read by a thread of its own, so that the main one keeps time.

mod port;
mod socket;

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};

use self::port::Port;
use self::socket::{Datagrams, Peer, Socket};
use super::{Reader, Settings};
use crate::console::{self, TICK};
use crate::endpoint::line::{self, RETRY};
use crate::endpoint::{Endpoint, is_pause};

type Chunks = SyncSender<io::Result<Vec<u8>>>;

/// The longest datagram fits.
const CHUNK: usize = 1 << 16;

struct Received {
    chunks: Receiver<io::Result<Vec<u8>>>,
    current: Cursor<Vec<u8>>,
}

impl Read for Received {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.current.position() == self.current.get_ref().len() as u64 {
            self.current = match self.chunks.recv_timeout(TICK) {
                Ok(chunk) => Cursor::new(chunk?),
                Err(RecvTimeoutError::Timeout) => return pause(),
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
    let mut buffer = vec![0; CHUNK];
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
    let reconnect = settings.reconnect;
    let mut device: Box<dyn Read + Send> = match endpoint {
        Endpoint::Serial(path) => Box::new(Port::open(path, settings.baud)?),
        Endpoint::TcpConnect(address) => Box::new(Socket::open(Peer::Server(address.clone()), reconnect)?),
        Endpoint::TcpListen(address) => {
            Box::new(Socket::open(Peer::Client(line::listen(address)?), reconnect)?)
        }
        Endpoint::Udp(address) => Box::new(Datagrams::bind(address)?),
        Endpoint::Standard | Endpoint::File(_) => return Err(io::ErrorKind::InvalidInput.into()),
    };
    if reconnect {
        device = Box::new(Persistent { device, endpoint: endpoint.clone(), lost: false });
    }
    Ok(spawn(move |chunks| forward(&mut device, chunks)))
}

/// Turns a device's failures into pauses. After a failure, each device tries to open itself again when it is read.
struct Persistent {
    device: Box<dyn Read + Send>,
    endpoint: Endpoint,
    lost: bool,
}

impl Read for Persistent {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.device.read(buffer) {
            Err(error) if !is_pause(&error) => {
                if !std::mem::replace(&mut self.lost, true) {
                    console::say(format_args!(
                        "lost {} ({error}); waiting for it to come back",
                        self.endpoint
                    ));
                }
                std::thread::sleep(RETRY);
                pause()
            }
            // It is back only once it speaks, or a server that hangs up on each call would fill the terminal.
            result => result.inspect(|_| {
                if std::mem::take(&mut self.lost) {
                    console::say(format_args!("{} is back", self.endpoint));
                }
            }),
        }
    }
}

fn pause<T>() -> io::Result<T> {
    Err(io::ErrorKind::WouldBlock.into())
}
