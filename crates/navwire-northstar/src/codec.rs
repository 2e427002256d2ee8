//! The frame: three `FF`, a type, as many bytes as that type has, and a byte that makes their sum zero.

use navwire_frame::checksum::sum8;
use navwire_frame::{
    Codec, Context, DecodeError, EncodeError, Framing, MessageSet, Reader, Reason, Scan, Wire, Writer,
    find_byte, wire,
};

use crate::Packet;
use crate::messages::{Destination, GpsStatus, Loran, Platform, RouteWaypoint, Supplement};

const SYNC: [u8; 3] = [0xFF; 3];
/// The longest frame, and the sync after it.
const WINDOW: usize = frame_len::<GpsStatus>() + SYNC.len();

/// Sync, type, data and checksum.
pub(crate) const fn frame_len<T: Wire>() -> usize {
    SYNC.len() + 1 + T::BITS / 8 + 1
}

/// The Northstar protocol.
///
/// A frame that ends in `FF`, or holds what looks like the start of another, is reported only once the bytes
/// after it, or the end of the input, show that it was not cut short.
///
/// Data that spell out a whole frame up to the last byte are read as a cut frame and that one, and encoding
/// refuses them as the field `message`. No values within the manual's ranges do that.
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
    let len = match *bytes {
        [0xFF, 0xFF, 0xFF, 1 | 16 | 17, ..] => frame_len::<Platform>(),
        [0xFF, 0xFF, 0xFF, 2, ..] => frame_len::<Destination>(),
        [0xFF, 0xFF, 0xFF, 3, ..] => frame_len::<RouteWaypoint>(),
        [0xFF, 0xFF, 0xFF, 4, ..] => frame_len::<Loran>(),
        [0xFF, 0xFF, 0xFF, 5, ..] => frame_len::<Supplement>(),
        [0xFF, 0xFF, 0xFF, 18, ..] => frame_len::<GpsStatus>(),
        [0xFF] | [0xFF, 0xFF] | [0xFF, 0xFF, 0xFF] => return Scan::More,
        _ => return Scan::Reject(Reason::Noise),
    };
    match bytes.get(SYNC.len()..len).map(sum8) {
        None => Scan::More,
        Some(0) => Scan::Frame(len),
        Some(_) => Scan::Reject(Reason::Checksum),
    }
}

/// Whether the last bytes of `frame` are an intact frame too: later frames have filled up a cut one exactly,
/// so that the sync after it proves nothing.
#[inline]
fn ends_in_frame(frame: &[u8]) -> bool {
    const LENGTHS: [usize; 5] = [
        frame_len::<Supplement>(),
        frame_len::<RouteWaypoint>(),
        frame_len::<Platform>(),
        frame_len::<Destination>(),
        frame_len::<Loran>(),
    ];
    let data = frame.get(SYNC.len() + 1..).unwrap_or_default();
    LENGTHS
        .iter()
        .filter_map(|&len| data.get(data.len().checked_sub(len)?..))
        .any(|tail| scan_one(tail) == Scan::Frame(tail.len()))
}

/// One cut frame in 256 passes its checksum with the start of the next. So a frame that neither a sync nor
/// the end of the input follows gives way to one that starts inside it.
#[cold]
fn confirm(bytes: &[u8], len: usize, at_end: bool) -> Scan {
    // A caller with a larger buffer, such as one for several protocols, must get the same answers.
    let (bytes, at_end) = bytes.get(..WINDOW).map_or((bytes, at_end), |window| (window, false));
    if at_end && bytes.len() == len {
        return Scan::Frame(len);
    }
    let settled = at_end || bytes.len() >= WINDOW;
    let undecided_sync = !settled && SYNC.starts_with(bytes.get(len..).unwrap_or_default());
    for inner in (SYNC.len() + 1..len).filter_map(|start| bytes.get(start..)) {
        match scan_one(inner) {
            Scan::Reject(_) => {}
            Scan::More if !settled => return Scan::More,
            // Where the input ends, the inner one is no frame. Where only the window does, its sync and type have to do.
            Scan::More if at_end => {}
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
            Scan::Frame(len) if bytes.get(..len).is_some_and(ends_in_frame) => {
                Scan::Reject(Reason::Truncated)
            }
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
        let mut reader = Reader::new(id.into(), data);
        let message = reader.message();
        reader.finish(Packet { header: Header {}, message })
    }

    fn encode<'a>(&self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        let mut writer = Writer::new(buffer);
        writer.bytes(&SYNC)?;
        writer.bytes(&[packet.message.id() as u8])?;
        packet.message.write(&mut writer)?;
        let sum = sum8(writer.written().get(SYNC.len()..).unwrap_or_default());
        writer.bytes(&[sum.wrapping_neg()])?;
        Some(writer.finish()).filter(|frame| !ends_in_frame(frame)).ok_or(EncodeError::Field("message"))
    }
}
