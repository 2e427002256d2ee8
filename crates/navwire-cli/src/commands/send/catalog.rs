//! The messages that can be sent to a device.

use std::fmt::Write;

use anyhow::{Result, bail};
use navwire::arinc429::Label;
use navwire::ch4312::Channel;
use navwire::frame::{Direction, FieldInfo, Id, MessageInfo};
use navwire::jupiter::request::{self, Trigger};
use navwire::{Dialect, Packet, Protocol};

use crate::args::Usage;
use crate::json::id_text;

pub(super) struct Entry {
    pub(super) name: &'static str,
    /// With its defaults.
    pub(super) packet: Packet,
    pub(super) info: &'static MessageInfo,
    id: String,
    doc: &'static str,
}

fn is_input(packet: &Packet, info: &MessageInfo) -> bool {
    match packet {
        Packet::JupiterSentence(packet) => packet.message.is_command(),
        Packet::AllstarSentence(packet) => packet.message.is_command(),
        Packet::Nmea(_) => matches!(info.name, "query" | "msk"),
        Packet::Ch4312(_) => {
            matches!(packet.id(), Id::Label(label) if Channel::Input.carries(Label::new(label)))
                && info.name != "heading_magnetic"
        }
        _ => {
            packet.dialect().direction() == Some(Direction::Input)
                && !matches!(info.name, "header_only" | "log_request")
        }
    }
}

/// Those of one protocol, or of all. A vendor's own sentences count as its protocol's too.
pub(super) fn entries(protocol: Option<Protocol>) -> Vec<Entry> {
    let requests = [
        ("query", request::query(0), "Asks for an output message once."),
        ("connect", request::connect(0), "Turns an output message on."),
        ("disconnect", request::disconnect(0), "Turns an output message off; id 65535 stands for all."),
        ("log", request::log(0, Trigger::OnTime, 1), "Sets when an output message is sent, and turns it on."),
    ];
    let requests = requests.into_iter().filter_map(|(name, packet, doc)| {
        let packet = Packet::JupiterCommand(packet);
        let info = packet.dialect().messages().iter().find(|info| info.name == packet.name())?;
        Some(Entry { name, packet, info, id: String::new(), doc })
    });
    let messages = Dialect::ALL
        .iter()
        .flat_map(|&dialect| dialect.messages().iter().map(move |info| (dialect, info)))
        .filter_map(|(dialect, info)| {
            let packet = dialect.with_defaults(info.name).filter(|packet| is_input(packet, info))?;
            Some(Entry {
                name: info.name,
                packet,
                info,
                id: id_text(dialect, info).unwrap_or_default(),
                doc: info.doc,
            })
        });
    let wanted = |entry: &Entry| {
        protocol.is_none_or(|protocol| {
            entry.packet.protocol() == protocol || entry.group().starts_with(protocol.name())
        })
    };
    let mut entries: Vec<_> = requests.chain(messages).filter(wanted).collect();
    // With a binary protocol given, its own messages win over its sentences.
    entries.sort_by_key(|entry| protocol.is_some_and(|protocol| entry.packet.protocol() != protocol));
    if let Some(protocol) = protocol {
        let binary: Vec<_> = entries
            .iter()
            .filter(|entry| entry.packet.protocol() == protocol)
            .map(|entry| entry.name)
            .collect();
        entries.retain(|entry| entry.packet.protocol() == protocol || !binary.contains(&entry.name));
    }
    entries
}

/// Those with this name, full name or id, in any case and with or without dashes.
pub(super) fn find<'a>(entries: &'a [Entry], name: &str) -> Result<Vec<&'a Entry>> {
    let plain = |text: &str| text.to_ascii_lowercase().replace(['_', '-'], "");
    let is_it = |entry: &&Entry| {
        [entry.name, &entry.id, &entry.full_name()]
            .into_iter()
            .any(|known| !known.is_empty() && plain(known) == plain(name))
    };
    match entries.iter().filter(is_it).collect::<Vec<_>>() {
        found if found.is_empty() => {
            bail!(Usage(format!("there is no input message {name:?}; `navwire send --list` shows them")))
        }
        found => Ok(found),
    }
}

pub(super) fn list(entries: &[Entry]) -> String {
    let mut text = String::new();
    for entry in entries {
        let keys: Vec<_> =
            entry.info.fields.iter().filter(|field| !field.reserved).map(|field| field.key).collect();
        text +=
            format!("{:<18}{:<11}{:<30}{}", entry.group(), entry.id, entry.name, keys.join(" ")).trim_end();
        text.push('\n');
    }
    text + "\n`navwire send --list MESSAGE` explains a message's fields.\n"
}

impl Entry {
    fn group(&self) -> &'static str {
        self.packet.dialect().name().trim_end_matches("_command")
    }

    pub(super) fn full_name(&self) -> String {
        format!("{}.{}", self.group(), self.name)
    }

    /// An ALLSTAR keeps its speed when it is switched to NMEA.
    pub(super) fn baud(&self) -> Option<u32> {
        if self.packet.dialect() == Dialect::AllstarSentence {
            Protocol::Allstar.baud()
        } else {
            self.packet.protocol().baud()
        }
    }

    pub(super) fn describe(&self) -> String {
        let mut text = format!("{}: {}\n", self.full_name(), self.doc);
        describe_fields(&mut text, "", self.info.fields);
        text
    }
}

fn describe_fields(text: &mut String, path: &str, fields: &[FieldInfo]) {
    for field in fields.iter().filter(|field| !field.reserved) {
        let names: Vec<_> = field.codes.iter().map(|&(name, _)| name).collect();
        let codes = if names.is_empty() { String::new() } else { format!(" One of {}.", names.join(", ")) };
        _ = writeln!(text, "  {:<34} {}{codes}", format!("{path}{}", field.key), field.doc);
        describe_fields(text, &format!("{path}{}.", field.key), field.fields);
    }
}
