//! The frame: two header words and up to 31 of data, which may start at any bit of a byte.

use navwire_frame::units::Seconds;
use navwire_frame::{
    Blob, Codec, Context, DecodeError, EncodeError, Framing, List, MessageSet, Reader, Reason, Scan, Wire,
    Writer, wire,
};

use crate::messages::fits_type;
use crate::words::{
    BITS_A_BYTE, BYTES_A_WORD, MOST_WORDS, Miss, Piece, Sent, Stream, bytes_for, is_stray, is_tagged,
};
use crate::{Message, Packet};

const PREAMBLE: u8 = 0x66;
/// The data bytes of the two header words.
const HEAD: usize = 6;
/// Alternating ones and zeros complete the last word.
const FILL: u8 = 0xAA;

/// How many bytes of another channel a frame may hold.
const MOST_STRAYS: usize = 24;

/// The data bytes of a message's words.
type Data = List<u8, { 3 * MOST_WORDS }>;

/// RTCM SC-104 version 2, in 6-of-8 bytes.
///
/// A frame has five bytes for each word. If its message starts within a byte, up to five parity bits lie in the byte
/// after the frame. They are checked there, unless the input ends before it.
///
/// It encodes a packet as it came. For a stream of new or edited messages, use an [`Encoder`].
#[derive(Debug, Clone, Copy, Default)]
pub struct Rtcm2;

/// What a frame says besides its message.
#[wire(irregular)]
#[non_exhaustive]
pub struct Header {
    /// The reference station, 0 to 1023.
    pub station: u16,
    /// GPS time within the hour.
    pub z_count: Seconds<u16, 10, 6>,
    /// Counts messages, from 0 to 7 and round again.
    pub sequence: u8,
    /// The station's health: 7 is "not working", 6 "not monitored", and the others scale the stated errors.
    pub health: u8,
    /// The last two bits of the word before, on which the parity depends.
    #[wire(spare)]
    pub previous_bits: u8,
    /// How many bits of the first byte come before the message, 0 to 5.
    #[wire(spare)]
    pub lead_count: u8,
    /// Those bits.
    #[wire(spare)]
    pub lead_bits: u8,
    /// The CR and LF before it, which some stations put between messages.
    #[wire(spare)]
    pub line_break: Blob<2>,
    /// Bytes of another channel that came within it. They have their top two bits set.
    #[wire(spare)]
    pub strays: Blob<MOST_STRAYS>,
    /// For each of those, how many of the message's own bytes came before it.
    #[wire(spare)]
    pub stray_places: Blob<MOST_STRAYS>,
}

/// The two header words.
#[wire(big_endian)]
struct Head {
    /// Always [`PREAMBLE`].
    preamble: u8,
    /// The message's type.
    #[wire(bits = 6)]
    id: u8,
    /// As in the header.
    #[wire(bits = 10)]
    station: u16,
    /// Likewise.
    #[wire(bits = 13)]
    z_count: Seconds<u16, 10, 6>,
    /// Likewise.
    #[wire(bits = 3)]
    sequence: u8,
    /// How many words follow.
    #[wire(bits = 5)]
    words: u8,
    /// As in the header.
    #[wire(bits = 3)]
    health: u8,
}

