//! Compares the senders that a window of words may be from.

use navwire_frame::NumberSet;

use super::super::walk::{BROKEN, EXPECTED, Fit, KNOWN, Sender, Step, Window};
use super::Rival;
use crate::Doubt;
use crate::arinc429::{ByteOrder, Label, Layout, Trust, Word, WordOrder};
use crate::ch4312::Ch4312;
use crate::labels::{Arinc429, Coding, Profile, Profiles};

/// Each profile, and the two pairs that often share a bus.
pub(super) const USUAL_PROFILES: [Profiles; 7] = [
    Profiles::of(Profile::AirData),
    Profiles::of(Profile::Gnss),
    Profiles::of(Profile::Gama),
    Profiles::of(Profile::Inertial),
    Profiles::of(Profile::Radio),
    Profiles::of(Profile::AirData).with(Profile::Inertial),
    Profiles::of(Profile::Gama).with(Profile::Radio),
];

/// What a hybrid unit or a concentrator sends.
const MIXED_PROFILES: [Profiles; 4] = [
    Profiles::of(Profile::AirData).with(Profile::Gnss),
    Profiles::of(Profile::AirData).with(Profile::Gama),
    Profiles::of(Profile::Inertial).with(Profile::Gnss),
    Profiles::of(Profile::AirData).with(Profile::Inertial).with(Profile::Gnss),
];

/// The mixtures in which each profile has three of these labels to itself. One or two may be a sender's own additions.
pub(super) fn mixtures(labels: NumberSet<32, 0>) -> impl Iterator<Item = Profiles> {
    MIXED_PROFILES.into_iter().filter(move |mixture| {
        let is_only_in = |profile, label| {
            let knows = |own| Arinc429::new(own).definition(Label::new(label)).is_some();
            mixture.iter().all(|own| knows(own) == (own == profile))
        };
        mixture
            .iter()
            .all(|profile| labels.iter().filter(|&label| is_only_in(profile, label)).nth(2).is_some())
    })
}

/// What one word gains by having a known label.
const ONE_LABEL: i32 = EXPECTED + 1;
/// What a sender gains by naming itself, or by a habit that no other has.
const SIGNATURE: i32 = 3 * ONE_LABEL;

/// A sender and a layout.
#[derive(Clone, Copy)]
pub(super) enum Source {
    Ch4312(Ch4312, WordOrder),
    Bus(Arinc429),
}

impl Sender for Source {
    #[inline]
    fn word(&self, bytes: [u8; 4]) -> Word {
        self.layout().read(bytes)
    }

    #[inline]
    fn trust(&self, word: Word) -> Trust {
        match self {
            Self::Ch4312(codec, _) => codec.trust(word),
            // Every profile has these, so they speak for one only if they are valid.
            Self::Bus(_) if matches!(word.label().number(), 0o371 | 0o377) && word.ssm() != 0 => {
                Trust::Unknown
            }
            Self::Bus(bus) => match bus.trust(word) {
                Trust::Expected | Trust::Known if has_bad_digit(bus, word) => Trust::Unknown,
                trust => trust,
            },
        }
    }
}

impl Source {
    #[inline]
    pub(super) fn layout(&self) -> Layout {
        match *self {
            Self::Ch4312(codec, order) => Layout::new(codec.format(), order),
            Self::Bus(bus) => bus.layout(),
        }
    }

    /// Whether these bytes, which this one knows, mean something else to the other.
    fn differs(&self, other: &Self, bytes: [u8; 4]) -> bool {
        let (word, other_word) = (self.word(bytes), other.word(bytes));
        match (self, other) {
            _ if word != other_word => true,
            (Self::Ch4312(codec, _), Self::Ch4312(other, _)) => {
                let meaning = |codec: &Ch4312| codec.decode_word(word).map(|packet| packet.message);
                meaning(codec) != meaning(other)
            }
            (Self::Bus(bus), Self::Bus(other)) => {
                let name = |bus: &Arinc429| bus.definition(word.label()).map(|row| row.name);
                // An inertial unit's position is an estimate, and a navigator's a fix.
                let is_estimate = |bus: &Arinc429| {
                    word.label().number() == 0o310 && bus.profiles().contains(Profile::Inertial)
                };
                (name(bus), is_estimate(bus)) != (name(other), is_estimate(other))
            }
            _ => true,
        }
    }
}

/// How well a source fits a window.
#[derive(Clone, Copy)]
pub(super) struct Candidate {
    pub(super) source: Source,
    pub(super) fit: Fit,
    /// Label 371 or 377 names equipment of its profile.
    is_named: bool,
    /// Its points, with what else speaks for or against it.
    rank: i32,
    /// What another differs in that ranks the same, and means something else.
    pub(super) doubt: Option<Doubt>,
}

impl Candidate {
    pub(super) fn new(source: Source, window: Window<'_>) -> Self {
        Self::unranked(source, window).ranked(window)
    }

