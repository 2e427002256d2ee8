//! Where the epochs of a report came from.

use std::collections::BTreeMap;

/// What a report says about its inputs, which the epochs do not tell. Any of it may be left empty.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Origin {
    /// What was read.
    pub inputs: Vec<Input>,
    /// How many intact frames there were.
    pub frames: u64,
    /// For each kind of damage, how many places and bytes.
    pub damage: BTreeMap<&'static str, (u64, u64)>,
    /// The first of those places, in their order.
    pub flaws: Vec<Flaw>,
    /// What was assumed or left out on the way, and how often.
    pub notices: Vec<(String, u64)>,
}

impl Origin {
    pub(crate) fn bytes(&self) -> u64 {
        self.inputs.iter().map(|input| input.bytes).sum()
    }

    pub(crate) fn places(&self) -> u64 {
        self.damage.values().map(|(places, _)| places).sum()
    }
}

/// One file or stream.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Input {
    /// Its name. Of a path, the report shows only the last part.
    pub name: String,
    /// Its length.
    pub bytes: u64,
}

impl Input {
    /// One of this name and length.
    pub fn new(name: impl Into<String>, bytes: u64) -> Self {
        Self { name: name.into(), bytes }
    }
}

/// One place of damage.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Flaw {
    /// An index into [`Origin::inputs`].
    pub input: usize,
    /// Where it starts in that input.
    pub offset: u64,
    /// Its length in bytes.
    pub len: u64,
    /// A key of [`Origin::damage`].
    pub kind: &'static str,
    /// What is wrong there.
    pub cause: String,
}
