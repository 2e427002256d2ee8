//! The senders and layouts that are in question, and which of them fits a window best.

use navwire_frame::NumberSet;

use super::super::walk::Window;
use super::choice::{Candidate, Source, USUAL_PROFILES, mixtures};
use crate::arinc429::{LabelOrder, Layout, WordOrder};
use crate::ch4312::Ch4312;
use crate::labels::Profiles;
use crate::{Auto, Protocol};

pub(super) fn labels_in(layout: Layout, window: Window<'_>) -> NumberSet<32, 0> {
    let labels = window.bytes.as_chunks().0.iter().map(|&bytes| layout.read(bytes).label().number());
    NumberSet::from_numbers(labels).unwrap_or_default()
}

/// Whether the labels in a layout differ in only the first or last bit, as the status and parity of several `usual` ones do.
fn takes_status_for_label(layout: Layout, usual: Layout, window: Window<'_>) -> bool {
    let labels = labels_in(layout, window);
    let varying = labels.iter().zip(labels.iter().skip(1)).fold(0, |bits, (one, next)| bits | one ^ next);
    matches!(varying, 0x01 | 0x80) && labels_in(usual, window).iter().count() >= 5
}

impl Auto {
    pub(super) fn may_be_ch4312(&self) -> bool {
        self.only.map_or(self.bus.profiles.is_none(), |only| only == Protocol::Ch4312)
    }

    pub(super) fn may_be_other(&self) -> bool {
        self.only.map_or(self.search.channel.is_none() || self.bus.profiles.is_some(), |only| {
            only == Protocol::Arinc429
        })
    }

    /// The CH-4312's own search applies.
    pub(super) fn may_be_plain_ch4312(&self) -> bool {
        self.may_be_ch4312() && self.bus.order.is_none_or(|order| order == WordOrder::Plain)
    }

    /// The layouts that agree with what was stated, the likeliest first.
    pub(super) fn layouts(&self) -> impl Iterator<Item = Layout> {
        let all = WordOrder::ALL
            .iter()
            .flat_map(|&order| self.search.formats().map(move |format| Layout::new(format, order)));
        all.filter(|layout| match (self.bus.order, layout.order) {
            (Some(stated), order) if stated != order => false,
            (_, WordOrder::Plain) => true,
            (Some(_), _) => layout.format.label == self.search.label.unwrap_or_default(),
            // Without parity, words are only looked for where they are likely to start.
            (None, WordOrder::Chip) if self.search.has_moved && !self.bus.is_list => false,
            (None, _) => self.search.label.is_none() && layout.format.label == LabelOrder::Plain,
        })
    }

    /// The CH-4312s in a layout that its own search does not try.
    pub(super) fn reordered_in(&self, layout: Layout) -> impl Iterator<Item = Source> {
        let channels = self
            .search
            .channels()
            .iter()
            .filter(move |_| self.may_be_ch4312() && layout.order != WordOrder::Plain);
        channels.map(move |&channel| Source::Ch4312(Ch4312::new(channel, layout.format), layout.order))
    }

    pub(super) fn buses_in(&self, layout: Layout) -> impl Iterator<Item = Source> {
        let sets: &[Profiles] = match &self.bus.profiles {
            _ if !self.may_be_other() => &[],
            Some(stated) => core::slice::from_ref(stated),
            None => &USUAL_PROFILES,
        };
        sets.iter().map(move |&profiles| {
            Source::Bus(self.framings.labels.with_layout(layout).with_profiles(profiles))
        })
    }

    fn mixed_in(&self, layout: Layout, window: Window<'_>) -> impl Iterator<Item = Source> {
        let is_open = self.may_be_other() && self.bus.profiles.is_none();
        let bus = self.framings.labels.with_layout(layout);
        let sets = is_open.then(|| mixtures(labels_in(layout, window))).into_iter().flatten();
        sets.map(move |profiles| Source::Bus(bus.with_profiles(profiles)))
    }

    /// The better and the worse of the best CH-4312 and the best other sender, as far as they are plausible.
    ///
    /// The window `is_intact` if it is all words with good parity. It `is_unclaimed` if the CH-4312's own search has
    /// found nothing in it, and doubts nothing.
    pub(super) fn contest(
        &self,
        window: Window<'_>,
        is_intact: bool,
        is_unclaimed: bool,
    ) -> (Option<Candidate>, Option<Candidate>) {
        let plain = self.plain_ch4312(window);
        let settled =
            plain.filter(|plain| plain.is_beyond_question(window)).map(|plain| plain.source.layout());
        let usual = settled.or_else(|| self.layouts().next());
        let layouts =
            || self.layouts().filter(move |&layout| settled.is_none_or(|settled| settled == layout));

        let plain = plain.filter(|plain| !(is_intact && is_unclaimed && plain.is_chance(window, usual)));
        let reordered =
            Candidate::best(layouts().flat_map(|layout| self.reordered_in(layout)), window, usual);
        let ch4312 = reordered.filter(|other| plain.is_none_or(|plain| other.beats(&plain))).or(plain);

        let mixed = layouts().filter(|_| settled.is_none()).flat_map(|layout| self.mixed_in(layout, window));
        let bus =
            Candidate::best(layouts().flat_map(|layout| self.buses_in(layout)).chain(mixed), window, usual);
        let bus = bus.filter(|bus| window.is_aligned || !is_intact || !bus.is_out_of_step());

        let bus_wins =
            bus.is_some_and(|bus| ch4312.is_none_or(|ch4312| bus.beats_ch4312(&ch4312, is_intact)));
        let (winner, loser) = if bus_wins { (bus, ch4312) } else { (ch4312, bus) };
        let is_misread = |winner: &Candidate| {
            is_intact
                && usual.is_some_and(|usual| takes_status_for_label(winner.source.layout(), usual, window))
        };
        (winner.filter(|winner| !is_misread(winner)), loser)
    }

    /// The best of the readings that the CH-4312's own search tries.
    fn plain_ch4312(&self, window: Window<'_>) -> Option<Candidate> {
        let leader = self.may_be_plain_ch4312().then(|| self.search.leader(window, |_| 0))?;
        let mut candidate = Candidate::new(Source::Ch4312(leader.codec, WordOrder::Plain), window);
        candidate.doubt = leader.rival;
        Some(candidate)
    }
}
