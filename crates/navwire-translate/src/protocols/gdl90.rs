//! The entry of GDL 90.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{ANY, Entry, Messages, Packet, Proof, Protocol, Sync};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::gdl90::{BAUD, Gdl90, Message};

impl Entry for Gdl90 {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"~", ANY]];
    const SYNC: Sync = Sync::Exclusive;
    const FEEDS_DISPLAY: bool = true;

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number(Self::id_of(frame)?.into()))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Gdl90)
    }

    fn proof_in(&self, frame: &[u8]) -> Proof {
        if Self::is_convincing(frame) { Proof::Enough } else { Proof::NeedsSecond }
    }
}

impl Messages for Gdl90 {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Gdl90;
    const DIRECTION: Option<Direction> = None;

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
        gather(packet, &mut all.gdl90, epoch, sink)
    }
}
