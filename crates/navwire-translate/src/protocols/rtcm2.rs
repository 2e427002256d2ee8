//! The entry of RTCM 2.

use navwire_frame::{Codec, DecodeError, Direction, Id, MessageSet};

use super::{Entry, Messages, Packet, Proof, Protocol};
use crate::rtcm2::{BAUD, Message, Rtcm2};

/// Six words have 36 bits of parity. Fewer can be found in a long text.
const CONVINCING_LEN: usize = 30;

impl Entry for Rtcm2 {
    const NEW: Self = Self;
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[];
    const CARRIES_EPOCHS: bool = false;

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        Some(Id::Number(self.decode(frame).ok()?.message.id()))
    }

    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        self.decode(frame).map(Packet::Rtcm2)
    }

    fn proof_in(&self, frame: &[u8]) -> Proof {
        let own = frame.iter().filter(|byte| matches!(byte, 0x40..=0x7F)).count();
        if own >= CONVINCING_LEN { Proof::Enough } else { Proof::NeedsSecond }
    }
}

impl Messages for Rtcm2 {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Rtcm2;
    const DIRECTION: Option<Direction> = None;

    fn id(message: &Message) -> Id<'_> {
        Id::Number(message.id())
    }
}
