//! Writes the fields of a message, as JSON or for people.
//!
//! One serializer does both, as each further one would compile the code of every message again.

use std::fmt::{self, Display};
use std::io::Write;

use serde::ser::{Impossible, Serialize, SerializeMap, SerializeSeq, SerializeTuple, Serializer};
use serde_json::ser::{CompactFormatter, Formatter};

use super::text::{escape_from, push_exact, push_f32, push_f64, push_whole};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Compact, with every control character escaped.
    Json,
    /// `key=value` with blanks between, positions in degrees, and no more digits than are of interest.
    Plain,
}

pub(super) struct Fields<'a> {
    out: &'a mut Vec<u8>,
    style: Style,
    depth: u8,
    /// The open list or record has no item yet.
    is_first: bool,
    /// The string that comes next is a key. Those are our own, and need no escapes.
    is_key: bool,
    /// The value is a latitude or longitude in radians that is shown in degrees.
    is_position: bool,
    /// Where the entry starts that says how a sentence padded its numbers. It comes last, and is not for people.
    hidden: Option<usize>,
}

type Result<T = ()> = std::result::Result<T, fmt::Error>;

impl<'a> Fields<'a> {
    pub(super) fn new(out: &'a mut Vec<u8>, style: Style) -> Self {
        Self { out, style, depth: 0, is_first: true, is_key: false, is_position: false, hidden: None }
    }

    #[inline]
    fn separate(&mut self) {
        if !std::mem::take(&mut self.is_first) {
            self.out.push(if self.style == Style::Json { b',' } else { b' ' });
        }
    }

    #[inline]
    fn json_key(&mut self, key: &str) {
        if std::mem::take(&mut self.is_first) {
            self.out.push(b'"');
        } else {
            self.out.extend_from_slice(b",\"");
        }
        self.out.extend_from_slice(key.as_bytes());
        self.out.extend_from_slice(b"\":");
    }

    #[inline(never)]
    fn plain_key(&mut self, key: &str) {
        self.hidden = (key == "digits").then_some(self.out.len());
        self.separate();
        let position =
            key.strip_suffix("_rad").filter(|name| name.ends_with("latitude") || name.ends_with("longitude"));
        self.is_position = position.is_some();
        self.out.extend_from_slice(position.unwrap_or(key).as_bytes());
        if self.is_position {
            self.out.extend_from_slice(b"_deg");
        }
        self.out.push(b'=');
    }

    fn string(&mut self, write: impl FnOnce(&mut Vec<u8>)) -> Result {
        self.out.push(b'"');
        let start = self.out.len();
        write(self.out);
        escape_from(self.out, start);
        self.out.push(b'"');
        Ok(())
    }

    #[inline(never)]
    fn text(&mut self, text: &str) -> Result {
        self.string(|out| out.extend_from_slice(text.as_bytes()))
    }

    /// The outermost record has no braces for people.
    fn has_brackets(&self) -> bool {
        self.style == Style::Json || self.depth > 0
    }

    #[inline(never)]
    fn open(&mut self, bracket: u8) {
        if self.has_brackets() {
            self.out.push(bracket);
        }
        (self.depth, self.is_first) = (self.depth + 1, true);
    }

    #[inline(never)]
    fn close(&mut self, bracket: u8) -> Result {
        (self.depth, self.is_first) = (self.depth - 1, false);
        if let Some(start) = self.hidden.take() {
            self.out.truncate(start);
        }
        if self.has_brackets() {
            self.out.push(bracket);
        }
        Ok(())
    }
}

macro_rules! integers {
    ($($method:ident($ty:ty) as $wide:ident;)*) => {$(
        fn $method(self, value: $ty) -> Result {
            self.$wide(value.into())
        }
    )*};
}

/// No message holds these.
macro_rules! refused {
    ($($method:ident$(<$value:ident>)?($($ty:ty),*) -> $ok:ty;)*) => {$(
        fn $method$(<$value: ?Sized + Serialize>)?(self, $(_: $ty),*) -> Result<$ok> {
            Err(fmt::Error)
        }
    )*};
}

type Refused = Impossible<(), fmt::Error>;

