//! `navwire convert`.

mod watch;

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use navwire::frame::{DecodeError, Frame, Gap};
use navwire::model::{Collect, Epoch, Fix, Sink};
use navwire::{Auto, Collector, Packet, TimeRules};

use self::watch::Watch;
use super::writer::Writer;
use crate::args::{Convert, Usage};
use crate::console::{self, Notices};
use crate::endpoint::Endpoint;
use crate::pump::{self, Handler};

/// After a pause this long, an epoch that could still get more messages is taken as complete.
const PAUSE: Duration = Duration::from_millis(200);

pub(super) fn run(args: &Convert) -> Result<()> {
    let inputs = &args.reading.inputs;
    let live = inputs.iter().any(Endpoint::is_live);
    let bridge = live && args.writing.output.is_live();
    let reconnect = bridge && !args.no_reconnect;
    if let (Some(record), Endpoint::File(output)) = (&args.reading.record, &args.writing.output)
        && is_same_place(record, output)
    {
        bail!(Usage(format!("--record and -o both name {}", output.display())));
    }
    let baud = args.reading.baud.filter(|_| !inputs.iter().any(|input| matches!(input, Endpoint::Serial(_))));
    let writer = Writer::open(&args.writing, args.reading.words, baud, inputs, reconnect)?;
    let progress = !writer.on_terminal && !args.writing.realtime;

    let epochs = Epochs { writer, notices: Notices::default(), count: 0, result: Ok(()) };
    // Whoever follows the output has to learn of a silence, but a file keeps only what the source said.
    let is_followed = live && !matches!(args.writing.output, Endpoint::File(_));
    let watch = is_followed.then(|| Watch::new(bridge.then(Instant::now)));
    let streaming = !inputs.iter().all(|input| matches!(input, Endpoint::File(path) if path.is_file()));
    let mut converter = Box::new(Converter {
        collector: collector(args.time.rules()),
        rules: args.time.rules(),
        epochs,
        heard: None,
        watch,
        live,
        streaming,
    });
    let outcome = pump::run(&args.reading, reconnect, progress, &mut *converter)?;
    if converter.epochs.count == 0 {
        console::say("the input has frames, but none of them holds navigation data");
    }
    let partial = super::cut_short(inputs) && !args.writing.realtime || outcome.failure.is_some() && !live;
    let Epochs { writer, notices, .. } = converter.epochs;
    writer.finish(&outcome.tally, notices, partial)?;
    outcome.conclude(args.reading.strict, true)
}

/// Neither file need exist yet.
fn is_same_place(one: &Path, other: &Path) -> bool {
    let place = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    if one.is_file() && other.is_file() {
        same_file::is_same_file(one, other).unwrap_or(false)
    } else {
        !one.exists() && place(one).is_some_and(|one| Some(one) == place(other))
    }
}

pub(super) fn collector(rules: TimeRules) -> Collector {
    let mut collector = Collector::new();
    collector.time_rules = rules;
    collector
}

struct Epochs {
    writer: Writer,
    notices: Notices,
    count: u64,
    result: Result<()>,
}

impl Epochs {
    #[inline]
    fn take_result(&mut self) -> Result<()> {
        std::mem::replace(&mut self.result, Ok(()))
    }
}

impl Sink<Epoch> for Epochs {
    #[inline]
    fn put(&mut self, epoch: &mut Epoch) {
        self.count += 1;
        if self.result.is_ok() {
            self.result = self.writer.epoch(epoch);
        }
    }

    fn notice(&mut self, text: &'static str) {
        self.notices.add(text);
    }
}

struct Converter {
    collector: Collector,
    rules: TimeRules,
    epochs: Epochs,
    /// When bytes last came, unless the collector has been flushed since.
    heard: Option<Instant>,
    watch: Option<Watch>,
    live: bool,
    streaming: bool,
}

impl Handler for Converter {
    #[inline]
    fn frame(&mut self, frame: Frame<&[u8]>, packet: &Result<Packet, DecodeError>, _: &Auto) -> Result<()> {
        match packet {
            Ok(packet) => self.collector.push(packet, &mut self.epochs),
            Err(_) => self.collector.skip(frame.bytes.len() as u32),
        }
        self.epochs.take_result()
    }

    fn gap(&mut self, gap: Gap) {
        self.collector.skip(gap.len);
    }

    fn epoch(&mut self, epoch: &mut Epoch) -> Result<()> {
        // No collector has seen this epoch, to say so.
        if epoch.unknown_datum.is_some() {
            self.epochs.notice("positions in an unknown datum are flagged, not given as WGS-84");
        }
        self.collector.time_rules.apply(epoch, &mut self.epochs);
        self.epochs.take_result()
    }

    fn caught_up(&mut self, quiet: bool) -> Result<()> {
        if !self.streaming {
            return Ok(());
        }
        // A pipe may stall anywhere in a file, so it is given longer than a line.
        let pause = if self.live { PAUSE } else { 4 * PAUSE };
        if !quiet {
            self.heard = Some(Instant::now());
        } else if self.heard.take_if(|heard| heard.elapsed() >= pause).is_some() {
            self.collector.flush(&mut self.epochs);
        }
        if let Some(watch) = &mut self.watch {
            let now = Instant::now();
            if watch.is_turning_silent(self.epochs.count, now) {
                // Noise can hold an epoch back, which must not come out as news after the silence.
                self.collector.flush(&mut self.epochs);
                watch.ignore(self.epochs.count);
                console::say("the source is silent; reporting no fix");
            }
            if watch.is_report_due(now) {
                let mut lost = Epoch::new();
                lost.fix = Some(Fix::None);
                self.epochs.writer.epoch(&lost)?;
            }
        }
        self.epochs.take_result().and_then(|()| self.epochs.writer.flush())
    }

    fn end_of_stream(&mut self) -> Result<()> {
        self.collector.finish(&mut self.epochs);
        self.collector = collector(self.rules.clone());
        self.epochs.writer.next_input();
        self.epochs.take_result()
    }
}
