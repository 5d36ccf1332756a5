//! Writes results so that a failure, or being killed, leaves the last good ones whole, and so that
//! nothing of the author's is overwritten.

mod archive;
mod files;
mod folder;

use std::fs::{self, File};
use std::io::{self, Read, Write};
use std::path::{Component, Path, PathBuf};

pub use files::Files;
pub use folder::MANIFEST;

use super::outcome::{Failure, Outcome, cannot};
use crate::input::has_extension;
use crate::site::SOURCE_FOLDERS;

pub struct Destination<'a> {
    folder: &'a Path,
    zip: Option<&'a Path>,
}

pub struct Sizes {
    pub site: u64,
    pub zip: Option<u64>,
}

impl<'a> Destination<'a> {
    /// Refuses places that are among the sources of the site at `root`.
    pub fn new(root: &Path, folder: &'a Path, zip: Option<&'a Path>) -> Outcome<Self> {
        let root = resolved(root);
        if is_source(&root, folder) || root.starts_with(resolved(folder)) {
            return refuse(folder, "holds the site's sources, or is among them");
        }
        match zip {
            Some(zip) if is_source(&root, zip) => refuse(zip, "is among the site's sources"),
            Some(zip) if zip.exists() && !is_empty_or_starts_with(zip, b"PK") => {
                refuse(zip, "exists and is not a zip")
            }
            Some(zip) if zip.metadata().is_ok_and(|it| it.len() > 0) && !archive::is_ours(zip) => {
                refuse(zip, "is a zip that no build wrote, or that has been changed since")
            }
            _ => Ok(Destination { folder, zip }),
        }
    }

    /// The zip is made first and put in place last, so the two change together or not at all.
    pub fn write(&self, files: &Files) -> Outcome<Sizes> {
        let folder = folder::Update::plan(self.folder, files)?;
        let make_zip = |path: &'a Path| {
            let mut partial = PartialFile::create(path).map_err(cannot("write", path))?;
            let size = archive::write(&mut partial.file, files).map_err(cannot("write", path))?;
            Ok((partial, path, size))
        };
        let zip = self.zip.map(make_zip).transpose()?;
        let site = folder.apply()?;
        let zip = zip.map(|(partial, path, size)| {
            partial.finish().map(|()| size).map_err(cannot("write", path))
        });
        Ok(Sizes { site, zip: zip.transpose()? })
    }
}

/// Refuses to put a result in the place of a source, or of a file of another kind, such as the
/// hand-in that `--csv *.thy` would name. A file of the right kind has one of `extensions`, or
/// starts with `start`.
pub fn allow_result(root: &Path, path: &Path, extensions: &[&str], start: &str) -> Outcome<()> {
    if is_source(root, path) {
        refuse(path, "is among the site's sources")
    } else if path.is_file()
        && !has_extension(path, extensions)
        && !is_empty_or_starts_with(path, start.as_bytes())
    {
        refuse(path, &format!("exists and is not a .{} file", extensions[0]))
    } else {
        Ok(())
    }
}

pub fn refuse<T>(path: &Path, reason: &str) -> Outcome<T> {
    Err(Failure(format!("`{}` {reason}. Choose another place", path.display())))
}

fn is_source(root: &Path, path: &Path) -> bool {
    SOURCE_FOLDERS.iter().any(|name| resolved(path).starts_with(resolved(&root.join(name))))
}

pub fn is_empty_or_starts_with(path: &Path, wanted: &[u8]) -> bool {
    let mut start = Vec::new();
    File::open(path).and_then(|file| file.take(wanted.len() as u64).read_to_end(&mut start)).is_ok()
        && wanted.starts_with(&start)
}

/// An absolute path with its links followed, as far as it exists.
pub fn resolved(path: &Path) -> PathBuf {
    let absolute = std::path::absolute(Path::new(".").join(path)).unwrap_or_else(|_| path.into());
    absolute.components().fold(PathBuf::new(), |mut path, part| {
        if part == Component::ParentDir {
            _ = path.pop()
        } else {
            path.push(part)
        }
        path.canonicalize().unwrap_or(path)
    })
}

/// Replaces a file in one step. It keeps its permissions, and a link to it stays a link.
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
struct PartialFile {
    file: File,
    path: PathBuf,
    target: PathBuf,
}

impl PartialFile {
    fn create(target: &Path) -> io::Result<Self> {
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

    fn finish(self) -> io::Result<()> {
        self.file.sync_all()?;
        fs::rename(&self.path, &self.target)
    }
}

impl Drop for PartialFile {
    fn drop(&mut self) {
        _ = fs::remove_file(&self.path);
    }
}
