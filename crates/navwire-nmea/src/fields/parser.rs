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
    /// How many fields could not be read and were left out.
    lost: u8,
    /// The name of the lost one whose number is `wanted`.
    lost_name: &'static str,
    wanted: u8,
}

/// The start of a field, to come back to.
pub(crate) type Mark<'a> = (&'a [u8], u8);

/// What a run of digits is worth, and how many there are.
pub(super) type Run<T> = (T, usize);

impl<'a> Parser<'a> {
    #[inline]
    pub(crate) fn new(address: &'a [u8], id: &'a [u8], fields: &'a [u8]) -> Self {
        let bare = id == b"VTG" && fields.iter().all(|&byte| byte != b'T') && fields_in(fields) == 4;
        Self {
            address,
            id,
            rest: fields,
            count: 0,
            bare,
            field: "",
            error: None,
            lost: 0,
            lost_name: "",
            wanted: 0,
        }
    }

    /// The same parser, keeping the name of the lost field with this number, counted from 0.
    pub(crate) fn naming(self, wanted: u8) -> Self {
        Self { wanted, ..self }
    }

    /// How many fields were lost, and the name of the one asked for.
    #[inline]
    pub(crate) fn lost(&self) -> (u8, &'static str) {
        (self.lost, self.lost_name)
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

    /// Marks the current field as malformed, and returns a value to go on with. An `Option` around it is then
    /// `None`; without one, the sentence is refused.
    #[inline]
    pub fn fail<T: Default>(&mut self) -> T {
        self.give_up();
        T::default()
    }

    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    fn give_up(&mut self) {
        self.error = self.error.or(Some(self.field));
        self.rest = &[];
    }

    #[inline]
    pub(super) fn mark(&self) -> Mark<'a> {
        (self.rest, self.count)
    }

