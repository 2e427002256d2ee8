//! Words that a list gives in parts: label, SDI, data, SSM and parity, each under its title.

use std::collections::BTreeSet;

use navwire_translate::arinc429::{Label, Word};
use navwire_translate::labels::Definition;

use super::detect::HEADING_LINES;
use super::numbers::{RADICES, is_label, marked_radix, number};
use super::status::{self, two_bits};
use crate::lines;

/// So many rows show a habit of their column.
const SEVERAL: usize = 12;

// The titles of the parts that no list can do without.
const LABEL: &[&str] = &["label", "lbl"];
const DATA: &[&str] = &["data", "payload"];
const SSM: &[&str] = &["ssm", "matrix", "status"];

/// The columns of the parts.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) struct Parts {
    /// With its radix.
    label: (usize, u32),
    sdi: Option<usize>,
    /// With its radix.
    pub(super) data: (usize, u32),
    /// The data start at bit 9, and not at bit 11.
    holds_sdi: bool,
    /// Bit 29, where the data end before it.
    sign: Option<usize>,
    ssm: usize,
    parity: Option<usize>,
    /// The user's labels, which say what the name of a status stands for.
    pub(super) table: &'static [Definition<'static>],
}

/// The lower-case words of a title, such as `data` and `hex`.
pub(super) fn title_words(title: &str) -> Vec<String> {
    title
        .split(|character: char| !character.is_alphabetic())
        .filter(|word| !word.is_empty())
        .map(str::to_lowercase)
        .collect()
}

const RADIX_NAMES: [(&str, u32); 4] = [("hex", 16), ("dec", 10), ("oct", 8), ("bin", 2)];

fn radix_in(title: &str) -> Option<u32> {
    let named = |word: &String| {
        let is_radix = |(name, _): &&(&str, u32)| word.starts_with(name) || word.ends_with(name);
        RADIX_NAMES.iter().find(is_radix).map(|&(_, radix)| radix)
    };
    title_words(title).iter().find_map(named)
}

/// Whether a title has this word, also with a radix joined to it as in `DataHex`.
fn has_word(title: &str, name: &str) -> bool {
    let is_name = |word: &String| {
        word.strip_prefix(name).is_some_and(|rest| rest.is_empty() || radix_in(rest).is_some())
    };
    title_words(title).iter().any(is_name)
}

/// Whether a line may name a label. It is asked of every line of any text, and so only looks for the letters.
pub(super) fn names_label(line: &str) -> bool {
    let line = line.to_ascii_lowercase();
    line.contains("label") || line.contains("lbl")
}

/// The part that has no title, in a text that starts like a list of words in parts.
pub(crate) fn lacking_part(sample: &[u8]) -> Option<&'static str> {
    let lines = lines::split(sample).filter(|line| !line.is_empty()).take(HEADING_LINES + 1);
    let lines: Vec<_> = lines.map(String::from_utf8_lossy).collect();
    lines.iter().zip(lines.iter().skip(1)).find_map(|(header, row)| {
        let has = |names: &[&str]| names.iter().any(|name| has_word(header, name));
        // Many tables have a label and a status.
        let is_list = has(LABEL)
            && (has(DATA) || has(&["sdi", "ssm", "parity"]))
            && row.split(|character: char| !character.is_alphanumeric() && character != '.').any(is_label);
        let lacking = [(DATA, "data"), (SSM, "SSM")].into_iter().find(|(names, _)| is_list && !has(names));
        lacking.map(|(_, part)| part)
    })
}

/// A data frame writes 3 as `3.0` once its column has a gap.
fn whole(cell: &str) -> &str {
    cell.strip_suffix(".0").unwrap_or(cell)
}

/// A cell's value in the radix that it is marked with, or else in this one.
fn value(cell: &str, radix: u32) -> Option<u32> {
    let cell = whole(cell);
    number(cell, marked_radix(cell, radix).unwrap_or(radix)).map(|(value, _)| value)
}

/// A header and the rows under it.
#[derive(Clone, Copy)]
struct Sheet<'a> {
    header: &'a [&'a str],
    rows: &'a [Vec<&'a str>],
}

impl Sheet<'_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().filter_map(move |row| row.get(column).copied())
    }

    /// The first column with one of these names, in their order, that has such a cell. A `label name` has no number.
    fn find(&self, names: &[&str], fits: impl Fn(usize, &str) -> bool) -> Option<usize> {
        let titled = |name| (0..self.header.len()).filter(move |&column| has_word(self.header[column], name));
        let mut columns = names.iter().copied().flat_map(titled);
        columns.find(|&column| self.cells(column).any(|cell| fits(column, cell)))
    }

    fn intact(&self, parts: Parts) -> usize {
        let words = self.rows.iter().filter_map(|row| parts.word(row));
        words.filter(|&word| Word::from_bits(word).has_parity()).count()
    }

    /// The reading of the data that gives the most intact words, and their count.
    fn with_best_data(&self, parts: Parts) -> (usize, Parts) {
        let (data, _) = parts.data;
        // Where neither parity nor a letter tells, the width to which the digits are padded does.
        let is_padded_to = |width: usize| {
            self.cells(data).all(|cell| cell.len() != width - 1)
                && self.cells(data).any(|cell| cell.len() == width && cell.starts_with('0'))
        };
        let padded = [(5, 16), (7, 8)].into_iter().find(|&(width, _)| is_padded_to(width));
        let likeliest = radix_in(self.header[data]).or(padded.map(|(_, radix)| radix)).unwrap_or(10);
        // Data that end in their SDI in every row hold it. Zeros there may be mere padding.
        let has_sdi = |sdi| self.cells(sdi).filter(|cell| two_bits(cell) > Some(0)).count() >= SEVERAL;
        let first = parts.sdi.is_none_or(has_sdi);
        let starts = [first, !first || parts.sdi.is_none()];
        let readings = [likeliest]
            .into_iter()
            .chain(RADICES)
            .flat_map(|radix| starts.map(|holds_sdi| Parts { data: (data, radix), holds_sdi, ..parts }));
        let counted = readings.map(|parts| (self.intact(parts), parts));
        counted.fold((0, parts), |best, next| if next.0 > best.0 { next } else { best })
    }

    /// How many different labels some profile knows.
    fn known_labels(&self, parts: Parts) -> usize {
        let labels: BTreeSet<_> = self.rows.iter().filter_map(|row| Some(parts.word(row)? as u8)).collect();
        labels.into_iter().filter(|&label| status::coding(Label::new(label), &[]).is_some()).count()
    }
}

