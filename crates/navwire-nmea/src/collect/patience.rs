//! Tells when positions have stopped, by how much else usually happens between two of them.

#[derive(Debug, Clone)]
pub(super) struct Patience {
    /// Since the last instant with a position.
    count: u16,
    /// The same for the two intervals before. The larger counts, as positions need not come evenly.
    earlier: [u16; 2],
    most: u16,
    slack: u16,
}

impl Patience {
    /// Twice the usual count and `slack` are waited for. That count is taken to be `most`, until it proves smaller.
    pub(super) const fn new(most: u16, slack: u16) -> Self {
        Self { count: 0, earlier: [most; 2], most, slack }
    }

    /// Counts one more, and says whether a position may still come.
    pub(super) fn lasts(&mut self) -> bool {
        self.count = self.count.saturating_add(1);
        self.count <= 2 * self.earlier[0].max(self.earlier[1]) + self.slack
    }

    /// A new instant has begun with a position. `is_first` says that no whole interval lies behind it.
    pub(super) fn restart(&mut self, is_first: bool) {
        let count = core::mem::take(&mut self.count);
        if !is_first {
            self.earlier = [self.earlier[1], count.min(self.most)];
        }
    }
}
