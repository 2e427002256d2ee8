//! The forms that a recording is saved in: gzip, UTF-16, hex dumps, lists of words and MGL black-box files.
//!
//! A [`Reader`](crate::Reader) takes them off by itself. Use [`unwrap`] to get at the bytes of the wire.

mod black_box;
mod bytes;
mod form;
mod hex_dump;
mod lookahead;
mod transform;
mod word_list;

use std::fmt;
use std::io::{self, Read, Seek};

use flate2::read::MultiGzDecoder;
use navwire_io::endpoint::is_pause;

pub(crate) use self::bytes::Bytes;
use self::form::Form;
use self::hex_dump::HexDump;
use self::lookahead::Lookahead;
pub(crate) use self::lookahead::Pace;
use self::word_list::Times;
pub(crate) use self::word_list::lacking_part;
use crate::dating::Again;
use crate::lines::{self, Ignored};
use crate::{Error, Notice, Options};

/// How much is looked at in one go to tell the form.
pub(crate) const SAMPLE: usize = 64 << 10;
/// What messages call a reader that the caller has given.
pub(crate) const GIVEN: &str = "the input";
/// A hex dump in UTF-16 with a byte-order mark, gzipped, has four.
const MOST_WRAPPINGS: usize = 6;

/// What a stream holds once its wrappings are off.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Content {
    /// The bytes of the wire, in any protocol.
    Wire,
    /// ARINC 429 words, little-endian.
    Words,
    /// JSON lines, in UTF-8.
    JsonLines,
    /// A table with the columns that navwire writes.
    Csv,
    /// A GPX document.
    Gpx,
}

/// What was inside the wrappings. A read that fails with a [pause](is_pause) may be repeated.
#[non_exhaustive]
pub struct Stream<R> {
    /// What it holds.
    pub content: Content,
    /// What it was wrapped in, outermost first.
    pub forms: Vec<&'static str>,
    /// Its name in the channel column of a list of words.
    pub bus: Option<String>,
    pub(crate) name: String,
    pub(crate) reader: Bytes<R>,
    /// The lines of a dump or list that gave no bytes. It fills as `reader` is read.
    pub(crate) ignored: Ignored,
    /// When the words of a list with a time column came. It fills likewise.
    pub(crate) times: Times,
    /// It comes at the pace of a device, and not of a file.
    pub(crate) is_live: bool,
    /// Each read is a datagram.
    pub(crate) is_datagrams: bool,
    /// Its words were put together from their parts, so their order is known.
    pub(crate) is_plain: bool,
    pub(crate) again: Option<Again>,
}

impl<R> Stream<R> {
    pub(crate) fn bare(name: String, reader: Bytes<R>) -> Self {
        Self {
            name,
            reader,
            content: Content::Wire,
            forms: Vec::new(),
            bus: None,
            ignored: Ignored::default(),
            times: Times::default(),
            is_live: false,
            is_datagrams: false,
            is_plain: false,
            again: None,
        }
    }

    pub(crate) fn given(reader: R, options: &Options) -> Self {
        Self::bare(GIVEN.into(), Bytes::Given(reader, options.stop.clone()))
    }
}

impl<R: Read> Read for Stream<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.reader.read(buffer)
    }
}

impl<R> fmt::Debug for Stream<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("content", &self.content)
            .field("forms", &self.forms)
            .finish_non_exhaustive()
    }
}

/// Takes off the wrappings of a file, going by its content.
///
/// A list of words gives a stream for each of its buses, unless [`Options::bus`] chooses one. Read them in their order.
///
/// # Errors
/// If reading fails, or the file is wrapped more than six times.
pub fn unwrap<R: Read>(reader: R, options: &Options) -> Result<Vec<Stream<R>>, Error> {
    unwrap_at(Pace::File, Stream::given(reader, options), options)
}

pub(crate) fn unwrap_at<R: Read>(
    pace: Pace,
    mut stream: Stream<R>,
    options: &Options,
) -> Result<Vec<Stream<R>>, Error> {
    let name = stream.name.clone();
    let failed = |cause| Error::Read(name.clone(), cause);
    loop {
        let mut ahead = Lookahead::new(stream.reader, pace).map_err(failed)?;
        let form = Form::find(&mut ahead);
        let is_slow = ahead.is_slow();
        stream.is_live |= is_slow;
        if pace == Pace::Pipe && !stream.is_live && matches!(form, Form::Wire) {
            stream.again = Some(Again::Head(ahead.head().to_vec()));
        }
        stream.reader = ahead.into_reader();
        let (name, inner) = match form {
            Form::Wire => break,
            Form::Stored(content) => {
                stream.content = content;
                break;
            }
            _ if stream.forms.len() == MOST_WRAPPINGS => {
                return Err(failed(io::Error::other(format!(
                    "it is wrapped more than {MOST_WRAPPINGS} times"
                ))));
            }
            Form::WordList(layout) => {
                stream.forms.push("word list");
                stream.content = Content::Words;
                return word_list::streams(stream, layout, is_slow, options);
            }
            Form::Gzip => ("gzip", Bytes::Gzip(Box::new(MultiGzDecoder::new(stream.reader)))),
            Form::Utf16(utf16) => ("UTF-16", stream.reader.transformed(utf16)),
            Form::ByteOrderMark => {
                stream.reader.read_exact(&mut [0; lines::BYTE_ORDER_MARK.len()]).map_err(failed)?;
                ("byte-order mark", stream.reader)
            }
            Form::HexDump(style) => {
                ("hex dump", stream.reader.transformed(HexDump::new(style, stream.ignored.clone())))
            }
            Form::BlackBox => {
                let unrolled =
                    spool(&mut stream.reader).and_then(|file| black_box::Unrolled::new(file, &options.stop));
                ("black-box records", Bytes::Own(Box::new(unrolled.map_err(failed)?)))
            }
        };
        stream.forms.push(name);
        stream.reader = inner;
    }
    if options.bus.is_some() {
        options.notify.send(Notice::BusIgnored);
    }
    Ok(vec![stream])
}

/// Copies all of a stream to a temporary file, for a form that cannot be read from front to back.
fn spool(reader: &mut dyn Read) -> io::Result<std::fs::File> {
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
