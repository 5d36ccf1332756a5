//! Finds comments that end before their authors seem to have meant them to.

use super::lines::Line;
use super::marks;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::SourceMap;

/// `lines` are those that are published, outside code.
pub fn audit(text: &str, layout: &SourceMap, lines: &[Line]) -> Vec<Diagnostic> {
    let mut faults = Vec::new();
    for (position, (span, is_closed)) in layout.comments.iter().enumerate() {
        let next =
            layout.comments.get(position + 1).map_or(text.len(), |(next, _)| next.start as usize);
        if *is_closed {
            faults.extend(cut_short(text, *span, next, lines));
        } else {
            faults.push(unclosed(span.start as usize));
        }
    }
    let unseen = layout
        .comment_signs
        .iter()
        .filter(|start| !text[..**start].ends_with('\\') && !layout.is_in_solution(**start));
    faults.extend(unseen.map(|start| unclosed(*start)));
    faults
}

fn unclosed(start: usize) -> Diagnostic {
    let message =
        "this comment is not closed before the next blank line, so its text would be published";
    Diagnostic::new(codes::UNCLOSED_HTML_COMMENT, Span::new(start, start + "<!--".len()), message)
        .help(
            "start a long comment on a line of its own, after a blank line, and end it with `-->`",
        )
}

/// `next` is where the next comment starts.
fn cut_short(text: &str, comment: Span, next: usize, lines: &[Line]) -> Option<Diagnostic> {
    let (inside, end) = (text.get(comment.range())?, comment.end as usize);
    let own_lines: Vec<Line> = inside.lines().map(|text| Line { start: 0, text }).collect();
    let is_fence = |line: &&Line| {
        ["```", "~~~"]
            .iter()
            .any(|it| line.words().trim_start_matches("<!--").trim_start().starts_with(it))
    };
    let mut following = text[end..].split('\n');
    let goes_on = following.next().is_some_and(|rest| !rest.trim().is_empty());
    let is_in_quote = following.next().is_some_and(|line| line.starts_with('>'))
        && own_lines.last()?.text.starts_with('>');
    let has_solution = || own_lines.len() > 1 && !marks::audit(&own_lines, |_| false).is_empty();
    let first = lines.partition_point(|line| line.start < end);
    let mut later = lines[first..].iter().take_while(|line| line.start < next);
    // An arrow that ends a line and closes nothing was meant to close this.
    let has_stray_end = inside.ends_with("-->")
        && later.any(|line| {
            line.text.trim() == "-->" || goes_on && line.text.trim_end().ends_with("-->")
        });
    let is_cut = own_lines.iter().filter(is_fence).count() % 2 == 1
        || has_stray_end
        || (goes_on || is_in_quote) && has_solution();
    is_cut.then(|| {
        let closer = Span::new(end - if inside.ends_with("-->") { 3 } else { 2 }, end);
        Diagnostic::new(codes::UNCLOSED_HTML_COMMENT, closer, "this ends the comment, so the rest of it would be published")
            .label(Span::new(comment.start as usize, comment.start as usize + 2), "the comment starts here")
            .help("write an arrow as `⟶` inside a comment, or put the text in a `> [!SOLUTION]` or a draft")
    })
}
