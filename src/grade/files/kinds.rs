//! Classifies a handed-in file by its name.

use std::path::Path;

use crate::input::{has_extension, is_litter, is_system_litter};

const TEXTS: [&str; 5] = ["thy", "mc", "minicalc", "txt", "json"];
const ARCHIVES: [&str; 9] = ["7z", "bz2", "gz", "rar", "tar", "tgz", "xz", "zipx", "zst"];
const PROJECT_FILES: &str =
    "_metadata licence license license.md makefile readme readme.md root roots";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum FileKind {
    /// A file that is read for proofs.
    Text,
    Zip,
    Folder,
    /// A file such as `.DS_Store`. No person made it, so it is never reported.
    Litter,
    /// An editor's copy of another file.
    Backup,
    /// The course's own theories, which students hand in beside theirs.
    Library,
    /// Hidden files, and those that any repository has.
    Project,
    /// A file in which the platform records a submission.
    Receipt,
    /// An archive of a format that is not read.
    Archive,
    /// Reports and pictures.
    Other,
}

impl FileKind {
    pub fn of_file(name: &str) -> FileKind {
        let lower = name.to_lowercase();
        if is_system_litter(&lower) {
            FileKind::Litter
        } else if is_litter(name) {
            FileKind::Backup
        } else if is_library(&lower) {
            FileKind::Library
        } else if name.starts_with('.') || PROJECT_FILES.split(' ').any(|it| it == lower) {
            FileKind::Project
        } else if has_extension(name, &["zip"]) {
            FileKind::Zip
        } else if has_extension(name, &TEXTS) || Path::new(name).extension().is_none() {
            FileKind::Text
        } else if has_extension(name, &ARCHIVES) {
            FileKind::Archive
        } else {
            FileKind::Other
        }
    }

    pub fn of_folder(name: &str) -> FileKind {
        match FileKind::of_file(name) {
            FileKind::Litter => FileKind::Litter,
            // Vim's temporary file is called `4913`, but a folder of that name is a candidate
            // number.
            FileKind::Backup if name.parse::<u32>().is_err() => FileKind::Backup,
            _ if name.starts_with('.') => FileKind::Project,
            _ => FileKind::Folder,
        }
    }

    /// Whether a file or folder of this kind may be all that a student handed in.
    pub fn is_hand_in(self) -> bool {
        matches!(self, Self::Text | Self::Zip | Self::Folder | Self::Archive | Self::Other)
    }
}

/// Whether this is one of the course's theories, or a browser's copy such as `MiniCalc (1).thy`.
fn is_library(lower: &str) -> bool {
    let Some(stem) = lower.strip_suffix(".thy") else { return false };
    let bare = stem.trim_end_matches(|it: char| it.is_ascii_digit() || " ()".contains(it));
    (bare == stem || stem.ends_with(')')) && matches!(bare, "minicalc" | "mainproof")
}

/// The name of the file that a backup is a copy of.
pub fn original_of(backup: &str) -> &str {
    let name = backup.trim_start_matches(['.', '#']);
    match name.strip_suffix(['~', '#']) {
        Some(original) => original,
        None => name.rsplit_once('.').map_or(name, |(original, _)| original),
    }
}
