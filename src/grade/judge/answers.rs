//! Collects one student's attempts, and decides which exercise each counts for.
//!
//! A text that comes with an exercise's id is assessed as the page assessed it, and counts for that
//! exercise alone. Any other proof counts for every exercise with its goal.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::attempt::Attempt;
use super::catalogue::Catalogue;
use super::excerpt::Excerpt;
use super::hash::AnswerHash;
use crate::diagnostic::Diagnostic;
use crate::exercise::{self, Assessment, Key, Outcome, Progress, Traits, Unknown};
use crate::input::SourceFile;
use crate::logic::isabelle::{self, Lemma};
use crate::logic::{CheckedProof, Verdict, check_source, codes};

/// How many answers that match no exercise are kept for one student.
const MOST_UNMATCHED: usize = 50;

/// How many of one student's texts for an exercise are compared with its key, which can be slow.
const MOST_COMPARED: usize = 2;

/// How many versions of one answer in prose are kept.
const MOST_VERSIONS: usize = 10;

/// How many of one student's incomplete proofs for an exercise the prover is asked to finish.
const MOST_MEASURED: usize = 8;

/// What the results will show, and so is worth the time.
#[derive(Clone, Copy)]
pub struct Detail {
    pub has_texts: bool,
    /// Progress is also measured wherever it earns points.
    pub has_progress: bool,
}

type Measure<'m> = dyn Fn(&Key) -> Result<Option<Progress>, Unknown> + 'm;

pub struct Answers<'a> {
    catalogue: &'a Catalogue<'a>,
    detail: Detail,
    /// The best attempt at each exercise.
    pub best: Vec<Option<Attempt>>,
    pub unmatched: Vec<Attempt>,
    /// For an exercise's position, where its right proof is in another exercise's editor.
    misplaced: BTreeMap<usize, String>,
    /// The ids of answered exercises that are not being marked.
    pub others: BTreeSet<String>,
    /// The positions of the exercises that have got an attempt since this was last emptied.
    pub recent: Vec<usize>,
    compared: Vec<usize>,
    measured: Vec<usize>,
    prose: BTreeMap<usize, Versions>,
    too_many_versions: bool,
}

/// The distinct texts that a student has given as one answer in prose.
#[derive(Default)]
struct Versions {
    origin: String,
    text: String,
    hashes: Vec<AnswerHash>,
}

impl<'a> Answers<'a> {
    pub fn new(catalogue: &'a Catalogue, detail: Detail) -> Self {
        let count = catalogue.exercises.len();
        let (unmatched, misplaced, others, recent, prose, too_many_versions) = Default::default();
        let (best, compared, measured) = (vec![None; count], vec![0; count], vec![0; count]);
        Answers {
            catalogue,
            detail,
            best,
            unmatched,
            misplaced,
            others,
            recent,
            compared,
            measured,
            prose,
            too_many_versions,
        }
    }

    pub(super) fn catalogue(&self) -> &'a Catalogue<'a> {
        self.catalogue
    }

    /// Adds the text of the editor `id`. An outcome below `least` is dropped.
    pub(super) fn add_text(&mut self, id: &str, origin: &str, text: &str, least: Outcome) {
        let Some(position) = self.catalogue.position(id) else {
            let file = SourceFile::new("", text.to_string());
            let checked = check_source(text);
            let is_exercise = self.catalogue.is_in_site(id);
            for proof in checked.proofs.iter().filter(|proof| !proof.is_blank()) {
                if is_exercise {
                    self.others.insert(id.into());
                    self.note_misplaced(proof, origin);
                } else if Outcome::from(proof.verdict) >= least {
                    self.add_proof(origin.into(), &file, proof);
                }
            }
            return;
        };
        match self.catalogue.exercises[position].question.kind().traits() {
            Traits { has_editor: false, .. } => return,
            Traits { is_marked_by_hand: true, .. } => {
                return self.add_prose(position, origin, text);
            }
            _ => {}
        }
        let assessment = self.assess(position, text);
        let proofs = assessment.view.proofs().map_or(&[][..], |checked| &checked.proofs);
        let is_for_another = |proof: &CheckedProof| {
            self.catalogue.with_goal_of(proof, true).iter().any(|other| *other != position)
        };
        if proofs.iter().any(is_for_another) {
            for proof in &check_source(text).proofs {
                self.note_misplaced(proof, origin);
            }
        }
        if assessment.outcome >= least {
            let attempt = Attempt::of_answer(origin.into(), id, text, &assessment);
            let shown = || (text.into(), Excerpt::of_answer(text, &assessment));
            self.add(attempt, &[position], &|key| key.progress(text), shown);
        }
    }

