//! Tells where the end of a datagram is the end of a sentence.
//!
//! Apps send one sentence in each, often without a line end. Serial servers cut their datagrams anywhere.

use crate::margins::has_checksum;

#[derive(Default)]
pub(crate) struct Datagrams {
    has_line_ends: bool,
    /// The sender has shown that it puts bare sentences in them.
    are_sentences: bool,
}

fn is_open_sentence(pending: &[u8]) -> bool {
    matches!(pending, [b'$' | b'!', ..]) && pending.iter().all(|byte| matches!(byte, b' '..=b'~'))
}

impl Datagrams {
    /// Takes the next datagram, and says whether that shows the bytes before it to have been a whole sentence.
    pub(crate) fn begins_anew(&mut self, pending: &[u8], datagram: &[u8]) -> bool {
        self.has_line_ends |= datagram.contains(&b'\n') || datagram.contains(&b'\r');
        let ends = !self.has_line_ends && is_open_sentence(pending) && matches!(datagram, [b'$' | b'!', ..]);
        self.are_sentences = !self.has_line_ends && (self.are_sentences || ends);
        ends
    }

    /// Whether what is left of the last datagram is a whole sentence.
    pub(crate) fn ends(&self, pending: &[u8]) -> bool {
        is_open_sentence(pending) && (self.are_sentences || has_checksum(pending))
    }
}
