//! From messages to epochs.

use navwire_model::{Collect, Epoch, Fix, Sink, TimeOfDay};

use crate::{Message, Motion, Position, Quality};

/// Makes an epoch of each [`Position`] and the [`Motion`] that follows it.
#[derive(Debug, Default)]
pub struct Collector {
    epoch: Epoch,
    /// The epoch has a position and has not been delivered.
    open: bool,
    /// Bytes were lost since that position, perhaps with the next one among them.
    damaged: bool,
}

impl Collector {
    fn start(&mut self, position: &Position, sink: &mut impl Sink<Epoch>) {
        (self.open, self.damaged) = (true, false);
        match TimeOfDay::from_seconds(position.time.seconds()) {
            Some(time) => self.epoch.set_time_of_day(time, None),
            None => sink.notice("impossible times were left out"),
        }
        self.epoch.fix = Some(match position.quality {
            Quality::TwoD => Fix::TwoD,
            Quality::ThreeD => Fix::ThreeD,
            // A code that is not listed vouches for nothing.
            _ => Fix::None,
        });
        // Without a fix, `deliver` takes these out again.
        self.epoch.set_position(position.latitude.degrees(), position.longitude.degrees());
    }

    fn add(&mut self, motion: &Motion) {
        self.epoch.ground_speed_mps = Some(motion.speed.mps());
        self.epoch.track_true_deg = Some(motion.track.degrees());
        self.epoch.alt_pressure_m = motion.pressure_altitude.map(|altitude| altitude.metres());
    }
}

impl Collect for Collector {
    type Packet = Message;

    fn push(&mut self, message: &Message, sink: &mut impl Sink<Epoch>) {
        match message {
            Message::Position(position) => {
                self.flush(sink);
                self.start(position, sink);
            }
            Message::Motion(motion) if self.open && !self.damaged => {
                self.add(motion);
                self.flush(sink);
            }
            Message::Motion(_) => sink.notice("motion without its position was left out"),
            Message::Unknown(_) => {}
        }
    }

    fn skip(&mut self, _: u32) {
        self.damaged = true;
    }

    fn flush(&mut self, sink: &mut impl Sink<Epoch>) {
        if core::mem::take(&mut self.open) {
            self.epoch.deliver(sink);
        }
    }
}
