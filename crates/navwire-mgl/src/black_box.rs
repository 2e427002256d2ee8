//! The black-box files `IEFISBB.DAT` and `IEFIS.REC`: a ring of records that each hold a piece of the stream.
//!
//! The format is *inferred* from another program that reads it; no sample file was available.
//!
//! ```
//! use navwire_mgl::black_box::{self, RECORD_LEN};
//!
//! let mut file = [0; 3 * RECORD_LEN];
//! (file[0], file[RECORD_LEN], file[2 * RECORD_LEN]) = (30, 10, 20);
//! let times: Vec<u32> = black_box::records(&file).map(|record| record.timestamp).collect();
//! assert_eq!(times, [10, 20, 30]);
//! ```

use navwire_frame::{Deframer, Event, frames};

use crate::Mgl;

/// The size of a record.
pub const RECORD_LEN: usize = 512;

/// One record that is in use.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record<'a> {
    /// When it was written, in seconds.
    pub timestamp: u32,
    /// Its piece of the stream. Frames run on from one record into the next.
    pub stream: &'a [u8],
}

impl<'a> Record<'a> {
    /// Reads a record, which may be cut short. `None` if it is unused.
    pub fn new(bytes: &'a [u8]) -> Option<Self> {
        let (&timestamp, stream) = bytes.split_first_chunk()?;
        Some(Self { timestamp: u32::from_le_bytes(timestamp), stream }).filter(|record| record.timestamp != 0)
    }
}

/// Finds where a ring starts, for a file that is too large to hold: give it each record in turn.
#[derive(Debug, Clone, Default)]
pub struct Ring {
    seen: u64,
    /// The index and timestamp of the first used record.
    first: Option<(u64, u32)>,
    previous: u32,
    /// The largest step back in time, and the index after it.
    drop: (u32, u64),
}

impl Ring {
    /// Takes the next record of the file.
    pub fn push(&mut self, bytes: &[u8]) {
        if let Some(Record { timestamp, .. }) = Record::new(bytes) {
            self.first.get_or_insert((self.seen, timestamp));
            self.drop = self.drop.max((self.previous.saturating_sub(timestamp), self.seen));
            self.previous = timestamp;
        }
        self.seen += 1;
    }

    /// The index of the oldest record.
    ///
    /// A file that ends later than it starts has not wrapped, even if its clock was set back on the way.
    /// In any other, the oldest record is the one after the largest step back in time.
    pub fn oldest(&self) -> u64 {
        let (first, timestamp) = self.first.unwrap_or_default();
        if self.drop.0 > 0 && self.previous <= timestamp { self.drop.1 } else { first }
    }
}

/// The used records of a whole file, oldest first.
pub fn records(file: &[u8]) -> impl Iterator<Item = Record<'_>> {
    let mut ring = Ring::default();
    file.chunks(RECORD_LEN).for_each(|record| ring.push(record));
    let (newer, older) = file.split_at_checked(ring.oldest() as usize * RECORD_LEN).unwrap_or((file, &[]));
    older.chunks(RECORD_LEN).chain(newer.chunks(RECORD_LEN)).filter_map(Record::new)
}

/// Whether a file that starts like this is a black-box file: more frames are intact without the timestamps than with them.
pub fn is_black_box(start: &[u8]) -> bool {
    let is_frame = |event: &Event<&[u8]>| matches!(event, Event::Frame(_));
    let (mut deframer, mut without) = (Deframer::new(Mgl), 0);
    for Record { mut stream, .. } in start.chunks(RECORD_LEN).filter_map(Record::new) {
        while let Some(event) = deframer.feed(&mut stream) {
            without += usize::from(is_frame(&event));
        }
    }
    while let Some(event) = deframer.finish() {
        without += usize::from(is_frame(&event));
    }
    without > frames(Mgl, start).filter(is_frame).count()
}
