//! The list of protocols. A new vendor needs one entry here.

#[macro_use]
mod table;
#[cfg(feature = "serde")]
mod serde_support;

use core::fmt;
use core::str::FromStr;

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};

#[cfg(feature = "allstar")]
use crate::allstar;
#[cfg(feature = "ch4312")]
use crate::ch4312;
#[cfg(feature = "jupiter")]
use crate::jupiter;
#[cfg(feature = "mgl")]
use crate::mgl;
#[cfg(feature = "nmea")]
use crate::nmea;
#[cfg(feature = "northstar")]
use crate::northstar;

protocols! {
    /// MGL Avionics EFIS.
    Mgl in mgl = "mgl", baud: Some(mgl::BAUD), sync: [b"\x05\x02"], framing: mgl::Mgl,
    id: |frame| Some(Id::Number((*frame.get(4)?).into())),
    decode: |frame, _| mgl::Mgl.decode(frame).map(Packet::Mgl),
    dialects: {
        /// From an MGL EFIS.
        Mgl = "mgl" if "mgl": mgl::Header, mgl::Message, by mgl::Mgl, Some(Direction::Output), number;
    }

    /// Rockwell and Navman Jupiter receivers, in binary.
    Jupiter in jupiter = "jupiter", baud: Some(jupiter::BAUD), sync: [b"\xFF\x81"], framing: jupiter::Jupiter,
    id: |frame| Some(Id::Number(u16::from_le_bytes(*frame.get(2..)?.first_chunk()?))),
    decode: decode_jupiter,
    dialects: {
        /// Binary, from a Jupiter.
        Jupiter = "jupiter" if "jupiter": jupiter::Header, jupiter::Message, by jupiter::Jupiter, Some(Direction::Output), number;
        /// Binary, to a Jupiter.
        JupiterCommand = "jupiter_command" if "jupiter": jupiter::Header, jupiter::Command, by jupiter::JupiterInput, Some(Direction::Input), number;
    }

    /// CMC and NovAtel ALLSTAR and Superstar receivers, in binary.
    Allstar in allstar = "allstar", baud: Some(allstar::BAUD), sync: [b"\x01"], framing: allstar::Allstar,
    id: |frame| Some(Id::Number((frame.get(1)? & 0x7F).into())),
    decode: |frame, direction| match direction {
        Direction::Output => allstar::Allstar.decode(frame).map(Packet::Allstar),
        Direction::Input => allstar::AllstarInput.decode(frame).map(Packet::AllstarCommand),
    },
    dialects: {
        /// Binary, from an ALLSTAR.
        Allstar = "allstar" if "allstar": allstar::Header, allstar::Message, by allstar::Allstar, Some(Direction::Output), number;
        /// Binary, to an ALLSTAR.
        AllstarCommand = "allstar_command" if "allstar": allstar::Header, allstar::Command, by allstar::AllstarInput, Some(Direction::Input), number;
    }

    /// Northstar navigators.
    Northstar in northstar = "northstar", baud: Some(northstar::BAUD), sync: [b"\xFF\xFF"], framing: northstar::Northstar,
    id: |frame| Some(Id::Number((*frame.get(3)?).into())),
    decode: |frame, _| northstar::Northstar.decode(frame).map(Packet::Northstar),
    dialects: {
        /// From a Northstar.
        Northstar = "northstar" if "northstar": northstar::Header, northstar::Message, by northstar::Northstar, Some(Direction::Output), number;
    }

    /// The CH-4312, on ARINC 429. Its words have no sync, so [`Auto`](crate::Auto) finds them by other means.
    Ch4312 in ch4312 = "ch4312", baud: None, sync: [], framing: ch4312::Ch4312,
    id: |frame| frame.first().copied().map(Id::Label),
    decode: |frame, _| ch4312::Ch4312::default().decode(frame).map(Packet::Ch4312),
    dialects: {
        /// From or to a CH-4312.
        Ch4312 = "ch4312" if "ch4312": ch4312::Header, ch4312::Message, by ch4312::Ch4312, None, label;
    }

    /// NMEA 0183, with the vendors' own sentences.
    Nmea in nmea = "nmea", baud: Some(nmea::BAUD), sync: [b"$", b"!"], framing: nmea::Nmea,
    id: sentence_id,
    decode: decode_sentence,
    dialects: {
        /// A standard or unknown sentence.
        Nmea = "nmea" if "nmea": nmea::Header, nmea::Message, by nmea::Nmea, None, address;
        /// One of a Jupiter's own sentences.
        JupiterSentence = "jupiter_sentence" if "jupiter": nmea::Header, jupiter::Sentence, by jupiter::JupiterNmea, None, address;
        /// One of an ALLSTAR's own sentences.
        AllstarSentence = "allstar_sentence" if "allstar": nmea::Header, allstar::Sentence, by allstar::AllstarNmea, None, address;
    }
}

