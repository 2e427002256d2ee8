//! Where output goes.

mod file;
mod server;

use std::fmt;
use std::io::{self, Read, Write};
use std::net::{TcpStream, ToSocketAddrs, UdpSocket};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, anyhow, bail};

use self::file::OutputFile;
pub(crate) use self::file::refuse_inputs;
use self::server::Server;
use crate::console;
use crate::endpoint::{self, Endpoint};

/// Whoever read our stdout has had enough, which is no error.
#[derive(Debug)]
pub(crate) struct PipeClosed;

impl fmt::Display for PipeClosed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the pipe is closed")
    }
}

impl std::error::Error for PipeClosed {}

#[derive(Clone, Copy, Default)]
pub(crate) struct Settings {
    /// For a serial port.
    pub(crate) baud: Option<u32>,
    /// The output comes at its own pace, as long as it likes.
    pub(crate) live: bool,
    pub(crate) reconnect: bool,
}

enum Target {
    Stdout,
    File(OutputFile),
    Serial(serial2::SerialPort),
    Tcp(TcpStream),
    Server(Server),
    Udp(UdpSocket, std::net::SocketAddr),
    /// It has gone away, and is tried again at this time.
    Lost(Instant),
}

/// Write into `buffer`, and call [`spill`](Self::spill) after each frame or line.
pub struct Output {
    pub buffer: Vec<u8>,
    endpoint: Endpoint,
    settings: Settings,
    target: Target,
    /// Bytes in the buffer from which on it is written.
    threshold: usize,
    written: u64,
}

impl Output {
    pub(crate) fn open(endpoint: &Endpoint, inputs: &[Endpoint], settings: Settings) -> Result<Self> {
        if let Endpoint::File(path) = endpoint {
            refuse_inputs(path, inputs)?;
        }
        let target = Target::open(endpoint, settings).with_context(|| format!("cannot write {endpoint}"))?;
        // A datagram holds one frame or line.
        let threshold = if matches!(target, Target::Udp(..)) { 0 } else { 64 << 10 };
        Ok(Self {
            buffer: Vec::with_capacity(2 * threshold),
            endpoint: endpoint.clone(),
            settings,
            target,
            threshold,
            written: 0,
        })
    }

    /// How many bytes have left the buffer.
    pub(crate) fn written(&self) -> u64 {
        self.written
    }

    /// Whether a progress bar would get in its way.
    pub(crate) fn is_terminal(&self) -> bool {
        matches!(self.target, Target::Stdout) && io::IsTerminal::is_terminal(&io::stdout())
    }

    /// Writes the buffer if it is full enough.
    #[inline]
    pub fn spill(&mut self) -> Result<()> {
        if self.buffer.len() > self.threshold { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Result<()> {
        if let Target::Lost(retry) = self.target
            && Instant::now() >= retry
        {
            self.target =
                Target::open(&self.endpoint, self.settings).unwrap_or(Target::Lost(Instant::now() + RETRY));
            if !matches!(self.target, Target::Lost(_)) {
                console::say(format_args!("{} is back", self.endpoint));
            }
        }
        let result = self.target.write(&self.buffer);
        self.written += self.buffer.len() as u64;
        self.buffer.clear();
        match result {
            Ok(()) => Ok(()),
            Err(error) if self.settings.reconnect => {
                console::say(format_args!("lost {} ({error}); waiting for it to come back", self.endpoint));
                self.target = Target::Lost(Instant::now() + RETRY);
                Ok(())
            }
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe && !self.endpoint.is_live() => {
                bail!(PipeClosed)
            }
            Err(error) if self.endpoint == Endpoint::Standard => {
                Err(anyhow!(error).context("cannot write to stdout"))
            }
            Err(error) => Err(anyhow!(error).context(format!("cannot write {}", self.endpoint))),
        }
    }

    /// Writes the rest. Only now does a file take the place of an older one, and not if it is `partial`.
    pub(crate) fn commit(mut self, partial: bool) -> Result<()> {
        self.flush()?;
        let result = match self.target {
            Target::File(file) => file.commit(partial),
            Target::Serial(port) => port.flush(),
            Target::Server(server) => server.close(),
            Target::Tcp(stream) => close(stream),
            _ => Ok(()),
        };
        result.with_context(|| format!("cannot write {}", self.endpoint))
    }
}

const RETRY: Duration = Duration::from_millis(300);

/// Waits a moment for the peer to close too: only then does it show whether it took everything.
fn close(mut stream: TcpStream) -> io::Result<()> {
    stream
        .shutdown(std::net::Shutdown::Write)
        .or_else(|error| stream.take_error()?.map_or(Err(error), Err))?;
    let deadline = Instant::now() + Duration::from_millis(500);
    while Instant::now() < deadline {
        match stream.read(&mut [0; 4096]) {
            Ok(0) => break,
            Err(error) if !endpoint::is_pause(&error) => return Err(error),
            _ => {}
        }
    }
    stream.take_error()?.map_or(Ok(()), Err)
}

impl Target {
    fn open(endpoint: &Endpoint, settings: Settings) -> io::Result<Self> {
        Ok(match endpoint {
            Endpoint::Standard => Self::Stdout,
            Endpoint::File(path) => Self::File(OutputFile::create(path, settings.live)?),
            Endpoint::Serial(path) => {
                let baud = settings
                    .baud
                    .ok_or_else(|| io::Error::other("this format has no usual speed, so give --baud"))?;
                Self::Serial(endpoint::open_serial(path, baud)?)
            }
            Endpoint::TcpConnect(address) => Self::Tcp(endpoint::connect(address)?),
            Endpoint::TcpListen(address) => Self::Server(Server::listen(address, settings.live)?),
            Endpoint::Udp(address) => {
                let peer = address
                    .to_socket_addrs()?
                    .next()
                    .ok_or_else(|| io::Error::other("the host has no address"))?;
                let socket = UdpSocket::bind(if peer.is_ipv4() { "0.0.0.0:0" } else { "[::]:0" })?;
                socket.set_broadcast(peer.is_ipv4())?;
                Self::Udp(socket, peer)
            }
        })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            _ if bytes.is_empty() => Ok(()),
            Self::Stdout => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Self::File(file) => file.write_all(bytes),
            Self::Serial(port) => port.write_all(bytes),
            Self::Tcp(stream) => stream.write_all(bytes),
            Self::Server(server) => server.send(bytes),
            Self::Udp(socket, peer) => {
                bytes.chunks(60_000).try_for_each(|datagram| socket.send_to(datagram, *peer).map(drop))
            }
            Self::Lost(_) => Ok(()),
        }
    }
}
