//! What epochs held and an output did not carry.

use core::fmt;

use crate::{Epoch, Keys};

/// No field has so coarse a step that this much rounds to zero, and every field holds more. The coarsest is 100 m.
const NOT_ROUNDED_AWAY: f64 = 60.0;

/// The keys that epochs held and an output did not carry.
///
/// It displays them with commas between them. A record or list of which nothing was carried is named alone.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Losses {
    lost: Keys,
    carried: Keys,
}

impl Losses {
    /// Nothing is lost.
    pub const NONE: Self = Self { lost: Keys::NONE, carried: Keys::NONE };

    /// Notes that an epoch `held` these keys, and which the output `carried` for it.
    pub fn add(&mut self, held: Keys, carried: Keys) {
        self.lost = self.lost.with(held.without(carried));
        self.carried = self.carried.with(held.within(carried));
    }

    /// The keys that were lost from at least one epoch.
    pub const fn keys(&self) -> Keys {
        self.lost
    }

    /// The losses of keys that were never carried, and of those that were carried for other epochs.
    pub fn split(&self) -> (Self, Self) {
        (self.without(self.carried), Self { lost: self.lost.within(self.carried), ..*self })
    }

    /// The losses but for these keys, such as those that have been reported already.
    #[must_use]
    pub fn without(&self, keys: Keys) -> Self {
        Self { lost: self.lost.without(keys), ..*self }
    }
}

impl fmt::Display for Losses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.lost.list(&self.carried, f)
    }
}

impl Epoch {
    /// The keys that `copy` has brought back from an output of this epoch.
    ///
    /// Many protocols send zero for a value that is too large for its field. That does not count.
    pub fn keys_kept_in(&self, copy: &Self) -> Keys {
        let zeros = |epoch: &Self| epoch.keys_where(|value| value == Some(0.0));
        // A direction just short of a full turn does round to zero.
        let is_large = |value: f64| value.abs() > NOT_ROUNDED_AWAY && !(359.0..=360.0).contains(&value);
        let zeroed = zeros(copy).within(self.keys_where(|value| value.is_some_and(is_large)));
        // A list may have had a zero beside its large value.
        copy.keys().without(if zeroed.is_empty() { zeroed } else { zeroed.without(zeros(self)) })
    }
}
