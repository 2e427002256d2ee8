//! Joins the parts of a traffic list.

use core::fmt;

use navwire_frame::List;

use crate::messages::{Traffic, TrafficItem};

/// Joins the parts of message 6 into one list.
#[derive(Debug, Clone, Default)]
pub struct TrafficAssembler {
    items: List<TrafficItem, 32>,
    /// The last part taken and the number of parts, while a list is unfinished.
    progress: Option<(u8, u8)>,
    /// A new list began while another was unfinished.
    abandoned: bool,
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
        Self { items: List::new(), progress: None, abandoned: false }
    }

    /// Takes a part, and returns the list if that completes it.
    ///
    /// # Errors
    /// If this part does not follow the one before it. The next first part starts afresh.
    pub fn push(&mut self, part: &Traffic) -> Result<Option<&[TrafficItem]>, AssemblyError> {
        let progress = self.progress.take();
        self.abandoned = part.part <= 1 && progress.is_some();
        if part.part <= 1 {
            self.items.truncate(0);
        } else if progress != Some((part.part - 1, part.parts)) {
            return Err(AssemblyError::LostPart);
        }
        part.items
            .iter()
            .try_for_each(|item| self.items.push(item.clone()))
            .map_err(|_| AssemblyError::TooLong)?;
        if part.part != 0 && part.part < part.parts {
            self.progress = Some((part.part, part.parts));
            return Ok(None);
        }
        Ok(Some(&self.items))
    }

    /// Whether the last part pushed began a new list while the one before still lacked its end.
    pub const fn abandoned(&self) -> bool {
        self.abandoned
    }
}
