//! Where output goes.

mod file;
mod server;

use std::fs::File;
use std::io::{self, Write};
use std::net::{IpAddr, Ipv4Addr, Ipv6Addr, SocketAddr, ToSocketAddrs, UdpSocket};
use std::path::PathBuf;
use std::time::Instant;

use self::file::{OutputFile, redirected_stdout};
pub(super) use self::server::MOST_CLIENTS;
use self::server::Server;
use super::line::{LINGER, RETRY, Role, Wire};
use super::names::is_windows_device;
use super::{Endpoint, Error, Notice, Options};
use crate::control::Stop;

/// A file takes whole blocks in little more than half the time that it takes pieces which straddle them.
const BLOCK: usize = 128 << 10;

#[derive(Debug)]
enum Target {
    Stdout,
    /// The file behind stdout.
    Redirected(File),
    File(OutputFile),
    Line(Wire),
    Server(Server),
    Udp(UdpSocket, SocketAddr),
    /// It has gone away, and is tried again at this time.
    Lost(Instant),
}

/// Writes to any [`Endpoint`], with a buffer. End with [`commit`](Self::commit).
///
/// A file appears whole or not at all: dropping the output leaves an older one as it was. Each `write` to UDP is one
/// datagram, so write whole frames or lines. The errors of its `Write` hold an [`Error`].
#[derive(Debug)]
pub struct Output {
    buffer: Vec<u8>,
    endpoint: Endpoint,
    options: Options,
    target: Target,
    /// Bytes in the buffer from which on it is written.
    threshold: usize,
    written: u64,
    /// A file that was made for live output, and is removed again if the run fails before anything is in it.
    unused: Option<PathBuf>,
}

impl Drop for Output {
    fn drop(&mut self) {
        // The last block has mostly ended within a line.
        if let (Target::Redirected(file), 1..) = (&mut self.target, self.written) {
            _ = file.write_all(&self.buffer);
        }
        // Windows removes no file that is open.
        self.target = Target::Stdout;
        if let Some(path) = &self.unused {
            _ = std::fs::remove_file(path);
        }
    }
}

impl Output {
    /// Starts a file, opens a port, calls a server, or starts to listen.
    ///
    /// # Errors
    /// If that fails, or the speed of a port is not given.
    pub fn open(endpoint: &Endpoint, options: &Options) -> Result<Self, Error> {
        let new_file = match endpoint {
            Endpoint::File(path) if is_windows_device(path) => None,
            Endpoint::File(path) if options.live && path.symlink_metadata().is_err() => Some(path.clone()),
            _ => None,
        };
        let target = Target::open(endpoint, options)?;
        let threshold = match endpoint {
            // A datagram holds one frame or line. A port could take minutes over a full buffer, and so over a stop.
            Endpoint::Udp(_) | Endpoint::Serial(_) => 0,
            _ if target.takes_blocks() => BLOCK,
            _ => 64 << 10,
        };
        Ok(Self {
            buffer: Vec::with_capacity(2 * threshold),
            endpoint: endpoint.clone(),
            options: options.clone(),
            target,
            threshold,
            written: 0,
            unused: new_file,
        })
    }

    /// What it writes to.
    pub const fn endpoint(&self) -> &Endpoint {
        &self.endpoint
    }

    /// How many bytes have left the buffer.
    pub const fn written(&self) -> u64 {
        self.written
    }

    /// Whether it has gone away and is being waited for, so that the last bytes went nowhere.
    pub const fn is_lost(&self) -> bool {
        matches!(self.target, Target::Lost(_))
    }

    /// Writes the rest, and closes it. Only now does a file take the place of an older one.
    ///
    /// # Errors
    /// If writing fails, or the other end turns out not to have taken everything.
    pub fn commit(self) -> Result<(), Error> {
        self.close(false)
    }

    /// Like [`commit`](Self::commit), for output that lacks a part of its input. It makes a new file, but does not
    /// replace an older one.
    ///
    /// # Errors
    /// Also if there is an older file.
    pub fn commit_partial(self) -> Result<(), Error> {
        self.close(true)
    }

