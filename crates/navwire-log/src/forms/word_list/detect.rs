//! Finds the columns of a word list. Words are told from times and counts by their odd parity.

use std::collections::{BTreeMap, BTreeSet};

use super::numbers::{FEWEST_DIGITS, RADICES, is_label};
use super::parts::names_label;
use super::{Clock, LONGEST_LINE, Layout, Parts, Spelling, cells, is_comment};
use crate::lines;

/// In the order in which they win a tie.
const SEPARATORS: [&[char]; 6] = [&['\t'], &[';'], &[','], &['|'], &[' ', '\t'], MIXED];
const MIXED: &[char] = &[' ', '\t', ',', ';', ':', '='];
const MOST_COLUMNS: usize = 32;
const MOST_ROWS: usize = 400;
/// So many lines of title and header may stand above very few words.
pub(super) const HEADING_LINES: usize = 6;

type Row<'a> = Vec<&'a str>;

impl Layout {
    /// The layout of a text that starts like this, if it looks like a word list.
    pub(in crate::forms) fn detect(sample: &[u8]) -> Option<Self> {
        let layout = Self::likeliest(sample)?;
        let (mut all, mut with_words, mut words) = (0, 0, Vec::new());
        lines::for_each(sample, LONGEST_LINE, |line| {
            all += 1;
            with_words += usize::from(layout.push_words(line, all > HEADING_LINES, &mut words));
        });
        (2 * with_words + HEADING_LINES >= all).then_some(layout)
    }

    /// The layout that gives the most words, however much other text there is.
    pub(in crate::forms) fn likeliest(sample: &[u8]) -> Option<Self> {
        let mut text = Vec::new();
        lines::for_each(sample, LONGEST_LINE, |line| text.push(line.to_owned()));
        let whole = RADICES.into_iter().filter_map(|radix| Self::of_whole_words(&text, radix));
        let whole = whole.reduce(|best, next| if next.0 > best.0 { next } else { best });
        // Some column of parts may pass for a few words, or for those of a chip.
        let is_sure = |(score, layout): &(usize, Self)| {
            let is_wider_than_data = || text.iter().any(|line| layout.word_of(line) >= Some(1 << 21));
            *score >= 12 && !layout.spelling.is_chip && is_wider_than_data()
        };
        let layout = whole
            .filter(is_sure)
            .map(|(_, layout)| layout)
            .or_else(|| Self::of_parts(&text))
            .or(whole.map(|(_, layout)| layout))?;
        Some(Self { bus: layout.bus_column(&text), clock: layout.time_column(&text), ..layout })
    }

    fn plain(separators: &'static [char], word: usize, spelling: Spelling) -> Self {
        Self {
            separators,
            from_end: false,
            word,
            several: false,
            spelling,
            parts: None,
            bus: None,
            clock: None,
        }
    }

    /// The best layout with words in this radix, and its score.
    fn of_whole_words(text: &[String], radix: u32) -> Option<(usize, Self)> {
        let spelling = Spelling { radix, is_chip: false };
        let has_word = |line: &&String| {
            let runs = line.as_bytes().split(|byte| !byte.is_ascii_alphanumeric());
            let mut runs =
                runs.filter(|run| run.len() >= FEWEST_DIGITS).filter_map(|run| str::from_utf8(run).ok());
            let in_groups =
                || radix == 2 && line.split([',', ';', '\t']).any(|cell| spelling.long_word(cell).is_some());
            !is_comment(line) && (runs.any(|run| spelling.long_word(run).is_some()) || in_groups())
        };
        // The last lines are the least likely to be boot text.
        let mut data: Vec<_> = text.iter().rev().filter(has_word).take(MOST_ROWS).collect();
        data.reverse();

        let mut best: Option<(usize, Self)> = None;
        for separators in SEPARATORS {
            let rows: Vec<Row<'_>> = data.iter().map(|line| cells(line, separators).collect()).collect();
            // A column of Unix times can pass for a few decimal words.
            let fewest = if matches!(radix, 8 | 10) && rows.iter().any(|row| row.len() > 1) { 5 } else { 1 };
            for is_chip in [false, true] {
                for (score, layout) in layouts(&rows, separators, Spelling { radix, is_chip }) {
                    if score >= fewest && score > best.map_or(0, |(most, _)| most) {
                        best = Some((score, layout));
                    }
                }
            }
        }
        best
    }

