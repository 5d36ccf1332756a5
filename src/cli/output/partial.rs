//! Replaces a file in one step.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::lock::LockedFile;
use super::places::resolved;
use crate::cli::outcome::{Outcome, cannot};

/// The file keeps its permissions, and a link to it stays a link.
pub fn replace_file(path: &Path, bytes: &[u8]) -> Outcome<()> {
    prepare_file(path, bytes)?.map_or(Ok(()), PartialFile::finish)
}

/// Writes the next version of a file beside it. A device such as `/dev/stdout` cannot be replaced,
/// so it is written to at once.
pub fn prepare_file(path: &Path, bytes: &[u8]) -> Outcome<Option<PartialFile>> {
    if path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
        return fs::write(path, bytes).map(|()| None).map_err(cannot("write", path));
    }
    let mut partial = PartialFile::create(path)?;
    partial.write(|file| file.write_all(bytes))?;
    Ok(Some(partial))
}

/// The next version of a file. Its temporary name is always the same, so one that a killed run left
/// behind is reused.
pub struct PartialFile {
    locked: LockedFile,
    /// As the user gave it.
    target: PathBuf,
}

impl PartialFile {
    pub fn create(target: &Path) -> Outcome<Self> {
        let create = || {
            let real = resolved(target);
            let name = real.file_name().unwrap_or_default().to_string_lossy();
            let locked = LockedFile::create(real.with_file_name(format!(".{name}.minicalc.tmp")))?;
            match real.metadata() {
                Ok(old) if old.is_dir() => return Err(io::Error::other("it is a folder")),
                Ok(old) if old.permissions().readonly() => {
                    return Err(io::Error::other("it is read-only"));
                }
                Ok(old) => locked.file.set_permissions(old.permissions())?,
                Err(_) => {}
            }
            Ok(PartialFile { locked, target: target.into() })
        };
        create().map_err(cannot("write", target))
    }

    /// Some disks report that they are full only when the file is synced, so that is done here.
    pub fn write<T>(&mut self, write: impl FnOnce(&mut File) -> io::Result<T>) -> Outcome<T> {
        let file = &mut self.locked.file;
        write(file)
            .and_then(|it| file.sync_all().map(|()| it))
            .map_err(cannot("write", &self.target))
    }

    pub fn finish(self) -> Outcome<()> {
        self.locked.rename(&resolved(&self.target)).map_err(cannot("write", &self.target))
    }
}
