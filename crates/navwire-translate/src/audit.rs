//! Finds out what an emitter does not carry, by reading back what it sends.

use navwire_model::{Emit, Epoch, Gather, Keys, Losses, Sink, capacity};

use crate::protocols::{Entry, Gatherers, Messages};
use crate::relay::relay;
use crate::{Emitter, Packet};

/// For how many epochs a route is waited for, where it is sent one point with each: the longest, twice over.
const ROUTE_EPOCHS: usize = 2 * capacity::WAYPOINTS;

/// An [`Emitter`] that knows which keys of its epochs the output did not carry.
///
/// It reads its own packets back and compares, so no protocol has to declare what it carries, and a value that did
/// not fit its field counts too. That doubles the work of emitting.
///
/// ```
/// use navwire_translate::model::{Emit, Epoch};
/// use navwire_translate::{AuditedEmitter, Emitter, Packet, Protocol};
///
/// let mut epoch = Epoch::new();
/// epoch.oat_c = Some(11.5);
/// # for &protocol in Protocol::ALL.iter().filter(|protocol| protocol.name() == "jupiter") {
/// let mut emitter = AuditedEmitter::new(Emitter::new(protocol));
/// emitter.emit(&epoch, &mut |_: &mut Packet| {});
/// assert_eq!(emitter.final_losses().to_string(), "oat_c");
/// # }
/// ```
#[derive(Debug, Clone)]
pub struct AuditedEmitter {
    emitter: Emitter,
    gatherers: Gatherers,
    copy: Epoch,
    losses: Losses,
    route_keys: Keys,
    /// The keys of routes that have been sent, and of those that have come back.
    routes: (Keys, Keys),
    /// Epochs since the last route.
    route_age: usize,
}

impl AuditedEmitter {
    /// Has sent nothing.
    pub fn new(emitter: Emitter) -> Self {
        Self {
            emitter,
            gatherers: Gatherers::NEW,
            copy: Epoch::new(),
            losses: Losses::default(),
            route_keys: Keys::named(["route"]).unwrap_or_default(),
            routes: Default::default(),
            route_age: 0,
        }
    }

    /// What has been lost so far. A route that is still being sent does not count yet.
    pub fn losses(&self) -> Losses {
        let is_spread = with_protocol!(self.emitter.protocol(), P => P::SPREADS_ROUTES);
        if is_spread && self.route_age < ROUTE_EPOCHS { self.losses } else { self.final_losses() }
    }

    /// What is lost if no more epochs come.
    pub fn final_losses(&self) -> Losses {
        let mut losses = self.losses;
        losses.add(self.routes.0, self.routes.1);
        losses
    }
}

impl Emit for AuditedEmitter {
    type Packet = Packet;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
        let Self { emitter, gatherers, copy, .. } = self;
        let (held, mut carried) = (epoch.keys(), Keys::default());
        let compare = &mut |copy: &mut Epoch| carried = carried.with(epoch.keys_kept_in(copy));
        emitter.emit(
            epoch,
            &mut relay(sink, |packet: &mut Packet, sink| {
                with_packet!(packet, inner of D => D::gather(inner, gatherers, copy, compare));
                Sink::put(sink, packet);
            }),
        );
        with_protocol!(emitter.protocol(), gatherer in &mut gatherers => gatherer.flush(copy, compare));

        let route = self.route_keys;
        self.losses.add(held.without(route), carried);
        self.routes = (self.routes.0.with(held.within(route)), self.routes.1.with(carried.within(route)));
        self.route_age = if epoch.route.is_empty() { self.route_age.saturating_add(1) } else { 0 };
    }
}
