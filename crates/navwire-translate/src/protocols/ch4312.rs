//! The entry of the CH-4312.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{Entry, Messages, Packet, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::ch4312::{Ch4312, Message};

impl Entry for Ch4312 {
    const NEW: Self = Self::new(crate::ch4312::Channel::Output3, crate::arinc429::Format::ALL[0]);
    const BAUD: Option<u32> = None;
    const SYNCS: &[[&[u8]; 2]] = &[];
    const IS_WORDS: bool = true;
    const SPREADS_ROUTES: bool = true;

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Label(self.format().read(*frame.first_chunk()?).label().number()))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Ch4312)
    }
}

impl Messages for Ch4312 {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Ch4312;
    const DIRECTION: Option<Direction> = None;

    fn id(message: &Message) -> Id<'_> {
        Id::Label(message.id() as u8)
    }

    #[cfg(feature = "model")]
    fn gather(
        packet: &Self::Packet,
        all: &mut Gatherers,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        gather(packet, &mut all.ch4312, epoch, sink)
    }
}
