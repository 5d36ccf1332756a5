//! Warns of lessons that are published here, and that another tool would leave out.

use std::collections::BTreeSet;

use super::sources::Sources;
use super::summary::Summary;
use crate::diagnostic::Code;
use crate::input::Fault;
use crate::site::codes;

const TABLES_OF_CONTENTS: [&str; 3] =
    ["content/_toc.yml", "content/myst.yml", "content/_quarto.yml"];

/// `lessons` are the paths of the published lessons, except the home page.
pub fn warnings(sources: &Sources, summary: Option<&Summary>, lessons: &[&str]) -> Vec<Fault> {
    let mut faults = Vec::new();
    let mut warn = |path: &str, code: Code, message: &str, help: &str| {
        faults.push(Fault::in_path(&sources.disk_path(path), code, message, help));
    };
    if let Some(summary) = summary {
        let listed: BTreeSet<&str> =
            summary.entries.iter().filter_map(|entry| entry.path.as_deref()).collect();
        for path in lessons.iter().filter(|path| !listed.contains(*path)) {
            let message = "this page is not in `SUMMARY.md`, and is published after those that are";
            warn(path, codes::NOT_IN_SUMMARY, message, "list it there, or give it `draft: true`");
        }
    } else if let Some(path) = TABLES_OF_CONTENTS.iter().find(|path| sources.has_file(path)) {
        let message = "this is not read, so it neither chooses the pages nor orders them";
        let help = "give pages an `order` or list them in a `SUMMARY.md`, and remove this file";
        warn(path, codes::UNREAD_ORDER, message, help);
    }
    let hidden: BTreeSet<&str> = lessons.iter().filter_map(|path| hidden_part(path)).collect();
    for path in hidden {
        let message =
            "this is published, although other tools leave out a name that starts with `_`";
        warn(path, codes::HIDDEN_ELSEWHERE, message, "rename it, or give it `draft: true`");
    }
    faults
}

/// The path up to its first name that starts with `_` and means nothing here.
fn hidden_part(path: &str) -> Option<&str> {
    let start = path.find("/_")? + 1;
    let name = path[start..].split('/').next()?;
    (name != "_drafts" && !name.starts_with("_index.")).then(|| &path[..start + name.len()])
}
