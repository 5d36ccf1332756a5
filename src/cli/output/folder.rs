//! The output folder. A manifest in it lists the files that builds wrote, and only those are ever
//! replaced or removed.

use std::collections::BTreeSet;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::cli::outcome::{Failure, Outcome, cannot};
use crate::site::{Content, Files, paths};

pub const MANIFEST: &str = ".minicalc-site-files";
const MANIFEST_HEADER: &str = "minicalc-site output, version 1";

/// Changed files wait here until all are written, so a full disk leaves the old site as it was.
const STAGING: &str = ".minicalc-site-staging";

pub struct Update<'a> {
    folder: &'a Path,
    files: &'a Files,
    /// What earlier builds wrote.
    ours: BTreeSet<String>,
}

struct Written {
    size: u64,
    /// Its path in the staging folder and its final path, if it has yet to be moved.
    staged: Option<(PathBuf, PathBuf)>,
}

impl<'a> Update<'a> {
    /// Fails if the site would overwrite a file that no build wrote.
    pub fn plan(folder: &'a Path, files: &'a Files) -> Outcome<Self> {
        let manifest = fs::read_to_string(folder.join(MANIFEST)).unwrap_or_default();
        let is_inside = |name: &&str| {
            paths::join("", name)
                .is_some_and(|path| path == **name && paths::portable(&path) == path)
        };
        let ours = manifest
            .strip_prefix(MANIFEST_HEADER)
            .unwrap_or_default()
            .lines()
            .filter(|it| !it.is_empty());
        let update =
            Update { folder, files, ours: ours.filter(is_inside).map(String::from).collect() };
        // On a disk that ignores case, a page renamed only in case seems to exist already.
        let is_renamed = |name: &str| {
            update
                .stale()
                .any(|old| old.eq_ignore_ascii_case(name) && !is_listed_as(&folder.join(name)))
        };
        let is_theirs = |(name, content): &(&String, &Content)| {
            let path = folder.join(name);
            !update.ours.contains(*name)
                && path.symlink_metadata().is_ok()
                && fs::read(&path).ok().as_deref() != content.bytes().ok().as_deref()
                && !is_renamed(name)
        };
        match folder.exists().then(|| files.iter().find(is_theirs)).flatten() {
            Some((name, _)) => Err(Failure(format!(
                "`{}` was not written by a build, so nothing was changed. Move it, or choose another folder with `-o`",
                folder.join(name).display()
            ))),
            None => Ok(update),
        }
    }

    fn stale(&self) -> impl Iterator<Item = &String> {
        self.ours.iter().filter(|name| !self.files.contains_key(*name))
    }

    /// Returns the size of the site.
    pub fn apply(self) -> Outcome<u64> {
        let staging = self.folder.join(STAGING);
        fs::create_dir_all(&staging).map_err(cannot("create", self.folder))?;
        let written = self.write_all(&staging);
        if written.is_err() {
            for name in self.files.keys().filter(|name| !self.ours.contains(*name)) {
                _ = self.remove(name);
            }
        }
        let size = written.and_then(|written| {
            for name in self.stale() {
                self.remove(name).map_err(cannot("remove", &self.folder.join(name)))?;
            }
            for (staged, target) in written.iter().filter_map(|file| file.staged.as_ref()) {
                let moved = fs::create_dir_all(target.parent().unwrap_or(self.folder))
                    .and_then(|()| fs::rename(staged, target));
                moved.map_err(cannot("write", target))?;
            }
            self.write_manifest(self.files.keys())?;
            Ok(written.iter().map(|file| file.size).sum())
        });
        _ = fs::remove_dir_all(&staging);
        size
    }

    /// The manifest comes first, so that the files of a killed build are known to be ours.
    fn write_all(&self, staging: &Path) -> Outcome<Vec<Written>> {
        self.write_manifest(self.files.keys().chain(self.stale()))?;
        let folders: BTreeSet<&str> = self.files.keys().map(|name| paths::parent(name)).collect();
        for folder in folders.into_iter().map(|name| self.folder.join(name)) {
            fs::create_dir_all(&folder).map_err(cannot("create", &folder))?;
        }
        let files: Vec<_> = self.files.iter().collect();
        let write = |(number, (name, content)): (usize, (&String, &Content))| {
            let target = self.folder.join(name);
            let bytes = content.bytes().map_err(cannot("copy a file to", &target))?;
            let staged = match fs::read(&target) {
                Ok(old) if old == *bytes && self.ours.contains(name) => {
                    return Ok(Written { size: bytes.len() as u64, staged: None });
                }
                Ok(_) => Some(staging.join(number.to_string())),
                Err(_) => None,
            };
            fs::write(staged.as_ref().unwrap_or(&target), &bytes)
                .map_err(cannot("write", &target))?;
            Ok(Written { size: bytes.len() as u64, staged: staged.map(|staged| (staged, target)) })
        };
        files.into_par_iter().enumerate().map(write).collect()
    }

    fn write_manifest<'b>(&self, names: impl Iterator<Item = &'b String>) -> Outcome<()> {
        let text = names.fold(format!("{MANIFEST_HEADER}\n"), |text, name| text + name + "\n");
        let (staged, path) = (self.folder.join(STAGING).join(MANIFEST), self.folder.join(MANIFEST));
        fs::write(&staged, text)
            .and_then(|()| fs::rename(&staged, &path))
            .map_err(cannot("write", &path))
    }

    /// Also removes the folders that this leaves empty.
    fn remove(&self, name: &str) -> io::Result<()> {
        match fs::remove_file(self.folder.join(name)) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
            _ => {}
        }
        let mut folder = paths::parent(name);
        while !folder.is_empty() && fs::remove_dir(self.folder.join(folder)).is_ok() {
            folder = paths::parent(folder);
        }
        Ok(())
    }
}

/// Whether the file exists with exactly this case.
fn is_listed_as(path: &Path) -> bool {
    let entries =
        path.parent().and_then(|folder| fs::read_dir(folder).ok()).into_iter().flatten().flatten();
    entries.map(|entry| entry.file_name()).any(|name| Some(&*name) == path.file_name())
}
