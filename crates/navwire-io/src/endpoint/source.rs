//! Opens an endpoint for reading.

mod live;
mod port;
mod socket;
mod waker;

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use same_file::Handle;

use self::live::Received;
use super::names::is_windows_device;
use super::{Endpoint, Error, Heard, Options, Progress, is_stdout};
use crate::control::{Notify, Stop};

/// The bytes of any [`Endpoint`].
///
/// All but a regular file is read by a thread of its own, so a read never waits for more than 50 ms: it then fails
/// with a [pause](super::is_pause), and may be repeated. A request to stop ends the input. Dropping the source closes
/// a port or a socket within a moment; the thread of a pipe stays until that speaks or ends.
#[derive(Debug)]
pub struct Source {
    kind: Kind,
    stop: Stop,
    heard: Notify<Heard>,
}

#[derive(Debug)]
enum Kind {
    File(WatchedFile),
    /// A regular file that a shell has made stdin.
    Redirected(io::Stdin),
    Thread(Received),
}

impl Source {
    /// Opens a file or a port, calls a server, or starts to listen.
    ///
    /// # Errors
    /// If that fails, or the speed of a port is neither given nor can be searched for.
    pub fn open(endpoint: &Endpoint, options: &Options) -> Result<Self, Error> {
        let kind = match endpoint {
            Endpoint::Standard if stdin_is_regular_file() => Kind::Redirected(io::stdin()),
            Endpoint::Standard => Kind::Thread(live::pipe(|| Ok(io::stdin()))),
            Endpoint::File(path) => {
                open_file(path, &options.progress).map_err(|cause| Error::Read(endpoint.clone(), cause))?
            }
            Endpoint::Serial(_) if options.baud.is_none() && options.has_frame.is_none() => {
                return Err(Error::NoSpeed(endpoint.clone()));
            }
            _ => Kind::Thread(
                live::open(endpoint, options).map_err(|cause| Error::Open(endpoint.clone(), cause))?,
            ),
        };
        Ok(Self { kind, stop: options.stop.clone(), heard: options.heard.clone() })
    }
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = match &mut self.kind {
            _ if self.stop.is_requested() => Ok(0),
            Kind::File(file) => file.read(buffer),
            Kind::Redirected(stdin) => stdin.read(buffer),
            Kind::Thread(received) => received.read(buffer),
        }?;
        self.heard.send_with(|| Heard { bytes: buffer[..len].to_vec(), trying: None });
        Ok(len)
    }
}

/// Only Unix is asked. Elsewhere a thread reads it, which is slower and suits any kind of input.
pub(super) fn stdin_is_regular_file() -> bool {
    let about = |stdin: Handle| stdin.as_file().metadata();
    cfg!(unix) && Handle::stdin().and_then(about).is_ok_and(|about| about.is_file())
}

fn open_file(path: &Path, progress: &Notify<Progress>) -> io::Result<Kind> {
    // Opening and reading a named pipe can block, which must not keep a request to stop waiting.
    let in_thread = |pipe: PathBuf| Kind::Thread(live::pipe(|| File::open(pipe)));
    if is_windows_device(path) {
        return Ok(in_thread(path.into()));
    }
    let about = path.metadata()?;
    if about.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a directory"));
    }
    if is_stdout(path) {
        return Err(io::Error::other("the output is redirected to it"));
    }
    if !about.is_file() {
        return Ok(in_thread(path.into()));
    }
    let file = File::open(path)?;
    progress.send(Progress::Opened(about.len()));
    Ok(Kind::File(WatchedFile { file, done: 0, progress: progress.clone() }))
}

#[derive(Debug)]
struct WatchedFile {
    file: File,
    done: u64,
    progress: Notify<Progress>,
}

impl Read for WatchedFile {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = self.file.read(buffer)?;
        self.done += len as u64;
        self.progress.send(Progress::Read(self.done));
        Ok(len)
    }
}

impl Drop for WatchedFile {
    fn drop(&mut self) {
        self.progress.send(Progress::Closed);
    }
}
