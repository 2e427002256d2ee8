//! The entry of NMEA 0183.

use navwire_frame::{Codec, DecodeError, Direction, Id};
#[cfg(feature = "model")]
use navwire_model::{Epoch, Sink};

use super::{ANY, Entry, Messages, Packet, Proof, Protocol};
#[cfg(feature = "model")]
use super::{Gatherers, gather};
use crate::nmea::messages::{Gll, Quality, Rmc, Status};
use crate::nmea::{BAUD, Message, Nmea, SentenceSet};

/// Without a fix, receivers fill a position with whatever they like, such as all nines.
fn says_no_fix(message: &Message) -> bool {
    match message {
        Message::Gga(gga) => gga.quality == Some(Quality::Invalid),
        Message::Gll(Gll { status, .. }) | Message::Rmc(Rmc { status, .. }) => {
            *status == Some(Status::Invalid)
        }
        _ => false,
    }
}

/// A Jupiter's or an ALLSTAR's own sentence. Apart, so that its packets take no stack while others are decoded.
#[inline(never)]
#[allow(unused_variables, reason = "there are none without those features")]
fn makers_packet(frame: &[u8], lost: &mut dyn FnMut(&'static str)) -> Result<Option<Packet>, DecodeError> {
    #[cfg(feature = "jupiter")]
    if frame.starts_with(b"$PRWI") {
        let packet = crate::jupiter::JupiterNmea::default().decode_noting(frame, lost)?;
        if !matches!(packet.message, crate::jupiter::Sentence::Standard(_)) {
            return Ok(Some(packet.into()));
        }
    }
    #[cfg(feature = "allstar")]
    if frame.starts_with(b"$PMCAG") {
        let packet = crate::allstar::AllstarNmea::default().decode_noting(frame, lost)?;
        if !matches!(packet.message, crate::allstar::Sentence::Standard(_)) {
            return Ok(Some(packet.into()));
        }
    }
    Ok(None)
}

impl Entry for Nmea {
    const NEW: Self = Self::new();
    const BAUD: Option<u32> = Some(BAUD);
    const SYNCS: &[[&[u8]; 2]] = &[[b"$!", ANY]];

    fn id_in<'a>(&self, frame: &'a [u8]) -> Option<Id<'a>> {
        let address = frame.get(1..)?.split(|byte| !byte.is_ascii_alphanumeric()).next()?;
        let id = if address.len() == 5 && !address.starts_with(b"P") { address.get(2..)? } else { address };
        core::str::from_utf8(id).ok().map(Id::Text)
    }

    #[cfg_attr(target_os = "none", inline(never))]
    fn packet_in(&self, frame: &[u8], _: Direction) -> Result<Packet, DecodeError> {
        if frame.starts_with(b"$P")
            && let Some(packet) = makers_packet(frame, &mut |_| {})?
        {
            return Ok(packet);
        }
        self.decode(frame).map(Packet::Nmea)
    }

    fn packet_noting(
        &self,
        frame: &[u8],
        _: Direction,
        lost: &mut dyn FnMut(&'static str),
    ) -> Result<Packet, DecodeError> {
        if frame.starts_with(b"$P")
            && let Some(packet) = makers_packet(frame, lost)?
        {
            return Ok(packet);
        }
        let mut lost_unless_placeholder = |field| {
            if !(matches!(field, "latitude" | "longitude")
                && self.decode(frame).is_ok_and(|packet| says_no_fix(&packet.message)))
            {
                lost(field);
            }
        };
        self.decode_noting(frame, &mut lost_unless_placeholder).map(Packet::Nmea)
    }

    /// Without a checksum, one sentence that is not known may be any text that starts with `$`.
    fn proof_in(&self, frame: &[u8]) -> Proof {
        let is_known =
            || self.packet_in(frame, Direction::Output).is_ok_and(|packet| packet.name() != "unknown");
        if frame.contains(&b'*') || is_known() { Proof::Enough } else { Proof::NeedsSecond }
    }
}

impl Messages for Nmea {
    type Message = Message;

    const PROTOCOL: Protocol = Protocol::Nmea;
    const DIRECTION: Option<Direction> = None;

    fn id(message: &Message) -> Id<'_> {
        Id::Text(message.id())
    }

    #[cfg(feature = "model")]
    fn gather(
        packet: &Self::Packet,
        all: &mut Gatherers,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) -> bool {
        gather(packet, &mut all.nmea, epoch, sink)
    }
}
