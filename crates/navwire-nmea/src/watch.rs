//! Follows a sentence byte by byte, so that it is scanned only once it has ended or gone wrong.

use crate::scan::{LONGEST_ADDRESS, ends_body, hex_digit};

/// How far a sentence of the usual form has come. It knows only when a scan still asks for more, and judges nothing.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Watch {
    /// The number of bytes while they are the `$` and the address, and then one of the constants.
    place: u8,
    /// The exclusive or of the text, and of the digits of the checksum.
    sum: u8,
}

const LAST_OF_ADDRESS: u8 = LONGEST_ADDRESS as u8;
const FIELDS: u8 = 32;
const HIGH_DIGIT: u8 = 33;
const LOW_DIGIT: u8 = 34;
const LINE_ENDING: u8 = 35;

impl Watch {
    pub(crate) const START: Self = Self { place: 0, sum: 0 };

    /// Whether the scan's answer may change with this byte.
    #[inline(always)]
    pub(crate) fn wakes(&mut self, byte: u8) -> bool {
        if self.place == FIELDS && byte > b'*' {
            self.sum ^= byte;
            return false;
        }
        self.step(byte).is_none()
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn step(&mut self, byte: u8) -> Option<()> {
        let next = self.place + 1;
        let (place, summand) = match (self.place, byte) {
            (1..=LAST_OF_ADDRESS, b'A'..=b'Z') | (2..=LAST_OF_ADDRESS, b'0'..=b'9') => (next, byte),
            (0, b'$' | b'!') | (FIELDS, b'*') | (LINE_ENDING, b'\r') => (next, 0),
            (4..FIELDS, b',') => (FIELDS, byte),
            (FIELDS, _) if !ends_body(byte) => (FIELDS, byte),
            (HIGH_DIGIT, _) => (next, hex_digit(byte)? << 4),
            (LOW_DIGIT, _) if hex_digit(byte)? == self.sum => (next, 0),
            _ => return None,
        };
        *self = Self { place, sum: self.sum ^ summand };
        Some(())
    }
}
