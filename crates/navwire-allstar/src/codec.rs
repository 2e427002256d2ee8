//! The frame: `01`, an id and its complement, a length, the data and a 16-bit sum.

use navwire_frame::checksum::sum16;
use navwire_frame::{
    Carrier, Codec, Context, DecodeError, EncodeError, Framing, MessageSet, Packet, Reader, Reason, Scan,
    Wire, Writer, find_byte, wire,
};

use crate::commands::{
    GetSurveyPosition, SET_OPERATING_MODE, SetBasePosition, SetPosition, SetRoverMode, StartSurvey,
};
use crate::messages::Unknown;
use crate::{Command, Message};

const HEAD: usize = 4;
const FLAG: u8 = 0x80;

/// The binary protocol, from the receiver.
#[derive(Debug, Clone, Copy, Default)]
pub struct Allstar;

/// The binary protocol, to the receiver.
#[derive(Debug, Clone, Copy, Default)]
pub struct AllstarInput;

/// What a frame says besides its message.
#[wire(irregular)]
#[derive(Copy)]
pub struct Header {
    /// Bit 7 of the id is set, in a message that gives it no meaning. The others have a field for it,
    /// and for them this is to be left clear: the bit is sent if either is set.
    #[wire(spare)]
    pub flag: bool,
}

#[inline]
fn scan(bytes: &[u8]) -> Scan {
    let end = match *bytes {
        [0x01, id, check, len, ..] if id == !check => HEAD + usize::from(len),
        [0x01] | [0x01, _] => return Scan::More,
        [0x01, id, check] if id == !check => return Scan::More,
        _ => return Scan::Reject(Reason::Noise),
    };
    match bytes.split_at_checked(end) {
        Some((body, &[low, high, ..])) if sum16(body) == u16::from_le_bytes([low, high]) => {
            Scan::Frame(end + 2)
        }
        Some((_, [_, _, ..])) => Scan::Reject(Reason::Checksum),
        _ => Scan::More,
    }
}

/// The last length at which the id's complement, the length, or else the sum is still to come.
#[inline]
fn wait(bytes: &[u8]) -> usize {
    match *bytes {
        [] => 0,
        [_, _, _, len, ..] => HEAD + usize::from(len) + 1,
        _ => 2,
    }
}

#[inline]
fn decode<M>(frame: &[u8], read: impl Fn(&mut Reader<'_>) -> M) -> Result<Packet<Header, M>, DecodeError> {
    let [0x01, id, _, _, ref data @ .., _, _] = *frame else { return Err(DecodeError::NotAFrame) };
    let mut reader = Reader::new((id & !FLAG).into(), data).with_flag(id & FLAG != 0);
    let mut packet = reader.packet(Header::default, read);
    // The header gets the flag unless a field has taken it.
    if let Ok(Packet { header, .. }) = &mut packet {
        header.flag = reader.flag();
    }
    packet
}

/// Other models may give the Superstar II's ids to other messages.
#[inline]
fn read_message<M: MessageSet>(reader: &mut Reader<'_>) -> M {
    match (reader.id(), reader.rest().len()) {
        (id @ (67 | 113), len) if !matches!((id, len), (67, 48) | (113, 59)) => {
            reader.message_holding::<Unknown, M>()
        }
        _ => reader.message(),
    }
}

/// In input 80, the password says which of five commands it is.
fn read_command<M: MessageSet>(reader: &mut Reader<'_>) -> M {
    match (reader.id(), reader.rest().get(5)) {
        (SET_OPERATING_MODE, Some(b'R')) => reader.message_holding::<SetRoverMode, M>(),
        (SET_OPERATING_MODE, Some(b'G')) => reader.message_holding::<GetSurveyPosition, M>(),
        (SET_OPERATING_MODE, Some(b'B')) => reader.message_holding::<SetBasePosition, M>(),
        (SET_OPERATING_MODE, Some(b'S')) => reader.message_holding::<StartSurvey, M>(),
        (SET_OPERATING_MODE, _) => reader.message_holding::<SetPosition, M>(),
        _ => reader.message(),
    }
}

fn encode<'a>(
    packet: &Packet<Header, impl MessageSet>,
    buffer: &'a mut [u8],
) -> Result<&'a [u8], EncodeError> {
    let id =
        u8::try_from(packet.message.id()).ok().filter(|id| id & FLAG == 0).ok_or(EncodeError::Field("id"))?;
    let mut writer = Writer::new(buffer);
    writer.bytes(&[0; HEAD])?;
    packet.message.write(&mut writer)?;
    let id = if packet.header.flag || writer.flag() { id | FLAG } else { id };
    let (head, data) = writer.written().split_first_chunk_mut::<HEAD>().ok_or(EncodeError::TooLong)?;
    *head = [0x01, id, !id, data.len().try_into().map_err(|_| EncodeError::TooLong)?];
    writer.set_big_endian(false);
    sum16(writer.written()).write(&mut writer)?;
    Ok(writer.finish())
}

macro_rules! codec {
    ($codec:ident, $set:ident, $read:path) => {
        impl Framing for $codec {
            type Buffer = [u8; HEAD + 255 + 2];

            #[inline]
            fn scan(&mut self, bytes: &[u8], _: Context) -> Scan {
                scan(bytes)
            }

            #[inline]
            fn skip(&self, bytes: &[u8]) -> usize {
                find_byte(bytes, 0x01)
            }

            #[inline]
            fn wait(&mut self, bytes: &[u8]) -> usize {
                wait(bytes)
            }
        }

        impl Carrier for $codec {
            type Header = Header;

            #[inline]
            fn decode_as<M: MessageSet>(&self, frame: &[u8]) -> Result<Packet<Header, M>, DecodeError> {
                decode(frame, $read)
            }

            fn encode_as<'a, M: MessageSet>(
                &self,
                packet: &Packet<Header, M>,
                buffer: &'a mut [u8],
            ) -> Result<&'a [u8], EncodeError> {
                encode(packet, buffer)
            }
        }

        impl Codec for $codec {
            type Packet = Packet<Header, $set>;

            #[inline]
            fn decode(&self, frame: &[u8]) -> Result<Self::Packet, DecodeError> {
                self.decode_as(frame)
            }

            fn encode<'a>(
                &self,
                packet: &Self::Packet,
                buffer: &'a mut [u8],
            ) -> Result<&'a [u8], EncodeError> {
                encode(packet, buffer)
            }
        }
    };
}

codec!(Allstar, Message, read_message);
codec!(AllstarInput, Command, read_command);
