//! From any input to any output: the calls that join reading, exporting and bridging.

mod corrections;
mod document;
mod error;
mod format;
mod messages;
mod rinex;
mod writer;

use std::io::Read;
use std::time::Instant;

use navwire_bridge::{Notice, Pace, Silence};
use navwire_export::origin::{Flaw, Input, Origin};
use navwire_io::control::Notify;
use navwire_io::endpoint::{self, Endpoint, Output};
use navwire_log::{Event, Reader, Tally};

use self::corrections::Corrections;
pub use self::error::Error;
pub use self::format::Format;
use self::messages::Recipient;
use self::rinex::Rinex;
pub use self::writer::{WriteOptions, Writer};
use crate::model::{Epoch, Fix};
use crate::{Packet, Protocol, rtcm2};

/// Converts files, or bridges one line to another, as `navwire convert` does.
///
/// ```no_run
/// use navwire::{Protocol, convert::Conversion};
///
/// let (efis, plotter) = ("/dev/ttyUSB0".parse()?, "tcp://:10110".parse()?);
/// Conversion::default().run(&[efis], &plotter, Protocol::Nmea.into())?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// At the end, one notice names the keys that the output did not carry, and another the messages that gave nothing to
/// any epoch. If the output is followed live, each is named when it first happens.
///
/// From a live input, whoever follows the output is sent "no fix" once a second while the input is silent. Between
/// two live ends, either is waited for when it goes away, and the run lasts until `read.stop` is requested.
///
/// RINEX and RTCM 2 are made of the input's messages, and not of its epochs. An input that starts with RTCM 2 goes to a
/// Jupiter or an ALLSTAR in the message that hands it corrections.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Conversion {
    /// How the inputs are read. Its `stop` also stops the writing.
    pub read: navwire_log::Options,
    /// How the output is written. A live input sets the pace, whatever this says.
    pub write: WriteOptions,
    /// A live end that goes away ends a bridge, and is not waited for.
    pub no_reconnect: bool,
}

/// How a conversion went whose output has been completed.
#[derive(Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// What was read, and what of it was damaged.
    pub tally: Tally,
    /// Why an input broke off, if one did. The output has what came before.
    pub failure: Option<navwire_log::Error>,
}

impl Conversion {
    /// Reads `inputs` one after the other, and writes their epochs to `output`.
    ///
    /// # Errors
    /// If the output could not be completed. An older file is then left as it was, as it is when only a part of the
    /// input files was read.
    pub fn run(&self, inputs: &[Endpoint], output: &Endpoint, format: Format) -> Result<Outcome, Error> {
        if let Some(record) = self.read.record.as_ref().filter(|record| output.is_file_at(record)) {
            return Err(Error::RecordIsOutput(record.clone()));
        }
        if let Endpoint::File(path) = output {
            endpoint::refuse_inputs(path, inputs)?;
        }
        let live = inputs.iter().any(Endpoint::is_live);
        let is_bridge = live && output.is_live();
        let (mut read, mut write) = (self.read.clone(), self.write.clone());
        if is_bridge {
            (read.reconnect, write.reconnect) = (!self.no_reconnect, !self.no_reconnect);
        }
        write.stop = read.stop.clone();
        write.pace = if live { Pace::Source } else { write.pace };
        let may_relay = matches!(format, Format::Wire(Protocol::Jupiter | Protocol::Allstar));
        let corrections = || Corrections::new(format, output.is_live(), &write);
        if !format.takes_epochs() || may_relay && read.protocol == Some(Protocol::Rtcm2) {
            let mut recipient: Box<dyn Recipient> = match format {
                Format::Wire(_) => Box::new(corrections()),
                _ => Box::new(Rinex::new(format, &read.time_rules, &write)),
            };
            let output = Output::open(output, &writer::opening(output, format, &write))?;
            return messages::copy(&mut Reader::open_with(inputs, read)?, &mut *recipient, output, &write);
        }
        let writer = Writer::open(output, format, &write)?;
        let mut reader = Reader::open_with(inputs, read)?;

        // Whoever follows the output has to learn of a silence, but a file keeps only what the source said.
        let is_followed = live && !matches!(output, Endpoint::File(_));
        let silence = is_followed.then(|| Silence::new(is_bridge.then(Instant::now)));
        let unused = UnusedReport { notify: &self.read.notify, at_once: write.is_followed(output), named: 0 };
        let mut flow = Flow { writer, silence, unused, options: &write, count: 0, failure: None, may_relay };
        let failure = match flow.copy(&mut reader) {
            Err(Error::Read(failure @ navwire_log::Error::BrokeOff(..))) => Some(failure),
            Ok(Some(first)) => {
                let (mut corrections, mut output) = (corrections(), flow.writer.complete(Origin::default())?);
                corrections.send(&first, &mut output)?;
                return messages::copy(&mut reader, &mut corrections, output, &write);
            }
            result => result.map(|_| None)?,
        };
        flow.unused.name(&reader);
        if flow.count == 0 {
            write.notify.send(Notice::NoEpochs);
        }
        let is_cut_short =
            write.stop.is_requested() && reader.reads_only_files() && write.pace != Pace::Recorded;
        let origin = origin(reader.tally(), reader.remarks());
        let finish = if is_cut_short || failure.is_some() && !live {
            Writer::finish_partial
        } else {
            Writer::finish_with
        };
        finish(flow.writer, origin)?;
        Ok(Outcome { tally: reader.tally().clone(), failure })
    }
}

