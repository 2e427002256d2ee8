//! The frame: three `FF`, a type, as many bytes as that type has, and a byte that makes their sum zero.

use navwire_frame::checksum::sum8;
use navwire_frame::{
    self as frame, Carrier, Codec, Context, DecodeError, EncodeError, Framing, MessageSet, Reader, Reason,
    Scan, Wire, Writer, find_byte, wire,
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

/// The length of a frame of this type.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
const fn len_of(id: u8) -> Option<usize> {
    Some(match id {
        1 | 16 | 17 => frame_len::<Platform>(),
        2 => frame_len::<Destination>(),
        3 => frame_len::<RouteWaypoint>(),
        4 => frame_len::<Loran>(),
        5 => frame_len::<Supplement>(),
        18 => frame_len::<GpsStatus>(),
        _ => return None,
    })
}

/// Judges a frame by itself.
#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
fn scan_one(bytes: &[u8]) -> Scan {
    let len = match *bytes {
        [0xFF, 0xFF, 0xFF, id, ..] => len_of(id),
        [0xFF] | [0xFF, 0xFF] | [0xFF, 0xFF, 0xFF] => return Scan::More,
        _ => None,
    };
    let Some(len) = len else { return Scan::Reject(Reason::Noise) };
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

/// `bytes` from each place at which another frame could start within the first `len`.
#[inline]
fn inner_starts(bytes: &[u8], len: usize) -> impl Iterator<Item = &[u8]> {
    let mut rest = bytes.get(SYNC.len() + 1..len).unwrap_or_default();
    core::iter::from_fn(move || {
        let from_sync = rest.len() - rest.iter().position(|&byte| byte == 0xFF)?;
        rest = rest.get(rest.len() - from_sync + 1..)?;
        bytes.get(len - from_sync..)
    })
}

/// The length of the frame that `bytes` start with, or 0 while its type is not known.
#[inline]
fn stated_len(bytes: &[u8]) -> usize {
    bytes.get(SYNC.len()).and_then(|&id| len_of(id)).unwrap_or(0)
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
    let undecided_sync = !settled && matches!(bytes.get(len..), Some([] | [0xFF] | [0xFF, 0xFF]));
    for inner in inner_starts(bytes, len) {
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
            Scan::Frame(len) if !matches!(bytes.get(len..), Some([0xFF, 0xFF, 0xFF, ..])) => {
                confirm(bytes, len, context.at_end)
            }
            scan => scan,
        }
    }

    #[inline]
    fn skip(&self, bytes: &[u8]) -> usize {
        find_byte(bytes, 0xFF)
    }

    #[inline]
    fn wait(&mut self, bytes: &[u8]) -> usize {
        let len = stated_len(bytes);
        if bytes.len() < len + SYNC.len() {
            return len.saturating_sub(1);
        }
        // No sync has followed it, so it waits for a frame that starts inside it.
        let inner = inner_starts(bytes, len).find(|inner| scan_one(inner) == Scan::More);
        inner.map_or(0, |inner| bytes.len() - inner.len() + stated_len(inner) - 1)
    }
}

impl Codec for Northstar {
    type Packet = Packet;

    #[inline]
    fn decode(&self, frame: &[u8]) -> Result<Packet, DecodeError> {
        self.decode_as(frame)
    }

    fn encode<'a>(&self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        self.encode_as(packet, buffer)
    }
}

impl Carrier for Northstar {
    type Header = Header;

    #[inline]
    fn decode_as<M: MessageSet>(&self, frame: &[u8]) -> Result<frame::Packet<Header, M>, DecodeError> {
        let [0xFF, 0xFF, 0xFF, id, ref data @ .., _] = *frame else { return Err(DecodeError::NotAFrame) };
        Reader::new(id.into(), data).packet(|| Header {}, Reader::message)
    }

    fn encode_as<'a, M: MessageSet>(
        &self,
        packet: &frame::Packet<Header, M>,
        buffer: &'a mut [u8],
    ) -> Result<&'a [u8], EncodeError> {
        let mut writer = Writer::new(buffer);
        writer.bytes(&SYNC)?;
        writer.bytes(&[packet.message.id() as u8])?;
        packet.message.write(&mut writer)?;
        let sum = sum8(writer.written().get(SYNC.len()..).unwrap_or_default());
        writer.bytes(&[sum.wrapping_neg()])?;
        Some(writer.finish()).filter(|frame| !ends_in_frame(frame)).ok_or(EncodeError::Field("message"))
    }
}
