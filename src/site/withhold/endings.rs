//! Finds solutions that end before their authors seem to have meant them to.

use pulldown_cmark::{CodeBlockKind, Tag};

use crate::diagnostic::{Code, Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::alerts::mark;
use crate::site::parse::{BoxSyntax, SolutionPlace, SourceMap};

pub fn audit(text: &str, layout: &SourceMap) -> Vec<Diagnostic> {
    let cut_short =
        layout.solutions.iter().filter_map(|solution| cut_short(text, solution, layout));
    let mut sequel = Sequel::default();
    let explain = |line: &Span| stray(text, *line, sequel.has_loose_text(text, *line, layout));
    cut_short.chain(layout.strays.iter().map(explain)).collect()
}

fn is_lead(sign: char) -> bool {
    sign == '>' || sign.is_whitespace()
}

fn cut_short(text: &str, solution: &SolutionPlace, layout: &SourceMap) -> Option<Diagnostic> {
    if solution.is_cut {
        let message = "this solution is not closed inside the box or quote that it is in";
        let error =
            Diagnostic::new(codes::BAD_ALERT, line_at(text, solution.span.start as usize), message);
        return Some(error.help("close it first, or the rest of it would be published"));
    }
    if solution.syntax == BoxSyntax::Attribute && solution.is_empty {
        let error =
            Diagnostic::new(codes::BAD_ALERT, solution.span, "this marks no block as a solution");
        return Some(error.help("leave no blank line between it and its block"));
    }
    // Only these end by their layout. Thousands of the others may share one line.
    let may_end_early =
        matches!(solution.syntax, BoxSyntax::Quote | BoxSyntax::Indented | BoxSyntax::Fenced);
    let (tag, start) = solution.next.as_ref().filter(|_| may_end_early)?;
    let next = Next { tag, text: &text[*start..], touches: touches(text, *start) };
    let ((code, message), help) = match solution.syntax {
        BoxSyntax::Quote => (
            after_quote(solution, &next)?,
            "start every line of a solution with `>`, blank ones too",
        ),
        BoxSyntax::Indented => (
            after_indent(solution, &next, layout, *start)?,
            "indent every line of a solution by four spaces",
        ),
        BoxSyntax::Fenced => (
            after_fence(&next)?,
            "give the solution's own fences more backticks than any inside it",
        ),
        _ => return None,
    };
    Some(
        Diagnostic::new(code, line_at(text, *start), message)
            .here("this would be published")
            .help(help),
    )
}

fn line_at(text: &str, start: usize) -> Span {
    Span::new(start, start + text[start..].lines().next().map_or(0, str::len))
}

/// Whether the line above has anything, even if that is only the sign of a quote.
fn touches(text: &str, start: usize) -> bool {
    text[..start].rsplit('\n').nth(1).is_some_and(|above| {
        let own_lead = text[..start].rsplit('\n').next().unwrap_or_default();
        !above.chars().all(is_lead) || above.matches('>').count() > own_lead.matches('>').count()
    })
}

/// The block after a solution.
struct Next<'a> {
    tag: &'a Tag<'a>,
    /// From its start to the end of the page.
    text: &'a str,
    touches: bool,
}

