//! Only the sentences of a satellite receiver, for firmware that has no room for the others.

use navwire_model::{Emit, Epoch, Sink, Vetted};

use super::{MARKS, of_receiver};
use crate::messages::{Gbs, Gga, Gsa, Gsv, Rmc, Skipped, Vtg, Zda};
use crate::{Packet, sentences};

/// What a [`ReceiverEmitter`] sends.
#[sentences]
pub enum ReceiverSentence {
    Gbs = "GBS",
    Gga = "GGA",
    Gsa = "GSA",
    Gsv = "GSV",
    Rmc = "RMC",
    Vtg = "VTG",
    Zda = "ZDA",
    Skipped,
}

/// A table that has those sentences.
pub(super) trait Sentences:
    From<Gbs> + From<Gga> + From<Gsa> + From<Gsv> + From<Rmc> + From<Vtg> + From<Zda>
{
}

impl Sentences for ReceiverSentence {}
impl Sentences for crate::Message {}

/// Sends the fix, the time and the satellites as [`Emitter`](super::Emitter) does, in a fraction of its code.
///
/// It is for a source that is a satellite receiver, and looks at no other value of an epoch: instruments, traffic,
/// guidance and the route are left out without a notice.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct ReceiverEmitter {}

impl ReceiverEmitter {
    /// Has sent nothing.
    pub const fn new() -> Self {
        Self {}
    }
}

impl Emit for ReceiverEmitter {
    type Packet = Packet<ReceiverSentence>;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Self::Packet>) {
        // Without a word on the fix, it cannot tell an epoch of instruments from one that has no fix.
        of_receiver(&Vetted::without_guidance(epoch, MARKS, sink), true, sink);
    }
}
