//! A record is a map from keys to values.

use core::fmt::{self, Write};
use core::marker::PhantomData;

use serde::de::{Deserializer, Error, MapAccess, Visitor};
use serde::ser::{SerializeMap, Serializer};

use super::ParseStr;
use crate::{Digits, FieldInfo, Value};

/// The key under which a sentence lists how its decimal numbers were written: `whole.decimals` for each, in order.
const DIGITS: &str = "digits";
const MOST_DECIMALS: usize = 16;

/// Reaches the fields of a record by their place in [`Value::FIELDS`].
pub trait Record: Value {
    /// False for a reserved field that is zero.
    fn is_written(&self, index: usize) -> bool;
    /// Serializes a field's value.
    fn put<M: SerializeMap>(&self, index: usize, map: &mut M) -> Result<(), M::Error>;
    /// Deserializes a field's value.
    fn take<'de, M: MapAccess<'de>>(&mut self, index: usize, map: &mut M) -> Result<(), M::Error>;
    /// See [`Value::digits`].
    fn digits(&self, _: usize) -> Option<Digits> {
        None
    }
    /// See [`Value::pad`].
    fn pad(&mut self, _: usize, _: Digits) {}
}

/// Serializes a record.
pub fn serialize_record<R: Record, S: Serializer>(record: &R, serializer: S) -> Result<S::Ok, S::Error> {
    let written = || R::FIELDS.iter().enumerate().filter(|&(index, _)| record.is_written(index));
    let mut digits = heapless::String::<{ 8 * MOST_DECIMALS }>::new();
    for Digits { whole, decimals } in (0..R::FIELDS.len()).filter_map(|index| Record::digits(record, index)) {
        write!(digits, "{whole}.{decimals} ").map_err(serde::ser::Error::custom)?;
    }
    let mut map = serializer.serialize_map(Some(written().count() + usize::from(!digits.is_empty())))?;
    for (index, field) in written() {
        map.serialize_key(field.key)?;
        record.put(index, &mut map)?;
    }
    if !digits.is_empty() {
        map.serialize_entry(DIGITS, digits.trim_end())?;
    }
    map.end()
}

/// Deserializes a record. Only reserved and optional fields may be missing.
pub fn deserialize_record<'de, R: Record, D: Deserializer<'de>>(deserializer: D) -> Result<R, D::Error> {
    deserializer.deserialize_map(RecordVisitor(PhantomData))
}

struct RecordVisitor<R>(PhantomData<R>);

impl<'de, R: Record> Visitor<'de> for RecordVisitor<R> {
    type Value = R;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map of fields")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<R, M::Error> {
        let mut record = R::default();
        let mut progress = Progress { fields: R::FIELDS, seen: 0, digits: heapless::Vec::new() };
        while let Some(index) = progress.next_field(&mut map)? {
            record.take(index, &mut map).map_err(|error| progress.locate(index, &error))?;
        }
        // If a number was added or removed since, the list no longer says which entry is whose.
        if (0..R::FIELDS.len()).filter_map(|index| Record::digits(&record, index)).count()
            == progress.digits.len()
        {
            let mut digits = progress.digits.into_iter();
            for index in 0..R::FIELDS.len() {
                if let Some(digits) = Record::digits(&record, index).and_then(|_| digits.next()) {
                    Record::pad(&mut record, index, digits);
                }
            }
        }
        Ok(record)
    }
}

/// The part of reading a record that is the same code for all of them.
struct Progress {
    fields: &'static [FieldInfo],
    seen: u128,
    digits: heapless::Vec<Digits, MOST_DECIMALS>,
}

impl Progress {
    fn next_field<'de, M: MapAccess<'de>>(&mut self, map: &mut M) -> Result<Option<usize>, M::Error> {
        let fields = self.fields;
        let find = |key: &str| match fields.iter().position(|field| field.key == key) {
            None if key != DIGITS => None,
            index => Some(index),
        };
        loop {
            match map.next_key_seed(ParseStr("a field of this message", find))? {
                Some(Some(index)) => {
                    self.seen |= bit(index);
                    return Ok(Some(index));
                }
                Some(None) => {
                    self.digits = map.next_value_seed(ParseStr("a list like \"4.2 1.1\"", parse_digits))?
                }
                None => break,
            }
        }
        let missing = |&(index, field): &(usize, &FieldInfo)| {
            !field.reserved && !field.optional && !self.seen & bit(index) != 0
        };
        fields
            .iter()
            .enumerate()
            .find(missing)
            .map_or(Ok(None), |(_, field)| Err(Error::missing_field(field.key)))
    }

    fn locate<E: Error>(&self, index: usize, error: &E) -> E {
        E::custom(format_args!("`{}`: {error}", self.fields.get(index).map_or("", |field| field.key)))
    }
}

fn bit(index: usize) -> u128 {
    1u128.checked_shl(index as u32).unwrap_or(0)
}

fn parse_digits(text: &str) -> Option<heapless::Vec<Digits, MOST_DECIMALS>> {
    let mut list = heapless::Vec::new();
    for entry in text.split_whitespace() {
        let (whole, decimals) = entry.split_once('.')?;
        list.push(Digits { whole: whole.parse().ok()?, decimals: decimals.parse().ok()? }).ok()?;
    }
    Some(list)
}
