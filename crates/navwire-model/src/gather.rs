//! A collector without an epoch of its own, so that the collectors of all protocols can share one.

use crate::{Epoch, Sink};

/// [`Collect`](crate::Collect), for the protocols of this workspace. Not part of the API.
///
/// Each call gets the same epoch, which is empty after `flush`.
#[allow(missing_docs, reason = "the methods are those of `Collect`")]
pub trait Gather {
    type Packet;

    /// Has seen nothing.
    const NEW: Self;

    fn uses(packet: &Self::Packet) -> bool;

    fn push(&mut self, packet: &Self::Packet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>);

    fn skip(&mut self, _len: u32) {}

    fn look_ahead(&mut self) {}

    fn pause(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.flush(epoch, sink);
    }

    fn flush(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>);

    fn finish(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.flush(epoch, sink);
    }
}

/// Declares a protocol's `Collector`: its [`Gather`] with an epoch. Not part of the API.
#[doc(hidden)]
#[macro_export]
macro_rules! collector {
    ($(#[$doc:meta])* pub struct Collector($gatherer:ty) of $packet:ty;) => {
        $(#[$doc])*
        #[derive(Debug, Clone)]
        pub struct Collector {
            epoch: $crate::Epoch,
            gatherer: $gatherer,
        }

        const _: () = {
            use $crate::{Collect, Epoch, Gather, Sink};

            impl Collector {
                /// Has seen nothing.
                pub const fn new() -> Self {
                    Self { epoch: Epoch::new(), gatherer: <$gatherer>::NEW }
                }
            }

            impl Default for Collector {
                fn default() -> Self {
                    Self::new()
                }
            }

            impl Collect for Collector {
                type Packet = $packet;

                fn push(&mut self, packet: &$packet, sink: &mut impl Sink<Epoch>) {
                    self.gatherer.push(packet, &mut self.epoch, sink);
                }

                fn skip(&mut self, len: u32) {
                    self.gatherer.skip(len);
                }

                fn uses(&self, packet: &$packet) -> bool {
                    <$gatherer>::uses(packet)
                }

                fn look_ahead(&mut self) {
                    self.gatherer.look_ahead();
                }

                fn pause(&mut self, sink: &mut impl Sink<Epoch>) {
                    self.gatherer.pause(&mut self.epoch, sink);
                }

                fn flush(&mut self, sink: &mut impl Sink<Epoch>) {
                    self.gatherer.flush(&mut self.epoch, sink);
                }

                fn finish(&mut self, sink: &mut impl Sink<Epoch>) {
                    self.gatherer.finish(&mut self.epoch, sink);
                }
            }
        };
    };
}
