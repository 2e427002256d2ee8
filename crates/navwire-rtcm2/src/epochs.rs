//! Corrections say nothing about a vehicle, so they make no epochs and none can be made of epochs.

use navwire_model::{Emit, Epoch, Gather, Sink};

use crate::Packet;

/// Uses no message.
#[derive(Debug, Clone)]
pub struct Gatherer;

impl Gather for Gatherer {
    type Packet = Packet;

    const NEW: Self = Self;

    fn uses(_: &Packet) -> bool {
        false
    }

    fn push(&mut self, _: &Packet, _: &mut Epoch, _: &mut impl Sink<Epoch>) {}

    fn flush(&mut self, _: &mut Epoch, _: &mut impl Sink<Epoch>) {}
}

/// Sends nothing and says so, as an epoch holds no corrections.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Emitter;

impl Emitter {
    /// Has no state.
    pub const fn new() -> Self {
        Self
    }
}

impl Emit for Emitter {
    type Packet = Packet;

    fn emit(&mut self, _: &Epoch, sink: &mut impl Sink<Packet>) {
        sink.notice("RTCM 2 carries corrections, and nothing of an epoch");
    }
}
