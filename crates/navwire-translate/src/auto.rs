//! Tells which protocol a stream is in, frame by frame.

mod long;
mod unsynced;
#[cfg(feature = "ch4312")]
mod words;

use navwire_frame::{Codec, Context, DecodeError, Direction, EncodeError, Framing, Id, Reason, Scan};

pub use self::long::LongAuto;
#[cfg(feature = "arinc429")]
pub use self::words::bus::{Rival, WordReading};
#[cfg(feature = "ch4312")]
use crate::arinc429::{ByteOrder, LabelOrder};
#[cfg(feature = "ch4312")]
use crate::ch4312::{Ch4312, Channel};
use crate::protocols::{Entry, Framings, Proof, Sync};
use crate::{Packet, Protocol};

/// The codec for a stream in any protocol, or in several.
///
/// One intact frame is proof of most protocols, so a stream may change between them, as a Jupiter's does when it
/// is switched to NMEA. The weaker ones need more:
///
/// - Northstar: a second frame soon after the first.
/// - NMEA without a checksum: a sentence that is known, or a second soon after the first.
/// - RTCM 2: a message of six words or a second soon after the first, before any other frame.
/// - Dynon and Garmin: a record that is known, or a second soon after the first. Aviation: a frame of 60 bytes, or a second.
/// - GDL 90: a known message of seven bytes or a second soon after the first, before any other frame. The rest of the
///   stream is then read as GDL 90.
/// - ARINC 429: a run of words with good parity and the labels of one CH-4312 channel or one profile, before any other
///   frame. That also gives their order and their channel or profile, and the rest of the stream is then read as such words.
///   It takes about twelve words unless they are the whole input, and three labels that take turns unless
///   something about the words is stated. The first word is given once 64 have come or the input has ended.
///   After 8 KiB of anything else, the first twelve words must all have good parity.
#[derive(Debug, Clone)]
pub struct Auto {
    only: Option<Protocol>,
    direction: Direction,
    framings: Framings,
    /// The protocols that have given a frame, one bit each.
    seen: u32,
    /// The protocol that takes the rest of the stream.
    sole: Option<Protocol>,
    recent: Option<Recent>,
    doubt: Option<Doubt>,
    awaited: Awaited,
    /// How many bytes after the place of the last scan are noise too, and have been accounted for.
    noise: u16,
    #[cfg(feature = "ch4312")]
    search: words::Search,
    #[cfg(feature = "ch4312")]
    effort: words::effort::Effort,
    #[cfg(feature = "arinc429")]
    bus: words::bus::Bus,
}

/// How the last frame with a sync started. The next mostly starts the same.
#[derive(Debug, Clone, Copy)]
struct Recent {
    first: u8,
    /// `None` if the first byte alone tells the protocol.
    second: Option<u8>,
    protocol: Protocol,
}

impl Recent {
    fn of(bytes: &[u8], protocol: Protocol) -> Option<Self> {
        let &[first, second] = bytes.first_chunk()?;
        let is_told = Protocol::is_sole_sync(bytes) && protocol.can_start(&[first, !second]);
        Some(Self { first, second: (!is_told).then_some(second), protocol })
    }
}

/// What the last scan asked for more of.
#[derive(Debug, Clone, Copy)]
enum Awaited {
    /// Any byte may settle it.
    Anything,
    /// A frame of this protocol that starts so many bytes on.
    Frame(Protocol, u16),
    /// A whole window of words.
    #[cfg(feature = "ch4312")]
    Window,
}

/// What a stream may be, although the evidence is too weak to read it so.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Doubt {
    /// This protocol. Use [`Auto::only`] if it is.
    Protocol(Protocol),
    /// CH-4312 words that have different meanings on two channels.
    Channel,
    /// ARINC 429 words that fit both byte orders.
    ByteOrder,
    /// ARINC 429 words that fit both label orders.
    LabelOrder,
    /// ARINC 429 words that fit two orders of their bits.
    WordOrder,
    /// ARINC 429 words that have different meanings in two profiles.
    Profile,
}

const fn bit(protocol: Protocol) -> u32 {
    1 << protocol as u32
}

