//! The output folder. A manifest in it lists the files that builds wrote, and only those are ever
//! replaced or removed.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use walkdir::WalkDir;

use super::lock::{LockedFolder, Staged};
use crate::cli::outcome::{Failure, Outcome, cannot};
use crate::site::{Content, Files, paths};

pub const MANIFEST: &str = ".minicalc-site-files";
const MANIFEST_HEADER: &str = "minicalc-site output, version 1";

pub struct Update<'a> {
    folder: &'a LockedFolder,
    files: &'a Files,
    /// What earlier builds wrote.
    ours: BTreeSet<String>,
}

impl<'a> Update<'a> {
    /// Fails if the site would overwrite a file that no build wrote.
    pub fn plan(folder: &'a LockedFolder, files: &'a Files) -> Outcome<Self> {
        let manifest = fs::read_to_string(folder.path.join(MANIFEST)).unwrap_or_default();
        let is_inside = |name: &&str| {
            paths::join("", name).is_some_and(|it| it == **name && paths::portable(&it) == it)
        };
        let names = manifest.strip_prefix(MANIFEST_HEADER).unwrap_or_default().lines();
        let ours = names.filter(|it| !it.is_empty()).filter(is_inside).map(String::from).collect();
        let update = Update { folder, files, ours };
        match update.foreign_file_in_the_way() {
            Some(path) => Err(Failure(format!(
                "`{}` was not written by a build, so nothing was changed. Move it, or choose another folder with `-o`",
                path.display()
            ))),
            None => Ok(update),
        }
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path.join(name)
    }

    fn stale(&self) -> impl Iterator<Item = &String> {
        self.ours.iter().filter(|name| !self.files.contains_key(*name))
    }

    /// The folders that the site needs, each before those inside it.
    fn folders(&self) -> BTreeSet<&str> {
        let folders = self.files.keys().flat_map(|name| paths::folders_around(name));
        folders.filter(|name| !name.is_empty()).collect()
    }

    /// A file is in the way if the site needs its path for a folder or for other contents, or if
    /// the site needs the path of a folder around it for a file.
    fn foreign_file_in_the_way(&self) -> Option<PathBuf> {
        let lower_case = |path: &Path| path.to_string_lossy().replace('\\', "/").to_lowercase();
        let stale = self.stale().map(|name| self.path(name));
        let stale: BTreeMap<String, PathBuf> = stale.map(|it| (lower_case(&it), it)).collect();
        // On a disk that ignores case, a stale file may be found under a new spelling.
        let is_stale = |path: &Path| {
            let is_same = |old: &PathBuf| same_file::is_same_file(old, path).unwrap_or(false);
            stale.get(&lower_case(path)).is_some_and(is_same)
        };
        let is_foreign_file =
            |path: &PathBuf| !path.is_dir() && path.symlink_metadata().is_ok() && !is_stale(path);
        let in_place_of_file = |(name, content): (&String, &Content)| {
            let path = self.path(name);
            if path.symlink_metadata().ok()?.is_dir() {
                let inside = WalkDir::new(path).sort_by_file_name().into_iter().flatten();
                let mut files = inside.filter(|it| !it.file_type().is_dir());
                return files.find(|it| !is_stale(it.path())).map(|it| it.into_path());
            }
            let is_equal = || fs::read(&path).ok().as_deref() == content.bytes().ok().as_deref();
            (!self.ours.contains(name) && !is_stale(&path) && !is_equal()).then_some(path)
        };
        let mut folders = self.folders().into_iter().map(|name| self.path(name));
        folders.find(is_foreign_file).or_else(|| self.files.iter().find_map(in_place_of_file))
    }

    /// Returns the size of the site.
    pub fn apply(self) -> Outcome<u64> {
        // The manifest comes first, so that the files of a killed build are known to be ours.
        self.write_manifest(self.files.keys().chain(self.stale()))?;
        let written = self.write_all().inspect_err(|_| {
            for name in self.files.keys().filter(|name| !self.ours.contains(*name)) {
                _ = self.remove(name);
            }
        })?;
        for name in self.stale() {
            self.remove(name).map_err(cannot("remove", &self.path(name)))?;
        }
        let size = written.iter().map(|(size, _)| size).sum();
        for (name, (_, staged)) in self.files.keys().zip(written) {
            if let Some(staged) = staged {
                remove_empty_folders(&self.path(name));
                staged.finish()?;
            }
        }
        self.write_manifest(self.files.keys())?;
        Ok(size)
    }

    /// Gives each file's size. A file whose place is free is written there at once, which is
    /// quicker. One that must replace something is staged.
    fn write_all(&self) -> Outcome<Vec<(u64, Option<Staged>)>> {
        // A folder cannot be made yet where a stale file is.
        let is_blocked = |name: &&str| fs::create_dir_all(self.path(name)).is_err();
        let blocked: BTreeSet<&str> = self.folders().into_iter().filter(is_blocked).collect();
        let write = |(number, (name, content)): (usize, (&String, &Content))| {
            let target = self.path(name);
            let bytes = content.bytes().map_err(cannot("copy a file to", &target))?;
            let is_free = |error: &io::Error| {
                error.kind() == io::ErrorKind::NotFound && !blocked.contains(paths::parent(name))
            };
            let staged = match fs::read(&target) {
                Ok(old) if old == *bytes && self.ours.contains(name) => None,
                Err(error) if is_free(&error) => {
                    fs::write(&target, &bytes).map_err(cannot("write", &target))?;
                    None
                }
                _ => Some(self.folder.stage(number, name, &bytes)?),
            };
            Ok((bytes.len() as u64, staged))
        };
        Vec::from_iter(self.files).into_par_iter().enumerate().map(write).collect()
    }

    fn write_manifest<'b>(&self, names: impl Iterator<Item = &'b String>) -> Outcome<()> {
        let text = names.fold(format!("{MANIFEST_HEADER}\n"), |text, name| text + name + "\n");
        self.folder.stage(self.files.len(), MANIFEST, text.as_bytes())?.finish()
    }

    /// Also removes the folders that this leaves empty. After a killed build, the manifest may list
    /// a name that is a folder by now.
    fn remove(&self, name: &str) -> io::Result<()> {
        if self.path(name).symlink_metadata().is_ok_and(|it| !it.is_dir()) {
            fs::remove_file(self.path(name))?;
        }
        for folder in paths::folders_around(name).filter(|folder| !folder.is_empty()) {
            if fs::remove_dir(self.path(folder)).is_err() {
                break;
            }
        }
        Ok(())
    }
}

/// Clears the way for a file. It does nothing if `path` is no folder.
fn remove_empty_folders(path: &Path) {
    let entries = WalkDir::new(path).follow_root_links(false).contents_first(true);
    for entry in entries.into_iter().flatten().filter(|it| it.file_type().is_dir()) {
        _ = fs::remove_dir(entry.path());
    }
}
