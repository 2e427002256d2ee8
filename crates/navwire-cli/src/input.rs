//! Turns whatever the user has into streams of wire bytes or of JSON lines.
//!
//! A read that fails with `WouldBlock` says that a live source has been quiet for a tick. Every layer passes that on.

pub mod diagnose;
pub mod hex_dump;
pub mod lines;
pub mod word_list;

mod black_box;
mod form;
mod live;
mod lookahead;
mod source;
mod transform;

use std::io::{self, Read, Seek};

use flate2::read::MultiGzDecoder;

use self::form::Form;
use self::hex_dump::HexDump;
use self::lines::Ignored;
use self::lookahead::{Lookahead, Pace};
pub(crate) use self::source::{Settings, name, open};
use self::transform::Transformed;
use crate::console;
use crate::endpoint::is_pause;

/// How much is looked at in one go to tell the form.
pub(crate) const SAMPLE: usize = 64 << 10;
/// A hex dump in UTF-16 with a byte-order mark, gzipped, has four.
const MOST_WRAPPINGS: usize = 6;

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
    /// The lines of a dump or list that gave no bytes. It fills as `reader` is read.
    pub ignored: Ignored,
}

impl Stream {
    fn bare(reader: Reader) -> Self {
        Self { reader, content: Content::Wire, forms: Vec::new(), bus: None, ignored: Ignored::default() }
    }
}

/// Takes off the wrappings of a file, going by content. A word list of several buses gives a stream for each.
pub fn unwrap(reader: Reader, bus: Option<&str>) -> io::Result<Vec<Stream>> {
    unwrap_at(Pace::File, reader, bus)
}

fn unwrap_at(pace: Pace, reader: Reader, bus: Option<&str>) -> io::Result<Vec<Stream>> {
    let mut stream = Stream::bare(reader);
    loop {
        let mut ahead = Lookahead::new(stream.reader, pace)?;
        let form = Form::find(&mut ahead);
        let is_slow = ahead.is_slow();
        stream.reader = ahead.into_reader();
        let (name, inner): (_, Reader) = match form {
            Form::Wire => break,
            Form::JsonLines => {
                stream.content = Content::JsonLines;
                break;
            }
            _ if stream.forms.len() == MOST_WRAPPINGS => {
                return Err(io::Error::other(format!("it is wrapped more than {MOST_WRAPPINGS} times")));
            }
            Form::WordList(layout) => {
                stream.forms.push("word list");
                stream.content = Content::Words;
                return word_list::streams(stream, layout, bus, is_slow);
            }
            Form::Gzip => ("gzip", Box::new(MultiGzDecoder::new(stream.reader))),
            Form::Utf16(utf16) => ("UTF-16", Box::new(Transformed::new(stream.reader, utf16))),
            Form::ByteOrderMark => {
                stream.reader.read_exact(&mut [0; lines::BYTE_ORDER_MARK.len()])?;
                ("byte-order mark", stream.reader)
            }
            Form::HexDump(style) => {
                let dump = HexDump::new(style, stream.ignored.clone());
                ("hex dump", Box::new(Transformed::new(stream.reader, dump)))
            }
            Form::BlackBox => {
                let file = spool(&mut stream.reader)?;
                ("black-box records", Box::new(black_box::Unrolled::new(file)?))
            }
        };
        stream.forms.push(name);
        stream.reader = inner;
    }
    if bus.is_some() {
        console::say("--bus has no effect, as the input is not a list of words");
    }
    Ok(vec![stream])
}

/// Copies all of a stream to a temporary file, for a form that cannot be read from front to back.
fn spool(reader: &mut Reader) -> io::Result<std::fs::File> {
    let mut file = tempfile::tempfile().map_err(|error| {
        let folder = std::env::temp_dir();
        io::Error::other(format!("cannot make a temporary file in {}: {error}", folder.display()))
    })?;
    loop {
        match io::copy(reader, &mut file) {
            Ok(_) => return file.rewind().map(|()| file),
            Err(error) if is_pause(&error) => {}
            Err(error) => return Err(error),
        }
    }
}
