//! Looks at the start of a stream without using it up.

use std::io::{self, Cursor, Read};
use std::time::{Duration, Instant};

use navwire_translate::mgl::black_box::RECORD_LEN;

use super::{Bytes, SAMPLE};
use navwire_io::endpoint::is_pause;

/// How long a pipe is given to fill a window, once it has started to.
const PATIENCE: Duration = Duration::from_millis(400);
/// Enough to show the signature of gzip or a byte-order mark.
const SIGNATURE_LEN: usize = 4;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pace {
    /// All of it is there, so what it is taken for does not depend on timing.
    File,
    /// It may have a device behind it.
    Pipe,
}

enum State {
    Flowing,
    /// The last window did not fill in time.
    Slow,
    Ended,
    Failed(io::Error),
}

pub(super) struct Lookahead<R> {
    reader: Bytes<R>,
    pace: Pace,
    held: Vec<u8>,
    state: State,
}

impl<R: Read> Lookahead<R> {
    /// Reads the first window. An error after the first byte is kept until the bytes before it have been read.
    pub(super) fn new(reader: Bytes<R>, pace: Pace) -> io::Result<Self> {
        let mut ahead = Self { reader, pace, held: Vec::new(), state: State::Flowing };
        ahead.advance();
        match ahead.state {
            State::Failed(error) if ahead.held.is_empty() => Err(error),
            _ => Ok(ahead),
        }
    }

    /// Moves the window on.
    pub(super) fn advance(&mut self) {
        let mut len = self.held.len();
        self.held.resize(len + SAMPLE, 0);
        let mut started: Option<Instant> = None;
        self.state = loop {
            let is_overdue = started.is_some_and(|started| started.elapsed() > PATIENCE);
            if len == self.held.len() {
                break State::Flowing;
            } else if self.pace == Pace::Pipe && is_overdue && len >= SIGNATURE_LEN {
                break State::Slow;
            }
            match self.reader.read(&mut self.held[len..]) {
                Ok(0) => break State::Ended,
                Ok(more) => {
                    len += more;
                    started.get_or_insert_with(Instant::now);
                }
                Err(error) if is_pause(&error) => {}
                Err(error) => break State::Failed(error),
            }
        };
        self.held.truncate(len);
    }

    /// The newest bytes. They start where a black-box record would.
    pub(super) fn window(&self) -> &[u8] {
        let start = self.held.len().saturating_sub(SAMPLE);
        &self.held[start - start % RECORD_LEN..]
    }

    /// All that has been looked at.
    pub(super) fn head(&self) -> &[u8] {
        &self.held
    }

    pub(super) fn held(&self) -> usize {
        self.held.len()
    }

    pub(super) fn is_slow(&self) -> bool {
        matches!(self.state, State::Slow)
    }

    pub(super) fn has_ended(&self) -> bool {
        matches!(self.state, State::Ended | State::Failed(_))
    }

    /// The whole stream again.
    pub(super) fn into_reader(self) -> Bytes<R> {
        let rest = match self.state {
            State::Flowing | State::Slow => self.reader,
            State::Ended => Bytes::Own(Box::new(io::empty())),
            State::Failed(error) => Bytes::Own(Box::new(Failing(Some(error)))),
        };
        Bytes::Ahead(Box::new(Cursor::new(self.held).chain(rest)))
    }
}

struct Failing(Option<io::Error>);

impl Read for Failing {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        self.0.take().map_or(Ok(0), Err)
    }
}
