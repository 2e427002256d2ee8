//! The entry of Dynon's EFIS units.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{ANY, Entry, Messages, Packet, Proof, Protocol, Sync};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::dynon::{BAUD, Dynon, Message};

impl Entry for Dynon {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"!", b"0123456789"], [b"0123456789", ANY]];
    const SYNC: Sync = Sync::Common;

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Self::id_in(frame).map(Id::Number)
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Dynon)
    }

    fn proof_in(&self, frame: &[u8]) -> Proof {
        let is_known = self.decode(frame).is_ok_and(|packet| !matches!(packet.message, Message::Unknown(_)));
        if is_known { Proof::Enough } else { Proof::NeedsSecond }
    }
}

impl Messages for Dynon {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Dynon;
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
        gather(packet, &mut all.dynon, epoch, sink)
    }
}
