//! Any ARINC 429 bus: what can be stated about it, and how its words are read once they are found.

mod choice;
mod contest;
mod search;

use navwire_frame::{Context, Reason, Scan};

use crate::arinc429::{Alignment, ByteOrder, Layout, Trust, Word, WordOrder};
use crate::ch4312::Channel;
use crate::labels::{Definition, Profile, Profiles};
use crate::{Auto, Protocol};

/// How many words vouch for one of a CH-4312 where its own codec does not.
const LONG_WINDOW: usize = 12;

/// What [`Auto`] knows beyond the CH-4312's formats.
#[derive(Debug, Clone)]
pub(in crate::auto) struct Bus {
    /// As stated.
    order: Option<WordOrder>,
    profiles: Option<Profiles>,
    /// Every four bytes are an entry of a list.
    pub(in crate::auto) is_list: bool,
    /// The order of a CH-4312's words, as stated or found, and their alignment if it is not the plain one.
    own_order: WordOrder,
    alignment: Alignment,
    rival: Option<Rival>,
    /// How many more places are passed over, and at how many only the CH-4312's own search is asked.
    resting: usize,
    yielding: usize,
}

impl Bus {
    pub(in crate::auto) const NEW: Self = Self {
        order: None,
        profiles: None,
        is_list: false,
        own_order: WordOrder::Plain,
        alignment: Alignment::new(),
        rival: None,
        resting: 0,
        yielding: 0,
    };

    pub(super) const fn is_resting(&self) -> bool {
        self.resting > 0
    }

    #[inline]
    pub(super) fn pass_over(&mut self, places: usize) {
        (self.resting, self.yielding) =
            (self.resting.saturating_sub(places), self.yielding.saturating_sub(places));
    }

    /// A list is in step anyway, and a chip's words have no parity.
    #[inline]
    pub(super) fn parity_tells(&self) -> bool {
        !self.is_list && self.order != Some(WordOrder::Chip)
    }
}

/// Another reading that the words fit, and in which some labels have other values.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Rival {
    /// That of a CH-4312.
    Ch4312,
    /// That of these profiles.
    Profiles(Profiles),
}

/// How ARINC 429 words are being read.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct WordReading {
    /// How they are stored.
    pub layout: Layout,
    /// Their channel, if they are a CH-4312's.
    pub channel: Option<Channel>,
    /// Their profiles otherwise.
    pub profiles: Profiles,
    /// What else they could be. Tell the user, who may know.
    pub rival: Option<Rival>,
    /// Neither the caller nor a known label has told the order of the words.
    pub is_order_assumed: bool,
}

impl Auto {
    /// States the order of the bits of ARINC 429 words. Words are written in it too.
    #[must_use]
    pub fn word_order(mut self, order: WordOrder) -> Self {
        (self.bus.order, self.bus.own_order) = (Some(order), order);
        self.restate_layout();
        self
    }

    /// States that ARINC 429 words are little-endian and in the plain order, whatever else has been stated of them.
    #[doc(hidden)]
    #[must_use]
    pub fn plain_words(self) -> Self {
        let (label, channel) = (self.search.label, self.search.channel);
        self.words(Some(ByteOrder::Little), label, channel).word_order(WordOrder::Plain)
    }

    /// States that any ARINC 429 words are in these profiles, and so not a CH-4312's.
    #[must_use]
    pub fn profiles(mut self, profiles: impl Into<Profiles>) -> Self {
        let profiles = profiles.into();
        (self.bus.profiles, self.framings.labels) =
            (Some(profiles), self.framings.labels.with_profiles(profiles));
        self
    }

    /// Adds your own labels to the profiles, for decoding and encoding.
    #[must_use]
    pub const fn labels(mut self, table: &'static [Definition<'static>]) -> Self {
        self.framings.labels = self.framings.labels.with_table(table);
        self
    }

    /// What [`labels`](Self::labels) has added.
    #[doc(hidden)]
    pub const fn own_labels(&self) -> &'static [Definition<'static>] {
        self.framings.labels.table()
    }

    /// States that every four bytes are an ARINC 429 word, as in a list. Only wrong parity then costs one.
    #[must_use]
    pub const fn word_list(mut self) -> Self {
        (self.bus.is_list, self.recent) = (true, None);
        self
    }

    /// How ARINC 429 words are being read, once it has found some.
    pub fn word_reading(&self) -> Option<WordReading> {
        let is_ch4312 = self.seen_words()? == Protocol::Ch4312;
        Some(WordReading {
            layout: self.layout(),
            channel: is_ch4312.then(|| self.framings.ch4312.channel()),
            profiles: if is_ch4312 { Profile::None.into() } else { self.framings.labels.profiles() },
            rival: self.bus.rival,
            is_order_assumed: !is_ch4312
                && self.bus.order.is_none()
                && self.framings.labels.profiles() == Profiles::NONE
                && self.own_labels().is_empty(),
        })
    }

    pub(in crate::auto) fn restate_layout(&mut self) {
        self.framings.labels = self.framings.labels.with_layout(self.layout());
    }

    #[inline]
    fn layout(&self) -> Layout {
        match self.has_seen(Protocol::Arinc429) {
            true => self.framings.labels.layout(),
            false => Layout::new(self.framings.ch4312.format(), self.bus.own_order),
        }
    }

    /// The layout of a CH-4312's words, if its own codec does not know that.
    #[inline]
    pub(super) fn other_layout(&self) -> Option<Layout> {
        (self.bus.own_order != WordOrder::Plain).then(|| self.layout())
    }

    /// The word in a frame of a CH-4312 in such a layout.
    #[inline]
    pub(in crate::auto) fn reordered_word(&self, frame: &[u8]) -> Option<Word> {
        let bytes = frame.try_into().ok()?;
        let layout = self.other_layout().filter(|_| self.protocol_of(frame) == Some(Protocol::Ch4312))?;
        Some(layout.read(bytes))
    }

    #[inline]
    pub(in crate::auto) fn scan_words(&mut self, bytes: &[u8], context: Context) -> Scan {
        if self.bus.is_list {
            return match bytes.first_chunk() {
                _ if !context.skipped.is_multiple_of(4) => Scan::Reject(Reason::Noise),
                None => Scan::More,
                Some(&entry) if self.layout().read(entry).has_parity() => Scan::Frame(4),
                Some(_) => Scan::Reject(Reason::Parity),
            };
        }
        if self.has_seen(Protocol::Arinc429) {
            return self.framings.scan(Protocol::Arinc429, bytes, context);
        }
        if self.bus.own_order != WordOrder::Plain {
            let (layout, codec) = (self.layout(), self.framings.ch4312);
            return self
                .bus
                .alignment
                .scan_any(bytes, context, layout, LONG_WINDOW, |word| codec.trust(word));
        }
        match self.framings.scan(Protocol::Ch4312, bytes, context) {
            Scan::Reject(Reason::Noise) if context.skipped == 0 => self.look_further(bytes, context),
            scan => scan,
        }
    }

    /// The CH-4312's codec looks only three words ahead, which is too few to vouch for a label that it does not know.
    #[cold]
    fn look_further(&self, bytes: &[u8], context: Context) -> Scan {
        let (layout, codec) = (self.layout(), self.framings.ch4312);
        match bytes.first_chunk().map(|&bytes| codec.trust(layout.read(bytes))) {
            Some(Trust::Unknown) => {
                Alignment::new().scan_any(bytes, context, layout, LONG_WINDOW, |word| codec.trust(word))
            }
            _ => Scan::Reject(Reason::Noise),
        }
    }
}
