//! The theory that **Download .thy** gives. Each answer is in it twice: as Isabelle text, and in a
//! comment exactly as it was typed. `docs/isabelle.md` describes the format.

mod comments;

use super::assessment::{Assessment, Outcome, View};
use crate::logic::isabelle::{self, Lemma, Target};
use crate::logic::{CheckedProof, CheckedSource, Verdict, check_source};

/// One exercise's part of the theory. `label` is as in "Exercise 2", and `assessment` is that of
/// `text`.
pub fn section(
    label: &str,
    id: &str,
    text: &str,
    assessment: &Assessment,
    target: Target,
) -> String {
    let note = match (&assessment.view, assessment.outcome) {
        (_, Outcome::Untouched) => "This exercise is not attempted.".into(),
        (View::Proofs(_), Outcome::Right) => String::new(),
        (View::Proofs(_), Outcome::Wrong) => "This answer is unfinished: it has an error.".into(),
        (View::Proofs(_), _) => "This answer is unfinished.".into(),
        (view, _) => format!("This answer is a {}. {}", view.noun(), comments::NOT_A_PROOF),
    };
    let note = if note.is_empty() { note } else { format!("text ‹{note}›\n\n") };
    // Of several tries, only the one that counts becomes a lemma.
    let lemma = assessment.view.proofs().and_then(CheckedSource::best).and_then(|best| {
        let alone = CheckedSource { proofs: vec![best.clone()], closing_markers: Vec::new() };
        isabelle::write_lemmas(&alone, target)
    });
    let heading = isabelle::cartouche(&format!("{label} ({id})"));
    let (lemma, comment) = (lemma.unwrap_or_default(), comments::write(id, text));
    format!("section {heading}\n\n{note}{lemma}{comment}\n")
}

/// A text from one of a theory's comments, and the lemmas that stand with it.
#[derive(Default)]
pub struct Part {
    /// The exercise that the text answers, if the theory says.
    pub id: Option<String>,
    /// In a file from before texts were kept as typed, it is in the standard layout.
    pub text: Option<String>,
    /// Where the text is in the theory.
    pub offset: u32,
    pub lemmas: Vec<Lemma>,
}

/// Every lemma of the theory is in exactly one part.
pub fn read(theory: &str) -> Vec<Part> {
    let mut lemmas = isabelle::read(theory).into_iter().peekable();
    let mut parts = Vec::new();
    for section in isabelle::sections(theory, |title| comments::id_in_heading(title).is_some()) {
        let first = parts.len();
        for (offset, found) in comments::read(theory, &section) {
            parts.push(match found {
                Ok(comments::Carried { id, text }) => {
                    Part { id, text: Some(text), offset, lemmas: Vec::new() }
                }
                Err(error) => {
                    Part { offset, lemmas: vec![Lemma::broken(*error)], ..Part::default() }
                }
            });
        }
        if parts.len() == first {
            parts.push(Part::default());
        }
        // A lemma goes with the next comment of its section, or else with the last.
        let mut owner = first;
        let start = |lemma: &Lemma| lemma.checked.proof.span.start;
        while let Some(lemma) = lemmas.next_if(|lemma| start(lemma) < section.span.end) {
            while owner + 1 < parts.len() && parts[owner].offset < start(&lemma) {
                owner += 1;
            }
            parts[owner].lemmas.push(lemma);
        }
    }
    parts
}

/// How a lemma stands to the text of its part.
pub enum Source<'a> {
    /// It was written from this proof, and has gained nothing since.
    Same(&'a CheckedProof),
    /// It has this proof's goal, and the student has worked on it in Isabelle.
    Edited,
    Unrelated,
}

impl Part {
    pub fn checked_text(&self) -> Option<CheckedSource> {
        self.text.as_deref().filter(|_| !self.lemmas.is_empty()).map(check_source)
    }

    /// What an import saves: the text, and the lemmas that add something to it. A lemma that is
    /// proved comes first, since it is the version that earns the points.
    pub fn versions(&self) -> Vec<String> {
        let checked = self.checked_text();
        let is_added = |it: &&Lemma| !matches!(source_of(it, checked.as_ref()), Source::Same(_));
        let added: Vec<Lemma> = self.lemmas.iter().filter(is_added).cloned().collect();
        let mut versions = Vec::from_iter(self.text.clone());
        let is_mended = added.iter().any(|lemma| lemma.checked.verdict == Verdict::Proved)
            && checked.iter().flat_map(|it| &it.proofs).all(|it| it.verdict != Verdict::Proved);
        versions.insert(if is_mended { 0 } else { versions.len() }, isabelle::to_source(&added));
        versions.retain(|version| !version.trim().is_empty());
        versions
    }
}

/// `text` is the checked text of the lemma's part. A lemma cannot show every fault, so one that has
/// merely lost a fault of its proof has gained nothing.
pub fn source_of<'a>(lemma: &Lemma, text: Option<&'a CheckedSource>) -> Source<'a> {
    let (own, goal) = (&lemma.checked, lemma.checked.proof.goal_formula());
    let proofs = text.iter().flat_map(|text| &text.proofs);
    let alike = proofs.filter(|proof| goal.is_some() && proof.proof.goal_formula() == goal);
    let Some(proof) = alike.rev().max_by_key(|proof| proof.rank()) else {
        return Source::Unrelated;
    };
    if proof.verdict == Verdict::Proved {
        return Source::Same(proof);
    }
    let right_before = proof.right_steps().max(isabelle::as_in_lemma(proof).right_steps());
    let has_gained = own.verdict == Verdict::Proved
        || own.right_steps() > right_before
        || own.proof.steps.len() > proof.proof.steps.len()
        || (own.proof.syntax_error.is_some() && proof.verdict != Verdict::Wrong);
    if has_gained { Source::Edited } else { Source::Same(proof) }
}
