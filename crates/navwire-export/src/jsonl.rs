//! One epoch a line: the epoch's serde form, with numbers rounded to what is worth printing.

use std::io;

use navwire_model::Epoch;
use navwire_model::visit::{Group, Value, Visitor};

use crate::{Export, Notices, text};

pub(crate) struct JsonLines;

impl Export for JsonLines {
    fn epoch(&mut self, epoch: &Epoch, out: &mut Vec<u8>, _: &mut Notices) -> io::Result<()> {
        epoch.visit(&mut Line(out));
        out.pop();
        out.push(b'\n');
        Ok(())
    }
}

/// Ends every value with a comma, and takes the last one back.
struct Line<'a>(&'a mut Vec<u8>);

impl Line<'_> {
    #[inline]
    fn quoted(&mut self, text: &[u8]) {
        self.0.push(b'"');
        self.0.extend_from_slice(text);
        self.0.push(b'"');
    }

    #[inline]
    fn key(&mut self, key: &'static str) {
        if !key.is_empty() {
            self.quoted(key.as_bytes());
            self.0.push(b':');
        }
    }
}

impl Visitor for Line<'_> {
    /// Inlined, each key is a constant and each match is decided beforehand.
    #[inline(always)]
    fn value(&mut self, key: &'static str, value: Value<'_>) {
        self.key(key);
        match value {
            Value::Number { value, decimals } => text::number(self.0, value, decimals),
            Value::Integer(value) => text::integer(self.0, value),
            Value::Flag(true) => self.0.extend_from_slice(b"true"),
            Value::Flag(false) => self.0.extend_from_slice(b"false"),
            Value::Word(word) => self.quoted(word.as_bytes()),
            Value::Text(text) => text::json(self.0, text),
            Value::Time(time) => self.quoted(&time.to_rfc3339()),
            Value::Absent => self.0.extend_from_slice(b"null"),
        }
        self.0.push(b',');
    }

    #[inline]
    fn open(&mut self, key: &'static str, group: Group) {
        self.key(key);
        self.0.push(if group == Group::List { b'[' } else { b'{' });
    }

    #[inline]
    fn close(&mut self, group: Group) {
        self.0.pop_if(|last| *last == b',');
        self.0.extend_from_slice(if group == Group::List { b"]," } else { b"}," });
    }
}
