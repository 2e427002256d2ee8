//! Files, pipes, serial ports and sockets, by name.
//!
//! ```
//! use std::io::Write;
//!
//! use navwire_io::endpoint::{Endpoint, Options, Output};
//!
//! let tablet = std::net::UdpSocket::bind("127.0.0.1:0")?;
//! let endpoint: Endpoint = format!("udp://{}", tablet.local_addr()?).parse()?;
//! let mut output = Output::open(&endpoint, &Options::default())?;
//! output.write_all(b"$HEHDT,274.1,T*2F\r\n")?;
//! output.commit()?;
//! assert_eq!(tablet.recv(&mut [0; 100])?, 19);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod error;
mod line;
mod names;
mod notice;
mod options;
mod output;
#[cfg(all(feature = "serial", any(unix, windows)))]
mod ports;
#[cfg_attr(not(all(feature = "serial", any(unix, windows))), path = "endpoint/no_serial.rs")]
mod serial;
mod source;

use std::ffi::OsStr;
use std::fmt;
use std::io;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use same_file::Handle;

pub use self::error::Error;
pub use self::line::Line;
pub use self::notice::{Heard, Notice, Progress};
pub use self::options::{Options, Wake};
pub use self::output::Output;
#[cfg(all(feature = "serial", any(unix, windows)))]
pub use self::ports::{PortInfo, UsbDevice, ports};
pub use self::source::Source;

/// Where bytes come from or go to.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Endpoint {
    /// Stdin or stdout: `-`.
    Standard,
    /// A file or a named pipe.
    File(PathBuf),
    /// A serial port, such as `/dev/ttyUSB0` or `COM3`. Opening it needs the feature `serial`.
    ///
    /// That raises DTR and RTS, and locks the port: a second opening fails with [`io::ErrorKind::ResourceBusy`]. Only one
    /// [`Source`] and one [`Output`] of the same process can share a port, which then runs at the source's speed.
    Serial(PathBuf),
    /// A server to call: `tcp://HOST:PORT`.
    TcpConnect(String),
    /// An address to be called at: `tcp://:PORT` on loopback, or `tcp://HOST:PORT?listen`.
    TcpListen(String),
    /// An address to receive datagrams at, or to send them to: `udp://HOST:PORT`.
    Udp(String),
}

impl Endpoint {
    /// What a name or a path stands for. Unlike `parse`, it also takes a path that is not Unicode.
    ///
    /// # Errors
    /// If it looks like an address, and is none.
    pub fn new(name: impl AsRef<OsStr>) -> Result<Self, Error> {
        let name = name.as_ref();
        name.to_str().map_or_else(|| Ok(Self::File(name.into())), str::parse)
    }

    /// Whether it is a line to a device, which has its own pace and no end.
    pub fn is_live(&self) -> bool {
        !matches!(self, Self::Standard | Self::File(_))
    }

    /// Whether it is a regular file, which is all there and has an end.
    pub fn is_regular_file(&self) -> bool {
        matches!(self, Self::File(path) if names::is_regular_file(path))
    }

    /// Whether reading it never waits: it is a regular file, or stdin and a shell has redirected that from one.
    #[doc(hidden)]
    pub fn is_all_there(&self) -> bool {
        self.is_regular_file() || *self == Self::Standard && source::stdin_is_regular_file()
    }

    /// Whether it is the file at `path`, under any name. Neither need exist yet.
    pub fn is_file_at(&self, path: &Path) -> bool {
        let Self::File(own) = self else { return false };
        let place = |path: &Path| {
            let path = std::path::absolute(path).ok()?;
            Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
        };
        match handle(path).zip(handle(own)) {
            Some((one, other)) => one == other,
            None => {
                !path.exists()
                    && place(path).zip(place(own)).is_some_and(|(one, other)| names::are_alike(&one, &other))
            }
        }
    }
}

