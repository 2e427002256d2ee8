//! Finds where words start in a stream that has no sync.

use navwire_frame::{Context, Reason, Scan};

use crate::{Format, Word};

/// How much a word with good parity looks like one of the protocol's.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Trust {
    /// Its label is not one of the protocol's.
    Unknown = 1,
    /// Its label is, but something about it is unusual.
    Known = 3,
    /// It is just what the protocol sends.
    Expected = 4,
}

/// The [`Framing::scan`](navwire_frame::Framing::scan) of any protocol on ARINC 429.
///
/// While expected words follow one another, each is taken at once. At the start and after anything else, the
/// four ways to align the next few words are compared, and the one that looks most like the protocol wins.
#[derive(Debug, Clone, Copy, Default)]
pub struct Alignment {
    found: bool,
}

impl Alignment {
    /// Has not found its place yet.
    pub const fn new() -> Self {
        Self { found: false }
    }

    /// Judges the start of `bytes`, looking at up to `words` words and three more bytes.
    #[inline(always)]
    pub fn scan(
        &mut self,
        bytes: &[u8],
        context: Context,
        format: Format,
        words: usize,
        trust: impl Fn(Word) -> Trust,
    ) -> Scan {
        let score = |bytes: &[u8; 4]| {
            Some(format.read(*bytes)).filter(|word| word.has_parity()).map_or(0, |word| trust(word) as u32)
        };
        if self.found
            && context.skipped == 0
            && bytes.first_chunk().map(score) == Some(Trust::Expected as u32)
        {
            return Scan::Frame(4);
        }
        let scan = compare(bytes, context, words, &score);
        self.found |= scan == Scan::Frame(4);
        scan
    }
}

#[cold]
fn compare(bytes: &[u8], context: Context, words: usize, score: &dyn Fn(&[u8; 4]) -> u32) -> Scan {
    let in_step = context.skipped.is_multiple_of(4);
    let first = match bytes.first_chunk() {
        None if context.at_end && !in_step => return Scan::Reject(Reason::Noise),
        Some(first) if context.at_end || bytes.len() >= 4 * words + 3 => score(first),
        _ => return Scan::More,
    };
    let run =
        |shift: usize| bytes.get(shift..).unwrap_or_default().as_chunks().0.iter().take(words).map(score);
    let (own, rival) = (run(0).sum::<u32>(), (1..4).map(|shift| run(shift).sum()).max().unwrap_or(0));
    let known = Trust::Known as u32;
    let accepted = match (in_step, first >= known) {
        (true, true) => own >= rival,
        // A word with an unknown label needs its neighbours to speak for it.
        (true, false) => {
            own >= rival && (run(0).all(|score| score > 0) || run(0).any(|score| score >= known))
        }
        (false, known_first) => {
            known_first && own > rival && own >= known * (run(0).len() as u32 * 2).div_ceil(3)
        }
    };
    match first {
        0 if in_step => Scan::Reject(Reason::Parity),
        _ if accepted => Scan::Frame(4),
        _ => Scan::Reject(Reason::Noise),
    }
}
