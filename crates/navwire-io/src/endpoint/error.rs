//! What can go wrong with an endpoint.

use std::path::PathBuf;
use std::{fmt, io};

use super::Endpoint;

/// Why an endpoint could not be named, opened, read or written. Its text includes the cause.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// An address is neither TCP nor UDP.
    UnknownScheme,
    /// An address has no valid port.
    #[non_exhaustive]
    NoPort {
        /// `tcp` or `udp`.
        scheme: String,
    },
    /// A port or a socket could not be opened.
    Open(Endpoint, io::Error),
    /// It could not be read.
    Read(Endpoint, io::Error),
    /// It could not be written.
    Write(Endpoint, io::Error),
    /// It is a serial port, and its speed is not known.
    NoSpeed(Endpoint),
    /// The file to write is also being read.
    IsInput(PathBuf),
    /// Whoever read the pipe has had enough. A program would usually end without a word.
    PipeClosed,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::UnknownScheme => f.write_str("an address starts with tcp:// or udp://"),
            Self::NoPort { scheme } => {
                write!(f, "expected {scheme}://HOST:PORT or {scheme}://:PORT, with a port up to 65535")
            }
            Self::Open(endpoint, cause) => write!(f, "cannot open {endpoint}: {cause}"),
            Self::Read(endpoint, cause) => write!(f, "cannot read {endpoint}: {cause}"),
            Self::Write(Endpoint::Standard, cause) => write!(f, "cannot write to stdout: {cause}"),
            Self::Write(endpoint, cause) => write!(f, "cannot write {endpoint}: {cause}"),
            Self::NoSpeed(endpoint) => write!(f, "cannot open {endpoint}: its speed has to be given"),
            Self::IsInput(path) => write!(f, "{} is the input, and is not written over", path.display()),
            Self::PipeClosed => f.write_str("the pipe is closed"),
        }
    }
}

impl std::error::Error for Error {}

/// It keeps the kind of its cause, and `io::Error::downcast` gives it back.
impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = match &error {
            Error::Open(_, cause) | Error::Read(_, cause) | Error::Write(_, cause) => cause.kind(),
            Error::PipeClosed => io::ErrorKind::BrokenPipe,
            _ => io::ErrorKind::InvalidInput,
        };
        Self::new(kind, error)
    }
}
