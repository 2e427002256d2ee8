//! Loops that only walk intact frames and verify their checksums: the most that a decoder could hope for.
//!
//! They use navwire's checksum functions, so that a ratio shows the cost of everything else.

use std::hint::black_box;

use navwire::frame::checksum::{crc32, has_odd_parity, sum8, sum16, word_sum16};

/// Counts frames until `frame_len` finds none.
#[inline(always)]
fn walk(mut bytes: &[u8], frame_len: impl Fn(&[u8]) -> Option<usize>) -> usize {
    let mut count = 0;
    while let Some(len) = frame_len(bytes) {
        (bytes, count) = (&bytes[len..], count + 1);
    }
    count
}

pub(crate) fn mgl(bytes: &[u8]) -> usize {
    walk(bytes, |bytes| {
        let [0x05, 0x02, length, check, ..] = *bytes else { return None };
        let data_end = 17 + usize::from(length.wrapping_sub(1));
        let crc_at = data_end.next_multiple_of(4);
        let crc = u32::from_le_bytes(*bytes.get(crc_at..)?.first_chunk()?);
        let holds = crc32(&bytes[4..crc_at]) == crc || crc32(&bytes[4..data_end]) == crc;
        (length == !check && holds).then_some(crc_at + 4)
    })
}

pub(crate) fn jupiter(bytes: &[u8]) -> usize {
    walk(bytes, |bytes| {
        let head @ &[0xFF, 0x81, _, _, low, high, ..] = bytes.first_chunk::<10>()? else { return None };
        let words = usize::from(u16::from_le_bytes([low, high]));
        let len = if words == 0 { 10 } else { 12 + 2 * words };
        (word_sum16(head) == 0 && word_sum16(bytes.get(10..len)?) == 0).then_some(len)
    })
}

pub(crate) fn allstar(bytes: &[u8]) -> usize {
    walk(bytes, |bytes| {
        let [0x01, id, check, len, ..] = *bytes else { return None };
        let (body, rest) = bytes.split_at_checked(4 + usize::from(len))?;
        (id == !check && sum16(body) == u16::from_le_bytes(*rest.first_chunk()?)).then_some(body.len() + 2)
    })
}

/// `lengths` has the length of a frame for each type, and 0 for a type that does not exist.
pub(crate) fn northstar(bytes: &[u8], lengths: &[u8; 256]) -> usize {
    walk(bytes, |bytes| {
        let [0xFF, 0xFF, 0xFF, kind, ..] = *bytes else { return None };
        let len = usize::from(lengths[usize::from(kind)]);
        (sum8(bytes.get(3..len)?) == 0).then_some(len)
    })
}

pub(crate) fn arinc429(bytes: &[u8]) -> usize {
    walk(bytes, |bytes| {
        let word = u32::from_le_bytes(*bytes.first_chunk()?);
        black_box(word as u8);
        has_odd_parity(word).then_some(4)
    })
}
