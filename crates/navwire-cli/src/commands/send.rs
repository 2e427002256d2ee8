//! `navwire send`.

mod catalog;
mod fields;
mod replies;
mod session;
mod values;

use anyhow::{Result, bail};
use navwire::frame::{Buffer, Codec, Framing};
use navwire::{Auto, Packet};

use self::catalog::Entry;
use self::session::Session;
use crate::args::{Send, Usage};
use crate::console;
use crate::endpoint::Endpoint;
use crate::output::{Output, Settings};

pub(super) fn run(args: &Send) -> Result<()> {
    let entries = catalog::entries(args.protocol);
    let (Some(device), Some(name), None) = (&args.device, &args.message, &args.list) else {
        let text = match args.list.as_ref().and_then(Option::as_ref).or(args.message.as_ref()) {
            Some(name) => {
                catalog::find(&entries, name)?.into_iter().map(Entry::describe).collect::<Vec<_>>().join("\n")
            }
            None => catalog::list(&entries),
        };
        return super::print(text.as_bytes());
    };
    let entry = choose(catalog::find(&entries, name)?, name, &args.fields)?;
    let misuse = |cause: String| Usage(format!("{}: {cause}", entry.full_name()));
    let packet = fields::build(entry, &args.fields).map_err(|error| misuse(format!("{error:#}")))?;
    let mut buffer = <Auto as Framing>::Buffer::zeroed();
    let frame = args.words.codec().encode(&packet, &mut buffer).map_err(|error| misuse(error.to_string()))?;
    if is_destructive(&packet) && !args.yes {
        let verb = if entry.name == "unknown" { "could erase or reprogram" } else { "erases or reprograms" };
        bail!(misuse(format!("it {verb} the device; add --yes to send it")));
    }
    if let Some(flags) = fields::unset_validity_flags(&packet) {
        console::say(format_args!("the device will use none of these values: set one of {flags} to true"));
    }

    let baud = args.baud.or(entry.baud());
    if let Endpoint::Serial(_) | Endpoint::TcpConnect(_) = device {
        return Session::open(device, baud, packet, args)?.exchange();
    }
    let mut output = Output::open(device, &[], Settings::default())?;
    output.buffer.extend(frame);
    output.commit(false)?;
    if let Endpoint::File(_) = device {
        // It may have been meant as the name of a port.
        console::say(format_args!("wrote the message to the file {device}"));
    }
    Ok(())
}

/// Where a name is in several protocols, the names of the fields often tell which one is meant. Their values do not,
/// or a mistyped one could turn the message into that of another device.
fn choose<'a>(found: Vec<&'a Entry>, name: &str, pairs: &[String]) -> Result<&'a Entry> {
    let fitting: Vec<_> = found.iter().copied().filter(|entry| fields::has_all(entry, pairs)).collect();
    let candidates = if fitting.is_empty() { &found } else { &fitting };
    let is_outranked = |entry: &Entry| candidates.iter().any(|other| other.outranks(entry));
    let best: Vec<_> = candidates.iter().copied().filter(|entry| !is_outranked(entry)).collect();
    if let [entry] = best[..] {
        return Ok(entry);
    }
    let names = candidates.iter().map(|entry| entry.full_name()).collect::<Vec<_>>().join(", ");
    bail!(Usage(match fitting.is_empty() {
        true => format!("none of {names} has all those fields; `navwire send --list {name}` shows theirs"),
        false => format!("{name} is one of {names}; give that name, or --protocol"),
    }))
}

fn is_destructive(packet: &Packet) -> bool {
    match packet {
        Packet::JupiterCommand(packet) => packet.message.is_destructive(),
        Packet::AllstarCommand(packet) => packet.message.is_destructive(),
        Packet::AllstarSentence(packet) => packet.message.is_destructive(),
        _ => false,
    }
}
