//! Splits text into lines of bounded length, whatever their ending.

/// The lines of a whole text. A CR LF also gives an empty one.
pub(crate) fn split(text: &[u8]) -> impl Iterator<Item = &[u8]> {
    text.split(|&byte| is_ending(byte))
}

fn is_ending(byte: u8) -> bool {
    matches!(byte, b'\r' | b'\n')
}

pub struct Line<'a> {
    /// From 1.
    pub number: u64,
    pub text: &'a [u8],
    /// It has reached the limit, and goes on in the next one.
    pub cut: bool,
}

pub struct Lines {
    limit: usize,
    held: Vec<u8>,
    finished: u64,
    after_cr: bool,
}

impl Lines {
    pub fn new(limit: usize) -> Self {
        Self { limit, held: Vec::new(), finished: 0, after_cr: false }
    }

    /// Hands each line that is not blank to `each`. An empty `input` is the end.
    ///
    /// A line over the limit is cut after its last blank or comma, so that no number is split.
    pub fn feed<E>(
        &mut self,
        input: &[u8],
        mut each: impl FnMut(Line<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        for piece in if input.is_empty() { b"\n" } else { input }.split_inclusive(|&byte| is_ending(byte)) {
            if std::mem::replace(&mut self.after_cr, piece.ends_with(b"\r")) && piece == b"\n" {
                continue;
            }
            let (number, ends) = (self.finished + 1, piece.last().is_some_and(|&byte| is_ending(byte)));
            self.held.extend(&piece[..piece.len() - usize::from(ends)]);
            while self.held.len() > self.limit {
                let separator = self.held[..self.limit].iter().rposition(|byte| b" \t,;".contains(byte));
                let len = separator.map_or(self.limit, |at| at + 1);
                each(Line { number, text: &self.held[..len], cut: true })?;
                self.held.drain(..len);
            }
            if ends {
                self.finished = number;
                if !self.held.trim_ascii().is_empty() {
                    each(Line { number, text: &self.held, cut: false })?;
                }
                self.held.clear();
            }
        }
        Ok(())
    }
}

/// Counts the lines that a reader could make nothing of, and says so when it is done.
#[derive(Default)]
pub(super) struct Ignored {
    count: u64,
    first: u64,
}

impl Ignored {
    pub(super) fn add(&mut self, line: &Line<'_>) {
        self.first = if self.count == 0 { line.number } else { self.first };
        self.count += 1;
    }

    pub(super) fn report(&self, without: &str) {
        if self.count > 0 {
            let lines = crate::console::counted(self.count, "line");
            crate::console::say(format_args!(
                "ignored {lines} without {without}; the first is line {}",
                self.first
            ));
        }
    }
}
