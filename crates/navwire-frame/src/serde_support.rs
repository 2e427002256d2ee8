//! The serialized form of messages.
//!
//! Records and enums are always maps with names for keys, also in compact formats, so that stored data
//! outlives new fields and messages. Numbers are physical values where people read them and the wire's
//! own integers elsewhere.

mod message;
mod number;
mod record;
mod sequence;

pub use message::{deserialize_message, no_such_message, serialize_message};
pub use number::{deserialize_code, serialize_code};
pub use record::{Record, deserialize_record, serialize_record};

use core::fmt;

use serde::de::{DeserializeSeed, Deserializer, Error, Visitor};

/// Deserializes a string through a function, so that it need not be kept.
struct ParseStr<F>(&'static str, F);

impl<'de, T, F: FnOnce(&str) -> Option<T>> Visitor<'de> for ParseStr<F> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
        (self.1)(text).ok_or_else(|| E::custom(format_args!("{text:?} is not {}", self.0)))
    }
}

impl<'de, T, F: FnOnce(&str) -> Option<T>> DeserializeSeed<'de> for ParseStr<F> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<T, D::Error> {
        deserializer.deserialize_str(self)
    }
}
