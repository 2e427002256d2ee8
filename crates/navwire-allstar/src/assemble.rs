//! Joins the parts of an RTCM message.

use core::fmt;

use navwire_frame::{PartError, Parts, Place};

use crate::messages::RtcmPart;

/// An RTCM SC-104 message has at most 33 words of three bytes.
const LONGEST: usize = 99;

/// Joins the parts of output 83 into whole RTCM messages.
///
/// The sequence number has two bits, so a loss of exactly four parts in the middle of a message goes unseen.
#[derive(Debug, Clone, Default)]
pub struct RtcmAssembler {
    data: Parts<u8, LONGEST>,
    /// The sequence number that must come next.
    next: Option<u8>,
    /// Unlike that of `data`, this also tells of a message that is lost whole.
    abandoned: bool,
}

/// Why a message was given up.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum AssemblyError {
    /// A part is missing.
    LostPart,
    /// It is longer than RTCM allows.
    TooLong,
    /// A part has reserved bits set, and the manual says to skip it.
    Reserved,
}

impl fmt::Display for AssemblyError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::LostPart => "a part of an RTCM message is missing",
            Self::TooLong => "an RTCM message is longer than 99 bytes",
            Self::Reserved => "a part of an RTCM message has reserved bits set",
        })
    }
}

impl core::error::Error for AssemblyError {}

impl RtcmAssembler {
    /// Waits for a first part.
    pub const fn new() -> Self {
        Self { data: Parts::new(), next: None, abandoned: false }
    }

    /// Takes a part, and returns the message if that completes it.
    ///
    /// # Errors
    /// If this part does not follow the one before it. The next first part starts afresh.
    pub fn push(&mut self, part: &RtcmPart) -> Result<Option<&[u8]>, AssemblyError> {
        let in_order =
            self.next.replace(part.sequence.wrapping_add(1) % 4).is_none_or(|next| next == part.sequence);
        self.abandoned = part.first && (self.data.is_open() || !in_order);
        if part.reserved != 0 {
            self.data.give_up();
            return Err(AssemblyError::Reserved);
        }
        let place = match (part.first, in_order) {
            (true, _) => Place::First,
            (false, true) => Place::Next,
            (false, false) => Place::Stray,
        };
        self.data.push(place, &part.data, part.last).map_err(|error| match error {
            PartError::Lost => AssemblyError::LostPart,
            PartError::TooLong => AssemblyError::TooLong,
        })
    }

    /// Whether the last part pushed began a new message after a loss: the end of the one before, or all of it.
    pub const fn abandoned(&self) -> bool {
        self.abandoned
    }
}
