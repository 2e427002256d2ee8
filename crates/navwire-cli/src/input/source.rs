//! Opens an endpoint for reading.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result};

use super::{Pace, Reader, Stream, live, unwrap_at};
use crate::console::{self, Progress};
use crate::endpoint::Endpoint;

#[derive(Default)]
pub(crate) struct Settings<'a> {
    /// `None` searches for the speed of a serial port.
    pub(crate) baud: Option<u32>,
    pub(crate) reconnect: bool,
    pub(crate) progress: bool,
    pub(crate) record: Option<Rc<File>>,
    pub(crate) bus: Option<&'a str>,
}

pub(crate) fn open(endpoint: &Endpoint, settings: &Settings<'_>) -> Result<Vec<Stream>> {
    let (reader, size) = match endpoint {
        Endpoint::Standard => (live::pipe(|| Ok(io::stdin())), None),
        Endpoint::File(path) => open_file(path).with_context(|| format!("cannot read {endpoint}"))?,
        _ => (live::open(endpoint, settings).with_context(|| format!("cannot open {endpoint}"))?, None),
    };
    let progress = size.map(|size| Progress::new(size, settings.progress));
    let reader = Box::new(Source { reader, progress, record: settings.record.clone() });
    if endpoint.is_live() {
        return Ok(vec![Stream::bare(reader)]);
    }
    let pace = if size.is_some() { Pace::File } else { Pace::Pipe };
    unwrap_at(pace, reader, settings.bus).with_context(|| format!("cannot read {}", name(endpoint)))
}

/// What messages call an input.
pub(crate) fn name(endpoint: &Endpoint) -> String {
    if *endpoint == Endpoint::Standard { "stdin".into() } else { endpoint.to_string() }
}

fn open_file(path: &Path) -> io::Result<(Reader, Option<u64>)> {
    let about = path.metadata()?;
    if about.is_dir() {
        return Err(io::Error::new(io::ErrorKind::IsADirectory, "it is a directory"));
    }
    if console::is_stdout(path) {
        return Err(io::Error::other("the output is redirected to it"));
    }
    // Opening and reading a named pipe can block, which must not keep Ctrl-C waiting.
    let pipe = path.to_owned();
    Ok(if about.is_file() {
        (Box::new(File::open(path)?), Some(about.len()))
    } else {
        (live::pipe(|| File::open(pipe)), None)
    })
}

/// Ends at Ctrl-C, and records what it reads.
struct Source {
    reader: Reader,
    progress: Option<Progress>,
    record: Option<Rc<File>>,
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if console::interrupted() {
            return Ok(0);
        }
        let len = self.reader.read(buffer)?;
        self.progress.iter_mut().for_each(|progress| progress.advance(len));
        if let Some(mut record) = self.record.as_deref() {
            record
                .write_all(&buffer[..len])
                .map_err(|error| io::Error::other(format!("cannot write the recording: {error}")))?;
        }
        Ok(len)
    }
}
