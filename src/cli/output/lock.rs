//! Keeps two runs from writing to one place. The operating system releases a lock when its process
//! ends, so a file that a killed run left behind stops nobody.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::cli::outcome::{Outcome, cannot};

const LOCK: &str = ".minicalc-site-lock";
const STAGING: &str = ".minicalc-site-staging";

/// How often to start again when another run removes the file just as this one opens it.
const MOST_TRIES: usize = 20;

/// A temporary file that only this run has. It is removed at the end, with the folders that were
/// made for it if they are still empty.
pub struct LockedFile {
    pub file: File,
    /// `None` once it has been renamed.
    path: Option<PathBuf>,
    made_folders: Vec<PathBuf>,
}

impl LockedFile {
    pub fn create(path: PathBuf) -> io::Result<Self> {
        let is_missing = |it: &&Path| !it.as_os_str().is_empty() && !it.exists();
        let made_folders = path.ancestors().skip(1).take_while(is_missing).map(PathBuf::from);
        let made_folders = made_folders.collect();
        for _ in 0..MOST_TRIES {
            fs::create_dir_all(path.parent().unwrap_or(&path))?;
            let file = match File::options().write(true).create(true).truncate(false).open(&path) {
                Err(error) if error.kind() == io::ErrorKind::NotFound => continue,
                opened => opened?,
            };
            // Any other error means that the disk has no locks, which must not stop the work.
            if matches!(file.try_lock(), Err(TryLockError::WouldBlock)) {
                break;
            }
            // The last holder may have removed or renamed the file since it was opened here.
            if Handle::from_path(&path).ok() == Some(Handle::from_file(file.try_clone()?)?) {
                file.set_len(0)?;
                return Ok(LockedFile { file, path: Some(path), made_folders });
            }
        }
        Err(io::Error::other("another run is writing it. Try again when that has ended"))
    }

    pub fn rename(mut self, target: &Path) -> io::Result<()> {
        if let Some(path) = &self.path {
            fs::rename(path, target)?;
        }
        self.path = None;
        Ok(())
    }
}

impl Drop for LockedFile {
    fn drop(&mut self) {
        if let Some(path) = &self.path {
            _ = fs::remove_file(path);
        }
        for folder in &self.made_folders {
            _ = fs::remove_dir(folder);
        }
    }
}

/// A folder that only this run writes to. New versions of its files wait in a staging folder until
/// all are written, so a full disk or a kill leaves the old ones whole.
pub struct LockedFolder {
    pub path: PathBuf,
    _lock: LockedFile,
}

/// A file that is written, and not yet in its place.
pub struct Staged {
    path: PathBuf,
    target: PathBuf,
}

impl LockedFolder {
    pub fn open(path: &Path) -> Outcome<Self> {
        let lock = LockedFile::create(path.join(LOCK)).map_err(cannot("write", path))?;
        // A killed run may have left one.
        _ = fs::remove_dir_all(path.join(STAGING));
        fs::create_dir(path.join(STAGING)).map_err(cannot("write", path))?;
        Ok(LockedFolder { path: path.into(), _lock: lock })
    }

    /// `number` must differ among the files that wait at one time.
    pub fn stage(&self, number: usize, name: &str, bytes: &[u8]) -> Outcome<Staged> {
        let (path, target) =
            (self.path.join(STAGING).join(number.to_string()), self.path.join(name));
        fs::write(&path, bytes).map_err(cannot("write", &target))?;
        Ok(Staged { path, target })
    }
}

impl Drop for LockedFolder {
    fn drop(&mut self) {
        _ = fs::remove_dir_all(self.path.join(STAGING));
    }
}

impl Staged {
    /// For a file that its owner may have hidden from other users.
    pub fn keeping_permissions(self) -> Staged {
        if let Ok(old) = self.target.metadata() {
            _ = fs::set_permissions(&self.path, old.permissions());
        }
        self
    }

    pub fn finish(self) -> Outcome<()> {
        fs::create_dir_all(self.target.parent().unwrap_or(&self.target))
            .and_then(|()| fs::rename(&self.path, &self.target))
            .map_err(cannot("write", &self.target))
    }
}
