//! Binary data that was saved as text: plain pairs, `0x` lists, and the output of `xxd`, `hexdump`, `od` and their like.

use std::io;

use super::transform::Transform;
use crate::lines::{self, Ignored, Lines};

const LONGEST_LINE: usize = 4096;
/// The most that the `*` lines in one piece of input may stand for.
/// A fuzzer's unoptimised build would spend all its time on megabytes of them.
#[allow(unexpected_cfgs, reason = "cargo-fuzz sets it")]
const LONGEST_REPEAT: u64 = if cfg!(fuzzing) { 16 << 10 } else { 8 << 20 };

/// How a dump is written.
#[derive(Debug, Clone, Copy, Default)]
pub(super) struct Style {
    /// The radix of the offset that each row starts with.
    offsets: Option<u32>,
    /// A group of several bytes is a little-endian number, as from `hexdump` without `-C`.
    swapped: bool,
}

enum Row {
    /// Bytes, after their offset if the dump has offsets. There may be none.
    Bytes(Option<u64>),
    /// The row before, again and again up to the next offset.
    Repeat,
}

impl Style {
    /// A first column holds offsets if it goes up by the length of each row.
    pub(super) fn of(sample: &[u8]) -> Self {
        let mut bytes = Vec::new();
        let mut rows = Vec::new();
        for line in lines::split(sample).filter_map(|line| str::from_utf8(line).ok()) {
            if let Some((offset, rest)) = split_offset(line.trim()) {
                bytes.clear();
                push_up_to_characters(rest, false, &mut bytes);
                rows.push((offset, bytes.len() as u64));
            }
        }
        let agreeing = |radix: u32| {
            let value = |digits: &str| u64::from_str_radix(digits, radix).ok();
            let follows = |((offset, len), (next, _)): &(&(&str, u64), &(&str, u64))| {
                *len > 0
                    && value(offset).zip(value(next)).is_some_and(|(from, to)| to.wrapping_sub(from) == *len)
            };
            rows.iter().zip(rows.iter().skip(1)).filter(follows).count()
        };
        let radix = [10, 8, 16].into_iter().max_by_key(|&radix| agreeing(radix)).unwrap_or(16);
        let has_offsets = match rows[..] {
            [(offset, 1..)] => offset.bytes().all(|digit| digit == b'0'),
            _ => 4 * agreeing(radix) > rows.len(),
        };
        Self { offsets: has_offsets.then_some(radix), swapped: false }
    }

    /// What a sample holds in this style, and in the other byte order if that differs. The text does not show which is right.
    pub(super) fn readings(self, sample: &[u8]) -> impl Iterator<Item = (Self, Vec<u8>)> {
        let (own, swapped) = (read(sample, self), Self { swapped: !self.swapped, ..self });
        let other = (!own.is_empty()).then(|| read(sample, swapped)).filter(|other| *other != own);
        [(self, own)].into_iter().chain(other.map(|other| (swapped, other)))
    }

    pub(super) fn has_offsets(self) -> bool {
        self.offsets.is_some()
    }

    /// Reads a line into `bytes`, if it is a row.
    fn parse(self, line: &str, bytes: &mut Vec<u8>) -> Option<Row> {
        bytes.clear();
        let line = line.trim();
        let Some(radix) = self.offsets else {
            return push_after_stamp(line, self.swapped, bytes).then_some(Row::Bytes(None));
        };
        if line == "*" {
            return Some(Row::Repeat);
        }
        let (offset, rest) = split_offset(line)?;
        let offset = u64::from_str_radix(offset, radix).ok()?;
        push_up_to_characters(rest, self.swapped, bytes);
        // The last row may be an offset alone.
        (rest.is_empty() || !bytes.is_empty()).then_some(Row::Bytes(Some(offset)))
    }
}

