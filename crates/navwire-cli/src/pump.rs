//! Reads the inputs, and hands what is in them to a command.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result, anyhow, bail};
use navwire::frame::{Codec, DecodeError, Event, Frame, Scanner};
use navwire::model::Epoch;
use navwire::{Auto, Packet, Protocol};

use crate::args::Reading;
use crate::endpoint::{Endpoint, is_pause};
use crate::input::lines::{Ignored, Skipped};
use crate::input::{self, Content, SAMPLE, Settings, Stream, diagnose};
use crate::tally::{InputTally, Tally, word_flags};
use crate::{console, json, output};

/// What a command does with its input. Each method may fail, which ends the run.
pub(crate) trait Handler {
    fn frame(&mut self, frame: Frame<&[u8]>, packet: &Result<Packet, DecodeError>, auto: &Auto)
    -> Result<()>;

    fn gap(&mut self, _gap: navwire::frame::Gap) {}

    /// An epoch from JSON lines.
    fn epoch(&mut self, _epoch: &mut Epoch) -> Result<()> {
        bail!("it is JSON lines, which only `convert` and `encode` read")
    }

    /// All that has come is dealt with. `quiet` says that a live source has sent nothing for a tick.
    fn caught_up(&mut self, quiet: bool) -> Result<()>;

    fn end_of_stream(&mut self) -> Result<()> {
        Ok(())
    }
}

/// How reading ended, if the output is still worth completing.
pub(crate) struct Outcome {
    pub(crate) tally: Tally,
    /// A live source went away, or a recording could not be written.
    pub(crate) failure: Option<anyhow::Error>,
}

impl Outcome {
    /// Reports the damage, and gives the command's result.
    pub(crate) fn conclude(self, strict: bool, summarise: bool) -> Result<()> {
        self.tally.summary().filter(|_| summarise).inspect(|summary| console::say(summary));
        match self.failure {
            Some(failure) => Err(failure),
            None if strict && self.tally.places() > 0 => {
                bail!("the input is damaged, and --strict was given")
            }
            None => Ok(()),
        }
    }
}

pub(crate) fn run(
    reading: &Reading,
    reconnect: bool,
    progress: bool,
    handler: &mut impl Handler,
) -> Result<Outcome> {
    // A mistyped name should not show only after the files before it have been read.
    for input in &reading.inputs {
        if let Endpoint::File(path) = input {
            path.metadata().with_context(|| format!("cannot read {input}"))?;
        }
    }
    let record = reading.record.as_ref().map(|path| open_recording(path, &reading.inputs));
    let baud = reading.baud.or(reading.protocol.and_then(Protocol::baud));
    let settings = Settings {
        baud,
        reconnect,
        progress,
        record: record.transpose()?.map(Rc::new),
        bus: reading.bus.as_deref(),
    };
    let outcome = read_all(reading, &settings, handler);
    // The counts of what was lost so far would speak of an input that nobody wants any more of.
    if outcome.as_ref().is_err_and(|error| error.is::<output::PipeClosed>()) {
        console::hush();
    }
    outcome
}

fn open_recording(path: &Path, inputs: &[Endpoint]) -> Result<File> {
    output::refuse_inputs(path, inputs)?;
    let file = File::options().append(true).create(true).open(path);
    file.with_context(|| format!("cannot write {}", path.display()))
}

fn read_all(reading: &Reading, settings: &Settings<'_>, handler: &mut impl Handler) -> Result<Outcome> {
    let (mut tally, mut empty, mut found) = (Tally::default(), Vec::new(), false);
    for input in reading.inputs.iter().take_while(|_| !console::interrupted()) {
        for stream in input::open(input, settings)? {
            let name = match &stream.bus {
                Some(bus) => format!("bus {bus} of {}", input::name(input)),
                None => input::name(input),
            };
            tally.inputs.push(InputTally {
                name: name.clone(),
                forms: stream.forms.clone(),
                ..InputTally::default()
            });
            let ending = match stream.content {
                // A logger may have put sentences into JSON strings.
                Content::JsonLines if reading.protocol.is_none() => read_epochs(stream, &name, handler)?,
                _ => read_frames(stream, reading, &mut tally, handler)?,
            };
            handler.end_of_stream()?;
            found |= ending.nothing.is_none();
            if let Some(error) = ending.error {
                let failure = anyhow!(error).context(format!("cannot read {name}"));
                return if found { Ok(Outcome { tally, failure: Some(failure) }) } else { Err(failure) };
            }
            empty.extend(ending.nothing.map(|cause| format!("no frame in {name}: {cause}")));
        }
    }
    let last =
        if found { None } else { empty.pop().or(Some("interrupted before any frame was read".into())) };
    empty.into_iter().for_each(console::say);
    last.map_or(Ok(Outcome { tally, failure: None }), |cause| Err(anyhow!(cause)))
}

