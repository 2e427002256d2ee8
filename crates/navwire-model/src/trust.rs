//! Why a fix may not be what it seems.

use crate::{Epoch, Fix};

/// A reason not to navigate by a position. An epoch with one is *doubtful*.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "defmt", derive(defmt::Format))]
#[non_exhaustive]
pub enum Warning {
    /// Integrity monitoring has found a fault.
    IntegrityAlarm,
    /// It comes from a simulator or a demonstration mode.
    Simulated,
    /// It is estimated from earlier ones.
    DeadReckoning,
}

impl Epoch {
    /// All reasons not to navigate by it, the gravest first.
    pub fn warnings(&self) -> impl Iterator<Item = Warning> + use<> {
        let estimated = self.fix == Some(Fix::DeadReckoning) || self.solution() == Fix::DeadReckoning;
        [
            (self.integrity_alarm == Some(true)).then_some(Warning::IntegrityAlarm),
            (self.simulated == Some(true)).then_some(Warning::Simulated),
            estimated.then_some(Warning::DeadReckoning),
        ]
        .into_iter()
        .flatten()
    }

    /// Makes a doubtful fix look valid, so that emitters send it as one. Returns whether it was doubtful.
    ///
    /// This is for bench work, such as driving a display from a simulator. Never use it in flight.
    pub fn waive_warnings(&mut self) -> bool {
        if self.warnings().next().is_none() {
            return false;
        }
        (self.simulated, self.integrity_alarm, self.faulty_prn) = (None, None, None);
        if self.has_too_few_satellites() {
            self.satellites_used = None;
        }
        if self.fix == Some(Fix::DeadReckoning) {
            self.fix = None;
            self.fix = self.position().map(|_| self.solution());
        }
        true
    }

    /// Whether a target has asked not to be tracked. Such a one may be shown live, but must not be stored.
    pub fn has_no_track(&self) -> bool {
        self.traffic.iter().any(|target| target.no_track == Some(true))
    }

    /// Removes those targets, with a notice.
    pub fn withhold_no_track(&mut self, notice: impl FnOnce(&'static str)) {
        if self.has_no_track() {
            self.traffic.retain(|target| target.no_track != Some(true));
            notice("targets that ask not to be tracked were left out");
        }
    }

    pub(crate) fn has_too_few_satellites(&self) -> bool {
        matches!(self.satellites_used, Some(..3))
    }
}
