//! How far an incomplete proof has come, for partial credit.
//!
//! The measure is the number of steps that the prover needs to finish the proof, against the number
//! that it needs from the stub. Steps that lead nowhere therefore earn nothing. Only `grade` asks
//! for this, since in the editor it would be a hint.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::logic::proof::Step;
use crate::logic::{CheckedProof, Formula, Rule, Verdict, check_answer};
use crate::memo::Memo;
use crate::tutor::Budget;
use crate::tutor::finishing::{Finish, Position, finish};

/// How many slips are mended in one answer.
const MOST_SLIPS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Progress {
    /// The steps that are still needed, with one for each slip.
    pub left: usize,
    /// The steps that are needed from the stub.
    pub total: usize,
    pub slips: usize,
    /// The line, in the answer, up to which it is right and can still be finished.
    pub line: usize,
    /// Whether the right steps after that line lead to a branch that cannot be proved.
    pub has_dead_end: bool,
}

impl Progress {
    /// From 0 to 1.
    pub fn share(self) -> f64 {
        self.done() as f64 / self.total.max(1) as f64
    }

    pub fn done(self) -> usize {
        self.total.saturating_sub(self.left)
    }
}

/// The prover cannot tell whether the proof can be finished.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Unknown;

/// What is needed from one position.
#[derive(Clone, Copy)]
struct Rest {
    steps: usize,
    starts_with_ext: bool,
}

/// There is no rest from a dead end.
type Searched = Result<Option<Rest>, Unknown>;

/// Measures the answers to one exercise. Most of a class stops at the same few positions, so each
/// is searched once.
pub struct Yardstick {
    goal: Formula,
    stub: String,
    solution: String,
    known: OnceLock<Known>,
    searched: Memo<Position, Searched>,
}

/// What the whole proofs of the prover and of the staff say.
struct Known {
    total: Option<usize>,
    /// The positions along the shorter of them, which need no search, and along the other.
    shorter: FxHashMap<Position, Rest>,
    longer: FxHashMap<Position, Rest>,
}

impl Yardstick {
    pub fn new(goal: &Formula, stub: &str, solution: &str) -> Yardstick {
        let (known, searched) = Default::default();
        Yardstick {
            goal: goal.clone(),
            stub: stub.into(),
            solution: solution.into(),
            known,
            searched,
        }
    }

    /// `text` is not proved. It has no progress if it does not have the exercise's goal.
    pub fn measure(&self, text: &str) -> Result<Option<Progress>, Unknown> {
        let (mut text, mut best) = (text.to_string(), None::<Progress>);
        for slips in 0..=MOST_SLIPS {
            let checked = check_answer(&text, &self.goal);
            let Some(proof) = checked.best() else { break };
            if proof.proof.goal_formula() == Some(&self.goal) {
                let found = self.furthest(proof, &text, slips)?;
                best = best.filter(|best| best.left <= found.left).or(Some(found));
            }
            let Some(fix) = proof.first_error().and_then(|error| error.fix.as_ref()) else { break };
            text.replace_range(fix.span.range(), &fix.replacement);
        }
        Ok(best)
    }

    fn furthest(
        &self,
        proof: &CheckedProof,
        text: &str,
        slips: usize,
    ) -> Result<Progress, Unknown> {
        let (total, right) = (self.known().total.ok_or(Unknown)?, proof.right_steps());
        let (steps, left) = match self.last_provable(proof, right)? {
            (steps, _) if proof.verdict == Verdict::Proved => (steps, 0),
            (steps, rest) => {
                let left = self.without_idle_exts(proof, steps, rest);
                (steps, self.earlier_rests(proof, steps).fold(left, usize::min))
            }
        };
        let last_step = steps.checked_sub(1).map(|last| proof.proof.steps[last].span);
        let end =
            last_step.or(proof.proof.goal.as_ref().map(|goal| goal.span)).unwrap_or_default().end;
        let line = 1 + text[..end as usize].matches('\n').count();
        Ok(Progress { left: left + slips, total, slips, line, has_dead_end: steps < right })
    }

