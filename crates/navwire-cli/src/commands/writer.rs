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
    /// With `--realtime`: when the last epoch was due, and its time.
    clock: Option<(Instant, Option<TimeOfDay>)>,
    started: bool,
    pub(super) on_terminal: bool,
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
        let live = writing.realtime || inputs.iter().any(Endpoint::is_live);
        let output = Output::open(&writing.output, inputs, Settings { baud: line, live, reconnect })?;
        let (on_terminal, document) =
            (output.is_terminal(), Document { export, output, notices: Notices::default() });
        let destination = if live && writing.output.is_live() {
            Destination::Bridge(Bridge::start(document, line))
        } else {
            Destination::Direct(document)
        };
        Ok(Self {
            destination,
            clock: writing.realtime.then(|| (Instant::now(), None)),
            started: false,
            on_terminal,
        })
    }

    #[inline]
    pub(super) fn epoch(&mut self, epoch: &Epoch) -> Result<()> {
        if self.clock.is_some() && !self.wait_for(epoch) {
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

    /// Sleeps until the epoch is due, and returns false after Ctrl-C. Without a time, or after a jump in time, that is in a second.
    fn wait_for(&mut self, epoch: &Epoch) -> bool {
        let Some((due, previous)) = &mut self.clock else { return true };
        let step = epoch
            .time_of_day()
            .zip(std::mem::replace(previous, epoch.time_of_day()))
            .map(|(now, before)| now.millis_since(before));
        let millis = step.filter(|step| (0..=10_000).contains(step)).unwrap_or(1000);
        *due = if std::mem::replace(&mut self.started, true) {
            *due + Duration::from_millis(millis as u64)
        } else {
            Instant::now()
        };
        console::sleep_until(*due);
        !console::interrupted()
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

    pub(super) fn finish(self, tally: &Tally, partial: bool) -> Result<()> {
        let Document { mut export, mut output, mut notices } = match self.destination {
            Destination::Direct(document) => document,
            Destination::Bridge(bridge) => bridge.stop()?,
        };
        export.finish(tally, &mut output, &mut notices)?;
        output.commit(partial)
    }
}
