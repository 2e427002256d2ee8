//! The terminal: notices, the progress bar and Ctrl-C.

use std::fmt::Display;
use std::io::{IsTerminal, Write};
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use same_file::Handle;

/// How often anything that waits looks up.
pub(crate) const TICK: Duration = Duration::from_millis(50);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);
static HUSHED: AtomicBool = AtomicBool::new(false);
static BAR: Mutex<Option<ProgressBar>> = Mutex::new(None);

/// The first Ctrl-C ends the input, so that the output can be completed. The second ends the program.
pub(crate) fn catch_interrupts() {
    let handler = || {
        if INTERRUPTED.swap(true, Ordering::Relaxed) {
            std::process::exit(1);
        }
    };
    if let Err(error) = ctrlc::set_handler(handler) {
        say(format_args!("Ctrl-C will not complete the output: {error}"));
    }
}

pub(crate) fn interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// Sleeps until `deadline`, or Ctrl-C.
pub(crate) fn sleep_until(deadline: Instant) {
    while let Some(left) = deadline.checked_duration_since(Instant::now()).filter(|_| !interrupted()) {
        std::thread::sleep(left.min(TICK));
    }
}

/// Whether a character could steer a terminal, or the direction of the text around it.
pub(crate) fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}' | '\u{FFFE}' | '\u{FFFF}')
}

/// Whether a shell has redirected stdout to this regular file.
pub(crate) fn is_stdout(path: &Path) -> bool {
    let is_same = || Ok::<_, std::io::Error>(Handle::from_path(path)? == Handle::stdout()?);
    path.is_file() && is_same().unwrap_or(false)
}

/// Drops all further notices.
pub(crate) fn hush() {
    HUSHED.store(true, Ordering::Relaxed);
}

/// Writes one line to stderr.
pub(crate) fn say(text: impl Display) {
    if HUSHED.load(Ordering::Relaxed) {
        return;
    }
    let line = text.to_string().replace(is_control, "\u{FFFD}");
    let write = || _ = writeln!(std::io::stderr(), "navwire: {line}");
    match BAR.lock().ok().and_then(|bar| bar.clone()) {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

/// Says each different notice once, and at the end how often the losses among them came.
#[derive(Default)]
pub struct Notices(Vec<(&'static str, u64)>);

impl Notices {
    #[inline]
    pub fn add(&mut self, text: &'static str) {
        match self.0.iter_mut().find(|(known, _)| std::ptr::eq(*known, text) || *known == text) {
            Some((_, count)) => *count += 1,
            None => {
                self.0.push((text, 1));
                if !is_loss(text) {
                    say(with_flags(text));
                }
            }
        }
    }

    /// Takes over the notices and counts of `other`, and says none of them again.
    pub(crate) fn absorb(&mut self, mut other: Self) {
        for (text, count) in std::mem::take(&mut other.0) {
            match self.0.iter_mut().find(|(known, _)| *known == text) {
                Some((_, total)) => *total += count,
                None => self.0.push((text, count)),
            }
        }
    }

    /// Every notice so far, with its count.
    pub fn all(&self) -> &[(&'static str, u64)] {
        &self.0
    }
}

/// A library's notice, with the command's names for the settings that it mentions.
pub(crate) fn with_flags(notice: &str) -> String {
    notice.replace("a clock offset", "--clock-offset")
}

/// The libraries word all their notices about lost data this way.
fn is_loss(text: &str) -> bool {
    text.contains("left out")
}

impl Drop for Notices {
    fn drop(&mut self) {
        for (text, count) in self.0.iter().filter(|(text, _)| is_loss(text)) {
            say(format_args!("{text} ({})", counted(*count, "time")));
        }
    }
}

/// Such as `1 frame` or `2 frames`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A bar for a file, which appears on a terminal once the work has taken half a second.
pub(crate) struct Progress {
    total: Option<u64>,
    done: u64,
    started: Instant,
}

impl Progress {
    pub(crate) fn new(total: u64, wanted: bool) -> Self {
        Self {
            total: (wanted && std::io::stderr().is_terminal()).then_some(total),
            done: 0,
            started: Instant::now(),
        }
    }

    pub(crate) fn advance(&mut self, len: usize) {
        self.done += len as u64;
        let Some(total) = self.total.filter(|_| self.started.elapsed() > Duration::from_millis(500)) else {
            return;
        };
        if let Ok(mut bar) = BAR.lock() {
            let style = || {
                ProgressStyle::with_template("{wide_bar} {bytes}/{total_bytes} {eta}")
                    .unwrap_or_else(|_| ProgressStyle::default_bar())
            };
            bar.get_or_insert_with(|| ProgressBar::new(total).with_style(style())).set_position(self.done);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = BAR.lock().ok().and_then(|mut bar| bar.take()) {
            bar.finish_and_clear();
        }
    }
}
