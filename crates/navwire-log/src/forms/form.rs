//! Tells the outermost form of an input.
//!
//! Boot text can look like a hex dump, and a dump shows pieces of sentences. So text is tried in each form, and the
//! one that gives frames wins. Its looks decide only if none does.

use std::io::Read;

use navwire_translate::frame::{Codec, Event, Scanner, frames};
use navwire_translate::mgl::black_box::is_black_box;
use navwire_translate::{Auto, LongAuto, Protocol};

use super::hex_dump::{self, Style};
use super::lookahead::Lookahead;
use super::transform::Utf16;
use super::word_list::Layout;
use super::{Content, SAMPLE};
use crate::lines::{self, BYTE_ORDER_MARK};
use crate::stored::csv::{self, Likeness};
use crate::stored::gpx;

/// How far text without frames is followed. A megabyte of noise takes up to six as a dump.
const FURTHEST: usize = 8 << 20;
/// So many bytes of frames settle the matter. Fewer may be the first lines of a list, which say little of its columns.
const PROOF: usize = 1024;
/// The bytes of so many words that their parity is no chance.
const LONG_LIST: usize = 4 * 40;

pub(super) enum Form {
    Gzip,
    Utf16(Utf16),
    ByteOrderMark,
    /// Epochs, and no frames.
    Stored(Content),
    BlackBox,
    HexDump(Style),
    WordList(Layout),
    Wire,
}

impl Form {
    pub(super) fn find(ahead: &mut Lookahead<impl Read>) -> Self {
        if let Some(form) = Self::by_start(ahead.window()) {
            return form;
        }
        let (mut best, mut most_framed, mut likely) = (Self::Wire, 0, None);
        loop {
            let window = ahead.window();
            if is_black_box(window) {
                return Self::BlackBox;
            }
            let (form, framed) = Self::by_frames(window);
            if framed > most_framed {
                (best, most_framed) = (form, framed);
            }
            if most_framed >= PROOF || !is_text(window) {
                return best;
            }
            let is_last = ahead.has_ended() || ahead.held() >= FURTHEST;
            if likely.is_none() && (ahead.held() <= SAMPLE || is_last || ahead.is_slow()) {
                likely = Self::by_looks(window);
            }
            // Whoever watches a pipe should wait only while it gives nothing but a banner.
            let is_banner = || most_framed == 0 && likely.is_none() && window.is_ascii();
            if is_last || (ahead.is_slow() && !is_banner()) {
                return likely.filter(|_| most_framed == 0).unwrap_or(best);
            }
            ahead.advance();
        }
    }

    fn by_start(start: &[u8]) -> Option<Self> {
        match start {
            // The method is always "deflate", and the top three flags are reserved.
            [0x1F, 0x8B, 0x08, ..0x20, ..] => Some(Self::Gzip),
            _ if start.starts_with(BYTE_ORDER_MARK) => Some(Self::ByteOrderMark),
            _ if is_text(start) && is_json(start) => Some(Self::Stored(Content::JsonLines)),
            _ if gpx::is_gpx(start) => Some(Self::Stored(Content::Gpx)),
            _ if Self::is_csv(start) => Some(Self::Stored(Content::Csv)),
            _ => Utf16::detect(start).map(Self::Utf16),
        }
    }

    fn is_csv(start: &[u8]) -> bool {
        // A list has a word of four bytes on each line. A table's numbers pass for a few at most.
        let has_frames =
            || Self::by_frames(start).1 > 2 * lines::split(start).filter(|it| !it.is_empty()).count();
        is_text(start) && csv::likeness(start).is_some_and(|it| it == Likeness::Certain || !has_frames())
    }