    /// The layout of a list that names the parts of a word: in a header, or before each of them.
    fn of_parts(text: &[String]) -> Option<Self> {
        let places = (0..text.len()).filter(|&place| text[place].len() < 400 && names_label(&text[place]));
        places.take(HEADING_LINES).find_map(|place| {
            let (line, below) = (&text[place], &text[place + 1..]);
            // A mixture of separators would lose empty cells.
            let mut single = SEPARATORS.into_iter().filter(|separators| separators.len() <= 2);
            single.find_map(|separators| Self::under(&titles(line, separators), below, separators)).or_else(
                || {
                    let keys: Row<'_> = [""].into_iter().chain(cells(line, MIXED)).collect();
                    Self::under(&keys, &text[place..], MIXED).filter(|layout| layout.word_of(line).is_some())
                },
            )
        })
    }

    fn under(header: &[&str], lines: &[String], separators: &'static [char]) -> Option<Self> {
        let rows: Vec<Row<'_>> =
            lines.iter().take(MOST_ROWS).map(|line| cells(line, separators).collect()).collect();
        let parts = Parts::under(header, &rows)?;
        Some(Self { parts: Some(parts), ..Self::plain(separators, parts.data.0, Spelling::HEX) })
    }

    /// The first line with a word, its number of cells, and the titles above them if there are any.
    fn heading(self, text: &[String]) -> Option<(usize, usize, Option<Row<'_>>)> {
        let first = text.iter().position(|line| self.word_of(line).is_some())?;
        let width = cells(&text[first], self.separators).count();
        Some((first, width, self.header(&text[..first], width)))
    }

    fn is_beside_words(self, column: usize) -> bool {
        if self.several {
            column < self.word
        } else {
            column != self.word && self.parts.is_none_or(|parts| !parts.has(column))
        }
    }

    /// The column whose header says so or, without a header, the first if it looks so.
    fn time_column(self, text: &[String]) -> Option<Clock> {
        let (first, _, header) = self.heading(text)?;
        let clock = match header {
            Some(header) => header.iter().enumerate().find_map(|(column, title)| {
                // A line of units may follow the titles. Between blanks, a unit is not in its title's cell.
                let above = &text[first - 1];
                let unit =
                    if self.separators.contains(&' ') { Some(&above[..]) } else { self.cell(above, column) };
                Clock::titled(column, title)
                    .and(Clock::titled(column, &format!("{title} {}", unit.unwrap_or(""))))
            }),
            None => Clock::untitled(0, self.cell(&text[first], 0)?),
        };
        clock.filter(|clock| self.is_beside_words(clock.column))
    }

    /// The column whose header says so or, without a header, the one that behaves so.
    fn bus_column(self, text: &[String]) -> Option<usize> {
        let (_, width, header) = self.heading(text)?;
        let is_other = |column: &usize| self.is_beside_words(*column);
        if let Some(header) = header {
            return header.iter().position(|title| names_bus(title)).filter(is_other);
        }
        // Columns further right than this explain the word.
        let nearby = if self.from_end { width } else { width.min(self.word + 2) };
        (0..nearby.min(MOST_COLUMNS)).filter(is_other).find(|&column| {
            let rows = text.iter().filter_map(|line| self.cell(line, column).zip(self.word_of(line)));
            behaves_as_bus(&rows.collect::<Vec<_>>())
        })
    }

    /// The titles of the columns, from one of the last lines above the words.
    fn header(self, above: &[String], width: usize) -> Option<Row<'_>> {
        let is_title = |cell: &&str| cell.contains(char::is_alphabetic);
        let is_spaced = self.separators.contains(&' ');
        let candidates = above.iter().rev().take(3).filter_map(|line| {
            let mut row = titles(line, self.separators);
            if self.from_end {
                row.reverse();
            }
            let lines_up =
                row.len() == width || (!is_spaced && !self.from_end && row.len() > self.word.max(1));
            (lines_up && row.iter().any(is_title)).then_some(row)
        });
        // A line of units may follow the titles.
        candidates.max_by_key(|row| row.iter().any(|title| names_bus(title)))
    }
}