    /// Every position before a provable one is provable, so a binary search finds the last.
    fn last_provable(&self, proof: &CheckedProof, right: usize) -> Result<(usize, Rest), Unknown> {
        if let Some(rest) = self.rest(proof, right)? {
            return Ok((right, rest));
        }
        let (mut provable, mut lost) = (0, right);
        while provable + 1 < lost {
            let middle = provable.midpoint(lost);
            *if self.rest(proof, middle)?.is_some() { &mut provable } else { &mut lost } = middle;
        }
        Ok((provable, self.rest(proof, provable)?.ok_or(Unknown)?))
    }

    /// The prover's proofs are short but not the shortest, so mere reordering could seem to gain
    /// several steps. Exts at the end gain only the one Ext that was needed there.
    fn without_idle_exts(&self, proof: &CheckedProof, steps: usize, rest: Rest) -> usize {
        match self.rest(proof, before_last_exts(proof, steps)) {
            Ok(Some(before)) => {
                let gain = usize::from(before.starts_with_ext && !rest.starts_with_ext);
                rest.steps.max(before.steps - gain)
            }
            _ => rest.steps,
        }
    }

    /// What was left at the earlier positions that are on a known solution. One more step along a
    /// solution must never cost points, even if the prover would have gone another way.
    fn earlier_rests(&self, proof: &CheckedProof, steps: usize) -> impl Iterator<Item = usize> {
        let Known { shorter, longer, .. } = self.known();
        (0..=before_last_exts(proof, steps)).filter_map(move |earlier| {
            let position = Position::after(earlier, proof);
            (shorter.contains_key(&position) || longer.contains_key(&position)).then_some(())?;
            Some(self.without_idle_exts(proof, earlier, self.rest(proof, earlier).ok()??))
        })
    }

    fn rest(&self, proof: &CheckedProof, steps: usize) -> Searched {
        let (position, known) = (Position::after(steps, proof), self.known());
        if let Some(rest) = known.shorter.get(&position) {
            return Ok(Some(*rest));
        }
        let searched: Arc<Searched> = self.searched.get(&position, || {
            match finish(proof, steps, &mut Budget::steps(Budget::EDITOR)) {
                Finish::Found(whole, found) => Ok(Some(rest_of(&whole, whole.steps.len() - found))),
                Finish::DeadEnd => Ok(None),
                Finish::Unknown => Err(Unknown),
            }
        });
        match (*searched, known.longer.get(&position)) {
            (Ok(Some(found)), Some(written)) if found.steps <= written.steps => Ok(Some(found)),
            (_, Some(written)) => Ok(Some(*written)),
            (searched, None) => searched,
        }
    }

    fn known(&self) -> &Known {
        self.known.get_or_init(|| {
            let solution = check_answer(&self.solution, &self.goal).best().cloned();
            let solution = solution.filter(|proof| proof.verdict == Verdict::Proved);
            // A stub is the start of the solution, or else has no steps.
            let given =
                check_answer(&self.stub, &self.goal).best().map_or(0, |it| it.right_steps());
            let mut paths =
                Vec::from_iter(solution.map(|proof| (proof.steps.len() - given, proof)));
            if let Some((_, written)) = paths.first()
                && let Finish::Found(whole, found) =
                    finish(written, given, &mut Budget::steps(Budget::BUILD))
            {
                paths.insert(0, (found, *whole));
            }
            paths.sort_by_key(|(steps, _)| *steps);
            let along = |number: usize| {
                let rests = paths.get(number).into_iter().flat_map(|(steps, proof)| {
                    let all = proof.steps.len();
                    (all - steps..=all)
                        .map(|done| (Position::after(done, proof), rest_of(proof, done)))
                });
                rests.collect()
            };
            Known {
                total: paths.first().map(|(steps, _)| *steps),
                shorter: along(0),
                longer: along(1),
            }
        })
    }
}

/// How many of the first `steps` steps come before the Exts at their end.
fn before_last_exts(proof: &CheckedProof, steps: usize) -> usize {
    let is_other_rule = |step: &Step| !matches!(step.rule, Rule::Ext | Rule::Extra);
    proof.proof.steps[..steps].iter().rposition(is_other_rule).map_or(0, |last| last + 1)
}

fn rest_of(whole: &CheckedProof, done: usize) -> Rest {
    let starts_with_ext = whole.proof.steps.get(done).is_some_and(|step| step.rule == Rule::Ext);
    Rest { steps: whole.steps.len() - done, starts_with_ext }
}