impl Serializer for &mut Fields<'_> {
    type Ok = ();
    type Error = fmt::Error;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeMap = Self;
    type SerializeTupleStruct = Refused;
    type SerializeTupleVariant = Refused;
    type SerializeStruct = Refused;
    type SerializeStructVariant = Refused;

    #[inline(never)]
    fn serialize_bool(self, value: bool) -> Result {
        if value {
            self.out.extend_from_slice(b"true")
        } else {
            self.out.extend_from_slice(b"false")
        }
        Ok(())
    }

    integers! {
        serialize_i8(i8) as serialize_i64;
        serialize_i16(i16) as serialize_i64;
        serialize_i32(i32) as serialize_i64;
        serialize_u8(u8) as serialize_u64;
        serialize_u16(u16) as serialize_u64;
        serialize_u32(u32) as serialize_u64;
    }

    #[inline(never)]
    fn serialize_i64(self, value: i64) -> Result {
        if value < 0 {
            self.out.push(b'-');
        }
        self.serialize_u64(value.unsigned_abs())
    }

    #[inline(never)]
    fn serialize_u64(self, value: u64) -> Result {
        push_whole(self.out, value);
        Ok(())
    }

    #[inline(never)]
    fn serialize_f32(self, value: f32) -> Result {
        match self.style {
            _ if !value.is_finite() => self.serialize_none(),
            Style::Json => CompactFormatter.write_f32(self.out, value).or(Err(fmt::Error)),
            Style::Plain => push_f32(self.out, if self.is_position { value.to_degrees() } else { value }),
        }
    }

    #[inline(never)]
    fn serialize_f64(self, value: f64) -> Result {
        match self.style {
            _ if !value.is_finite() => self.serialize_none(),
            Style::Json => push_exact(self.out, value),
            Style::Plain => push_f64(self.out, if self.is_position { value.to_degrees() } else { value }),
        }
    }

    fn serialize_char(self, value: char) -> Result {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    #[inline]
    fn serialize_str(self, value: &str) -> Result {
        match (std::mem::take(&mut self.is_key), self.style) {
            (true, Style::Json) => self.json_key(value),
            (true, Style::Plain) => self.plain_key(value),
            (false, _) => return self.text(value),
        }
        Ok(())
    }

    fn collect_str<T: ?Sized + Display>(self, value: &T) -> Result {
        self.string(|out| _ = write!(out, "{value}"))
    }

    #[inline(never)]
    fn serialize_none(self) -> Result {
        if self.style == Style::Json {
            self.out.extend_from_slice(b"null")
        } else {
            self.out.push(b'-')
        }
        Ok(())
    }

    fn serialize_some<T: ?Sized + Serialize>(self, value: &T) -> Result {
        value.serialize(self)
    }

    fn serialize_unit(self) -> Result {
        self.serialize_none()
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Self> {
        self.open(b'[');
        Ok(self)
    }

    fn serialize_tuple(self, _: usize) -> Result<Self> {
        self.serialize_seq(None)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Self> {
        self.open(b'{');
        Ok(self)
    }

    refused! {
        serialize_bytes(&[u8]) -> ();
        serialize_unit_struct(&'static str) -> ();
        serialize_unit_variant(&'static str, u32, &'static str) -> ();
        serialize_newtype_struct<T>(&'static str, &T) -> ();
        serialize_newtype_variant<T>(&'static str, u32, &'static str, &T) -> ();
        serialize_tuple_struct(&'static str, usize) -> Refused;
        serialize_tuple_variant(&'static str, u32, &'static str, usize) -> Refused;
        serialize_struct(&'static str, usize) -> Refused;
        serialize_struct_variant(&'static str, u32, &'static str, usize) -> Refused;
    }
}

impl SerializeMap for &mut Fields<'_> {
    type Ok = ();
    type Error = fmt::Error;

    fn serialize_key<T: ?Sized + Serialize>(&mut self, key: &T) -> Result {
        self.is_key = true;
        key.serialize(&mut **self)
    }

    fn serialize_value<T: ?Sized + Serialize>(&mut self, value: &T) -> Result {
        value.serialize(&mut **self)
    }

    fn end(self) -> Result {
        self.close(b'}')
    }
}

impl SerializeSeq for &mut Fields<'_> {
    type Ok = ();
    type Error = fmt::Error;

    fn serialize_element<T: ?Sized + Serialize>(&mut self, value: &T) -> Result {
        self.separate();
        value.serialize(&mut **self)
    }

    fn end(self) -> Result {
        self.close(b']')
    }
}

impl SerializeTuple for &mut Fields<'_> {
    type Ok = ();
    type Error = fmt::Error;

    fn serialize_element<T: ?Sized + Serialize>(&mut self, value: &T) -> Result {
        SerializeSeq::serialize_element(self, value)
    }

    fn end(self) -> Result {
        SerializeSeq::end(self)
    }
}