fn is_line_end(byte: &u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

fn split_line_break(bytes: &[u8]) -> (&[u8], &[u8]) {
    let len = bytes.iter().take(2).take_while(|byte| is_line_end(byte)).count();
    bytes.split_at_checked(len).unwrap_or_default()
}

/// The bits of the first byte at which the preamble stands, each with whether it is inverted.
fn starts(first: Piece) -> impl Iterator<Item = (usize, bool)> {
    // The preamble reads the same from either end, so the order of the bits does not matter here.
    (0..BITS_A_BYTE).filter_map(move |skip| {
        let found = (first.bits >> skip) as u8;
        (found == PREAMBLE || found == !PREAMBLE).then_some((skip, found != PREAMBLE))
    })
}

/// The `count` bits of a byte that come before a message, as a number.
fn lead_bits(byte: u8, count: usize) -> u8 {
    (0..count).fold(0, |bits, place| bits << 1 | byte >> place & 1)
}

/// A message whose parity holds.
struct Found {
    data: Data,
    skip: usize,
    previous: u8,
}

impl Found {
    fn push(&mut self, word: u32) {
        let [_, bytes @ ..] = word.to_be_bytes();
        bytes.into_iter().for_each(|byte| _ = self.data.push(byte));
    }

    /// How many bytes of `body` it takes, with the strays among them.
    fn len_in(&self, body: &[u8]) -> usize {
        let count = self.data.len() / 3 * BYTES_A_WORD;
        place_of(body, count.saturating_sub(1)).map_or(0, |place| place + 1)
    }
}

const NOISE: Miss = Miss::Reject(Reason::Noise);

/// A fault counts as damage only after two good header words.
fn in_header(miss: Miss) -> Miss {
    if matches!(miss, Miss::Lacks(_)) { miss } else { NOISE }
}

/// Reads the words after the `first`, which has been found.
///
/// While more bytes may come, those after the header are checked only once all are there, and so only once.
fn read_rest(
    found: &mut Found,
    first: Sent,
    mut bytes: impl Iterator<Item = u8> + Clone,
    at_end: bool,
) -> Result<(), Miss> {
    let (skip, mut last) = (found.skip, first);
    let mut read = |bytes: &mut _| {
        let sent = Piece::take(bytes).word(skip, at_end)?;
        let word = sent.data_after(last.last_bits()).ok_or(Miss::Reject(Reason::Parity))?;
        found.push(word);
        last = sent;
        Ok(word)
    };
    let count = usize::from(read(&mut bytes).map_err(in_header)? as u8 >> 3);
    if count > 0 && !at_end {
        let needed = bytes_for(count, skip);
        let left =
            bytes.clone().take(needed).try_fold(needed, |left, byte| is_tagged(byte).then_some(left - 1));
        if let Some(left @ 1..) = left {
            return Err(Miss::Lacks(left));
        }
    }
    (0..count).try_for_each(|_| read(&mut bytes).map(drop))
}

/// The bytes that are no strays, with their places. One stray too many is let through, and so ends the message.
fn own_bytes(body: &[u8]) -> impl Iterator<Item = (usize, u8)> + Clone {
    let mut strays = 0;
    body.iter().copied().enumerate().filter(move |&(_, byte)| {
        strays += usize::from(is_stray(byte));
        !is_stray(byte) || strays > MOST_STRAYS
    })
}

/// The place of the byte with this index among those that are no strays.
fn place_of(body: &[u8], index: usize) -> Option<usize> {
    let highest = body.get(..=index)?.iter().fold(0, |highest, &byte| byte.max(highest));
    if is_stray(highest) { own_bytes(body).nth(index).map(|(place, _)| place) } else { Some(index) }
}

fn find(body: &[u8], at_end: bool) -> Result<Found, Miss> {
    if body.first().is_some_and(|&first| !is_tagged(first)) {
        return Err(NOISE);
    }
    let mut bytes = own_bytes(body).map(|(_, byte)| byte);
    let first = Piece::take(&mut bytes);
    // Three bytes hold the preamble, wherever it starts.
    if first.len < 3 {
        return Err(if first.is_open { Miss::Lacks(3 - first.len) } else { NOISE });
    }
    let mut verdict = NOISE;
    for (skip, is_inverted) in starts(first) {
        let sent = match first.word(skip, at_end) {
            Ok(sent) => sent,
            Err(Miss::Reject(_)) => continue,
            Err(lack) => return Err(lack),
        };
        // Only the parity tells the last bit but one of the word before.
        let mut choices = [0, 2].into_iter().map(|high| high | u8::from(is_inverted));
        let Some((previous, word)) = choices.find_map(|bits| Some((bits, sent.data_after(bits)?))) else {
            continue;
        };
        let mut found = Found { data: Data::new(), skip, previous };
        found.push(word);
        match read_rest(&mut found, sent, bytes.clone(), at_end) {
            Ok(()) => return Ok(found),
            Err(Miss::Reject(Reason::Noise)) => {}
            Err(damage @ Miss::Reject(_)) => verdict = damage,
            Err(lack) => return Err(lack),
        }
    }
    Err(verdict)
}

/// Decodes the words of one message, three bytes each and without parity.
///
/// # Errors
/// If they do not start with the preamble, or are not as many as the header says.
pub fn decode_words(words: &[u8]) -> Result<Packet, DecodeError> {
    let (head, data) = words.split_at_checked(HEAD).ok_or(DecodeError::Length)?;
    let Head { preamble: PREAMBLE, id, station, z_count, sequence, words, health } = Head::from_bytes(head)?
    else {
        return Err(DecodeError::NotAFrame);
    };
    if data.len() != 3 * usize::from(words) {
        return Err(DecodeError::Length);
    }
    let mut reader = Reader::new(id.into(), data);
    let message = if fits_type(id, data) { reader.message() } else { reader.variant(Message::Unknown) };
    reader.finish(Packet {
        header: Header { station, z_count, sequence, health, ..Header::default() },
        message,
    })
}

fn encode_words<'a>(
    Packet { header, message }: &Packet,
    buffer: &'a mut [u8],
) -> Result<&'a [u8], EncodeError> {
    let mut writer = Writer::new(buffer);
    writer.bytes(&[0; HEAD])?;
    message.write(&mut writer)?;
    let fill = if matches!(message, Message::SpecialMessage(_)) { 0 } else { FILL };
    while !writer.written().len().is_multiple_of(3) {
        writer.bytes(&[fill])?;
    }
    let (head, data) = writer.written().split_at_mut_checked(HEAD).ok_or(EncodeError::TooLong)?;
    let Header { station, z_count, sequence, health, .. } = *header;
    let (id, words) = (message.id() as u8, (data.len() / 3) as u8);
    Head { preamble: PREAMBLE, id, station, z_count, sequence, words, health }
        .write(&mut Writer::new(head))?;
    Ok(writer.finish())
}

