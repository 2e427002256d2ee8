//! Joins a list that travels in several messages.

use crate::List;

/// Where a part stands in its list, as the protocol's own numbering tells.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Place {
    /// It begins a list.
    First,
    /// It follows the part before it.
    Next,
    /// It does neither.
    Stray,
}

/// Why [`Parts`] gave up a list. Every way to fail is one of these two, so that a protocol can match on them.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PartError {
    /// A part is missing.
    Lost,
    /// The list has more items than there is room for.
    TooLong,
}

/// Joins up to `N` items that come in parts. After an error, the next first part starts afresh.
///
/// ```
/// use navwire_frame::{PartError, Parts, Place};
///
/// let mut parts = Parts::<u8, 4>::new();
/// assert_eq!(parts.push(Place::First, &[1, 2], false), Ok(None));
/// assert_eq!(parts.push(Place::Next, &[3], true), Ok(Some(&[1, 2, 3][..])));
/// assert_eq!(parts.push(Place::Next, &[4], true), Err(PartError::Lost));
/// assert_eq!(parts.push(Place::First, &[0; 5], true), Err(PartError::TooLong));
/// ```
#[derive(Debug, Clone, Default)]
pub struct Parts<T, const N: usize> {
    items: List<T, N>,
    /// `items` holds the start of a list.
    open: bool,
    abandoned: bool,
}

impl<T: Clone, const N: usize> Parts<T, N> {
    /// Waits for a first part.
    pub const fn new() -> Self {
        Self { items: List::new(), open: false, abandoned: false }
    }

    /// Takes the items of a part, and returns the whole list if that is its `last`.
    ///
    /// # Errors
    /// If the part neither begins a list nor continues an open one, or its items do not fit.
    pub fn push(&mut self, place: Place, items: &[T], last: bool) -> Result<Option<&[T]>, PartError> {
        let was_open = core::mem::take(&mut self.open);
        self.abandoned = was_open && place == Place::First;
        match place {
            Place::First => self.items.truncate(0),
            Place::Next if was_open => {}
            Place::Next | Place::Stray => return Err(PartError::Lost),
        }
        items.iter().try_for_each(|item| self.items.push(item.clone())).map_err(|_| PartError::TooLong)?;
        self.open = !last;
        Ok(last.then_some(&self.items))
    }

    /// The items so far, while a list lacks its end.
    pub fn unfinished(&self) -> Option<&[T]> {
        self.open.then_some(&self.items)
    }

    /// Whether a list lacks its end.
    pub const fn is_open(&self) -> bool {
        self.open
    }

    /// Whether the last part pushed began a new list while the one before still lacked its end.
    pub const fn abandoned(&self) -> bool {
        self.abandoned
    }

    /// Drops the list that lacks its end, if there is one.
    pub const fn give_up(&mut self) {
        self.open = false;
    }
}