impl Framings {
    /// Shows a protocol no more than its own buffer would hold, so that it answers as it does alone.
    #[inline]
    fn scan(&mut self, protocol: Protocol, bytes: &[u8], context: Context) -> Scan {
        with_protocol!(protocol, framing in &mut self => framing.scan_clipped(bytes, context))
    }

    #[inline(never)]
    fn wakes(&mut self, protocol: Protocol, byte: u8) -> bool {
        with_protocol!(protocol, framing in &mut self => framing.wakes(byte))
    }
}

impl Default for Auto {
    fn default() -> Self {
        Self::new()
    }
}

impl Auto {
    /// Accepts every protocol, and takes messages to come from the device.
    pub const fn new() -> Self {
        Self {
            only: None,
            direction: Direction::Output,
            framings: Framings::NEW,
            seen: 0,
            sole: None,
            recent: None,
            doubt: None,
            awaited: Awaited::Anything,
            noise: 0,
            #[cfg(feature = "ch4312")]
            search: words::Search::new(None, None, None),
            #[cfg(feature = "ch4312")]
            effort: words::effort::Effort::NONE,
            #[cfg(feature = "arinc429")]
            bus: words::bus::Bus::NEW,
        }
    }

    /// Accepts only this protocol, and asks for no more evidence than its own codec does. The format and channel
    /// of ARINC 429 words are still detected, as far as they are not stated.
    #[must_use]
    pub const fn only(mut self, protocol: Protocol) -> Self {
        self.sole = if matches!(protocol.sync(), Sync::Exclusive) { Some(protocol) } else { None };
        (self.only, self.recent) = (Some(protocol), None);
        self
    }

    /// Says which way the messages go, which matters where one id has two meanings.
    #[must_use]
    pub const fn direction(mut self, direction: Direction) -> Self {
        self.direction = direction;
        self
    }

    /// Takes NMEA sentences whatever their checksums are, for a device that computes them wrongly.
    #[cfg(feature = "nmea")]
    #[must_use]
    pub const fn ignore_checksums(mut self) -> Self {
        self.framings.nmea = self.framings.nmea.ignore_checksums();
        self
    }

    /// States what is known about ARINC 429 words; `None` is detected. Words are written as stated, or else as detected,
    /// or else little-endian with a plain label.
    #[cfg(feature = "ch4312")]
    #[must_use]
    pub fn words(
        self,
        bytes: Option<ByteOrder>,
        label: Option<LabelOrder>,
        channel: Option<Channel>,
    ) -> Self {
        let search = words::Search::new(bytes, label, channel);
        let mut auto = Self { search, ..self };
        auto.framings.ch4312 = auto.search.preferred();
        #[cfg(feature = "arinc429")]
        auto.restate_layout();
        auto
    }

    /// The format and channel that the words of a CH-4312 are being read in.
    #[cfg(feature = "ch4312")]
    pub fn detected_words(&self) -> Option<Ch4312> {
        self.has_seen(Protocol::Ch4312).then_some(self.framings.ch4312)
    }