/// Adds the words of a packet, and moves `previous` on.
fn push_words(packet: &Packet, stream: &mut Stream, previous: &mut u8) -> Result<(), EncodeError> {
    for &[a, b, c] in encode_words(packet, &mut [0; 3 * MOST_WORDS])?.as_chunks().0 {
        stream.push_word(u32::from_be_bytes([0, a, b, c]), previous);
    }
    Ok(())
}

fn pack<'a>(header: &Header, stream: &Stream, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
    let mut writer = Writer::new(buffer);
    writer.bytes(&header.line_break)?;
    let mut strays = header.stray_places.iter().zip(header.strays.iter()).peekable();
    for (place, byte) in (0..).zip(stream.pack()) {
        while let Some((_, &stray)) =
            strays.next_if(|&(&at, &stray)| at == place && at > 0 && is_stray(stray))
        {
            writer.bytes(&[stray])?;
        }
        writer.bytes(&[byte])?;
    }
    match strays.next() {
        None if header.strays.len() == header.stray_places.len() => Ok(writer.finish()),
        _ => Err(EncodeError::Field("strays")),
    }
}

impl Framing for Rtcm2 {
    /// A line break, the longest message, its strays, and the byte that may hold its last bits.
    type Buffer = [u8; 2 + MOST_WORDS * BYTES_A_WORD + MOST_STRAYS + 1];

    fn scan(&mut self, bytes: &[u8], context: Context) -> Scan {
        let (line_break, body) = split_line_break(bytes);
        match find(body, context.at_end) {
            Ok(found) => Scan::Frame(line_break.len() + found.len_in(body)),
            // The damage is reported once, where the message starts.
            Err(Miss::Reject(_)) if !line_break.is_empty() => Scan::Reject(Reason::Noise),
            Err(Miss::Reject(reason)) => Scan::Reject(reason),
            Err(Miss::Lacks(_)) if context.at_end => Scan::Reject(Reason::Noise),
            Err(Miss::Lacks(_)) => Scan::More,
        }
    }

    fn wait(&mut self, bytes: &[u8]) -> usize {
        match find(split_line_break(bytes).1, false) {
            Err(Miss::Lacks(count)) => bytes.len() + count - 1,
            _ => 0,
        }
    }

    fn wakes(&mut self, byte: u8) -> bool {
        !is_tagged(byte)
    }
}

impl Codec for Rtcm2 {
    type Packet = Packet;

    fn decode(&self, frame: &[u8]) -> Result<Packet, DecodeError> {
        let (line_break, body) = split_line_break(frame);
        let found = find(body, true)
            .ok()
            .filter(|found| found.len_in(body) == body.len())
            .ok_or(DecodeError::NotAFrame)?;
        let mut packet = decode_words(&found.data)?;
        let header = &mut packet.header;
        (header.previous_bits, header.lead_count) = (found.previous, found.skip as u8);
        header.lead_bits = body.first().map_or(0, |&first| lead_bits(first, found.skip));
        header.line_break = Blob::new(line_break).unwrap_or_default();
        let (mut strays, mut places) = (List::<u8, MOST_STRAYS>::new(), List::<u8, MOST_STRAYS>::new());
        for (place, &byte) in body.iter().enumerate().filter(|&(_, &byte)| is_stray(byte)) {
            _ = (places.push((place - strays.len()) as u8), strays.push(byte));
        }
        (header.strays, header.stray_places) = Blob::new(&strays).zip(Blob::new(&places)).unwrap_or_default();
        Ok(packet)
    }

    fn encode<'a>(&self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        let Header { mut previous_bits, lead_count, lead_bits, ref line_break, .. } = packet.header;
        let unfit = [
            ("previous_bits", previous_bits > 3),
            ("lead_count", usize::from(lead_count) >= BITS_A_BYTE),
            ("lead_bits", lead_bits.checked_shr(lead_count.into()) != Some(0)),
            ("line_break", !line_break.iter().all(is_line_end)),
        ];
        if let Some((field, _)) = unfit.into_iter().find(|&(_, is_unfit)| is_unfit) {
            return Err(EncodeError::Field(field));
        }
        let mut stream = Stream::starting_with(lead_bits, lead_count.into());
        push_words(packet, &mut stream, &mut previous_bits)?;
        pack(&packet.header, &stream, buffer)
    }
}

/// Writes messages as one unbroken stream: each starts on a byte, and its parity follows on from the one before.
#[derive(Debug, Clone, Default)]
pub struct Encoder {
    previous: u8,
}

impl Encoder {
    /// Has written nothing.
    pub const fn new() -> Self {
        Self { previous: 0 }
    }

    /// Writes the next message to the start of `buffer`, and returns it.
    ///
    /// # Errors
    /// If a value does not fit its field, or the message the buffer. The stream then goes on as if it had not been offered.
    pub fn encode<'a>(&mut self, packet: &Packet, buffer: &'a mut [u8]) -> Result<&'a [u8], EncodeError> {
        let (mut stream, mut previous) = (Stream::starting_with(0, 0), self.previous);
        push_words(packet, &mut stream, &mut previous)?;
        pack(&Header::default(), &stream, buffer).inspect(|_| self.previous = previous)
    }
}
