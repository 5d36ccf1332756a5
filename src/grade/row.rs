//! Marks one student, and notes all that was not read or may not be theirs.

use std::collections::BTreeMap;

use super::exercise::Exercise;
use super::files::{self, FileKind, FilesRead, stem};
use super::judge::{self, Answers, Attempt, Catalogue, Detail, FileNotes, TextFile};
use super::marks::{Notes, Row};
use super::other_files::OtherFiles;
use super::platforms::{Basis, GenericNames, Student, Submission};
use crate::exercise::Outcome;
use crate::words::{counted, listed};

/// Problems that are kept for one student.
const MOST_PROBLEMS: usize = 50;

/// Reasons for Isabelle to reject a file that are given for one student.
const MOST_REJECTIONS: usize = 10;

pub struct Marker<'a> {
    pub catalogue: Catalogue<'a>,
    pub detail: Detail,
    pub generic: GenericNames,
}

/// A file with answers, and whose its path says that it may be.
struct Claim {
    path: String,
    owner: String,
}

impl Marker<'_> {
    pub fn row(&self, student: &Student, submissions: &[Submission]) -> Row {
        let (mut answers, mut problems) = (Answers::new(&self.catalogue, self.detail), Vec::new());
        let (mut claims, mut rivals, mut rejected) = (Vec::new(), None, Vec::new());
        let mut first_claims: Vec<Option<usize>> = vec![None; answers.best.len()];
        let parts = submissions.iter().flat_map(|submission| &submission.parts);
        let own_names: BTreeMap<&str, &str> =
            parts.clone().map(|part| (&*part.node.name, &*part.own_name)).collect();
        let exercises = self.catalogue.exercises;
        let has_external = exercises.iter().any(Exercise::is_external);
        let mut others = OtherFiles::new(self.detail.has_texts);
        let mut reading = files::read(parts, &mut |path, bytes| {
            let own_name = own_names.get(path).copied().unwrap_or(path);
            let (copy, unmatched) = (has_external.then(|| bytes.clone()), answers.unmatched.len());
            let FileNotes { problem, rejections } =
                judge::read(TextFile { path, own_name, bytes }, &mut answers);
            let answered = std::mem::take(&mut answers.recent);
            if copy.is_some_and(|bytes| others.add_read(path, bytes, !answered.is_empty())) {
                return answers.unmatched.truncate(unmatched);
            }
            problems.extend(problem.map(|problem| format!("{path}: {problem}")));
            rejected.extend(rejections.iter().map(|rejection| format!("{path}, {rejection}")));
            let owner = self.owner(path, student.basis).filter(|_| !answered.is_empty());
            let Some(owner) = owner else { return };
            let claim = claims.len();
            claims.push(Claim { path: path.into(), owner });
            for exercise in answered {
                let first = *first_claims[exercise].get_or_insert(claim);
                if claims[first].owner != claims[claim].owner {
                    rivals.get_or_insert([first, claim]);
                }
            }
        });
        reading.problems.extend(problems.into_iter().chain(answers.problems()));
        let skipped = reading.skipped.iter().map(|file| file.path.clone()).collect();
        if has_external {
            others.add_skipped(&mut reading.skipped);
            let gaps = exercises.iter().zip(&answers.best).filter(|(_, best)| best.is_none());
            let gaps: Vec<_> = gaps.map(|(it, _)| it).filter(|it| !it.is_external()).collect();
            let suspects = others.suspects(&gaps);
            if !suspects.is_empty() {
                reading.problems.push(format!("not read as an answer: {}", listed(&suspects)));
            }
        }
        let mut notes =
            Notes { skipped, ..notes(reading, &answers, exercises, !others.is_empty()) };
        notes.remarks.splice(0..0, submission_remarks(student, submissions));
        notes.remarks.extend(at_most(MOST_REJECTIONS, rejected));
        let rivals = rivals.map(|pair| pair.map(|it| &claims[it]));
        notes.doubts = self.doubts(student, rivals.or_else(|| self.in_own_folders(&claims)));
        let (external, other_files) = others.finish();
        for (best, _) in answers.best.iter_mut().zip(exercises).filter(|(_, it)| it.is_external()) {
            *best = Some(external.clone());
        }
        let newest = student.latest().or(student.submissions.last());
        Row {
            student: student.name.clone(),
            answers: answers.best,
            unmatched: answers.unmatched,
            by_hand: BTreeMap::new(),
            adjustment: None,
            other_files,
            identity: student.identity.clone(),
            is_late: student.is_late,
            page: newest.map(|submission| submission.page.clone()).unwrap_or_default(),
            notes,
        }
    }

    /// The names in a path that may be people's, below the student's own entry.
    fn owner(&self, path: &str, basis: Basis) -> Option<String> {
        let names = path.split('/').skip(1).map(stem);
        let is_telling = |name: &&str| basis == Basis::Own || !self.generic.contains(name);
        let owner = names.filter(is_telling).collect::<Vec<_>>().join("/");
        (basis != Basis::Stated && !owner.is_empty()).then_some(owner)
    }

    /// Two files in different folders that may be named after people.
    fn in_own_folders<'a>(&self, claims: &'a [Claim]) -> Option<[&'a Claim; 2]> {
        let mut folders = claims.iter().filter_map(|claim| {
            Some((claim, self.owner(claim.path.rsplit_once('/')?.0, Basis::Entry)?))
        });
        let (first, folder) = folders.next()?;
        folders.find(|(_, other)| *other != folder).map(|(second, _)| [first, second])
    }

    fn doubts(&self, student: &Student, rivals: Option<[&Claim; 2]>) -> Vec<String> {
        let mut doubts = student.doubts.clone();
        if let Some([first, second]) = rivals {
            doubts.push(format!(
                "may be several students: it has answers in both {} and {}",
                first.path, second.path
            ));
        }
        if student.basis == Basis::Added {
            doubts.push("lies beside the class, and was marked as a student".into());
        } else if student.basis == Basis::Entry && self.generic.contains(&student.name) {
            doubts.push("is not named like a student".into());
        }
        doubts
    }
}