    /// The protocol and id of a frame that it has found, which can be told even if the frame does not decode.
    pub fn identify<'a>(&self, frame: &'a [u8]) -> Option<(Protocol, Id<'a>)> {
        #[cfg(feature = "arinc429")]
        if let Some(word) = self.reordered_word(frame) {
            return Some((Protocol::Ch4312, Id::Label(word.label().number())));
        }
        let protocol = self.protocol_of(frame)?;
        with_protocol!(protocol, framing in &self.framings => Some((protocol, framing.id_in(frame)?)))
    }

    #[inline]
    fn protocol_of(&self, frame: &[u8]) -> Option<Protocol> {
        self.like_recent(frame).or_else(|| self.protocol_of_any(frame))
    }

    #[inline]
    fn like_recent(&self, bytes: &[u8]) -> Option<Protocol> {
        let (recent, &[first, second]) = self.recent.zip(bytes.first_chunk())?;
        (recent.first == first && recent.second.is_none_or(|it| it == second)).then_some(recent.protocol)
    }

    fn protocol_of_any(&self, frame: &[u8]) -> Option<Protocol> {
        #[cfg(feature = "ch4312")]
        if let Some(protocol) = self.seen_words().or(self.only.filter(|only| only.is_words())) {
            return Some(protocol);
        }
        let protocol = self.sole.or_else(|| self.by_sync(frame));
        #[cfg(feature = "rtcm2")]
        let protocol = protocol.or(Some(Protocol::Rtcm2));
        protocol
    }

    /// The protocol in which a frame may start here.
    #[inline]
    fn by_sync(&self, bytes: &[u8]) -> Option<Protocol> {
        let protocol = Protocol::by_sync(bytes)?;
        match self.only {
            Some(only) if only != protocol && only.can_start(bytes) => Some(only),
            _ if protocol.sync() == Sync::Exclusive && (self.seen != 0 || self.only.is_some()) => None,
            _ => Some(protocol),
        }
    }

    /// Whether it has found this protocol.
    pub const fn has_seen(&self, protocol: Protocol) -> bool {
        self.seen & bit(protocol) != 0
    }

    /// The last thing that it passed over for lack of evidence. Worth a look if it found nothing.
    pub const fn doubt(&self) -> Option<Doubt> {
        self.doubt
    }

    #[inline]
    fn scan_by_sync(&mut self, bytes: &[u8], context: Context) -> Scan {
        let protocol = self.sole.or_else(|| self.by_sync(bytes));
        let Some(protocol) = protocol.filter(|&protocol| self.only.is_none_or(|only| only == protocol))
        else {
            return Scan::Reject(Reason::Noise);
        };
        let scan = self.framings.scan(protocol, bytes, context);
        // A lone byte may be the start of more than one sync.
        if scan == Scan::More && (bytes.len() > 1 || Protocol::is_sole_sync(bytes)) {
            self.awaited = Awaited::Frame(protocol, 0);
        }
        if !self.has_seen(protocol) {
            return self.weigh(protocol, scan, bytes, context);
        }
        self.recent = Recent::of(bytes, protocol);
        scan
    }

    /// Judges a place that does not start like the last frame.
    fn scan_any(&mut self, bytes: &[u8], context: Context) -> Scan {
        #[cfg(feature = "ch4312")]
        if self.seen_words().is_some() {
            return self.scan_words(bytes, context);
        }
        // An entry may start like a frame of another protocol.
        #[cfg(feature = "arinc429")]
        if self.bus.is_list {
            return self.scan_for_words(bytes, context).unwrap_or(Scan::Reject(Reason::Noise));
        }
        self.awaited = Awaited::Anything;
        match self.scan_by_sync(bytes, context) {
            Scan::Reject(reason) => self.scan_unsynced(reason, bytes, context),
            scan => scan,
        }
    }

    /// Judges the answer of a protocol that has not been seen yet.
    #[cold]
    fn weigh(&mut self, protocol: Protocol, scan: Scan, bytes: &[u8], context: Context) -> Scan {
        let proven = match scan {
            Scan::Frame(_) if self.only.is_some() => Some(true),
            Scan::Frame(len) => self.is_proven(protocol, len, bytes, context),
            Scan::More if !context.at_end => None,
            // In a stream of something else, this is chance and not a damaged frame.
            _ if self.seen != 0 || protocol.sync() != Sync::Rare && self.only.is_none() => {
                return Scan::Reject(Reason::Noise);
            }
            Scan::More => return Scan::Reject(Reason::Truncated),
            Scan::Reject(_) => return scan,
        };
        match proven {
            None => Scan::More,
            Some(true) => {
                self.seen |= bit(protocol);
                self.sole = Some(protocol).filter(|protocol| protocol.sync() == Sync::Exclusive);
                scan
            }
            Some(false) => {
                self.doubt = Some(Doubt::Protocol(protocol));
                Scan::Reject(Reason::Noise)
            }
        }
    }

    /// Whether the frame of `len` bytes at the start is proof of its protocol; `None` asks for more bytes.
    fn is_proven(&mut self, protocol: Protocol, len: usize, bytes: &[u8], context: Context) -> Option<bool> {
        let frame = bytes.get(..len).unwrap_or_default();
        match with_protocol!(protocol, framing in &self.framings => framing.proof_in(frame)) {
            Proof::Enough => Some(true),
            Proof::NeedsSecond => self.has_second_frame(protocol, len, bytes, context),
        }
    }

    /// Whether another frame starts soon after the first `len` bytes; `None` asks for more bytes.
    fn has_second_frame(
        &mut self,
        protocol: Protocol,
        len: usize,
        bytes: &[u8],
        context: Context,
    ) -> Option<bool> {
        // A few damaged frames may lie between the two, unless they may both be data of another protocol.
        let reach = if self.seen == 0 { 200 } else { 2 };
        // What lies ahead must leave no trace, or the first frame could be judged otherwise when it is asked about again.
        let mut framings = self.framings.clone();
        for start in len..=len + reach {
            let scan = match bytes.get(start..).unwrap_or_default() {
                [] => Scan::More,
                rest => framings.scan(protocol, rest, context),
            };
            match scan {
                Scan::Frame(_) => return Some(true),
                Scan::More if !context.at_end => {
                    self.awaited = Awaited::Frame(protocol, start as u16);
                    return None;
                }
                _ => {}
            }
        }
        Some(false)
    }
}

