//! The rule about comments whose text would be published.

use super::marks;
use super::page::{Page, fault, pattern};
use super::visible::Role;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes::UNCLOSED_HTML_COMMENT as CODE;
use crate::site::parse::comments::ends_at_arrow;

/// A comment's end. `p --> q` is an arrow, unless something like a comment's start is before it.
const END: &str = r"(--|–|—)>\W*$ | (?m:^\s*-->\s*$) | <![^>]*(-|–|—)> | \*/\} | \{:/comment";

/// Finds a comment that is not closed, one that ends early, and a comment's end in published text.
pub fn broken_comment(page: &Page) -> Vec<Diagnostic> {
    let Page { text, map, .. } = page;
    let is_published = |at: &usize| !text[..*at].ends_with('\\') && !map.is_in_solution(*at);
    let unclosed = map.comments.iter().filter(|it| !it.1).map(|it| it.0.start as usize);
    let unclosed = unclosed.chain(map.comment_signs.iter().copied().filter(is_published));
    let message = "this comment is not closed before the next blank line, so it would be published";
    let help = "start a long comment on a line of its own, and end it with `-->`";
    let mut faults: Vec<_> = unclosed.map(|at| fault(CODE, at..at + 4, message, help)).collect();

    let prose = page.visible.passages.iter().filter(|it| it.role != Role::Code);
    let prose = prose.filter(|it| it.text.contains(['>', '}']) && !it.text.starts_with('`'));
    let ends = prose.filter_map(|it| Some((it, pattern!(END).find(it.text.trim_end())?.end())));
    let ends = ends.map(|(passage, end)| passage.line + passage.text[..end].matches('\n').count());
    let mut ends: Vec<Span> = ends.map(|number| page.span_of_line(number)).collect();
    ends.sort_by_key(|end| end.end);
    for (position, (comment, _)) in map.comments.iter().enumerate().filter(|(_, it)| it.1) {
        let next = map.comments.get(position + 1).map_or(u32::MAX, |(next, _)| next.start);
        let end = ends.get(ends.partition_point(|end| end.end <= comment.end));
        let after = text.get(comment.end as usize..text.len().min(next as usize));
        faults.extend(cut_short(text, *comment, after, end.filter(|end| end.start < next)));
    }
    let message = "this ends a comment that has no start, so its text would be published";
    let help = "start the comment with `<!--`. To write about one, put it in backticks";
    let warnings = ends.into_iter().map(|end| fault(CODE.lowered(), end, message, help));
    if faults.is_empty() { warnings.collect() } else { faults }
}

/// `between` runs to the next comment. `later_end` is the line that may have been meant to end this.
fn cut_short(
    text: &str,
    comment: Span,
    between: Option<&str>,
    later_end: Option<&Span>,
) -> Option<Diagnostic> {
    let (inside, end) = (text.get(comment.range())?, comment.end as usize);
    let after = text[end..].trim_start_matches([' ', '\t']);
    let goes_on = !after.is_empty() && !after.starts_with('\n');
    let is_in_quote = after.starts_with("\n>") && inside.lines().last()?.starts_with('>');
    let has_mark = || inside.lines().skip(1).any(|line| marks::find(line).is_some());
    let fences = inside.lines().filter(|it| it.contains("```") || it.contains("~~~"));
    let is_cut = inside.contains('\n') && fences.count() % 2 == 1
        || later_end.is_some_and(|end| goes_on || text[end.range()].trim() == "-->")
        || (goes_on || is_in_quote) && has_mark();
    let is_sure = if is_cut { true } else { ends_at_arrow(inside, between?)? };
    let closer = text.floor_char_boundary(end - if inside.ends_with("-->") { 3 } else { 2 })..end;
    let message = "this ends the comment, so the rest of it would be published";
    let help = "write an arrow as `⟶` inside a comment, or put the text in a `> [!SOLUTION]`";
    let opener = Span { end: comment.start + 1 + u32::from(inside.is_char_boundary(2)), ..comment };
    let code = if is_sure { CODE } else { CODE.lowered() };
    Some(fault(code, closer, message, help).label(opener, "the comment starts here"))
}
