//! Finds the course's Isabelle theory among the published files. Its naming style overrules the
//! `isabelle` setting, since students could not use text in another style with it.

use std::collections::BTreeMap;

use crate::diagnostic::Diagnostic;
use crate::html::script_json;
use crate::input::Fault;
use crate::logic::isabelle::{COURSE_FILES, Names, declared_names};
use crate::site::content::{Content, Files};
use crate::site::read::Settings;
use crate::site::render::IsabelleSetup;
use crate::site::{codes, paths};

/// One published `MiniCalc.thy` or `MainProof.thy`.
struct Theory {
    output: String,
    text: String,
    names: Option<Names>,
}

/// Adds to `files` the script from which the widget saves the theory.
pub fn isabelle_setup(files: &mut Files, settings: &Settings) -> (IsabelleSetup, Option<Fault>) {
    let theories = published_theories(files);
    // A site may have one theory for its sheets and another for an exam. The setting then chooses.
    let mut by_folder = BTreeMap::new();
    for theory in theories.iter().filter(|theory| theory.names.is_some()) {
        let folder = paths::parent(&theory.output);
        by_folder.entry((theory.output.matches('/').count(), folder)).or_insert(theory);
    }
    let agreeing = by_folder.values().find(|theory| theory.names == settings.isabelle);
    let deciding = agreeing.or(by_folder.values().next()).copied();
    let names = deciding.and_then(|theory| theory.names).or(settings.isabelle).unwrap_or_default();
    let folder = deciding.map(|theory| paths::parent(&theory.output));
    let offered: Vec<&Theory> =
        COURSE_FILES.iter().filter_map(|file| nearest(&theories, file, names, folder)).collect();
    if !offered.is_empty() {
        files.insert(paths::child(paths::TOOL_FOLDER, "theories.js"), script(&offered));
    }
    let contradicted = deciding.filter(|_| settings.isabelle.is_some_and(|set| set != names));
    let warning = contradicted.map(|theory| contradiction(&theory.output, names, settings));
    let theories = offered.iter().map(|theory| theory.output.clone()).collect();
    (IsabelleSetup { names, theories }, warning)
}

/// The theory called `file` that goes with `names`, from `folder` if that has one.
fn nearest<'a>(
    theories: &'a [Theory],
    file: &str,
    names: Names,
    folder: Option<&str>,
) -> Option<&'a Theory> {
    let named = theories.iter().filter(|theory| paths::file_name(&theory.output) == file);
    let fitting = named.filter(|theory| theory.names.is_none_or(|own| own == names));
    fitting.min_by_key(|theory| Some(paths::parent(&theory.output)) != folder)
}

/// A page that is opened from `file://` can read another file only if that is a script.
fn script(theories: &[&Theory]) -> Content {
    let texts: BTreeMap<&str, &str> =
        theories.iter().map(|theory| (paths::file_name(&theory.output), &*theory.text)).collect();
    Content::Made(vec![format!("window.minicalcTheories={};\n", script_json(&texts)).into()])
}

/// In the order of [`COURSE_FILES`], and then of their paths.
fn published_theories(files: &Files) -> Vec<Theory> {
    let mut theories = Vec::new();
    for name in COURSE_FILES {
        for (output, content) in files.iter().filter(|(path, _)| paths::file_name(path) == name) {
            // A file that cannot be read is reported when it is copied.
            let text = String::from_utf8_lossy(&content.bytes().unwrap_or_default()).into_owned();
            theories.push(Theory { output: output.clone(), names: declared_names(&text), text });
        }
    }
    theories
}

fn contradiction(theory: &str, needed: Names, settings: &Settings) -> Fault {
    let needed = needed.name();
    let message = format!("the published `{theory}` needs names as {needed}, so those are used");
    let warning = Diagnostic::new(codes::ISABELLE_STYLE, settings.isabelle_line, message);
    settings.file.fault(warning.help(format!("write `isabelle: {needed}`, or remove this line")))
}
