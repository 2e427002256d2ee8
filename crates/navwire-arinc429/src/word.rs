//! The 32-bit word.

use navwire_frame::checksum::has_odd_parity;
use navwire_frame::{EncodeError, wire};

use crate::{BcdStatus, BnrStatus, DiscreteStatus, Label};

/// The last bit of the data, which is the sign of a BNR number.
const SIGN: u8 = 29;

/// One word. Bit 1 is the lowest, and bits 1 to 8 hold the label as a plain number.
///
/// The `with_` methods leave the parity alone, so end with [`with_parity`](Self::with_parity).
#[wire(irregular)]
#[derive(Copy, Eq, Hash)]
pub struct Word {
    /// All 32 bits.
    bits: u32,
}

/// A mask of bits `first` to `last` shifted down to bit 1, if they lie in the data.
const fn mask(first: u8, last: u8) -> Option<u32> {
    if 9 <= first && first <= last && last <= SIGN { Some((1 << (last - first + 1)) - 1) } else { None }
}

impl Word {
    /// A word with this label and all other bits clear.
    pub const fn new(label: Label) -> Self {
        Self { bits: label.number() as u32 }
    }

    /// The word with these bits.
    pub const fn from_bits(bits: u32) -> Self {
        Self { bits }
    }

    /// All its bits.
    pub const fn bits(self) -> u32 {
        self.bits
    }

    /// The same bits with those of the label in the other order, as they go on the bus.
    #[must_use]
    pub const fn with_label_reversed(self) -> Self {
        Self { bits: self.bits & !0xFF | (self.bits as u8).reverse_bits() as u32 }
    }

    /// Its label.
    pub const fn label(self) -> Label {
        Label::new(self.bits as u8)
    }

    /// Whether its parity is odd, as it must be.
    pub const fn has_parity(self) -> bool {
        has_odd_parity(self.bits)
    }

    /// The word with bit 32 set or cleared to make its parity odd.
    #[must_use]
    pub const fn with_parity(self) -> Self {
        Self { bits: self.bits ^ (!self.has_parity() as u32) << 31 }
    }

    /// The source/destination identifier, bits 9 and 10. Many labels use them for data instead.
    pub const fn sdi(self) -> u8 {
        (self.bits >> 8) as u8 & 3
    }

    /// Sets the source/destination identifier.
    ///
    /// # Errors
    /// If it is above 3.
    pub const fn with_sdi(self, sdi: u8) -> Result<Self, EncodeError> {
        self.set(9, 10, sdi as u32, "sdi")
    }

    /// The sign/status matrix, with bit 31 as its higher bit.
    pub const fn ssm(self) -> u8 {
        (self.bits >> SIGN) as u8 & 3
    }

    const fn with_ssm(self, ssm: u8) -> Self {
        Self { bits: self.bits & !(3 << SIGN) | (ssm as u32) << SIGN }
    }

    /// The matrix as that of a binary word.
    pub const fn bnr_status(self) -> BnrStatus {
        BnrStatus::from_bits(self.ssm())
    }

    /// Sets the matrix of a binary word.
    #[must_use]
    pub const fn with_bnr_status(self, status: BnrStatus) -> Self {
        self.with_ssm(status as u8)
    }

    /// The matrix as that of a decimal word.
    pub const fn bcd_status(self) -> BcdStatus {
        BcdStatus::from_bits(self.ssm())
    }

    /// Sets the matrix of a decimal word.
    #[must_use]
    pub const fn with_bcd_status(self, status: BcdStatus) -> Self {
        self.with_ssm(status as u8)
    }

    /// The matrix as that of a word of discretes.
    pub const fn discrete_status(self) -> DiscreteStatus {
        DiscreteStatus::from_bits(self.ssm())
    }

    /// Sets the matrix of a word of discretes.
    #[must_use]
    pub const fn with_discrete_status(self, status: DiscreteStatus) -> Self {
        self.with_ssm(status as u8)
    }

    /// Bits 9 to 29.
    pub const fn data(self) -> u32 {
        (self.bits >> 8) & 0x1F_FFFF
    }

    /// Bits `first` to `last` as a number, whatever the status; `None` unless they lie within 9 to 29.
    pub const fn field(self, first: u8, last: u8) -> Option<u32> {
        match mask(first, last) {
            Some(mask) => Some((self.bits >> (first - 1)) & mask),
            None => None,
        }
    }

    /// Sets bits `first` to `last`.
    ///
    /// # Errors
    /// If they do not lie within 9 to 29, or `value` does not fit them.
    pub const fn with_field(self, first: u8, last: u8, value: u32) -> Result<Self, EncodeError> {
        self.set(first, last, value, "field")
    }

