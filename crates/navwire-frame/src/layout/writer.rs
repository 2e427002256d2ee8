//! A cursor that fills a payload with bits.

use crate::EncodeError;

/// Writes the fields of a payload in order.
#[derive(Debug)]
pub struct Writer<'a> {
    buffer: &'a mut [u8],
    position: usize,
    big_endian: bool,
    flag: bool,
}

impl<'a> Writer<'a> {
    /// Starts at the front of `buffer`, little-endian.
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, position: 0, big_endian: false, flag: false }
    }

    /// Sets the order of the bits and bytes that follow.
    pub const fn set_big_endian(&mut self, big_endian: bool) {
        self.big_endian = big_endian;
    }

    #[doc(hidden)]
    pub const fn set_flag(&mut self, flag: bool) {
        self.flag = flag;
    }

    /// Whether a field asked for the flag bit of the frame's header.
    pub const fn flag(&self) -> bool {
        self.flag
    }

    /// The bytes written so far, for filling in a length or computing a checksum.
    pub fn written(&mut self) -> &mut [u8] {
        self.buffer.get_mut(..self.position.div_ceil(8)).unwrap_or_default()
    }

    /// Ends writing and returns what was written.
    pub fn finish(self) -> &'a [u8] {
        self.buffer.get(..self.position.div_ceil(8)).unwrap_or_default()
    }

    /// Writes the lowest `count` bits of `value`, at most 64.
    ///
    /// # Errors
    /// If the buffer is full.
    pub fn bits(&mut self, value: u64, count: usize) -> Result<(), EncodeError> {
        let (count, mut done) = (count.min(64), 0);
        while done < count {
            let used = self.position % 8;
            let take = (8 - used).min(count - done);
            let (from, to) =
                if self.big_endian { (count - done - take, 8 - used - take) } else { (done, used) };
            let part = ((value >> from) as u8 & (0xFF >> (8 - take))) << to;
            let byte = self.buffer.get_mut(self.position / 8).ok_or(EncodeError::TooLong)?;
            *byte = if used == 0 { part } else { *byte | part };
            self.position += take;
            done += take;
        }
        Ok(())
    }

    /// Writes bytes as they are.
    ///
    /// # Errors
    /// If the buffer is full.
    pub fn bytes(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        bytes.iter().try_for_each(|&byte| self.bits(byte.into(), 8))
    }

    #[doc(hidden)]
    pub fn count(&mut self, len: usize, bits: usize) -> Result<(), EncodeError> {
        if (len as u64).checked_shr(bits as u32).unwrap_or(0) != 0 {
            return Err(EncodeError::UNFIT);
        }
        self.bits(len as u64, bits)
    }
}
