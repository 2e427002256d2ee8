//! Finds words of any profile and order, around the CH-4312's own search.
//!
//! That search is asked first. Whatever it finds or doubts is then compared with the other senders, and so is a place
//! at which one of those has a run of words.

use navwire_frame::checksum::has_odd_parity;
use navwire_frame::{Context, Scan};

use super::super::walk::{EXPECTED, PROOF, Run, Sender, Window};
use super::super::{Finding, REST, Search};
use super::Rival;
use super::choice::{Candidate, Source, USUAL_PROFILES};
use super::contest::labels_in;
use crate::arinc429::{Alignment, Layout, Trust, Word, WordOrder};
use crate::ch4312::Ch4312;
use crate::labels::Profiles;
use crate::protocols::{Entry, Proof};
use crate::{Auto, Doubt, Protocol};

/// So many words with good parity open a run. Only one place of noise in 64 gets as far as having a label looked up.
const OPENING: usize = 6;
/// So many words with good parity at the start prove a bus, whatever its labels.
const BY_PARITY: usize = 40;

/// Whether the first so many words have good parity, as far as they have come. That is the same in all orders but a chip's.
fn has_parity(window: Window<'_>, words: usize) -> bool {
    window.bytes.as_chunks().0.iter().take(words).all(|&word| has_odd_parity(u32::from_le_bytes(word)))
}

/// Whether the bytes repeat out of step with words, which can pass for labels that take turns.
fn is_pattern(bytes: &[u8]) -> bool {
    [3, 5, 6, 7].into_iter().any(|period| {
        bytes.len() > 2 * period && bytes.iter().zip(bytes.iter().skip(period)).all(|(a, b)| a == b)
    })
}

impl Auto {
    /// The same as [`expects_words`](Self::expects_words), for what a CH-4312's own search does not know.
    pub(in crate::auto::words) fn is_bus_stated(&self) -> bool {
        let is_stated = self.bus.profiles.is_some() || self.bus.order.is_some();
        self.bus.is_list || is_stated || !self.framings.labels.table().is_empty()
    }

    /// The best run of a sender that the CH-4312's own search does not try.
    fn other_run(&self, window: Window<'_>) -> Run {
        let is_start = !self.search.has_moved;
        if is_start && has_parity(window, usize::MAX) {
            return Run::Open;
        }
        if !is_start && self.bus.order != Some(WordOrder::Chip) && !has_parity(window, OPENING) {
            return Run::Failed;
        }
        let Some(&first) =
            window.bytes.first_chunk().filter(|_| is_start || window.bytes.len() >= 4 * OPENING)
        else {
            return Run::Open;
        };
        let sources =
            self.layouts().flat_map(|layout| self.reordered_in(layout).chain(self.buses_in(layout)));
        let opening =
            sources.filter(|source| is_start || source.trust(source.word(first)) == Trust::Expected);
        opening.map(|source| window.run(source, is_start)).max().unwrap_or(Run::Failed)
    }

    pub(in crate::auto::words) fn search_any_bus(&mut self, bytes: &[u8], at_end: bool) -> Finding {
        if let Some(fewer) = self.bus.resting.checked_sub(1) {
            (self.bus.resting, self.search.resting) = (fewer, self.search.resting.saturating_sub(1));
            return Finding::Nothing(None);
        }
        let window = Window { is_aligned: self.bus.is_list, ..Window::of(bytes, at_end) };
        if let Some(source) = self.stated_source() {
            return self.adopt(source);
        }
        // The place may be asked about again, so nothing changes before it is settled.
        let mut search = self.search.clone();
        let own = match self.may_be_plain_ch4312() && !self.bus.is_list {
            true => search.at(bytes, at_end, self.only.is_some()),
            false => Finding::Nothing(None),
        };
        let run = match own {
            Finding::More | Finding::WholeWindow => return own,
            Finding::Nothing(None) if self.bus.is_list || self.only.is_some() && !self.search.has_moved => {
                Run::Proven
            }
            Finding::Nothing(None) if self.bus.yielding > 0 => Run::Failed,
            Finding::Nothing(None) => self.other_run(window),
            _ => Run::Proven,
        };
        let finding = match run {
            Run::Open if !window.is_complete => return Finding::More,
            Run::Proven if !window.is_complete => return Finding::WholeWindow,
            Run::Failed => own,
            Run::Open if self.search.has_moved => own,
            _ => self.compare(window, own),
        };
        self.bus.yielding = self.bus.yielding.saturating_sub(1);
        self.search = Search { has_moved: true, ..search };
        finding
    }