    const fn set(self, first: u8, last: u8, value: u32, name: &'static str) -> Result<Self, EncodeError> {
        match mask(first, last) {
            Some(mask) if value <= mask => {
                Ok(Self { bits: self.bits & !(mask << (first - 1)) | value << (first - 1) })
            }
            _ => Err(EncodeError::Field(name)),
        }
    }

    /// One discrete, if the word's status is normal and `bit` lies within 9 to 29.
    pub const fn discrete(self, bit: u8) -> Option<bool> {
        match (self.discrete_status(), self.field(bit, bit)) {
            (DiscreteStatus::Normal, Some(value)) => Some(value == 1),
            _ => None,
        }
    }

    /// Sets one discrete.
    ///
    /// # Errors
    /// If `bit` does not lie within 9 to 29.
    pub const fn with_discrete(self, bit: u8, value: bool) -> Result<Self, EncodeError> {
        self.set(bit, bit, value as u32, "discrete")
    }

    /// The two's complement number in bits `lowest` to 29, if the word's status is normal.
    pub const fn bnr(self, lowest: u8) -> Option<i32> {
        match (self.bnr_status(), mask(lowest, SIGN)) {
            (BnrStatus::Normal, Some(_)) => Some(((self.bits << 3) as i32) >> (lowest + 2)),
            _ => None,
        }
    }

    /// Sets that number, and leaves the status alone.
    ///
    /// # Errors
    /// If `lowest` does not lie within 9 to 29, or `value` does not fit.
    pub const fn with_bnr(self, lowest: u8, value: i32) -> Result<Self, EncodeError> {
        match mask(lowest, SIGN) {
            Some(mask) if matches!(value >> (SIGN - lowest), 0 | -1) => {
                self.set(lowest, SIGN, value as u32 & mask, "bnr")
            }
            _ => Err(EncodeError::Field("bnr")),
        }
    }

    /// The same number in physical units, for a label whose `range` is twice the weight of bit 28.
    pub const fn bnr_value(self, lowest: u8, range: f64) -> Option<f64> {
        match self.bnr(lowest) {
            Some(number) => Some(number as f64 * range / (1u32 << (SIGN - lowest)) as f64),
            None => None,
        }
    }

    /// Sets that number to the step nearest to `value`.
    ///
    /// # Errors
    /// If `lowest` does not lie within 9 to 29, or `value` is out of range.
    pub const fn with_bnr_value(self, lowest: u8, range: f64, value: f64) -> Result<Self, EncodeError> {
        let steps = value / range * (1u32 << (SIGN.saturating_sub(lowest) % 32)) as f64;
        if steps.is_nan() {
            Err(EncodeError::Field("bnr"))
        } else {
            self.with_bnr(lowest, (steps + 0.5f64.copysign(steps)) as i32)
        }
    }

    /// The decimal number whose units start at bit `lowest` and which runs up to bit 29, with the sign of the matrix.
    ///
    /// `None` if the matrix gives no value, or a digit is above 9.
    pub const fn bcd(self, lowest: u8) -> Option<i32> {
        let (sign, Some(mut digits)) = (self.bcd_status(), self.field(lowest, SIGN)) else { return None };
        let (mut number, mut weight) = (0, 1);
        while digits > 0 {
            if digits & 0xF > 9 {
                return None;
            }
            (number, weight, digits) = (number + weight * (digits & 0xF) as i32, weight * 10, digits >> 4);
        }
        match sign {
            BcdStatus::Plus => Some(number),
            BcdStatus::Minus => Some(-number),
            _ => None,
        }
    }

    /// Sets that number, and the matrix to its sign.
    ///
    /// # Errors
    /// If `lowest` does not lie within 9 to 29, or `value` does not fit.
    pub const fn with_bcd(self, lowest: u8, value: i32) -> Result<Self, EncodeError> {
        let (mut rest, mut digits, mut shift) = (value.unsigned_abs(), 0, 0);
        while shift < 24 {
            (rest, digits, shift) = (rest / 10, digits | (rest % 10) << shift, shift + 4);
        }
        let signed = self.with_bcd_status(if value < 0 { BcdStatus::Minus } else { BcdStatus::Plus });
        if rest > 0 { Err(EncodeError::Field("bcd")) } else { signed.set(lowest, SIGN, digits, "bcd") }
    }

    /// Three characters of seven bits, from bits 9, 16 and 23, whatever the status.
    pub const fn text(self) -> [u8; 3] {
        let data = self.data();
        [data as u8 & 0x7F, (data >> 7) as u8 & 0x7F, (data >> 14) as u8]
    }

    /// Sets those characters.
    ///
    /// # Errors
    /// If one is not ASCII.
    pub const fn with_text(self, [a, b, c]: [u8; 3]) -> Result<Self, EncodeError> {
        let data = a as u32 | (b as u32) << 7 | (c as u32) << 14;
        if (a | b | c).is_ascii() { self.set(9, SIGN, data, "text") } else { Err(EncodeError::Field("text")) }
    }
}