impl Framing for Auto {
    /// Enough for a Jupiter's frames. [`LongAuto`] has more.
    type Buffer = [u8; 540];

    #[inline]
    fn scan(&mut self, bytes: &[u8], context: Context) -> Scan {
        self.noise = 0;
        let Some(protocol) = self.like_recent(bytes) else { return self.scan_any(bytes, context) };
        self.awaited = Awaited::Frame(protocol, 0);
        match self.framings.scan(protocol, bytes, context) {
            Scan::Reject(reason) => self.scan_unsynced(reason, bytes, context),
            scan => scan,
        }
    }

    /// Holds only for the bytes after the place that [`scan`](Self::scan) has just rejected.
    #[inline]
    fn skip(&self, _: &[u8]) -> usize {
        self.noise.into()
    }

    #[inline]
    fn wait(&mut self, bytes: &[u8]) -> usize {
        if bytes.is_empty() {
            self.awaited = Awaited::Anything;
        }
        #[cfg(feature = "ch4312")]
        if let Some(protocol) = self.seen_words() {
            self.awaited = Awaited::Frame(protocol, 0);
        }
        match self.awaited {
            Awaited::Anything => 0,
            Awaited::Frame(protocol, start) => {
                let frame = bytes.get(start.into()..).unwrap_or_default();
                with_protocol!(protocol, framing in &mut self.framings => usize::from(start) + framing.wait_clipped(frame))
            }
            #[cfg(feature = "ch4312")]
            Awaited::Window => words::WINDOW - 1,
        }
    }

    #[inline]
    fn wakes(&mut self, byte: u8) -> bool {
        match self.awaited {
            // Before the jump by protocol, which takes as long as the rest of a byte of text.
            #[cfg(feature = "nmea")]
            Awaited::Frame(Protocol::Nmea, _) => self.framings.nmea.wakes(byte),
            Awaited::Frame(protocol, _) => self.framings.wakes(protocol, byte),
            _ => false,
        }
    }
}

impl Codec for Auto {
    type Packet = Packet;

    #[inline]
    fn decode(&self, frame: &[u8]) -> Result<Packet, DecodeError> {
        #[cfg(feature = "arinc429")]
        if let Some(word) = self.reordered_word(frame) {
            return self.framings.ch4312.decode_word(word).map(Packet::Ch4312);
        }
        let protocol = self.protocol_of(frame).ok_or(DecodeError::NotAFrame)?;
        with_protocol!(protocol, framing in &self.framings => framing.packet_in(frame, self.direction))
    }

    #[inline]
    fn decode_noting(&self, frame: &[u8], lost: &mut dyn FnMut(&'static str)) -> Result<Packet, DecodeError> {
        #[cfg(feature = "arinc429")]
        if let Some(word) = self.reordered_word(frame) {
            return self.framings.ch4312.decode_word(word).map(Packet::Ch4312);
        }
        let protocol = self.protocol_of(frame).ok_or(DecodeError::NotAFrame)?;
        with_protocol!(protocol, framing in &self.framings => framing.packet_noting(frame, self.direction, lost))
    }

    fn encode<'a>(&self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        match packet {
            #[cfg(feature = "ch4312")]
            Packet::Ch4312(packet) => self.encode_word(packet, buffer),
            #[cfg(feature = "arinc429")]
            Packet::Arinc429(packet) => self.framings.labels.encode(packet, buffer),
            _ => packet.encode(buffer),
        }
    }
}