fn is_hex(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn first_word(text: &str) -> (&str, &str) {
    text.split_at(text.find([' ', '\t']).unwrap_or(text.len()))
}

fn split_offset(line: &str) -> Option<(&str, &str)> {
    let (first, rest) = first_word(line);
    let digits = first.trim_start_matches("0x").trim_end_matches([':', 'h']);
    (digits.len() >= 4 && is_hex(digits)).then_some((digits, rest))
}

/// Appends the bytes of a group like `05`, `0x5`, `x05` or `0502`, if it is one.
fn push_group(group: &str, swapped: bool, bytes: &mut Vec<u8>) -> bool {
    let marked = ["0x", "0X", "x"].into_iter().find_map(|mark| group.strip_prefix(mark));
    let digits = marked.unwrap_or(group);
    let is_whole = digits.len().is_multiple_of(2) || marked.is_some_and(|digits| digits.len() == 1);
    if !is_whole || !is_hex(digits) {
        return false;
    }
    let start = bytes.len();
    let append_digit = |byte: u8, &digit: &u8| byte << 4 | char::from(digit).to_digit(16).unwrap_or(0) as u8;
    bytes.extend(digits.as_bytes().chunks(2).map(|pair| pair.iter().fold(0, append_digit)));
    if swapped {
        bytes[start..].reverse();
    }
    true
}

/// Appends the bytes of `05-02-24` or `05:02:24:db`, unless that is a time.
fn push_joined(text: &str, bytes: &mut Vec<u8>) -> bool {
    let is_time = matches!(text.as_bytes(), [b'0'..=b'2', _, b':', b'0'..=b'5', _, b':', b'0'..=b'6', _]);
    !is_time
        && text.split_terminator(['-', ':']).all(|pair| pair.len() == 2 && push_group(pair, false, bytes))
}

/// Appends the groups that follow an offset.
fn push_up_to_characters(mut rest: &str, swapped: bool, bytes: &mut Vec<u8>) {
    loop {
        let text = rest.trim_start();
        let is_set_apart = rest.len() - text.len() >= 2;
        let (group, after) = first_word(text);
        if (is_set_apart && shows(text, bytes)) || !push_group(group, swapped, bytes) {
            return;
        }
        rest = after;
    }
}

/// Whether `text` is the column that shows these bytes as characters, which may well be digits.
fn shows(text: &str, bytes: &[u8]) -> bool {
    // The text has lost the blanks around it.
    let start = bytes.iter().position(|&byte| byte != b' ').unwrap_or(0);
    let end = bytes.iter().rposition(|&byte| byte != b' ').map_or(0, |last| last + 1);
    let agrees = |(shown, &byte): (char, &u8)| {
        let is_stand_in = !byte.is_ascii_graphic() && !shown.is_ascii_alphanumeric();
        shown == char::from(byte) || is_stand_in
    };
    text.chars().count() == end - start && text.chars().zip(&bytes[start..end]).all(agrees)
}

/// Appends the groups of a line without an offset, and returns false if it is other text.
fn push_after_stamp(line: &str, swapped: bool, bytes: &mut Vec<u8>) -> bool {
    // Comments and a column of characters follow the bytes. An array's name and a stamp in brackets precede them.
    // Most lines have none of them, which `contains` tells much faster than a split.
    let mut line = line;
    for end in ["#", "//", "|"] {
        if line.contains(end) {
            line = line.split(end).next().unwrap_or(line);
        }
    }
    for start in ["{", "] "] {
        if line.contains(start) {
            line = line.rsplit(start).next().unwrap_or(line);
        }
    }
    let parts = |character| matches!(character, ' ' | '\t' | ',' | ';' | '\\' | '}' | '[' | ']' | '"');
    let words = line.split(parts).filter(|word| !word.is_empty());
    let count = words.clone().count();
    let starts_with_counter = count > 2 && words.clone().skip(1).all(|word| word.len() == 2);
    let mut is_row = true;
    for (index, word) in words.enumerate() {
        let is_counter = index == 0 && starts_with_counter && word.len() > 2;
        let is_last = index + 1 == count;
        let is_bytes =
            !is_counter && (push_group(word, swapped, bytes) || is_last && push_joined(word, bytes));
        if !is_bytes {
            bytes.clear();
            is_row = !is_last && (is_counter || ends_stamp(word));
        }
    }
    is_row
}

/// Whether a terminal program may have put this before the bytes: a time, a direction or an arrow.
fn ends_stamp(word: &str) -> bool {
    word.contains([':', '.', '<', '>'])
        || word.bytes().all(|byte| byte.is_ascii_digit())
        || ["rx", "tx"].iter().any(|direction| word.eq_ignore_ascii_case(direction))
}

/// The bytes in the rows of a sample.
fn read(sample: &[u8], style: Style) -> Vec<u8> {
    let (mut all, mut row) = (Vec::new(), Vec::new());
    lines::for_each(sample, LONGEST_LINE, |line| {
        if style.parse(line, &mut row).is_some() {
            all.extend(&row);
        }
    });
    all
}

/// Whether a text that starts like this looks like a dump.
pub(super) fn detect(sample: &[u8]) -> bool {
    let style = Style::of(sample);
    let bytes = read(sample, style);
    // No style takes more than this for a byte, and a table of decimal numbers has no letters.
    let is_dense = 8 * bytes.len() + 80 >= sample.len();
    let has_letter = bytes.iter().any(|byte| byte >> 4 > 9 || byte & 15 > 9);
    bytes.len() >= 4 && is_dense && (style.has_offsets() || has_letter)
}

pub(super) struct HexDump {
    style: Style,
    lines: Lines,
    row: Vec<u8>,
    previous: Vec<u8>,
    /// The offset after the last row, in a dump with offsets.
    next_offset: Option<u64>,
    repeating: bool,
    ignored: Ignored,
}

impl HexDump {
    pub(super) fn new(style: Style, ignored: Ignored) -> Self {
        let lines = Lines::new(LONGEST_LINE);
        Self {
            style,
            lines,
            row: Vec::new(),
            previous: Vec::new(),
            next_offset: None,
            repeating: false,
            ignored,
        }
    }
}

impl Transform for HexDump {
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()> {
        self.lines.feed(input, |line| {
            let before = output.len();
            match self.style.parse(&String::from_utf8_lossy(line.text), &mut self.row) {
                None => self.ignored.add(&line),
                Some(Row::Repeat) => self.repeating = true,
                Some(Row::Bytes(offset)) => {
                    if std::mem::take(&mut self.repeating) {
                        let missing =
                            offset.zip(self.next_offset).map_or(0, |(to, from)| to.saturating_sub(from));
                        if missing.saturating_add(output.len() as u64) > LONGEST_REPEAT {
                            let number = line.number;
                            return Err(io::Error::other(format!(
                                "line {number}: a `*` in the dump stands for more than 8 MiB"
                            )));
                        }
                        output.extend(self.previous.iter().cycle().take(missing as usize));
                    }
                    output.extend(&self.row);
                    self.next_offset = offset.map(|offset| offset.saturating_add(self.row.len() as u64));
                    std::mem::swap(&mut self.row, &mut self.previous);
                }
            }
            self.ignored.passed(output.len() - before);
            Ok(())
        })
    }
}
