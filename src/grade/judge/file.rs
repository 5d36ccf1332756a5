//! The attempts in one handed-in file, which is Isabelle text, MiniCalc text or exported work.

use std::path::Path;

use super::answers::{Answers, origin};
use crate::diagnostic::Diagnostic;
use crate::exercise::hand_in::{self, Part, Source};
use crate::exercise::{self, Outcome};
use crate::grade::exported;
use crate::input::{self, SourceFile, has_extension};
use crate::logic::isabelle::Lemma;
use crate::logic::{CheckedProof, Verdict, check_source, codes, isabelle};

const NO_PROOF: &str = "it has no proof";

/// A handed-in file.
pub struct TextFile<'a> {
    pub path: &'a str,
    /// What the student called it, less what a platform has added.
    pub own_name: &'a str,
    pub bytes: Vec<u8>,
}

/// What is to be said of one file.
#[derive(Default)]
pub struct FileNotes {
    /// Why some or all of it could not be read.
    pub problem: Option<String>,
    /// Why Isabelle would reject it, each with its line. These cost no points.
    pub rejections: Vec<String>,
}

/// Adds the file's attempts to `answers`, and says why any is missing.
pub fn read(TextFile { path, own_name, bytes }: TextFile, answers: &mut Answers) -> FileNotes {
    let (mut faults, mut rejections) = (Vec::new(), Vec::new());
    let Some(file) = input::read_text(Path::new(path), bytes, &mut faults) else {
        let reason = faults.pop().map(|fault| fault.diagnostic.message).unwrap_or_default();
        return FileNotes { problem: Some(reason), rejections };
    };
    let stray = faults.iter().find(|fault| fault.diagnostic.code == input::codes::STRAY_BYTE);
    let stray = stray
        .map(|fault| format!("{} at line {}", fault.diagnostic.message, fault.position().line));
    let problem = if has_extension(path, &["json"]) || file.text.trim_start().starts_with('{') {
        read_exported(&file, answers).err()
    } else if input::is_isabelle(&file) {
        let parts = hand_in::read(&file.text);
        if parts.iter().flat_map(|part| &part.lemmas).any(|it| it.checked.proof.goal.is_some()) {
            rejections = rejections_of(&file, own_name);
        }
        let problems: Vec<_> =
            parts.iter().filter_map(|it| read_part(&file, it, answers)).collect();
        let is_empty = parts.iter().all(|part| part.id.is_none() && part.lemmas.is_empty());
        problems.into_iter().next().or(is_empty.then(|| NO_PROOF.into()))
    } else {
        read_source(&file, own_name, answers)
    };
    let problems: Vec<String> = stray.into_iter().chain(problem).collect();
    FileNotes { problem: (!problems.is_empty()).then(|| problems.join(", and ")), rejections }
}

/// Under an exercise's id, the better of the typed text and its lemmas counts. Without an id the
/// theory was put together by hand, so the lemmas count and a source comment only explains them.
fn read_part(file: &SourceFile, part: &Part, answers: &mut Answers) -> Option<String> {
    let id = part.id.as_deref();
    let is_proved = |lemma: &Lemma| lemma.checked.verdict == Verdict::Proved;
    let needs_text = id.is_some() || !part.lemmas.iter().all(is_proved);
    let checked = needs_text.then(|| part.checked_text()).flatten();
    if let (Some(id), Some(text)) = (id, &part.text) {
        answers.add_text(id, &format!("{}, {id}", file.path.display()), text, Outcome::Wrong);
    }
    let comment =
        SourceFile::new("", part.text.clone().filter(|_| id.is_none()).unwrap_or_default());
    let mut problem = None;
    for lemma in &part.lemmas {
        let start = lemma.checked.proof.span.start;
        match hand_in::source_of(lemma, checked.as_ref()) {
            Source::Same(_) if id.is_some() => continue,
            Source::Same(proof) if proof.verdict != Verdict::Proved => {
                answers.add_proof(origin(file, start), &comment, proof)
            }
            Source::Same(_) => {
                answers.add_lemma(file, lemma, None);
                let note = format!(
                    "the lemma at line {} is not proved, but its comment is",
                    file.line(start)
                );
                let is_lost = lemma.checked.verdict != Verdict::Proved;
                problem = problem.or(is_lost.then(|| unread(file, &lemma.checked).unwrap_or(note)));
            }
            Source::Edited => answers.add_lemma(file, lemma, id),
            Source::Unrelated => answers.add_lemma(file, lemma, None),
        }
        problem = problem.or(unread(file, &lemma.checked));
    }
    problem
}

fn rejections_of(file: &SourceFile, own_name: &str) -> Vec<String> {
    let with_line = |warning: &Diagnostic| {
        format!("line {}: {}", file.line(warning.span.start), warning.message)
    };
    let stem = input::theory_stem(Path::new(own_name));
    isabelle::rejections(&file.text, stem).iter().map(with_line).collect()
}

/// MiniCalc text has proofs, unless it is named after an exercise that takes another answer.
fn read_source(file: &SourceFile, own_name: &str, answers: &mut Answers) -> Option<String> {
    let checked = check_source(&file.text);
    if let Some(exercise) = answers.catalogue().named_by(own_name)
        && let traits = exercise.question.kind().traits()
        && traits.has_editor
        && (traits.is_marked_by_hand || checked.proofs.iter().all(|it| it.proof.steps.is_empty()))
        && exercise::assess(&exercise.question, None, &file.text).view.proofs().is_none()
    {
        let origin = file.path.display().to_string();
        answers.add_text(&exercise.id, &origin, &file.text, Outcome::Wrong);
        return None;
    }
    let proofs = || checked.proofs.iter().filter(|proof| !proof.is_blank());
    for proof in proofs() {
        answers.add_proof(origin(file, proof.proof.span.start), file, proof);
    }
    let surplus =
        checked.diagnostics().find(|it| it.code == codes::SURPLUS_BRANCH).map(|warning| {
            let line = file.line(warning.span.start);
            format!("if a new proof starts at line {line}, it lacks its `#` and was not counted")
        });
    let none = proofs().next().is_none().then(|| NO_PROOF.into());
    proofs().find_map(|proof| unread(file, proof)).or(none).or(surplus)
}

/// A version that the student has not chosen counts only if it may earn points. Otherwise the
/// feedback would speak of another text than the editor does.
fn read_exported(file: &SourceFile, answers: &mut Answers) -> Result<(), String> {
    let drafts = exported::parse(&file.text)?;
    for (id, draft) in &drafts {
        let origin = format!("{}, {id}", file.path.display());
        answers.add_text(id, &origin, &draft.text, Outcome::Wrong);
        for other in &draft.others {
            answers.add_text(id, &origin, other, Outcome::NeedsPerson);
        }
    }
    if drafts.is_empty() { Err("the exported work is empty".into()) } else { Ok(()) }
}

/// The note for a proof that is too damaged to be matched with an exercise.
fn unread(file: &SourceFile, proof: &CheckedProof) -> Option<String> {
    let is_unreadable =
        |error: &&Diagnostic| proof.proof.goal.is_none() || error.code == codes::UNREADABLE_LEMMA;
    let (line, error) =
        (file.line(proof.proof.span.start), proof.first_error().filter(is_unreadable)?);
    Some(format!("cannot read the proof at line {line}: {}", error.message))
}
