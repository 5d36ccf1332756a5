//! Finds pairs of hand-ins that have more in common than their tasks explain.
//!
//! `traces` lists what is unusual in each hand-in. An index by trace gives the pairs that share a
//! rare one, so the class is never compared pair by pair. Some pairs share one by chance, and the
//! class itself shows how often. A pair is listed if chance is unlikely to give any pair as much.

mod evidence;
mod traces;

use std::collections::BTreeMap;

use rayon::prelude::*;
use serde::Serialize;

use self::evidence::Evidence;
use self::traces::{Shared, Tasks, Trace, TraceKind};
use super::Marks;

/// A trace that more hand-ins have is taken to come from the course. This keeps the time linear.
const LARGEST_GROUP: usize = 12;

/// The most pairs that are listed.
const MOST_PAIRS: usize = 500;

/// How many pairs are taken to share each kind of trace by chance, in a class where no other does.
const LEAST_BY_CHANCE: f64 = 0.1;

/// A pair is listed if chance would give fewer pairs than this as much in common.
const THRESHOLD: f64 = 0.01;

/// Of one kind of trace, a pair must share this weight before it counts at all.
const LEAST_WEIGHT: f32 = 0.75;

#[derive(Serialize)]
pub struct Similar {
    /// The least likely by chance come first.
    pub pairs: Vec<Pair>,
    /// How many more were found.
    pub omitted: usize,
}

#[derive(Serialize)]
pub struct Pair {
    pub students: [String; 2],
    /// Such as "a remark in q1, and the same mistake in q2, q3".
    pub summary: String,
    pub evidence: Vec<Evidence>,
}

/// The rows must have kept their texts.
pub fn find(marks: &Marks) -> Similar {
    // What all of a class of three or more have is from the course too.
    let size = marks.rows.len();
    let largest = (size / 3).clamp(3, LARGEST_GROUP).min(size.max(3) - 1);
    let mut tasks = Tasks::new(&marks.exercises);
    tasks.learn_ordinary_words(&marks.rows, largest);
    let traces: Vec<Vec<Trace>> = marks.rows.par_iter().map(|row| tasks.traces(row)).collect();
    let shared = shared_traces(&traces, largest);
    let weights: Vec<_> = shared.values().map(|traces| weights(traces)).collect();
    let mut sharing: BTreeMap<TraceKind, f64> = BTreeMap::new();
    for kind in weights.iter().flat_map(BTreeMap::keys) {
        *sharing.entry(*kind).or_default() += 1.0;
    }
    let all_pairs = (size * size.saturating_sub(1) / 2) as f64;
    // The logarithm of the number of pairs that chance would give these weights.
    let by_chance = |weights: &BTreeMap<TraceKind, f32>| {
        let rate = |kind| (sharing[kind] - 1.0 + LEAST_BY_CHANCE) / all_pairs;
        let each = weights.iter().map(|(kind, weight)| f64::from(*weight) * rate(kind).ln());
        all_pairs.ln() + each.sum::<f64>()
    };
    let scored = weights.iter().map(by_chance).zip(&shared);
    let mut found: Vec<_> = scored.filter(|(score, _)| *score < THRESHOLD.ln()).collect();
    found.sort_by(|one, other| one.0.total_cmp(&other.0));
    let pairs = found.iter().take(MOST_PAIRS).map(|(_, (rows, traces))| {
        let rows = rows.map(|position| &marks.rows[position]);
        let evidence = evidence::gather(marks, rows, traces);
        let students = rows.map(|row| row.student.clone());
        Pair { students, summary: evidence::summary(&evidence), evidence }
    });
    Similar { pairs: pairs.collect(), omitted: found.len().saturating_sub(MOST_PAIRS) }
}

/// The traces that each pair of rows shares, of those that at most `largest` rows have.
fn shared_traces(traces: &[Vec<Trace>], largest: usize) -> BTreeMap<[usize; 2], Vec<Shared<'_>>> {
    let rows = traces.iter().enumerate();
    let mut index: Vec<_> =
        rows.flat_map(|(row, all)| all.iter().map(move |it| (row, it))).collect();
    index.par_sort_by_key(|(_, trace)| trace.hash);
    let mut shared: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for group in
        index.chunk_by(|one, next| one.1.hash == next.1.hash).filter(|it| it.len() <= largest)
    {
        for (position, (row, trace)) in group.iter().enumerate() {
            for (other_row, other) in &group[position + 1..] {
                shared.entry([*row, *other_row]).or_default().push([*trace, *other]);
            }
        }
    }
    shared
}

/// The weight that a pair shares of each kind of trace.
fn weights(shared: &[Shared]) -> BTreeMap<TraceKind, f32> {
    let (mut weights, mut strongest) = (BTreeMap::new(), BTreeMap::new());
    for [trace, _] in shared {
        let counted = trace.family.map_or(0.0, |family| {
            let best: &mut f32 = strongest.entry(family).or_default();
            std::mem::replace(best, best.max(trace.weight))
        });
        *weights.entry(trace.kind).or_default() += (trace.weight - counted).max(0.0);
    }
    weights.retain(|_, weight| *weight >= LEAST_WEIGHT);
    weights
}
