//! Finds the page that a reference, such as `\ref{lemma}` or `[](#lemma)`, points to.

use super::contents::Contents;
use super::outline::{Outline, Page};
use crate::diagnostic::{Diagnostic, quote};
use crate::site::codes;
use crate::site::parse::{Reference, Wording};

pub fn page_of<'a>(
    reference: &Reference,
    from: &Contents,
    outline: &'a Outline,
) -> Option<&'a Page> {
    let own = from.anchors.contains(&reference.id).then_some(&from.about.output);
    match reference.page.as_ref().or(own) {
        Some(output) => outline.page(output),
        None => outline.first_with_id(&reference.id),
    }
}

/// References that name a page are left out, since they are checked as links.
pub fn broken_references(contents: &Contents, outline: &Outline) -> Vec<Diagnostic> {
    let is_lost = |it: &&Reference| it.page.is_none() && page_of(it, contents, outline).is_none();
    let fault = |lost: &Reference| {
        let is_latex = lost.wording == Wording::Equation || lost.written.contains('\\');
        let code = if is_latex { codes::MATH_REFERENCE } else { codes::BROKEN_REFERENCE };
        let message = format!("nothing that is published has the label {}", quote(&lost.id));
        Diagnostic::new(code, lost.span, message)
            .help("give an equation that `\\label`, or a box or a heading that `{#id}`")
    };
    contents.references.iter().filter(is_lost).map(fault).collect()
}
