//! From epochs to the packets of any protocol.

use navwire_model::{Emit, Epoch, Sink};

use crate::relay::relay;
use crate::{Emitter, Packet};

impl Emit for Emitter {
    type Packet = Packet;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
        with_emitter!(*self, ref mut emitter => emit(emitter, epoch, sink));
    }
}

fn emit<E: Emit<Packet: Clone + Into<Packet>>, S: Sink<Packet>>(
    emitter: &mut E,
    epoch: &Epoch,
    sink: &mut S,
) {
    emitter.emit(
        epoch,
        &mut relay(sink, |packet: &mut E::Packet, sink: &mut S| sink.put(&mut packet.clone().into())),
    );
}
