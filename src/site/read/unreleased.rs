//! What a draft or a release date hides. Both cover the same things: the pages nested under their
//! page, and on a section's page the section's files.

use std::collections::BTreeSet;

use crate::site::paths;

/// What this build must not publish, or even name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Unreleased {
    /// The outputs of the unreleased lessons, and of the sections that have nothing else.
    pub outputs: BTreeSet<String>,
    pub(super) dated_sections: Sections,
    /// `None` when drafts are published.
    pub(super) draft_sections: Option<Sections>,
}

impl Unreleased {
    /// Whether a file, by its path in the site, belongs to an unreleased section or to a draft one.
    pub fn has_file(&self, path: &str) -> bool {
        self.dated_sections.have(path) || self.has_draft_file(path)
    }

    pub fn has_draft_file(&self, path: &str) -> bool {
        self.draft_sections.as_ref().is_some_and(|it| it.have(path) || is_in_drafts_folder(path))
    }
}

pub(super) fn is_in_drafts_folder(path: &str) -> bool {
    below_top(path).is_some_and(|path| path.split('/').rev().skip(1).any(|it| it == "_drafts"))
}

/// The path from `content` or `static`, which are published as one tree.
fn below_top(path: &str) -> Option<&str> {
    path.strip_prefix("content/").or(path.strip_prefix("static/"))
}

/// A set of sections. Each has its folder under `content`, and the folder of that name in `static`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sections(BTreeSet<String>);

impl Sections {
    pub fn have(&self, path: &str) -> bool {
        below_top(path).is_some_and(|it| paths::folders_around(it).any(|it| self.0.contains(it)))
    }
}

/// From the sections' folders, such as `content/week-1`. The top folder is no section.
impl<'a> FromIterator<&'a str> for Sections {
    fn from_iter<I: IntoIterator<Item = &'a str>>(folders: I) -> Self {
        Sections(folders.into_iter().filter_map(below_top).map(String::from).collect())
    }
}
