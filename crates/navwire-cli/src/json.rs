//! The two kinds of JSON lines: frames, which `decode` writes and `encode` reads, and epochs.

use std::io::{self, Read, Write};

use anyhow::{Context, Result, anyhow, bail};
use navwire::frame::{Blob, Buffer, Codec, DecodeError, Direction, Frame, Framing, Id, MessageInfo};
use navwire::model::Epoch;
use navwire::{Auto, Dialect, Packet, Protocol};
use serde::Serializer as _;
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Map, Value};

use crate::args::DIRECTIONS;
use crate::console::is_control;
use crate::endpoint::is_pause;
use crate::input::lines::Lines;

pub const LONGEST_LINE: usize = 256 << 10;

/// The name of a frame that holds no valid message. Its one field is all its bytes.
const MALFORMED: &str = "malformed";

pub enum Next<'a> {
    /// With its number.
    Line(u64, &'a [u8]),
    CaughtUp {
        quiet: bool,
    },
}

pub fn read_lines(reader: &mut dyn Read, mut each: impl FnMut(Next<'_>) -> Result<()>) -> Result<()> {
    let (mut lines, mut buffer) = (Lines::new(LONGEST_LINE), vec![0; 1 << 16]);
    loop {
        let len = match reader.read(&mut buffer) {
            Err(pause) if is_pause(&pause) => {
                each(Next::CaughtUp { quiet: true })?;
                continue;
            }
            result => result?,
        };
        // Ctrl-C may have cut the last line short.
        if len == 0 && crate::console::interrupted() {
            return Ok(());
        }
        lines.feed(&buffer[..len], |line| match line.cut {
            true => bail!("line {} is longer than {} KiB", line.number, LONGEST_LINE >> 10),
            false => each(Next::Line(line.number, line.text)),
        })?;
        if len == 0 {
            return Ok(());
        }
        each(Next::CaughtUp { quiet: false })?;
    }
}

/// What is wrong with a value, without the parser's line number, which would always be 1.
fn tidy(error: &serde_json::Error) -> anyhow::Error {
    let text = error.to_string();
    anyhow!("{}", text.split(" at line 1 column ").next().unwrap_or_default())
}

/// Parses a line, or says why it is not a JSON object.
fn parse_object(line: &[u8]) -> Result<Map<String, Value>> {
    let error = match serde_json::from_slice(line) {
        Ok(object) => return Ok(object),
        Err(error) => error,
    };
    let Ok(text) = str::from_utf8(line) else { bail!("not JSON, as it is not UTF-8 text") };
    let from_error = text.get(error.column().saturating_sub(1)..).unwrap_or_default();
    if text.trim_start().starts_with('[') {
        bail!("an array, not one JSON object a line; `jq -c '.[]'` converts it");
    } else if text.trim() == "{" {
        bail!("an object that goes on over several lines; `jq -c .` puts each on one");
    } else if ["NaN", "Infinity"].iter().any(|word| from_error.starts_with(word)) {
        bail!("JSON has no NaN or Infinity (column {}); leave the key out", error.column());
    }
    bail!("not one JSON object ({} at column {})", tidy(&error), error.column())
}

/// Data frames write the integer 9 as `9.0` once its column has a gap.
fn restore_integers(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(restore_integers),
        Value::Object(object) => object.values_mut().for_each(restore_integers),
        Value::Number(number) if number.is_f64() => {
            let float = number.as_f64().unwrap_or(f64::NAN);
            // Comparing bits spares -0.0, which a float on the wire can be.
            if (float as i64 as f64).to_bits() == float.to_bits() {
                *number = (float as i64).into();
            }
        }
        _ => {}
    }
}

/// A key with `null` says no more than one that is left out. In a list, `null` keeps a place.
fn drop_nulls(value: &mut Value) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        Value::Object(object) => {
            object.retain(|_, value| !value.is_null());
            object.values_mut().for_each(drop_nulls);
        }
        _ => {}
    }
}

