//! What a vendor's sentence says that each channel tracks. GSV and GSA say more, and come first.

use navwire_frame::List;
use navwire_model::{Epoch, Satellite};

use super::sky::satellite;

/// Each satellite's number, and whether it is used.
#[derive(Debug, Clone)]
pub(super) struct Channels(List<(u8, bool), 12>);

impl Channels {
    pub(super) const NONE: Self = Self(List::new());

    pub(super) fn new(tracked: impl Iterator<Item = (u8, bool)>) -> Self {
        Self(List::from_items(tracked.take(12)).unwrap_or_default())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn write(&self, epoch: &mut Epoch) {
        for &(prn, used) in &self.0 {
            let mut new = satellite(*b"GP", None, prn.into());
            new.used = Some(used);
            let is_it = |known: &&mut Satellite| (known.prn, known.system) == (new.prn, new.system);
            match epoch.satellites.iter_mut().find(is_it) {
                Some(known) => known.used = known.used.or(new.used),
                None => _ = epoch.satellites.push(new),
            }
        }
    }
}
