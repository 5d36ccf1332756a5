//! A document to the verdicts on its blocks, and the faults in them and in its math. Withheld parts
//! are checked like any other.

mod answers;
mod block;
mod body;
mod math;
mod prover;
mod shown;

pub use block::ProofRecord;
pub use body::Include;
pub use prover::Prover;
pub use shown::{Checked, Proofs, Solution};

use self::body::Body;
use super::math::Macros;
use super::parse::Document;
use super::read::{LessonSource, Sources};
use crate::input::Fault;

#[derive(Default)]
pub struct Verdicts {
    /// One for each of the document's blocks. One with an error may have nothing to show.
    pub blocks: Vec<Option<Checked>>,
    pub proofs: Vec<ProofRecord>,
    pub includes: Vec<Include>,
}

pub fn check(
    document: &Document,
    source: &LessonSource,
    sources: &Sources,
    prover: &Prover,
    macros: &Macros,
) -> (Verdicts, Vec<Fault>) {
    let (mut verdicts, mut faults) = (Verdicts::default(), Vec::new());
    for (position, block) in document.blocks.iter().enumerate() {
        let include = Include::read(position, block, source, sources);
        let body = Body::read(block, include.as_ref(), &source.file, prover, &mut faults);
        verdicts.includes.extend(include);
        let outcome =
            body.map(|body| block::check(block, &body, &source.file, prover)).unwrap_or_default();
        verdicts.blocks.push(outcome.checked);
        verdicts.proofs.extend(outcome.proofs);
        faults.extend(outcome.faults);
    }
    faults.extend(math::check(document, macros).into_iter().map(|it| source.file.fault(it)));
    (verdicts, faults)
}
