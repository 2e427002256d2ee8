//! Counts what was read, and what was damaged.

use std::collections::BTreeMap;

use navwire::ch4312::Ch4312;

use crate::args::{BYTE_ORDERS, CHANNELS, LABEL_ORDERS, spelling};
use crate::console::counted;

/// How many places of damage are kept. The counts go on.
const KEPT: usize = 1000;

/// A stretch that gave no message.
#[derive(Debug, Clone)]
pub struct Flaw {
    /// The index of its input, in [`Tally::inputs`].
    pub input: usize,
    /// In that input, after any unwrapping.
    pub offset: u64,
    pub len: u64,
    /// `malformed`, `unreadable`, or the name of a gap's reason.
    pub kind: &'static str,
    pub cause: String,
}

/// One stream that was read.
#[derive(Debug, Clone, Default)]
pub struct InputTally {
    pub name: String,
    pub forms: Vec<&'static str>,
    pub bytes: u64,
    pub words: Option<Ch4312>,
}

#[derive(Debug, Clone, Default)]
pub struct Tally {
    pub inputs: Vec<InputTally>,
    /// Of all inputs, after any unwrapping.
    pub bytes: u64,
    /// Intact frames, whether or not they hold a valid message.
    pub frames: u64,
    pub skipped_bytes: u64,
    /// For each kind of damage, how many places and bytes.
    pub damage: BTreeMap<&'static str, (u64, u64)>,
    /// The first places.
    pub flaws: Vec<Flaw>,
}

impl Tally {
    pub(crate) fn add_flaw(
        &mut self,
        offset: u64,
        len: u64,
        kind: &'static str,
        cause: &dyn std::fmt::Display,
    ) {
        let (places, bytes) = self.damage.entry(kind).or_default();
        (*places, *bytes) = (*places + 1, *bytes + len);
        if self.flaws.len() < KEPT {
            self.flaws.push(Flaw {
                input: self.inputs.len().saturating_sub(1),
                offset,
                len,
                kind,
                cause: cause.to_string(),
            });
        }
    }

    pub fn places(&self) -> u64 {
        self.damage.values().map(|(places, _)| places).sum()
    }

    /// Where a flaw is, with its input's name if there are several.
    pub fn locate(&self, flaw: &Flaw) -> String {
        match self.inputs.get(flaw.input).filter(|_| self.inputs.len() > 1) {
            Some(input) => format!("offset {} of {}", flaw.offset, input.name),
            None => format!("offset {}", flaw.offset),
        }
    }

    /// One line about the damage, if there was any.
    pub(crate) fn summary(&self) -> Option<String> {
        // An unreadable line is the cause of the broken frames around it, and noise says least.
        let first = self.flaws.iter().min_by_key(|flaw| (flaw.kind != "unreadable", flaw.kind == "noise"))?;
        let kinds: Vec<_> =
            self.damage.iter().map(|(kind, (places, _))| format!("{kind} {places}")).collect();
        let bytes = counted(self.damage.values().map(|(_, bytes)| bytes).sum(), "byte");
        Some(format!(
            "skipped {bytes} in {} ({}), such as at {}: {}",
            counted(self.places(), "place"),
            kinds.join(", "),
            self.locate(first),
            first.cause
        ))
    }
}

/// The flags that stand for this way of reading words.
pub(crate) fn word_flags(words: Ch4312) -> [(&'static str, &'static str); 3] {
    [
        ("byte-order", spelling(&BYTE_ORDERS, words.format().bytes)),
        ("label-order", spelling(&LABEL_ORDERS, words.format().label)),
        ("channel", spelling(&CHANNELS, words.channel())),
    ]
}
