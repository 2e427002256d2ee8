//! Counts the frames of each kind of message.

use std::collections::BTreeMap;
use std::fmt::Write;

use navwire_translate::mgl::MissCounter;
use navwire_translate::{Packet, Protocol};

use crate::{Event, Message};

/// Different ids that are counted for a protocol. Any more are counted together.
const MOST_IDS: usize = 1000;

/// How often one message came.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct MessageCount {
    /// Its name, which is empty if none of its frames was valid.
    pub name: &'static str,
    /// How many intact frames it had.
    pub frames: u64,
    /// How many more were sent and did not arrive, where the protocol numbers them.
    pub missed: Option<u64>,
}

/// Counts the frames of each protocol by their id. After 1000 ids of a protocol, the rest count as `other`.
#[derive(Debug, Default)]
pub struct Census {
    counts: BTreeMap<Protocol, BTreeMap<String, MessageCount>>,
    id: String,
    misses: MissCounter,
}

impl Census {
    /// Takes the next event of a reader.
    pub fn push(&mut self, event: &Event<'_>) {
        match event {
            Event::Message(message) => self.count(message),
            Event::End => self.misses = MissCounter::new(),
            _ => {}
        }
    }

    /// The protocols that have come.
    pub fn protocols(&self) -> impl Iterator<Item = Protocol> {
        self.counts.keys().copied()
    }

    /// The ids of a protocol with their counts. Numbers come in their own order, not in that of their digits.
    pub fn messages(&self, protocol: Protocol) -> Vec<(&str, &MessageCount)> {
        let counts = self.counts.get(&protocol).into_iter().flatten();
        let mut counts: Vec<_> = counts.map(|(id, count)| (id.as_str(), count)).collect();
        counts.sort_by_key(|&(id, _)| (id.parse::<u32>().ok(), id));
        counts
    }

    fn count(&mut self, message: &Message<'_>) {
        let Some((protocol, id)) = message.id() else { return };
        let counts = self.counts.entry(protocol).or_default();
        self.id.clear();
        _ = write!(self.id, "{id}");
        let count = match counts.get_mut(&self.id) {
            Some(count) => count,
            None => counts
                .entry(if counts.len() < MOST_IDS { self.id.clone() } else { "other".into() })
                .or_insert(MessageCount {
                    name: "",
                    frames: 0,
                    missed: (protocol == Protocol::Mgl).then_some(0),
                }),
        };
        count.frames += 1;
        let Ok(packet) = message.packet else { return };
        // Some names stand for any id, and say less than the message's own.
        if matches!(count.name, "" | "no_value" | "header_only") {
            count.name = packet.name();
        }
        if let (Packet::Mgl(packet), Some(missed)) = (packet, &mut count.missed) {
            *missed += u64::from(self.misses.push(packet));
        }
    }
}
