//! The entry of the ALLSTAR, and its own NMEA sentences.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{ANY, Entry, Messages, Packet, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::allstar::{Allstar, AllstarInput, AllstarNmea, BAUD, Command, Message, Sentence};
use crate::nmea::SentenceSet;

impl Entry for Allstar {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"\x01", ANY]];

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number((frame.get(1)? & 0x7F).into()))
    }

    fn packet_in(&self, frame: &[u8], direction: Direction) -> Result<Packet, DecodeError> {
        match direction {
            Direction::Output => self.decode(frame).map(Packet::Allstar),
            Direction::Input => AllstarInput.decode(frame).map(Packet::AllstarCommand),
        }
    }
}

impl Messages for Allstar {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Allstar;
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
        gather(packet, &mut all.allstar, epoch, sink)
    }
}

impl Messages for AllstarInput {
    type Message = Command;

    const PROTOCOL: Protocol = Protocol::Allstar;
    const DIRECTION: Option<Direction> = Some(Direction::Input);

    fn id(message: &Command) -> Id<'_> {
        Id::Number(message.id())
    }
}

impl Messages for AllstarNmea {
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
        packet.message.gather(&mut all.nmea, epoch, sink)
    }
}
