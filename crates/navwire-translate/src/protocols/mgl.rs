//! The entry of MGL.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{Entry, Messages, Packet, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::mgl::{BAUD, Message, Mgl};

impl Entry for Mgl {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"\x05", b"\x02"]];

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number((*frame.get(4)?).into()))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Mgl)
    }
}

impl Messages for Mgl {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Mgl;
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
        gather(packet, &mut all.mgl, epoch, sink)
    }
}