    /// The one reading that is left, if there are certain to be words.
    fn stated_source(&self) -> Option<Source> {
        if self.only.is_none() && !self.bus.is_list || self.search.bytes.is_none() {
            return None;
        }
        let layout = self.layouts().next().filter(|_| self.layouts().nth(1).is_none())?;
        match (self.search.channel, self.bus.profiles) {
            (Some(channel), _) if self.may_be_ch4312() => {
                Some(Source::Ch4312(Ch4312::new(channel, layout.format), layout.order))
            }
            (_, Some(_)) => self.buses_in(layout).next(),
            _ => None,
        }
    }

    /// Settles a place with a whole window in view. `own` is what the CH-4312's search has made of it.
    #[cold]
    fn compare(&mut self, window: Window<'_>, own: Finding) -> Finding {
        self.effort.compare();
        if !self.expects_words() && !matches!(own, Finding::Words(_)) && self.has_frame(window.bytes) {
            return self.rest(REST, None);
        }
        let is_intact = window.is_aligned
            || !self.search.has_moved
                && window.bytes.len().is_multiple_of(4)
                && has_parity(window, usize::MAX);
        let (winner, loser) = self.contest(window, is_intact, matches!(own, Finding::Nothing(None)));
        self.bus.rival = winner.zip(loser).and_then(|(winner, loser)| winner.rival(&loser));
        let is_plain_ch4312 =
            |winner: &Candidate| matches!(winner.source, Source::Ch4312(_, WordOrder::Plain));
        match winner {
            Some(winner) if !is_plain_ch4312(&winner) && self.is_proof(&winner, window, is_intact, &own) => {
                self.start(&winner, window, is_intact)
            }
            Some(winner) if window.is_aligned && winner.is_plausible() => self.start(&winner, window, true),
            _ if !matches!(own, Finding::Nothing(None)) => own,
            // The CH-4312's own search passes over unknown labels at the start.
            Some(winner) if is_intact && self.only.is_some() && winner.fit.points >= PROOF => {
                self.start(&winner, window, true)
            }
            _ if is_intact && winner.is_none_or(|winner| winner.fit.points < PROOF) => {
                self.without_labels(window)
            }
            _ if window.is_aligned => self.rest(REST, None),
            _ => {
                self.bus.yielding = REST / 4;
                let is_much = |winner: &Candidate| winner.fit.points >= PROOF && !is_plain_ch4312(winner);
                Finding::Nothing(winner.filter(is_much).map(|_| Doubt::Protocol(Protocol::Arinc429)))
            }
        }
    }

    /// Whether a frame of another protocol is among the bytes. One that repeats can pass for a round of words.
    fn has_frame(&self, mut bytes: &[u8]) -> bool {
        let mut framings = self.framings.clone();
        while let [_, rest @ ..] = bytes {
            if let Some(protocol) = Protocol::by_sync(bytes)
                && let Scan::Frame(len) = framings.scan(protocol, bytes, Context::default())
                && let Some(frame) = bytes.get(..len)
                && matches!(
                    with_protocol!(protocol, framing in &framings => framing.proof_in(frame)),
                    Proof::Enough
                )
            {
                return true;
            }
            bytes = rest;
        }
        false
    }

    /// The profiles have many labels and few fixed bits, so they need more words than a CH-4312 does.
    fn is_proof(&self, winner: &Candidate, window: Window<'_>, is_intact: bool, own: &Finding) -> bool {
        let (points, is_varied) = (winner.fit.points, winner.fit.is_varied());
        // In an intact input, a few known labels among many others are chance.
        let whole = Window { is_aligned: true, ..window };
        let is_intact = is_intact && (points >= PROOF || Candidate::new(winner.source, whole).is_plausible());
        if self.expects_words() {
            return is_intact
                || points >= PROOF
                || !self.search.has_moved && 2 * winner.fit.len > window.bytes.len();
        }
        let is_proven = match is_intact {
            true if window.bytes.len() >= 4 * BY_PARITY => winner.fit.labels.iter().nth(2).is_some(),
            true => is_varied && points >= 6 * EXPECTED,
            false => is_varied && points >= if self.search.has_moved { 2 * PROOF } else { PROOF + PROOF / 2 },
        };
        matches!(own, Finding::Words(_)) || is_proven && !is_pattern(window.bytes)
    }

