//! From sentences to epochs.
//!
//! Sentences with a position also have a time, which says where they belong. The others have none, and a
//! receiver may send them before or after: each joins the open epoch unless that already has one like it,
//! and then waits to see whether the next position is still of the same instant. If it is of a later one,
//! what waits goes with it only for a receiver whose cycles begin that way. For any other, it is left from an
//! instant whose position was lost, and keeping it would make all that follow one epoch late.

mod extras;
mod limit;
mod plan;
mod sky;
mod solution;

use navwire_model::geodesy::Datum;
use navwire_model::{Date, Epoch, Fix, Gather, Sink, TimeOfDay};

use self::extras::{Extras, Lead};
use self::limit::Limit;
use self::plan::Plan;
use self::sky::Unfinished;
use self::solution::{Reference, Report, Solution};
use crate::fields::Time;
use crate::{Header, Message, Packet};

/// How often a sentence that is faster than the positions may repeat before those count as having stopped.
const PATIENCE: u8 = 100;

navwire_model::collector! {
    /// Merges the sentences of one instant into an epoch, whatever their order.
    ///
    /// An epoch is delivered when a later one begins, or at [`flush`](navwire_model::Collect::flush). The date of the last RMC
    /// or ZDA is carried forward, also over midnight.
    pub struct Collector(Gatherer) of Packet;
}

/// The state of a [`Collector`], without its epoch.
#[derive(Debug, Clone)]
pub struct Gatherer {
    solution: Solution,
    extras: Extras,
    /// Sentences without a time that may belong to the next instant.
    waiting: Extras,
    /// What the receiver sends ahead of its positions; `None` until a cycle has shown it.
    lead: Option<Lead>,
    /// How often a waiting sentence has been replaced since the last position.
    replaced: u8,
    unfinished: Unfinished,
    plan: Plan,
    limit: Limit,
    /// The last date that was known, and the time at which it held.
    calendar: Option<(Date, TimeOfDay)>,
    reference: Reference,
    /// How many fields each kind of position sentence had when it last came with a checksum.
    checked_counts: [u8; solution::KINDS],
    has_positions: bool,
    after_gsa: bool,
}

/// Sentences of one instant may round its time differently.
fn same_instant(a: TimeOfDay, b: TimeOfDay) -> bool {
    a.millis().abs_diff(b.millis()) < 10
}

fn time_of_day(time: Option<Time>) -> Option<TimeOfDay> {
    let (hour, minute, second) = time?.hms();
    let milli = ((time?.nanoseconds() + 500_000) / 1_000_000).min(999) as u16;
    // Away from midnight, second 60 comes from rounding up.
    let rounded_up =
        || Some(TimeOfDay::wrapping(i64::from(TimeOfDay::new(hour, minute, 59, milli)?.millis()) + 1000));
    TimeOfDay::new(hour, minute, second, milli).or_else(rounded_up)
}

impl Collector {
    /// Says which datum the receiver reports in, for one that does not send DTM: its parameters if known, and its number.
    pub fn set_datum(&mut self, datum: Option<Datum>, code: u16) {
        self.gatherer.set_datum(datum, code);
    }

    /// Says that the fix is at best this, as a vendor's sentence can. Call it where that sentence stands in the stream.
    pub fn limit_fix(&mut self, best: Fix) {
        self.gatherer.limit_fix(best);
    }

    /// Takes a sentence that came in a packet of another type, such as a vendor's.
    pub fn push_sentence(&mut self, header: &Header, message: &Message, sink: &mut impl Sink<Epoch>) {
        self.gatherer.push_sentence(header, message, &mut self.epoch, sink);
    }
}

impl Gatherer {
    /// See [`Collector::limit_fix`].
    pub fn limit_fix(&mut self, best: Fix) {
        self.limit.set(best, self.has_positions);
    }

    /// See [`Collector::set_datum`].
    pub fn set_datum(&mut self, datum: Option<Datum>, code: u16) {
        self.reference = Reference::Datum(datum, Some(code));
    }

