//! Gives GPS messages, which have no time, one from the whole seconds of message 1.
//!
//! Times here are milliseconds from the start of the second that the clock last showed.

use navwire_model::{Date, TimeOfDay, Timestamp};

use crate::Header;
use crate::messages::PrimaryFlight;

/// What [`Clock::elapsed`] gains at most when the clock jumps: enough to make everything stale.
const JUMP: i32 = 1_000_000;
/// How long after the start of the clock's second a time is still given.
const REACH: i32 = 2000;
/// How much earlier than the message 1 before it a GPS message may be placed. Their counts are not in step.
const LAG: i32 = 400;
/// The frames of message 1 and of the GPS message, less a few bytes that a damaged one may have lost.
const FLIGHT_LEN: u32 = 40;
const GPS_LEN: u32 = 52;

#[derive(Debug, Clone, Default)]
pub(super) struct Clock {
    reading: Option<Reading>,
    /// Whether a message 1 has come since the last GPS message.
    fresh: bool,
    gps: Option<Place>,
    /// How many GPS messages the second before had.
    previous_count: u8,
    /// The last time given out.
    given: Option<i32>,
    elapsed: u32,
    /// Damaged bytes since the last message 1.
    skipped: u32,
}

#[derive(Debug, Clone, Copy)]
struct Reading {
    time_of_day: TimeOfDay,
    date: Option<Date>,
    place: Place,
}

/// A message's rate and count, and when it is judged to have come.
#[derive(Debug, Clone, Copy)]
struct Place {
    rate: u8,
    count: u8,
    at: i32,
}

impl Place {
    fn of(header: &Header) -> Self {
        let rate = header.rate.max(1);
        let mut place = Self { rate, count: if rate == 1 { 1 } else { header.count.max(1) }, at: 0 };
        place.at = place.by_count(rate);
        place
    }

    /// The millisecond that the count names, in a second of `rate` messages or as many as it takes.
    fn by_count(self, rate: u8) -> i32 {
        i32::from(self.count - 1) * 1000 / i32::from(rate.max(self.count))
    }

    fn intervals(self, number: u8) -> i32 {
        i32::from(number) * 1000 / i32::from(self.rate)
    }
}

impl Reading {
    fn of(flight: &PrimaryFlight, header: &Header) -> Option<Self> {
        // Real units begin each minute with second 60 of the minute before.
        let carry = flight.second == 60;
        let shown = Self {
            time_of_day: TimeOfDay::new(flight.hour, flight.minute, flight.second - u8::from(carry), 0)?,
            date: Date::from_short_year(flight.year, flight.month, flight.day),
            place: Place::of(header),
        };
        let (time_of_day, date) = shown.plus(if carry { 1000 } else { 0 });
        Some(Self { time_of_day, date, ..shown })
    }

    fn timestamp(self) -> Option<Timestamp> {
        self.date.map(|date| Timestamp { date, time_of_day: self.time_of_day })
    }

    fn plus(self, millis: i32) -> (TimeOfDay, Option<Date>) {
        let date = self.timestamp().and_then(|time| time.plus_millis(millis.into())).map(|time| time.date);
        (TimeOfDay::wrapping(i64::from(self.time_of_day.millis()) + i64::from(millis)), date)
    }

    fn millis_since(self, earlier: Self) -> i32 {
        let millis = match self.timestamp().zip(earlier.timestamp()) {
            Some((now, earlier)) => now.millis_since(earlier),
            None => self.time_of_day.millis_since(earlier.time_of_day).into(),
        };
        millis.clamp((-JUMP).into(), JUMP.into()) as i32
    }
}

impl Clock {
    /// Milliseconds of the stream, roughly: by the clock, or by the GPS messages while there is none. It wraps.
    pub(super) fn elapsed(&self) -> u32 {
        self.elapsed
    }

    pub(super) fn skip(&mut self, len: u32) {
        self.skipped = self.skipped.saturating_add(len);
    }