    /// The form in which the window gives frames, and how many bytes those hold.
    fn by_frames(window: &[u8]) -> (Self, usize) {
        // Searching text for words is slow, so plain text is tried only if it has frames of a protocol that is text.
        let is_plain = window.iter().all(|byte| matches!(byte, 0 | b'\t' | b'\n' | b'\r' | b' '..=b'~'));
        let as_it_is = if is_plain && !window.contains(&b'$') && !has_text_frames(window) {
            0
        } else {
            framed_bytes(window)
        };
        if 2 * as_it_is > window.len() {
            return (Self::Wire, as_it_is);
        }
        let style = Style::of(window);
        let as_dump = || {
            let readings = style.readings(window).map(|(style, bytes)| (style, framed_bytes(&bytes)));
            let (style, framed) = readings.reduce(|best, next| if next.1 > best.1 { next } else { best })?;
            (framed > as_it_is).then_some((Self::HexDump(style), framed))
        };
        let as_list = || {
            let layout = Layout::likeliest(window)?;
            let framed = layout.read_buses(window).map(|words| listed_bytes(&words)).sum();
            (framed > as_it_is).then_some((Self::WordList(layout), framed))
        };
        // Eight digits are a word as well as four bytes. Only a dump has offsets, and only a list has other columns.
        let found = if style.has_offsets() { as_dump().or_else(as_list) } else { as_list().or_else(as_dump) };
        found.unwrap_or((Self::Wire, as_it_is))
    }

    fn by_looks(window: &[u8]) -> Option<Self> {
        let as_dump = hex_dump::detect(window).then(|| Style::of(window));
        match (as_dump, Layout::detect(window)) {
            (Some(style), _) if style.has_offsets() => Some(Self::HexDump(style)),
            (_, Some(layout)) => Some(Self::WordList(layout)),
            (Some(style), None) => Some(Self::HexDump(style)),
            (None, None) => lines::split(window).any(is_sentence).then_some(Self::Wire),
        }
    }
}

fn framed_bytes(bytes: &[u8]) -> usize {
    found_bytes(Auto::new(), bytes)
}

/// A long list is read as one, or its labels could be overlooked, and its digits taken for a dump.
fn listed_bytes(words: &[u8]) -> usize {
    found_bytes(if words.len() < LONG_LIST { Auto::new() } else { Auto::new().word_list() }, words)
}

fn found_bytes(codec: Auto, mut bytes: &[u8]) -> usize {
    let (mut scanner, mut total) = (Scanner::new(LongAuto::from(codec)), 0);
    while let Some(event) = scanner.next(&mut bytes, true) {
        let Event::Frame(frame) = event else { continue };
        // A word keeps its parity when its bytes are mixed up, so one without a meaning says less.
        let is_weak = scanner.framing().has_seen(Protocol::Arinc429)
            && !scanner.framing().decode(frame.bytes).is_ok_and(|word| word.name() != "unknown");
        total += frame.bytes.len() >> u8::from(is_weak);
    }
    total
}

fn has_text_frames(bytes: &[u8]) -> bool {
    // By their names, as a program may be built without them.
    let protocols = ["rtcm2", "dynon", "garmin"].into_iter().filter_map(|name| name.parse().ok());
    protocols
        .flat_map(|protocol| frames(Auto::new().only(protocol), bytes))
        .any(|event| matches!(event, Event::Frame(_)))
}

/// Zeros are let pass, as loggers pad with them, and so are the escapes of coloured text.
fn is_text(window: &[u8]) -> bool {
    let is_binary = |byte: &&u8| matches!(byte, 0x01..=0x06 | 0x0E..=0x19 | 0x1C..=0x1F);
    50 * window.iter().filter(is_binary).count() <= window.len()
}

fn is_sentence(line: &[u8]) -> bool {
    matches!(line, [b'$', b'A'..=b'Z', b'A'..=b'Z', ..])
}

/// Also true of JSON that is not an object a line, so that its reader can say what is wrong.
fn is_json(start: &[u8]) -> bool {
    let opens_object = |text: &[u8]| match text.trim_ascii_start() {
        [b'{', rest @ ..] => matches!(rest.trim_ascii_start(), [] | [b'"' | b'\'' | b'}', ..]),
        _ => false,
    };
    let document = start.trim_ascii_start();
    let in_objects: usize = lines::split(start).filter(|line| opens_object(line)).map(<[u8]>::len).sum();
    let looks_so =
        opens_object(document.strip_prefix(b"[").unwrap_or(document)) || 2 * in_objects > start.len();
    // A log from gpsd has a few lines of JSON before the receiver's own output.
    looks_so && !lines::split(start).any(is_sentence)
}
