//! The bit stream: six bits in each byte, and words of 24 data bits with the six parity bits of ICD-GPS-200.

use bitvec::prelude::*;
use navwire_frame::Reason;

pub(crate) const BYTES_A_WORD: usize = 5;
/// Two of header, and up to 31 of data.
pub(crate) const MOST_WORDS: usize = 33;
pub(crate) const BITS_A_BYTE: usize = 6;
const WORD_BITS: usize = 30;
/// The top two bits of every byte.
const TAG: u8 = 0x40;
const DATA: u32 = 0xFF_FFFF;

/// What each parity bit covers, of the last two bits of the word before and the 24 data bits.
const COVERED: [u32; 6] = [0x2EC_7CD2, 0x176_3E69, 0x2BB_1F34, 0x15D_8F9A, 0x1AE_C7CD, 0x22D_EA27];

pub(crate) const fn is_tagged(byte: u8) -> bool {
    byte & 0xC0 == TAG
}

/// Some feeds have bytes of another channel mixed in, even within a message.
pub(crate) const fn is_stray(byte: u8) -> bool {
    byte >= 0xC0
}

/// What each value of each four of those 26 bits adds to the parity.
static SHARES: [[u8; 16]; 7] = {
    let (mut shares, mut index) = ([[0; 16]; 7], 0);
    while index < 7 * 16 * COVERED.len() {
        let (place, value, bit) = (index % 7, index / 7 % 16, index / 7 / 16);
        let ones = ((value as u32) << (4 * place) & COVERED[bit]).count_ones();
        shares[place][value] |= (ones as u8 & 1) << (COVERED.len() - 1 - bit);
        index += 1;
    }
    shares
};

fn parity(previous: u8, data: u32) -> u32 {
    let all = u32::from(previous) << 24 | data;
    let share = |(place, shares): (u32, &[u8; 16])| u32::from(shares[(all >> (4 * place) & 0xF) as usize]);
    (0..).zip(&SHARES).map(share).fold(0, |parity, share| parity ^ share)
}

/// The data bits go inverted after a word that ends in a one.
fn polarity(previous: u8) -> u32 {
    if previous & 1 == 1 { DATA } else { 0 }
}

/// Why nothing was read.
#[derive(Clone, Copy)]
pub(crate) enum Miss {
    /// There is no verdict before so many more bytes have come, unless one of them lacks the tag.
    Lacks(usize),
    Reject(Reason),
}

/// A word as it was sent.
#[derive(Clone, Copy)]
pub(crate) struct Sent {
    bits: u32,
    /// How many of its last parity bits the input ended before.
    lacking: usize,
}

impl Sent {
    /// Its data, if its parity holds after a word that ended in these two bits.
    pub(crate) fn data_after(self, previous: u8) -> Option<u32> {
        let data = self.bits >> 6 ^ polarity(previous);
        ((parity(previous, data) ^ self.bits & 0x3F) >> self.lacking == 0).then_some(data)
    }

    pub(crate) fn last_bits(self) -> u8 {
        self.bits as u8 & 3
    }
}

/// The five bytes of a word and the one after, as far as they are there and have the tag.
///
/// A word is as long as five bytes. So all of a message start at the same bit of theirs, and end in the next word's first.
#[derive(Clone, Copy)]
pub(crate) struct Piece {
    /// Those of the five. The lowest is the first.
    pub(crate) bits: u32,
    /// Those of the one after.
    after: u32,
    pub(crate) len: usize,
    /// It is short because the bytes have run out.
    pub(crate) is_open: bool,
}

impl Piece {
    /// Leaves the byte after the five in `bytes`.
    pub(crate) fn take(bytes: &mut (impl Iterator<Item = u8> + Clone)) -> Self {
        let mut bits = 0;
        for len in 0..BYTES_A_WORD {
            match bytes.next() {
                Some(byte) if is_tagged(byte) => bits |= u32::from(byte & !TAG) << (BITS_A_BYTE * len),
                other => return Self { bits, after: 0, len, is_open: other.is_none() },
            }
        }
        match bytes.clone().next() {
            Some(byte) if is_tagged(byte) => {
                Self { bits, after: (byte & !TAG).into(), len: BYTES_A_WORD + 1, is_open: false }
            }
            other => Self { bits, after: 0, len: BYTES_A_WORD, is_open: other.is_none() },
        }
    }

    /// The word that starts at bit `skip`. `at_end`, its parity bits in the byte after the five are not needed.
    pub(crate) fn word(self, skip: usize, at_end: bool) -> Result<Sent, Miss> {
        let lacking = match bytes_for(1, skip).saturating_sub(self.len) {
            0 => 0,
            more if self.is_open && !at_end => return Err(Miss::Lacks(more)),
            1 if self.is_open && skip > 0 => skip,
            _ => return Err(Miss::Reject(Reason::Truncated)),
        };
        let bits = self.bits >> skip | self.after << (WORD_BITS - skip);
        Ok(Sent { bits: bits.reverse_bits() >> 2, lacking })
    }
}

/// How many bytes hold so many words that start at bit `skip`.
pub(crate) fn bytes_for(words: usize, skip: usize) -> usize {
    words * BYTES_A_WORD + usize::from(skip > 0)
}

/// The bits of a message that is being written, in sending order, after those that share its first byte.
pub(crate) struct Stream {
    bits: BitArray<[u32; MOST_WORDS], Msb0>,
    len: usize,
}

impl Stream {
    pub(crate) fn starting_with(value: u8, count: usize) -> Self {
        let mut stream = Self { bits: BitArray::ZERO, len: 0 };
        stream.push(value.into(), count);
        stream
    }

    fn push(&mut self, value: u32, count: usize) {
        if let Some(bits) = self.bits.get_mut(self.len..self.len + count).filter(|bits| !bits.is_empty()) {
            bits.store_be(value);
            self.len += count;
        }
    }

    /// Adds a word, and moves `previous` on.
    pub(crate) fn push_word(&mut self, data: u32, previous: &mut u8) {
        let parity = parity(*previous, data);
        self.push((data ^ polarity(*previous)) << 6 | parity, WORD_BITS);
        *previous = parity as u8 & 3;
    }

    /// Its whole bytes.
    pub(crate) fn pack(&self) -> impl Iterator<Item = u8> {
        let sixes = self.bits.chunks_exact(BITS_A_BYTE).take(self.len / BITS_A_BYTE);
        sixes.map(|six| TAG | six.load_be::<u8>().reverse_bits() >> 2)
    }
}
