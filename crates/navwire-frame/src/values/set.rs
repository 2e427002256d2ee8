//! Bit maps of satellites, channels and message ids.

use core::fmt;

use crate::{Bytes, EncodeError, Reader, Value, Wire, Writer};

/// A set of small numbers in `N` bytes, where the lowest bit of the first byte stands for `FIRST`. It is serialized as a list.
#[derive(Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct NumberSet<const N: usize, const FIRST: u8 = 1>(pub Bytes<N>);

impl<const N: usize, const FIRST: u8> NumberSet<N, FIRST> {
    /// The set of these numbers, or `None` if one has no bit.
    pub fn from_numbers(numbers: impl IntoIterator<Item = u8>) -> Option<Self> {
        let mut set = Self::default();
        numbers.into_iter().all(|number| set.insert(number)).then_some(set)
    }

    /// Adds a number, and returns whether it has a bit.
    pub fn insert(&mut self, number: u8) -> bool {
        let Some(bit) = number.checked_sub(FIRST) else { return false };
        self.0.0.get_mut(usize::from(bit / 8)).map(|byte| *byte |= 1 << (bit % 8)).is_some()
    }

    /// Whether the number is in the set.
    pub fn contains(&self, number: u8) -> bool {
        let Some(bit) = number.checked_sub(FIRST) else { return false };
        self.0.0.get(usize::from(bit / 8)).is_some_and(|byte| byte >> (bit % 8) & 1 == 1)
    }

    /// The numbers in rising order.
    pub fn iter(&self) -> impl Iterator<Item = u8> {
        (FIRST..=u8::MAX).take(8 * N).filter(|&number| self.contains(number))
    }
}

impl<const N: usize, const FIRST: u8> fmt::Debug for NumberSet<N, FIRST> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

impl<const N: usize, const FIRST: u8> Value for NumberSet<N, FIRST> {}

impl<const N: usize, const FIRST: u8> Wire for NumberSet<N, FIRST> {
    const BITS: usize = 8 * N;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Self {
        Self(Bytes::read(reader))
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        self.0.write(writer)
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, const N: usize, const FIRST: u8> arbitrary::Arbitrary<'a> for NumberSet<N, FIRST> {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        source.arbitrary().map(Self)
    }
}
