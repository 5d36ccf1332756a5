//! A checked document to what may be published. Only this stage can make a [`Public`], and the
//! later ones take nothing else, so no template can leak what is left out here. The audits look for
//! text and files that were meant to be withheld, and would not be.

mod answers;
mod comments;
mod drafts;
mod endings;
mod fences;
mod files;
mod held_back;
mod lines;
mod marks;
mod openers;
mod public;
mod secrets;
mod site;
mod unreleased;

use self::public::Doubt;
pub use files::audit_files;
pub use held_back::held_back;
pub use public::{About, Public, PublicBlock, Withheld};
pub use site::{Audited, Site};

use super::check::Checked;
use super::codes;
use super::parse::{Document, SourceMap};
use super::read::{LessonSource, Unreleased};
use crate::diagnostic::Diagnostic;
use crate::input::Fault;

pub fn withhold(
    mut document: Document,
    checked: Vec<Option<Checked>>,
    source: &LessonSource,
    unreleased: &Unreleased,
    shows_solutions: bool,
) -> (Public, Withheld, Vec<Diagnostic>) {
    let layout = std::mem::take(&mut document.source_map);
    let (public, mut withheld) =
        Public::sift(document, checked, source, unreleased, shows_solutions);
    let faults = audit(source, &layout, shows_solutions);
    let may_be_draft = source.faults.iter().any(Fault::is_error)
        || faults.iter().any(|it| it.code == codes::MISPLACED_DRAFT);
    if may_be_draft {
        withheld.doubt = Doubt::Whole;
    } else if faults.iter().any(Diagnostic::is_error) {
        withheld.doubt = Doubt::InText;
    }
    (public, withheld, faults)
}

fn audit(source: &LessonSource, layout: &SourceMap, shows_solutions: bool) -> Vec<Diagnostic> {
    let (text, start) = (&source.file.text, source.front.body_start);
    let (unseen, examples) = (|| lines::unseen(layout), || lines::examples(text, layout));
    let is_marker = |line: &lines::Line| {
        let first = layout.markers.partition_point(|marker| marker.end as usize <= line.start);
        layout
            .markers
            .get(first)
            .is_some_and(|marker| (marker.start as usize) < line.start + line.text.len())
    };
    let code = || layout.code.iter().map(|code| code.range.clone());
    let prose = lines::outside(text, start, unseen().chain(code()));
    // A MiniCalc block that is proved has no mark in it, and most of a lesson may be such blocks.
    let has_sign = |code: &[u8]| {
        memchr::memchr3(b':', b'!', b'?', code).or(memchr::memchr2(b'{', b'<', code)).is_some()
    };
    let proofs = || code().filter(|range| !has_sign(text[range.clone()].as_bytes()));
    let is_program =
        |line: &lines::Line| layout.is_in_fenced_code(line.start) && !marks::starts_like_one(line);
    let mut faults = marks::audit(
        &lines::outside(text, start, unseen().chain(examples()).chain(proofs())),
        |line| is_marker(line) || is_program(line),
    );
    faults.extend(fences::audit(text, start, layout, &prose));
    faults.extend(endings::audit(text, layout));
    faults.extend(comments::audit(text, layout, &prose));
    faults.extend(drafts::audit(source, &lines::outside(text, 0, examples().chain(proofs()))));
    if !shows_solutions {
        faults.extend(answers::audit(source, layout, &prose));
    }
    faults
}