    /// Enough to tell whether it is plausible, which most are not.
    fn unranked(source: Source, window: Window<'_>) -> Self {
        Self { source, fit: window.fit(source), is_named: false, rank: 0, doubt: None }
    }

    fn ranked(self, window: Window<'_>) -> Self {
        let Self { source, fit, .. } = self;
        // The plain order wins a tie.
        let (mut rank, mut is_named) =
            (fit.points - i32::from(source.layout().order != WordOrder::Plain), false);
        rank += failing_together(source, window);
        if let Source::Bus(bus) = source {
            let (profiles, has) = (bus.profiles(), |label| fit.labels.contains(label));
            let words =
                || window.walk(source).filter(|step| step.points > 0).map(|step| source.word(step.bytes));
            is_named = (has(0o371) || has(0o377))
                && words().any(|word| Profile::named_by(word).iter().any(|named| profiles.contains(named)));
            let is_gama =
                profiles.contains(Profile::Gama) && has(0o303) && has_record_without_header(source, window);
            let is_pair = profiles.iter().nth(1).is_some();
            rank += SIGNATURE * i32::from(is_named || is_gama) - (ONE_LABEL - 1) * i32::from(is_pair);
        }
        Self { is_named, rank, ..self }
    }

    /// The first of the best. Labels that nobody knows are no reason to leave the `usual` layout.
    pub(super) fn best(
        sources: impl Iterator<Item = Source>,
        window: Window<'_>,
        usual: Option<Layout>,
    ) -> Option<Self> {
        let candidates = sources.map(|source| Self::unranked(source, window)).filter(Self::is_plausible);
        let candidates =
            candidates.filter(|next| Some(next.source.layout()) == usual || next.is_convincing(window));
        candidates.map(|next| next.ranked(window)).reduce(|best, next| match next.rank - best.rank {
            1.. => next,
            0 => Self { doubt: best.doubt.or_else(|| best.doubt_beside(&next.source, window)), ..best },
            _ => best,
        })
    }

    fn doubt_beside(&self, other: &Source, window: Window<'_>) -> Option<Doubt> {
        let (own_layout, layout) = (self.source.layout(), other.layout());
        let doubt = match other {
            _ if own_layout.order != layout.order => Doubt::WordOrder,
            _ if own_layout.format.bytes != layout.format.bytes => Doubt::ByteOrder,
            _ if own_layout != layout => Doubt::LabelOrder,
            Source::Ch4312(..) => Doubt::Channel,
            Source::Bus(_) => Doubt::Profile,
        };
        window
            .walk(self.source)
            .any(|step| step.points > 0 && self.source.differs(other, step.bytes))
            .then_some(doubt)
    }

    /// Whether it knows three words in eight, and most have good parity.
    pub(super) fn is_plausible(&self) -> bool {
        let (good, points) = self.good_words();
        // A chip's word has no parity to speak for it, and plain words that are read so all say "failure".
        let least = if self.source.layout().order == WordOrder::Chip { 3 * good } else { good };
        good > 0 && 2 * points >= least && 3 * self.fit.broken <= (self.fit.len / 4).max(3)
    }

    /// Whether it knows five words in eight and several labels, or has a value for every word.
    pub(super) fn is_convincing(&self, window: Window<'_>) -> bool {
        let (good, points) = self.good_words();
        // A word of a unit in self-test is as good a sign as one with a value.
        let is_test = |step: &Step| step.points == KNOWN && self.source.word(step.bytes).ssm() == 0b10;
        let tests = window.walk(self.source).filter(is_test).count() as i32;
        let with_tests = points + if 2 * tests > good { (EXPECTED - KNOWN) * tests } else { 0 };
        let has_values = || {
            window
                .walk(self.source)
                .all(|step| step.points <= 0 || self.source.word(step.bytes).ssm() != 0b01)
        };
        2 * with_tests >= 3 * good && self.fit.labels.iter().nth(2).is_some()
            || points == EXPECTED * good && has_values()
    }

    /// Outside the `usual` layout, the status or a few private labels can pass for a few of a CH-4312's.
    pub(super) fn is_chance(&self, window: Window<'_>, usual: Option<Layout>) -> bool {
        Some(self.source.layout()) != usual
            && self.fit.labels.iter().nth(5).is_none()
            && !self.is_convincing(window)
    }

    /// Where every word has good parity, a reading with broken ones is out of step.
    pub(super) fn is_out_of_step(&self) -> bool {
        self.fit.broken > 0 && self.source.layout().order != WordOrder::Chip
    }

    /// How many of its words have good parity, and their points.
    fn good_words(&self) -> (i32, i32) {
        let broken = self.fit.broken as i32;
        ((self.fit.len / 4) as i32 - broken, self.fit.points - BROKEN * broken)
    }

