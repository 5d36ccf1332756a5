//! The files that `grade` is asked for. Their places are checked before anything is marked.

use std::path::{Path, PathBuf};

use super::feedback::{self, Pages};
use crate::cli::inputs::read_input;
use crate::cli::outcome::{Failure, Outcome, cannot};
use crate::cli::output::{self, refuse, resolved};
use crate::grade::Marks;
use crate::grade::gradebook::{Filled, Gradebook};
use crate::grade::results::{is_plain_csv, returning, to_csv, to_html};
use crate::grade::similar::Similar;

#[derive(clap::Args)]
#[group(skip)]
pub struct Arguments {
    /// Write the points as CSV, or with `--gradebook`, the filled gradebook
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
    /// Write a report with every proof and its first error
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// The platform's export of its gradebook, to be written back with the totals
    #[arg(long, value_name = "FILE", requires_all = ["column", "csv"])]
    gradebook: Option<PathBuf>,
    /// The gradebook's column for the totals
    #[arg(long, value_name = "NAME", requires = "gradebook")]
    column: Option<String>,
    /// Write a page for each student, named as their platform takes it back
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    feedback: Option<PathBuf>,
}

impl Arguments {
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        [&self.csv, &self.html, &self.feedback].into_iter().flatten().map(PathBuf::as_path)
    }
}

pub struct Results<'a> {
    arguments: &'a Arguments,
    /// With the column to fill.
    gradebook: Option<(Gradebook, usize)>,
}

pub struct Written {
    pub gradebook: Option<Filled>,
    /// The feedback file of each row.
    pub pages: Vec<String>,
}

impl<'a> Results<'a> {
    pub fn plan(arguments: &'a Arguments, site: &Path, hand_ins: &[PathBuf]) -> Outcome<Self> {
        let mut gradebook = None;
        if let (Some(path), Some(name)) = (&arguments.gradebook, &arguments.column) {
            let export = Gradebook::read(path, &read_input(path)?).map_err(Failure)?;
            let column = export.column(name).map_err(Failure)?;
            gradebook = Some((export, column));
        }
        if let Some(path) = &arguments.csv {
            allow_csv(site, path, gradebook.as_ref().map(|(export, _)| export))?;
        }
        if let Some(path) = &arguments.html {
            output::allow_result(site, path, &["html", "htm"], "<!doctype html>")?;
            if !path.exists() && arguments.csv.as_deref().map(resolved) == Some(resolved(path)) {
                return refuse(path, "is named for both `--csv` and `--html`");
            }
        }
        if let Some(folder) = &arguments.feedback {
            feedback::allow(site, folder, hand_ins)?;
        }
        Ok(Results { arguments, gradebook })
    }

    pub fn show_proofs(&self) -> bool {
        self.arguments.html.is_some() || self.arguments.feedback.is_some()
    }

    /// No file is replaced until all are written, so that a full disk leaves an earlier run whole.
    pub fn write(
        &self,
        marks: &mut Marks,
        similar: Option<&Similar>,
        course: &str,
    ) -> Outcome<Written> {
        let folder = self.arguments.feedback.as_deref();
        let pages = folder.map(|folder| Pages::plan(folder, marks)).transpose()?;
        marks.overview.warnings.extend(pages.as_ref().and_then(Pages::stale_warning));
        if pages.is_some() {
            let advice = returning::advice(marks);
            marks.overview.warnings.extend(advice.warnings);
            marks.overview.notes.extend(advice.notes);
        }
        let gradebook = self.gradebook.as_ref().map(|(export, column)| export.fill(*column, marks));
        let mut files = Vec::new();
        if let Some(path) = &self.arguments.csv {
            files.extend(match &gradebook {
                Some(filled) => output::prepare_file(path, &filled.bytes)?,
                None => output::prepare_file(path, &to_csv(marks).map_err(cannot("write", path))?)?,
            });
        }
        if let Some(path) = &self.arguments.html {
            let html =
                to_html(marks, similar, course).map_err(|error| Failure(error.to_string()))?;
            files.extend(output::prepare_file(path, html.as_bytes())?);
        }
        let staged = pages.as_ref().map(|pages| pages.stage(marks, course)).transpose()?;
        files.into_iter().try_for_each(|file| file.finish())?;
        staged.into_iter().flatten().try_for_each(|page| page.finish())?;
        Ok(Written { gradebook, pages: pages.map(|pages| pages.names).unwrap_or_default() })
    }
}

/// A CSV replaces only what `grade` could have written there.
fn allow_csv(site: &Path, path: &Path, gradebook: Option<&Gradebook>) -> Outcome<()> {
    // The empty prefix lets any file pass here. Its contents are checked below.
    output::allow_result(site, path, &["csv"], "")?;
    let old = if path.is_file() { read_input(path)? } else { Vec::new() };
    let is_same_book =
        |export: &Gradebook| Gradebook::read(path, &old).is_ok_and(|old| old.is_like(export));
    if old.is_empty() || is_plain_csv(&old) || gradebook.is_some_and(is_same_book) {
        Ok(())
    } else if gradebook.is_some() {
        refuse(path, "exists and is not this gradebook")
    } else {
        refuse(path, "exists, and `grade` did not write it. To fill a gradebook, use `--gradebook`")
    }
}
