//! The entry of the Aviation format.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{ANY, Entry, Messages, Packet, Proof, Protocol, Sync};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::aviation::{Aviation, BAUD, Message};

/// There is no checksum, but a frame of this length has some eight items of the right widths and digits.
const CONVINCING_LEN: usize = 60;

impl Entry for Aviation {
    const NEW: Self = Self::new();
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"\x02", ANY]];
    const SYNC: Sync = Sync::Common;

    fn id_in<'a>(&self, _: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number(0))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Aviation)
    }

    fn proof_in(&self, frame: &[u8]) -> Proof {
        if frame.len() >= CONVINCING_LEN { Proof::Enough } else { Proof::NeedsSecond }
    }
}

impl Messages for Aviation {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Aviation;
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
        gather(packet, &mut all.aviation, epoch, sink)
    }
}
