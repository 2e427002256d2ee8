//! ARINC 429 words as text: one in hexadecimal on each line, perhaps among other columns.

use std::io::{self, Read, Seek};

use navwire::frame::checksum::has_odd_parity;

use super::lines::{self, Ignored, Lines};
use super::transform::{Transform, Transformed};
use super::{Content, Reader, Stream, spool};
use crate::console;

const LONGEST_LINE: usize = 4096;
const MOST_COLUMNS: usize = 32;
const MOST_BUSES: usize = 16;

/// Where the words are in a line.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Layout {
    /// What parts the cells; a space stands for any run of blanks.
    separator: char,
    /// `None` if every cell is a word.
    word: Option<usize>,
    bus: Option<usize>,
}

fn cells(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let parts =
        line.split(move |character: char| character == separator || (separator == ' ' && character == '\t'));
    parts
        .filter(move |cell| separator != ' ' || !cell.is_empty())
        .map(|cell| cell.trim().trim_matches('"').trim())
}

/// Without `0x`, a word has eight digits: anything shorter could as well be a count or a time.
fn word(cell: &str, short: bool) -> Option<u32> {
    let marked = cell.strip_prefix("0x").or(cell.strip_prefix("0X")).or(cell.strip_suffix(['h', 'H']));
    let digits = marked.unwrap_or(cell);
    let fits = digits.len() == 8
        || ((short || marked.is_some()) && (if short { 1 } else { 5 }..8).contains(&digits.len()));
    u32::from_str_radix(digits, 16).ok().filter(|_| fits && !digits.starts_with('+'))
}

/// How many of these cells are words with good parity, if that is most of those that are words at all.
fn good_words<'a>(cells: impl Iterator<Item = &'a str>) -> usize {
    let (words, good) = cells
        .filter_map(|cell| word(cell, false))
        .fold((0, 0), |(words, good), word| (words + 1, good + usize::from(has_odd_parity(word))));
    if 4 * good + 4 >= 3 * words { good } else { 0 }
}

impl Layout {
    /// The layout of a text that starts like this, if it is a word list.
    pub fn detect(sample: &[u8]) -> Option<Self> {
        let text: Vec<_> = lines::split(sample)
            .map(String::from_utf8_lossy)
            .filter(|line| !line.trim().is_empty())
            .take(2000)
            .collect();
        let mut best: Option<(usize, Self)> = None;
        for separator in ['\t', ';', ',', '|', ' '] {
            let rows: Vec<Vec<&str>> = text.iter().map(|line| cells(line, separator).collect()).collect();
            let column = |index: usize| rows.iter().filter_map(move |row| row.get(index).copied());
            let filled = || rows.iter().flatten().copied().filter(|cell| !cell.is_empty());
            // Among equals, words come after a time.
            let (good, index) = (0..MOST_COLUMNS).map(|index| (good_words(column(index)), index)).max()?;
            let all = good_words(filled());
            let layout = if all > good && 10 * all >= 8 * filled().count() && good_words(column(0)) > 0 {
                (all, Self { separator, word: None, bus: None })
            } else {
                (good, Self { separator, word: Some(index), bus: bus_column(&rows, index) })
            };
            // A title and a header may stand above very few words.
            let is_dump = rows.iter().any(|row| {
                row.first().is_some_and(|first| first.ends_with(':') && first.len() > 6)
                    || row.len() > 17 && layout.1.word.is_some()
            });
            let enough = layout.0 > 0 && 2 * layout.0 + 6 >= rows.len() && !is_dump;
            best = if enough && best.is_none_or(|(most, _)| layout.0 > most) { Some(layout) } else { best };
        }
        best.map(|(_, layout)| layout).filter(|_| !sample.contains(&0) && !sample.contains(&b'$'))
    }
}

/// The column whose header says so, or else a short one that goes back and forth between a few values.
fn bus_column(rows: &[Vec<&str>], word_column: usize) -> Option<usize> {
    let is_data = |row: &&Vec<&str>| row.get(word_column).is_some_and(|cell| word(cell, false).is_some());
    let header = rows.iter().take_while(|row| !is_data(row)).filter(|row| row.len() > word_column).last();
    let names_bus = |cell: &&str| {
        ["ch", "bus", "rx"]
            .iter()
            .any(|name| cell.to_lowercase().strip_prefix(name).is_some_and(|rest| !rest.starts_with('e')))
    };
    if let Some(header) = header.filter(|header| header.len() > 1) {
        return header.iter().position(names_bus).filter(|&column| column != word_column);
    }
    (0..word_column + 2).filter(|&column| column != word_column).find(|&column| {
        let mut values: Vec<_> = rows.iter().filter(is_data).filter_map(|row| row.get(column)).collect();
        values.dedup();
        let changes = values.len();
        values.sort();
        values.dedup();
        (2..=5).contains(&values.len())
            && changes > values.len()
            && values
                .iter()
                .all(|value| value.len() <= 6 && !(value.len() == 3 && value.parse::<u16>().is_ok()))
    })
}

