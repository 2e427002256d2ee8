//! Reads a line, and says to its device what makes it speak.

use std::io;
use std::time::{Duration, Instant};

use crate::endpoint::Options;
use crate::endpoint::line::Wire;

/// A device that has lost its power has also forgotten what it was asked for.
const GREET_AGAIN: Duration = Duration::from_secs(3);

#[derive(Default)]
pub(super) struct Waker {
    /// When bytes last came or the greeting went; `None` if that is due.
    active: Option<Instant>,
    /// The last bytes, which may be the start of a prompt.
    tail: Vec<u8>,
}

impl Waker {
    pub(super) fn read(
        &mut self,
        line: &mut Wire,
        buffer: &mut [u8],
        options: &Options,
    ) -> io::Result<usize> {
        let Some(wake) = &options.wake else { return line.read(buffer) };
        if self.active.is_none_or(|active| active.elapsed() >= GREET_AGAIN) {
            line.write_all(wake.greeting, &options.stop)?;
            self.active = Some(Instant::now());
        }
        let len = line.read(buffer)?;
        self.active = Some(Instant::now());
        self.tail.extend(&buffer[..len]);
        for (prompt, answer) in wake.answers {
            if (0..self.tail.len()).any(|start| self.tail[start..].starts_with(prompt)) {
                line.write_all(answer, &options.stop)?;
                self.tail.clear();
            }
        }
        let longest = wake.answers.iter().map(|(prompt, _)| prompt.len()).max().unwrap_or(0);
        self.tail.drain(..self.tail.len().saturating_sub(longest));
        Ok(len)
    }
}
