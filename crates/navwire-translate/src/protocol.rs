//! What can be asked of a [`Protocol`].

use core::fmt;
use core::str::FromStr;

use crate::Protocol;
use crate::protocols::{Entry, Sync};

impl Protocol {
    /// The usual speed of its serial line, if it runs on one.
    pub const fn baud(self) -> Option<u32> {
        with_protocol!(self, P => P::BAUD)
    }

    /// Whether its messages make epochs, and can be made of them. Corrections do not.
    pub const fn carries_epochs(self) -> bool {
        with_protocol!(self, P => P::CARRIES_EPOCHS)
    }

    /// Whether it sends attitude at a rate of its own, and a heartbeat even if no epoch comes, as GDL 90 does.
    pub const fn feeds_display(self) -> bool {
        with_protocol!(self, P => P::FEEDS_DISPLAY)
    }

    /// Whether its frames are ARINC 429 words.
    pub const fn is_words(self) -> bool {
        with_protocol!(self, P => P::IS_WORDS)
    }

    /// The protocol whose sync these bytes start with, or might.
    #[inline]
    pub(crate) fn by_sync(bytes: &[u8]) -> Option<Self> {
        let (mut candidates, mut found) = (FIRST_BYTES[usize::from(*bytes.first()?)], None);
        while let Some(&protocol) = Self::ALL.get(candidates.trailing_zeros() as usize) {
            candidates &= candidates - 1;
            if (found.is_none() || bytes.len() > 1) && protocol.can_start(bytes) {
                found = Some(protocol);
            }
        }
        found
    }

    /// Whether a sync starts with this byte: that of the `only` protocol, or else that of any.
    #[inline]
    pub(crate) fn is_sync(byte: u8, only: Option<Self>) -> bool {
        FIRST_BYTES[usize::from(byte)] & only.map_or(u16::MAX, |only| 1 << only as u16) != 0
    }

    /// Whether only one protocol can start with the first of these bytes.
    #[inline]
    pub(crate) fn is_sole_sync(bytes: &[u8]) -> bool {
        bytes.first().is_some_and(|&first| FIRST_BYTES[usize::from(first)].is_power_of_two())
    }

    #[inline]
    pub(crate) fn can_start(self, bytes: &[u8]) -> bool {
        let fits = |(byte, choices): (&u8, &&[u8])| {
            choices.is_empty() || choices.iter().any(|choice| choice == byte)
        };
        let starts = |sync: &[&[u8]; 2]| bytes.iter().zip(sync).all(fits);
        with_protocol!(self, P => P::SYNCS.iter().any(starts))
    }

    pub(crate) const fn sync(self) -> Sync {
        with_protocol!(self, P => P::SYNC)
    }
}

/// For each byte, the protocols that can start with it: one bit for each place in [`Protocol::ALL`].
static FIRST_BYTES: [u16; 256] = {
    let (mut table, mut place) = ([0; 256], 0);
    while place < Protocol::ALL.len() {
        let mut syncs: &[[&[u8]; 2]] = with_protocol!(Protocol::ALL[place], P => P::SYNCS);
        while let &[[mut firsts, _], ref rest @ ..] = syncs {
            while let [first, others @ ..] = firsts {
                table[*first as usize] |= 1 << place;
                firsts = others;
            }
            syncs = rest;
        }
        place += 1;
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
