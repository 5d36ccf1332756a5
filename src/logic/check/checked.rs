//! The checker's results for a text, for each proof in it and for each step.

use super::listing::Listing;
use crate::diagnostic::Diagnostic;
use crate::logic::codes;
use crate::logic::formula::Term;
use crate::logic::proof::{Listed, Marker, Proof};

/// Ordered from worst to best.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, strum::IntoStaticStr)]
#[strum(serialize_all = "lowercase")]
pub enum Verdict {
    Wrong,
    Unfinished,
    Proved,
}

impl Verdict {
    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// Orders several attempts at one exercise, for the page and the grader alike. Higher is better.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub verdict: Verdict,
    progress: usize,
}

impl Rank {
    /// `progress` decides between two attempts with the same verdict.
    pub fn new(verdict: Verdict, progress: usize) -> Rank {
        Rank { verdict, progress }
    }
}

#[derive(Clone, Debug)]
pub struct CheckedSource {
    pub proofs: Vec<CheckedProof>,
    pub closing_markers: Vec<Marker>,
}

#[derive(Clone, Debug)]
pub struct CheckedProof {
    pub proof: Proof,
    pub verdict: Verdict,
    /// In the order of the steps.
    pub diagnostics: Vec<Diagnostic>,
    /// One for each step of the proof.
    pub steps: Vec<CheckedStep>,
    /// A typo that left the proof unfinished rather than wrong, such as a `#` meant as a remark.
    pub(super) slip: Option<Box<Diagnostic>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum StepStatus {
    Right,
    Wrong,
    /// The last rule, with nothing after it yet.
    Pending,
}

#[derive(Clone, Debug)]
pub struct CheckedStep {
    pub status: StepStatus,
    /// One for each distinct open sequent that the step accounts for.
    pub links: Vec<Link>,
}

/// What became of one open sequent: the edges of the proof tree.
#[derive(Clone, Debug)]
pub struct Link {
    /// A position in [`Proof::listed_before`].
    pub from: usize,
    /// Positions among the step's sequents. Of equal sequents, the first is named.
    pub to: Vec<usize>,
    /// False if the sequent was only listed again.
    pub by_rule: bool,
    /// What a quantifier rule put for the variable, if that occurs.
    pub term: Option<Term>,
}

impl CheckedSource {
    /// The worst verdict among the proofs.
    pub fn verdict(&self) -> Verdict {
        self.proofs.iter().map(|proof| proof.verdict).min().unwrap_or(Verdict::Wrong)
    }

    /// The proof with the highest rank. Of several, the first.
    pub fn best(&self) -> Option<&CheckedProof> {
        self.proofs.iter().rev().max_by_key(|proof| proof.rank())
    }

    pub fn diagnostics(&self) -> impl Iterator<Item = &Diagnostic> {
        self.proofs.iter().flat_map(|proof| &proof.diagnostics)
    }
}

impl CheckedProof {
    /// Whether the text has only comments and markers.
    pub fn is_blank(&self) -> bool {
        self.proof.syntax_error.as_ref().is_some_and(|error| error.code == codes::NO_PROOF)
    }

    pub fn rank(&self) -> Rank {
        Rank::new(self.verdict, self.right_steps())
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.is_error())
    }

    /// How many steps from the start are right.
    pub fn right_steps(&self) -> usize {
        self.steps.iter().take_while(|step| step.status == StepStatus::Right).count()
    }

    /// The distinct sequents that are open after the steps that are right.
    pub fn open(&self) -> Vec<&Listed> {
        Listing::new(self.proof.listed_before(self.right_steps())).iter().collect()
    }

    /// The term of an Exi_R or Uni_L step: the one it names, or else the one all its branches use.
    pub fn witness(&self, step: usize) -> Option<&Term> {
        let written = self.proof.steps.get(step).filter(|step| step.rule.takes_witness())?;
        written.term.as_ref().map(|(term, _)| term).or_else(|| {
            let mut terms = self.steps[step].links.iter().filter_map(|link| link.term.as_ref());
            terms.next().filter(|first| terms.all(|term| term == *first))
        })
    }

    /// The term that a step is printed with: its witness, or a constant that it names.
    pub fn term(&self, step: usize) -> Option<&Term> {
        self.witness(step).or(self.proof.steps.get(step)?.term.as_ref().map(|(term, _)| term))
    }
}
