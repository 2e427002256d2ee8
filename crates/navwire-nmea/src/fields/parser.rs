//! A cursor over the fields of a sentence.

use navwire_frame::DecodeError;

use super::{Field, Style};
use crate::scan::hex_digit;

/// Reads the fields of a sentence in order. Past the last one, and after an error, all are empty.
#[derive(Debug, Clone)]
pub struct Parser<'a> {
    address: &'a [u8],
    id: &'a [u8],
    /// From the comma before the next field.
    rest: &'a [u8],
    count: u8,
    /// Values come without the letters of their units, as in the VTG of NMEA 1.5.
    pub(super) bare: bool,
    field: &'static str,
    error: Option<&'static str>,
}

/// What a run of digits is worth, and how many there are.
pub(super) type Run<T> = (T, usize);

impl<'a> Parser<'a> {
    #[inline]
    pub(crate) fn new(address: &'a [u8], id: &'a [u8], fields: &'a [u8]) -> Self {
        let bare = id == b"VTG"
            && fields.iter().all(|&byte| byte != b'T')
            && fields.iter().filter(|&&byte| byte == b',').count() == 4;
        Self { address, id, rest: fields, count: 0, bare, field: "", error: None }
    }

    /// The sentence's address without its talker.
    #[inline]
    pub fn id(&self) -> &'a [u8] {
        self.id
    }

    pub(crate) fn address(&self) -> &'a [u8] {
        self.address
    }

    /// Takes the first field as part of the id, if the two together are `id`.
    #[doc(hidden)]
    pub fn claim(&mut self, id: &[u8]) -> bool {
        let rest = id.strip_prefix(self.id).and_then(|field| self.rest.strip_prefix(field));
        rest.filter(|rest| matches!(rest, [] | [b',', ..])).map(|rest| self.rest = rest).is_some()
    }

    /// Parses the sentence that `variant` holds. Inlined, all sentences would share one huge stack frame.
    #[doc(hidden)]
    #[inline(never)]
    pub fn variant<T: Field, M>(&mut self, variant: impl FnOnce(T) -> M) -> M {
        if cfg!(target_os = "none") {
            return variant(T::parse(self, Style::PLAIN));
        }
        // A local copy stays in registers.
        let mut parser = self.clone();
        let sentence = T::parse(&mut parser, Style::PLAIN);
        *self = parser;
        variant(sentence)
    }

    /// Names the field that an error from now on is about.
    #[doc(hidden)]
    #[inline]
    pub fn enter(&mut self, field: &'static str) {
        self.field = field;
    }

    /// Marks the current field as malformed, and returns a value to go on with.
    #[inline]
    pub fn fail<T: Default>(&mut self) -> T {
        self.give_up();
        T::default()
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    fn give_up(&mut self) {
        self.error = self.error.or(Some(self.field));
        self.rest = &[];
    }

    /// The number of fields read, and those that are left.
    #[inline]
    pub(crate) fn finish(&self) -> Result<(u8, &'a [u8]), DecodeError> {
        self.error.map_or(Ok((self.count, self.rest)), |field| Err(DecodeError::Field(field)))
    }

    /// Whether at least `count` fields are left.
    #[inline]
    pub fn has_fields(&self, count: u8) -> bool {
        self.rest.iter().filter(|&&byte| byte == b',').nth(usize::from(count).saturating_sub(1)).is_some()
    }

    /// How many bytes are left.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.rest.len()
    }

    /// How many bytes the last `count` fields take, if so many are left.
    #[inline]
    pub(super) fn len_of_last(&self, count: u8) -> Option<usize> {
        let mut start = self.rest.len();
        for _ in 0..count.max(1) {
            start = self.rest.get(..start)?.iter().rposition(|&byte| byte == b',')?;
        }
        Some(self.rest.len() - start)
    }

    /// Whether the next field is empty or missing.
    #[inline]
    pub fn next_is_empty(&self) -> bool {
        matches!(self.rest, [] | [_] | [_, b',', ..])
    }

    /// The next field as it is.
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn text(&mut self) -> &'a [u8] {
        self.open();
        let len = self.rest.iter().position(|&byte| byte == b',').unwrap_or(self.rest.len());
        self.rest.split_off(..len).unwrap_or_default()
    }

    /// All fields that are left, each after its comma.
    pub(super) fn remainder(&mut self) -> &'a [u8] {
        core::mem::take(&mut self.rest)
    }

    /// A field of one character.
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn letter(&mut self) -> u8 {
        match *self.rest {
            [_, letter, ref rest @ ..] if letter != b',' && matches!(rest, [] | [b',', ..]) => {
                (self.rest, self.count) = (rest, self.count.saturating_add(1));
                letter
            }
            _ => self.fail(),
        }
    }

    /// Which of `words` the next field is.
    pub fn word(&mut self, words: &[&str]) -> u8 {
        let text = self.text();
        words.iter().position(|word| word.as_bytes() == text).map_or_else(|| self.fail(), |index| index as u8)
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn whole(&mut self) -> u32 {
        self.open();
        let (number, len) = self.digits(0u32);
        // Some receivers write a count like 8.0.
        if self.take(b'.') {
            while self.take(b'0') {}
        }
        self.close((1..=9).contains(&len));
        number
    }

    pub(super) fn hex(&mut self) -> u32 {
        let text = self.text();
        let number =
            text.iter().try_fold(0, |number: u32, &digit| Some(number << 4 | u32::from(hex_digit(digit)?)));
        number.filter(|_| (1..=8).contains(&text.len())).unwrap_or_else(|| self.fail())
    }

    /// Steps over the comma before a field.
    #[inline]
    pub(super) fn open(&mut self) {
        if let [_, rest @ ..] = self.rest {
            (self.rest, self.count) = (rest, self.count.saturating_add(1));
        }
    }

    /// Checks that the field has been read to its end, and was `valid`.
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn close(&mut self, valid: bool) {
        if !valid || !matches!(self.rest, [] | [b',', ..]) {
            self.give_up();
        }
    }

    /// Steps over `byte` if it comes next.
    #[inline]
    pub(super) fn take(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    /// The digits that come next, as they are.
    #[inline]
    pub(super) fn digit_text(&mut self) -> &'a [u8] {
        let len = self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.rest.split_off(..len).unwrap_or_default()
    }

    /// Appends the digits that come next to `number`, which wraps if they are too many.
    #[cfg_attr(not(target_os = "none"), inline)]
    pub(super) fn digits<T: Accumulator>(&mut self, mut number: T) -> Run<T> {
        let before = self.rest.len();
        while let [digit @ b'0'..=b'9', rest @ ..] = self.rest {
            (number, self.rest) = (number.append(digit - b'0'), rest);
        }
        (number, before - self.rest.len())
    }
}

pub(super) trait Accumulator {
    fn append(self, digit: u8) -> Self;
}

macro_rules! accumulators {
    ($($ty:ty),*) => {$(
        impl Accumulator for $ty {
            #[inline]
            fn append(self, digit: u8) -> Self {
                self.wrapping_mul(10).wrapping_add(digit.into())
            }
        }
    )*};
}

accumulators!(u32, u64);
