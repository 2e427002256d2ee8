//! Writes to a line from a thread of its own, dropping old epochs instead of falling behind.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use navwire::model::Epoch;

use super::writer::Document;
use crate::console::{self, counted};
use crate::endpoint::line::time_on_line;

/// An epoch that has waited this long for a line of known speed gives way to a newer one.
const STALE: Duration = Duration::from_millis(200);
/// The same for any other output, where a wait is a hiccup and not the rule.
const STALE_UNPACED: Duration = Duration::from_secs(1);
const MOST_WAITING: usize = 128;
/// A port may run a little slower than it is set to, and its driver would then gather a backlog.
const MARGIN: f64 = 1.02;

#[derive(Default)]
struct Queue {
    epochs: VecDeque<(Instant, Box<Epoch>)>,
    /// Epochs that gave way to newer ones.
    dropped: u64,
    /// Epochs that came while the output was away.
    missed: u64,
    closed: bool,
}

impl Queue {
    fn longest_wait(&self) -> Duration {
        self.epochs.front().map_or(Duration::ZERO, |(since, _)| since.elapsed())
    }

    /// A route comes only once, so it is handed on to the next epoch.
    fn drop_oldest(&mut self) {
        let Some((_, oldest)) = self.epochs.pop_front() else { return };
        if let Some((_, next)) = self.epochs.front_mut().filter(|(_, next)| next.route.is_empty()) {
            next.route.clone_from(&oldest.route);
        }
        self.dropped += 1;
    }
}

struct Shared {
    queue: Mutex<Queue>,
    changed: Condvar,
    baud: Option<u32>,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn put(&self, epoch: &Epoch) {
        let mut queue = self.lock();
        if self.baud.is_none() {
            // A burst from the source is no reason to drop what a fast output is about to take.
            let patience = STALE_UNPACED.saturating_sub(queue.longest_wait());
            let is_full = |queue: &mut Queue| queue.epochs.len() >= MOST_WAITING;
            let waited = self.changed.wait_timeout_while(queue, patience, is_full);
            queue = waited.unwrap_or_else(PoisonError::into_inner).0;
        }
        queue.epochs.push_back((Instant::now(), Box::new(epoch.clone())));
        if queue.epochs.len() > MOST_WAITING {
            queue.drop_oldest();
        }
        self.changed.notify_all();
    }

    /// Waits for the next epoch to write. `None` says that there will be no more.
    fn take(&self) -> Option<Box<Epoch>> {
        let is_idle = |queue: &mut Queue| queue.epochs.is_empty() && !queue.closed;
        let mut queue = self.changed.wait_while(self.lock(), is_idle).unwrap_or_else(PoisonError::into_inner);
        let stale = if self.baud.is_some() { STALE } else { STALE_UNPACED };
        while queue.epochs.len() > 1 && queue.longest_wait() > stale {
            queue.drop_oldest();
        }
        self.changed.notify_all();
        queue.epochs.pop_front().map(|(_, epoch)| epoch)
    }

    fn write_all(&self, mut document: Document) -> Result<Document> {
        let Document { export, output, notices } = &mut document;
        let mut line_is_free = Instant::now();
        while let Some(epoch) = self.take() {
            let (start, before) = (Instant::now(), output.written());
            // Only Ctrl-C ends the sleep below early, and it is no reason to overrun the line.
            if start < line_is_free {
                self.lock().dropped += 1;
                continue;
            }
            export.epoch(&epoch, output, notices)?;
            output.flush()?;
            if output.is_lost() {
                self.lock().missed += 1;
            } else if let Some(baud) = self.baud {
                line_is_free = start + time_on_line(output.written() - before, baud).mul_f64(MARGIN);
                console::sleep_until(line_is_free);
            }
        }
        Ok(document)
    }
}

pub(super) struct Bridge {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<Result<Document>>>,
}

impl Bridge {
    /// With `baud`, no more is written than a line of that speed carries.
    pub(super) fn start(document: Document, baud: Option<u32>) -> Self {
        let shared = Arc::new(Shared { queue: Mutex::default(), changed: Condvar::new(), baud });
        let theirs = Arc::clone(&shared);
        Self { shared, thread: Some(std::thread::spawn(move || theirs.write_all(document))) }
    }

    pub(super) fn offer(&mut self, epoch: &Epoch) -> Result<()> {
        self.shared.put(epoch);
        self.check()
    }

    /// Fails if writing has, as nothing else ends the thread before [`stop`](Self::stop).
    pub(super) fn check(&mut self) -> Result<()> {
        if self.thread.as_ref().is_some_and(JoinHandle::is_finished) { self.join().map(drop) } else { Ok(()) }
    }

    fn join(&mut self) -> Result<Document> {
        let result = self.thread.take().and_then(|thread| thread.join().ok());
        result.unwrap_or_else(|| Err(anyhow!("the output has failed")))
    }

    pub(super) fn stop(mut self) -> Result<Document> {
        self.shared.lock().closed = true;
        self.shared.changed.notify_all();
        let document = self.join();
        let Queue { dropped, missed, .. } = *self.shared.lock();
        for (count, reason) in
            [(dropped, "as the output is slower than the source"), (missed, "while the output was away")]
        {
            if count > 0 {
                console::say(format_args!("dropped {} {reason}", counted(count, "epoch")));
            }
        }
        document
    }
}
