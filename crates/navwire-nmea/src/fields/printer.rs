//! Writes a sentence in the standard's strict form.

use navwire_frame::EncodeError;
use navwire_frame::checksum::xor8;

use super::raw;
use crate::scan;

/// Writes the fields of a sentence in order.
#[derive(Debug)]
pub struct Printer<'a> {
    buffer: &'a mut [u8],
    len: usize,
    count: usize,
    /// How many fields are written even if they are empty.
    required: usize,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(buffer: &'a mut [u8]) -> Self {
        Self { buffer, len: 0, count: 0, required: 0 }
    }

    /// Adds to the current field, with no escaping.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn raw(&mut self, bytes: &[u8]) -> Result<(), EncodeError> {
        for &byte in bytes {
            *self.buffer.get_mut(self.len).ok_or(EncodeError::TooLong)? = byte;
            self.len += 1;
        }
        Ok(())
    }

    /// Takes back the last byte.
    pub(crate) fn unwrite(&mut self) {
        self.len = self.len.saturating_sub(1);
    }

    /// Writes a field, escaping reserved characters.
    ///
    /// # Errors
    /// If the buffer is full.
    #[cfg_attr(target_os = "none", inline(never))]
    pub fn text(&mut self, text: &[u8]) -> Result<(), EncodeError> {
        self.raw(b",")?;
        self.count += 1;
        text.iter().try_for_each(|&byte| self.character(byte))
    }

    /// Adds to the current field, escaping a reserved character.
    pub(super) fn character(&mut self, byte: u8) -> Result<(), EncodeError> {
        if raw::is_reserved(byte) { self.raw(&raw::escaped(byte)) } else { self.raw(&[byte]) }
    }

    /// Writes a field of one character.
    ///
    /// # Errors
    /// If the character is reserved or the buffer is full.
    pub fn letter(&mut self, letter: u8) -> Result<(), EncodeError> {
        if raw::is_reserved(letter) { Err(EncodeError::UNFIT) } else { self.text(&[letter]) }
    }

    /// Writes the word at `index`.
    ///
    /// # Errors
    /// If there is none, or the buffer is full.
    pub fn word(&mut self, words: &[&str], index: u8) -> Result<(), EncodeError> {
        self.text(words.get(usize::from(index)).ok_or(EncodeError::UNFIT)?.as_bytes())
    }

    /// Adds a number of at least `width` digits to the current field.
    pub(super) fn digits(&mut self, mut number: u64, radix: u8, width: u8) -> Result<(), EncodeError> {
        let start = self.len;
        while number > 0 || self.len - start < width.into() {
            self.raw(&[raw::HEX[(number % u64::from(radix.max(2))) as usize & 0xF]])?;
            number /= u64::from(radix.max(2));
        }
        self.buffer.get_mut(start..self.len).unwrap_or_default().reverse();
        Ok(())
    }

    #[doc(hidden)]
    pub fn require(&mut self) {
        self.required = self.count;
    }

    /// Removes or adds empty fields at the end, to have `count` or else the required number.
    pub(crate) fn fit(&mut self, count: Option<u8>) -> Result<(), EncodeError> {
        let wanted = count.map_or(self.required, usize::from);
        while self.count > wanted && self.written().ends_with(b",") {
            self.unwrite();
            self.count -= 1;
        }
        self.empty(wanted.saturating_sub(self.count))
    }

    /// Writes so many empty fields.
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn empty(&mut self, count: usize) -> Result<(), EncodeError> {
        (0..count).try_for_each(|_| self.text(b""))
    }

    pub(super) fn written(&self) -> &[u8] {
        self.buffer.get(..self.len).unwrap_or_default()
    }

    /// Adds the checksum and the line ending.
    pub(crate) fn finish(mut self) -> Result<&'a [u8], EncodeError> {
        let body = self.written().get(1..).unwrap_or_default();
        let address = scan::address_len(body);
        if !scan::is_address(body, address) || body.get(address).is_some_and(|&byte| byte != b',') {
            return Err(EncodeError::Field("id"));
        }
        let [_, high, low] = raw::escaped(xor8(body));
        self.raw(&[b'*', high, low, b'\r', b'\n'])?;
        Ok(self.buffer.get(..self.len).unwrap_or_default())
    }
}
