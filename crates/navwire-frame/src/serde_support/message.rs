//! A message is a map with one entry, from its name to its fields; a packet adds its header.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, Visitor};
use serde::ser::{Serialize, SerializeMap, Serializer};

use super::ParseStr;
use crate::{Packet, SerdeFields};

/// The error for a name that is not in a catalog.
pub fn no_such_message<E: Error>(name: &str) -> E {
    E::custom(format_args!("there is no message called {name:?}"))
}

/// Serializes a message with its name.
pub fn serialize_message<M: SerdeFields, S: Serializer>(
    message: &M,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    struct Fields<'a, M>(&'a M);

    impl<M: SerdeFields> Serialize for Fields<'_, M> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.0.serialize_fields(serializer)
        }
    }

    let mut map = serializer.serialize_map(Some(1))?;
    map.serialize_entry(message.name(), &Fields(message))?;
    map.end()
}

/// The inverse of [`serialize_message`].
pub fn deserialize_message<'de, M: SerdeFields, D: Deserializer<'de>>(
    deserializer: D,
) -> Result<M, D::Error> {
    deserializer.deserialize_map(Named("", PhantomData))
}

struct Named<M>(&'static str, PhantomData<M>);

impl<'de, M: SerdeFields> Visitor<'de> for Named<M> {
    type Value = M;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from a message's name to its fields")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<M, A::Error> {
        let find = |key: &str| M::MESSAGES.iter().map(|info| info.name).find(|&name| name == key);
        let name = map.next_key_seed(ParseStr("the name of a message", find))?;
        map.next_value_seed(Named(name.ok_or_else(|| Error::invalid_length(0, &self))?, PhantomData))
    }
}

impl<'de, M: SerdeFields> DeserializeSeed<'de> for Named<M> {
    type Value = M;

    fn deserialize<D: Deserializer<'de>>(self, fields: D) -> Result<M, D::Error> {
        M::deserialize_fields(self.0, fields)
    }
}

impl<H: Serialize, M: Serialize> Serialize for Packet<H, M> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("header", &self.header)?;
        map.serialize_entry("message", &self.message)?;
        map.end()
    }
}

impl<'de, H: Deserialize<'de> + Default, M: Deserialize<'de>> Deserialize<'de> for Packet<H, M> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(PacketVisitor(PhantomData))
    }
}

struct PacketVisitor<H, M>(PhantomData<(H, M)>);

impl<'de, H: Deserialize<'de> + Default, M: Deserialize<'de>> Visitor<'de> for PacketVisitor<H, M> {
    type Value = Packet<H, M>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map with a header and a message")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let (mut header, mut message) = (H::default(), None);
        let is_header = |key: &str| ["header", "message"].contains(&key).then_some(key == "header");
        while let Some(is_header) = map.next_key_seed(ParseStr("`header` or `message`", is_header))? {
            if is_header {
                header = map.next_value()?;
            } else {
                message = Some(map.next_value()?);
            }
        }
        Ok(Packet { header, message: message.ok_or_else(|| Error::missing_field("message"))? })
    }
}
