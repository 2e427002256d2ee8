//! Bytes with no further meaning.

use core::ops::Deref;

use crate::{DecodeError, EncodeError, List, Reader, Value, Wire, Writer};

/// Exactly `N` bytes, serialized in hexadecimal.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Bytes<const N: usize>(pub [u8; N]);

impl<const N: usize> Default for Bytes<N> {
    fn default() -> Self {
        Self([0; N])
    }
}

impl<const N: usize> Value for Bytes<N> {}

impl<const N: usize> Wire for Bytes<N> {
    const BITS: usize = 8 * N;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Self {
        Self(reader.bytes())
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        writer.bytes(&self.0)
    }
}

/// The rest of a payload: up to `N` bytes, serialized in hexadecimal. It derefs to a slice.
#[derive(Debug, Clone, PartialEq, Eq, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Blob<const N: usize>(List<u8, N>);

impl<const N: usize> Blob<N> {
    /// A copy of `bytes`, or `None` if there are more than `N`.
    #[inline]
    pub fn new(bytes: &[u8]) -> Option<Self> {
        List::from_slice(bytes).map(Self)
    }
}

impl<const N: usize> Deref for Blob<N> {
    type Target = [u8];

    fn deref(&self) -> &[u8] {
        &self.0
    }
}

impl<const N: usize> Value for Blob<N> {}

impl<const N: usize> Wire for Blob<N> {
    const BITS: usize = 0;
    const FIXED: bool = false;

    #[inline]
    fn read(reader: &mut Reader<'_>) -> Self {
        let bytes = reader.take_rest();
        if bytes.len() > N {
            reader.fail(DecodeError::Length);
        }
        Self::new(bytes).unwrap_or_default()
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        writer.bytes(self)
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, const N: usize> arbitrary::Arbitrary<'a> for Bytes<N> {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        source.arbitrary().map(Self)
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, const N: usize> arbitrary::Arbitrary<'a> for Blob<N> {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        source.arbitrary().map(Self)
    }
}
