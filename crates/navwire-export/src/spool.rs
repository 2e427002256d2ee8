//! Holds back what cannot be written yet, without memory that grows.

use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};

use tempfile::SpooledTempFile;

/// A file takes whole blocks faster than parts of them.
const BLOCK: usize = 128 << 10;

/// Bytes in memory or, once they are many, in a temporary file. All are written before any is read.
pub(crate) struct Spool {
    /// Append here, and then call [`Self::settle`].
    pub(crate) pending: Vec<u8>,
    file: SpooledTempFile,
}

impl Default for Spool {
    fn default() -> Self {
        Self { pending: Vec::new(), file: SpooledTempFile::new(4 << 20) }
    }
}

impl Spool {
    /// Sets the pending bytes aside, if they are worth a write.
    #[inline]
    pub(crate) fn settle(&mut self) -> io::Result<()> {
        if self.pending.len() >= BLOCK { self.set_aside(self.pending.len() / BLOCK * BLOCK) } else { Ok(()) }
    }

    fn set_aside(&mut self, len: usize) -> io::Result<()> {
        self.file.write_all(&self.pending[..len]).map_err(|error| {
            let folder = std::env::temp_dir();
            io::Error::other(format!("cannot write a temporary file in {}: {error}", folder.display()))
        })?;
        self.pending.drain(..len);
        Ok(())
    }

    /// Reads all of it.
    pub(crate) fn reader(&mut self) -> io::Result<impl BufRead> {
        self.set_aside(self.pending.len())?;
        self.file.rewind()?;
        Ok(BufReader::with_capacity(BLOCK, &mut self.file))
    }

    /// Fills `bytes` with a part of it.
    pub(crate) fn read_at(&mut self, offset: u64, bytes: &mut [u8]) -> io::Result<()> {
        self.set_aside(self.pending.len())?;
        self.file.seek(SeekFrom::Start(offset))?;
        self.file.read_exact(bytes)
    }
}

/// Hands `text` on and empties it, once it is worth a write.
#[inline]
pub(crate) fn pass_on(text: &mut Vec<u8>, out: &mut dyn Write) -> io::Result<()> {
    if text.len() > 64 << 10 {
        out.write_all(text)?;
        text.clear();
    }
    Ok(())
}
