//! Builds a packet from `FIELD=VALUE` pairs.

use anyhow::{Context, Result, anyhow, bail};
use navwire::Packet;
use navwire::frame::FieldInfo;
use serde_json::value::Serializer;
use serde_json::{Value, json};

use super::catalog::Entry;

pub(super) fn build(entry: &Entry, pairs: &[String]) -> Result<Packet> {
    let (header, mut fields) =
        (entry.packet.serialize_header(Serializer)?, entry.packet.serialize_fields(Serializer)?);
    fields.as_object_mut().and_then(|fields| fields.remove("digits"));
    for pair in pairs {
        let (path, text) =
            pair.split_once('=').with_context(|| format!("expected FIELD=VALUE, not {pair:?}"))?;
        set(&mut fields, entry.info.fields, &path.to_ascii_lowercase().replace('-', "_"), text)?;
    }
    // A request for message 0 is never what was meant.
    if entry.info.id.is_none() && fields["id"] == 0 {
        bail!("give the message's id, such as id=1000");
    }
    entry
        .packet
        .dialect()
        .deserialize_parts(entry.info.name, &header, &fields)
        .map_err(|error| anyhow!("{error}"))
}

/// The field that `name` means, and whether the value is in degrees where the field is in radians.
/// The unit may be left off the name.
fn resolve(fields: &'static [FieldInfo], name: &str) -> Result<(&'static FieldInfo, bool)> {
    let keyed = |key: &str| fields.iter().find(|field| field.key == key);
    let in_degrees = || keyed(&format!("{}_rad", name.strip_suffix("_deg")?));
    let mut unitless = fields.iter().filter(|field| {
        field.key.rsplit_once('_').is_some_and(|(stem, unit)| stem == name && unit.len() <= 5)
    });
    let found = keyed(name).map(|field| (field, false)).or(in_degrees().map(|field| (field, true)));
    found.or(unitless.next().filter(|_| unitless.next().is_none()).map(|field| (field, false))).with_context(
        || {
            let keys: Vec<_> = fields.iter().filter(|field| !field.reserved).map(|field| field.key).collect();
            format!(
                "there is no field {name:?}; there {}",
                if keys.is_empty() { "are none".into() } else { format!("are {}", keys.join(", ")) }
            )
        },
    )
}

fn set(record: &mut Value, fields: &'static [FieldInfo], path: &str, text: &str) -> Result<()> {
    let (name, mut rest) = path.split_once('.').map_or((path, None), |(name, rest)| (name, Some(rest)));
    let (field, in_degrees) = resolve(fields, name)?;
    if record.is_null() {
        *record = json!({});
    }
    let mut value = record
        .as_object_mut()
        .with_context(|| format!("give the place in the list before {name:?}, counted from 0"))?
        .entry(field.key)
        .or_insert(Value::Null);
    let (first, after) = rest
        .map(|rest| rest.split_once('.').map_or((rest, None), |(first, after)| (first, Some(after))))
        .unzip();
    if let (Some(Ok(index)), true) = (first.map(str::parse::<usize>), value.is_array()) {
        let list = value.as_array_mut().context("not a list")?;
        if index == list.len() {
            list.push(Value::Null);
        }
        (value, rest) = (
            list.get_mut(index).with_context(|| format!("{name} has no place {index} yet"))?,
            after.flatten(),
        );
    }
    match rest {
        Some(rest) => set(value, field.fields, rest, text),
        None => {
            *value = parse(text, value, field, in_degrees);
            Ok(())
        }
    }
}

/// Reads `text` as the kind of value that `current` is. What does not fit is left for the deserializer to refuse.
fn parse(text: &str, current: &Value, field: &FieldInfo, in_degrees: bool) -> Value {
    // A rate such as 9600 means the code of that name, not the code with that number.
    let named = field.codes.iter().find(|(name, _)| {
        name.trim_start_matches(|c: char| c.is_ascii_alphabetic()) == text && !text.is_empty()
    });
    let number = text
        .strip_prefix("0x")
        .and_then(|digits| i64::from_str_radix(digits, 16).ok())
        .map(Value::from)
        .or(text.parse::<i64>().ok().map(Value::from));
    match (current, named) {
        (Value::Array(items), _) if !text.starts_with('[') => text
            .split(',')
            .filter(|item| !item.is_empty())
            .map(|item| parse(item, items.first().unwrap_or(&Value::Null), field, in_degrees))
            .collect(),
        (_, Some((name, _))) => (*name).into(),
        (Value::String(_), _) if field.codes.is_empty() => text.into(),
        (Value::Bool(_), _) if ["1", "yes", "on", "0", "no", "off"].contains(&text) => {
            ["1", "yes", "on"].contains(&text).into()
        }
        _ if text.is_empty() => Value::Null,
        _ => match text.parse::<f64>() {
            Ok(degrees) if in_degrees => degrees.to_radians().into(),
            _ => number
                .or_else(|| serde_json::from_str(text).ok())
                .unwrap_or_else(|| text.replace('-', "_").into()),
        },
    }
}
