//! A file that appears whole or not at all.

use std::fs::File;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;
use tempfile::TempPath;

use crate::endpoint::is_stdout;
use crate::endpoint::names::is_windows_device;

/// What a chain of links ends in, whether or not that exists.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        let Ok(target) = path.read_link() else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("it is a loop of links"))
}

/// The regular file that stdout goes to, unless notices go there too and could land within a line.
pub(super) fn redirected_stdout() -> Option<File> {
    let stdout = Handle::stdout().ok().filter(|stdout| Handle::stderr().ok().as_ref() != Some(stdout))?;
    let file = stdout.as_file();
    file.metadata().ok()?.is_file().then(|| file.try_clone().ok())?
}

#[derive(Debug)]
pub(super) struct OutputFile {
    file: File,
    /// Where it is being written, and where it belongs.
    temporary: Option<(TempPath, PathBuf)>,
}

impl OutputFile {
    /// A new file of `live` output is written in place, so that it can be followed and outlasts a crash.
    pub(super) fn create(path: &Path, live: bool) -> io::Result<Self> {
        if is_windows_device(path) {
            return Ok(Self { file: File::options().write(true).open(path)?, temporary: None });
        }
        // Replacing the file behind `/dev/stdout` would lose what `>>` is adding to.
        if is_stdout(path) {
            return Ok(Self { file: File::options().append(true).open(path)?, temporary: None });
        }
        let existing = path.metadata().ok();
        if existing.as_ref().map_or(live, |existing| !existing.is_file()) {
            return Ok(Self {
                file: File::options().write(true).create(true).truncate(false).open(path)?,
                temporary: None,
            });
        }
        if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
            return Err(io::Error::new(io::ErrorKind::PermissionDenied, "it is read-only"));
        }
        // Replace what a link points to, not the link.
        let path = follow_links(path)?;
        let folder = path.parent().unwrap_or(&path);
        folder.metadata()?;
        let temporary =
            tempfile::Builder::new().prefix(".navwire-").make_in(folder, |name| File::create_new(name))?;
        existing.map_or(Ok(()), |existing| temporary.as_file().set_permissions(existing.permissions()))?;
        let (file, temporary) = temporary.into_parts();
        Ok(Self { file, temporary: Some((temporary, path)) })
    }

    /// Whether it appears only once it is whole.
    pub(super) const fn is_hidden(&self) -> bool {
        self.temporary.is_some()
    }

    pub(super) fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.file.write_all(bytes)
    }

    pub(super) fn commit(self, partial: bool) -> io::Result<()> {
        let Some((temporary, path)) = self.temporary else { return Ok(()) };
        if path.exists() {
            if partial {
                return Err(io::Error::other("the input was not read to its end, so the older file is kept"));
            }
            // Without this, a crash could leave an empty file in place of the older one.
            self.file.sync_all()?;
        }
        drop(self.file);
        temporary.persist(path).map_err(|failure| match failure.error {
            error if cfg!(windows) && error.kind() == io::ErrorKind::PermissionDenied => io::Error::new(
                error.kind(),
                format!("the older file stays; perhaps a program has it open ({error})"),
            ),
            error => error,
        })
    }
}
