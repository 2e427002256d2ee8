//! `navwire send`.

mod catalog;
mod fields;
mod session;

use anyhow::{Context, Result, bail};
use navwire::frame::{Buffer, Codec, Framing};
use navwire::{Auto, Packet};

use self::catalog::Entry;
use self::session::Session;
use crate::args::{Send, Usage};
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
    let found = catalog::find(&entries, name)?;
    // Where a name is in several protocols, the fields often tell which one is meant.
    let mut built: Vec<_> = found.iter().map(|entry| (entry, fields::build(entry, &args.fields))).collect();
    if built.iter().any(|(_, packet)| packet.is_ok()) {
        built.retain(|(_, packet)| packet.is_ok());
    }
    if built.len() > 1 && built.iter().all(|(_, packet)| packet.is_ok()) {
        let names: Vec<_> = built.iter().map(|(entry, _)| entry.full_name()).collect();
        bail!(Usage(format!("{name} is one of {}; give that name, or --protocol", names.join(", "))));
    }
    let (entry, packet) = built.into_iter().next().context("there is no such message")?;
    let packet = packet.map_err(|error| Usage(format!("{}: {error:#}", entry.name)))?;
    let mut buffer = <Auto as Framing>::Buffer::zeroed();
    let frame = args
        .words
        .codec()
        .encode(&packet, &mut buffer)
        .map_err(|error| Usage(format!("{}: {error}", entry.name)))?;
    if is_destructive(&packet) && !args.yes {
        bail!(Usage(format!("{} erases or reprograms the device; add --yes to send it", entry.name)));
    }

    let baud = args.baud.or(entry.baud());
    match device {
        Endpoint::Serial(_) | Endpoint::TcpConnect(_) => Session::open(device, baud, args)?.exchange(packet),
        _ => {
            let mut output = Output::open(device, &[], Settings { baud, ..Settings::default() })?;
            output.buffer.extend(frame);
            output.commit(false)
        }
    }
}

fn is_destructive(packet: &Packet) -> bool {
    match packet {
        Packet::JupiterCommand(packet) => packet.message.is_destructive(),
        Packet::AllstarCommand(packet) => packet.message.is_destructive(),
        Packet::AllstarSentence(packet) => packet.message.is_destructive(),
        _ => false,
    }
}
