//! A reader inside any number of wrappings.

use std::fs::File;
use std::io::{self, Chain, Cursor, Read, Write};
use std::sync::Arc;
use std::time::Duration;

use flate2::read::MultiGzDecoder;
use navwire_io::control::Stop;

use super::transform::{Transform, Transformed};

/// How long to wait before a reader that does not block is asked again.
const NAP: Duration = Duration::from_millis(5);

/// Not a `Box<dyn Read>`, so that it can borrow and be sent exactly as far as `R` can.
///
/// A read that fails with a pause says that a live source has been quiet for a moment. Every layer passes that on.
pub(crate) enum Bytes<R> {
    /// The caller's own reader.
    Given(R, Stop),
    Own(Box<dyn Read + Send>),
    /// What has been looked at, and the rest.
    Ahead(Box<Chain<Cursor<Vec<u8>>, Self>>),
    Gzip(Box<MultiGzDecoder<Self>>),
    Transformed(Box<Transformed<R>>),
    /// What is read is also appended to the file.
    Recorded(Box<Self>, Arc<File>),
}

impl<R> Bytes<R> {
    pub(super) fn transformed(self, transform: impl Transform + 'static) -> Self {
        Self::Transformed(Box::new(Transformed::new(self, Box::new(transform))))
    }

    pub(crate) fn recorded(self, file: Arc<File>) -> Self {
        Self::Recorded(Box::new(self), file)
    }
}

impl<R: Read> Read for Bytes<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        match self {
            Self::Given(_, stop) if stop.is_requested() => Ok(0),
            Self::Given(reader, _) => reader.read(buffer).inspect_err(|error| {
                if error.kind() == io::ErrorKind::WouldBlock {
                    std::thread::sleep(NAP);
                }
            }),
            Self::Own(reader) => reader.read(buffer),
            Self::Ahead(reader) => reader.read(buffer),
            Self::Gzip(reader) => reader.read(buffer),
            Self::Transformed(reader) => reader.read(buffer),
            Self::Recorded(reader, file) => {
                let len = reader.read(buffer)?;
                let written = file.write_all(&buffer[..len]);
                written.map_err(|error| io::Error::other(format!("cannot write the recording: {error}")))?;
                Ok(len)
            }
        }
    }
}
