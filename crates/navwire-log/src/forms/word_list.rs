//! ARINC 429 words as text: in hexadecimal, perhaps among other columns.

mod buses;
mod detect;

use std::collections::BTreeMap;
use std::io;

use navwire_translate::frame::checksum::has_odd_parity;

pub(super) use self::buses::streams;
use super::transform::Transform;
use crate::lines::{self, Ignored, Lines};

const LONGEST_LINE: usize = 4096;

/// Where the words are in a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Layout {
    /// What parts the cells. If a space is among them, a run of them counts as one.
    separators: &'static [char],
    /// Columns are counted from the right, as the number of cells before the word varies.
    from_end: bool,
    word: usize,
    /// The cells after that column are words too.
    several: bool,
    bus: Option<usize>,
}

fn cells<'a>(line: &'a str, separators: &'static [char]) -> impl DoubleEndedIterator<Item = &'a str> {
    let is_padding = |character: char| character.is_whitespace() || "\"'\0\u{FEFF}".contains(character);
    let keeps_empty = !separators.contains(&' ');
    let cells = line.split(separators).map(move |cell| cell.trim_matches(is_padding));
    cells.filter(move |cell| keeps_empty || !cell.is_empty())
}

/// A spreadsheet's `#N/A` in the first column is not the start of one.
fn is_comment(line: &str) -> bool {
    matches!(line.trim_start().as_bytes(), [b'#'] | [b'#', b' ' | b'\t', ..] | [b'/', b'/', ..])
}

/// A cell's value as a hexadecimal number, and whether it is long enough to be taken for a word on sight.
fn number(cell: &str) -> Option<(u32, bool)> {
    let prefixed = ["0x", "0X", "$"].into_iter().find_map(|mark| cell.strip_prefix(mark));
    let marked = prefixed.or(cell.strip_suffix(['h', 'H']));
    let digits = marked.unwrap_or(cell);
    if digits.len() > 8 || digits.starts_with('+') {
        return None;
    }
    // Without a mark, fewer than eight digits could as well be a count or a time.
    let is_long = digits.len() >= if marked.is_some() { 5 } else { 8 };
    Some((u32::from_str_radix(digits, 16).ok()?, is_long))
}

fn long_word(cell: &str) -> Option<u32> {
    number(cell).and_then(|(word, is_long)| is_long.then_some(word))
}

/// Where a word is expected, a shorter number with good parity is one that has lost its leading zeros.
fn expected_word(cell: &str) -> Option<u32> {
    number(cell).and_then(|(word, is_long)| (is_long || has_odd_parity(word)).then_some(word))
}

impl Layout {
    fn cell(self, line: &str, column: usize) -> Option<&str> {
        let mut cells = cells(line, self.separators);
        if self.from_end { cells.nth_back(column) } else { cells.nth(column) }
    }

    fn bus_of(self, line: &str) -> &str {
        self.bus.and_then(|column| self.cell(line, column)).unwrap_or("")
    }

    /// Appends a line's words, little-endian. Returns false if other text stands in place of one.
    fn push_words(self, line: &str, parse: fn(&str) -> Option<u32>, output: &mut Vec<u8>) -> bool {
        let mut push = |cell: &str| parse(cell).map(|word| output.extend(word.to_le_bytes())).is_some();
        if is_comment(line) || cells(line, self.separators).all(str::is_empty) {
            return true;
        }
        if !self.several {
            return self.cell(line, self.word).is_some_and(push);
        }
        let words = cells(line, self.separators).skip(self.word).filter(|cell| !cell.is_empty());
        words.map(&mut push).reduce(|all, this| all && this).unwrap_or(false)
    }

    /// The words of each bus in a sample.
    pub(super) fn read_buses(self, sample: &[u8]) -> impl Iterator<Item = Vec<u8>> {
        let mut buses = BTreeMap::<String, Vec<u8>>::new();
        lines::for_each(sample, LONGEST_LINE, |line| {
            self.push_words(line, long_word, buses.entry(self.bus_of(line).into()).or_default());
        });
        buses.into_values()
    }
}

/// From text to little-endian words.
struct WordList {
    layout: Layout,
    /// The only bus to pass on.
    wanted: Option<String>,
    /// The first few buses that have come.
    buses: Vec<String>,
    /// The wanted bus has come.
    found: bool,
    lines: Lines,
    ignored: Ignored,
    started: bool,
}

impl WordList {
    fn new(layout: Layout, wanted: Option<String>, ignored: Ignored) -> Self {
        let lines = Lines::new(LONGEST_LINE);
        Self { layout, wanted, buses: Vec::new(), found: false, lines, ignored, started: false }
    }
}

impl Transform for WordList {
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()> {
        self.lines.feed::<io::Error>(input, |line| {
            let (text, before) = (String::from_utf8_lossy(line.text), output.len());
            // A title or header may well hold a short number.
            let parse = if self.started { expected_word } else { long_word };
            if !self.layout.push_words(&text, parse, output) {
                self.ignored.add(&line);
            }
            if output.len() > before {
                self.started = true;
                let bus = self.layout.bus_of(&text);
                if self.buses.len() <= buses::MOST
                    && !self.buses.iter().any(|known| known.eq_ignore_ascii_case(bus))
                {
                    self.buses.push(bus.into());
                }
                match &self.wanted {
                    Some(wanted) if !wanted.eq_ignore_ascii_case(bus) => output.truncate(before),
                    _ => self.found = true,
                }
            }
            self.ignored.passed(output.len() - before);
            Ok(())
        })?;
        match &self.wanted {
            Some(wanted) if input.is_empty() && !self.found => {
                Err(io::Error::other(format!("it has no bus {wanted:?}, only {}", self.buses.join(", "))))
            }
            _ => Ok(()),
        }
    }
}
