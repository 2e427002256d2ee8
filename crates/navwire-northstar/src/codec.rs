//! The frame: three `FF`, a type, as many bytes as that type has, and a byte that makes their sum zero.

use navwire_frame::checksum::sum8;
use navwire_frame::{
    Codec, Context, DecodeError, EncodeError, Framing, MessageSet, Reader, Reason, Scan, Wire, Writer,
    find_byte, wire,
};

use crate::messages::{Destination, GpsStatus, Loran, Platform, RouteWaypoint, Supplement};
use crate::{Message, Packet};

const SYNC: [u8; 3] = [0xFF; 3];
/// The longest frame, and the sync after it.
const WINDOW: usize = 66 + SYNC.len();

/// The Northstar protocol.
#[derive(Debug, Clone, Copy, Default)]
pub struct Northstar;

/// A frame says nothing besides its message.
#[wire(irregular)]
#[derive(Copy)]
#[non_exhaustive]
pub struct Header {}

/// Judges a frame by itself.
#[inline]
fn scan_one(bytes: &[u8]) -> Scan {
    let data_bits = match *bytes {
        [0xFF, 0xFF, 0xFF, 1 | 16 | 17, ..] => Platform::BITS,
        [0xFF, 0xFF, 0xFF, 2, ..] => Destination::BITS,
        [0xFF, 0xFF, 0xFF, 3, ..] => RouteWaypoint::BITS,
        [0xFF, 0xFF, 0xFF, 4, ..] => Loran::BITS,
        [0xFF, 0xFF, 0xFF, 5, ..] => Supplement::BITS,
        [0xFF, 0xFF, 0xFF, 18, ..] => GpsStatus::BITS,
        [0xFF] | [0xFF, 0xFF] | [0xFF, 0xFF, 0xFF] => return Scan::More,
        _ => return Scan::Reject(Reason::Noise),
    };
    let len = SYNC.len() + 1 + data_bits / 8 + 1;
    match bytes.get(SYNC.len()..len).map(sum8) {
        None => Scan::More,
        Some(0) => Scan::Frame(len),
        Some(_) => Scan::Reject(Reason::Checksum),
    }
}

/// One cut frame in 256 passes its checksum with the start of the next. So a frame that no sync follows
/// gives way to one that starts inside it.
#[cold]
fn confirm(bytes: &[u8], len: usize, at_end: bool) -> Scan {
    let settled = at_end || bytes.len() >= WINDOW;
    let undecided_sync = !settled && SYNC.starts_with(bytes.get(len..).unwrap_or_default());
    for inner in (SYNC.len() + 1..len).filter_map(|start| bytes.get(start..)) {
        match scan_one(inner) {
            Scan::Reject(_) => {}
            Scan::More if !settled => return Scan::More,
            // Where the input ends, the inner one is no frame. Where only the window does, its sync has to do.
            Scan::More if at_end || inner.len() <= SYNC.len() => {}
            _ if undecided_sync => return Scan::More,
            _ => return Scan::Reject(Reason::Truncated),
        }
    }
    Scan::Frame(len)
}

impl Framing for Northstar {
    type Buffer = [u8; WINDOW];

    #[inline]
    fn scan(&mut self, bytes: &[u8], context: Context) -> Scan {
        match scan_one(bytes) {
            Scan::Frame(len) if bytes.get(len..).and_then(<[u8]>::first_chunk) != Some(&SYNC) => {
                confirm(bytes, len, context.at_end)
            }
            scan => scan,
        }
    }

    #[inline]
    fn skip(&self, bytes: &[u8]) -> usize {
        find_byte(bytes, 0xFF)
    }
}

impl Codec for Northstar {
    type Packet = Packet;

    #[inline]
    fn decode(&self, frame: &[u8]) -> Result<Packet, DecodeError> {
        let [0xFF, 0xFF, 0xFF, id, ref data @ .., _] = *frame else { return Err(DecodeError::NotAFrame) };
        Message::read_then(&mut Reader::new(id.into(), data), |message, _| Packet {
            header: Header {},
            message,
        })
    }

    fn encode<'a>(&self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        let mut writer = Writer::new(buffer);
        writer.bytes(&SYNC)?;
        writer.bytes(&[packet.message.id() as u8])?;
        packet.message.write(&mut writer)?;
        let sum = sum8(writer.written().get(SYNC.len()..).unwrap_or_default());
        writer.bytes(&[sum.wrapping_neg()])?;
        Ok(writer.finish())
    }
}
