//! The entry of the Jupiter, and its own NMEA sentences.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{Entry, Messages, Packet, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::jupiter::{BAUD, Command, Jupiter, JupiterInput, JupiterNmea, Message, Sentence};
use crate::nmea::SentenceSet;

impl Entry for Jupiter {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"\xFF", b"\x81"]];

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number(u16::from_le_bytes(*frame.get(2..)?.first_chunk()?)))
    }

    fn packet_in(&self, frame: &[u8], direction: Direction) -> Result<Packet, DecodeError> {
        // The ids tell the direction, except in frames that are about another message.
        let is_command = match *frame {
            [_, _, _, _, 0, 0, ..] => direction == Direction::Input,
            [_, _, low, high, _, _, _, flags, ..] => {
                (1200..1400).contains(&u16::from_le_bytes([low, high])) || flags & 0x20 != 0
            }
            _ => false,
        };
        match is_command {
            true => JupiterInput.decode(frame).map(Packet::JupiterCommand),
            false => self.decode(frame).map(Packet::Jupiter),
        }
    }
}

impl Messages for Jupiter {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Jupiter;
    const DIRECTION: Option<Direction> = Some(Direction::Output);

    fn id(message: &Message) -> Id<'_> {
        Id::Number(message.id())
    }

    #[cfg(feature = "model")]
    fn gather(
        packet: &Self::Packet,
        all: &mut Gatherers,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        gather(packet, &mut all.jupiter, epoch, sink)
    }
}

impl Messages for JupiterInput {
    type Message = Command;

    const PROTOCOL: Protocol = Protocol::Jupiter;
    const DIRECTION: Option<Direction> = Some(Direction::Input);

    fn id(message: &Command) -> Id<'_> {
        Id::Number(message.id())
    }
}

impl Messages for JupiterNmea {
    type Message = Sentence;

    const PROTOCOL: Protocol = Protocol::Nmea;
    const DIRECTION: Option<Direction> = None;

    fn id(message: &Sentence) -> Id<'_> {
        Id::Text(message.id())
    }

    #[cfg(feature = "model")]
    fn gather(
        packet: &Self::Packet,
        all: &mut Gatherers,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        let Sentence::ChannelSummary(summary) = &packet.message else { return false };
        all.nmea.push_channels(summary.tracked(), epoch, sink);
        true
    }
}
