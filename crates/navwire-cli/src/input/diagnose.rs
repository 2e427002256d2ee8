//! Says why input holds no frames, as far as its bytes tell.

use navwire::frame::checksum::has_odd_parity;
use navwire::frame::{Event, Frame, frames, packets};
use navwire::{Auto, Doubt, Protocol};

/// Where the frames in `bytes` start.
fn frame_offsets(bytes: &[u8]) -> Vec<u64> {
    let offset = |event| match event {
        Event::Frame(Frame { offset, .. }) => Some(offset),
        Event::Gap(_) => None,
    };
    frames(Auto::new(), bytes).filter_map(offset).collect()
}

/// Whether frames appear once a change of line ends is undone, as after a binary log was handled as text.
pub fn has_converted_line_ends(sample: &[u8]) -> bool {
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

pub const CONVERTED_LINE_ENDS: &str =
    "it is a binary log whose line ends were converted; copy or record it again in binary mode";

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
    let words = sample.as_chunks::<4>().0;
    [u32::from_le_bytes, u32::from_be_bytes].into_iter().any(|read| {
        let mend = |word: u32| if has_odd_parity(word) { word } else { word ^ 1 << 31 };
        let mended: Vec<u8> = words.iter().flat_map(|&word| mend(read(word)).to_le_bytes()).collect();
        let found = packets(Auto::new(), &mended).flatten();
        2 * found.filter(|packet| packet.protocol() == Protocol::Ch4312).count() > words.len()
    })
}

/// The cause, for input that starts with `sample` and gave no frame.
pub fn explain(sample: &[u8], doubt: Option<Doubt>, forced: Option<Protocol>) -> String {
    if let Some(packer) = archive(sample) {
        return format!("it is packed with {packer}; unpack it first");
    }
    let other = packets(Auto::new(), sample).flatten().next().map(|packet| packet.protocol());
    let odd_bytes: usize = sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let controls = sample.iter().filter(|byte| matches!(byte, ..0x07 | 0x0E..0x1A)).count();
    let is_text = 20 * (odd_bytes + controls) < sample.len();
    let has_sentence = || sample.windows(3).any(|bytes| matches!(bytes, [b'$', b'A'..=b'Z', b'A'..=b'Z']));
    let ambiguous =
        |what: &str, flag: &str| format!("its ARINC 429 words fit more than one {what}; choose with {flag}");
    match (doubt, foreign_protocol(sample), other.zip(forced)) {
        _ if sample.is_empty() => "it is empty".into(),
        (Some(Doubt::Channel), ..) => {
            ambiguous("channel of the CH-4312, with different meanings", "--channel")
        }
        (Some(Doubt::ByteOrder), ..) => ambiguous("byte order", "--byte-order"),
        (Some(Doubt::LabelOrder), ..) => ambiguous("order of the label's bits", "--label-order"),
        (_, Some(name), _) => format!("it is {name}, which navwire does not read"),
        (_, _, Some((other, forced))) if other != forced => format!("it is {other}, not {forced}"),
        _ if has_converted_line_ends(sample) => CONVERTED_LINE_ENDS.into(),
        _ if sample.starts_with(b"\xFF\xFE\0\0") => "it is UTF-32 text; save it as UTF-8".into(),
        _ if was_saved_as_text(sample) => {
            "it is a binary log that was saved as text, which has destroyed it".into()
        }
        _ if looks_stretched(sample) && !is_text => {
            "it was probably recorded at the wrong baud rate, faster than the device sends".into()
        }
        _ if forced.is_none_or(|forced| forced == Protocol::Ch4312) && lacks_parity(sample) => {
            "it looks like ARINC 429 words without odd parity; record them with their parity bit".into()
        }
        (Some(Doubt::Protocol(protocol)), ..) => format!(
            "a little of it looks like {protocol}, too little to be sure; if it is, use --protocol {protocol}"
        ),
        _ if is_text && has_sentence() => {
            "it has lines like NMEA, but none is intact and within 512 bytes".into()
        }
        _ if is_text => "it is text in no known protocol".into(),
        _ => "it is in no known protocol; if it is from a serial line, the baud rate may be wrong".into(),
    }
}
