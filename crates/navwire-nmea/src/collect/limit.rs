//! A vendor's word on the fix, which has no time and overrules the standard sentences.

use navwire_model::Fix;

/// For how many epochs it holds at least. A receiver may send it just once, on request.
const EPOCHS: u16 = 10;

#[derive(Debug, Clone)]
pub(super) struct Limit {
    /// With the epochs since it came.
    current: Option<(Fix, u16)>,
    /// The epochs between the last two. One that comes regularly holds for three such intervals.
    interval: u16,
    /// For the epoch after the open one.
    coming: Option<Fix>,
    /// The receiver sends it ahead of its positions, as the first one showed.
    leads: Option<bool>,
}

impl Limit {
    pub(super) const NONE: Self = Self { current: None, interval: 0, coming: None, leads: None };

    pub(super) fn set(&mut self, best: Fix, has_positions: bool) {
        self.interval = self.current.map_or(0, |(_, age)| age);
        if *self.leads.get_or_insert(!has_positions) && has_positions {
            self.coming = Some(best);
        } else {
            self.current = Some((best, 0));
        }
    }

    /// The best fix that the epoch which ends now can have.
    pub(super) fn next(&mut self) -> Fix {
        let life = self.interval.saturating_mul(3).max(EPOCHS);
        let best = self.current.filter(|&(_, age)| age < life).map_or(Fix::ThreeD, |(best, _)| best);
        let older = self.current.map(|(best, age)| (best, age.saturating_add(1)));
        self.current = self.coming.take().map(|best| (best, 0)).or(older);
        best
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lone_word_lapses_and_a_regular_one_holds() {
        let mut limit = Limit::NONE;
        let mut limited = || {
            limit.set(Fix::DeadReckoning, true);
            (0..30).filter(|_| limit.next() == Fix::DeadReckoning).count()
        };
        assert_eq!([limited(), limited(), limited()], [10, 30, 30]);
    }
}
