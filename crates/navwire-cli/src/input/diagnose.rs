//! Says why input holds no frames, as far as its bytes tell.

use navwire::frame::{Event, frames};
use navwire::{Auto, Doubt, Protocol};

fn count_frames(bytes: &[u8]) -> usize {
    frames(Auto::new(), bytes).filter(|event| matches!(event, Event::Frame(_))).count()
}

/// Whether frames appear once each CR LF is an LF again, as after a binary file was copied as text.
pub fn has_converted_line_ends(sample: &[u8]) -> bool {
    let bare_lf = sample.windows(2).any(|pair| pair[1] == b'\n' && pair[0] != b'\r');
    let restored = || {
        sample
            .iter()
            .enumerate()
            .filter(|&(at, _)| !sample[at..].starts_with(b"\r\n"))
            .map(|(_, &byte)| byte)
            .collect::<Vec<u8>>()
    };
    !bare_lf
        && sample.contains(&b'\n')
        && !sample.is_ascii()
        && count_frames(&restored()) > count_frames(sample)
}

pub const CONVERTED_LINE_ENDS: &str =
    "it is a binary log whose line ends were converted (LF to CR LF); copy it again in binary mode";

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

/// The cause, for input that starts with `sample` and gave no frame.
pub fn explain(sample: &[u8], doubt: Option<Doubt>, forced: Option<Protocol>) -> String {
    let contains = |is_frame: fn(&[u8]) -> Option<bool>| {
        (0..sample.len()).any(|at| is_frame(&sample[at..]) == Some(true))
    };
    let foreign =
        [("UBX (u-blox)", is_ubx as fn(&[u8]) -> _), ("SiRF binary", is_sirf), ("RTCM 3", is_rtcm3)]
            .into_iter()
            .find(|&(_, is_frame)| contains(is_frame));
    let other = navwire::frame::packets(Auto::new(), sample).flatten().next().map(|packet| packet.protocol());
    let is_text =
        sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum::<usize>() < 4 && !sample.contains(&0);
    let ambiguous =
        |what: &str, flag: &str| format!("its ARINC 429 words fit more than one {what}; choose with {flag}");
    match (doubt, foreign, other.zip(forced)) {
        _ if sample.is_empty() => "it is empty".into(),
        (Some(Doubt::Channel), ..) => {
            ambiguous("channel of the CH-4312, with different meanings", "--channel")
        }
        (Some(Doubt::ByteOrder), ..) => ambiguous("byte order", "--byte-order"),
        (Some(Doubt::LabelOrder), ..) => ambiguous("order of the label's bits", "--label-order"),
        (_, Some((name, _)), _) => format!("it is {name}, which navwire does not read"),
        (_, _, Some((other, forced))) if other != forced => format!("it is {other}, not {forced}"),
        _ if has_converted_line_ends(sample) => CONVERTED_LINE_ENDS.into(),
        _ if sample.windows(3).filter(|&bytes| bytes == "\u{FFFD}".as_bytes()).count() > 8 => {
            "it is a binary log that was saved as text, which has destroyed it".into()
        }
        (Some(Doubt::Protocol(protocol)), ..) => format!(
            "a little of it looks like {protocol}, too little to be sure; if it is, use --protocol {protocol}"
        ),
        _ if is_text && sample.windows(3).any(|bytes| matches!(bytes, [b'$', b'A'..=b'Z', b'A'..=b'Z'])) => {
            "it has lines like NMEA, but none is intact and within 512 bytes".into()
        }
        _ if is_text => "it is text in no known protocol".into(),
        _ if looks_stretched(sample) => {
            "it was probably recorded at the wrong baud rate, faster than the device sends".into()
        }
        _ => "it is in no known protocol; if it is from a serial line, the baud rate may be wrong".into(),
    }
}
