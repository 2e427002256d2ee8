//! Says why input holds no frames, as far as its bytes tell.

use std::fmt;

use navwire_translate::frame::checksum::has_odd_parity;
use navwire_translate::frame::{Event, Frame, frames, packets};
use navwire_translate::{Auto, Doubt, LongAuto, Packet, Protocol};

use crate::forms::lacking_part;
use crate::lines;

/// What DeLorme's EarthMate and TripMate say until they are answered.
pub(crate) const PROMPTS: [&str; 2] = ["EARTHA", "ASTRAL"];

/// Why an input holds no frame.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Diagnosis {
    /// It has no bytes.
    Empty,
    /// It is GPX or CSV without a track point, a route or a row.
    NoEpochs,
    /// It is an archive of this packer.
    Packed(&'static str),
    /// It could be read if more were stated about it.
    Doubtful(Doubt),
    /// It is in this protocol, which navwire does not read.
    Foreign(&'static str),
    /// It is in the first protocol, and the second was asked for.
    OtherProtocol(Protocol, Protocol),
    /// It is a binary log whose line ends were converted.
    ConvertedLineEnds,
    /// It is text in UTF-32.
    Utf32,
    /// It is a binary log that was saved as text.
    SavedAsText,
    /// It was probably recorded at a higher speed than it was sent at.
    RecordedTooFast,
    /// It looks like ARINC 429 words without their parity bit.
    NoParity,
    /// It looks like a list of ARINC 429 words in parts, and has no column for this part.
    NoColumn(&'static str),
    /// It has NMEA sentences, and all their checksums are wrong.
    WrongChecksums,
    /// It has lines like NMEA, of which none is intact.
    BrokenSentences,
    /// It is this word, which a device repeats until it is answered.
    Prompt(&'static str),
    /// It is other text.
    UnknownText,
    /// It is other bytes.
    Unknown,
}

/// Where the frames in `bytes` start.
fn frame_offsets(bytes: &[u8]) -> Vec<u64> {
    let offset = |event| match event {
        Event::Frame(Frame { offset, .. }) => Some(offset),
        Event::Gap(_) => None,
    };
    frames(LongAuto::default(), bytes).filter_map(offset).collect()
}

/// Whether frames appear once a change of line ends is undone, as after a binary log was handled as text.
pub(crate) fn has_converted_line_ends(sample: &[u8]) -> bool {
    let has_bare_lf = sample.windows(2).any(|pair| pair[1] == b'\n' && pair[0] != b'\r');
    match (sample.contains(&b'\r'), sample.contains(&b'\n')) {
        _ if sample.is_ascii() => false,
        (true, true) if !has_bare_lf => {
            let kept = (0..sample.len()).filter(|&at| !sample[at..].starts_with(b"\r\n"));
            let restored: Vec<u8> = kept.map(|at| sample[at]).collect();
            frame_offsets(&restored).len() > frame_offsets(sample).len()
        }
        // A port that is not in raw mode turns each CR into LF.
        (false, true) => is_mended_by(sample, b'\n', b'\r'),
        (true, false) => is_mended_by(sample, b'\r', b'\n'),
        _ => false,
    }
}

/// Putting one byte for another breaks the frames that really had it, so only new frames count.
fn is_mended_by(sample: &[u8], found: u8, original: u8) -> bool {
    let restored: Vec<u8> = sample.iter().map(|&byte| if byte == found { original } else { byte }).collect();
    let intact = frame_offsets(sample);
    frame_offsets(&restored).iter().filter(|offset| intact.binary_search(offset).is_err()).count() >= 2
}

fn has_wrong_checksums(sample: &[u8]) -> bool {
    let lenient = frames(Auto::new().only(Protocol::Nmea).ignore_checksums(), sample);
    lenient.into_iter().any(|event| matches!(event, Event::Frame(frame) if frame.bytes.contains(&b'*')))
}

fn is_ubx(bytes: &[u8]) -> Option<bool> {
    let [0xB5, 0x62, _, _, low, high, ..] = *bytes else { return None };
    let (body, rest) = bytes[2..].split_at_checked(4 + usize::from(u16::from_le_bytes([low, high])))?;
    let sums = body
        .iter()
        .fold([0u8; 2], |[a, b], &byte| [a.wrapping_add(byte), b.wrapping_add(a).wrapping_add(byte)]);
    Some(rest.starts_with(&sums))
}

fn is_sirf(bytes: &[u8]) -> Option<bool> {
    let [0xA0, 0xA2, high, low, ..] = *bytes else { return None };
    Some(bytes.get(6 + usize::from(u16::from_be_bytes([high, low]))..)?.starts_with(b"\xB0\xB3"))
}

fn is_rtcm3(bytes: &[u8]) -> Option<bool> {
    // CRC-24Q goes by this name in the catalogue.
    const CRC: crc::Crc<u32> = crc::Crc::<u32>::new(&crc::CRC_24_LTE_A);
    let [0xD3, high @ ..4, low, ..] = *bytes else { return None };
    Some(CRC.checksum(bytes.get(..6 + usize::from(u16::from_be_bytes([high, low])))?) == 0)
}

/// A receiver that is too fast for its sender sees each bit as several, so its bytes hardly change within themselves.
fn looks_stretched(sample: &[u8]) -> bool {
    let varied: Vec<u8> = sample.iter().copied().filter(|&byte| byte != 0 && byte != 0xFF).collect();
    // A lone bit between two of the other kind cannot come from bits that are twice as long.
    let has_lone_bit = |byte: u8| (byte ^ (byte >> 1)) & (byte ^ (byte << 1)) & 0x7E != 0;
    varied.len() >= 16 && 5 * varied.iter().filter(|&&byte| has_lone_bit(byte)).count() < varied.len()
}

fn foreign_protocol(sample: &[u8]) -> Option<&'static str> {
    type IsFrame = fn(&[u8]) -> Option<bool>;
    let known: [(&str, IsFrame); 3] =
        [("UBX (u-blox)", is_ubx), ("SiRF binary", is_sirf), ("RTCM 3", is_rtcm3)];
    let occurs = |is_frame: IsFrame| (0..sample.len()).any(|at| is_frame(&sample[at..]) == Some(true));
    known.into_iter().find(|&(_, is_frame)| occurs(is_frame)).map(|(name, _)| name)
}

fn archive(sample: &[u8]) -> Option<&'static str> {
    let known: [(&str, &[u8]); 5] = [
        ("zip", b"PK\x03\x04"),
        ("xz", b"\xFD7zXZ\0"),
        ("bzip2", b"BZh91AY&SY"),
        ("zstd", b"\x28\xB5\x2F\xFD"),
        ("7-Zip", b"7z\xBC\xAF\x27\x1C"),
    ];
    known.into_iter().find(|(_, signature)| sample.starts_with(signature)).map(|(name, _)| name)
}

/// An editor replaces the bytes that are not UTF-8, and PowerShell's redirect makes two of each.
fn was_saved_as_text(sample: &[u8]) -> bool {
    let replaced = sample.windows(3).filter(|&bytes| bytes == "\u{FFFD}".as_bytes()).count();
    let high_zeros = sample.iter().skip(1).step_by(2).filter(|&&byte| byte == 0).count();
    replaced > 8 || (sample.starts_with(b"\xFF\xFE") && 4 * high_zeros > sample.len())
}

/// Some interface cards clear bit 32 of a word, or put a flag of their own there.
fn lacks_parity(sample: &[u8]) -> bool {
    // Where every parity is right, the search for words is at its slowest.
    let words = sample[..sample.len().min(4096)].as_chunks::<4>().0;
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|read| {
        let mend = |word: u32| if has_odd_parity(word) { word } else { word ^ 1 << 31 };
        let mended: Vec<u8> = words.iter().flat_map(|&word| mend(read(word)).to_le_bytes()).collect();
        let found = packets(LongAuto::default(), &mended).flatten();
        // With its parity made right, any text passes for some words of a profile.
        let weight = |packet: Packet| match packet.protocol() {
            Protocol::Ch4312 => 8,
            Protocol::Arinc429 if !matches!(packet.name(), "unknown" | "no_value") && !sample.is_ascii() => 5,
            _ => 0,
        };
        found.map(weight).sum::<usize>() > 4 * words.len()
    })
}

