//! Finds the start, format and channel of CH-4312 words from their parity and labels.

use navwire_frame::NumberSet;

use super::Doubt;
use crate::Protocol;
use crate::arinc429::{ByteOrder, Format, LabelOrder, Trust};
use crate::ch4312::{Ch4312, Channel};

/// Two rounds of the busiest channel.
const WINDOW: usize = 64 * 4;
/// The fewest words that prove the protocol, unless they are the whole input.
const PROOF: u32 = 16;

#[derive(Debug, Clone, Default)]
pub(super) struct Search {
    bytes: Option<ByteOrder>,
    label: Option<LabelOrder>,
    channel: Option<Channel>,
    /// How many places have been turned down.
    passed: u32,
    /// Places not to try, as a long look ahead has just failed. This keeps the search linear.
    rest: usize,
}

pub(super) enum Finding {
    More,
    Nothing(Option<Doubt>),
    Words(Ch4312),
}

/// How well a stretch fits one way of reading it.
#[derive(Clone, Copy, Default)]
struct Fit {
    score: u32,
    hits: u32,
    misses: u32,
    labels: NumberSet<32, 0>,
    len: usize,
}

impl Fit {
    fn holds(&self) -> bool {
        self.misses <= 2 + self.hits / 4
    }
}

impl Search {
    pub(super) fn new(bytes: Option<ByteOrder>, label: Option<LabelOrder>, channel: Option<Channel>) -> Self {
        Self { bytes, label, channel, ..Self::default() }
    }

    pub(super) fn preferred(&self) -> Ch4312 {
        let format = Format { bytes: self.bytes.unwrap_or_default(), label: self.label.unwrap_or_default() };
        Ch4312::new(self.channel.unwrap_or(Channel::Output3), format)
    }

    /// The ways of reading that agree with what was stated, the likeliest first.
    fn candidates(&self) -> impl Iterator<Item = Ch4312> + use<> {
        let Self { bytes, label, channel, .. } = *self;
        let formats = Format::ALL.into_iter().filter(move |format| {
            bytes.is_none_or(|bytes| bytes == format.bytes) && label.is_none_or(|label| label == format.label)
        });
        let channels =
            Channel::ALL.into_iter().filter(move |&known| channel.is_none_or(|channel| channel == known));
        formats.flat_map(move |format| channels.clone().map(move |channel| Ch4312::new(channel, format)))
    }

    /// Judges whether words start here. If they are `certain` to be there, only their form is in question.
    pub(super) fn at(&mut self, bytes: &[u8], at_end: bool, certain: bool) -> Finding {
        let finding = match self.rest.checked_sub(1) {
            Some(rest) => {
                self.rest = rest;
                Finding::Nothing(None)
            }
            None => self.look(bytes.get(..WINDOW).unwrap_or(bytes), at_end || bytes.len() >= WINDOW, certain),
        };
        self.passed = self.passed.saturating_add(matches!(finding, Finding::Nothing(_)).into());
        finding
    }

    fn look(&mut self, bytes: &[u8], complete: bool, certain: bool) -> Finding {
        if certain && self.candidates().count() == 1 {
            return Finding::Words(self.preferred());
        }
        // With a protocol that is certain, damage at the very start is still its damage.
        let lenient = certain && self.passed == 0;
        match bytes.first_chunk() {
            None if !complete => return Finding::More,
            Some(&first) if lenient || Format::default().read(first).has_parity() => {}
            _ => return Finding::Nothing(None),
        }
        let (mut best, mut rival, mut longest) = (None::<(Ch4312, Fit)>, None, 0);
        for codec in self.candidates().filter(|codec| lenient || trust(codec, bytes, 0).is_some()) {
            let Some(fit) = walk(&codec, bytes, complete, lenient) else { return Finding::More };
            longest = longest.max(fit.len);
            match best {
                _ if !(fit.holds() || (lenient && 3 * fit.hits >= fit.misses)) => {}
                Some((_, leader)) if fit.score < leader.score => {}
                Some((leader, leading)) if fit.score == leading.score => {
                    rival = rival.or_else(|| difference(&leader, &codec, bytes))
                }
                _ => (best, rival) = (Some((codec, fit)), None),
            }
        }
        let whole_input = self.passed < 4 && bytes.len() < WINDOW;
        let doubt = match best {
            Some((codec, fit)) if lenient && fit.hits == 0 => return Finding::Words(codec),
            Some((codec, fit))
                if fit.hits >= PROOF
                    || lenient
                    || (whole_input && (certain || (fit.hits >= 3 && 4 * fit.misses <= fit.hits + 1))) =>
            {
                // Any pattern that repeats within a few bytes may pass for one or two labels.
                let varied = certain || fit.labels.iter().nth(2).is_some();
                match rival {
                    None if varied => return Finding::Words(codec),
                    None => Some(Doubt::Protocol(Protocol::Ch4312)),
                    doubt => doubt,
                }
            }
            _ => None,
        };
        if doubt.is_some() || longest > 4 * PROOF as usize {
            self.rest = longest.saturating_sub(1);
        }
        Finding::Nothing(doubt)
    }
}

/// `None` unless the word at `at` has good parity and one of the channel's labels.
fn trust(codec: &Ch4312, bytes: &[u8], at: usize) -> Option<(Trust, u8)> {
    let word = codec.format().read(*bytes.get(at..)?.first_chunk()?);
    Some((codec.trust(word), word.label().number()))
        .filter(|&(trust, _)| word.has_parity() && trust != Trust::Unknown)
}

/// Follows words through the window, over damage and lost bytes. `None` asks for more bytes.
fn walk(codec: &Ch4312, bytes: &[u8], complete: bool, lenient: bool) -> Option<Fit> {
    let mut fit = Fit::default();
    while fit.holds() || lenient {
        if bytes.len() < fit.len + 16 && !complete {
            return None;
        }
        if bytes.len() < fit.len + 4 {
            break;
        }
        if let Some((trust, label)) = trust(codec, bytes, fit.len) {
            (fit.score, fit.hits, fit.len) = (fit.score + trust as u32, fit.hits + 1, fit.len + 4);
            fit.labels.insert(label);
            continue;
        }
        let resumes = |step: &usize| {
            trust(codec, bytes, fit.len + step)
                .and_then(|_| trust(codec, bytes, fit.len + step + 4))
                .is_some()
        };
        fit.len += [4, 1, 2, 3].into_iter().filter(|_| fit.hits > 1 || lenient).find(resumes).unwrap_or(4);
        fit.misses += 1;
    }
    Some(fit)
}

/// What two ways of reading differ in, if that changes the meaning of any word.
fn difference(a: &Ch4312, b: &Ch4312, bytes: &[u8]) -> Option<Doubt> {
    let meaning = |codec: &Ch4312, word: [u8; 4]| {
        codec.decode_word(codec.format().read(word)).map(|packet| packet.message)
    };
    bytes
        .as_chunks()
        .0
        .iter()
        .find(|&&word| Format::default().read(word).has_parity() && meaning(a, word) != meaning(b, word))?;
    Some(match (a.format(), b.format()) {
        (a, b) if a.bytes != b.bytes => Doubt::ByteOrder,
        (a, b) if a.label != b.label => Doubt::LabelOrder,
        _ => Doubt::Channel,
    })
}
