//! The attempts in one handed-in file, which is Isabelle text, MiniCalc text or exported work.

use std::path::Path;

use super::attempt::{Attempt, origin};
use super::questions::{Questions, attempt};
use crate::diagnostic::Diagnostic;
use crate::exercise::Outcome;
use crate::grade::exported;
use crate::input::{self, SourceFile, has_extension};
use crate::logic::syntax::parse;
use crate::logic::{Verdict, check_source, codes, isabelle};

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

/// Calls `found` with each attempt, and says why any is missing.
/// Unless the attempts are to be shown, no time is spent on their texts.
pub fn read(
    TextFile { path, own_name, bytes }: TextFile,
    is_shown: bool,
    questions: &Questions,
    found: &mut dyn FnMut(Attempt),
) -> FileNotes {
    let (mut faults, mut rejections) = (Vec::new(), Vec::new());
    let Some(file) = input::read_text(Path::new(path), bytes, &mut faults) else {
        let reason = faults.pop().map(|fault| fault.diagnostic.message).unwrap_or_default();
        return FileNotes { problem: Some(reason), rejections };
    };
    let stray = faults.iter().find(|fault| fault.diagnostic.code == input::codes::STRAY_BYTE);
    let stray = stray
        .map(|fault| format!("{} at line {}", fault.diagnostic.message, fault.position().line));
    if has_extension(path, &["json"]) || file.text.trim_start().starts_with('{') {
        let problem = read_exported(&file, questions, found).err().or(stray);
        return FileNotes { problem, rejections };
    }
    let id = questions.id_of_file(own_name);
    let (attempts, surplus) = if input::is_isabelle(&file) {
        let lemmas = isabelle::read(&file.text);
        if lemmas.iter().any(|lemma| lemma.checked.proof.goal.is_some()) {
            rejections = rejections_of(&file, own_name);
        }
        let proofs = lemmas.iter().map(|lemma| Attempt::of_lemma(&file, lemma, is_shown));
        (proofs.chain(questions.in_theory(&file)).collect(), None)
    } else if let Some(assessment) = questions.assess(id, &file.text)
        && assessment.view.proofs().is_none()
        && parse(&file.text).proofs.iter().all(|proof| proof.steps.is_empty())
    {
        (Vec::from_iter(attempt(id, path.into(), &file.text, &assessment)), None)
    } else {
        read_source(&file)
    };
    let unread = attempts.iter().find(|attempt| attempt.is_unread());
    let unread = unread.and_then(|it| Some((it.origin.rsplit(", ").next()?, it.error.as_ref()?)));
    let problem = match unread {
        Some((line, error)) => Some(format!("cannot read the proof at {line}: {}", error.message)),
        None => attempts.is_empty().then(|| "it has no proof".to_string()).or(surplus),
    };
    for attempt in attempts {
        found(attempt);
    }
    let problems: Vec<String> = stray.into_iter().chain(problem).collect();
    FileNotes { problem: (!problems.is_empty()).then(|| problems.join(", and ")), rejections }
}

fn rejections_of(file: &SourceFile, own_name: &str) -> Vec<String> {
    let with_line = |warning: &Diagnostic| {
        format!("line {}: {}", file.line(warning.span.start), warning.message)
    };
    let stem = input::theory_stem(Path::new(own_name));
    isabelle::rejections(&file.text, stem).iter().map(with_line).collect()
}

/// The attempts in MiniCalc text, and a note if one may have been taken for a part of another.
fn read_source(file: &SourceFile) -> (Vec<Attempt>, Option<String>) {
    let checked = check_source(&file.text);
    let surplus = checked.diagnostics().find(|it| it.code == codes::SURPLUS_BRANCH);
    let note = surplus.map(|warning| {
        let line = file.line(warning.span.start);
        format!("if a new proof starts at line {line}, it lacks its `#` and was not counted")
    });
    let proofs = checked.proofs.iter().filter(|proof| !proof.is_blank());
    (proofs.map(|proof| Attempt::new(origin(file, proof), &file.text, proof)).collect(), note)
}

fn read_exported(
    file: &SourceFile,
    questions: &Questions,
    found: &mut dyn FnMut(Attempt),
) -> Result<(), String> {
    let drafts = exported::parse(&file.text)?;
    for (id, draft) in &drafts {
        let origin = || format!("{}, {id}", file.path.display());
        for text in [&draft.text].into_iter().chain(&draft.others) {
            if let Some(assessment) = questions.assess(id, text)
                && (assessment.view.proofs().is_none() || assessment.outcome == Outcome::Right)
            {
                let proof = assessment.view.proofs().and_then(|checked| checked.best());
                let proof = proof.map(|proof| Attempt::new(origin(), text, proof));
                if let Some(attempt) = proof.or_else(|| attempt(id, origin(), text, &assessment)) {
                    found(attempt);
                }
                continue;
            }
            let (checked, goal) = (check_source(text), questions.goal_to_prove(id));
            for proof in checked.proofs.iter().filter(|proof| !proof.is_blank()) {
                let wanted = goal.filter(|wanted| proof.proof.goal_formula() != Some(*wanted));
                if wanted.is_none() || proof.verdict == Verdict::Proved {
                    found(Attempt::new(origin(), text, proof));
                }
            }
            // A draft with the wrong goal, or none, is still a failed attempt at its own exercise.
            let answers = goal.map(|wanted| checked.into_answer(wanted).proofs).unwrap_or_default();
            for proof in answers.iter().filter(|proof| proof.verdict == Verdict::Wrong) {
                found(Attempt {
                    exercise: Some(id.clone()),
                    ..Attempt::new(origin(), text, proof)
                });
            }
        }
    }
    if drafts.is_empty() { Err("the exported work is empty".into()) } else { Ok(()) }
}