type Doubt = Option<(Code, &'static str)>;

const EMPTY: Doubt =
    Some((codes::BAD_ALERT, "the solution above is empty, and this is outside it"));

fn after_quote(solution: &SolutionPlace, next: &Next) -> Doubt {
    let has_mark = |line: &str| mark(line.trim_start_matches(is_lead), 0).is_some();
    let outside = Some((codes::AFTER_SOLUTION, "this is not in the solution above"));
    let mut following = next.text.lines().skip(1).take_while(|line| !line.trim().is_empty());
    let quote_goes_on = following
        .find(|line| line.trim_start().starts_with('>'))
        .is_some_and(|line| !has_mark(line));
    match next.tag {
        Tag::BlockQuote(_) if has_mark(next.text) => None,
        Tag::CodeBlock(CodeBlockKind::Fenced(info)) if info.contains("exercise") => None,
        Tag::Heading { .. } => outside.filter(|_| next.touches && quote_goes_on),
        _ if solution.is_empty => EMPTY,
        Tag::Item => outside.filter(|_| {
            next.text.lines().next().is_some_and(|line| line.contains("> ") && !line.contains("[!"))
        }),
        Tag::BlockQuote(_) if next.touches => outside,
        Tag::BlockQuote(_) => {
            Some((codes::AFTER_SOLUTION, "a blank line has ended the solution above"))
        }
        _ => outside.filter(|_| next.touches || quote_goes_on),
    }
}

/// Text that has lost its indent shows by the indented lines after it.
fn after_indent(solution: &SolutionPlace, next: &Next, layout: &SourceMap, start: usize) -> Doubt {
    let first_marker = layout.markers.partition_point(|it| it.start as usize <= start);
    let end = layout.markers.get(first_marker).map_or(usize::MAX, |it| it.start as usize - start);
    let mut lines = next.text[..end.min(next.text.len())]
        .lines()
        .skip(1)
        .filter(|line| !line.trim().is_empty());
    let goes_on =
        lines.next().is_some_and(|line| line.starts_with("    ") || line.starts_with('\t'));
    // A stray sign has got in before its indent.
    let mut signs = next.text.chars();
    let width = if signs.next().is_some_and(|sign| "-*+".contains(sign)) { "    " } else { "   " };
    let is_pushed_out = signs.as_str().starts_with(width) && !matches!(next.tag, Tag::Item);
    let is_outside =
        Some((codes::BAD_ALERT, "this is not indented, and so ends the solution above"));
    match next.tag {
        _ if is_pushed_out => is_outside,
        Tag::Heading { .. } if !goes_on => None,
        _ if solution.is_empty => EMPTY,
        Tag::Paragraph | Tag::Heading { .. } if goes_on => is_outside,
        _ => None,
    }
}

/// The fence that opens code inside it has closed it, if the next fence opens nothing.
fn after_fence(next: &Next) -> Doubt {
    let mut lines = next.text.lines().map(|line| line.trim_matches(is_lead));
    let fence = lines.find(|line| line.starts_with("```") || line.starts_with("~~~"))?;
    let is_bare = fence.chars().all(|sign| sign == '`' || sign == '~');
    (next.touches && is_bare).then_some((codes::BAD_ALERT, "a fence has ended the solution above"))
}

/// The text after a solution, as far as it has been read. Many stray lines may share it.
#[derive(Default)]
struct Sequel {
    read_to: usize,
    has_words: bool,
    opens_box: bool,
}

impl Sequel {
    /// Whether the last solution before `line` is followed by words, and by no other box.
    fn has_loose_text(&mut self, text: &str, line: Span, layout: &SourceMap) -> bool {
        let before = layout.solutions.partition_point(|solution| solution.span.end <= line.start);
        let Some(solution) = layout.solutions[..before].last() else { return false };
        let (start, end) = (solution.span.end as usize, line.start as usize);
        if !(start..=end).contains(&self.read_to) {
            *self = Sequel { read_to: start, ..Sequel::default() };
        }
        for line in text[self.read_to..end].lines().filter(|it| it.contains(char::is_alphanumeric))
        {
            self.has_words = true;
            self.opens_box |= line.trim_start_matches(is_lead).starts_with(":::");
        }
        self.read_to = end;
        self.has_words && !self.opens_box
    }
}

/// After a solution, it may be that solution's own closing line.
fn stray(text: &str, line: Span, has_loose_text: bool) -> Diagnostic {
    if text[line_at(text, line.start as usize).range()].contains("solution-end") {
        let message = "this ends a solution that has no start, so its text would be published";
        return Diagnostic::new(codes::BAD_ALERT, line, message)
            .help("add or mend its `{solution-start}`");
    } else if has_loose_text {
        let message = "this closes nothing, so the solution above may have ended too early";
        return Diagnostic::new(codes::BAD_ALERT, line, message)
            .help("remove this line, or the one that ends the solution");
    }
    Diagnostic::new(codes::UNCLOSED_BOX, line, "this closes no box")
        .help("remove it, or mend the line that should open one")
}
