//! Text from a device.

use core::fmt::{self, Write};

use crate::{EncodeError, List, Reader, Value, Wire, Writer};

/// Up to `N` characters. In a binary field they are `BITS` wide and filled up with `PAD`.
///
/// A device may send any byte, so none is refused: bytes above 127 count as Latin-1. Only the padding at
/// the end is dropped, which encoding puts back.
#[derive(Clone, PartialEq, Eq, Default)]
pub struct Text<const N: usize, const PAD: u8 = 0, const BITS: usize = 8>(List<u8, N>);

impl<const N: usize, const PAD: u8, const BITS: usize> Text<N, PAD, BITS> {
    /// The text, or `None` if it is too long or not Latin-1.
    pub fn new(text: &str) -> Option<Self> {
        let mut bytes = List::new();
        text.chars().try_for_each(|character| bytes.push(u8::try_from(character).ok()?).ok())?;
        Some(Self(bytes))
    }

    /// The text with these character codes, or `None` if there are too many.
    #[inline]
    pub fn from_bytes(bytes: &[u8]) -> Option<Self> {
        List::from_slice(bytes).map(Self)
    }

    /// The character codes.
    #[inline]
    pub fn as_bytes(&self) -> &[u8] {
        &self.0
    }

    /// The text, or `None` if it is not ASCII.
    pub fn as_str(&self) -> Option<&str> {
        core::str::from_utf8(&self.0).ok().filter(|text| text.is_ascii())
    }

    /// Whether it has no characters.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<const N: usize, const PAD: u8, const BITS: usize> From<List<u8, N>> for Text<N, PAD, BITS> {
    #[inline]
    fn from(bytes: List<u8, N>) -> Self {
        Self(bytes)
    }
}

impl<const N: usize, const PAD: u8, const BITS: usize> PartialEq<&str> for Text<N, PAD, BITS> {
    fn eq(&self, other: &&str) -> bool {
        self.0.iter().map(|&byte| char::from(byte)).eq(other.chars())
    }
}

impl<const N: usize, const PAD: u8, const BITS: usize> fmt::Display for Text<N, PAD, BITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|&byte| f.write_char(byte.into()))
    }
}

impl<const N: usize, const PAD: u8, const BITS: usize> fmt::Debug for Text<N, PAD, BITS> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\"{}\"", self.0.escape_ascii())
    }
}

impl<const N: usize, const PAD: u8, const BITS: usize> Value for Text<N, PAD, BITS> {}

impl<const N: usize, const PAD: u8, const BITS: usize> Wire for Text<N, PAD, BITS> {
    const BITS: usize = N * BITS;

    #[cfg_attr(not(target_os = "none"), inline)]
    fn read(reader: &mut Reader<'_>) -> Self {
        let all: [u8; N] =
            if BITS == 8 { reader.bytes() } else { core::array::from_fn(|_| reader.bits(BITS) as u8) };
        let mut bytes = List::from_slice(&all).unwrap_or_default();
        bytes.truncate(all.iter().rposition(|&byte| byte != PAD).map_or(0, |last| last + 1));
        Self(bytes)
    }

    fn write(&self, writer: &mut Writer<'_>) -> Result<(), EncodeError> {
        let padded = self.0.iter().copied().chain(core::iter::repeat(PAD));
        padded.take(N).try_for_each(|byte| writer.count(byte.into(), BITS))
    }
}

#[cfg(feature = "defmt")]
impl<const N: usize, const PAD: u8, const BITS: usize> defmt::Format for Text<N, PAD, BITS> {
    fn format(&self, f: defmt::Formatter<'_>) {
        defmt::write!(f, "{=[u8]:a}", self.as_bytes());
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, const N: usize, const PAD: u8, const BITS: usize> arbitrary::Arbitrary<'a> for Text<N, PAD, BITS> {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        source.arbitrary().map(Self)
    }
}
