//! Writes epochs as the flags ask: at once, at their own pace, or at that of a line.

use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use clap::ValueEnum;
use navwire::model::{Epoch, TimeOfDay};
use navwire::{Auto, Emitter, Protocol, ch4312, northstar};

use super::bridge::Bridge;
use crate::args::{Format, Usage, Words, Writing};
use crate::console::{self, Notices};
use crate::endpoint::Endpoint;
use crate::export::{self, Export};
use crate::output::{Output, Settings};
use crate::tally::Tally;

/// An export with its output.
pub(super) struct Document {
    pub(super) export: Box<dyn Export>,
    pub(super) output: Output,
    pub(super) notices: Notices,
}

enum Destination {
    Direct(Document),
    Bridge(Bridge),
}

pub(super) struct Writer {
    destination: Destination,
    /// With `--realtime`.
    clock: Option<Clock>,
    /// Writing may be slow, so what has been read already is not worked off after Ctrl-C.
    stops_at_once: bool,
    pub(super) on_terminal: bool,
}

/// Plays epochs at their own pace.
#[derive(Default)]
struct Clock {
    /// When the last epoch was due.
    due: Option<Instant>,
    /// Its own time.
    time: Option<TimeOfDay>,
}

impl Clock {
    /// Sleeps until the epoch is due. Without a time, or after a jump in time, that is in a second.
    fn wait_for(&mut self, epoch: &Epoch) {
        let before = std::mem::replace(&mut self.time, epoch.time_of_day());
        let millis = self.time.zip(before).map(|(now, before)| now.millis_since(before));
        let millis = millis.filter(|millis| (0..=10_000).contains(millis)).unwrap_or(1000);
        let due = self.due.map_or_else(Instant::now, |due| due + Duration::from_millis(millis as u64));
        self.due = Some(due);
        console::sleep_until(due);
    }
}

fn format(writing: &Writing) -> Result<Format> {
    let Endpoint::File(path) = &writing.output else {
        return writing.to.ok_or_else(|| Usage("say what to write with --to FORMAT".into()).into());
    };
    let implied = || Format::from_str(path.extension()?.to_str()?, true).ok();
    writing.to.or_else(implied).ok_or_else(|| {
        Usage(format!("the name {} implies no format; give --to FORMAT", path.display())).into()
    })
}

fn wire(protocol: Protocol, writing: &Writing, words: Words) -> Result<(Emitter, Auto)> {
    let emitter = match (protocol, writing.out_channel.or(words.channel)) {
        (Protocol::Northstar, _) if writing.extended => northstar::Emitter::extended().into(),
        (Protocol::Ch4312, Some(channel)) => match ch4312::Emitter::for_channel(channel) {
            Some(emitter) => emitter.into(),
            None => bail!(Usage(
                "only channels 0, 1 and 3 carry navigation data; choose one with --out-channel".into()
            )),
        },
        _ => Emitter::new(protocol),
    };
    Ok((
        emitter,
        Auto::new().words(
            writing.out_byte_order.or(words.byte_order),
            writing.out_label_order.or(words.label_order),
            None,
        ),
    ))
}

impl Writer {
    /// `baud` is for a serial output if `--out-baud` is not given.
    pub(super) fn open(
        writing: &Writing,
        words: Words,
        baud: Option<u32>,
        inputs: &[Endpoint],
        reconnect: bool,
    ) -> Result<Self> {
        let format = format(writing)?;
        if writing.extended && format != Format::Wire(Protocol::Northstar) {
            bail!(Usage("--extended is a mode of --to northstar".into()));
        }
        let export = export::new(format, |protocol| wire(protocol, writing, words))?;
        let usual = match format {
            Format::Wire(_) if writing.extended => Some(northstar::EXTENDED_BAUD),
            Format::Wire(protocol) => protocol.baud(),
            _ => None,
        };
        // Behind a network there is a serial line if the user says so, or if only serial equipment takes the protocol.
        let line = match writing.output {
            Endpoint::Serial(_) => writing.out_baud.or(baud).or(usual),
            _ => writing.out_baud.or(usual.filter(|_| format == Format::Wire(Protocol::Northstar))),
        };
        let live_input = inputs.iter().any(Endpoint::is_live);
        if writing.realtime && live_input {
            // Waiting once more for each epoch would only fall behind.
            console::say("--realtime is ignored, as a live source sets its own pace");
        }
        let (live, realtime) = (writing.realtime || live_input, writing.realtime && !live_input);
        let output = Output::open(&writing.output, inputs, Settings { baud: line, live, reconnect })?;
        let on_terminal = output.is_terminal();
        let document = Document { export, output, notices: Notices::default() };
        let destination = if live && writing.output.is_live() {
            Destination::Bridge(Bridge::start(document, line))
        } else {
            Destination::Direct(document)
        };
        Ok(Self {
            destination,
            clock: realtime.then(Clock::default),
            stops_at_once: realtime || !live && writing.output.is_live(),
            on_terminal,
        })
    }

    #[inline]
    pub(super) fn epoch(&mut self, epoch: &Epoch) -> Result<()> {
        if let Some(clock) = &mut self.clock {
            clock.wait_for(epoch);
        }
        if self.stops_at_once && console::interrupted() {
            return Ok(());
        }
        match &mut self.destination {
            Destination::Bridge(bridge) => bridge.offer(epoch),
            Destination::Direct(Document { export, output, notices }) => {
                export.epoch(epoch, output, notices)?;
                if self.clock.is_some() { output.flush() } else { Ok(()) }
            }
        }
    }

    /// Writes what is held, as more may be long in coming.
    pub(super) fn flush(&mut self) -> Result<()> {
        match &mut self.destination {
            Destination::Direct(document) => document.output.flush(),
            Destination::Bridge(bridge) => bridge.check(),
        }
    }

    pub(super) fn next_input(&mut self) {
        if let Destination::Direct(document) = &mut self.destination {
            document.export.next_input();
        }
    }

    /// `upstream` has the notices from making the epochs, which a report lists with its own.
    pub(super) fn finish(self, tally: &Tally, upstream: Notices, partial: bool) -> Result<()> {
        let Document { mut export, mut output, mut notices } = match self.destination {
            Destination::Direct(document) => document,
            Destination::Bridge(bridge) => bridge.stop()?,
        };
        notices.absorb(upstream);
        export.finish(tally, &mut output, &mut notices)?;
        output.commit(partial)
    }
}