    pub(super) fn set(&mut self, flight: &PrimaryFlight, header: &Header) {
        let (now, before) = (Reading::of(flight, header), self.reading.take());
        let step = now.zip(before).map(|(now, before)| now.millis_since(before));
        // All zeros mean "unknown", unless a clock without a date has just run up to midnight.
        let unknown = |now: &Reading| now.date.is_none() && now.time_of_day.millis() == 0;
        self.reading = now.filter(|now| !unknown(now) || matches!(step, Some(0..=10_000)));
        (self.fresh, self.skipped) = (true, 0);
        let (Some(now), Some(before), Some(step)) = (&mut self.reading, before, step) else {
            self.given = None;
            return;
        };
        // One second back is a correction, which the times ride out. More is a clock that was set.
        let set_back = step < -1000;
        self.elapsed = self.elapsed.wrapping_add_signed(if set_back { JUMP } else { step.max(0) });
        self.given = self.given.map(|given| given - step).filter(|&given| !set_back && given > -REACH);

        // The clock need not tick where the count wraps, so messages are counted from the tick.
        let (place, before) = (&mut now.place, before.place);
        let sent = if place.count > before.count { place.count - before.count } else { place.count };
        match step {
            0 if place.rate == before.rate => {
                // More messages than the rate says do not make the second longer.
                let latest = if place.count > place.rate { before.at.max(999) } else { JUMP };
                place.at = (before.at + place.intervals(sent)).min(latest);
            }
            1000 if place.rate == before.rate => place.at = place.intervals(sent - 1).min(place.at),
            _ => {}
        }
    }

    /// The time of a GPS message, later than that of the one before unless the clock was set back.
    pub(super) fn time_of(&mut self, header: &Header) -> Option<(TimeOfDay, Option<Date>)> {
        let place = self.place(header);
        let interval = place.intervals(1);
        let at = match self.given {
            Some(given) if place.at <= given => given + (interval / 20).max(1),
            _ => place.at,
        };
        (self.gps, self.fresh) = (Some(place), false);
        // Counts repeat every second, so they cannot show that the damage hid a whole one.
        let second_len =
            |reading: &Reading| u32::from(reading.place.rate) * FLIGHT_LEN + u32::from(place.rate) * GPS_LEN;
        let Some(reading) = self.reading.filter(|reading| at < REACH && self.skipped < second_len(reading))
        else {
            self.elapsed = self.elapsed.wrapping_add_signed(interval);
            return None;
        };
        self.given = Some(at);
        Some(reading.plus(at))
    }

    fn place(&mut self, header: &Header) -> Place {
        let place = Place::of(header);
        let before = self.gps.filter(|before| before.rate == place.rate);
        let wrapped = self.gps.is_some_and(|before| place.count <= before.count);
        match before {
            Some(before) if wrapped => self.previous_count = before.count,
            Some(_) => {}
            None => self.previous_count = 0,
        }
        let clock = self.reading.map_or(0, |reading| reading.place.at);
        // Without a newer message 1, time runs on from the GPS message before.
        let running = self.gps.filter(|_| !self.fresh).map(|before| before.at.min(JUMP));

        // At one a second the count says nothing, and a unit that has just started leaves it at 1.
        if place.rate == 1 || before.is_some_and(|before| before.count == 1 && place.count == 1) {
            return Place { at: running.map_or(clock, |at| at + place.intervals(1)), ..place };
        }
        // A unit may send many more than its rate byte says.
        let understated = self.previous_count > place.rate.saturating_add(1);
        let milli = place.by_count(if understated { self.previous_count } else { place.rate });
        let earliest = match running {
            Some(at) => (clock - LAG).max((at.div_euclid(1000) + i32::from(wrapped)) * 1000),
            None => clock - LAG,
        };
        Place { at: earliest + (milli - earliest).rem_euclid(1000), ..place }
    }
}