fn submission_remarks(student: &Student, submissions: &[Submission]) -> Vec<String> {
    let mut remarks = Vec::from_iter(student.is_late.then(|| "late".to_string()));
    let all = counted(student.submissions.len(), "submission");
    match submissions {
        _ if student.submissions.len() == 1 => {}
        [Submission { when: Some(when), .. }] => {
            remarks.push(format!("the latest of {all}, {}", when.text))
        }
        _ => remarks.push(format!("the best of {all}")),
    }
    remarks
}

/// What was not read or not counted is a problem only if it may hold a missing answer.
fn notes(
    reading: FilesRead,
    answers: &Answers,
    exercises: &[Exercise],
    has_other_files: bool,
) -> Notes {
    let FilesRead { mut problems, skipped, read } = reading;
    let expected = || answers.best.iter().zip(exercises).filter(|(_, it)| !it.is_external());
    let outcomes = || expected().map(|(best, _)| best.as_ref().map(|it| it.outcome));
    let may_be_right = |best: &Attempt| best.outcome == Outcome::Right || best.awaits_person;
    let is_zero = !answers.best.iter().flatten().any(may_be_right);
    let is_full = outcomes().all(|outcome| outcome == Some(Outcome::Right));
    let has_gap = outcomes().any(|outcome| outcome.is_none());
    let is_silent = has_gap && outcomes().all(|outcome| outcome.is_none());
    let mut remarks = Vec::new();
    if read.is_empty() && problems.is_empty() && !has_other_files {
        let is_empty = if skipped.is_empty() { "is empty: it " } else { "" };
        problems.push(format!(
            "the hand-in {is_empty}has no .thy, .mc, .txt or .json file of the student's own"
        ));
    }
    let is_named = |kind: FileKind| match kind {
        FileKind::Backup | FileKind::Receipt | FileKind::Litter => is_silent,
        FileKind::Library | FileKind::Project => has_gap,
        _ => true,
    };
    let may_cost = |kind: FileKind| match kind {
        FileKind::Archive => !is_full,
        FileKind::Other => has_gap,
        _ => is_silent,
    };
    let named: Vec<&str> =
        skipped.iter().filter(|it| is_named(it.kind)).map(|it| &*it.path).collect();
    if !named.is_empty() {
        let is_problem = skipped.iter().any(|file| may_cost(file.kind));
        let notes = if is_problem { &mut problems } else { &mut remarks };
        notes.insert(0, format!("not read: {}", listed(&named)));
    }
    if !answers.unmatched.is_empty() {
        let notes = if has_gap { &mut problems } else { &mut remarks };
        let noun =
            if answers.unmatched.iter().all(|it| it.goal.is_some()) { "proof" } else { "answer" };
        notes.push(format!("{} for no exercise", counted(answers.unmatched.len(), noun)));
    }
    if !answers.others.is_empty() {
        remarks.push(format!("{} to other sheets", counted(answers.others.len(), "answer")));
    }
    if is_silent && problems.is_empty() {
        let exception = if has_other_files { ", apart from any work in other files" } else { "" };
        problems.push(format!("no exercise is attempted{exception}"));
    } else if is_zero && outcomes().any(|outcome| outcome.is_some()) {
        let noun =
            if answers.best.iter().flatten().all(|it| it.is_proof) { "proof" } else { "answer" };
        remarks.push(format!("no {noun} is both right and finished"));
    }
    Notes { problems: at_most(MOST_PROBLEMS, problems), remarks, ..Notes::default() }
}

fn at_most(count: usize, mut notes: Vec<String>) -> Vec<String> {
    if notes.len() > count {
        let rest = notes.drain(count..).count();
        notes.push(format!("and {rest} more"));
    }
    notes
}
