//! Describes messages and their fields to programs that handle them by name.

use crate::Value;

/// An enum of messages that can list and name them. The `messages` macro derives it.
pub trait Catalog: Sized {
    /// One entry a variant.
    const MESSAGES: &'static [MessageInfo];

    /// The variant's name in snake case.
    fn name(&self) -> &'static str;

    /// The message of that name, with every field at its default.
    fn with_defaults(name: &str) -> Option<Self>;
}

/// Serializes a message's fields apart from its name.
#[cfg(feature = "serde")]
pub trait SerdeFields: Catalog {
    /// Writes a map of the fields.
    ///
    /// # Errors
    /// The serializer's own.
    fn serialize_fields<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error>;

    /// Reads a map of the fields of the message called `name`.
    ///
    /// # Errors
    /// If there is no such message, or a field is missing, unknown or out of range.
    fn deserialize_fields<'de, D: serde::Deserializer<'de>>(name: &str, fields: D) -> Result<Self, D::Error>;
}

/// What tells messages apart on the wire.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Id<'a> {
    /// Shown in decimal.
    Number(u16),
    /// An ARINC 429 label, shown as three octal digits.
    Label(u8),
    /// An NMEA sentence's address without its talker.
    Text(&'a str),
}

impl core::fmt::Display for Id<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Label(label) => {
                let digits = [label >> 6, (label >> 3) & 7, label & 7].map(|digit| b'0' + digit);
                f.pad(core::str::from_utf8(&digits).unwrap_or_default())
            }
            Self::Text(text) => f.pad(text),
        }
    }
}

/// Describes one message.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct MessageInfo {
    /// Its id, or `None` if it serves many.
    pub id: Option<Id<'static>>,
    /// Its name in snake case.
    pub name: &'static str,
    /// The first paragraph of its documentation.
    pub doc: &'static str,
    /// Its fields in order.
    pub fields: &'static [FieldInfo],
}

impl MessageInfo {
    #[doc(hidden)]
    pub const fn of<T: Value>(id: Option<Id<'static>>, name: &'static str) -> Self {
        Self { id, name, doc: T::DOC, fields: T::FIELDS }
    }
}

/// Describes one field.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct FieldInfo {
    /// Its name with its unit at the end, as it is serialized.
    pub key: &'static str,
    /// The first paragraph of its documentation.
    pub doc: &'static str,
    /// It only keeps bits that have no meaning.
    pub reserved: bool,
    /// It may be left out of serialized input: it can be "not available", has a usual value, or is derived.
    pub optional: bool,
    /// The names and numbers of its codes, if it is an enum.
    pub codes: &'static [(&'static str, u16)],
    /// Its own fields if it is a record, or those of its items if it is a list.
    pub fields: &'static [FieldInfo],
    /// The least and the greatest value that the device's manual allows, in the key's unit. In a list it is that of
    /// each item. Encoding does not mind it.
    pub range: Option<(f64, f64)>,
}

impl FieldInfo {
    #[doc(hidden)]
    pub const fn within(self, least: f64, greatest: f64) -> Self {
        Self { range: Some((least, greatest)), ..self }
    }

    #[doc(hidden)]
    pub const fn of<T: Value>(key: &'static str, doc: &'static str, reserved: bool, optional: bool) -> Self {
        Self {
            key,
            doc,
            reserved,
            optional: optional || T::OPTIONAL,
            codes: T::CODES,
            fields: T::FIELDS,
            range: None,
        }
    }
}

/// The length of `name_unit`. A name that is its own unit, like `rpm`, stays as it is.
pub const fn key_len(name: &str, unit: &str) -> usize {
    // `eq_ignore_ascii_case` is not `const` in Rust 1.88.
    let (mut own, mut other) = (name.as_bytes(), unit.as_bytes());
    while let ([first, rest @ ..], [other_first, other_rest @ ..]) = (own, other)
        && first.eq_ignore_ascii_case(other_first)
    {
        (own, other) = (rest, other_rest);
    }
    if unit.is_empty() || own.is_empty() && other.is_empty() {
        name.len()
    } else {
        name.len() + 1 + unit.len()
    }
}

/// The first `N` bytes of `name_unit`.
pub const fn join_key<const N: usize>(name: &str, unit: &str) -> [u8; N] {
    let mut key = [b'_'; N];
    let mut index = 0;
    while index < N {
        if index < name.len() {
            key[index] = name.as_bytes()[index];
        } else if index > name.len() {
            key[index] = unit.as_bytes()[index - name.len() - 1];
        }
        index += 1;
    }
    key
}

/// Joins a field's name and unit at compile time.
#[doc(hidden)]
#[macro_export]
macro_rules! __key {
    ($name:expr, $unit:expr) => {{
        const KEY: [u8; $crate::__private::key_len($name, $unit)] = $crate::__private::join_key($name, $unit);
        match ::core::str::from_utf8(&KEY) {
            Ok(key) => key,
            Err(_) => $name,
        }
    }};
}
