//! `navwire info`.

mod report;

use std::collections::BTreeMap;
use std::fmt::Write;

use anyhow::Result;
use navwire::frame::{DecodeError, Frame, Gap};
use navwire::mgl::MissCounter;
use navwire::model::{Collect, Epoch, Sink, TimeOfDay, Timestamp};
use navwire::{Auto, Collector, Packet, Protocol, TimeRules};

use crate::args::Show;
use crate::console::Notices;
use crate::endpoint::Endpoint;
use crate::export::{Break, Segmenter};
use crate::json;
use crate::output::{Output, Settings};
use crate::pump::{self, Handler};

/// Different ids that are counted for a protocol. Any more are counted together.
const MOST_IDS: usize = 1000;
/// A longer time between two epochs is a pause.
const LONGEST_STEP_MS: i32 = 60_000;

pub(super) fn run(args: &Show) -> Result<()> {
    let mut output = Output::open(&args.output, &args.reading.inputs, Settings::default())?;
    let rules = args.time.rules();
    let mut survey =
        Box::new(Survey { collector: super::convert::collector(rules.clone()), rules, ..Survey::default() });
    let outcome = pump::run(&args.reading, false, true, &mut *survey)?;
    let write = if args.json { report::json } else { report::text };
    write(&mut output.buffer, &outcome.tally, &survey)?;
    let live = args.reading.inputs.iter().any(Endpoint::is_live);
    output.commit(super::cut_short(&args.reading.inputs) || (outcome.failure.is_some() && !live))?;
    outcome.conclude(args.reading.strict, args.json || args.output != Endpoint::Standard)
}

#[derive(Default)]
struct Kind {
    name: &'static str,
    frames: u64,
    missed: u64,
}

#[derive(Default)]
struct Epochs {
    count: u64,
    with_position: u64,
    tracks: u64,
    first: Option<(TimeOfDay, Option<Timestamp>)>,
    last: Option<(TimeOfDay, Option<Timestamp>)>,
    /// The time that the epochs cover, without pauses.
    recorded_ms: u64,
    /// How many epochs have a time, and how many steps between them make up `recorded_ms`.
    timed: u64,
    steps: u64,
    segmenter: Segmenter,
    notices: Notices,
}

impl Epochs {
    /// How many of these frames came in a second, if the recording is long enough to tell.
    fn rate(&self, frames: u64) -> Option<f64> {
        // The last epoch before a pause or the end has frames too, though no step follows it.
        let seconds = self.recorded_ms as f64 / 1000.0 * self.timed as f64 / self.steps as f64;
        (self.recorded_ms >= 2000).then(|| frames as f64 / seconds)
    }
}

impl Sink<Epoch> for Epochs {
    fn put(&mut self, epoch: &mut Epoch) {
        self.count += 1;
        if let Some((found, _)) = self.segmenter.push(epoch) {
            self.with_position += 1;
            self.tracks += u64::from(found == Break::Track);
        }
        if let Some(time) = epoch.time_of_day() {
            let step = self.last.replace((time, epoch.time)).map(|(before, _)| time.millis_since(before));
            if let Some(step @ 0..=LONGEST_STEP_MS) = step {
                self.recorded_ms += step as u64;
                self.steps += 1;
            }
            self.timed += 1;
            // The date often comes a few epochs after the time.
            self.first =
                self.first.filter(|(_, dated)| dated.is_some() || epoch.time.is_none()).or(self.last);
        }
    }

    fn notice(&mut self, text: &'static str) {
        self.notices.add(text);
    }
}

#[derive(Default)]
struct Survey {
    kinds: BTreeMap<Protocol, BTreeMap<String, Kind>>,
    id: String,
    misses: MissCounter,
    collector: Collector,
    rules: TimeRules,
    epochs: Epochs,
}

impl Handler for Survey {
    fn frame(
        &mut self,
        frame: Frame<&[u8]>,
        packet: &Result<Packet, DecodeError>,
        auto: &Auto,
    ) -> Result<()> {
        let (protocol, id) = json::identify(frame.bytes, packet, auto)?;
        let kinds = self.kinds.entry(protocol).or_default();
        self.id.clear();
        write!(self.id, "{id}")?;
        let kind = match kinds.get_mut(&self.id) {
            Some(kind) => kind,
            None => kinds
                .entry(if kinds.len() < MOST_IDS { self.id.clone() } else { "other".into() })
                .or_default(),
        };
        kind.frames += 1;
        let Ok(packet) = packet else {
            self.collector.skip(frame.bytes.len() as u32);
            return Ok(());
        };
        // Some names stand for any id, and say less than the message's own.
        if matches!(kind.name, "" | "no_value" | "header_only") {
            kind.name = packet.name();
        }
        if let Packet::Mgl(packet) = packet {
            kind.missed += u64::from(self.misses.push(packet));
        }
        self.collector.push(packet, &mut self.epochs);
        Ok(())
    }

    fn gap(&mut self, gap: Gap) {
        self.collector.skip(gap.len);
    }

    fn caught_up(&mut self, _: bool) -> Result<()> {
        Ok(())
    }

    fn end_of_stream(&mut self) -> Result<()> {
        self.collector.finish(&mut self.epochs);
        (self.collector, self.misses) = (super::convert::collector(self.rules.clone()), MissCounter::new());
        self.epochs.segmenter.restart();
        Ok(())
    }
}