impl FromStr for Endpoint {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_drive = |scheme: &str| cfg!(windows) && scheme.len() == 1;
        let Some((scheme, address)) = text.split_once("://").filter(|(scheme, _)| !is_drive(scheme)) else {
            return Ok(match Path::new(text) {
                _ if text == "-" => Self::Standard,
                path if names::is_serial(path) => Self::Serial(path.into()),
                path => Self::File(path.into()),
            });
        };
        if !matches!(scheme, "tcp" | "udp") {
            return Err(Error::UnknownScheme);
        }
        let without_query = address.strip_suffix("?listen");
        let address = without_query.unwrap_or(address).trim_end_matches('/');
        let (host, port) = address.rsplit_once(':').unwrap_or(("", address));
        let port: u16 = port.parse().map_err(|_| Error::NoPort { scheme: scheme.into() })?;
        let any_host = host.trim_matches(['[', ']']).parse::<IpAddr>().is_ok_and(|ip| ip.is_unspecified());
        let listens = without_query.is_some() || any_host || host.is_empty();
        let address = format!("{}:{port}", if host.is_empty() { "127.0.0.1" } else { host });
        Ok(match scheme {
            "udp" => Self::Udp(address),
            _ if listens => Self::TcpListen(address),
            _ => Self::TcpConnect(address),
        })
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

/// Only a regular file is opened to ask, as opening a pipe or a device has effects.
fn handle(path: &Path) -> Option<Handle> {
    names::is_regular_file(path).then(|| Handle::from_path(path).ok()).flatten()
}

/// Whether a shell has redirected stdout to this regular file.
fn is_stdout(path: &Path) -> bool {
    handle(path).is_some_and(|file| Handle::stdout().is_ok_and(|stdout| stdout == file))
}

/// Checks that writing to `path` would destroy none of `inputs`.
///
/// # Errors
/// If it is one of them, under any name.
pub fn refuse_inputs(path: &Path, inputs: &[Endpoint]) -> Result<(), Error> {
    let Some(output) = handle(path) else { return Ok(()) };
    let is_same = |input: &Endpoint| match input {
        Endpoint::Standard => Handle::stdin().is_ok_and(|stdin| stdin == output),
        _ => input.is_file_at(path),
    };
    if inputs.iter().any(is_same) { Err(Error::IsInput(path.into())) } else { Ok(()) }
}

/// Whether an error of a [`Source`] or a [`Line`] only says that nothing has come yet.
pub fn is_pause(error: &io::Error) -> bool {
    matches!(error.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut | io::ErrorKind::Interrupted)
}

#[cfg(test)]
mod tests {
    use super::Endpoint::{self, *};

    #[test]
    fn a_server_is_on_loopback_unless_a_host_is_named() {
        for (text, endpoint) in [
            ("tcp://:10110", TcpListen("127.0.0.1:10110".into())),
            ("tcp://10110/", TcpListen("127.0.0.1:10110".into())),
            ("tcp://0.0.0.0:10110", TcpListen("0.0.0.0:10110".into())),
            ("tcp://[::1]:10110?listen", TcpListen("[::1]:10110".into())),
            ("tcp://localhost:10110", TcpConnect("localhost:10110".into())),
            ("udp://:10110", Udp("127.0.0.1:10110".into())),
        ] {
            assert_eq!(text.parse().ok(), Some(endpoint));
        }
        for text in ["tcp://localhost", "tcp://:65536", "http://localhost:80"] {
            assert!(text.parse::<Endpoint>().is_err(), "{text}");
        }
    }

    #[cfg(windows)]
    #[test]
    fn a_drive_is_no_address_and_a_port_no_file() {
        for text in ["COM3", "com12", r"\\.\COM12"] {
            assert_eq!(text.parse().ok(), Some(Serial(text.into())));
        }
        for text in [r"C:\logs\a.bin", "C://logs/a.bin", r"\\host\share\a.bin", "NUL"] {
            assert_eq!(text.parse().ok(), Some(File(text.into())));
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_missing_port_is_not_taken_for_a_new_file() {
        for text in ["/dev/ttyUSB987", "/dev/cu.usbserial-987", "/dev/serial/by-id/unplugged"] {
            assert_eq!(text.parse().ok(), Some(Serial(text.into())));
        }
        for text in ["/dev/null", "/dev/stdout", "/dev/shm/new.gpx", "ttyUSB0"] {
            assert_eq!(text.parse().ok(), Some(File(text.into())));
        }
    }
}
