//! ARINC 429 words as text: as numbers or in parts, perhaps among other columns.

mod buses;
mod detect;
mod numbers;
mod parts;
mod status;
mod times;

use std::collections::BTreeMap;
use std::io;

pub(super) use self::buses::streams;
use self::numbers::Spelling;
use self::parts::Parts;
pub(crate) use self::parts::lacking_part;
use self::times::Clock;
pub(crate) use self::times::Times;
use super::transform::Transform;
use crate::lines::{self, Ignored, Lines};

const LONGEST_LINE: usize = 4096;

/// Where the words are in a line.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Layout {
    /// What parts the cells. If a space is among them, a run of them counts as one.
    separators: &'static [char],
    /// Columns are counted from the right, as the number of cells before the word varies.
    from_end: bool,
    word: usize,
    /// The cells after that column are words too.
    several: bool,
    spelling: Spelling,
    /// The columns of a word that is given in parts. `word` is then that of its data.
    parts: Option<Parts>,
    bus: Option<usize>,
    clock: Option<Clock>,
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

impl Layout {
    fn cell(self, line: &str, column: usize) -> Option<&str> {
        let mut cells = cells(line, self.separators);
        if self.from_end { cells.nth_back(column) } else { cells.nth(column) }
    }

    /// The first word of a line, if that is one on sight.
    fn word_of(self, line: &str) -> Option<u32> {
        match self.parts {
            _ if is_comment(line) => None,
            Some(parts) => parts.word(&cells(line, self.separators).collect::<Vec<_>>()),
            None => self.spelling.long_word(self.cell(line, self.word)?),
        }
    }

    fn bus_of(self, line: &str) -> &str {
        self.bus.and_then(|column| self.cell(line, column)).unwrap_or("")
    }

    /// Appends a line's words, little-endian. Returns false if other text stands in place of one.
    ///
    /// Where words are `expected`, a short number may be one that has lost its leading zeros.
    fn push_words(self, line: &str, expected: bool, output: &mut Vec<u8>) -> bool {
        let parse =
            |cell| if expected { self.spelling.expected_word(cell) } else { self.spelling.long_word(cell) };
        let mut push = |cell| parse(cell).map(|word| output.extend(word.to_le_bytes())).is_some();
        if is_comment(line) || cells(line, self.separators).all(str::is_empty) {
            return true;
        }
        if self.parts.is_some() {
            return self.word_of(line).map(|word| output.extend(word.to_le_bytes())).is_some();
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
            self.push_words(line, false, buses.entry(self.bus_of(line).into()).or_default());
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
    times: Times,
    started: bool,
}

impl WordList {
    fn new(layout: Layout, wanted: Option<String>, ignored: Ignored, times: Times) -> Self {
        let lines = Lines::new(LONGEST_LINE);
        Self { layout, wanted, buses: Vec::new(), found: false, lines, ignored, times, started: false }
    }
}

impl Transform for WordList {
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()> {
        self.lines.feed::<io::Error>(input, |line| {
            let (text, before) = (String::from_utf8_lossy(line.text), output.len());
            // A title or header may well hold a short number, but hardly nothing else.
            let expected = self.started
                || text.trim().bytes().all(|byte| byte.is_ascii_alphanumeric())
                    && !text.starts_with(char::is_uppercase);
            if !self.layout.push_words(&text, expected, output) {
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
            if let Some(clock) = self.layout.clock
                && let Some(seconds) =
                    self.layout.cell(&text, clock.column).and_then(|cell| clock.seconds(cell))
            {
                self.times.add(seconds, &output[before..], self.layout.spelling);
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
