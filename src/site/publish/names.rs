//! Names that must be unique in the whole site: those of output files, and the ids of editors.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, SourceFile};
use crate::site::codes;
use crate::site::survey::Contents;

/// The output paths in lower case, each with its own spelling and its source, if it has one.
#[derive(Default)]
pub struct OutputNames(BTreeMap<String, (String, Option<PathBuf>)>);

impl OutputNames {
    pub fn claim(&mut self, output: &str, source: Option<PathBuf>, faults: &mut Vec<Fault>) {
        let key = output.to_lowercase();
        let folder = format!("{key}/");
        let as_file = key.match_indices('/').find_map(|(end, _)| self.0.get(&key[..end]));
        let as_folder =
            self.0.range(folder.clone()..).next().filter(|(inner, _)| inner.starts_with(&folder));
        let Some((other, other_source)) =
            self.0.get(&key).or(as_file).or(as_folder.map(|(_, it)| it))
        else {
            self.0.insert(key, (output.to_string(), source));
            return;
        };
        let name = |source: &Option<PathBuf>, output: &str| match source {
            Some(path) => format!("`{}`", path.display()),
            None => format!("the generated `{output}`"),
        };
        let place = if other == output {
            format!("`{output}`")
        } else {
            format!("`{other}` and `{output}`, which Windows and macOS cannot keep apart")
        };
        let message = format!(
            "{} and {} would be written to {place}",
            name(other_source, other),
            name(&source, output)
        );
        let path = source.or(other_source.clone()).unwrap_or_else(|| output.into());
        faults.push(Fault::in_path(&path, codes::NAME_CLASH, message, "rename one of them"));
    }

    pub fn spelling(&self, output: &str) -> Option<&str> {
        self.0.get(&output.to_lowercase()).map(|(spelling, _)| spelling.as_str())
    }
}

pub fn duplicate_ids<'a>(
    lessons: impl Iterator<Item = (&'a Arc<SourceFile>, &'a Contents)>,
) -> Vec<Fault> {
    let (mut first_uses, mut faults) = (FxHashMap::default(), Vec::new());
    for (file, contents) in lessons {
        for (id, span) in &contents.editors {
            if let Some((first_file, first)) = first_uses.insert(id, (file, *span)) {
                let message = format!("the id {} is used twice", quote(id));
                let error = Diagnostic::new(codes::DUPLICATE_ID, *span, message)
                    .help("saved work and marks are kept by id, so give each block its own");
                faults.push(file.fault(error).related(first_file, first, "first used here"));
            }
        }
    }
    faults
}