    /// Reads the words here, or goes on to where they start.
    fn start(&mut self, winner: &Candidate, window: Window<'_>, is_intact: bool) -> Finding {
        if let Some(doubt) = winner.doubt {
            return self.rest(REST, Some(doubt));
        }
        let starts_at = |&offset: &usize| {
            window.after(offset).run(winner.source, offset == 0 && !self.search.has_moved) != Run::Failed
        };
        // Words that are out of step can have good parity throughout, but then most of them do not count.
        let covers_start = is_intact
            && (window.is_aligned || Window { is_aligned: true, ..window }.fit(winner.source).points > 0);
        match if covers_start { 0 } else { (0..REST).find(starts_at).unwrap_or(REST) } {
            0 => self.adopt(winner.source),
            start => self.rest(start, None),
        }
    }

    /// Reads words whose labels fit no sender, in the likeliest layout, if there is reason enough to take them for words.
    fn without_labels(&mut self, window: Window<'_>) -> Finding {
        let Some(layout) = self.layouts().next() else { return Finding::Nothing(None) };
        let words = || window.bytes.as_chunks().0.iter().map(|&bytes| layout.read(bytes));
        let (all, broken) = (words().count(), words().filter(|word| !word.has_parity()).count());
        let labels = labels_in(layout, window).iter().count();
        let is_asked_for = self.only.is_some()
            || self.bus.profiles.is_some()
            || self.search.channel.is_some()
            || !self.framings.labels.table().is_empty();
        let is_bus = match window.is_aligned {
            true => labels >= 3 && 8 * broken <= all,
            false => all >= BY_PARITY && (3..=all / 2).contains(&labels) && !is_pattern(window.bytes),
        };
        let bare = self.framings.labels.with_layout(layout);
        match () {
            () if 3 * broken > all.max(3) => self.rest(REST, None),
            () if self.may_be_other() && (is_asked_for || is_bus) => {
                self.bus.rival = self.profile_knowing(words(), layout).map(Rival::Profiles);
                self.adopt(Source::Bus(bare))
            }
            () if !window.is_aligned => Finding::Nothing(None),
            () if self.may_be_other() => self.rest(REST, Some(Doubt::Protocol(Protocol::Arinc429))),
            () => self.adopt(Source::Ch4312(
                Ch4312::new(self.search.preferred().channel(), layout.format),
                layout.order,
            )),
        }
    }

    /// The first of the profiles that know most of these words, if any knows one and none was stated.
    fn profile_knowing(&self, words: impl Iterator<Item = Word> + Clone, layout: Layout) -> Option<Profiles> {
        let known = |&profiles: &Profiles| {
            let bus = self.framings.labels.with_layout(layout).with_profiles(profiles);
            words.clone().filter(|&word| bus.trust(word) == Trust::Expected).count()
        };
        let best = USUAL_PROFILES.into_iter().rev().max_by_key(known);
        best.filter(|best| known(best) > 0 && self.bus.profiles.is_none())
    }

    /// Passes over so many places, this one included.
    fn rest(&mut self, places: usize, doubt: Option<Doubt>) -> Finding {
        self.bus.resting = places.saturating_sub(1);
        Finding::Nothing(doubt)
    }

    fn adopt(&mut self, source: Source) -> Finding {
        match source {
            Source::Ch4312(codec, order) => {
                (self.framings.ch4312, self.bus.own_order, self.bus.alignment) =
                    (codec, order, Alignment::new());
                Finding::Bus(Protocol::Ch4312)
            }
            Source::Bus(bus) => {
                self.framings.labels = bus;
                Finding::Bus(Protocol::Arinc429)
            }
        }
    }
}
