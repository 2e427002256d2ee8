//! Binary data that was saved as text: plain pairs, `0x` lists, `xxd`, `hexdump -C` and `od -tx1`.

use std::io;

use super::lines::{Ignored, Lines};
use super::transform::Transform;

const LONGEST_LINE: usize = 4096;
/// The most that the `*` lines in one piece of input may stand for.
const LONGEST_REPEAT: u64 = 8 << 20;

enum Row {
    /// Bytes, after their offset if the dump has offsets.
    Bytes(Option<u64>),
    /// The row before, again and again up to the next offset.
    Repeat,
}

fn number(digits: &str) -> Option<u64> {
    u64::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))
}

/// Appends the bytes of groups like `05`, `0x5`, `\x05` or `0502`.
fn groups(text: &str, bytes: &mut Vec<u8>) -> Option<()> {
    for group in text
        .split([' ', '\t', ',', ';', ':', '-', '\\', '{', '}', '[', ']', '"'])
        .filter(|group| !group.is_empty())
    {
        let prefixed = ["0x", "0X", "x"].into_iter().find_map(|prefix| group.strip_prefix(prefix));
        let digits = prefixed.unwrap_or(group);
        if digits.is_empty() || (digits.len() % 2 == 1 && !(prefixed.is_some() && digits.len() == 1)) {
            return None;
        }
        for pair in digits.as_bytes().chunks(2) {
            bytes.push(number(str::from_utf8(pair).ok()?)? as u8);
        }
    }
    Some(())
}

/// Reads a line into `bytes`. `offsets` says that earlier ones had offsets, so that a lone number is the last of those.
fn parse(line: &[u8], offsets: bool, bytes: &mut Vec<u8>) -> Option<Row> {
    bytes.clear();
    // The column of characters may hold anything.
    let line = line.utf8_chunks().next()?.valid().trim_start();
    let (first, rest) = line.split_once([' ', '\t']).unwrap_or((line, ""));
    if line.trim_end() == "*" {
        return Some(Row::Repeat);
    }
    if let Some(offset) = first
        .strip_suffix(':')
        .filter(|digits| digits.len() >= 4)
        .and_then(|digits| number(digits.trim_start_matches("0x")))
    {
        // Two blanks end the groups of `xxd`.
        return groups(rest.trim_start().split("  ").next()?, bytes).map(|()| Row::Bytes(Some(offset)));
    }
    let pairs = rest.split(['|', '>']).next()?;
    let is_offset = first.len() >= 6
        && pairs.split_whitespace().all(|pair| pair.len() == 2)
        && (offsets || !pairs.trim().is_empty());
    if let Some(offset) = number(first).filter(|_| is_offset) {
        return groups(pairs, bytes).map(|()| Row::Bytes(Some(offset)));
    }
    // An array in source code has its name before the brace.
    groups(line.split_once('{').map_or(line, |(_, array)| array), bytes)
        .filter(|()| !offsets)
        .map(|()| Row::Bytes(None))
}

/// Whether most of a text that starts like this is a dump.
pub fn detect(sample: &[u8]) -> bool {
    let (mut bytes, mut dumped, mut total, mut offsets) = (Vec::new(), 0, 0, false);
    let mut lines = Lines::new(LONGEST_LINE);
    // The last line may be cut off, unless it is all there is.
    let whole = sample
        .iter()
        .rposition(|byte| b"\r\n".contains(byte))
        .filter(|_| sample.len() == super::SAMPLE)
        .map_or(sample, |end| &sample[..end]);
    for input in [whole, &[]] {
        let Ok(()) = lines.feed::<std::convert::Infallible>(input, |line| {
            if let Some(Row::Bytes(offset)) = parse(line.text, offsets, &mut bytes) {
                (dumped, total, offsets) =
                    (dumped + line.text.len(), total + bytes.len(), offsets || offset.is_some());
            }
            Ok(())
        });
    }
    total >= 4 && 2 * dumped > whole.iter().filter(|byte| !b"\r\n".contains(byte)).count()
}

pub struct HexDump {
    lines: Lines,
    row: Vec<u8>,
    previous: Vec<u8>,
    /// The offset after the last row, in a dump with offsets.
    next_offset: Option<u64>,
    repeating: bool,
    ignored: Ignored,
}

impl Default for HexDump {
    fn default() -> Self {
        let lines = Lines::new(LONGEST_LINE);
        Self {
            lines,
            row: Vec::new(),
            previous: Vec::new(),
            next_offset: None,
            repeating: false,
            ignored: Ignored::default(),
        }
    }
}

impl Transform for HexDump {
    fn feed(&mut self, input: &[u8], output: &mut Vec<u8>) -> io::Result<()> {
        self.lines.feed(input, |line| {
            match parse(line.text, self.next_offset.is_some(), &mut self.row) {
                None => self.ignored.add(&line),
                Some(Row::Repeat) => self.repeating = true,
                Some(Row::Bytes(offset)) => {
                    let missing =
                        offset.zip(self.next_offset).map_or(0, |(offset, next)| offset.saturating_sub(next));
                    if std::mem::take(&mut self.repeating) {
                        if missing.saturating_add(output.len() as u64) > LONGEST_REPEAT {
                            return Err(io::Error::other(format!(
                                "line {}: a `*` in the dump stands for more than 8 MiB",
                                line.number
                            )));
                        }
                        output.extend(self.previous.iter().cycle().take(missing as usize));
                    }
                    output.extend(&self.row);
                    self.next_offset = offset.map(|offset| offset.saturating_add(self.row.len() as u64));
                    std::mem::swap(&mut self.row, &mut self.previous);
                }
            }
            Ok(())
        })?;
        if input.is_empty() {
            self.ignored.report("hexadecimal bytes");
        }
        Ok(())
    }
}
