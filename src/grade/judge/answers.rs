//! Collects one student's attempts, and decides which exercise each counts for.
//!
//! A text that comes with an exercise's id is assessed as the page assessed it, and counts for that
//! exercise alone. Any other proof counts for every exercise with its goal.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::attempt::Attempt;
use super::catalogue::Catalogue;
use super::effort::{Effort, Measure};
use super::excerpt::Excerpt;
use super::prose::{MOST_VERSIONS, Versions};
use crate::exercise::{Key, Outcome, Progress, Traits, Unknown};
use crate::input::SourceFile;
use crate::logic::isabelle::{self, Lemma};
use crate::logic::{CheckedProof, Verdict, check_source};

/// How many answers that match no exercise are kept for one student.
const MOST_UNMATCHED: usize = 50;

/// What the results will show, and so is worth the time.
#[derive(Clone, Copy)]
pub struct Detail {
    pub has_texts: bool,
    /// Progress is also measured wherever it earns points.
    pub has_progress: bool,
}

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
    efforts: Vec<Effort>,
    prose: BTreeMap<usize, Versions>,
}

impl<'a> Answers<'a> {
    pub fn new(catalogue: &'a Catalogue, detail: Detail) -> Self {
        let count = catalogue.exercises.len();
        let (unmatched, misplaced, others, recent, prose) = Default::default();
        let (best, efforts) = (vec![None; count], vec![Effort::default(); count]);
        Answers { catalogue, detail, best, unmatched, misplaced, others, recent, efforts, prose }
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
        let assessment = self.efforts[position].assess(&self.catalogue.exercises[position], text);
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

    fn add_prose(&mut self, position: usize, origin: &str, text: &str) {
        let versions = self.prose.entry(position).or_default();
        if versions.add(origin, text) {
            let exercise = &self.catalogue.exercises[position];
            self.best[position] = Some(versions.attempt(exercise, self.detail.has_texts));
            self.recent.push(position);
        }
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
                attempt.progress = self.efforts[position].measure(&exercise.key, measure);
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
        let id = |position: &usize| &self.catalogue.exercises[*position].id;
        let lost = lost.map(move |(at, origin)| {
            format!(
                "the proof for {} is under another exercise, at {origin}, and has no points",
                id(at)
            )
        });
        let cut = self.prose.iter().filter(|(_, versions)| versions.has_too_many);
        lost.chain(
            cut.map(move |(at, _)| {
                format!("only {MOST_VERSIONS} versions of {} were read", id(at))
            }),
        )
    }
}

pub(super) fn origin(file: &SourceFile, offset: u32) -> String {
    format!("{}, line {}", file.path.display(), file.line(offset))
}