    /// Whether nearly all of the window is just what it sends.
    pub(super) fn is_beyond_question(&self, window: Window<'_>) -> bool {
        self.fit.points >= (window.bytes.len() / 16 * 11) as i32 && self.fit.len >= 64
    }

    /// Whether it is a CH-4312 that has sent every label of its channel but those of a flight plan.
    fn is_whole_channel(&self) -> bool {
        let Source::Ch4312(codec, _) = self.source else { return false };
        let in_round = |label: &u8| !matches!(label, 0o074 | 0o075 | 0o113 | 0o301..=0o307 | 0o330..=0o332);
        let mut labels =
            (0..=u8::MAX).filter(in_round).filter(|&label| codec.channel().carries(Label::new(label)));
        labels.all(|label| self.fit.labels.contains(label))
    }

    /// Whether it has far fewer labels than a reading in another layout, as when it takes the status for the label.
    fn is_shadow_of(&self, other: &Self) -> bool {
        let labels = |candidate: &Self| candidate.fit.labels.iter().count();
        self.source.layout() != other.source.layout() && 2 * labels(self) <= labels(other)
    }

    /// Whether this CH-4312 in another order is clearly better than the one in the plain order.
    pub(super) fn beats(&self, plain: &Self) -> bool {
        !plain.is_plausible() || self.rank >= plain.rank + EXPECTED && !self.is_shadow_of(plain)
    }

    /// Whether this profile is better than a CH-4312, which keeps a tie unless the user has brought labels.
    pub(super) fn beats_ch4312(&self, ch4312: &Self, is_intact: bool) -> bool {
        let margin = match self.source {
            // Among so many profiles and layouts, one can be a little better by chance.
            _ if self.source.layout() != ch4312.source.layout() => 2 * ONE_LABEL + (self.fit.len / 8) as i32,
            // Damage can make up a word or two with any label.
            _ if ch4312.is_whole_channel() => 2 * ONE_LABEL,
            Source::Bus(bus) if !bus.table().is_empty() => -1,
            _ if is_intact => ONE_LABEL - 1,
            _ => ONE_LABEL,
        };
        !ch4312.is_plausible() || self.rank > ch4312.rank + margin && !self.is_shadow_of(ch4312)
    }

    /// What the user is to be told of the `loser`.
    pub(super) fn rival(&self, loser: &Self) -> Option<Rival> {
        match (self.source, loser.source) {
            _ if self.is_named || self.is_whole_channel() => None,
            // A few labels, read with their bits reversed, can be those of another sender.
            (Source::Ch4312(..), Source::Bus(bus)) if self.source.layout() != bus.layout() => {
                (loser.fit.points >= self.fit.points && bus.layout() == Layout::default())
                    .then_some(Rival::Profiles(bus.profiles()))
            }
            _ if self.source.layout() != loser.source.layout() => None,
            // The two agree on air data.
            (Source::Bus(bus), _) | (_, Source::Bus(bus)) if bus.profiles() == Profile::AirData.into() => {
                None
            }
            (_, Source::Bus(bus)) => {
                (loser.fit.points >= self.fit.points).then_some(Rival::Profiles(bus.profiles()))
            }
            (_, Source::Ch4312(..)) => (2 * loser.fit.points >= self.fit.points).then_some(Rival::Ch4312),
        }
    }
}

/// The points that words lack only because their sender is in self-test or has failed, as one is at power-on.
///
/// It then says so in word after word. Read in the order that keeps its labels and scrambles the rest, it does not.
fn failing_together(source: Source, window: Window<'_>) -> i32 {
    let (mut points, mut previous) = (0, None);
    for step in window.walk(source).filter(|step| step.points > 0) {
        let status = (step.points < EXPECTED).then(|| source.word(step.bytes).ssm());
        // The last of the four is also a minus sign.
        if previous.replace(status).is_none_or(|previous| previous == status) && status != Some(0b11) {
            points += EXPECTED - step.points;
        }
    }
    // Small numbers that are read in the wrong order all say "failure" too, so only the usual layout wins a tie by this.
    let Layout { format, order, .. } = source.layout();
    if format.bytes == ByteOrder::Little && order == WordOrder::Plain { points } else { (points - 2).max(0) }
}

fn has_bad_digit(bus: &Arinc429, word: Word) -> bool {
    bus.definition(word.label()).is_some_and(|row| row.coding == Coding::Bcd)
        && bus.decode_word(word).is_err()
}

/// A CH-4312 puts label 075 before every record, and a GAMA navigator only before the first.
fn has_record_without_header(source: Source, window: Window<'_>) -> bool {
    let (mut after_record, mut next) = (false, 0);
    window.walk(source).any(|step| {
        let follows = core::mem::replace(&mut next, step.start + 4) == step.start;
        after_record &= follows && step.points != BROKEN && !matches!(step.label, 0o074 | 0o075);
        after_record |= step.label == 0o113 && step.points == EXPECTED;
        after_record && step.label == 0o303
    })
}