fn titles<'a>(line: &'a str, separators: &'static [char]) -> Row<'a> {
    // Between blanks, the unit in "Time (s)" is a cell of its own.
    let is_unit = |cell: &&str| separators.contains(&' ') && cell.starts_with(['(', '[']);
    cells(line.trim_start_matches(['#', '/']), separators).filter(|cell| !is_unit(cell)).collect()
}

/// Every way of taking words from these rows, with its score.
fn layouts(rows: &[Row<'_>], separators: &'static [char], spelling: Spelling) -> Vec<(usize, Layout)> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).min(MOST_COLUMNS);
    let layout =
        |word, from_end, several| Layout { from_end, several, ..Layout::plain(separators, word, spelling) };
    let column = |index: usize| rows.iter().filter_map(move |row| row.get(index));
    let scores: Vec<usize> = (0..width).map(|index| score(column(index), spelling)).collect();
    // Among equals the last column wins, as words come after their time.
    let mut found: Vec<_> =
        (0..width).rev().map(|index| (scores[index], layout(index, false, false))).collect();
    for index in 0..width {
        let from_end = rows.iter().filter_map(|row| row.iter().nth_back(index));
        found.push((score(from_end, spelling), layout(index, true, false)));
    }
    // Two columns may be a word and a date or serial number, so both have to vary.
    let starts_several = |&index: &usize| {
        let has_three = |row: &Row<'_>| {
            let three = row.get(index..index + 3);
            three.is_some_and(|three| three.iter().all(|cell| spelling.long_word(cell).is_some()))
        };
        let both_vary = matches!(scores[index..], [(2..), (2..), ..]);
        both_vary || ((scores[index] > 0 || rows.len() == 1) && rows.iter().any(has_three))
    };
    if let Some(first) = (0..width).find(starts_several) {
        let words = rows.iter().flat_map(|row| row.iter().skip(first));
        found.push((score(words, spelling), layout(first, false, true)));
    }
    found
}

/// How many words with good parity these cells hold, not counting repeats. None do if over a quarter are bad.
fn score<'a>(cells: impl Iterator<Item = &'a &'a str>, spelling: Spelling) -> usize {
    let mut words: Vec<u32> = cells.filter_map(|cell| spelling.long_word(cell)).collect();
    words.dedup();
    let good = words.iter().filter(|&&word| spelling.is_intact(word)).count();
    // A chip's flag says less than parity. And counts have it clear for long, but differ only in their low byte.
    let varies = || words.iter().any(|word| word >> 16 != words[0] >> 16);
    match spelling.is_chip {
        true if 8 * good >= 7 * words.len() && varies() => good / 2,
        false if 4 * (good + 1) >= 3 * words.len() => good,
        _ => 0,
    }
}

fn names_bus(title: &str) -> bool {
    let letters: String = title.chars().filter(char::is_ascii_alphabetic).collect();
    let mut name = &letters.to_ascii_lowercase()[..];
    for start in ["arinc", "rx", "input"] {
        name = name.strip_prefix(start).filter(|rest| !rest.is_empty()).unwrap_or(name);
    }
    for end in ["id", "no", "nr", "num", "number", "name"] {
        name = name.strip_suffix(end).unwrap_or(name);
    }
    ["ch", "chn", "chnl", "chan", "channel", "bus", "port", "rx", "receiver"].contains(&name)
}

/// Whether a column goes back and forth between a few short names, which do not just repeat a part of the word.
fn behaves_as_bus(rows: &[(&str, u32)]) -> bool {
    // The SDI, the status matrix, the parity bit, and whether that is right.
    const PARTS: [fn(u32) -> u32; 4] =
        [|word| word >> 8 & 3, |word| word >> 29 & 3, |word| word >> 31, |word| word.count_ones() & 1];
    let follows_from = |part: fn(u32) -> u32| {
        let mut meanings = BTreeMap::new();
        rows.iter().all(|&(name, word)| *meanings.entry(part(word)).or_insert(name) == name)
    };
    let names: BTreeSet<&str> = rows.iter().map(|&(name, _)| name).collect();
    let runs = rows.chunk_by(|a, b| a.0 == b.0).count();
    (2..=5).contains(&names.len())
        && runs > names.len()
        && names.iter().all(|name| name.len() <= 6 && !is_label(name))
        && !PARTS.into_iter().any(follows_from)
}
