//! Writes the folder of feedback pages. It replaces only earlier pages, and removes nothing.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use rayon::prelude::*;

use crate::cli::outcome::{Failure, Outcome};
use crate::cli::output::{self, LockedFolder, Staged, is_empty_or_starts_with, refuse};
use crate::cli::terminal::Progress;
use crate::grade::Marks;
use crate::grade::results::feedback::{Feedback, PAGE_START, file_names};
use crate::words::listed;

pub fn allow(site: &Path, folder: &Path, hand_ins: &[PathBuf]) -> Outcome<()> {
    if folder.is_file() {
        return refuse(folder, "is a file");
    }
    output::allow_private(folder, hand_ins)?;
    output::allow_result(site, folder, &["html"], "")
}

pub struct Pages {
    folder: LockedFolder,
    /// The file name for each row of the marks.
    pub names: Vec<String>,
}

impl Pages {
    /// Fails if a page would replace another kind of file.
    pub fn plan(folder: &Path, marks: &Marks) -> Outcome<Self> {
        let names = file_names(marks);
        let mut paths = names.iter().map(|name| folder.join(name));
        match paths.find(|path| path.symlink_metadata().is_ok() && !is_page(path)) {
            Some(path) => refuse(&path, "exists and is not a feedback page"),
            None => Ok(Pages { folder: LockedFolder::open(folder)?, names }),
        }
    }

    /// Warns of earlier pages that this run does not replace, since they would be uploaded too.
    pub fn stale_warning(&self) -> Option<String> {
        let new: BTreeSet<PathBuf> =
            self.names.iter().map(|it| self.folder.path.join(it)).collect();
        let entries = walkdir::WalkDir::new(&self.folder.path).max_depth(2).sort_by_file_name();
        let stale: Vec<String> = (entries.into_iter().flatten())
            .filter(|it| it.metadata().is_ok_and(|it| it.is_file() && it.len() > 0))
            .filter(|it| !new.contains(it.path()) && is_page(it.path()))
            .map(|it| it.path().display().to_string())
            .collect();
        (!stale.is_empty())
            .then(|| format!("feedback from an earlier run remains: {}", listed(&stale)))
    }

    /// Writes every page, and replaces none yet.
    pub fn stage(&self, marks: &Marks, course: &str) -> Outcome<Vec<Staged>> {
        let failure = |error: tera::Error| Failure(error.to_string());
        let feedback = Feedback::new(marks, course).map_err(failure)?;
        let progress = Progress::new("Writing feedback");
        let staged = marks.rows.par_iter().zip(&self.names).enumerate().map(|(at, (row, name))| {
            let page = feedback.page(row).map_err(failure)?;
            progress.advance(self.names.len());
            Ok(self.folder.stage(at, name, page.as_bytes())?.keeping_permissions())
        });
        staged.collect()
    }
}

fn is_page(path: &Path) -> bool {
    !path.is_symlink() && is_empty_or_starts_with(path, PAGE_START.as_bytes())
}