    fn push_sentence(
        &mut self,
        header: &Header,
        message: &Message,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) {
        let after_gsa = core::mem::replace(&mut self.after_gsa, matches!(message, Message::Gsa(_)));
        if let Some(report) = Report::of(message) {
            return self.take_report(header, report, epoch, sink);
        }
        match message {
            Message::Dtm(dtm) => self.reference = Reference::of(dtm),
            Message::Wpl(wpl) => self.plan.take_waypoint(wpl, &self.reference, sink),
            Message::Rte(rte) => self.plan.take_route(header, rte, sink),
            Message::Zda(zda) => {
                let date = zda.year.zip(zda.month).zip(zda.day).and_then(|((year, month), day)| match year {
                    ..100 => Date::from_short_year(year as u8, month, day),
                    _ => Date::new(year, month, day),
                });
                self.take_date(date, time_of_day(zda.time), epoch, sink);
            }
            _ => self.take_extra(header, message, after_gsa, epoch, sink),
        }
    }

    fn take_extra(
        &mut self,
        header: &Header,
        message: &Message,
        after_gsa: bool,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) {
        let repeats = |extras: &Extras| extras.repeats(header, message, after_gsa);
        let Some(third) = repeats(&self.waiting) else { return };
        let ahead = extras::own_time(message)
            .zip(self.solution.time)
            .filter(|&(time, open)| !same_instant(time, open))
            .map(|(time, open)| time.millis_since(open) > 0);
        if ahead == Some(false) {
            return;
        }
        let (open, heading) = (self.solution.has_reports(), matches!(message, Message::Hdt(_)));
        if third {
            // A compass or a log is often faster than the receiver, and must not cut its cycle in two.
            let fast = !matches!(message, Message::Gsa(_) | Message::Gsv(_));
            if fast && (open || (heading && self.extras.has_others())) && self.replaced < PATIENCE {
                self.replaced += 1;
            } else {
                // After cycles without a position, nothing tells where in the cycle the first one stands.
                if !self.has_positions && self.extras.has_others() {
                    self.lead = Some(Lead::NONE);
                }
                self.deliver(epoch, sink);
            }
        }
        let leads = !self.solution.has_reports() || self.lead.is_none_or(|lead| lead.others);
        let follows = leads && self.waiting.has_others();
        let waits = !self.extras.sky.is_continued_by(header, message)
            && (follows || ahead.is_some() || repeats(&self.extras) == Some(true));
        let extras = if waits { &mut self.waiting } else { &mut self.extras };
        extras.take(header, message, &mut self.unfinished, sink);
    }

    fn take_report(
        &mut self,
        header: &Header,
        report: Report,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) {
        let (count, checked) = (header.field_count.unwrap_or(u8::MAX), &mut self.checked_counts[report.kind]);
        if header.checksum {
            *checked = header.field_count.unwrap_or(0);
        } else if count < *checked {
            return sink.notice("a sentence that had lost its checksum and some of its fields was left out");
        }
        (self.has_positions, self.replaced) = (true, 0);
        if self.solution.ends_at(&report) || !self.solution.has_reports() {
            self.begin(&report, epoch, sink);
        } else if self.solution.time.is_some() && report.time.is_some() {
            self.extras.absorb(&mut self.waiting);
        }
        self.solution.take(report, self.reference);
    }

    /// Delivers what came before the instant of `report`, and keeps the sentences that were sent ahead of it.
    fn begin(&mut self, report: &Report, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let lead = self.lead.unwrap_or(Lead::ALL);
        if self.solution.has_reports() {
            self.waiting.keep(lead, report.time, &mut self.unfinished);
            self.deliver(epoch, sink);
        } else {
            if self.solution.ends_at(report) || self.waiting.has_others() {
                self.deliver(epoch, sink);
            }
            self.extras.absorb(&mut self.waiting);
            self.extras.keep(lead, report.time, &mut self.unfinished);
        }
        self.lead = Some(self.extras.lead(lead));
    }

