//! Turns whatever the user has into streams of wire bytes or of JSON lines.
//!
//! A read that fails with `WouldBlock` says that a live source has been quiet for a tick. Every layer passes that on.

pub mod diagnose;
pub mod hex_dump;
pub mod lines;
pub mod word_list;

mod black_box;
mod live;
mod source;
mod transform;

use std::io::{self, Cursor, Read, Seek};
use std::time::{Duration, Instant};

use flate2::read::MultiGzDecoder;
use navwire::mgl::black_box::is_black_box;

pub(crate) use self::source::{Settings, open};
use self::transform::{Transformed, Utf16};
use self::word_list::Layout;
use crate::endpoint::is_pause;

/// How much of the start is looked at to tell the form.
pub(crate) const SAMPLE: usize = 64 << 10;

pub type Reader = Box<dyn Read>;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Content {
    Wire,
    /// Bytes that are known to be ARINC 429 words.
    Words,
    JsonLines,
}

pub struct Stream {
    pub reader: Reader,
    pub content: Content,
    /// What it was wrapped in, outermost first.
    pub forms: Vec<&'static str>,
    /// Its name in the channel column of a word list.
    pub bus: Option<String>,
}

/// Reads the start, and returns it with a reader that gives it again. A slow source is not waited for long.
fn peek(mut reader: Reader) -> io::Result<(Vec<u8>, Reader)> {
    let (mut sample, mut len, mut first) = (vec![0; SAMPLE], 0, None);
    while len < SAMPLE
        && first.is_none_or(|first: Instant| len < 4 || first.elapsed() < Duration::from_millis(400))
    {
        match reader.read(&mut sample[len..]) {
            Ok(0) => reader = Box::new(io::empty()),
            Ok(more) => {
                len += more;
                first.get_or_insert_with(Instant::now);
                continue;
            }
            Err(error) if is_pause(&error) => continue,
            Err(error) if len == 0 => return Err(error),
            Err(error) => reader = Box::new(Failing(Some(error))),
        }
        break;
    }
    sample.truncate(len);
    Ok((sample.clone(), Box::new(Cursor::new(sample).chain(reader))))
}

/// Holds back an error until the bytes before it have been read.
struct Failing(Option<io::Error>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}

/// Copies all of a stream to a temporary file, for a form that cannot be read from front to back.
fn spool(reader: &mut Reader) -> io::Result<std::fs::File> {
    let mut file = tempfile::tempfile()?;
    loop {
        match io::copy(reader, &mut file) {
            Err(error) if is_pause(&error) => {}
            result => return result.and_then(|_| file.rewind()).map(|()| file),
        }
    }
}

/// Takes off the wrappings of a file or pipe, going by content. A word list of several buses gives a stream for each.
pub fn unwrap(reader: Reader, bus: Option<&str>) -> io::Result<Vec<Stream>> {
    let (mut forms, (mut sample, mut reader)) = (Vec::new(), peek(reader)?);
    while forms.len() < 4 {
        let (form, inner): (_, Reader) =
            if sample.starts_with(b"\x1F\x8B\x08") && sample.get(3).is_some_and(|flags| flags & 0xE0 == 0) {
                ("gzip", Box::new(MultiGzDecoder::new(reader)))
            } else if let Some(utf16) = Utf16::detect(&sample) {
                ("UTF-16", Box::new(Transformed::new(reader, utf16)))
            } else if sample.starts_with(b"\xEF\xBB\xBF") {
                reader.read_exact(&mut [0; 3])?;
                ("byte-order mark", reader)
            } else if let Some(layout) = Layout::detect(&sample) {
                forms.push("word list");
                return word_list::streams(reader, layout, bus, &forms);
            } else if hex_dump::detect(&sample) {
                ("hex dump", Box::new(Transformed::new(reader, hex_dump::HexDump::default())))
            } else if is_black_box(&sample) {
                ("black-box records", Box::new(black_box::Unrolled::new(spool(&mut reader)?)?))
            } else {
                break;
            };
        forms.push(form);
        (sample, reader) = peek(inner)?;
    }
    let content = if is_json(&sample) { Content::JsonLines } else { Content::Wire };
    Ok(vec![Stream { reader, content, forms, bus: None }])
}

/// A log may start with a few lines of JSON, as one from gpsd does, so most lines have to be JSON.
fn is_json(sample: &[u8]) -> bool {
    let lines = || lines::split(sample).map(<[u8]>::trim_ascii).filter(|line| !line.is_empty());
    let is_object = |line: &&[u8]| {
        line.strip_prefix(b"{").is_some_and(|rest| matches!(rest.trim_ascii_start(), [] | [b'"' | b'}', ..]))
    };
    lines().next().as_ref().is_some_and(is_object)
        && !lines().any(|line| line.starts_with(b"$"))
        && str::from_utf8(&sample[..sample.len().saturating_sub(3)])
            .map_or_else(|error| error.error_len().is_none(), |_| true)
}
