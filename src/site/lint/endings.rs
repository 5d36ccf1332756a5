//! Rules about solutions that end before their authors seem to have meant them to.

use pulldown_cmark::{CodeBlockKind, Tag};

use super::page::{Page, fault, pattern};
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes::{AFTER_SOLUTION, BAD_ALERT, UNCLOSED_BOX};
use crate::site::parse::alerts::mark;
use crate::site::parse::lines::{Line, Lines, quote_depth};
use crate::site::parse::{BoxSyntax, SolutionPlace};

const QUOTED: &str = "start every line of a solution with `>`, blank ones too";
const INDENTED: &str = "indent every line of a solution by four spaces";
const FENCED: &str = "give a solution's own fences more backticks than any inside it";

/// Finds a closing line that closes nothing, and may be the true end of the solution above it.
pub fn stray_closer(page: &Page) -> Vec<Diagnostic> {
    let Page { map, text, .. } = page;
    let has_words = |it: &&Line| !map.strays.is_empty() && it.text.contains(char::is_alphanumeric);
    let (openers, prose): (Vec<&Line>, Vec<_>) =
        page.lines.iter().filter(has_words).partition(|it| it.content().starts_with(":::"));
    let explain = |stray: &Span| {
        let above = map.solution_before(stray.start).map_or(stray.start, |it| it.span.end);
        let count = |lines: &[&Line], end: u32| lines.partition_point(|it| it.start < end as usize);
        let is_between = |lines| count(lines, above) < count(lines, stray.start);
        let is_named = text[stray.start as usize..].lines().next()?.contains("solution-end");
        let message = "this closes nothing, so a solution above has ended early or has no start";
        if is_named || is_between(&prose) && !is_between(&openers) {
            return Some(fault(BAD_ALERT, *stray, message, "remove it, or mend that solution"));
        }
        let help = "remove it, or mend the line that should open one";
        Some(fault(UNCLOSED_BOX, *stray, "this closes no box", help))
    };
    map.strays.iter().filter_map(explain).collect()
}

/// Finds text that seems to go on from the solution above it.
pub fn early_end(page: &Page) -> Vec<Diagnostic> {
    let lines = Lines::of(if page.map.solutions.is_empty() { "" } else { page.text });
    let rest_of_line = |start: usize| start..lines.at(start).end();
    let cut_short = |solution: &SolutionPlace| {
        let SolutionPlace { is_cut, is_empty, syntax, span, .. } = *solution;
        if is_cut || is_empty && syntax == BoxSyntax::Attribute {
            let message = "this solution ends early, so the rest of it would be published";
            let help =
                "close a box inside the one that it is in, and let a `{: …}` touch its block";
            return Some(fault(BAD_ALERT, rest_of_line(span.start as usize), message, help));
        }
        let (tag, start) = solution.next.as_ref()?;
        let (above, next) = lines.from(lines.at(*start).start.checked_sub(1)?).split_first()?;
        let touches = !above.is_blank()
            || quote_depth(above.prefix()) > quote_depth(&page.text[next[0].start..*start]);
        let (goes_on, help) = match syntax {
            BoxSyntax::Quote => (continues_quote(next, tag, is_empty, touches), QUOTED),
            BoxSyntax::Indented => (continues_indent(next, tag, is_empty), INDENTED),
            BoxSyntax::Fenced => (touches && has_bare_fence(next), FENCED),
            // These end at a closing mark, and not by their layout.
            BoxSyntax::Colons | BoxSyntax::Tags | BoxSyntax::Attribute | BoxSyntax::Html => None?,
        };
        let code = if syntax == BoxSyntax::Quote && !is_empty { AFTER_SOLUTION } else { BAD_ALERT };
        let message = "this is not in the solution above, so it would be published";
        goes_on.then(|| fault(code, rest_of_line(*start), message, help))
    };
    page.map.solutions.iter().filter_map(cut_short).collect()
}

/// Whether the block that starts with `lines` seems to have lost its `>`.
fn continues_quote(lines: &[Line], tag: &Tag, is_empty: bool, touches: bool) -> bool {
    let has_mark = |line: &Line| mark(line.content(), 0).is_some();
    let mut rest = lines[1..].iter().take_while(|line| !line.text.trim().is_empty());
    let resumes = rest.find(|line| line.quotes().contains('>')).is_some_and(|it| !has_mark(it));
    match tag {
        Tag::BlockQuote(_) => !has_mark(&lines[0]),
        Tag::CodeBlock(CodeBlockKind::Fenced(info)) if info.contains("exercise") => false,
        Tag::Heading { .. } => touches && resumes,
        Tag::Item => is_empty || lines[0].text.contains("> ") && !lines[0].text.contains("[!"),
        _ => is_empty || touches || resumes,
    }
}

/// Whether the block that starts with `lines` seems to have lost its indent.
fn continues_indent(lines: &[Line], tag: &Tag, is_empty: bool) -> bool {
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let next = lines[1..].iter().find(|line| !line.text.trim().is_empty());
    let resumes = next.is_some_and(|it| {
        it.text.starts_with('\t') || indent(it.text) > 3 + indent(lines[0].text) / 4 * 4
    });
    // A stray character may have got in before the indent.
    let is_pushed_out = pattern!(r"^([^\x20*+-]|[*+-]\s) \s{3}").is_match(lines[0].text);
    match tag {
        Tag::Item => is_empty,
        Tag::Heading { .. } => is_pushed_out || resumes,
        _ => is_pushed_out || is_empty || resumes && *tag == Tag::Paragraph,
    }
}

/// A fence that was meant to open code has closed the solution, if the next one has no language.
fn has_bare_fence(lines: &[Line]) -> bool {
    let mut contents = lines.iter().map(|line| line.unquoted().trim_end());
    let fence = contents.find(|line| line.starts_with("```") || line.starts_with("~~~"));
    fence.is_some_and(|fence| fence.trim_matches(['`', '~']).is_empty())
}
