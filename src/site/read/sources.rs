//! The site's files on disk. Nothing else under `site` does I/O.

use std::collections::{BTreeMap, BTreeSet};
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;
use unicode_normalization::UnicodeNormalization;
use walkdir::{DirEntry, WalkDir};

use super::names::NameIndex;
use crate::input::{self, Fault, SourceFile, codes::UNREADABLE_FILE};
use crate::site::{codes, paths};

pub const SOURCE_FOLDERS: [&str; 4] = ["content", "static", "templates", "themes"];

#[derive(Default)]
pub struct Sources {
    /// The site's folder as the user gave it, so that messages show paths that they know.
    root: PathBuf,
    real_root: PathBuf,
    /// Each file's path in the site, and where it is on disk.
    files: BTreeMap<String, PathBuf>,
    folders: BTreeSet<String>,
    /// Where in the site its symbolic links lead.
    pub link_targets: Vec<String>,
    by_lower_case: OnceLock<FxHashMap<String, String>>,
    /// The paths under `content` and `static`.
    by_name: OnceLock<NameIndex>,
    pub faults: Vec<Fault>,
}

/// Why a `file=` cannot be read.
#[derive(Debug)]
pub enum IncludeError {
    Outside,
    Unreadable(io::Error),
}

/// A file that a block takes its body from.
#[derive(Debug, PartialEq, Eq)]
pub struct Included {
    pub path: PathBuf,
    /// Its path in the site, with symbolic links followed.
    pub real_path: String,
    pub bytes: Vec<u8>,
}

impl Sources {
    /// Lists the site's files. They are read when they are needed.
    pub fn load(root: &Path) -> io::Result<Sources> {
        let mut sources = Sources::unlisted(root)?;
        for entry in std::fs::read_dir(&sources.real_root)? {
            let name = entry?.file_name().to_string_lossy().into_owned();
            if SOURCE_FOLDERS.contains(&name.as_str()) {
                sources.walk(&name);
            } else if name != "site.yaml"
                && ["site.yaml", "site.yml", "site.yaml.txt"].contains(&&*name.to_lowercase())
            {
                let message = format!("settings are not read from `{name}`");
                let help = "rename it to `site.yaml`";
                let fault = Fault::in_path(&root.join(name), codes::BAD_FILE_NAME, message, help);
                sources.faults.push(fault);
            }
        }
        Ok(sources)
    }

    /// A site with only its settings and what `file=` reaches, for checking one lesson.
    pub fn unlisted(root: &Path) -> io::Result<Sources> {
        let real_root = Path::new(".").join(root).canonicalize()?;
        let mut sources = Sources { root: root.to_path_buf(), real_root, ..Sources::default() };
        // List the folder, since opening the file would also find `Site.yaml` on some disks.
        if std::fs::read_dir(&sources.real_root)?
            .flatten()
            .any(|entry| entry.file_name() == "site.yaml")
        {
            sources.walk("site.yaml");
        }
        Ok(sources)
    }

    fn walk(&mut self, top: &str) {
        let is_wanted = |entry: &DirEntry| !is_skipped(top, entry.path());
        let walk = WalkDir::new(self.root.join(top))
            .follow_links(true)
            .sort_by(|a, b| a.path().as_os_str().cmp(b.path().as_os_str()));
        let mut entries = walk.into_iter().filter_entry(is_wanted);
        while let Some(entry) = entries.next() {
            match entry {
                Ok(entry) => {
                    if let Err(fault) = self.add(&entry) {
                        self.faults.push(fault);
                        if entry.file_type().is_dir() {
                            entries.skip_current_dir();
                        }
                    }
                }
                Err(error) => {
                    let path = error.path().unwrap_or(&self.root);
                    if !is_skipped(top, path) {
                        self.faults.push(unreadable(path, &error));
                    }
                }
            }
        }
    }

    fn add(&mut self, entry: &DirEntry) -> Result<(), Fault> {
        let path = entry.path();
        if entry.path_is_symlink() {
            let target = self.real_path(path).map_err(|error| unreadable(path, &error))?;
            let (message, help) =
                ("this link leads out of the site", "copy the file into the site");
            self.link_targets.push(
                target.ok_or_else(|| Fault::in_path(path, codes::OUTSIDE_SITE, message, help))?,
            );
        }
        let name = site_path(path.strip_prefix(&self.root).unwrap_or(path)).ok_or_else(|| {
            let message = "this name is not valid Unicode";
            Fault::in_path(path, codes::BAD_FILE_NAME, message, "rename it")
        })?;
        if entry.file_type().is_dir() {
            self.folders.insert(name);
        } else if entry.file_type().is_file()
            && let Some(other) = self.files.insert(name, path.to_path_buf())
        {
            let message = format!("this and `{}` are two spellings of one name", other.display());
            return Err(Fault::in_path(path, codes::NAME_CLASH, message, "rename one of them"));
        }
        Ok(())
    }

    /// The path in the site once links are followed, or `None` if that is outside it.
    fn real_path(&self, path: &Path) -> io::Result<Option<String>> {
        Ok(path.canonicalize()?.strip_prefix(&self.real_root).ok().and_then(site_path))
    }

