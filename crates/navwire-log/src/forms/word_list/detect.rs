//! Finds the columns of a word list. Words are told from times and counts by their odd parity.

use std::collections::{BTreeMap, BTreeSet};

use navwire_translate::frame::checksum::has_odd_parity;

use super::{LONGEST_LINE, Layout, cells, is_comment, long_word};
use crate::lines;

/// In the order in which they win a tie.
const SEPARATORS: [&[char]; 6] =
    [&['\t'], &[';'], &[','], &['|'], &[' ', '\t'], &[' ', '\t', ',', ';', ':', '=']];
const MOST_COLUMNS: usize = 32;
const MOST_ROWS: usize = 400;
/// So many lines of title and header may stand above very few words.
const HEADING_LINES: usize = 6;

type Row<'a> = Vec<&'a str>;

impl Layout {
    /// The layout of a text that starts like this, if it looks like a word list.
    pub(in crate::forms) fn detect(sample: &[u8]) -> Option<Self> {
        let layout = Self::likeliest(sample)?;
        let (mut all, mut with_words, mut words) = (0, 0, Vec::new());
        lines::for_each(sample, LONGEST_LINE, |line| {
            all += 1;
            with_words += usize::from(layout.push_words(line, long_word, &mut words));
        });
        (2 * with_words + HEADING_LINES >= all).then_some(layout)
    }

    /// The layout that gives the most words, however much other text there is.
    pub(in crate::forms) fn likeliest(sample: &[u8]) -> Option<Self> {
        let mut text = Vec::new();
        lines::for_each(sample, LONGEST_LINE, |line| text.push(line.to_owned()));
        let has_word = |line: &&String| {
            let mut runs = line.split(|character: char| !character.is_ascii_alphanumeric());
            !is_comment(line) && runs.any(|run| long_word(run).is_some())
        };
        // The last lines are the least likely to be boot text.
        let mut data: Vec<_> = text.iter().rev().filter(has_word).take(MOST_ROWS).collect();
        data.reverse();

        let mut best: Option<(usize, Self)> = None;
        for separators in SEPARATORS {
            let rows: Vec<Row<'_>> = data.iter().map(|line| cells(line, separators).collect()).collect();
            for (score, layout) in layouts(&rows, separators) {
                if score > best.map_or(0, |(most, _)| most) {
                    best = Some((score, layout));
                }
            }
        }
        let (_, layout) = best?;
        Some(Self { bus: layout.bus_column(&text), ..layout })
    }

    /// The column whose header says so or, without a header, the one that behaves so.
    fn bus_column(self, text: &[String]) -> Option<usize> {
        let word_of = |line: &str| long_word(self.cell(line, self.word)?).filter(|_| !is_comment(line));
        let first = text.iter().position(|line| word_of(line).is_some())?;
        let width = cells(&text[first], self.separators).count();
        let is_other = |column: &usize| if self.several { *column < self.word } else { *column != self.word };
        if let Some(header) = self.header(&text[..first], width) {
            return header.iter().position(|title| names_bus(title)).filter(is_other);
        }
        // Columns further right than this explain the word.
        let nearby = if self.from_end { width } else { width.min(self.word + 2) };
        (0..nearby.min(MOST_COLUMNS)).filter(is_other).find(|&column| {
            let rows = text.iter().filter_map(|line| self.cell(line, column).zip(word_of(line)));
            behaves_as_bus(&rows.collect::<Vec<_>>())
        })
    }

    /// The titles of the columns, from one of the last lines above the words.
    fn header(self, above: &[String], width: usize) -> Option<Row<'_>> {
        let is_title = |cell: &&str| cell.contains(char::is_alphabetic);
        let is_spaced = self.separators.contains(&' ');
        let candidates = above.iter().rev().take(3).filter_map(|line| {
            let mut row: Row<'_> = cells(line.trim_start_matches(['#', '/']), self.separators).collect();
            // Between blanks, the unit in "Time (s)" is a cell of its own.
            row.retain(|cell| !(is_spaced && cell.starts_with(['(', '['])));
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

/// Every way of taking words from these rows, with its score.
fn layouts(rows: &[Row<'_>], separators: &'static [char]) -> Vec<(usize, Layout)> {
    let width = rows.iter().map(Vec::len).max().unwrap_or(0).min(MOST_COLUMNS);
    let layout = |word, from_end, several| Layout { separators, from_end, word, several, bus: None };
    let column = |index: usize| rows.iter().filter_map(move |row| row.get(index));
    let scores: Vec<usize> = (0..width).map(|index| score(column(index))).collect();
    // Among equals the last column wins, as words come after their time.
    let mut found: Vec<_> =
        (0..width).rev().map(|index| (scores[index], layout(index, false, false))).collect();
    for index in 0..width {
        let from_end = rows.iter().filter_map(|row| row.iter().nth_back(index));
        found.push((score(from_end), layout(index, true, false)));
    }
    // Two columns may be a word and a date or serial number, so both have to vary.
    let starts_several = |&index: &usize| {
        let has_three = |row: &Row<'_>| {
            let three = row.get(index..index + 3);
            three.is_some_and(|three| three.iter().all(|cell| long_word(cell).is_some()))
        };
        let both_vary = matches!(scores[index..], [(2..), (2..), ..]);
        both_vary || ((scores[index] > 0 || rows.len() == 1) && rows.iter().any(has_three))
    };
    if let Some(first) = (0..width).find(starts_several) {
        let words = rows.iter().flat_map(|row| row.iter().skip(first));
        found.push((score(words), layout(first, false, true)));
    }
    found
}

/// How many words with good parity these cells hold, not counting repeats. None do if over a quarter are bad.
fn score<'a>(cells: impl Iterator<Item = &'a &'a str>) -> usize {
    let mut words: Vec<u32> = cells.filter_map(|cell| long_word(cell)).collect();
    words.dedup();
    let good = words.iter().filter(|&&word| has_odd_parity(word)).count();
    if 4 * (good + 1) >= 3 * words.len() { good } else { 0 }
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
    let is_label = |name: &str| name.len() == 3 && u8::from_str_radix(name, 8).is_ok();
    let names: BTreeSet<&str> = rows.iter().map(|&(name, _)| name).collect();
    let runs = rows.chunk_by(|a, b| a.0 == b.0).count();
    (2..=5).contains(&names.len())
        && runs > names.len()
        && names.iter().all(|name| name.len() <= 6 && !is_label(name))
        && !PARTS.into_iter().any(follows_from)
}