/// Names each kind of unused message once.
struct UnusedReport<'a> {
    notify: &'a Notify<navwire_log::Notice>,
    /// It does not wait for the end.
    at_once: bool,
    named: usize,
}

impl UnusedReport<'_> {
    fn name(&mut self, reader: &Reader<impl Read>) {
        let news: Vec<_> = reader.unused().into_iter().skip(self.named).collect();
        self.named += news.len();
        if !news.is_empty() {
            self.notify.send(navwire_log::Notice::Unused(news));
        }
    }
}

/// The epochs on their way from a reader to a writer.
struct Flow<'a> {
    writer: Writer,
    silence: Option<Silence>,
    unused: UnusedReport<'a>,
    options: &'a WriteOptions,
    count: u64,
    /// A collector cannot take an error back, so that of the writer waits here.
    failure: Option<Error>,
    /// The output is a receiver that takes corrections, and no message has yet shown whether the input has those.
    may_relay: bool,
}

impl Flow<'_> {
    /// Stops at the first message if that is one of corrections to relay, and gives it.
    fn copy(&mut self, reader: &mut Reader<impl Read>) -> Result<Option<Box<rtcm2::Packet>>, Error> {
        let is_streaming = !reader.reads_only_files();
        while let Some(event) = self.next_event(reader)? {
            let is_caught_up = matches!(event, Event::CaughtUp);
            match event {
                Event::Message(message) => match message.packet {
                    Ok(Packet::Rtcm2(first)) if self.count == 0 => return Ok(Some(Box::new(first.clone()))),
                    _ => self.may_relay = false,
                },
                Event::CaughtUp | Event::Quiet if is_streaming => {
                    self.watch(reader)?;
                    self.check()?;
                    self.writer.flush()?;
                }
                Event::End => self.writer.next_input(),
                _ => {}
            }
            if is_caught_up && self.unused.at_once {
                self.unused.name(reader);
            }
            self.check()?;
        }
        Ok(None)
    }

    fn next_event<'r>(
        &mut self,
        reader: &'r mut Reader<impl Read>,
    ) -> Result<Option<Event<'r>>, navwire_log::Error> {
        match self.may_relay {
            true => reader.gather(|epoch| self.put(epoch)),
            false => reader.catch_up(|epoch| self.put(epoch)),
        }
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

    fn watch(&mut self, reader: &mut Reader<impl Read>) -> Result<(), Error> {
        let Some(mut silence) = self.silence.take() else { return Ok(()) };
        let now = Instant::now();
        if silence.is_turning_silent(self.count, now) {
            // Noise can hold an epoch back, which must not come out as news after the silence.
            reader.flush(|epoch| self.put(epoch));
            silence.ignore(self.count);
            self.options.notify.send(Notice::Silent);
        }
        if silence.is_report_due(now) {
            self.writer.write(&lost())?;
        }
        self.silence = Some(silence);
        Ok(())
    }
}

fn lost() -> Box<Epoch> {
    let mut epoch = Box::<Epoch>::default();
    epoch.fix = Some(Fix::None);
    epoch
}

/// What a report says about the inputs of a [`Reader`], from its tally and its remarks.
pub fn origin(tally: &Tally, remarks: &[(&str, u64)]) -> Origin {
    let flaws = tally.flaws.iter().map(|own| {
        let mut flaw = Flaw::default();
        (flaw.input, flaw.offset, flaw.len) = (own.input, own.offset, own.len);
        (flaw.kind, flaw.cause) = (own.kind, own.cause.clone());
        flaw
    });
    let mut origin = Origin::default();
    origin.inputs = tally.inputs.iter().map(|input| Input::new(&input.name, input.bytes)).collect();
    (origin.frames, origin.damage, origin.flaws) = (tally.frames, tally.damage.clone(), flaws.collect());
    origin.notices = remarks.iter().map(|&(text, count)| (text.into(), count)).collect();
    origin
}
