use std::path::{Path, PathBuf};

use super::inputs::{files_under, is_site, is_standard_input, read_input};
use super::outcome::{Outcome, Status};
use super::report::print_faults;
use super::{output, terminal};
use crate::input::{self, Fault, SourceFile};
use crate::logic::syntax::parse;
use crate::site::SOURCE_FOLDERS;
use crate::site::format::format;
use crate::words::counted;

const EXAMPLES: &str = "\
Examples:
  minicalc-site fmt                  Format this site, or all files under this folder
  minicalc-site fmt --check          Only say which would change
  minicalc-site fmt - < proof.mc     Format standard input";

/// Give proofs the standard layout, in proof files and in lessons' blocks
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// Files and folders, or `-` for standard input
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// Change nothing, list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let mut files = Vec::new();
    for path in &arguments.paths {
        if !path.is_dir() {
            files.push(path.clone());
            continue;
        }
        let found = files_under(path, &["md", "markdown", "mc"])?;
        let (beside, own): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|file| is_beside_sources(file, path));
        files.extend(own);
        if let Some(first) = beside.iter().find(|file| !input::is_markdown(file)) {
            terminal::remark(&terminal::printable(&format!(
                "note: left alone {} beside a site's sources, such as `{}`. Name them to format them",
                counted(beside.len(), "file"),
                first.display()
            )));
        }
    }
    let (mut faults, mut changed) = (Vec::new(), 0);
    for path in &files {
        let bytes = read_input(path)?;
        let formatted =
            formatted(path, &bytes, &mut faults).filter(|formatted| *formatted != bytes);
        changed += usize::from(formatted.is_some());
        match formatted {
            Some(_) if arguments.check => terminal::print(format!("{}\n", path.display()))?,
            _ if is_standard_input(path) && !arguments.check => {
                terminal::print(formatted.unwrap_or(bytes))?
            }
            Some(formatted) => output::replace_file(path, &formatted)?,
            None => {}
        }
    }
    print_faults(&faults);
    if !files.iter().any(|path| is_standard_input(path)) {
        let verb = if arguments.check { "would change" } else { "changed" };
        terminal::remark(&format!("{changed} of {} {verb}", counted(files.len(), "file")));
    }
    Ok(Status::success_if(faults.is_empty() && !(arguments.check && changed > 0)))
}

/// Whether a file is inside a site's folder but outside its source folders, as hand-ins may be.
fn is_beside_sources(file: &Path, top: &Path) -> bool {
    let folders = file.ancestors().skip(1).take_while(|folder| folder.starts_with(top));
    let site = folders.filter(|folder| is_site(folder)).last();
    site.is_some_and(|site| !SOURCE_FOLDERS.iter().any(|name| file.starts_with(site.join(name))))
}

/// The formatted file. A syntax error is reported in a proof file, but not in a lesson, where a
/// `wrong` block may have one on purpose.
fn formatted(path: &Path, bytes: &[u8], faults: &mut Vec<Fault>) -> Option<Vec<u8>> {
    let decoded = input::decode(path, bytes.to_vec()).map_err(|fault| faults.push(fault)).ok()?;
    if !decoded.is_faithful(bytes) {
        faults.extend(
            decoded.warning().map(|warning| SourceFile::new(path, decoded.text()).fault(warning)),
        );
        return None;
    }
    let formatted = format(&decoded, input::is_markdown(path));
    if formatted.is_none() {
        let file = SourceFile::new(path, decoded.text());
        let error = parse(&file.text).proofs.into_iter().find_map(|proof| proof.syntax_error);
        faults.extend(error.map(|error| file.fault(error)));
    }
    formatted
}
