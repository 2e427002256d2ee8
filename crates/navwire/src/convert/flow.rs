//! The epochs on their way from a reader to a writer.

use std::time::{Duration, Instant};

use navwire_bridge::{Notice, Pace, Silence};
use navwire_export::origin::Origin;
use navwire_io::control::Notify;
use navwire_io::endpoint::{Endpoint, Output};
use navwire_log::{Event, MergedReader, Reader, Tally};

use super::{Error, Outcome, WriteOptions, Writer, origin};
use crate::model::{Epoch, Fix};
use crate::{Packet, Unused, rtcm2};

/// How often a live input is asked for the messages that it does not use.
const UNUSED_INTERVAL: Duration = Duration::from_millis(250);

pub(super) struct Flow<'a> {
    writer: Writer,
    options: &'a WriteOptions,
    is_live: bool,
    reads_only_files: bool,
    silence: Option<Silence>,
    unused: UnusedReport<'a>,
    count: u64,
    /// A collector cannot take an error back, so that of the writer waits here.
    failure: Option<Error>,
}

/// Names each kind of unused message once.
struct UnusedReport<'a> {
    notify: &'a Notify<navwire_log::Notice>,
    /// When to look next, if it does not wait for the end.
    due: Option<Instant>,
    named: Vec<Unused>,
}

impl UnusedReport<'_> {
    fn poll(&mut self, unused: impl FnOnce() -> Vec<Unused>) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.due = Some(Instant::now() + UNUSED_INTERVAL);
            self.name(unused());
        }
    }

    fn name(&mut self, mut news: Vec<Unused>) {
        news.retain(|kind| self.named.iter().all(|named| named.id() != kind.id()));
        if !news.is_empty() {
            self.named.extend_from_slice(&news);
            self.notify.send(navwire_log::Notice::Unused(news));
        }
    }
}

impl<'a> Flow<'a> {
    pub(super) fn new(
        writer: Writer,
        inputs: &[Endpoint],
        output: &Endpoint,
        options: &'a WriteOptions,
        notify: &'a Notify<navwire_log::Notice>,
    ) -> Self {
        let (is_live, is_followed) = (inputs.iter().any(Endpoint::is_live), options.is_followed(output));
        Self {
            writer,
            options,
            is_live,
            reads_only_files: inputs.iter().all(Endpoint::is_all_there),
            // Whoever follows the output has to learn of a silence, but a file keeps only what the source said.
            silence: (is_live && is_followed).then(|| Silence::new(output.is_live().then(Instant::now))),
            unused: UnusedReport { notify, due: is_followed.then(Instant::now), named: Vec::new() },
            count: 0,
            failure: None,
        }
    }

    /// Goes up to the first message, and gives it if it is one of corrections.
    pub(super) fn await_first(&mut self, reader: &mut Reader) -> Result<Option<Box<rtcm2::Packet>>, Error> {
        while self.count == 0 {
            match reader.gather(|epoch| self.put(epoch))? {
                Some(Event::Message(message)) => {
                    let Ok(Packet::Rtcm2(first)) = message.packet else { break };
                    return Ok(Some(Box::new(first.clone())));
                }
                Some(Event::CaughtUp | Event::Quiet) => {
                    self.pause(|flow| reader.flush(|epoch| flow.put(epoch)))?
                }
                Some(_) => {}
                None => break,
            }
        }
        Ok(None)
    }

    /// Gives up the output, to which no epoch of the input has gone.
    pub(super) fn abandon(self) -> Result<Output, Error> {
        Ok(self.writer.complete(Origin::default())?)
    }

    pub(super) fn copy(&mut self, reader: &mut Reader) -> Result<(), Error> {
        while let Some(event) = reader.catch_up(|epoch| self.put(epoch))? {
            match event {
                Event::CaughtUp | Event::Quiet => {
                    self.pause(|flow| reader.flush(|epoch| flow.put(epoch)))?;
                    self.unused.poll(|| reader.unused());
                }
                Event::End => self.writer.next_input(),
                _ => {}
            }
            self.check()?;
        }
        self.check()
    }

    pub(super) fn copy_merged(&mut self, reader: &mut MergedReader) -> Result<(), Error> {
        while reader.advance(|epoch| self.put(epoch))? {
            if self.is_live {
                self.pause(|_| {})?;
                self.unused.poll(|| reader.unused());
            }
            self.check()?;
        }
        Ok(())
    }

    fn put(&mut self, epoch: &Epoch) {
        self.count += 1;
        if self.failure.is_none() {
            self.failure = self.writer.write(epoch).err();
        }
    }

    fn check(&mut self) -> Result<(), Error> {
        self.failure.take().map_or(Ok(()), Err)
    }

    /// All that has come is written. `flush` puts an epoch that the reader still holds.
    fn pause(&mut self, flush: impl FnOnce(&mut Self)) -> Result<(), Error> {
        if let Some(mut silence) = self.silence.take() {
            let now = Instant::now();
            if silence.is_turning_silent(self.count, now) {
                // Noise can hold an epoch back, which must not come out as news after the silence.
                flush(self);
                silence.ignore(self.count);
                self.options.notify.send(Notice::Silent);
            }
            if silence.is_report_due(now) {
                self.writer.write(&lost())?;
            }
            self.silence = Some(silence);
        }
        self.check()?;
        if self.reads_only_files { Ok(()) } else { self.writer.flush() }
    }

    /// Completes the output, unless `result` is an error other than an input that broke off.
    pub(super) fn finish(
        mut self,
        result: Result<(), Error>,
        tally: Tally,
        remarks: &[(&str, u64)],
        unused: Vec<Unused>,
    ) -> Result<Outcome, Error> {
        let failure = match result {
            Err(Error::Read(failure @ navwire_log::Error::BrokeOff(..))) => Some(failure),
            result => result.map(|()| None)?,
        };
        self.unused.name(unused);
        if self.count == 0 {
            self.options.notify.send(Notice::NoEpochs);
        }
        let WriteOptions { stop, pace, .. } = self.options;
        let is_cut_short = stop.is_requested() && self.reads_only_files && *pace != Pace::Recorded;
        match is_cut_short || failure.is_some() && !self.is_live {
            true => self.writer.finish_partial(origin(&tally, remarks))?,
            false => self.writer.finish_with(origin(&tally, remarks))?,
        }
        Ok(Outcome { tally, failure })
    }
}

fn lost() -> Box<Epoch> {
    let mut epoch = Box::<Epoch>::default();
    epoch.fix = Some(Fix::None);
    epoch
}
