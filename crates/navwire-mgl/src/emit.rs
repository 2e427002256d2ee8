//! From epochs to messages.

mod values;

use navwire_frame::List;
use navwire_model::{Emit, Epoch, Fix, Sink, TimeOfDay};

use crate::messages::{FuelLevels, Traffic};
use crate::{Header, Message, Packet};

/// Sends messages 1 and 2 for every epoch, and 3, 6, 10, 11 and 30 when it has their values.
///
/// The GPS message comes last. The rate byte follows the pace of the epochs, and the count byte their place in the second.
#[derive(Debug, Clone, Default)]
pub struct Emitter {
    previous: Option<TimeOfDay>,
    /// For the messages of every epoch.
    fast: Header,
    /// For those of every second.
    slow: Header,
}

impl Emitter {
    /// Has sent nothing.
    pub fn new() -> Self {
        Self::default()
    }

    /// Moves the headers on, and returns whether a new second has begun.
    fn advance(&mut self, time: Option<TimeOfDay>) -> bool {
        let pair = time.zip(core::mem::replace(&mut self.previous, time));
        let new_second = pair.is_none_or(|(now, before)| now.millis() / 1000 != before.millis() / 1000);
        let interval = pair.map(|(now, before)| now.millis_since(before)).filter(|&interval| interval > 0);
        let rate = interval.map_or(1, |interval| ((1000 + interval / 2) / interval).clamp(1, 250) as u8);
        let earlier = if new_second {
            0
        } else if self.fast.rate == 1 {
            1
        } else {
            self.fast.count
        };
        if new_second {
            self.slow.count ^= 1;
            self.fast.rate = rate;
        } else if self.fast.rate == 1 {
            self.fast.rate = rate.max(2);
        }
        let slot = (time.map_or(0, |time| time.millis() % 1000 + 1) * u32::from(self.fast.rate) / 1000) as u8;
        self.fast.count = if self.fast.rate == 1 {
            self.slow.count
        } else {
            slot.min(self.fast.rate - 1).max(earlier).saturating_add(1)
        };
        new_second
    }
}

impl Emit for Emitter {
    type Packet = Packet;

    fn emit(&mut self, epoch: &Epoch, sink: &mut impl Sink<Packet>) {
        let new_second = self.advance(epoch.utc_time_of_day());
        if epoch.utc().is_none_or(|time| time.date.short_year().is_none()) {
            sink.notice("MGL: an unknown date or time is sent as zeros");
        }
        if epoch.solution() == Fix::ThreeD && epoch.alt_msl_m.is_none() {
            sink.notice("MGL: a 3D fix without a sea-level altitude is sent as a 2D fix");
        }
        if epoch.position().is_some() && epoch.ground_speed_mps.and(epoch.track_true_deg).is_none() {
            sink.notice("MGL: an unknown speed or track is sent as zero");
        }
        let mut send = |header: Header, message: Message| sink.put(&mut Packet { header, message });

        send(self.fast, values::flight(epoch).into());
        values::attitude(epoch).into_iter().for_each(|attitude| send(self.fast, attitude.into()));
        (1..)
            .zip(&epoch.engines)
            .for_each(|(number, engine)| send(self.fast, values::engine(engine, number)));
        if new_second {
            let tanks =
                List::from_items(epoch.tanks.iter().map(values::tank)).filter(|tanks| !tanks.is_empty());
            tanks
                .into_iter()
                .for_each(|tanks| send(self.slow, FuelLevels { tanks, ..Default::default() }.into()));
            values::navigation(epoch).into_iter().for_each(|navigation| send(self.slow, navigation.into()));
            let (total, parts) = (epoch.traffic.len() as u8, epoch.traffic.len().div_ceil(8) as u8);
            for (part, chunk) in (1..).zip(epoch.traffic.chunks(8)) {
                let items =
                    (8 * part - 7..).zip(chunk).map(|(number, traffic)| values::traffic(traffic, number));
                let items = List::from_items(items).unwrap_or_default();
                send(self.slow, Traffic { total, parts, part, items, ..Default::default() }.into());
            }
        }
        send(self.fast, values::gps(epoch).into());
    }
}
