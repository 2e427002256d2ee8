//! `navwire decode`.

use std::io::{self, Write};

use anyhow::Result;
use navwire::frame::{DecodeError, Frame, Gap};
use navwire::{Auto, Packet};
use serde_json::ser::{Formatter, Serializer};

use crate::args::Show;
use crate::endpoint::Endpoint;
use crate::output::{Output, Settings};
use crate::pump::{self, Handler};
use crate::{console, json};

pub(super) fn run(args: &Show) -> Result<()> {
    let inputs = &args.reading.inputs;
    if args.time.not_before.is_some() || args.time.clock_offset.is_some() || args.time.date.is_some() {
        console::say("decode shows times as the device sent them; `convert` corrects them");
    }
    let live = inputs.iter().any(Endpoint::is_live);
    let mut decoder = Decoder {
        output: Output::open(&args.output, inputs, Settings { live, ..Settings::default() })?,
        json: args.json,
    };
    let outcome = pump::run(&args.reading, false, !decoder.output.is_terminal(), &mut decoder)?;
    decoder.output.commit(super::cut_short(inputs) || (outcome.failure.is_some() && !live))?;
    outcome.conclude(args.reading.strict, true)
}

struct Decoder {
    output: Output,
    json: bool,
}

impl Handler for Decoder {
    fn frame(
        &mut self,
        frame: Frame<&[u8]>,
        packet: &Result<Packet, DecodeError>,
        auto: &Auto,
    ) -> Result<()> {
        let write = if self.json { json::write_frame } else { write_line };
        write(&mut self.output.buffer, frame, packet, auto)?;
        self.output.spill()
    }

    /// Only a person gets to see damage among the messages; a program gets one line a message.
    fn gap(&mut self, gap: Gap) {
        if !self.json && self.output.is_terminal() && gap.reason != navwire::frame::Reason::Noise {
            _ = writeln!(
                self.output.buffer,
                "{:>10}  {:<9}  {} skipped: {}",
                gap.offset,
                "-",
                console::counted(gap.len.into(), "byte"),
                gap.reason
            );
        }
    }

    fn caught_up(&mut self, _: bool) -> Result<()> {
        self.output.flush()
    }
}

/// Appends a frame's line for people.
pub(super) fn write_line(
    out: &mut Vec<u8>,
    frame: Frame<&[u8]>,
    packet: &Result<Packet, DecodeError>,
    auto: &Auto,
) -> Result<()> {
    let (protocol, id) = json::identify(frame.bytes, packet, auto)?;
    let name = packet.as_ref().map_or("malformed", Packet::name);
    write!(out, "{:>10}  {protocol:<9}  {id:<9}  {name:<22}  ", frame.offset)?;
    match packet {
        Ok(packet) => {
            packet.serialize_fields(&mut Serializer::with_formatter(&mut *out, Plain::default()))?;
            // These frames have nothing but their header.
            if matches!(name, "header_only" | "log_request") {
                out.push(b' ');
                packet.serialize_header(&mut Serializer::with_formatter(&mut *out, Plain::default()))?;
            }
        }
        Err(error) => write!(out, "{error}")?,
    }
    out.truncate(out.trim_ascii_end().len());
    out.push(b'\n');
    Ok(())
}

/// `key=value` with blanks between, where the keys end in their units.
#[derive(Default)]
struct Plain {
    depth: u8,
    place: Place,
}

#[derive(Default, Clone, Copy, PartialEq, Eq)]
enum Place {
    Key {
        first: bool,
    },
    #[default]
    Value,
    /// In the entry that says how a sentence padded its numbers, which is of no interest here.
    Hidden,
}

macro_rules! write_text {
    ($($method:ident($this:ident $(, $argument:ident: $ty:ty)?) => $text:expr;)*) => {$(
        fn $method<W: ?Sized + Write>(&mut self, writer: &mut W $(, $argument: $ty)?) -> io::Result<()> {
            let $this = self;
            let text: &str = $text;
            writer.write_all(text.as_bytes())
        }
    )*};
}

impl Formatter for Plain {
    write_text! {
        write_null(_this) => "-";
        begin_string(this) => if this.place == Place::Value { "\"" } else { "" };
        end_string(this) => if this.place == Place::Value { "\"" } else { "" };
        begin_array_value(_this, first: bool) => if first { "" } else { " " };
        begin_object(this) => { this.depth += 1; if this.depth > 1 { "{" } else { "" } };
        end_object(this) => { this.depth -= 1; if this.depth > 0 { "}" } else { "" } };
        begin_object_key(this, first: bool) => { this.place = Place::Key { first }; "" };
        begin_object_value(this) => if this.place == Place::Hidden { "" } else { this.place = Place::Value; "=" };
        end_object_value(this) => { this.place = Place::Value; "" };
    }

    fn write_f32<W: ?Sized + Write>(&mut self, writer: &mut W, value: f32) -> io::Result<()> {
        match value.abs() {
            0.0 | 1e-4..1e12 => write!(writer, "{value}"),
            _ => write!(writer, "{value:e}"),
        }
    }

    /// Ten digits hide the noise of binary fractions, and keep a centimetre of a longitude.
    fn write_f64<W: ?Sized + Write>(&mut self, writer: &mut W, value: f64) -> io::Result<()> {
        let scale = 10f64.powf((9.0 - value.abs().log10().floor()).max(3.0));
        match value.abs() {
            1e-4..1e12 => write!(writer, "{}", (value * scale).round() / scale),
            0.0 => writer.write_all(b"0"),
            _ => write!(writer, "{value:.6e}"),
        }
    }

    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        match self.place {
            Place::Key { .. } if fragment == "digits" => self.place = Place::Hidden,
            Place::Key { first } => write!(writer, "{}{fragment}", if first { "" } else { " " })?,
            Place::Value => json::write_safely(writer, fragment)?,
            Place::Hidden => {}
        }
        Ok(())
    }
}
