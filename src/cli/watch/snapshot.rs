//! What the sources looked like, so that changes are found without file system events.

use std::collections::BTreeMap;
use std::fs;
use std::hash::BuildHasher;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use rustc_hash::FxBuildHasher;
use walkdir::WalkDir;

use crate::input::is_litter;

/// Larger files are not hashed. They are videos or the like, which are not saved twice in a second.
const LARGEST_READ: u64 = 256 << 10;

pub struct Snapshot {
    root: PathBuf,
    /// Network drives keep times coarsely, so two quick saves may differ only in their contents.
    reads_contents: bool,
    /// By path from the root.
    stamps: BTreeMap<PathBuf, Stamp>,
}

#[derive(PartialEq)]
enum Stamp {
    /// A folder's time is ignored, since even an editor's temporary file changes it.
    Folder,
    File {
        size: u64,
        modified: Option<SystemTime>,
        hash: Option<u64>,
    },
}

impl Snapshot {
    pub fn new(root: PathBuf, reads_contents: bool) -> Snapshot {
        Snapshot { root, reads_contents, stamps: BTreeMap::new() }
    }

    /// Looks again at a file or a folder, and gives the paths in it that have changed.
    pub fn refresh(&mut self, top: &Path) -> Vec<PathBuf> {
        let found = self.look_at(top);
        let known = self.stamps.range(top.to_path_buf()..).map(|(path, _)| path);
        let known = known.take_while(|path| path.starts_with(top));
        let mut changed: Vec<_> =
            known.filter(|path| !found.contains_key(*path)).cloned().collect();
        for removed in &changed {
            self.stamps.remove(removed);
        }
        for (path, stamp) in found {
            if self.stamps.get(&path) != Some(&stamp) {
                changed.push(path.clone());
                self.stamps.insert(path, stamp);
            }
        }
        changed
    }

    fn look_at(&self, top: &Path) -> BTreeMap<PathBuf, Stamp> {
        let walk = WalkDir::new(self.root.join(top)).follow_root_links(false).into_iter();
        let entries = walk.filter_entry(|entry| !is_litter(&entry.file_name().to_string_lossy()));
        let stamped = entries.flatten().filter_map(|entry| {
            let path = entry.path();
            Some((path.strip_prefix(&self.root).ok()?.to_path_buf(), self.stamp(path)?))
        });
        stamped.collect()
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        // On Windows the metadata in a folder's listing may be stale, so the file's own is read.
        let metadata = path.symlink_metadata().ok()?;
        if metadata.is_dir() {
            return Some(Stamp::Folder);
        }
        let is_read = self.reads_contents && metadata.is_file() && metadata.len() <= LARGEST_READ;
        let contents = if is_read { fs::read(path).ok() } else { None };
        let hash = contents.map(|bytes| FxBuildHasher.hash_one(bytes));
        Some(Stamp::File { size: metadata.len(), modified: metadata.modified().ok(), hash })
    }
}
