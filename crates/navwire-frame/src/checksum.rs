//! The checksums that navigation equipment uses.

/// The sum of all bytes, modulo 256 (Northstar).
#[inline]
pub fn sum8(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte))
}

/// The sum of all bytes, modulo 65 536 (ALLSTAR).
#[inline]
pub fn sum16(bytes: &[u8]) -> u16 {
    bytes.iter().fold(0, |sum, &byte| sum.wrapping_add(byte.into()))
}

/// The sum of all little-endian 16-bit words, modulo 65 536 (Jupiter). An odd last byte is not counted.
#[inline]
pub fn word_sum16(bytes: &[u8]) -> u16 {
    bytes.as_chunks().0.iter().fold(0, |sum, &word| sum.wrapping_add(u16::from_le_bytes(word)))
}

/// The exclusive or of all bytes (NMEA 0183).
#[inline]
pub fn xor8(bytes: &[u8]) -> u8 {
    bytes.iter().fold(0, |sum, &byte| sum ^ byte)
}

/// The 21-bit two's complement of the sum of 21-bit values (CH-4312 flight plans).
pub fn negated_sum21(values: impl IntoIterator<Item = u32>) -> u32 {
    values.into_iter().fold(0, u32::wrapping_sub) & 0x1F_FFFF
}

/// Whether an odd number of bits is set (ARINC 429).
#[inline]
pub const fn has_odd_parity(word: u32) -> bool {
    word.count_ones() & 1 == 1
}

/// The CRC-32 of Ethernet and zip (MGL): by the processor's own instructions on a host, by a 64-byte table on bare metal.
#[inline]
pub fn crc32(bytes: &[u8]) -> u32 {
    #[cfg(not(target_os = "none"))]
    return crc32fast::hash(bytes);
    #[cfg(target_os = "none")]
    crc32_by_table(bytes)
}

#[cfg(any(target_os = "none", test))]
#[inline(never)]
fn crc32_by_table(bytes: &[u8]) -> u32 {
    static TABLE: [u32; 16] = {
        let mut table = [0; 16];
        let mut step = 0;
        while step < 16 * 4 {
            let crc = if step % 4 == 0 { step as u32 / 4 } else { table[step / 4] };
            table[step / 4] = (crc >> 1) ^ ((crc & 1) * 0xEDB8_8320);
            step += 1;
        }
        table
    };
    let nibble = |crc: u32| (crc >> 4) ^ TABLE[crc as usize & 0xF];
    !bytes.iter().fold(!0, |crc, &byte| nibble(nibble(crc ^ u32::from(byte))))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_crcs_give_the_published_check_value() {
        assert_eq!(crc32(b"123456789"), 0xCBF4_3926);
        assert_eq!(crc32_by_table(b"123456789"), 0xCBF4_3926);
        let all: [u8; 256] = core::array::from_fn(|index| index as u8);
        assert_eq!(crc32_by_table(&all), crc32(&all));
    }

    #[test]
    fn sums_match_known_values() {
        assert_eq!(sum16(b"\x01\x3F\xC0\x08UGPS-000"), 772);
        assert_eq!(word_sum16(&[0xFF, 0x81, 0xE8, 0x03, 0x31, 0x00, 0x00, 0x00]), 0x8618);
        assert_eq!(xor8(b"PMCAG,000,0"), 0x58);
        assert_eq!(sum8(&[0xFF, 0x03]), 2);
        assert_eq!(negated_sum21([1, 0x1F_FFFF, 2]), 0x1F_FFFE);
        assert!(has_odd_parity(0xE005_0041) && !has_odd_parity(0xE064_00CA));
    }
}
