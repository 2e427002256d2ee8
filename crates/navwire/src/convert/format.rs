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
    /// RINEX 3 observations, from the raw measurements of an ALLSTAR or a Superstar II.
    RinexObs,
    /// RINEX 3 navigation data, from their ephemerides.
    RinexNav,
}

impl Format {
    /// All of them, the protocols first.
    pub fn all() -> impl Iterator<Item = Self> {
        Protocol::ALL
            .iter()
            .copied()
            .map(Self::Wire)
            .chain(export::Format::ALL.iter().copied().map(Self::Export))
            .chain([Self::RinexObs, Self::RinexNav])
    }

    /// Its name.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Wire(protocol) => protocol.name(),
            Self::Export(format) => format.name(),
            Self::RinexObs => "rinex-obs",
            Self::RinexNav => "rinex-nav",
        }
    }

    /// Whether it is made of epochs. The others are made of messages, which only a [`Conversion`](super::Conversion) has.
    pub const fn takes_epochs(self) -> bool {
        match self {
            Self::Wire(protocol) => protocol.carries_epochs(),
            Self::Export(_) => true,
            Self::RinexObs | Self::RinexNav => false,
        }
    }

    /// The format with this name, in any case.
    pub fn from_name(name: &str) -> Option<Self> {
        let own = Self::all().find(|format| format.name().eq_ignore_ascii_case(name));
        own.or_else(|| export::Format::from_name(name).map(Self::Export))
    }

    /// The format that a file's extension names.
    pub fn implied_by(path: &Path) -> Option<Self> {
        let extension = path.extension()?.to_str()?;
        Self::from_name(extension).or_else(|| Self::from_name(&format!("rinex-{extension}")))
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