/// The slow way, for a line that is not exactly as `convert` writes it.
#[cold]
fn parse_loose_epoch(line: &[u8]) -> Result<Epoch> {
    let mut object = Value::Object(parse_object(line)?);
    if object.get("fields").is_some() {
        bail!("these are the lines of `decode --json`; `navwire encode` turns them back into frames");
    }
    restore_integers(&mut object);
    drop_nulls(&mut object);
    serde_json::from_value(object).map_err(|error| tidy(&error))
}

pub fn parse_epoch(line: &[u8]) -> Result<Epoch> {
    let mut epoch: Epoch = serde_json::from_slice(line).or_else(|_| parse_loose_epoch(line))?;
    match epoch.settle() {
        Some(key @ ("lat_deg" | "lon_deg")) => bail!("`{key}` is missing or out of range"),
        Some(key) => bail!("`{key}` is out of range"),
        None => Ok(epoch),
    }
}

/// JSON that is safe on a terminal: it also escapes the control characters that JSON allows.
pub(crate) struct Safe;

pub(crate) fn write_safely<W: ?Sized + Write>(writer: &mut W, text: &str) -> io::Result<()> {
    if text.bytes().all(|byte| byte < 0x7F) {
        return writer.write_all(text.as_bytes());
    }
    text.chars().try_for_each(|c| {
        if is_control(c) { write!(writer, "\\u{:04x}", u32::from(c)) } else { write!(writer, "{c}") }
    })
}

impl Formatter for Safe {
    fn write_string_fragment<W: ?Sized + Write>(&mut self, writer: &mut W, fragment: &str) -> io::Result<()> {
        write_safely(writer, fragment)
    }
}

