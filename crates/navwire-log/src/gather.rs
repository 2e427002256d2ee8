//! The one place where what was read becomes epochs, for a reader and for a stream.

use std::time::{Duration, Instant};

use navwire_io::control::Remarks;
use navwire_model::{Collect, Epoch, Sink};
use navwire_translate::{Collector, TimeRules};

use crate::framer::Framer;
use crate::{Event, Notice, Options, Tally};

/// After a pause of a line this long, an epoch that could still get more messages is taken as complete.
const PAUSE: Duration = Duration::from_millis(200);

/// What the inputs are, as far as their timing goes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Timing {
    /// All are regular files.
    Files,
    /// There may be a file or a device behind them.
    Pipe,
    /// One is a line to a device.
    Live,
}

/// Not generic, so that the collectors are compiled once and not in every program.
struct Delivery<'a> {
    each: &'a mut dyn FnMut(&mut Epoch),
    remarks: &'a mut Remarks,
}

impl Sink<Epoch> for Delivery<'_> {
    fn put(&mut self, epoch: &mut Epoch) {
        (self.each)(epoch);
    }

    fn notice(&mut self, text: &'static str) {
        self.remarks.add(text, 1);
    }
}

/// Not inlined, or every frame would pay for probing the stack that making a collector takes.
#[inline(never)]
fn new_collector(time_rules: &TimeRules) -> Box<Collector> {
    let mut collector = Box::<Collector>::default();
    collector.time_rules = time_rules.clone();
    collector
}

#[inline]
fn collect(collector: &mut Collector, event: &Event<'_>, sink: &mut Delivery<'_>) {
    match event {
        Event::Message(message) => match message.packet {
            Ok(packet) => collector.push(packet, sink),
            Err(_) => collector.skip(message.frame.bytes.len() as u32),
        },
        Event::Gap(gap) => collector.skip(gap.len),
        _ => {}
    }
}

pub(crate) struct Gatherer {
    /// That of the current input, once it is needed.
    collector: Option<Box<Collector>>,
    time_rules: TimeRules,
    pub(crate) remarks: Remarks,
    /// How long a pause has to be to complete an epoch, if any does.
    pub(crate) pause: Option<Duration>,
    /// When bytes last came, unless the collector has been flushed since.
    heard: Option<Instant>,
}

impl Gatherer {
    pub(crate) fn new(options: &Options, timing: Timing) -> Self {
        let pause = match timing {
            Timing::Files => None,
            // A pipe may stall anywhere in a file, so it is given longer than a line.
            Timing::Pipe => Some(4 * PAUSE),
            Timing::Live => Some(PAUSE),
        };
        Self {
            collector: None,
            time_rules: options.time_rules.clone(),
            remarks: Remarks::new(options.notify.wrapping(Notice::Remark)),
            pause: pause.filter(|_| !options.ignore_pauses),
            heard: None,
        }
    }

    fn parts<'a>(&'a mut self, each: &'a mut dyn FnMut(&mut Epoch)) -> (&'a mut Collector, Delivery<'a>) {
        let collector = self.collector.get_or_insert_with(|| new_collector(&self.time_rules));
        (collector, Delivery { each, remarks: &mut self.remarks })
    }

    /// Hands `each` the epochs that an event completes. A stored epoch goes to [`pass`](Self::pass) instead.
    pub(crate) fn take(&mut self, event: &Event<'_>, each: &mut dyn FnMut(&mut Epoch)) {
        let (collector, mut sink) = self.parts(each);
        match event {
            Event::Message(_) | Event::Gap(_) => collect(collector, event, &mut sink),
            Event::Stored(_) => {}
            Event::CaughtUp => self.heard = self.pause.map(|_| Instant::now()),
            Event::Quiet => {
                if self.heard.take_if(|heard| Some(heard.elapsed()) >= self.pause).is_some() {
                    self.flush(each);
                }
            }
            Event::End => {
                collector.finish(&mut sink);
                self.collector = None;
            }
        }
    }

    /// Takes all the frames and gaps that have been read.
    pub(crate) fn take_all(
        &mut self,
        framer: &mut Framer,
        tally: &mut Tally,
        each: &mut dyn FnMut(&mut Epoch),
    ) {
        let (collector, mut sink) = self.parts(each);
        framer.drain(tally, |event| collect(collector, event, &mut sink));
    }

    /// Corrects an epoch that was stored as one, and hands it on.
    pub(crate) fn pass(&mut self, epoch: &mut Epoch, each: &mut dyn FnMut(&mut Epoch)) {
        let (collector, mut sink) = self.parts(each);
        // No collector has seen this epoch, to say so.
        if epoch.unknown_datum.is_some() {
            sink.notice("positions in an unknown datum are flagged, not given as WGS-84");
        }
        collector.time_rules.apply(epoch, &mut sink);
    }

    pub(crate) fn flush(&mut self, each: &mut dyn FnMut(&mut Epoch)) {
        let (collector, mut sink) = self.parts(each);
        collector.flush(&mut sink);
    }
}
