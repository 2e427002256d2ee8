//! A list with a fixed capacity.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::layout::Counted;
use crate::{DecodeError, EncodeError, FieldInfo, Reader, Value, Wire, Writer};

/// Up to `N` items, with no allocation. It derefs to a slice.
#[derive(Clone, PartialEq, Eq)]
pub struct List<T, const N: usize>(heapless::Vec<T, N, u16>);

impl<T, const N: usize> List<T, N> {
    /// An empty list.
    #[inline]
    pub const fn new() -> Self {
        Self(heapless::Vec::new())
    }

    /// A list of these items, or `None` if there are more than `N`.
    pub fn from_items(items: impl IntoIterator<Item = T>) -> Option<Self> {
        let mut list = Self::new();
        items.into_iter().try_for_each(|item| list.push(item)).ok()?;
        Some(list)
    }

    /// Appends an item.
    ///
    /// # Errors
    /// Gives the item back if the list is full.
    #[inline]
    pub fn push(&mut self, item: T) -> Result<(), T> {
        self.0.push(item)
    }

    /// Keeps only the first `len` items.
    #[inline]
    pub fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }
}

impl<T: Copy, const N: usize> List<T, N> {
    /// A copy of a slice, or `None` if it has more than `N` items.
    #[inline]
    pub fn from_slice(items: &[T]) -> Option<Self> {
        heapless::Vec::from_slice(items).ok().map(Self)
    }
}

impl<T, const N: usize> Default for List<T, N> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T, const N: usize> Deref for List<T, N> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T, const N: usize> DerefMut for List<T, N> {
    #[inline]
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

impl<'a, T, const N: usize> IntoIterator for &'a List<T, N> {
    type Item = &'a T;
    type IntoIter = core::slice::Iter<'a, T>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.iter()
    }
}

impl<T: fmt::Debug, const N: usize> fmt::Debug for List<T, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<T: Value, const N: usize> Value for List<T, N> {
    const UNIT: &'static str = T::UNIT;
    const CODES: &'static [(&'static str, u16)] = T::CODES;
    const FIELDS: &'static [FieldInfo] = T::FIELDS;
}

/// Without a count, a list takes the rest of the payload.
impl<T: Wire, const N: usize> Wire for List<T, N> {
    const BITS: usize = 0;
    const FIXED: bool = false;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Self {
        let count = (reader.rest().len() * 8).checked_div(T::BITS).unwrap_or(0);
        Self::read_counted(reader, count.min(N), "")
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        self.iter().try_for_each(|item| item.write(writer))
    }
}

impl<T: Wire, const N: usize> Counted for List<T, N> {
    const ITEM_BITS: usize = T::BITS;

    #[cfg_attr(not(target_os = "none"), inline)]
    fn read_counted(reader: &mut Reader<'_>, count: usize, field: &'static str) -> Self {
        let mut list = Self::new();
        reader.items(count.min(N), |_, item| _ = list.push(item));
        if count > N {
            reader.fail(DecodeError::Field(field));
        }
        list
    }

    fn write_counted(&self, writer: &mut Writer<'_>, count: usize) -> Result<(), EncodeError> {
        if self.len() == count { self.write(writer) } else { Err(EncodeError::UNFIT) }
    }
}

#[cfg(feature = "defmt")]
impl<T: defmt::Format, const N: usize> defmt::Format for List<T, N> {
    fn format(&self, f: defmt::Formatter<'_>) {
        self.0.as_slice().format(f);
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, T: arbitrary::Arbitrary<'a>, const N: usize> arbitrary::Arbitrary<'a> for List<T, N> {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        let mut list = Self::new();
        for _ in 0..source.int_in_range(0..=N)? {
            list.push(source.arbitrary()?).map_err(|_| arbitrary::Error::IncorrectFormat)?;
        }
        Ok(list)
    }
}