impl Parts {
    /// Those that a header names, with the radices that the rows under it show.
    pub(super) fn under(header: &[&str], rows: &[Vec<&str>]) -> Option<Self> {
        let sheet = Sheet { header, rows };
        let has_digit =
            |_, cell: &str| cell.contains(|digit: char| digit.is_ascii_digit()) && value(cell, 16).is_some();
        let is_bits = |_, cell: &str| cell.starts_with(['0', '1']) && value(cell, 2).is_some();
        let is_number = |column, cell: &str| has_digit(column, cell) || is_bits(column, cell);
        // A plain `value` is more often the number in its unit.
        let is_raw = |column: usize, cell: &str| {
            is_number(column, cell)
                && (cell.starts_with("0x") || matches!(radix_in(header[column]), Some(2 | 8 | 16)))
        };
        let label = sheet.find(LABEL, is_number)?;
        let data = sheet.find(DATA, is_number).or_else(|| sheet.find(&["value"], is_raw))?;
        let ssm = sheet.find(SSM, |_, _| true)?;
        if BTreeSet::from([label, data, ssm]).len() < 3 {
            return None;
        }
        // One that never changes is a verdict, and not the bit.
        let parity = sheet.find(&["parity", "par", "p"], |_, _| true).filter(|&column| {
            let bits: BTreeSet<_> = sheet.cells(column).filter(|cell| matches!(*cell, "0" | "1")).collect();
            rows.len() < SEVERAL || bits.len() != 1
        });
        let named = Self {
            label: (label, radix_in(header[label]).unwrap_or(8)),
            sdi: sheet.find(&["sdi", "destination"], |_, _| true),
            data: (data, 10),
            holds_sdi: false,
            sign: sheet.find(&["sign"], is_bits).filter(|&column| ![label, data, ssm].contains(&column)),
            ssm,
            parity,
            table: &[],
        };
        let (count, usual) = sheet.with_best_data(named);
        // A few damaged rows are no reason to leave octal.
        let others = [10, 16, 2]
            .into_iter()
            .filter(|_| 10 * count < 9 * rows.len() && radix_in(header[label]).is_none());
        let others = others.map(|radix| sheet.with_best_data(Self { label: (label, radix), ..named }));
        let other = others
            .filter(|&(more, _)| 10 * more > 11 * count)
            .max_by_key(|&(more, parts)| (more, sheet.known_labels(parts)));
        other.map(|(_, parts)| parts).or((count > 0).then_some(usual))
    }

    pub(super) fn word(self, row: &[&str]) -> Option<u32> {
        let cell = |column: usize| row.get(column).copied().map(whole);
        let read =
            |(column, radix), bits: u32| value(cell(column)?, radix).filter(|value| value >> bits == 0);
        let data = match (self.sdi, self.holds_sdi) {
            (None, _) => read(self.data, 21)?,
            (Some(sdi), true) => {
                read(self.data, 21).filter(|data| Some(data & 3) == cell(sdi).and_then(two_bits))?
            }
            (Some(sdi), false) => read(self.data, 19)? << 2 | two_bits(cell(sdi)?)?,
        };
        let (label, ssm) = (read(self.label, 8)?, cell(self.ssm)?);
        let ssm = two_bits(ssm).or_else(|| status::named(ssm, Label::new(label as u8), self.table))?;
        let sign = self.sign.and_then(|column| read((column, 2), 1)).unwrap_or(0);
        let bits = label | data << 8 | sign << 28 | ssm << 29;
        let intact = Word::from_bits(bits).with_parity().bits();
        // Between blanks, an empty cell would shift the rest.
        let verdict = self.parity.map_or(Some(""), cell)?;
        match &verdict.to_ascii_lowercase()[..] {
            "0" => Some(bits),
            "1" => Some(bits | 1 << 31),
            "" | "ok" | "odd" | "good" | "pass" | "valid" => Some(intact),
            "err" | "error" | "even" | "bad" | "fail" | "invalid" => Some(intact ^ 1 << 31),
            _ => None,
        }
    }

    pub(super) fn has(self, column: usize) -> bool {
        [self.label.0, self.data.0, self.ssm].contains(&column)
            || [self.sdi, self.sign, self.parity].contains(&Some(column))
    }
}
