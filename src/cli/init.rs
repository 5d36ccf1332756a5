use std::io::Write;
use std::path::PathBuf;

use include_dir::{Dir, include_dir};
use jiff::ToSpan;

use super::day::Day;
use super::outcome::{Failure, Outcome, Status, cannot};
use super::terminal;
use crate::site::{embedded_files, paths};

static STARTER: Dir = include_dir!("$CARGO_MANIFEST_DIR/starter");

/// Lines of the starter's `site.yaml` that `init` replaces, with the folder's name and with the
/// Monday of this week.
const STARTER_ID: &str = "id: my-course";
const STARTER_START: &str = "start: 2027-09-06";

const IGNORED: &str =
    "# What builds and marking write. A staff copy has the solutions.\n/public/\n/staff/\n*.zip\n";

/// Start a small course that builds and explains itself
#[derive(clap::Args)]
#[command(after_help = "Example:\n  minicalc-site init my-course")]
pub struct Arguments {
    /// Where to put it. Nothing there is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

pub fn run(Arguments { folder }: &Arguments) -> Outcome {
    let files: Vec<(PathBuf, &[u8])> = embedded_files(&STARTER)
        .into_iter()
        .map(|(name, bytes)| (folder.join(name), bytes))
        .collect();
    if let Some((taken, _)) = files.iter().find(|(path, _)| path.symlink_metadata().is_ok()) {
        return Err(Failure(format!(
            "`{}` exists already, so nothing was written. Choose a new folder",
            taken.display()
        )));
    }
    let absolute = std::path::absolute(folder).map_err(cannot("create", folder))?;
    let name = paths::slug(&absolute.file_name().unwrap_or_default().to_string_lossy());
    let id = format!("id: {}", if name.is_empty() { "course" } else { &name });
    let today = Day::default().get();
    let monday = today.saturating_sub(today.weekday().to_monday_zero_offset().days());
    for (path, bytes) in files {
        let text = String::from_utf8_lossy(bytes)
            .replace(STARTER_ID, &id)
            .replace(STARTER_START, &format!("start: {monday}"));
        std::fs::create_dir_all(path.parent().unwrap_or(folder))
            .map_err(cannot("create", folder))?;
        std::fs::File::create_new(&path)
            .and_then(|mut file| file.write_all(text.as_bytes()))
            .map_err(cannot("write", &path))?;
    }
    let ignore_file = folder.join(".gitignore");
    if ignore_file.symlink_metadata().is_ok() {
        terminal::remark(
            "note: `.gitignore` is left as it was. Add `/public/`, `/staff/` and `*.zip` to it",
        );
    } else {
        std::fs::write(&ignore_file, IGNORED).map_err(cannot("write", &ignore_file))?;
    }
    let folder = folder.display().to_string();
    let argument = if folder.contains(' ') { format!("\"{folder}\"") } else { folder.clone() };
    terminal::print(format!(
        "Started a course in {folder}. Next:\n\n  minicalc-site watch {argument} --open\n  minicalc-site build {argument} --zip course.zip\n"
    ))?;
    Ok(Status::Success)
}
