//! Reads one student's files, through folders and zips, in memory and within limits.

use std::io::Read;
use std::path::Path;

use walkdir::WalkDir;

use super::students::{Archive, Part, Student, open_archive};
use crate::input::{has_extension, is_litter};
use crate::logic::limits::MAX_SOURCE_BYTES;

/// All that is read and unpacked for one student.
const MAX_BYTES: usize = 64 << 20;
const MAX_ENTRIES: usize = 2_000;
const MAX_NESTED_ZIPS: usize = 3;

/// Inside a folder or zip, other files are reports and pictures. One with no extension is read too.
const EXTENSIONS: [&str; 6] = ["thy", "mc", "minicalc", "txt", "json", "zip"];

/// Litter, and the course's own theories, which students hand in beside theirs.
pub fn is_ignored(name: &str) -> bool {
    let lower = name.to_lowercase();
    let theory = lower
        .strip_suffix(".thy")
        .map(|stem| stem.trim_end_matches(|it: char| it.is_ascii_digit() || " ()".contains(it)));
    let is_copy = lower.ends_with(").thy")
        || theory.is_some_and(|stem| stem.len() + ".thy".len() == lower.len());
    is_litter(name)
        || name.starts_with('.')
        || (is_copy && matches!(theory, Some("minicalc" | "mainproof")))
}

/// The parts of an entry's name, and whether it is a folder. Some zip tools write `\`.
pub fn entry_parts(archive: &Archive, entry: usize) -> (Vec<String>, bool) {
    let name = archive.name_for_index(entry).and_then(Result::ok).unwrap_or_default();
    let parts =
        name.split(['/', '\\']).filter(|part| !["", ".", ".."].contains(part)).map(String::from);
    (parts.collect(), name.ends_with(['/', '\\']))
}

/// Calls `visit` with each file's name and bytes. Returns why anything could not be read.
pub fn read(student: &Student, visit: &mut dyn FnMut(&str, Vec<u8>)) -> Vec<String> {
    let mut reader = Reader {
        visit,
        problems: Vec::new(),
        bytes_left: MAX_BYTES,
        entries_left: MAX_ENTRIES,
        files: 0,
    };
    let outcome = student.parts.iter().try_for_each(|part| match part {
        Part::OnDisk(path) if path == Path::new("-") => {
            reader.file("standard input", Ok(std::io::stdin()), 0)
        }
        Part::OnDisk(path) => reader.on_disk(path),
        Part::InArchive { archive, entry, name, is_top } if *is_top || is_wanted(name) => reader
            .file(name, archive.clone().by_index(*entry).map_err(|error| error.to_string()), 0),
        Part::InArchive { .. } => Ok(()),
        Part::Unreadable(reason) => Err(reason.clone()),
    });
    reader.problems.splice(0..0, outcome.err());
    if reader.files == 0 && reader.problems.is_empty() {
        reader.problems.push(
            "the hand-in is empty: it has no .thy, .mc, .txt or .json file of the student's own"
                .into(),
        );
    }
    reader.problems
}

fn is_wanted(name: impl AsRef<Path>) -> bool {
    has_extension(&name, &EXTENSIONS) || name.as_ref().extension().is_none()
}

/// An error ends the reading of the whole hand-in. A problem with one file does not.
struct Reader<'a> {
    visit: &'a mut dyn FnMut(&str, Vec<u8>),
    problems: Vec<String>,
    bytes_left: usize,
    entries_left: usize,
    files: usize,
}

impl Reader<'_> {
    fn count_entry(&mut self) -> Result<(), String> {
        let too_many = || {
            format!(
                "the hand-in has more than the limit of {MAX_ENTRIES} files, so the rest were not read"
            )
        };
        self.entries_left = self.entries_left.checked_sub(1).ok_or_else(too_many)?;
        Ok(())
    }

    /// Symbolic links inside a student's folder are not followed, since they could lead to the
    /// staff's solutions.
    fn on_disk(&mut self, top: &Path) -> Result<(), String> {
        let walk = WalkDir::new(top).sort_by_file_name().into_iter();
        for entry in walk
            .filter_entry(|it| it.depth() == 0 || !is_ignored(&it.file_name().to_string_lossy()))
        {
            let entry = entry.map_err(|error| error.to_string())?;
            let is_file = if entry.depth() == 0 {
                top.is_file()
            } else {
                entry.file_type().is_file() && is_wanted(entry.path())
            };
            if is_file {
                let name =
                    entry.path().strip_prefix(top.parent().unwrap_or(top)).unwrap_or(entry.path());
                self.file(
                    &name.to_string_lossy(),
                    std::fs::File::open(entry.path()).map_err(|it| it.to_string()),
                    0,
                )?;
            }
        }
        Ok(())
    }

    fn file(
        &mut self,
        name: &str,
        opened: Result<impl Read, String>,
        zips: usize,
    ) -> Result<(), String> {
        self.count_entry()?;
        let is_zip = has_extension(name, &["zip"]);
        let limit = self.bytes_left.min(if is_zip { MAX_BYTES } else { MAX_SOURCE_BYTES });
        let mut bytes = Vec::new();
        let read = opened.and_then(|it| {
            it.take(limit as u64 + 1)
                .read_to_end(&mut bytes)
                .map_err(|it| format!("it is corrupt: {it}"))
        });
        let too_large = || {
            format!(
                "the hand-in is larger than the limit of {} MiB, so the rest was not read",
                MAX_BYTES >> 20
            )
        };
        self.bytes_left = self.bytes_left.checked_sub(bytes.len()).ok_or_else(too_large)?;
        let problem = match read {
            Err(problem) => problem,
            Ok(0) => "the file is empty".into(),
            Ok(_) if !is_zip => {
                self.files += 1;
                (self.visit)(name, bytes);
                return Ok(());
            }
            Ok(_) if zips == MAX_NESTED_ZIPS => {
                format!("zips are nested deeper than the limit of {MAX_NESTED_ZIPS}")
            }
            Ok(_) => match open_archive(bytes) {
                Ok(archive) => return self.archive(name, archive, zips + 1),
                Err(problem) => problem,
            },
        };
        self.problems.push(format!("{name}: {problem}"));
        Ok(())
    }

    fn archive(&mut self, name: &str, mut archive: Archive, zips: usize) -> Result<(), String> {
        for entry in 0..archive.len() {
            let (parts, is_folder) = entry_parts(&archive, entry);
            let inner = format!("{name}/{}", parts.join("/"));
            if !is_folder && is_wanted(&inner) && !parts.iter().any(|part| is_ignored(part)) {
                self.file(
                    &inner,
                    archive.by_index(entry).map_err(|error| error.to_string()),
                    zips,
                )?;
            }
        }
        Ok(())
    }
}
