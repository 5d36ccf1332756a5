//! Tells the students apart. In a folder or zip that is given, each top-level file, folder or zip
//! is one student, named by its stem.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;
use zip::result::ZipError;

use super::files::{entry_parts, is_ignored};
use crate::input::has_extension;

/// The size of a zip with a whole class in it, and its number of entries.
const MAX_CLASS_BYTES: u64 = 1 << 30;
const MAX_CLASS_ENTRIES: usize = 200_000;

/// Clones share the bytes.
pub type Archive = ZipArchive<Cursor<Arc<[u8]>>>;

#[derive(Default)]
pub struct Student {
    pub name: String,
    /// The top-level files and folders that have this name or stem.
    pub entries: BTreeSet<String>,
    pub parts: Vec<Part>,
}

pub enum Part {
    /// A file or a folder.
    OnDisk(PathBuf),
    /// A file in the class's zip, by its number and its name. It is at the top, or in a folder.
    InArchive {
        archive: Archive,
        entry: usize,
        name: String,
        is_top: bool,
    },
    Unreadable(String),
}

pub fn list(hand_ins: &[PathBuf]) -> io::Result<Vec<Student>> {
    let mut students: BTreeMap<String, Student> = BTreeMap::new();
    let mut add = |name: String, entry: &Path, part: Option<Part>| {
        let student = students.entry(name).or_default();
        student.entries.insert(entry.display().to_string());
        student.parts.extend(part);
    };
    for path in hand_ins {
        let named = |error: io::Error| {
            io::Error::new(error.kind(), format!("cannot read `{}`: {error}", path.display()))
        };
        if path == Path::new("-") {
            add("-".into(), path, Some(Part::OnDisk(path.clone())));
        } else if path.metadata().map_err(named)?.is_dir() {
            for entry in std::fs::read_dir(path).map_err(named)? {
                let path = entry.map_err(named)?.path();
                let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
                if !is_ignored(&name) {
                    let name = if path.is_dir() { name } else { stem(&path) };
                    add(name, &path, Some(Part::OnDisk(path.clone())));
                }
            }
        } else if has_extension(path, &["zip"]) {
            match open_class(path) {
                Ok(archive) => add_class(&archive, &mut add),
                Err(reason) => add(stem(path), path, Some(Part::Unreadable(reason))),
            }
        } else if !is_ignored(&path.file_name().unwrap_or_default().to_string_lossy()) {
            // `anna/Week_1.thy` and `bo/Week_1.thy` are not one student.
            let is_namesake = |other: &PathBuf| {
                other.file_stem() == path.file_stem() && other.parent() != path.parent()
            };
            let name = if hand_ins.iter().any(is_namesake) {
                path.with_extension("").display().to_string()
            } else {
                stem(path)
            };
            add(name, path, Some(Part::OnDisk(path.clone())));
        }
    }
    let student = |(name, mut student): (String, Student)| {
        student.parts.sort_by_cached_key(|part| {
            if let Part::OnDisk(path) = part { Some(path.clone()) } else { None }
        });
        Student { name, ..student }
    };
    Ok(students.into_iter().map(student).collect())
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn open_class(path: &Path) -> Result<Archive, String> {
    if path.metadata().is_ok_and(|metadata| metadata.len() > MAX_CLASS_BYTES) {
        return Err(format!("the zip is larger than the limit of {} GiB", MAX_CLASS_BYTES >> 30));
    }
    let archive = open_archive(std::fs::read(path).map_err(|error| error.to_string())?)?;
    match archive.len() {
        0 => Err("the zip is empty".into()),
        1..=MAX_CLASS_ENTRIES => Ok(archive),
        _ => Err(format!("the zip has more than the limit of {MAX_CLASS_ENTRIES} entries")),
    }
}

pub fn open_archive(bytes: Vec<u8>) -> Result<Archive, String> {
    ZipArchive::new(Cursor::new(bytes.into())).map_err(|error| match error {
        // The library's words for this name parts of the format that no teacher knows.
        ZipError::InvalidArchive(_) => "the zip is corrupt or cut short, or is no zip".to_string(),
        _ => format!("the zip cannot be read: {error}"),
    })
}

fn add_class(archive: &Archive, add: &mut dyn FnMut(String, &Path, Option<Part>)) {
    for entry in 0..archive.len() {
        let (parts, is_folder) = entry_parts(archive, entry);
        let Some(top) = parts.first().filter(|top| !is_ignored(top)) else { continue };
        let is_top = parts.len() == 1 && !is_folder;
        let is_wanted = !is_folder && !parts.iter().any(|part| is_ignored(part));
        let part = is_wanted.then(|| Part::InArchive {
            archive: archive.clone(),
            entry,
            name: parts.join("/"),
            is_top,
        });
        add(if is_top { stem(Path::new(top)) } else { top.clone() }, Path::new(top), part);
    }
}
