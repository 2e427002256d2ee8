//! What a word is about.

use core::fmt;
use core::str::FromStr;

use navwire_frame::{Id, wire};

/// A label. Write it as an octal literal; it is shown and parsed in octal.
#[wire(irregular)]
#[derive(Copy, Eq, PartialOrd, Ord, Hash)]
pub struct Label {
    /// The label as a plain number.
    number: u8,
}

impl Label {
    /// The label with this number, such as `0o310`.
    pub const fn new(number: u8) -> Self {
        Self { number }
    }

    /// The label as a plain number.
    pub const fn number(self) -> u8 {
        self.number
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Id::Label(self.number).fmt(f)
    }
}

/// Text that is not an octal number from 0 to 377.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct LabelError;

impl fmt::Display for LabelError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a label is an octal number from 000 to 377")
    }
}

impl core::error::Error for LabelError {}

impl FromStr for Label {
    type Err = LabelError;

    fn from_str(text: &str) -> Result<Self, LabelError> {
        u8::from_str_radix(text, 8).map(Self::new).map_err(|_| LabelError)
    }
}
