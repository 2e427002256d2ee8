//! From messages to epochs: one for each GPS message, with the latest of everything else.

mod clock;
mod values;

use navwire_frame::List;
use navwire_model::{Collect, Engine, Epoch, Sink, capacity};

use self::clock::Clock;
use crate::messages::{Attitude, FuelLevels, Navigation, PrimaryFlight, TrafficItem};
use crate::{Message, Packet, TrafficAssembler};

/// A value is stale once this many seconds have begun since it came.
const FRESH_SECONDS: u8 = 2;
/// Real units send fuel levels every five seconds.
const FRESH_FUEL_SECONDS: u8 = 11;

/// Makes one epoch for each GPS message.
///
/// The EFIS clock has whole seconds and no zone. It is taken as UTC, and the GPS messages of one second are
/// spread over it by their count byte, so that times strictly increase unless the clock is set back. The
/// milliseconds are therefore *inferred*. A clock that stops, or stops coming, gives no time after two seconds.
///
/// Report damage with [`skip`](Collect::skip): after enough to hide a whole second, there is no time until the
/// clock comes again.
#[derive(Debug, Clone, Default)]
pub struct Collector {
    epoch: Epoch,
    clock: Clock,
    flight: Latest<PrimaryFlight>,
    attitude: Latest<Attitude>,
    navigation: Latest<Navigation>,
    fuel: Latest<FuelLevels>,
    engines: [Latest<Engine>; capacity::ENGINES],
    traffic: Latest<List<TrafficItem, { capacity::TRAFFIC }>>,
    assembler: TrafficAssembler,
}

#[derive(Debug, Clone, Default)]
struct Latest<T> {
    value: Option<T>,
    /// When it came, by [`Clock::elapsed`].
    at: u32,
}

impl<T> Latest<T> {
    fn set(&mut self, value: T, clock: &Clock) {
        *self = Self { value: Some(value), at: clock.elapsed() };
    }

    fn get(&self, clock: &Clock, fresh: u8) -> Option<&T> {
        self.value.as_ref().filter(|_| clock.elapsed().wrapping_sub(self.at) <= u32::from(fresh) * 1000)
    }
}

impl Collector {
    /// Has seen nothing.
    pub fn new() -> Self {
        Self::default()
    }

    fn set_engine(&mut self, engine: Engine, sink: &mut impl Sink<Epoch>) {
        match self.engines.get_mut(usize::from(engine.number.unwrap_or(1).saturating_sub(1))) {
            Some(latest) => latest.set(engine, &self.clock),
            None => sink.notice("an engine was left out: its number is beyond what an epoch holds"),
        }
    }

    fn add_latest(&mut self, sink: &mut impl Sink<Epoch>) {
        let Self { epoch, clock, .. } = self;
        self.flight.get(clock, FRESH_SECONDS).inspect(|flight| values::flight(flight, epoch));
        self.attitude.get(clock, FRESH_SECONDS).inspect(|attitude| values::attitude(attitude, epoch));
        epoch.guidance = self.navigation.get(clock, FRESH_SECONDS).and_then(values::guidance);
        epoch
            .engines
            .extend(self.engines.iter().filter_map(|engine| engine.get(clock, FRESH_SECONDS).cloned()));
        epoch
            .traffic
            .extend(self.traffic.get(clock, FRESH_SECONDS).into_iter().flatten().map(values::traffic));
        let tanks = self.fuel.get(clock, FRESH_FUEL_SECONDS).into_iter().flat_map(|fuel| &fuel.tanks);
        if tanks.map(values::tank).any(|tank| epoch.tanks.push(tank).is_err()) {
            sink.notice("fuel tanks were left out: there are more than an epoch holds");
        }
    }
}

impl Collect for Collector {
    type Packet = Packet;

    fn push(&mut self, Packet { header, message }: &Packet, sink: &mut impl Sink<Epoch>) {
        match message {
            Message::PrimaryFlight(flight) => {
                self.clock.set(flight, header);
                self.flight.set(flight.clone(), &self.clock);
            }
            Message::Attitude(attitude) => self.attitude.set(attitude.clone(), &self.clock),
            Message::Navigation(navigation) => self.navigation.set(navigation.clone(), &self.clock),
            Message::FuelLevels(fuel) => self.fuel.set(fuel.clone(), &self.clock),
            Message::PistonEngine(piston) => self.set_engine(values::piston(piston), sink),
            Message::PistonEngineRev4(piston) => self.set_engine(values::piston_rev4(piston), sink),
            Message::TurbineEngine(turbine) => self.set_engine(values::turbine(turbine), sink),
            Message::Traffic(part) => {
                let result = self.assembler.push(part);
                if let Ok(Some(items)) = result {
                    if items.len() > capacity::TRAFFIC {
                        sink.notice("traffic was left out: there is more than an epoch holds");
                    }
                    let kept = List::from_items(items.iter().take(capacity::TRAFFIC).cloned());
                    self.traffic.set(kept.unwrap_or_default(), &self.clock);
                }
                if result.is_err() || self.assembler.abandoned() {
                    sink.notice("an incomplete traffic list was left out");
                }
            }
            Message::Gps(gps) => {
                if let Some((time_of_day, date)) = self.clock.time_of(header) {
                    self.epoch.set_time_of_day(time_of_day, date);
                    self.epoch.clock = Some(navwire_model::Clock::Unzoned);
                }
                values::gps(gps, &mut self.epoch);
                self.add_latest(sink);
                self.epoch.deliver(sink);
            }
            Message::Unknown(_) => {}
        }
    }

    fn skip(&mut self, len: u32) {
        self.clock.skip(len);
    }

    fn flush(&mut self, _: &mut impl Sink<Epoch>) {}
}