    fn close(mut self, partial: bool) -> Result<(), Error> {
        self.send(self.buffer.len())?;
        self.unused = None;
        let result = match std::mem::replace(&mut self.target, Target::Stdout) {
            Target::File(file) => file.commit(partial),
            // A bridge does not promise that its last epoch arrives.
            Target::Line(line) if self.options.reconnect => line.close(Instant::now() + LINGER).or(Ok(())),
            Target::Line(line) => line.close(Instant::now() + LINGER),
            Target::Server(server) => server.close(),
            Target::Stdout | Target::Redirected(_) | Target::Udp(..) | Target::Lost(_) => Ok(()),
        };
        result.map_err(|cause| Error::Write(self.endpoint.clone(), cause))
    }

    /// Writes a full buffer, or as much of it as ends with a block.
    fn make_room(&mut self) -> Result<(), Error> {
        let end = self.written + self.buffer.len() as u64;
        let kept = if self.target.takes_blocks() { end % BLOCK as u64 } else { 0 };
        self.send(self.buffer.len() - kept as usize)
    }

    /// Writes the first `len` bytes of the buffer.
    fn send(&mut self, len: usize) -> Result<(), Error> {
        let Options { notify, stop, reconnect, .. } = &self.options;
        if let Target::Lost(retry) = self.target
            && Instant::now() >= retry
        {
            self.target =
                Target::open(&self.endpoint, &self.options).unwrap_or(Target::Lost(Instant::now() + RETRY));
            if !self.is_lost() {
                notify.send(Notice::Back(self.endpoint.clone()));
            }
        }
        let result = self.target.write(&self.buffer[..len], stop);
        self.written += len as u64;
        self.buffer.drain(..if result.is_ok() { len } else { self.buffer.len() });
        if self.written > 0 {
            self.unused = None;
        }
        match result {
            Ok(()) => Ok(()),
            Err(cause) if *reconnect && self.endpoint.is_live() => {
                notify.send(Notice::Lost(self.endpoint.clone(), cause.to_string()));
                self.target = Target::Lost(Instant::now() + RETRY);
                Ok(())
            }
            Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe && !self.endpoint.is_live() => {
                notify.send(Notice::PipeClosed);
                Err(Error::PipeClosed)
            }
            Err(cause) => Err(Error::Write(self.endpoint.clone(), cause)),
        }
    }
}

impl Write for Output {
    #[inline]
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.buffer.extend_from_slice(bytes);
        if self.buffer.len() > self.threshold {
            self.make_room()?;
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(self.send(self.buffer.len())?)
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
    fn open(endpoint: &Endpoint, options: &Options) -> Result<Self, Error> {
        let target = match (endpoint, options.baud) {
            (Endpoint::Standard, _) => Ok(redirected_stdout().map_or(Self::Stdout, Self::Redirected)),
            (Endpoint::File(path), _) => OutputFile::create(path, options.live).map(Self::File),
            (Endpoint::Serial(_), None) => return Err(Error::NoSpeed(endpoint.clone())),
            (Endpoint::Serial(path), Some(baud)) => Wire::serial(path, baud, Role::Writer).map(Self::Line),
            (Endpoint::TcpConnect(address), _) => Wire::connect(address).map(Self::Line),
            (Endpoint::TcpListen(address), _) => Server::listen(address, options).map(Self::Server),
            (Endpoint::Udp(address), _) => Self::udp(address),
        };
        target.map_err(|cause| Error::Write(endpoint.clone(), cause))
    }

    /// Whether nobody minds a write that ends within a line or a frame.
    fn takes_blocks(&self) -> bool {
        match self {
            Self::File(file) => file.is_hidden(),
            _ => matches!(self, Self::Redirected(_)),
        }
    }

    fn udp(address: &str) -> io::Result<Self> {
        let peer =
            address.to_socket_addrs()?.next().ok_or_else(|| io::Error::other("the host has no address"))?;
        Ok(Self::Udp(udp_socket(peer)?, peer))
    }

    fn write(&mut self, bytes: &[u8], stop: &Stop) -> io::Result<()> {
        match self {
            _ if bytes.is_empty() => Ok(()),
            Self::Stdout => io::stdout().write_all(bytes).and_then(|()| io::stdout().flush()),
            Self::Redirected(file) => io::stdout().flush().and_then(|()| file.write_all(bytes)),
            Self::File(file) => file.write_all(bytes),
            Self::Line(line) => line.write_all(bytes, stop),
            Self::Server(server) => server.send(bytes),
            Self::Udp(socket, peer) => {
                bytes.chunks(60_000).try_for_each(|datagram| socket.send_to(datagram, *peer).map(drop))
            }
            Self::Lost(_) => Ok(()),
        }
    }
}