impl Diagnosis {
    /// The cause, for input that starts with `sample` and gave no frame. `doubt` is that of its codec, and `forced` the
    /// protocol that was asked for.
    pub fn of(sample: &[u8], doubt: Option<Doubt>, forced: Option<Protocol>) -> Self {
        if let Some(packer) = archive(sample) {
            return Self::Packed(packer);
        }
        if let Some(prompt) =
            PROMPTS.into_iter().find(|prompt| lines::split(sample).any(|line| line == prompt.as_bytes()))
        {
            return Self::Prompt(prompt);
        }
        if let Some(part) = lacking_part(sample).filter(|_| forced.is_none_or(Protocol::is_words)) {
            return Self::NoColumn(part);
        }
        let other = packets(LongAuto::default(), sample).flatten().next().map(|packet| packet.protocol());
        let odd_bytes: usize = sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
        let controls = sample.iter().filter(|byte| matches!(byte, ..0x07 | 0x0E..0x1A)).count();
        let is_text = 20 * (odd_bytes + controls) < sample.len();
        let has_sentence =
            || sample.windows(3).any(|bytes| matches!(bytes, [b'$', b'A'..=b'Z', b'A'..=b'Z']));
        match (doubt, foreign_protocol(sample), other.zip(forced)) {
            _ if sample.is_empty() => Self::Empty,
            (Some(doubt), ..) if !matches!(doubt, Doubt::Protocol(_)) => Self::Doubtful(doubt),
            (_, Some(name), _) => Self::Foreign(name),
            (_, _, Some((other, forced))) if other != forced => Self::OtherProtocol(other, forced),
            _ if has_converted_line_ends(sample) => Self::ConvertedLineEnds,
            (_, _, None) if has_wrong_checksums(sample) => Self::WrongChecksums,
            _ if sample.starts_with(b"\xFF\xFE\0\0") => Self::Utf32,
            _ if was_saved_as_text(sample) => Self::SavedAsText,
            _ if looks_stretched(sample) && !is_text => Self::RecordedTooFast,
            _ if forced.is_none_or(Protocol::is_words) && lacks_parity(sample) => Self::NoParity,
            (Some(doubt), ..) => Self::Doubtful(doubt),
            _ if is_text && has_sentence() => Self::BrokenSentences,
            _ if is_text => Self::UnknownText,
            _ => Self::Unknown,
        }
    }
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Packed(packer) => return write!(f, "it is packed with {packer}; unpack it first"),
            Self::Foreign(name) => return write!(f, "it is {name}, which navwire does not read"),
            Self::Prompt(word) => return write!(f, "the device says {word}, and waits for an answer"),
            Self::NoColumn(part) => {
                return write!(f, "it looks like a list of ARINC 429 words, but has no column headed {part}");
            }
            Self::OtherProtocol(other, forced) => return write!(f, "it is {other}, not {forced}"),
            Self::Doubtful(Doubt::Protocol(protocol)) => {
                return write!(f, "a little of it looks like {protocol}, too little to be sure");
            }
            Self::Doubtful(Doubt::Channel) => {
                "its ARINC 429 words fit more than one channel of the CH-4312, with different meanings"
            }
            Self::Doubtful(Doubt::ByteOrder) => "its ARINC 429 words fit more than one byte order",
            Self::Doubtful(Doubt::LabelOrder) => {
                "its ARINC 429 words fit more than one order of the label's bits"
            }
            Self::Doubtful(Doubt::WordOrder) => "its ARINC 429 words fit more than one order of their bits",
            Self::Doubtful(Doubt::Profile) => {
                "its ARINC 429 words fit more than one profile, with different meanings"
            }
            Self::Doubtful(_) => "it can be read in more than one way",
            Self::Empty => "it is empty",
            Self::NoEpochs => "it has no track point, route or row",
            Self::ConvertedLineEnds => {
                "it is a binary log whose line ends were converted; copy or record it again in binary mode"
            }
            Self::Utf32 => "it is UTF-32 text; save it as UTF-8",
            Self::SavedAsText => "it is a binary log that was saved as text, which has destroyed it",
            Self::RecordedTooFast => {
                "it was probably recorded at the wrong baud rate, faster than the device sends"
            }
            Self::NoParity => {
                "it looks like ARINC 429 words without odd parity; record them with their parity bit"
            }
            Self::WrongChecksums => "it has lines like NMEA, but their checksums are wrong",
            Self::BrokenSentences => "it has lines like NMEA, but none is intact and within 512 bytes",
            Self::UnknownText => "it is text in no known protocol",
            Self::Unknown => {
                "it is in no known protocol; if it is from a serial line, the baud rate may be wrong"
            }
        })
    }
}
