//! An MGL black-box file as the stream that it recorded, oldest record first.

use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};

use navwire_io::control::Stop;
use navwire_translate::mgl::black_box::{RECORD_LEN, Record, Ring};

pub(super) struct Unrolled {
    file: BufReader<File>,
    /// Records still to be read.
    left: u64,
    record: Vec<u8>,
    /// What is left of the last record's piece of the stream, counted from its end.
    unread: usize,
    stop: Stop,
}

impl Unrolled {
    pub(super) fn new(file: File, stop: &Stop) -> io::Result<Self> {
        let mut this =
            Self { file: BufReader::new(file), left: 0, record: Vec::new(), unread: 0, stop: stop.clone() };
        let mut ring = Ring::default();
        while this.load()? > 0 {
            ring.push(&this.record);
            this.left += 1;
        }
        this.file.seek(SeekFrom::Start(ring.oldest() * RECORD_LEN as u64))?;
        Ok(this)
    }

    fn load(&mut self) -> io::Result<usize> {
        self.record.clear();
        self.file.by_ref().take(RECORD_LEN as u64).read_to_end(&mut self.record)
    }
}

impl Read for Unrolled {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.unread == 0 && self.left > 0 && !self.stop.is_requested() {
            if self.load()? == 0 {
                self.file.rewind()?;
                self.load()?;
            }
            self.left -= 1;
            self.unread = Record::new(&self.record).map_or(0, |record| record.stream.len());
        }
        let len = (&self.record[self.record.len() - self.unread..]).read(buffer)?;
        self.unread -= len;
        Ok(len)
    }
}
