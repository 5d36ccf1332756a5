//! Expands `*` and `?`, which the shells of Windows leave to each program.

use std::ffi::OsString;
use std::path::Path;

use glob::{MatchOptions, Pattern};

use crate::input::is_litter;

/// The sorted paths that an argument matches, or else the argument itself. Quoted arguments are
/// expanded too: no Windows file name has `*` or `?`, and one with a space needs quotes.
pub fn expand(argument: OsString) -> Vec<OsString> {
    let pattern = argument.to_str().filter(|text| text.contains(['*', '?']));
    let paths = pattern.map(matches).unwrap_or_default();
    if paths.is_empty() { vec![argument] } else { paths }
}

fn matches(pattern: &str) -> Vec<OsString> {
    // Brackets are common in names, and `cmd` gives them no meaning.
    let pattern = pattern.replace('[', &Pattern::escape("["));
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    let paths = glob::glob_with(&pattern, options).into_iter().flatten().flatten();
    paths.filter(|path| !is_hidden(path)).map(OsString::from).collect()
}

fn is_hidden(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    name.starts_with('.') || is_litter(&name)
}
