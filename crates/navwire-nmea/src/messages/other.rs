//! Sentences whose address varies.

use navwire_frame::{EncodeError, Text};

use crate::fields::{Field, Parser, Printer, RawFields, Style};
use crate::{MAX_LEN, SentenceSet, sentence};

/// Q: asks a device for one sentence. The header's talker is the one who asks.
#[sentence(irregular)]
pub struct Query {
    /// The talker that is asked.
    #[wire(default = Text::from_bytes(b"GP").unwrap_or_default())]
    pub device: Text<2>,
    /// The id of the sentence that is wanted, such as `GSV`.
    pub sentence: Text<8>,
}

impl Field for Query {
    fn parse(parser: &mut Parser<'_>, style: Style) -> Self {
        parser.enter("sentence");
        let device = parser.address().get(2..4).and_then(Text::from_bytes).unwrap_or_default();
        Self { device, sentence: Field::parse(parser, style) }
    }

    fn print(&self, printer: &mut Printer<'_>, style: Style) -> Result<(), EncodeError> {
        let device = self.device.as_bytes();
        if device.len() != 2 || !device.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
        {
            return Err(EncodeError::Field("device"));
        }
        // The device stands in the address, before the `Q`.
        printer.unwrite();
        printer.raw(device)?;
        printer.raw(b"Q")?;
        self.sentence.print(printer, style)?;
        printer.require();
        Ok(())
    }
}

/// Any other sentence.
#[sentence(irregular)]
pub struct Unknown {
    /// Its address without the talker.
    pub id: Text<15>,
    /// Its fields.
    pub values: RawFields<{ MAX_LEN - 4 }>,
}

impl SentenceSet for Unknown {
    fn id(&self) -> &str {
        self.id.as_str().unwrap_or_default()
    }

    #[inline]
    fn parse_then<T>(parser: &mut Parser<'_>, then: impl FnOnce(Self, &Parser<'_>) -> T) -> T {
        let id = Text::from_bytes(parser.id()).unwrap_or_default();
        then(Self { id, values: Field::parse(parser, Style::PLAIN) }, parser)
    }

    fn print(&self, printer: &mut Printer<'_>) -> Result<(), EncodeError> {
        if self.id.is_empty()
            || !self.id.as_bytes().iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
        {
            return Err(EncodeError::Field("id"));
        }
        self.values.print(printer, Style::PLAIN)
    }
}

/// Any other sentence, for a program that has no use for it. Nothing of it is kept, so it cannot be encoded.
#[sentence(irregular)]
#[derive(Copy)]
#[non_exhaustive]
pub struct Skipped {}

impl SentenceSet for Skipped {
    fn id(&self) -> &str {
        "SKIPPED"
    }

    #[inline]
    fn parse_then<T>(parser: &mut Parser<'_>, then: impl FnOnce(Self, &Parser<'_>) -> T) -> T {
        parser.remainder();
        then(Self {}, parser)
    }

    fn print(&self, _: &mut Printer<'_>) -> Result<(), EncodeError> {
        Err(EncodeError::Field("message"))
    }
}
