//! Reads the text of a value as the kind of thing that its field holds.

use anyhow::{Result, bail};
use navwire::frame::FieldInfo;
use serde_json::Value;

const NUMBER_WORDS: [&str; 9] = ["zero", "one", "two", "three", "four", "five", "six", "seven", "eight"];

/// `current` is what the field holds so far. What does not fit is mostly left for the deserializer to refuse.
pub(super) fn parse(text: &str, current: &Value, field: &FieldInfo, in_degrees: bool) -> Result<Value> {
    let is_compound = current.is_array() || !field.fields.is_empty();
    Ok(match current {
        _ if is_compound && text.starts_with(['[', '{']) => serde_json::from_str(text)?,
        Value::Array(items) => {
            let model = items.first().unwrap_or(&Value::Null);
            let texts = text.split(',').map(str::trim).filter(|item| !item.is_empty());
            texts.map(|item| parse(item, model, field, in_degrees)).collect::<Result<_>>()?
        }
        Value::String(_) if field.codes.is_empty() => text.into(),
        _ if text.is_empty() => Value::Null,
        _ if !field.codes.is_empty() => code(text, field.codes)?.into(),
        Value::Bool(_) => switch(text).map_or(text.into(), Value::from),
        _ => match (integer(text), text.parse::<f64>()) {
            (_, Ok(number)) if !number.is_finite() => bail!("{text:?} is not a finite number"),
            (_, Ok(degrees)) if in_degrees => degrees.to_radians().into(),
            (Some(integer), _) if !in_degrees => integer.into(),
            (_, Ok(number)) => number.into(),
            _ => text.into(),
        },
    })
}

fn integer(text: &str) -> Option<i64> {
    text.strip_prefix("0x").map_or_else(|| text.parse(), |digits| i64::from_str_radix(digits, 16)).ok()
}

fn switch(text: &str) -> Option<bool> {
    match text.to_ascii_lowercase().as_str() {
        "true" | "yes" | "on" | "1" => Some(true),
        "false" | "no" | "off" | "0" => Some(false),
        _ => None,
    }
}

/// The number in a name such as `bps9600` or `two`.
fn number_in(name: &str) -> Option<i64> {
    let word = NUMBER_WORDS.iter().position(|&word| word == name).map(|number| number as i64);
    word.or_else(|| name.trim_start_matches(|letter: char| letter.is_ascii_alphabetic()).parse().ok())
}

/// The name of the code that is meant. One that the manual lacks is a slip, and is not sent.
fn code(text: &str, codes: &[(&'static str, u16)]) -> Result<&'static str> {
    let (plain, number) = (text.to_ascii_lowercase().replace('-', "_"), integer(text));
    // Where the names are numbers, `stop_bits=1` means one bit and not the code 1, which is two.
    let counts = codes.iter().filter(|(name, _)| number_in(name).is_some()).count() > 1;
    let is_meant = |&&(name, code): &&(&str, u16)| {
        let own_number = if counts { number_in(name) } else { Some(code.into()) };
        let own_state = match name {
            "valid" | "enabled" => Some(true),
            "invalid" | "disabled" => Some(false),
            _ => None,
        };
        match own_state {
            _ if name == plain => true,
            Some(state) => switch(text) == Some(state),
            None => number.is_some() && number == own_number,
        }
    };
    match codes.iter().find(is_meant) {
        Some(&(name, _)) => Ok(name),
        None => bail!("{text:?} is not one of {}", names(codes)),
    }
}

pub(super) fn names(codes: &[(&str, u16)]) -> String {
    codes.iter().map(|&(name, _)| name).collect::<Vec<_>>().join(", ")
}
