//! Where bytes come from or go to.

use std::fmt;
use std::io;
use std::net::{IpAddr, TcpListener, TcpStream, ToSocketAddrs};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use serial2::SerialPort;

use crate::console::{self, TICK};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Endpoint {
    /// Stdin or stdout.
    Standard,
    File(PathBuf),
    Serial(PathBuf),
    TcpConnect(String),
    TcpListen(String),
    Udp(String),
}

impl Endpoint {
    /// Whether it is a line to a device, which has its own pace and no end.
    pub(crate) fn is_live(&self) -> bool {
        !matches!(self, Self::Standard | Self::File(_))
    }
}

impl FromStr for Endpoint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let Some((scheme, address)) = text.split_once("://") else {
            return Ok(match Path::new(text) {
                _ if text == "-" => Self::Standard,
                path if is_serial(path) => Self::Serial(path.into()),
                path => Self::File(path.into()),
            });
        };
        let (address, listen) =
            address.strip_suffix("?listen").map_or((address, false), |address| (address, true));
        let (host, port) = address.trim_end_matches('/').rsplit_once(':').unwrap_or(("", address));
        let port: u16 =
            port.parse().map_err(|_| format!("expected {scheme}://HOST:PORT or {scheme}://:PORT"))?;
        let any_host = host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok_and(|ip| ip.is_unspecified());
        let address = format!("{}:{port}", if host.is_empty() { "127.0.0.1" } else { host });
        match scheme {
            "tcp" if listen || any_host || host.is_empty() => Ok(Self::TcpListen(address)),
            "tcp" => Ok(Self::TcpConnect(address)),
            "udp" => Ok(Self::Udp(address)),
            _ => Err("an address starts with tcp:// or udp://".into()),
        }
    }
}

impl fmt::Display for Endpoint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Standard => f.write_str("-"),
            Self::File(path) | Self::Serial(path) => path.display().fmt(f),
            Self::TcpConnect(address) | Self::TcpListen(address) => write!(f, "tcp://{address}"),
            Self::Udp(address) => write!(f, "udp://{address}"),
        }
    }
}

/// Any character device but those that are known to be something else. Opening one to ask could reset what is on it.
#[cfg(unix)]
fn is_serial(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    let others = ["null", "zero", "full", "random", "urandom", "tty", "stdin", "stdout", "stderr", "fd"]
        .map(|name| Path::new("/dev").join(name));
    let is_other = |path: &Path| others.iter().any(|other| path.starts_with(other));
    path.metadata().is_ok_and(|file| file.file_type().is_char_device())
        && !is_other(path)
        && !path.canonicalize().is_ok_and(|real| is_other(&real))
}

#[cfg(not(unix))]
fn is_serial(path: &Path) -> bool {
    let name = path.to_string_lossy().trim_start_matches(r"\\.\").to_ascii_uppercase();
    name.strip_prefix("COM").is_some_and(|number| number.parse::<u16>().is_ok())
}

/// A device that takes nothing for this long has gone away.
const WRITE_LIMIT: Duration = Duration::from_secs(10);

/// Opens a port at 8N1 without flow control. Reads time out after a tick.
pub(crate) fn open_serial(path: &Path, baud: u32) -> io::Result<SerialPort> {
    let mut port = SerialPort::open(path, baud)?;
    port.set_read_timeout(TICK)?;
    port.set_write_timeout(WRITE_LIMIT)?;
    Ok(port)
}

/// Connects. Reads time out after a tick.
pub(crate) fn connect(address: &str) -> io::Result<TcpStream> {
    let mut last = io::Error::new(io::ErrorKind::NotFound, "the host has no address");
    for address in address.to_socket_addrs()? {
        match TcpStream::connect_timeout(&address, Duration::from_secs(5)) {
            Ok(stream) => return prepare(stream),
            Err(error) => last = error,
        }
    }
    Err(last)
}

pub(crate) fn prepare(stream: TcpStream) -> io::Result<TcpStream> {
    stream.set_nodelay(true)?;
    stream.set_read_timeout(Some(TICK))?;
    stream.set_write_timeout(Some(WRITE_LIMIT))?;
    Ok(stream)
}

pub(crate) fn listen(address: &str) -> io::Result<TcpListener> {
    let listener = TcpListener::bind(address)?;
    console::say(format_args!("listening on tcp://{}", listener.local_addr()?));
    Ok(listener)
}

/// Whether an error only says that nothing has come yet.
pub(crate) fn is_pause(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut | io::ErrorKind::Interrupted)
}