    fn take_date(
        &mut self,
        date: Option<Date>,
        time: Option<TimeOfDay>,
        epoch: &mut Epoch,
        sink: &mut impl Sink<Epoch>,
    ) {
        // Beside positions, ZDA is often out of step with them and only gives the date. Alone, it is the epoch.
        if !self.has_positions && time.is_some() {
            if self.solution.time.zip(time).is_some_and(|(open, time)| !same_instant(open, time)) {
                self.deliver(epoch, sink);
            }
            self.solution.time = time;
        }
        if self.solution.time.zip(time).is_some_and(|(open, time)| same_instant(open, time)) {
            self.solution.date = date.or(self.solution.date);
        }
        self.calendar = date
            .filter(|date| self.solution.has_fix() || !date.is_power_on_default())
            .zip(time)
            .or(self.calendar);
    }

    fn date_at(&mut self, time: TimeOfDay) -> Option<Date> {
        let carried = || {
            let (date, then) = self.calendar?;
            // Not `millis_since`, which takes a leap second for the first of the next day.
            match i64::from(time.millis()) - i64::from(then.millis()) {
                ..-43_200_000 => date.plus_days(1),
                43_200_001.. => date.plus_days(-1),
                _ => Some(date),
            }
        };
        // Only the century is taken from a ZDA of the same day, as RMC has none.
        let same_day = |sent: Date, known: Date| matches!((sent.ymd(), known.ymd()), ((a, m, d), (b, n, e)) if (a % 100, m, d) == (b % 100, n, e));
        let date = match (self.solution.date, carried()) {
            (Some(sent), Some(known)) if same_day(sent, known) => known,
            (sent, known) => sent.or(known)?,
        };
        self.calendar = (self.solution.has_fix() || !date.is_power_on_default()).then_some((date, time));
        Some(date)
    }

    fn deliver(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.extras.sky.hold_back(&mut self.unfinished);
        self.complete(false, epoch, sink);
        // Both are large, and mostly nothing waits.
        if !self.waiting.is_empty() {
            core::mem::swap(&mut self.extras, &mut self.waiting);
        }
    }

    fn complete(&mut self, last: bool, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        let has_route = self.plan.publish(&mut epoch.route, last);
        if has_route || !self.solution.is_empty() || !self.extras.is_empty() {
            if let Some(time) = self.solution.time {
                let date = self.date_at(time);
                epoch.set_time_of_day(time, date);
            }
            self.extras.write(epoch, &self.reference);
            self.solution.write(epoch, self.extras.sky.fix, self.limit.next());
            epoch.deliver(sink);
        }
        self.solution = Solution::EMPTY;
        self.extras.clear();
        self.replaced = 0;
    }
}

impl Gather for Gatherer {
    type Packet = Packet;

    const NEW: Self = Self {
        solution: Solution::EMPTY,
        extras: Extras::EMPTY,
        waiting: Extras::EMPTY,
        lead: None,
        replaced: 0,
        unfinished: Unfinished::NONE,
        plan: Plan::EMPTY,
        limit: Limit::NONE,
        calendar: None,
        reference: Reference::Wgs84,
        checked_counts: [0; solution::KINDS],
        has_positions: false,
        after_gsa: false,
    };

    fn uses(packet: &Packet) -> bool {
        use Message::*;
        matches!(
            packet.message,
            Gga(_)
                | Gns(_)
                | Rmc(_)
                | Gll(_)
                | Rma(_)
                | Zda(_)
                | Dtm(_)
                | Wpl(_)
                | Rte(_)
                | Gsa(_)
                | Gsv(_)
                | Hdt(_)
                | Vtg(_)
                | Gst(_)
                | Gbs(_)
                | Rmb(_)
                | Xte(_)
        )
    }

    fn push(&mut self, packet: &Packet, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        self.push_sentence(&packet.header, &packet.message, epoch, sink);
    }

    fn flush(&mut self, epoch: &mut Epoch, sink: &mut impl Sink<Epoch>) {
        if self.solution.is_empty() && !self.waiting.is_empty() {
            self.deliver(epoch, sink);
        }
        self.extras.absorb(&mut self.waiting);
        self.complete(true, epoch, sink);
        // What comes after a pause is the start of a cycle.
        self.lead = None;
    }
}
