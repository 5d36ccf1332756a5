//! A document to the verdicts on its blocks, and the faults in them and in its math. Withheld parts
//! are checked like any other.

mod block;
mod body;
mod math;
mod shown;

use std::collections::BTreeMap;
use std::sync::Arc;

pub use block::ProofRecord;
pub use body::Include;
pub use math::math_in_solutions;
pub use shown::{Checked, Proofs, Solution, Task};

use self::body::Body;
use super::parse::Document;
use super::read::{LessonSource, Sources};
use crate::exercise::{Key, Prover};
use crate::input::Fault;

#[derive(Default)]
pub struct Verdicts {
    /// One for each of the document's blocks. One with an error may have nothing to show.
    pub blocks: Vec<Option<Checked>>,
    /// The exercises' keys, by their blocks' positions. They go to the grader, and not to `render`.
    pub keys: BTreeMap<usize, Arc<Key>>,
    pub proofs: Vec<ProofRecord>,
    pub includes: Vec<Include>,
}

pub fn check(
    document: &Document,
    source: &LessonSource,
    sources: &Sources,
    prover: &Prover,
) -> (Verdicts, Vec<Fault>) {
    let (mut verdicts, mut faults) = (Verdicts::default(), Vec::new());
    for (position, block) in document.blocks.iter().enumerate() {
        let include = Include::read(position, block, source, sources);
        let body = Body::read(block, include.as_ref(), &source.file, prover, &mut faults);
        verdicts.includes.extend(include);
        let result =
            body.map(|body| block::check(block, &body, &source.file, prover)).unwrap_or_default();
        verdicts.blocks.push(result.checked);
        verdicts.keys.extend(result.key.map(|key| (position, Arc::new(key))));
        verdicts.proofs.extend(result.proofs);
        faults.extend(result.faults);
    }
    (verdicts, faults)
}
