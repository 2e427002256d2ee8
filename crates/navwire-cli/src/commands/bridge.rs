//! Writes to a line from a thread of its own, dropping old epochs instead of falling behind.

use std::collections::VecDeque;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::thread::JoinHandle;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow};
use navwire::model::Epoch;

use super::writer::Document;
use crate::console;

/// An epoch that has waited this long gives way to a newer one.
const STALE: Duration = Duration::from_millis(200);
const MOST_WAITING: usize = 128;

#[derive(Default)]
struct Queue {
    epochs: VecDeque<(Instant, Box<Epoch>)>,
    dropped: u64,
    closed: bool,
}

impl Queue {
    /// Drops the oldest epoch if there is a newer one. A route comes only once, so it is handed on.
    fn drop_oldest(&mut self) {
        if let [(_, oldest), (_, next), ..] = self.epochs.make_contiguous() {
            if next.route.is_empty() {
                next.route.clone_from(&oldest.route);
            }
            self.epochs.pop_front();
            self.dropped += 1;
        }
    }
}

#[derive(Default)]
struct Shared {
    queue: Mutex<Queue>,
    changed: Condvar,
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, Queue> {
        self.queue.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take(&self) -> Option<Box<Epoch>> {
        let mut queue =
            self.changed.wait_while(self.lock(), |queue| queue.epochs.is_empty() && !queue.closed).ok()?;
        while queue.epochs.len() > 1 && queue.epochs.front().is_some_and(|(since, _)| since.elapsed() > STALE)
        {
            queue.drop_oldest();
        }
        queue.epochs.pop_front().map(|(_, epoch)| epoch)
    }
}

pub(super) struct Bridge {
    shared: Arc<Shared>,
    thread: Option<JoinHandle<Result<Document>>>,
}

impl Bridge {
    /// With `baud`, no more is written than a line of that speed carries, at ten bits a byte.
    pub(super) fn start(mut document: Document, baud: Option<u32>) -> Self {
        let shared = Arc::new(Shared::default());
        let theirs = Arc::clone(&shared);
        let thread = std::thread::spawn(move || {
            while let Some(epoch) = theirs.take().filter(|_| !console::interrupted()) {
                let Document { export, output, notices } = &mut document;
                let (start, before) = (Instant::now(), output.written());
                export.epoch(&epoch, output, notices)?;
                output.flush()?;
                let seconds =
                    baud.map_or(0.0, |baud| (output.written() - before) as f64 * 10.0 / f64::from(baud));
                console::sleep_until(start + Duration::from_secs_f64(seconds));
            }
            Ok(document)
        });
        Self { shared, thread: Some(thread) }
    }

    pub(super) fn offer(&mut self, epoch: &Epoch) -> Result<()> {
        let mut queue = self.shared.lock();
        queue.epochs.push_back((Instant::now(), Box::new(epoch.clone())));
        if queue.epochs.len() > MOST_WAITING {
            queue.drop_oldest();
        }
        drop(queue);
        self.shared.changed.notify_one();
        self.check()
    }

    /// Fails if writing has.
    pub(super) fn check(&mut self) -> Result<()> {
        if self.thread.as_ref().is_some_and(JoinHandle::is_finished) && !console::interrupted() {
            self.join().map(drop)
        } else {
            Ok(())
        }
    }

    fn join(&mut self) -> Result<Document> {
        self.thread
            .take()
            .and_then(|thread| thread.join().ok())
            .unwrap_or_else(|| Err(anyhow!("the output has failed")))
    }

    pub(super) fn stop(mut self) -> Result<Document> {
        self.shared.lock().closed = true;
        self.shared.changed.notify_one();
        let document = self.join();
        let dropped = self.shared.lock().dropped;
        if dropped > 0 {
            console::say(format_args!(
                "dropped {}, as the output's line is slower than the source",
                console::counted(dropped, "epoch")
            ));
        }
        document
    }
}
