//! A word as a number in text.

use navwire_translate::frame::checksum::has_odd_parity;

/// How the words of a list are written.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) struct Spelling {
    pub(super) radix: u32,
    /// They are in a receiver chip's order, which has a flag in place of the parity bit.
    pub(super) is_chip: bool,
}

/// The radices, in the order in which they win a tie.
pub(super) const RADICES: [u32; 4] = [16, 10, 8, 2];

/// No shorter number is taken for a word on sight, in any spelling.
pub(super) const FEWEST_DIGITS: usize = 5;

/// A cell's digits without the mark of their radix, and whether it had one.
fn unmarked(cell: &str, radix: u32) -> (&str, bool) {
    let (prefixes, suffixes): (&[&str], &[char]) = match radix {
        16 => (&["0x", "0X", "$"], &['h', 'H']),
        8 => (&["0o", "0O"], &['o', 'q', 'Q']),
        2 => (&["0b", "0B"], &['b']),
        _ => (&[], &[]),
    };
    let digits =
        prefixes.iter().find_map(|mark| cell.strip_prefix(mark)).or_else(|| cell.strip_suffix(suffixes));
    (digits.unwrap_or(cell), digits.is_some())
}

/// The radix that a cell's prefix gives. Where hexadecimal is `expected`, `0b` may be two digits of a short number.
pub(super) fn marked_radix(cell: &str, expected: u32) -> Option<u32> {
    match cell.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b', ..] if expected != 16 || cell.len() > 6 => Some(2),
        _ => None,
    }
}

/// Whether a cell is a label in its three octal digits.
pub(super) fn is_label(cell: &str) -> bool {
    cell.len() == 3 && u8::from_str_radix(cell, 8).is_ok()
}

/// A cell's value and its count of digits. Binary digits may come in groups.
pub(super) fn number(cell: &str, radix: u32) -> Option<(u32, usize)> {
    let mut digits =
        unmarked(cell, radix).0.chars().filter(|digit| radix != 2 || !matches!(digit, ' ' | '_'));
    let append = |(value, count): (u32, usize), digit: char| {
        Some((value.checked_mul(radix)?.checked_add(digit.to_digit(radix)?)?, count + 1))
    };
    digits.try_fold((0, 0), append).filter(|&(_, count)| count > 0)
}

impl Spelling {
    pub(super) const HEX: Self = Self { radix: 16, is_chip: false };

    /// A cell's value, and whether it is long enough to be taken for a word on sight.
    fn value(self, cell: &str) -> Option<(u32, bool)> {
        // A program that keeps words in signed integers prints half of them so.
        if let (10, Some(size)) = (self.radix, cell.strip_prefix('-')) {
            return number(size, 10)
                .filter(|&(size, _)| size <= 1 << 31)
                .map(|(size, digits)| (size.wrapping_neg(), digits >= 9));
        }
        let (word, digits) = number(cell, self.radix)?;
        // Without a mark, fewer digits could as well be a count or a time, and eight are hexadecimal.
        let (fewest, most) = match (self.radix, unmarked(cell, self.radix).1) {
            (16, false) => (8, 8),
            (16, true) => (FEWEST_DIGITS, 8),
            (2, _) => (20, 32),
            (_, true) => (6, 12),
            (_, false) => (9, 12),
        };
        (digits <= most).then_some((word, digits >= fewest))
    }

    pub(super) fn long_word(self, cell: &str) -> Option<u32> {
        self.value(cell).and_then(|(word, is_long)| is_long.then_some(word))
    }

    /// Where a word is expected, a shorter number with good parity is one that has lost its leading zeros.
    pub(super) fn expected_word(self, cell: &str) -> Option<u32> {
        self.value(cell).and_then(|(word, is_long)| (is_long || self.is_intact(word)).then_some(word))
    }

    pub(super) fn is_intact(self, word: u32) -> bool {
        if self.is_chip { word & 1 << 8 == 0 } else { has_odd_parity(word) }
    }
}
