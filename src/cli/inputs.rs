//! The files and folders that a command is given.

use std::io;
use std::path::{Path, PathBuf};

use super::outcome::{Outcome, cannot};
use super::output;
use crate::input;

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

pub fn is_site(folder: &Path) -> bool {
    ["content", "site.yaml"].iter().any(|name| folder.join(name).exists())
}

pub fn read_input(path: &Path) -> Outcome<Vec<u8>> {
    let bytes = if is_standard_input(path) {
        input::read_limited(io::stdin(), 0)
    } else {
        input::read_file(path)
    };
    bytes.map_err(cannot("read", path))
}

/// The sorted files under `folder` with one of `extensions`, except hidden files and build output.
pub fn files_under(folder: &Path, extensions: &[&str]) -> Outcome<Vec<PathBuf>> {
    let is_wanted = |entry: &walkdir::DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_made = name == "node_modules"
            || ["CACHEDIR.TAG", output::MANIFEST]
                .iter()
                .any(|mark| entry.path().join(mark).exists());
        entry.depth() == 0 || !(name.starts_with('.') || input::is_litter(&name) || is_made)
    };
    let mut files = Vec::new();
    for entry in
        walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted)
    {
        let entry = entry.map_err(|error| cannot("read", folder)(error.into()))?;
        if entry.file_type().is_file() && input::has_extension(entry.path(), extensions) {
            files.push(entry.into_path());
        }
    }
    Ok(files)
}