pub fn write_frame(
    out: &mut Vec<u8>,
    frame: Frame<&[u8]>,
    packet: &Result<Packet, DecodeError>,
    auto: &Auto,
) -> Result<()> {
    let (protocol, id) = identify(frame.bytes, packet, auto)?;
    write!(
        out,
        r#"{{"protocol":"{protocol}","offset":{},"length":{},"id":"{id}","#,
        frame.offset,
        frame.bytes.len()
    )?;
    match packet {
        Ok(packet) => {
            write!(out, r#""name":"{}","#, packet.name())?;
            if packet.dialect().direction() == Some(Direction::Input) {
                out.extend(br#""direction":"input","#);
            }
            out.extend(br#""header":"#);
            packet.serialize_header(&mut Serializer::with_formatter(&mut *out, Safe))?;
            out.extend(br#","fields":"#);
            packet.serialize_fields(&mut Serializer::with_formatter(&mut *out, Safe))?;
        }
        Err(error) => {
            write!(out, r#""name":"{MALFORMED}","error":"#)?;
            Serializer::with_formatter(&mut *out, Safe).collect_str(error)?;
            out.extend(br#","fields":{"bytes":""#);
            // A word is kept in the default format, so that `encode` can write it in any.
            let word = auto
                .detected_words()
                .zip(frame.bytes.first_chunk())
                .map(|(words, &bytes)| words.format().read(bytes).bits().to_le_bytes());
            word.as_ref()
                .map_or(frame.bytes, |word| word)
                .iter()
                .try_for_each(|byte| write!(out, "{byte:02x}"))?;
            out.extend(br#""}"#);
        }
    }
    out.extend(b"}\n");
    Ok(())
}

pub(crate) fn identify<'a>(
    frame: &'a [u8],
    packet: &'a Result<Packet, DecodeError>,
    auto: &Auto,
) -> Result<(Protocol, Id<'a>)> {
    packet
        .as_ref()
        .map(|packet| (packet.protocol(), packet.id()))
        .ok()
        .or_else(|| auto.identify(frame))
        .context("a frame has no id")
}

/// How a message's id is printed, if it has a fixed one.
pub(crate) fn id_text(dialect: Dialect, info: &MessageInfo) -> Option<String> {
    Some(match info.id? {
        Id::Number(label) if dialect.protocol() == Protocol::Ch4312 => Id::Label(label as u8).to_string(),
        id => id.to_string(),
    })
}

/// Turns the lines of `decode --json` into frames.
pub struct Encoder {
    pub protocol: Option<Protocol>,
    pub direction: Option<Direction>,
    pub words: crate::args::Words,
}

impl Encoder {
    /// Appends the frame, and returns its protocol.
    pub fn encode(&self, line: &[u8], out: &mut Vec<u8>) -> Result<Protocol> {
        let mut line = parse_object(line)?;
        line.values_mut().for_each(restore_integers);
        let text = |key: &str| {
            line.get(key)
                .map(|value| value.as_str().with_context(|| format!("`{key}` must be a string")))
                .transpose()
        };
        let Some(fields) = line.get("fields") else {
            bail!("`fields` is missing; for lines of epochs, use `navwire convert --to PROTOCOL`")
        };
        let protocol = match text("protocol")? {
            Some(name) => name.parse().with_context(|| format!("there is no protocol called {name:?}"))?,
            None => self.protocol.context("`protocol` is missing")?,
        };
        let (name, id) = (text("name")?, text("id")?);
        if name == Some(MALFORMED) {
            let bytes: Blob<540> = serde::Deserialize::deserialize(&fields["bytes"])
                .map_err(|error| tidy(&error).context("`bytes`"))?;
            let format = navwire::arinc429::Format {
                bytes: self.words.byte_order.unwrap_or_default(),
                label: self.words.label_order.unwrap_or_default(),
            };
            let word = <[u8; 4]>::try_from(&*bytes).ok().filter(|_| protocol == Protocol::Ch4312);
            let word = word.map(|word| format.write(navwire::arinc429::Format::default().read(word)));
            out.extend(word.as_ref().map_or(&*bytes, |word| word));
            return Ok(protocol);
        }
        let direction = match text("direction")? {
            Some(word) => Some(
                DIRECTIONS
                    .iter()
                    .find(|(name, _)| *name == word)
                    .context("`direction` must be \"output\" or \"input\"")?
                    .1,
            ),
            None => self.direction,
        };
        let (dialect, info) = find(protocol, direction, name, id)?;
        let no_header = Value::Object(Map::new());
        let packet = dialect
            .deserialize_parts(info.name, line.get("header").unwrap_or(&no_header), fields)
            .map_err(|error| tidy(&error))?;
        if let Some(id) = id.filter(|&id| packet.id().to_string() != id) {
            bail!("the id {id:?} is not that of this message, which is {}", packet.id());
        }
        out.extend(self.words.codec().encode(&packet, <Auto as Framing>::Buffer::zeroed().as_mut())?);
        Ok(protocol)
    }
}

/// The message that a line names. Where several fit, the id decides, then the direction, which is output unless stated.
fn find(
    protocol: Protocol,
    direction: Option<Direction>,
    name: Option<&str>,
    id: Option<&str>,
) -> Result<(Dialect, &'static MessageInfo)> {
    let dialects = Dialect::ALL.iter().copied().filter(|dialect| dialect.protocol() == protocol);
    let messages = dialects
        .flat_map(|dialect| dialect.messages().iter().map(move |info| (dialect, info)))
        .filter(|(_, info)| info.name != "standard");
    let other_id = |dialect, info| id.is_none_or(|id| id_text(dialect, info).is_none_or(|own| own != id));
    let other_way =
        |dialect: Dialect| dialect.direction().is_some_and(|own| own != direction.unwrap_or_default());
    let named = messages
        .filter(|&(dialect, info)| name.map_or_else(|| !other_id(dialect, info), |name| name == info.name));
    let best = named.min_by_key(|&(dialect, info)| (other_id(dialect, info), other_way(dialect)));
    best.with_context(|| {
        name.or(id).map_or("`name` is missing".into(), |name| format!("{protocol} has no message {name:?}"))
    })
}
