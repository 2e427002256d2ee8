//! What can be asked of a [`Protocol`].

use core::fmt;
use core::str::FromStr;

use crate::Protocol;
use crate::protocols::Entry;

impl Protocol {
    /// The usual speed of its serial line, if it runs on one.
    pub const fn baud(self) -> Option<u32> {
        with_protocol!(self, P => P::BAUD)
    }

    /// Whether its messages make epochs, and can be made of them. Corrections do not.
    pub const fn carries_epochs(self) -> bool {
        with_protocol!(self, P => P::CARRIES_EPOCHS)
    }

    /// The protocol whose sync these bytes start with, or might.
    #[inline]
    pub(crate) fn by_sync(bytes: &[u8]) -> Option<Self> {
        let starts = |sync: &&[u8]| bytes.iter().zip(*sync).all(|(byte, sync)| byte == sync);
        let protocol = FIRST_BYTES[usize::from(*bytes.first()?)]?;
        Self::ALL.iter().skip(protocol.into()).copied().find(|protocol| protocol.syncs().iter().any(starts))
    }

    const fn syncs(self) -> &'static [&'static [u8]] {
        with_protocol!(self, P => P::SYNCS)
    }
}

/// For each byte, the place in [`Protocol::ALL`] of the first protocol that can start with it.
static FIRST_BYTES: [Option<u8>; 256] = {
    let (mut table, mut place) = ([None; 256], Protocol::ALL.len());
    while place > 0 {
        place -= 1;
        let mut syncs = Protocol::ALL[place].syncs();
        while let [sync, rest @ ..] = syncs {
            (table[sync[0] as usize], syncs) = (Some(place as u8), rest);
        }
    }
    table
};

impl fmt::Display for Protocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// A name that is not that of a protocol.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct UnknownProtocol;

impl fmt::Display for UnknownProtocol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the protocols are")?;
        Protocol::ALL.iter().try_for_each(|protocol| write!(f, " {protocol}"))
    }
}

impl core::error::Error for UnknownProtocol {}

impl FromStr for Protocol {
    type Err = UnknownProtocol;

    fn from_str(name: &str) -> Result<Self, UnknownProtocol> {
        Self::ALL
            .iter()
            .copied()
            .find(|protocol| protocol.name().eq_ignore_ascii_case(name))
            .ok_or(UnknownProtocol)
    }
}
