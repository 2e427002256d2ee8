//! Sources that can keep a reader waiting. Each is read by a thread of its own, so that the caller keeps time.

use std::io::{self, Cursor, Read};
use std::sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel};

use super::port::Port;
use super::socket::{Datagrams, Peer, Socket};
use crate::control::{Notify, Stop, TICK};
use crate::endpoint::line::{self, RETRY};
use crate::endpoint::{Endpoint, Notice, Options, is_pause};

type Chunks = SyncSender<io::Result<Vec<u8>>>;

/// The longest datagram fits.
const CHUNK: usize = 1 << 16;

#[derive(Debug)]
pub(super) struct Received {
    chunks: Receiver<io::Result<Vec<u8>>>,
    current: Cursor<Vec<u8>>,
    /// Tells the thread that nobody reads any more, which a silent device would never make it find out.
    dropped: Stop,
}

impl Drop for Received {
    fn drop(&mut self) {
        self.dropped.request();
    }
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

/// Reads what `open` gives in a new thread.
pub(super) fn pipe<R: Read>(open: impl FnOnce() -> io::Result<R> + Send + 'static) -> Received {
    let ((sender, chunks), dropped) = (sync_channel(16), Stop::new());
    let theirs = dropped.clone();
    std::thread::spawn(move || {
        if let Err(error) = open().and_then(|mut source| forward(&mut source, &sender, &theirs)) {
            _ = sender.send(Err(error));
        }
    });
    Received { chunks, current: Cursor::default(), dropped }
}

/// Passes on all that `source` gives, up to its end.
fn forward(source: &mut dyn Read, chunks: &Chunks, dropped: &Stop) -> io::Result<()> {
    let mut buffer = vec![0; CHUNK];
    while !dropped.is_requested() {
        match source.read(&mut buffer) {
            Ok(0) => break,
            Ok(len) => chunks.send(Ok(buffer[..len].to_vec())).map_err(io::Error::other)?,
            Err(error) if is_pause(&error) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(())
}

/// The first attempt is made at once, so that a wrong name is an error and not a long wait.
pub(super) fn open(endpoint: &Endpoint, options: &Options) -> io::Result<Received> {
    let notify = &options.notify;
    let mut device: Box<dyn Read + Send> = match endpoint {
        Endpoint::Serial(path) => Box::new(Port::open(path, options)?),
        Endpoint::TcpConnect(address) => Box::new(Socket::open(Peer::Server(address.clone()), options)?),
        Endpoint::TcpListen(address) => {
            Box::new(Socket::open(Peer::Client(line::listen(address, notify)?), options)?)
        }
        Endpoint::Udp(address) => Box::new(Datagrams::bind(address, notify)?),
        Endpoint::Standard | Endpoint::File(_) => return Err(io::ErrorKind::InvalidInput.into()),
    };
    if options.reconnect {
        device =
            Box::new(Persistent { device, endpoint: endpoint.clone(), lost: false, notify: notify.clone() });
    }
    Ok(pipe(|| Ok(device)))
}

/// Turns a device's failures into pauses. After a failure, each device tries to open itself again when it is read.
struct Persistent {
    device: Box<dyn Read + Send>,
    endpoint: Endpoint,
    lost: bool,
    notify: Notify<Notice>,
}

impl Read for Persistent {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self.device.read(buffer) {
            Err(error) if !is_pause(&error) => {
                if !std::mem::replace(&mut self.lost, true) {
                    self.notify.send(Notice::Lost(self.endpoint.clone(), error.to_string()));
                }
                std::thread::sleep(RETRY);
                pause()
            }
            // It is back only once it speaks, or a server that hangs up on each call would fill the terminal.
            result => result.inspect(|_| {
                if std::mem::take(&mut self.lost) {
                    self.notify.send(Notice::Back(self.endpoint.clone()));
                }
            }),
        }
    }
}

pub(super) fn pause<T>() -> io::Result<T> {
    Err(io::ErrorKind::WouldBlock.into())
}
