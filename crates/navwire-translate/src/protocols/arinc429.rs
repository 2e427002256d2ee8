//! The entry of any ARINC 429 bus but the CH-4312's.

use navwire_frame::{Codec, DecodeError, Direction, Id};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{Entry, Messages, Packet, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::labels::{Arinc429, Message, Profile};

impl Entry for Arinc429 {
    const NEW: Self = Self::new(Profile::None);
    const BAUD: Option<u32> = None;
    const SYNCS: &[[&[u8]; 2]] = &[];
    const IS_WORDS: bool = true;

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Label(self.layout().read(*frame.first_chunk()?).label().number()))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Arinc429)
    }
}

impl Messages for Arinc429 {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Arinc429;
    const DIRECTION: Option<Direction> = None;

    fn id(message: &Message) -> Id<'_> {
        Id::Label(message.label().number())
    }

    #[cfg(feature = "model")]
    fn gather(
        packet: &Self::Packet,
        all: &mut Gatherers,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        gather(packet, &mut all.labels, epoch, sink)
    }
}