    /// The start of the next field. If that is empty, `span` fields are passed over instead: what goes with an empty
    /// value, such as its hemisphere, says nothing.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn mark_value(&mut self, span: usize) -> Option<Mark<'a>> {
        if !self.next_is_empty() {
            return Some(self.mark());
        }
        for _ in 0..span {
            self.text();
        }
        None
    }

    /// Whether there was an error. If so, it takes that back, and goes on after the `span` fields at `mark`. They are
    /// lost, unless they say "no value".
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn recovers(&mut self, &(rest, count): &Mark<'a>, span: usize) -> bool {
        if self.error.is_none() {
            return false;
        }
        let (after, skipped, is_lost) = skip_fields(rest, span);
        (self.rest, self.count, self.error) = (after, count.saturating_add(skipped), None);
        // A sentence of one value and its unit has nothing left without it.
        if is_lost && count == 0 && matches!(after, [_, b'T' | b'M' | b'C']) {
            self.give_up();
        } else if is_lost {
            self.lose();
        }
        true
    }

    /// Notes that the current field was left out.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(crate) fn lose(&mut self) {
        if self.lost == self.wanted {
            self.lost_name = self.field;
        }
        self.lost = self.lost.saturating_add(1);
    }

    #[inline]
    pub(crate) fn fields_left(&self) -> usize {
        fields_in(self.rest)
    }

    /// Whether the next field is three capitals, as the name of a maker's sentence is.
    #[doc(hidden)]
    pub fn next_is_a_name(&self) -> bool {
        matches!(self.upcoming().next(), Some([b'A'..=b'Z', b'A'..=b'Z', b'A'..=b'Z']))
    }

    /// The fields that are left, unparsed.
    pub(crate) fn upcoming(&self) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.rest.split(|&byte| byte == b',').skip(1)
    }

    /// Counts the fields as if the sentence had had `count` so far.
    #[inline]
    pub(crate) fn count_as(&mut self, count: u8) {
        self.count = count;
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
    pub(crate) fn remainder(&mut self) -> &'a [u8] {
        core::mem::take(&mut self.rest)
    }

    /// A field of one character.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub fn letter(&mut self) -> u8 {
        match *self.rest {
            [_, letter, ref rest @ ..] if letter != b',' && matches!(rest, [] | [b',', ..]) => {
                (self.rest, self.count) = (rest, self.count.saturating_add(1));
                letter
            }
            _ => match *trimmed(self.text()) {
                [letter] => letter,
                _ => self.fail(),
            },
        }
    }

    /// A field of one character, in the case that it has among `codes`.
    #[doc(hidden)]
    #[cfg_attr(not(target_os = "none"), inline)]
    pub fn code(&mut self, codes: &[u8]) -> u8 {
        let letter = self.letter();
        // `contains` would link a search that is made for long slices.
        let is_code = |wanted: u8| codes.iter().fold(false, |found, &code| found | (code == wanted));
        let is_other_case = !is_code(letter) && letter.is_ascii_alphabetic() && is_code(letter ^ 0x20);
        if is_other_case { letter ^ 0x20 } else { letter }
    }

    /// Which of `words` the next field is.
    pub fn word(&mut self, words: &[&str]) -> u8 {
        let text = trimmed(self.text());
        words
            .iter()
            .position(|word| word.as_bytes().eq_ignore_ascii_case(text))
            .map_or_else(|| self.fail(), |index| index as u8)
    }

    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn whole(&mut self) -> u32 {
        self.open_number();
        let (number, len) = self.digits(0u32);
        let valid = (1..=9).contains(&len);
        if !valid || !self.is_at_field_end() {
            self.aside(move |parser| {
                // Some receivers write a count like 8.0.
                if parser.take(b'.') {
                    while parser.take(b'0') {}
                }
                parser.close(valid);
            });
        }
        number
    }

    pub(super) fn hex(&mut self) -> u32 {
        let text = trimmed(self.text());
        let number =
            text.iter().try_fold(0, |number: u32, &digit| Some(number << 4 | u32::from(hex_digit(digit)?)));
        number.filter(|_| (1..=8).contains(&text.len())).unwrap_or_else(|| self.fail())
    }

    /// Steps over the comma before a field.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn open(&mut self) {
        if let [_, rest @ ..] = self.rest {
            (self.rest, self.count) = (rest, self.count.saturating_add(1));
        }
    }

    /// Steps over the comma, and the blanks and plus sign that may come before a number.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn open_number(&mut self) {
        self.open();
        while let [b' ' | b'+', rest @ ..] = self.rest {
            self.rest = rest;
        }
    }

    /// Checks that the field has been read to its end but for blanks, and was `valid`.
    #[cfg_attr(not(any(debug_assertions, target_os = "none")), inline(always))]
    pub(super) fn close(&mut self, valid: bool) {
        if valid && self.is_at_field_end() {
            return;
        }
        while self.take(b' ') {}
        if !valid || !self.is_at_field_end() {
            self.give_up();
        }
    }

    #[inline]
    pub(super) fn is_at_field_end(&self) -> bool {
        matches!(self.rest, [] | [b',', ..])
    }

    /// Does rare work within a field. On a host that gets a parser of its own, so that this one stays in registers.
    #[inline(always)]
    pub(super) fn aside<T>(&mut self, work: impl FnOnce(&mut Self) -> T) -> T {
        #[cold]
        #[inline(never)]
        fn apart<'a, T>(rest: &'a [u8], work: impl FnOnce(&mut Parser<'a>) -> T) -> (T, Option<&'a [u8]>) {
            let mut parser = Parser::new(&[], &[], rest);
            (work(&mut parser), parser.error.is_none().then_some(parser.rest))
        }
        if cfg!(target_os = "none") {
            return work(self);
        }
        let (value, rest) = apart(self.rest, work);
        match rest {
            Some(rest) => self.rest = rest,
            None => self.give_up(),
        }
        value
    }

    /// Steps over `byte` if it comes next.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn take(&mut self, byte: u8) -> bool {
        self.rest.strip_prefix(&[byte]).map(|rest| self.rest = rest).is_some()
    }

    /// The digits that come next, as they are.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn digit_text(&mut self) -> &'a [u8] {
        let len = self.rest.iter().take_while(|byte| byte.is_ascii_digit()).count();
        self.rest.split_off(..len).unwrap_or_default()
    }

    /// Appends the digits that come next to `number`, which wraps if they are too many.
    #[cfg_attr(not(target_os = "none"), inline)]
    #[cfg_attr(target_os = "none", inline(never))]
    pub(super) fn digits<T: Accumulator>(&mut self, mut number: T) -> Run<T> {
        let before = self.rest.len();
        while let [digit @ b'0'..=b'9', rest @ ..] = self.rest {
            (number, self.rest) = (number.append(digit - b'0'), rest);
        }
        (number, before - self.rest.len())
    }
}

#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
pub(super) fn trimmed(mut text: &[u8]) -> &[u8] {
    while let [b' ', rest @ ..] | [rest @ .., b' '] = text {
        text = rest;
    }
    text
}

#[cfg_attr(not(target_os = "none"), inline)]
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn fields_in(rest: &[u8]) -> usize {
    rest.iter().filter(|&&byte| byte == b',').count()
}

/// What follows the first `span` fields, how many there were, and whether the first has more than blanks or a NaN.
#[cold]
fn skip_fields(rest: &[u8], span: usize) -> (&[u8], u8, bool) {
    let mut parser = Parser::new(&[], &[], rest);
    let is_lost = !matches!(trimmed(parser.text()), [] | [b'N' | b'n', b'A' | b'a', b'N' | b'n']);
    (1..span).for_each(|_| _ = parser.text());
    (parser.rest, parser.count, is_lost)
}

pub(super) trait Accumulator {
    fn append(self, digit: u8) -> Self;
}

impl Accumulator for u32 {
    #[inline]
    fn append(self, digit: u8) -> Self {
        self.wrapping_mul(10).wrapping_add(digit.into())
    }
}

impl Accumulator for u64 {
    #[inline]
    fn append(self, digit: u8) -> Self {
        // A small processor multiplies 64 bits in software.
        if cfg!(target_os = "none") && self < 1 << 28 {
            return (self as u32).append(digit).into();
        }
        self.wrapping_mul(10).wrapping_add(digit.into())
    }
}