    /// No program can say which of several texts is the best, so the person who marks sees all.
    fn add_prose(&mut self, position: usize, origin: &str, text: &str) {
        let (exercise, versions) =
            (&self.catalogue.exercises[position], self.prose.entry(position).or_default());
        let hash = AnswerHash::of_text(text);
        if text.trim().is_empty() || versions.hashes.contains(&hash) {
            return;
        }
        match versions.hashes.len() {
            0 => versions.origin = origin.into(),
            1..MOST_VERSIONS => versions.text += &format!("\n\n[Another version, from {origin}]\n"),
            _ => return self.too_many_versions = true,
        }
        versions.hashes.push(hash);
        versions.text += text.trim_end();
        let (text, assessment) =
            (versions.text.clone(), exercise::assess(&exercise.question, None, text));
        let mut attempt =
            Attempt::of_answer(versions.origin.clone(), &exercise.id, &text, &assessment);
        attempt.awaits_person = true;
        if versions.hashes.len() > 1 {
            attempt.fingerprint = AnswerHash::of_set(versions.hashes.clone());
        }
        self.best[position] = None;
        self.add(attempt, &[position], &|_| Ok(None), || {
            ((*text).into(), Excerpt::of_answer(&text, &assessment))
        });
    }

    /// The key is consulted only where the page could not tell, and only for the first few texts.
    fn assess(&mut self, position: usize, text: &str) -> Assessment {
        let exercise = &self.catalogue.exercises[position];
        let mut assessment = exercise::assess(&exercise.question, None, text);
        if assessment.outcome != Outcome::AgreesWithTests {
            return assessment;
        }
        self.compared[position] += 1;
        if self.compared[position] <= MOST_COMPARED {
            return exercise::assess(&exercise.question, Some(&exercise.key), text);
        }
        assessment
            .leave_to_person(text, "it has too many versions to compare each with yours".into());
        assessment
    }

    pub(super) fn add_proof(&mut self, origin: String, file: &SourceFile, proof: &CheckedProof) {
        let positions = self.catalogue.with_goal_of(proof, true);
        let shown = || (file.text[proof.proof.span.range()].into(), Excerpt::of_proof(file, proof));
        let measure = |key: &Key| {
            let lines_before = file.line(proof.proof.span.start) - 1;
            let progress = key.progress(&file.text[proof.proof.span.range()])?;
            Ok(progress.map(|it| Progress { line: it.line + lines_before, ..it }))
        };
        self.add(Attempt::of_proof(origin, &file.text, proof), positions, &measure, shown);
    }

    /// `id` is that of the exercise whose typed proof the lemma was made from.
    pub(super) fn add_lemma(&mut self, file: &SourceFile, lemma: &Lemma, id: Option<&str>) {
        let all = self.catalogue.with_goal_of(&lemma.checked, lemma.has_names);
        let own = id.and_then(|id| self.catalogue.position(id)).filter(|own| all.contains(own));
        let positions = if own.is_some() { own.as_slice() } else { all };
        let (proof, origin) = (&lemma.checked.proof, origin(file, lemma.checked.proof.span.start));
        let text = || match proof.syntax_error {
            Some(_) => file.text[proof.span.range()].into(),
            None => isabelle::to_source(std::slice::from_ref(lemma)).into(),
        };
        let attempt = Attempt::of_proof(origin, &file.text, &lemma.checked);
        // With made-up names, the lemma's goal is not the one that the key knows.
        let measure = |key: &Key| {
            let source = isabelle::to_source(std::slice::from_ref(lemma));
            if lemma.has_names { key.progress(&source) } else { Err(Unknown) }
        };
        self.add(attempt, positions, &measure, || (text(), Excerpt::of_lemma(file, lemma)));
    }

