//! A packet of any protocol is a map with one entry, from its dialect's name to the packet.

use core::fmt;

use navwire_frame::__private::serde::de::{DeserializeSeed, Error, MapAccess, Visitor};
use navwire_frame::__private::serde::ser::SerializeMap;
use navwire_frame::__private::serde::{Deserialize, Deserializer, Serialize, Serializer};
use navwire_frame::{Codec, SerdeFields, Text};

use super::{Dialect, Packet};

impl Packet {
    /// Serializes only its header.
    ///
    /// # Errors
    /// The serializer's own.
    pub fn serialize_header<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        with_packet!(self, packet => packet.header.serialize(serializer))
    }

    /// Serializes only its message's fields.
    ///
    /// # Errors
    /// The serializer's own.
    pub fn serialize_fields<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        with_packet!(self, packet => packet.message.serialize_fields(serializer))
    }
}

impl Dialect {
    /// The inverse of [`Packet::serialize_header`] and [`Packet::serialize_fields`], for the message called `name`.
    ///
    /// # Errors
    /// If there is no such message, or a field is missing, unknown or out of range.
    pub fn deserialize_parts<'de, D: Deserializer<'de>>(
        self,
        name: &str,
        header: D,
        fields: D,
    ) -> Result<Packet, D::Error> {
        with_dialect!(self, Set => {
            type Own = <Set as Codec>::Packet;
            let header = Deserialize::deserialize(header)?;
            Ok(Own { header, message: SerdeFields::deserialize_fields(name, fields)? }.into())
        })
    }
}

struct Inner<T>(T);

impl Serialize for Inner<&Packet> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        with_packet!(self.0, packet => packet.serialize(serializer))
    }
}

impl Serialize for Packet {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(1))?;
        map.serialize_entry(self.dialect().name(), &Inner(self))?;
        map.end()
    }
}

impl<'de> DeserializeSeed<'de> for Inner<Dialect> {
    type Value = Packet;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Packet, D::Error> {
        with_dialect!(self.0, Set => <Set as Codec>::Packet::deserialize(deserializer).map(Packet::from))
    }
}

struct Outer;

impl<'de> Visitor<'de> for Outer {
    type Value = Packet;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from a dialect's name to a packet")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Packet, M::Error> {
        let name: Text<32> = map.next_key()?.unwrap_or_default();
        let dialect = Dialect::ALL.iter().find(|dialect| name == dialect.name());
        map.next_value_seed(Inner(
            *dialect.ok_or_else(|| Error::custom(format_args!("there is no dialect called {name:?}")))?,
        ))
    }
}

impl<'de> Deserialize<'de> for Packet {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Outer)
    }
}