pub(crate) type Decoded = Result<Packet, DecodeError>;

fn number(message: &impl MessageSet) -> Id<'_> {
    Id::Number(message.id())
}

fn label(message: &impl MessageSet) -> Id<'_> {
    Id::Label(message.id() as u8)
}

#[cfg(feature = "nmea")]
fn address(message: &impl nmea::SentenceSet) -> Id<'_> {
    Id::Text(message.id())
}

fn sentence_id(frame: &[u8]) -> Option<Id<'_>> {
    let address = frame.get(1..)?.split(|byte| !byte.is_ascii_alphanumeric()).next()?;
    let id = if address.len() == 5 && !address.starts_with(b"P") { address.get(2..)? } else { address };
    core::str::from_utf8(id).ok().map(Id::Text)
}

/// A Jupiter's ids tell the direction, except in frames that are about another message.
#[cfg(feature = "jupiter")]
#[inline]
fn decode_jupiter(frame: &[u8], direction: Direction) -> Decoded {
    let is_command = match *frame {
        [_, _, _, _, 0, 0, ..] => direction == Direction::Input,
        [_, _, low, high, _, _, _, flags, ..] => {
            (1200..1400).contains(&u16::from_le_bytes([low, high])) || flags & 0x20 != 0
        }
        _ => false,
    };
    match is_command {
        true => jupiter::JupiterInput.decode(frame).map(Packet::JupiterCommand),
        false => jupiter::Jupiter.decode(frame).map(Packet::Jupiter),
    }
}

#[cfg(feature = "nmea")]
#[inline]
fn decode_sentence(frame: &[u8], _: Direction) -> Decoded {
    macro_rules! own {
        ($vendor:ident::$codec:ident, $prefix:literal, $variant:ident) => {
            if frame.starts_with($prefix) {
                let result = $vendor::$codec::default().decode(frame);
                if !result
                    .as_ref()
                    .is_ok_and(|packet| matches!(packet.message, $vendor::Sentence::Standard(_)))
                {
                    return result.map(Packet::$variant);
                }
            }
        };
    }
    #[cfg(feature = "jupiter")]
    own!(jupiter::JupiterNmea, b"$PRWI", JupiterSentence);
    #[cfg(feature = "allstar")]
    own!(allstar::AllstarNmea, b"$PMCAG", AllstarSentence);
    nmea::Nmea::new().decode(frame).map(Packet::Nmea)
}

impl Packet {
    /// The protocol that it is in.
    pub const fn protocol(&self) -> Protocol {
        self.dialect().protocol()
    }
}

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is not that of a protocol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownProtocol;

impl fmt::Display for UnknownProtocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the protocols are")?;
        Protocol::ALL.iter().try_for_each(|protocol| write!(f, " {protocol}"))
    }
}

impl core::error::Error for UnknownProtocol {}

impl FromStr for Protocol {
    type Err = UnknownProtocol;

    fn from_str(name: &str) -> Result<Self, UnknownProtocol> {
        Self::ALL
            .iter()
            .copied()
            .find(|protocol| protocol.name().eq_ignore_ascii_case(name))
            .ok_or(UnknownProtocol)
    }
}
