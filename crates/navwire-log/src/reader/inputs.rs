//! Opens each input in its turn, and takes off its wrappings.

use std::collections::VecDeque;
use std::fs::File;
use std::io::Read;
use std::sync::Arc;

use navwire_io::endpoint::{self, Endpoint, Source};
use navwire_translate::frame::{Event, Scanner};
use navwire_translate::{LongAuto, Protocol};

use crate::dating::Again;
use crate::diagnose::PROMPTS;
use crate::forms::{self, Bytes, Pace, Stream};
use crate::gather::Timing;
use crate::{Error, Notice, Options};

pub(crate) struct Inputs<R> {
    pub(crate) options: Options,
    pub(crate) timing: Timing,
    /// An input that is open, with its pace unless it is a line, which has no wrappings.
    opened: Option<(Stream<R>, Option<Pace>)>,
    /// The streams of the current input that have yet to be read.
    streams: VecDeque<Stream<R>>,
    later: VecDeque<Endpoint>,
    record: Option<Arc<File>>,
}

impl<R: Read> Inputs<R> {
    fn none(options: Options, timing: Timing) -> Self {
        Self { options, timing, opened: None, streams: VecDeque::new(), later: VecDeque::new(), record: None }
    }

    pub(crate) fn given(reader: R, options: Options) -> Self {
        let opened = Some((Stream::given(reader, &options), Some(Pace::Pipe)));
        Self { opened, ..Self::none(options, Timing::Pipe) }
    }

    pub(crate) fn open(endpoints: &[Endpoint], options: Options) -> Result<Self, Error> {
        // A mistyped name should not show only after the files before it have been read.
        for input in endpoints {
            if let Endpoint::File(path) = input {
                path.metadata().map_err(|cause| endpoint::Error::Read(input.clone(), cause))?;
            }
        }
        if let Some(path) = &options.record {
            endpoint::refuse_inputs(path, endpoints)?;
        }
        let timing = match endpoints.iter().any(Endpoint::is_live) {
            true => Timing::Live,
            false if endpoints.iter().all(Endpoint::is_all_there) => Timing::Files,
            false => Timing::Pipe,
        };
        let mut inputs = Self { later: endpoints.iter().cloned().collect(), ..Self::none(options, timing) };
        inputs.open_recording()?;
        inputs.open_next()?;
        Ok(inputs)
    }

    /// The next stream, or `None` after the last one.
    pub(crate) fn next(&mut self) -> Result<Option<Stream<R>>, Error> {
        if self.streams.is_empty() {
            self.open_recording()?;
            if self.opened.is_none() {
                self.open_next()?;
            }
            let Some((mut stream, pace)) = self.opened.take() else { return Ok(None) };
            if let Some(record) = &self.record {
                stream.reader = stream.reader.recorded(record.clone());
            }
            match pace {
                Some(pace) => self.streams.extend(forms::unwrap_at(pace, stream, &self.options)?),
                None => self.streams.push_back(stream),
            }
        }
        Ok(self.streams.pop_front())
    }

    fn open_recording(&mut self) -> Result<(), Error> {
        if let (Some(path), None) = (&self.options.record, &self.record) {
            let file = File::options().append(true).create(true).open(path);
            self.record = Some(Arc::new(file.map_err(|cause| Error::Record(path.clone(), cause))?));
        }
        Ok(())
    }

    fn open_next(&mut self) -> Result<(), Error> {
        let own = &self.options;
        let Some(input) = self.later.pop_front().filter(|_| !own.stop.is_requested()) else { return Ok(()) };
        let mut options = endpoint::Options::default();
        options.baud = own.baud.or(own.protocol.and_then(Protocol::baud));
        options.has_frame = Some(has_frame);
        options.reconnect = own.reconnect;
        options.wake = own.wake.then(|| wake(own.protocol));
        options.prompts = &PROMPTS;
        options.stop = own.stop.clone();
        options.notify = own.notify.wrapping(Notice::Endpoint);
        options.progress = own.progress.clone();
        options.heard = own.heard.clone();
        let source = Bytes::Own(Box::new(Source::open(&input, &options)?));
        let name = own.name.clone().unwrap_or_else(|| name_of(&input));
        let pace = if input.is_regular_file() { Pace::File } else { Pace::Pipe };
        let mut stream = Stream::bare(name, source);
        (stream.is_live, stream.is_datagrams) = (input.is_live(), matches!(input, Endpoint::Udp(_)));
        let pace = (!input.is_live()).then_some(pace);
        stream.again = input.is_regular_file().then_some(Again::File(input));
        self.opened = Some((stream, pace));
        Ok(())
    }
}

pub(crate) fn name_of(input: &Endpoint) -> String {
    if *input == Endpoint::Standard { "stdin".into() } else { input.to_string() }
}

fn wake(protocol: Option<Protocol>) -> endpoint::Wake {
    /// Asks for outputs 20, 33 and 49 continuously. The last says what the altitude of the first is above.
    const ALLSTAR_REQUESTS: &[u8] =
        b"\x01\x94\x6B\x00\x00\x01\x01\xA1\x5E\x00\x00\x01\x01\xB1\x4E\x00\x00\x01";
    let mut wake = endpoint::Wake::default();
    if protocol.is_none_or(|protocol| protocol.name() == "allstar") {
        wake.greeting = ALLSTAR_REQUESTS;
    }
    // These are gpsd's answers.
    wake.answers =
        const { &[(PROMPTS[0].as_bytes(), b"EARTHA\r\n"), (PROMPTS[1].as_bytes(), b"$IIGPQ,ASTRAL*73\r\n")] };
    wake
}

fn has_frame(mut bytes: &[u8], at_end: bool) -> bool {
    let mut scanner = Scanner::new(LongAuto::default());
    std::iter::from_fn(|| scanner.next(&mut bytes, at_end)).any(|event| matches!(event, Event::Frame(_)))
}