/// From text to little-endian words.
struct WordList {
    layout: Layout,
    /// The only bus to pass on, if there is a column for it.
    bus: Option<String>,
    lines: Lines,
    ignored: Option<Ignored>,
    started: bool,
}

impl Transform for WordList {
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()> {
        let Layout { separator, word: column, bus } = self.layout;
        self.lines.feed::<io::Error>(input, |line| {
            let (text, before) = (String::from_utf8_lossy(line.text), output.len());
            let cell = |index: Option<usize>| cells(&text, separator).nth(index?);
            match column {
                Some(_) => output.extend(
                    cell(column)
                        .and_then(|cell| word(cell, self.started))
                        .into_iter()
                        .flat_map(u32::to_le_bytes),
                ),
                None => output.extend(
                    cells(&text, separator).filter_map(|cell| word(cell, false)).flat_map(u32::to_le_bytes),
                ),
            }
            if output.len() > before {
                self.started = true;
                if self.bus.as_deref().is_some_and(|wanted| cell(bus).unwrap_or("") != wanted) {
                    output.truncate(before);
                }
            } else if let (Some(ignored), true) = (&mut self.ignored, self.started) {
                ignored.add(&line);
            }
            Ok(())
        })?;
        self.ignored.iter().filter(|_| input.is_empty()).for_each(|ignored| ignored.report("a word"));
        Ok(())
    }
}

/// The different names in the bus column, in the order in which they first come.
fn buses(mut file: &std::fs::File, layout: Layout) -> io::Result<Vec<String>> {
    let (mut names, mut lines, mut buffer) =
        (Vec::<String>::new(), Lines::new(LONGEST_LINE), vec![0; 1 << 16]);
    loop {
        let len = file.read(&mut buffer)?;
        lines.feed(&buffer[..len], |line| {
            let text = String::from_utf8_lossy(line.text);
            let cell = |index: Option<usize>| cells(&text, layout.separator).nth(index?);
            let name = cell(layout.bus).unwrap_or("");
            if cell(layout.word).and_then(|cell| word(cell, false)).is_some()
                && names.iter().all(|known| known != name)
            {
                names.push(name.into());
            }
            match names.len() {
                ..=MOST_BUSES => Ok(()),
                _ => Err(io::Error::other(format!(
                    "line {}: the channel column names more than {MOST_BUSES} buses; --bus picks one",
                    line.number
                ))),
            }
        })?;
        if len == 0 {
            return Ok(names);
        }
    }
}

/// Reads a file from its start when it is first read, so that several readers can use it in turn.
struct Rewound(std::fs::File, bool);

impl Read for Rewound {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !std::mem::replace(&mut self.1, true) {
            self.0.rewind()?;
        }
        self.0.read(buffer)
    }
}

/// A label's meaning depends on its bus, so each bus is a stream of its own.
pub(super) fn streams(
    mut reader: Reader,
    layout: Layout,
    wanted: Option<&str>,
    forms: &[&'static str],
) -> io::Result<Vec<Stream>> {
    let stream = |reader: Reader, bus: Option<String>, first: bool| {
        let list = WordList {
            layout,
            bus: bus.clone(),
            lines: Lines::new(LONGEST_LINE),
            ignored: first.then(Ignored::default),
            started: false,
        };
        Stream {
            reader: Box::new(Transformed::new(reader, list)),
            content: Content::Words,
            forms: forms.to_vec(),
            bus,
        }
    };
    if layout.bus.is_none() || wanted.is_some() {
        return Ok(vec![stream(reader, wanted.filter(|_| layout.bus.is_some()).map(String::from), true)]);
    }
    let file = spool(&mut reader)?;
    let names = buses(&file, layout)?;
    if names.len() < 2 {
        return Ok(vec![stream(Box::new(Rewound(file, false)), None, true)]);
    }
    console::say(format_args!(
        "the list has the buses {}, which are read one after the other; --bus picks one",
        names.join(", ")
    ));
    names
        .into_iter()
        .enumerate()
        .map(|(index, name)| Ok(stream(Box::new(Rewound(file.try_clone()?, false)), Some(name), index == 0)))
        .collect()
}
