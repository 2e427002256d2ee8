//! Joins the parts of a traffic list.

use core::fmt;

use navwire_frame::{PartError, Parts, Place};

use crate::messages::{Traffic, TrafficItem};

/// Joins the parts of message 6 into one list.
#[derive(Debug, Clone, Default)]
pub struct TrafficAssembler {
    items: Parts<TrafficItem, 32>,
    /// The number of the last part taken, and of the parts of its list.
    previous: (u8, u8),
}

/// Why a list was given up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssemblyError {
    /// A part is missing.
    LostPart,
    /// It has more than 32 items.
    TooLong,
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LostPart => "a part of a traffic list is missing",
            Self::TooLong => "a traffic list has more than 32 items",
        })
    }
}

impl core::error::Error for AssemblyError {}

impl TrafficAssembler {
    /// Waits for a first part.
    pub const fn new() -> Self {
        Self { items: Parts::new(), previous: (0, 0) }
    }

    /// Takes a part, and returns the list if that completes it.
    ///
    /// # Errors
    /// If this part does not follow the one before it. The next first part starts afresh.
    pub fn push(&mut self, part: &Traffic) -> Result<Option<&[TrafficItem]>, AssemblyError> {
        let previous = core::mem::replace(&mut self.previous, (part.part, part.parts));
        let place = match part.part {
            0 | 1 => Place::First,
            number if previous == (number - 1, part.parts) => Place::Next,
            _ => Place::Stray,
        };
        self.items.push(place, &part.items, part.part == 0 || part.part >= part.parts).map_err(|error| {
            match error {
                PartError::Lost => AssemblyError::LostPart,
                PartError::TooLong => AssemblyError::TooLong,
            }
        })
    }

    /// Whether the last part pushed began a new list while the one before still lacked its end.
    pub const fn abandoned(&self) -> bool {
        self.items.abandoned()
    }
}
