//! A packet of any protocol is a map with one entry, from its dialect's name to the packet.

use core::fmt;

use navwire_frame::__private::serde::de::{DeserializeSeed, Error, MapAccess, Visitor};
use navwire_frame::__private::serde::ser::SerializeMap;
use navwire_frame::__private::serde::{Deserialize, Deserializer, Serialize, Serializer};
use navwire_frame::Text;

use super::{Dialect, Packet};

struct Inner<T>(T);

impl Serialize for Inner<&Packet> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize_inner(serializer)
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
        self.0.deserialize_inner(deserializer)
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