struct Ending {
    /// Why the stream held nothing, if so.
    nothing: Option<String>,
    error: Option<io::Error>,
}

fn read_epochs(mut stream: Stream, name: &str, handler: &mut impl Handler) -> Result<Ending> {
    let mut any = false;
    json::read_lines(&mut stream.reader, |next| match next {
        json::Next::Line(number, text) => {
            any = true;
            handler.epoch(&mut json::parse_epoch(text).with_context(|| format!("line {number}"))?)
        }
        json::Next::CaughtUp { quiet } => handler.caught_up(quiet),
    })
    .with_context(|| name.to_owned())?;
    Ok(Ending { nothing: (!any).then(|| "it is empty".into()), error: None })
}

fn read_frames(
    mut stream: Stream,
    reading: &Reading,
    tally: &mut Tally,
    handler: &mut impl Handler,
) -> Result<Ending> {
    let forced = reading.protocol.or((stream.content == Content::Words).then_some(Protocol::Ch4312));
    let mut scanner = Scanner::new(forced.map_or(reading.codec(), |protocol| reading.codec().only(protocol)));
    let (mut buffer, mut held, mut sample) = (vec![0; 128 << 10], 0, Vec::new());
    let (frames_before, places_before) = (tally.frames, tally.places());
    let (mut bytes, mut error, mut words) = (0, None, None);
    loop {
        let len = match stream.reader.read(&mut buffer[held..]) {
            Ok(len) => len,
            Err(pause) if is_pause(&pause) => {
                handler.caught_up(true)?;
                continue;
            }
            // What a cut or damaged archive gave up to there is still good.
            Err(cause)
                if stream.forms.contains(&"gzip")
                    && cause.kind() != io::ErrorKind::Other
                    && tally.frames > frames_before =>
            {
                tally.add_flaw(bytes, 0, "unreadable", &format_args!("the gzip data breaks off ({cause})"));
                0
            }
            Err(cause) => {
                error = Some(cause);
                0
            }
        };
        sample.extend(buffer[held..held + len].iter().take(SAMPLE - sample.len()));
        bytes += len as u64;
        let mut rest = &buffer[..held + len];
        while let Some(event) = scanner.next(&mut rest, len == 0) {
            match event {
                Event::Frame(frame) => {
                    let packet = scanner.framing().decode(frame.bytes);
                    if let Err(error) = &packet {
                        tally.add_flaw(frame.offset, frame.bytes.len() as u64, "malformed", error);
                    }
                    tally.frames += 1;
                    handler.frame(frame, &packet, scanner.framing())?;
                }
                Event::Gap(gap) => {
                    tally.skipped_bytes += u64::from(gap.len);
                    tally.add_flaw(gap.offset, gap.len.into(), gap.reason.name(), &gap.reason);
                    handler.gap(gap);
                }
            }
        }
        if let (None, Some(found)) = (words, scanner.framing().detected_words()) {
            let flags = word_flags(found).map(|(flag, value)| format!("--{flag} {value}"));
            let bus = stream.bus.as_ref().map_or(String::new(), |bus| format!(" of bus {bus}"));
            console::say(format_args!("reading CH-4312 words{bus} as {}", flags.join(" ")));
            words = Some(found);
        }
        if len == 0 {
            break;
        }
        let (end, left) = (held + len, rest.len());
        buffer.copy_within(end - left..end, 0);
        held = left;
        handler.caught_up(false)?;
    }
    tally.bytes += bytes;
    if let Some(input) = tally.inputs.last_mut() {
        (input.bytes, input.words) = (bytes, words);
    }
    if tally.frames == frames_before {
        let cause = diagnose::explain(&sample, scanner.framing().doubt(), reading.protocol);
        return Ok(Ending { nothing: Some(cause), error });
    }
    if tally.places() > places_before && diagnose::has_converted_line_ends(&sample) {
        console::say(format_args!("frames were lost because {}", diagnose::CONVERTED_LINE_ENDS));
    }
    report_ignored(&stream.ignored, tally);
    Ok(Ending { nothing: None, error })
}

fn report_ignored(ignored: &Ignored, tally: &mut Tally) {
    if let Some(Skipped { lines, first, .. }) = ignored.around_data() {
        let lines = console::counted(lines, "line");
        console::say(format_args!("ignored {lines} of text around the data; the first is line {first}"));
    }
    if let Some(Skipped { lines, bytes, first, offset }) = ignored.among_data() {
        let lines = console::counted(lines, "line");
        let cause = format!("other text among the data, on {lines}; the first is line {first}");
        tally.add_flaw(offset, bytes, "unreadable", &cause);
    }
}
