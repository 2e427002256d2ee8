//! Where output goes.

mod file;
mod server;

use std::fmt;
use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs, UdpSocket};
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, anyhow, bail};

use self::file::OutputFile;
pub(crate) use self::file::refuse_inputs;
use self::server::Server;
use crate::console;
use crate::endpoint::Endpoint;
use crate::endpoint::line::{LINGER, Line, RETRY};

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
    Line(Line),
    Server(Server),
    Udp(UdpSocket, SocketAddr),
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
    unused: Unused,
}

/// A file that was made for live output, and is removed again if the run fails before anything is in it.
struct Unused(Option<PathBuf>);

impl Drop for Unused {
    fn drop(&mut self) {
        if let Some(path) = &self.0 {
            _ = std::fs::remove_file(path);
        }
    }
}

impl Output {
    pub(crate) fn open(endpoint: &Endpoint, inputs: &[Endpoint], settings: Settings) -> Result<Self> {
        let mut new_file = None;
        if let Endpoint::File(path) = endpoint {
            refuse_inputs(path, inputs)?;
            new_file = (settings.live && path.symlink_metadata().is_err()).then(|| path.clone());
        }
        let target = Target::open(endpoint, settings).with_context(|| format!("cannot write {endpoint}"))?;
        // A datagram holds one frame or line. A port could take minutes over a full buffer, and so over Ctrl-C.
        let threshold = if matches!(endpoint, Endpoint::Udp(_) | Endpoint::Serial(_)) { 0 } else { 64 << 10 };
        Ok(Self {
            buffer: Vec::with_capacity(2 * threshold),
            endpoint: endpoint.clone(),
            settings,
            target,
            threshold,
            written: 0,
            unused: Unused(new_file),
        })
    }

    /// How many bytes have left the buffer.
    pub(crate) fn written(&self) -> u64 {
        self.written
    }

    /// Whether it has gone away, so that the last bytes went nowhere.
    pub(crate) fn is_lost(&self) -> bool {
        matches!(self.target, Target::Lost(_))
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
            if !self.is_lost() {
                console::say(format_args!("{} is back", self.endpoint));
            }
        }
        let result = self.target.write(&self.buffer);
        self.written += self.buffer.len() as u64;
        self.buffer.clear();
        if self.written > 0 {
            self.unused.0 = None;
        }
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
        self.unused.0 = None;
        let result = match self.target {
            Target::File(file) => file.commit(partial),
            // A bridge does not promise that its last epoch arrives.
            Target::Line(line) if self.settings.reconnect => line.close(Instant::now() + LINGER).or(Ok(())),
            Target::Line(line) => line.close(Instant::now() + LINGER),
            Target::Server(server) => server.close(),
            Target::Stdout | Target::Udp(..) | Target::Lost(_) => Ok(()),
        };
        result.with_context(|| format!("cannot write {}", self.endpoint))
    }
}

/// A socket to send from. For a peer on this machine, it is not open to the network.
fn udp_socket(peer: SocketAddr) -> io::Result<UdpSocket> {
    let own: IpAddr = match peer.ip() {
        IpAddr::V4(ip) if ip.is_loopback() => Ipv4Addr::LOCALHOST.into(),
        IpAddr::V6(ip) if ip.is_loopback() => Ipv6Addr::LOCALHOST.into(),
        IpAddr::V4(_) => Ipv4Addr::UNSPECIFIED.into(),
        IpAddr::V6(_) => Ipv6Addr::UNSPECIFIED.into(),
    };
    let socket = UdpSocket::bind((own, 0))?;
    // The address alone does not tell whether it is a network's broadcast address.
    socket.set_broadcast(own == Ipv4Addr::UNSPECIFIED)?;
    Ok(socket)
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
                Self::Line(Line::serial(path, baud)?)
            }
            Endpoint::TcpConnect(address) => Self::Line(Line::connect(address)?),
            Endpoint::TcpListen(address) => Self::Server(Server::listen(address, settings.live)?),
            Endpoint::Udp(address) => {
                let peer = address
                    .to_socket_addrs()?
                    .next()
                    .ok_or_else(|| io::Error::other("the host has no address"))?;
                Self::Udp(udp_socket(peer)?, peer)
            }
        })
    }

    fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        match self {
            _ if bytes.is_empty() => Ok(()),
            Self::Stdout => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Self::File(file) => file.write_all(bytes),
            Self::Line(line) => line.write_all(bytes),
            Self::Server(server) => server.send(bytes),
            Self::Udp(socket, peer) => {
                bytes.chunks(60_000).try_for_each(|datagram| socket.send_to(datagram, *peer).map(drop))
            }
            Self::Lost(_) => Ok(()),
        }
    }
}
