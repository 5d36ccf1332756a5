//! Where a path really leads, and whether a result may go there.

use std::fs::File;
use std::io::Read;
use std::path::{Component, Path, PathBuf};

use super::folder::MANIFEST;
use crate::cli::outcome::{Failure, Outcome};
use crate::input::has_extension;
use crate::site::SOURCE_FOLDERS;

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

/// Refuses to put students' marks where the class gets them, or where they would count as work.
pub fn allow_private(path: &Path, hand_ins: &[PathBuf]) -> Outcome<()> {
    let place = resolved(path);
    if place.ancestors().any(|around| around.join(MANIFEST).exists()) {
        refuse(path, "is in a built site, which all students get")
    } else if hand_ins.iter().any(|hand_in| place.starts_with(resolved(hand_in))) {
        refuse(path, "is among the hand-ins")
    } else {
        Ok(())
    }
}

pub fn refuse<T>(path: &Path, reason: &str) -> Outcome<T> {
    Err(Failure(format!("`{}` {reason}. Choose another place", path.display())))
}

pub fn is_source(root: &Path, path: &Path) -> bool {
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
    let mut resolved = PathBuf::new();
    for part in absolute.components() {
        if part == Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(part);
        }
        // `Z:` alone is the current folder on that drive, and not the drive's top.
        if !matches!(part, Component::Prefix(_)) {
            resolved = resolved.canonicalize().unwrap_or(resolved);
        }
    }
    resolved
}