    /// The site path of a file once symbolic links are followed.
    pub fn target_of(&self, path: &str) -> String {
        let real = (!self.link_targets.is_empty())
            .then(|| self.real_path(&self.disk_path(path)).ok())
            .flatten();
        real.flatten().unwrap_or_else(|| path.to_string())
    }

    pub fn disk_path(&self, path: &str) -> PathBuf {
        let joined = || path.split('/').fold(self.root.clone(), |folder, name| folder.join(name));
        self.files.get(path).cloned().unwrap_or_else(joined)
    }

    pub fn has_file(&self, path: &str) -> bool {
        self.files.contains_key(path)
    }

    pub fn has_folder(&self, path: &str) -> bool {
        self.folders.contains(path)
    }

    /// The files at any depth under a folder, in order, each with the rest of its path.
    pub fn files_under(&self, folder: &str) -> impl Iterator<Item = (&str, &str)> {
        let prefix = format!("{folder}/");
        let after = self.files.range(prefix.clone()..);
        after.map_while(move |(path, _)| Some((path.as_str(), path.strip_prefix(&prefix)?)))
    }

    pub fn folders_in(&self, folder: &str) -> impl Iterator<Item = &str> {
        self.folders
            .iter()
            .filter(move |it| paths::parent(it) == folder)
            .map(|it| paths::file_name(it))
    }

    /// A file or folder whose path differs from `path` only in case.
    pub fn other_case(&self, path: &str) -> Option<&str> {
        let index = self.by_lower_case.get_or_init(|| {
            self.files
                .keys()
                .chain(&self.folders)
                .map(|it| (it.to_lowercase(), it.clone()))
                .collect()
        });
        index.get(&path.to_lowercase()).map(String::as_str)
    }

    /// Of the files whose path has this ending, in any case, the one that is nearest to `lesson`.
    pub fn nearest_named(&self, ending: &str, lesson: &str) -> Option<String> {
        let by_name = self.by_name.get_or_init(|| {
            let files = self.files_under("content").chain(self.files_under("static"));
            NameIndex::new(files.map(|(path, _)| path.into()).collect())
        });
        by_name.nearest(ending, lesson).map(String::from)
    }

    /// Where a lesson is published. Hugo's `_index.md` is its folder's page, unless that has another.
    pub fn output_of(&self, lesson: &str) -> String {
        let path = lesson.strip_prefix("content/").unwrap_or(lesson);
        let is_beside =
            |name: &&str| self.other_case(&paths::child(paths::parent(lesson), name)).is_some();
        let others = ["index.md", "index.markdown", "readme.md", "readme.markdown"];
        if paths::stem(path) == "_index" && !others.iter().any(is_beside) {
            return paths::output_path(&paths::child(paths::parent(path), "index.md"));
        }
        paths::output_path(path)
    }

    /// The size in bytes, or 0 for a file that cannot be read.
    pub fn size(&self, path: &str) -> u64 {
        self.disk_path(path).metadata().map_or(0, |metadata| metadata.len())
    }

    /// A hash of a file's bytes, up to the limit on a source's size.
    pub fn hash(&self, path: &str) -> Option<u64> {
        let bytes = input::read_file(&self.disk_path(path)).ok()?;
        Some(BuildHasherDefault::<DefaultHasher>::new().hash_one(bytes))
    }

    pub fn read_text(&self, path: &str, faults: &mut Vec<Fault>) -> Option<Arc<SourceFile>> {
        let path = self.disk_path(path);
        let bytes = input::read_file(&path).map_err(|error| faults.push(unreadable(&path, &error)));
        input::read_text(&path, bytes.ok()?, faults)
    }

    /// Reads the file at `relative` from the lesson at `lesson`, if it is inside the site.
    pub fn include(&self, lesson: &str, relative: &str) -> Result<Included, IncludeError> {
        let is_absolute = relative.starts_with(['/', '\\']) || relative.get(1..2) == Some(":");
        let path = paths::join(paths::parent(lesson), relative).filter(|_| !is_absolute);
        let path = self.disk_path(&path.ok_or(IncludeError::Outside)?.nfc().collect::<String>());
        let real_path = self.real_path(&path).map_err(IncludeError::Unreadable)?;
        let real_path = real_path.ok_or(IncludeError::Outside)?;
        let bytes = input::read_file(&path).map_err(IncludeError::Unreadable)?;
        Ok(Included { path, real_path, bytes })
    }
}

/// `static` keeps its dot files, since web servers read some.
fn is_skipped(top: &str, path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    input::is_litter(&name) || (name.starts_with('.') && top != "static")
}

fn site_path(relative: &Path) -> Option<String> {
    let parts: Option<Vec<&str>> = relative.iter().map(|part| part.to_str()).collect();
    let path = parts?.join("/");
    Some(if path.is_ascii() { path } else { path.nfc().collect() })
}

fn unreadable(path: &Path, error: &dyn std::error::Error) -> Fault {
    if path.is_symlink() {
        let message = "this symbolic link leads nowhere, or in a circle";
        return Fault::in_path(path, UNREADABLE_FILE, message, "mend it or remove it");
    }
    let message = format!("this cannot be read: {}", error.source().unwrap_or(error));
    Fault::in_path(path, UNREADABLE_FILE, message, "check that it exists and that you may read it")
}
