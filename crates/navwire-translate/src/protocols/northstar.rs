//! The entry of Northstar.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{Entry, Messages, Packet, Proof, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::northstar::{BAUD, Message, Northstar};

impl Entry for Northstar {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"\xFF", b"\xFF"]];
    const SPREADS_ROUTES: bool = true;

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number((*frame.get(3)?).into()))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Northstar)
    }

    /// Its checksum is one byte, and its sync is common in other data.
    fn proof_in(&self, _: &[u8]) -> Proof {
        Proof::NeedsSecond
    }
}

impl Messages for Northstar {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Northstar;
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
        gather(packet, &mut all.northstar, epoch, sink)
    }
}
