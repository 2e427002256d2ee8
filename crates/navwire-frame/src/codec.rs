//! From frames to typed packets and back.

use core::fmt;

use crate::{DecodeError, EncodeError, Event, Frame, Framing, Gap, Scanner};

/// A protocol that can also decode and encode its frames.
pub trait Codec: Framing {
    /// All that one frame says: your enum of messages, or a [`Packet`] if frames also carry counters or flags.
    type Packet;

    /// Decodes a frame that [`Framing::scan`] accepted. The checksum is not verified again.
    ///
    /// # Errors
    /// If the frame's content does not fit the message that its id names.
    fn decode(&self, frame: &[u8]) -> Result<Self::Packet, DecodeError>;

    /// Like [`decode`](Self::decode), and tells `lost` the name of each field that could not be read and was left out.
    ///
    /// Only a text protocol has such fields. In a binary one, every pattern of bits is kept.
    ///
    /// # Errors
    /// As for `decode`.
    #[inline]
    fn decode_noting(
        &self,
        frame: &[u8],
        lost: &mut dyn FnMut(&'static str),
    ) -> Result<Self::Packet, DecodeError> {
        let _ = lost;
        self.decode(frame)
    }

    /// Writes a frame to the start of `buffer` and returns it. A [`Framing::Buffer`] is always long enough.
    ///
    /// # Errors
    /// If a value does not fit its field, or the frame the buffer.
    fn encode<'a>(&self, packet: &Self::Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError>;
}

/// A message, with what its frame says besides.
#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub struct Packet<H, M> {
    /// The protocol's counters and flags; `()` if it has none.
    pub header: H,
    /// The content.
    pub message: M,
}

impl<H: Default, M> Packet<H, M> {
    /// A packet with the protocol's default header.
    pub fn new(message: impl Into<M>) -> Self {
        Self { header: H::default(), message: message.into() }
    }
}

#[cfg(feature = "arbitrary")]
impl<'a, H: arbitrary::Arbitrary<'a>, M: arbitrary::Arbitrary<'a>> arbitrary::Arbitrary<'a> for Packet<H, M> {
    fn arbitrary(source: &mut arbitrary::Unstructured<'a>) -> arbitrary::Result<Self> {
        Ok(Self { header: source.arbitrary()?, message: source.arbitrary()? })
    }
}

/// Which way a message travels, seen from the device.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
pub enum Direction {
    /// From the device.
    #[default]
    Output,
    /// To the device.
    Input,
}

/// A stretch of the stream that gave no packet.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Damage {
    /// Bytes that belong to no frame.
    Gap(Gap),
    /// An intact frame that holds no valid message.
    #[non_exhaustive]
    Malformed {
        /// Where it starts in the stream.
        offset: u64,
        /// Its length in bytes.
        len: u32,
        /// What is wrong with it.
        error: DecodeError,
    },
}

impl Damage {
    /// How many bytes it covers.
    pub const fn skipped_bytes(&self) -> u32 {
        match *self {
            Self::Gap(Gap { len, .. }) | Self::Malformed { len, .. } => len,
        }
    }
}

impl fmt::Display for Damage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Gap(gap) => gap.fmt(f),
            Self::Malformed { offset, len, error } => write!(f, "{len} bytes at offset {offset}: {error}"),
        }
    }
}

impl core::error::Error for Damage {}

impl Event<&[u8]> {
    /// The packet in a frame.
    ///
    /// # Errors
    /// If this is a gap, or the frame holds no valid message.
    #[inline]
    pub fn decode<C: Codec>(self, codec: &C) -> Result<C::Packet, Damage> {
        match self {
            Self::Frame(frame) => codec.decode(frame.bytes).map_err(|error| malformed(frame, error)),
            Self::Gap(gap) => Err(Damage::Gap(gap)),
        }
    }
}

#[inline]
pub(crate) fn malformed(frame: Frame<&[u8]>, error: DecodeError) -> Damage {
    Damage::Malformed { offset: frame.offset, len: frame.bytes.len() as u32, error }
}

/// The packets of a complete input, and the damage between them.
#[inline]
pub fn packets<C: Codec>(codec: C, mut bytes: &[u8]) -> impl Iterator<Item = Result<C::Packet, Damage>> {
    let mut scanner = Scanner::new(codec);
    // `Some(event.decode(..))` would copy the packet once more, and it is as large as its largest message.
    core::iter::from_fn(move || match scanner.next(&mut bytes, true)? {
        Event::Frame(frame) => match scanner.framing().decode(frame.bytes) {
            Ok(packet) => Some(Ok(packet)),
            Err(error) => Some(Err(malformed(frame, error))),
        },
        Event::Gap(gap) => Some(Err(Damage::Gap(gap))),
    })
}
