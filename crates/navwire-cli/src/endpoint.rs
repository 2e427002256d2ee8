//! Where bytes come from or go to.

pub(crate) mod line;

use std::fmt;
use std::io;
use std::net::IpAddr;
use std::path::{Path, PathBuf};
use std::str::FromStr;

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
        if !matches!(scheme, "tcp" | "udp") {
            return Err("an address starts with tcp:// or udp://".into());
        }
        let without_query = address.strip_suffix("?listen");
        let address = without_query.unwrap_or(address).trim_end_matches('/');
        let (host, port) = address.rsplit_once(':').unwrap_or(("", address));
        let port: u16 = port.parse().map_err(|_| {
            format!("expected {scheme}://HOST:PORT or {scheme}://:PORT, with a port up to 65535")
        })?;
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

/// Any character device but those that are known to be something else. Opening one to ask could reset what is on it.
#[cfg(unix)]
fn is_serial(path: &Path) -> bool {
    use std::os::unix::fs::FileTypeExt;
    let others = ["null", "zero", "full", "random", "urandom", "tty", "stdin", "stdout", "stderr", "fd"]
        .map(|name| Path::new("/dev").join(name));
    let is_other = |path: &Path| others.iter().any(|other| path.starts_with(other));
    let is_device = match path.metadata() {
        Ok(file) => file.file_type().is_char_device(),
        // A port that is not plugged in must not be created as a file, which root could do.
        Err(_) => {
            let is_directly_in = |folder| path.parent() == Some(Path::new(folder));
            is_directly_in("/dev") || is_directly_in("/dev/pts") || path.starts_with("/dev/serial")
        }
    };
    is_device && !is_other(path) && !path.canonicalize().is_ok_and(|real| is_other(&real))
}

#[cfg(not(unix))]
fn is_serial(path: &Path) -> bool {
    let name = path.to_string_lossy().trim_start_matches(r"\\.\").to_ascii_uppercase();
    name.strip_prefix("COM").is_some_and(|number| number.parse::<u16>().is_ok())
}

/// Whether an error only says that nothing has come yet.
pub(crate) fn is_pause(error: &io::Error) -> bool {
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
            assert_eq!(text.parse(), Ok(endpoint));
        }
        for text in ["tcp://localhost", "tcp://:65536", "http://localhost:80"] {
            assert!(text.parse::<Endpoint>().is_err(), "{text}");
        }
    }

    #[cfg(unix)]
    #[test]
    fn a_missing_port_is_not_taken_for_a_new_file() {
        for text in ["/dev/ttyUSB987", "/dev/serial/by-id/unplugged"] {
            assert_eq!(text.parse(), Ok(Serial(text.into())));
        }
        for text in ["/dev/null", "/dev/stdout", "/dev/shm/new.gpx", "ttyUSB0"] {
            assert_eq!(text.parse(), Ok(File(text.into())));
        }
    }
}