    fn add(
        &mut self,
        attempt: Attempt,
        positions: &[usize],
        measure: &Measure,
        shown: impl Fn() -> (Arc<str>, Excerpt),
    ) {
        self.recent.extend(positions);
        let has_texts = self.detail.has_texts;
        let kept = |mut attempt: Attempt| {
            if let Some((text, excerpt)) = has_texts.then(&shown) {
                (attempt.text, attempt.excerpt) = (Some(text), Some(Arc::new(excerpt)));
            }
            attempt
        };
        for position in positions.iter().copied() {
            let (exercise, mut attempt) = (&self.catalogue.exercises[position], attempt.clone());
            let best = self.best[position].as_ref();
            let is_better =
                |it: &Attempt| best.is_none_or(|best| best.rank(exercise) < it.rank(exercise));
            let may_earn =
                exercise.partial > 0 && best.is_none_or(|it| it.outcome < Outcome::NeedsPerson);
            if attempt.is_proof
                && attempt.outcome != Outcome::Right
                && (may_earn || self.detail.has_progress && is_better(&attempt))
            {
                self.measured[position] += 1;
                let is_within_limit = self.measured[position] <= MOST_MEASURED;
                attempt.progress =
                    if is_within_limit { measure(&exercise.key) } else { Err(Unknown) };
            }
            if may_earn && attempt.progress.is_err() {
                let id = &exercise.id;
                attempt.query = Some(format!(
                    "mark {id} by hand: the prover cannot tell how much of it is left"
                ));
                attempt.awaits_person = true;
            }
            if is_better(&attempt) {
                self.best[position] = Some(kept(attempt));
            }
        }
        if positions.is_empty() && self.unmatched.len() < MOST_UNMATCHED {
            self.unmatched.push(kept(attempt));
        }
    }

    fn note_misplaced(&mut self, proof: &CheckedProof, origin: &str) {
        if proof.verdict == Verdict::Proved {
            for position in self.catalogue.with_goal_of(proof, true) {
                self.misplaced.entry(*position).or_insert_with(|| origin.into());
            }
        }
    }

    /// Notes on what may have cost points, such as a right proof under another exercise.
    pub fn problems(&self) -> impl Iterator<Item = String> {
        let is_right = |best: &Attempt| best.outcome == Outcome::Right;
        let lost = self
            .misplaced
            .iter()
            .filter(move |(at, _)| !self.best[**at].as_ref().is_some_and(is_right));
        lost.map(|(position, origin)| {
            let id = &self.catalogue.exercises[*position].id;
            format!("the proof for {id} is under another exercise, at {origin}, and has no points")
        })
        .chain(
            self.too_many_versions
                .then(|| format!("only {MOST_VERSIONS} versions of a text were read")),
        )
    }
}

pub(super) fn origin(file: &SourceFile, offset: u32) -> String {
    format!("{}, line {}", file.path.display(), file.line(offset))
}

/// The note for a proof that is too damaged to be matched with an exercise.
pub(super) fn unread(file: &SourceFile, proof: &CheckedProof) -> Option<String> {
    let is_unreadable =
        |error: &&Diagnostic| proof.proof.goal.is_none() || error.code == codes::UNREADABLE_LEMMA;
    let (line, error) =
        (file.line(proof.proof.span.start), proof.first_error().filter(is_unreadable)?);
    Some(format!("cannot read the proof at line {line}: {}", error.message))
}
