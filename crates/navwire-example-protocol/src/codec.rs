//! Finds frames, and turns them into messages and back.

use navwire_frame::checksum::sum8;
use navwire_frame::{
    Codec, Context, DecodeError, EncodeError, Framing, MessageSet, Reader, Reason, Scan, Writer, find_byte,
};

use crate::Message;
use crate::messages::MAX_PAYLOAD;

const SYNC: u8 = 0xBC;
/// The sync byte, the id and the length.
const HEADER: usize = 3;

/// The protocol.
#[derive(Debug, Clone, Copy, Default)]
pub struct Beacon;

impl Framing for Beacon {
    type Buffer = [u8; HEADER + MAX_PAYLOAD + 1];

    fn scan(&mut self, bytes: &[u8], _: Context) -> Scan {
        let payload_len = match *bytes {
            [SYNC, _, len, ..] => usize::from(len),
            [SYNC, ..] => return Scan::More,
            _ => return Scan::Reject(Reason::Noise),
        };
        if payload_len > MAX_PAYLOAD {
            return Scan::Reject(Reason::TooLong);
        }
        let frame_len = HEADER + payload_len + 1;
        match bytes.get(..frame_len) {
            Some([_, summed @ .., sum]) if sum8(summed) == *sum => Scan::Frame(frame_len),
            Some(_) => Scan::Reject(Reason::Checksum),
            None => Scan::More,
        }
    }

    fn skip(&self, bytes: &[u8]) -> usize {
        find_byte(bytes, SYNC)
    }
}

impl Codec for Beacon {
    // A frame says nothing besides its message. One with a counter or flags would be a `navwire_frame::Packet`.
    type Packet = Message;

    fn decode(&self, frame: &[u8]) -> Result<Message, DecodeError> {
        let [SYNC, id, _len, payload @ .., _sum] = frame else { return Err(DecodeError::NotAFrame) };
        Message::read(&mut Reader::new((*id).into(), payload))
    }

    fn encode<'a>(&self, message: &Message, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        let id = u8::try_from(message.id()).map_err(|_| EncodeError::Field("id"))?;
        let mut writer = Writer::new(buffer);
        // The length is known only once the payload is written.
        writer.bytes(&[SYNC, id, 0])?;
        message.write(&mut writer)?;

        let frame = writer.written();
        frame[HEADER - 1] = u8::try_from(frame.len() - HEADER).map_err(|_| EncodeError::TooLong)?;
        let sum = sum8(&frame[1..]);
        writer.bytes(&[sum])?;
        Ok(writer.finish())
    }
}
