//! Replaces a file in one step.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use super::places::resolved;
use crate::cli::outcome::{Outcome, cannot};

/// The file keeps its permissions, and a link to it stays a link.
pub fn replace_file(path: &Path, bytes: &[u8]) -> Outcome<()> {
    let write = || {
        if path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir()) {
            // Such as `/dev/stdout`, which is written to and never replaced.
            return fs::write(path, bytes);
        }
        let mut partial = PartialFile::create(path)?;
        partial.file.write_all(bytes)?;
        partial.finish()
    };
    write().map_err(cannot("write", path))
}

/// The next version of a file. Its name is always the same, so one that a killed run left behind
/// is reused, and a lock keeps two runs apart.
pub struct PartialFile {
    pub file: File,
    path: PathBuf,
    target: PathBuf,
}

impl PartialFile {
    pub fn create(target: &Path) -> io::Result<Self> {
        let target = resolved(target);
        let name = target.file_name().unwrap_or_default().to_string_lossy();
        let path = target.with_file_name(format!(".{name}.minicalc.tmp"));
        fs::create_dir_all(target.parent().unwrap_or(&target))?;
        let file = File::options().write(true).create(true).truncate(false).open(&path)?;
        if matches!(file.try_lock(), Err(fs::TryLockError::WouldBlock)) {
            return Err(io::Error::other("another run is writing it"));
        }
        let partial = PartialFile { file, path, target };
        partial.file.set_len(0)?;
        match partial.target.metadata().map(|metadata| metadata.permissions()) {
            Ok(permissions) if permissions.readonly() => Err(io::Error::other("it is read-only")),
            Ok(permissions) => partial.file.set_permissions(permissions).map(|()| partial),
            Err(_) => Ok(partial),
        }
    }

    pub fn finish(self) -> io::Result<()> {
        self.file.sync_all()?;
        fs::rename(&self.path, &self.target)
    }
}

impl Drop for PartialFile {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}
