//! Messages about the link itself.

use navwire_frame::{NumberSet, Text, wire};

/// The first `N` characters of the usual password.
pub(crate) fn password<const N: usize>() -> Text<N> {
    b"UGPS-000".get(..N).and_then(Text::from_bytes).unwrap_or_default()
}

/// Message 63, in both directions: starts the link, which cancels all requests.
#[wire]
pub struct InitiateLink {
    /// The sender's password.
    #[wire(default = password())]
    pub password: Text<8>,
}

/// Output 78: the end of an almanac upload.
#[wire]
pub struct AlmanacStatus {
    /// The almanac was taken.
    #[wire(flag)]
    pub successful: bool,
}

/// Output 125: requests were cancelled, as the line is too slow for them.
#[wire]
#[non_exhaustive]
pub struct LinkOverload {
    /// Their ids. The manual's two ends of the bit map disagree; that the lowest bit is id 1 is *inferred*.
    pub ids: NumberSet<16>,
}

/// Output 126: acknowledges up to five messages.
#[wire]
pub struct Acknowledge {
    /// Their ids, perhaps with the flag in bit 7; 0 fills an unused place.
    pub ids: [u8; 5],
}

impl Acknowledge {
    /// Whether it acknowledges a message with this id.
    pub fn contains(&self, id: u16) -> bool {
        id != 0 && self.ids.iter().any(|&acknowledged| u16::from(acknowledged & 0x7F) == id)
    }
}
