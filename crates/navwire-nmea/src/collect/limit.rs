//! A vendor's word on the fix, which has no time and overrules the standard sentences.

use navwire_model::Fix;

/// For how many epochs it holds. A receiver may send it less often than its positions, or once on request.
const EPOCHS: u8 = 10;

#[derive(Debug, Clone)]
pub(super) struct Limit {
    /// With the epochs that it still holds for.
    current: Option<(Fix, u8)>,
    /// For the epoch after the open one.
    coming: Option<Fix>,
    /// The receiver sends it ahead of its positions, as the first one showed.
    leads: Option<bool>,
}

impl Limit {
    pub(super) const NONE: Self = Self { current: None, coming: None, leads: None };

    pub(super) fn set(&mut self, best: Fix, has_positions: bool) {
        if *self.leads.get_or_insert(!has_positions) && has_positions {
            self.coming = Some(best);
        } else {
            self.current = Some((best, EPOCHS));
        }
    }

    /// The best fix that the epoch which ends now can have.
    pub(super) fn next(&mut self) -> Fix {
        let best = self.current.map_or(Fix::ThreeD, |(best, _)| best);
        let held = self.current.and_then(|(best, left)| (left > 1).then(|| (best, left - 1)));
        self.current = self.coming.take().map(|best| (best, EPOCHS)).or(held);
        best
    }
}
