//! Gives GPS messages, which have no time, one from the whole seconds of message 1.

use navwire_model::{Date, TimeOfDay, Timestamp};

use crate::Header;
use crate::messages::PrimaryFlight;

/// What [`Clock::ticks`] gains when the clock jumps: enough to make everything stale.
const JUMP: u32 = 1000;

#[derive(Debug, Clone, Default)]
pub(super) struct Clock {
    reading: Option<Reading>,
    /// The last GPS message's second, relative to the reading's.
    ahead: i32,
    /// The last GPS message's place in its second, from 0, and the millisecond it was given.
    last: Option<(u8, u16)>,
    /// How many GPS messages the second before had.
    previous_count: u8,
    ticks: u32,
}

#[derive(Debug, Clone, Copy)]
struct Reading {
    time_of_day: TimeOfDay,
    date: Option<Date>,
    /// How far into its second the message 1 came, by its count.
    milli: u16,
}

fn slot(header: &Header) -> u8 {
    if header.rate <= 1 { 0 } else { header.count.saturating_sub(1) }
}

fn milli(slot: u8, rate: u8) -> u16 {
    (u32::from(slot) * 1000 / u32::from(rate.max(1))).min(1000) as u16
}

impl Clock {
    /// Counts seconds of the stream.
    pub(super) fn ticks(&self) -> u32 {
        self.ticks
    }

    pub(super) fn set(&mut self, flight: &PrimaryFlight, header: &Header) {
        let date = Date::from_short_year(flight.year, flight.month, flight.day);
        let Some(time_of_day) = TimeOfDay::new(flight.hour, flight.minute, flight.second, 0) else {
            self.reading = None;
            return;
        };
        let step = self.reading.map(|last| time_of_day.millis_since(last.time_of_day) / 1000);
        // All zeros mean "unknown", unless a clock without a date has just run up to midnight.
        if date.is_none() && time_of_day.millis() == 0 && !matches!(step, Some(0..=10)) {
            self.reading = None;
            return;
        }
        match step {
            Some(step @ 0..=2) => self.ahead = self.ahead.saturating_sub(step),
            _ => {
                self.ticks = self.ticks.wrapping_add(if step.is_some() { JUMP } else { 0 });
                (self.ahead, self.last) = (0, None);
            }
        }
        self.reading = Some(Reading { time_of_day, date, milli: milli(slot(header), header.rate) });
    }

    /// The time of a GPS message.
    pub(super) fn time_of(&mut self, header: &Header) -> Option<(TimeOfDay, Option<Date>)> {
        let slot = slot(header);
        let new_second = self.last.is_some_and(|(last, _)| slot <= last);
        if let (true, Some((last, _))) = (new_second, self.last) {
            self.previous_count = last.saturating_add(1);
            self.ticks = self.ticks.wrapping_add(1);
        }
        // A unit may send many more than its rate byte says.
        let rate = if self.previous_count > header.rate.saturating_add(1) {
            self.previous_count
        } else {
            header.rate
        };
        let by_count = milli(slot, rate);

        // The two messages are not in step, so the count can wrap just before or after the clock ticks.
        let clock_milli = self.reading.map_or(0, |reading| reading.milli);
        let ahead = match self.ahead {
            ahead if new_second => ahead.saturating_add(1).max(0),
            -1 if by_count > clock_milli + 500 => -1,
            ahead => ahead.max(0),
        };
        let earlier = self.last.filter(|_| ahead == self.ahead).map(|(_, milli)| milli);
        let milli = match earlier {
            Some(earlier) if by_count <= earlier || by_count > 999 => {
                (earlier + ((999 - earlier) / 4).max(1)).min(999)
            }
            _ => by_count.min(950),
        };
        (self.ahead, self.last) = (ahead, Some((slot, milli)));

        let reading = self.reading.filter(|_| ahead <= 1)?;
        let shift = i64::from(ahead) * 1000 + i64::from(milli);
        let time = reading
            .date
            .and_then(|date| Timestamp { date, time_of_day: reading.time_of_day }.plus_millis(shift));
        Some((
            TimeOfDay::wrapping(i64::from(reading.time_of_day.millis()) + shift),
            time.map(|time| time.date),
        ))
    }
}
