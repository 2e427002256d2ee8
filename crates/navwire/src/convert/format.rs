//! What epochs can be written as.

use std::path::Path;

use crate::{Protocol, export};

/// A protocol, or an export.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The frames that a device of this protocol would send.
    Wire(Protocol),
    /// A track, a table or a report.
    Export(export::Format),
}

impl Format {
    /// All of them, the protocols first.
    pub fn all() -> impl Iterator<Item = Self> {
        Protocol::ALL
            .iter()
            .copied()
            .map(Self::Wire)
            .chain(export::Format::ALL.iter().copied().map(Self::Export))
    }

    /// Its name.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Wire(protocol) => protocol.name(),
            Self::Export(format) => format.name(),
        }
    }

    /// The format with this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        name.parse().ok().map(Self::Wire).or_else(|| export::Format::from_name(name).map(Self::Export))
    }

    /// The format that a file's extension names.
    pub fn implied_by(path: &Path) -> Option<Self> {
        Self::from_name(path.extension()?.to_str()?)
    }
}

impl From<Protocol> for Format {
    fn from(protocol: Protocol) -> Self {
        Self::Wire(protocol)
    }
}

impl From<export::Format> for Format {
    fn from(format: export::Format) -> Self {
        Self::Export(format)
    }
}
