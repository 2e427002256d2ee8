//! Counts the messages that give nothing to any epoch.

use core::fmt;

use navwire_frame::{Id, List, Text};

use crate::{Dialect, Packet};

/// How many kinds are told apart. The last place is for all further ones.
pub(super) const KINDS: usize = if cfg!(target_os = "none") { 4 } else { 64 };

/// A kind of message that was intact and gave nothing to any epoch.
///
/// It displays as its protocol, its id and, if it has one, its name: `jupiter 1108 time_mark`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unused {
    /// How many have come.
    pub count: u64,
    kind: Option<Kind>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Kind {
    dialect: Dialect,
    id: OwnId,
    name: &'static str,
}

#[derive(Debug, Clone, PartialEq, Eq)]
enum OwnId {
    Plain(Id<'static>),
    Text(Text<16>),
}

impl Kind {
    fn of(packet: &Packet) -> Self {
        let id = match packet.id() {
            Id::Number(number) => OwnId::Plain(Id::Number(number)),
            Id::Label(label) => OwnId::Plain(Id::Label(label)),
            Id::Text(text) => OwnId::Text(Text::from_bytes(text.as_bytes()).unwrap_or_default()),
            _ => OwnId::Text(Text::default()),
        };
        Self { dialect: packet.dialect(), id, name: packet.name() }
    }

    fn id(&self) -> Id<'_> {
        match &self.id {
            OwnId::Plain(id) => *id,
            OwnId::Text(text) => Id::Text(text.as_str().unwrap_or_default()),
        }
    }
}

impl Unused {
    /// Its dialect and id. `None` stands for all kinds that came after the list was full.
    pub fn id(&self) -> Option<(Dialect, Id<'_>)> {
        self.kind.as_ref().map(|kind| (kind.dialect, kind.id()))
    }
}

impl fmt::Display for Unused {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(kind) = &self.kind else { return f.write_str("further kinds") };
        write!(f, "{} {}", kind.dialect.protocol(), kind.id())?;
        match kind.id() {
            Id::Text(_) => Ok(()),
            _ if kind.name == "unknown" => Ok(()),
            _ => write!(f, " {}", kind.name),
        }
    }
}

pub(super) fn count(packet: &Packet, list: &mut List<Unused, KINDS>) {
    let id = Some((packet.dialect(), packet.id()));
    match list.iter_mut().find(|unused| unused.kind.is_none() || unused.id() == id) {
        Some(unused) => unused.count += 1,
        None => _ = list.push(Unused { count: 1, kind: (list.len() + 1 < KINDS).then(|| Kind::of(packet)) }),
    }
}
