//! Keeps a warning up between the sentences that carry it, where those come less often than the positions.

/// No sentence is waited for over more epochs than this: ten seconds at 10 Hz.
const MOST_EPOCHS: u8 = 100;

/// What one kind of sentence said last.
#[derive(Debug, Clone)]
pub(super) struct Slow<T> {
    last: Option<T>,
    /// The epochs since then, and between the last two.
    age: u8,
    interval: Option<u8>,
}

impl<T: Copy> Slow<T> {
    pub(super) const NONE: Self = Self { last: None, age: 0, interval: None };

    /// Takes what the sentence says in the next epoch. If it is not there, returns its last word until it is due again.
    ///
    /// Until its pace is known, that is only done if `is_alone`: nothing else in the epoch could speak of the matter.
    pub(super) fn carry(&mut self, now: Option<T>, is_alone: bool) -> Option<T> {
        self.age = self.age.saturating_add(1);
        if now.is_some() {
            self.interval = Some(self.age).filter(|&age| self.last.is_some() && age <= MOST_EPOCHS);
            (self.last, self.age) = (now, 0);
            return None;
        }
        self.last.filter(|_| self.age < self.interval.unwrap_or(if is_alone { MOST_EPOCHS } else { 0 }))
    }
}
