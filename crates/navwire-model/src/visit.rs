//! Walks over the values of an epoch, so that an exporter needs no change when the model grows.

use crate::Timestamp;

/// Receives the values that an epoch holds, in a fixed order. The items of a list have an empty key.
pub trait Visitor {
    /// One value.
    fn value(&mut self, key: &'static str, value: Value<'_>);
    /// The start of a record or list.
    fn open(&mut self, key: &'static str, group: Group);
    /// Its end.
    fn close(&mut self, group: Group);
}

/// A value of an epoch.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Value<'a> {
    /// A measurement.
    Number {
        /// In the unit that ends its key.
        value: f64,
        /// How many decimals are worth printing.
        decimals: u8,
    },
    /// A count or a number that names something.
    Integer(i32),
    /// Yes or no.
    Flag(bool),
    /// One of the model's own words, such as `3d`: lower-case letters, digits and underscores.
    Word(&'static str),
    /// Text from a device, which may hold any character.
    Text(&'a str),
    /// A date and time.
    Time(Timestamp),
    /// A missing item of a list whose places have a meaning.
    Absent,
}

/// What holds several values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Group {
    /// Values with keys.
    Record,
    /// Values in a row.
    List,
}
