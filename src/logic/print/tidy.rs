//! Rewrites a source in the standard layout, and keeps its comments.

use super::layout::{INDENT, marker_line, rule_line};
use crate::diagnostic::Span;
use crate::logic::proof::{Document, Marker};
use crate::logic::syntax::lexer::{Lexer, TokenKind};
use crate::logic::syntax::parse;

/// The text in the standard layout with LF line ends, or `None` if it has a syntax error.
pub fn tidy(source: &str) -> Option<String> {
    let lines = lines(&parse(source))?;
    let mut comments = Lexer::new(source)
        .filter(|token| token.kind == TokenKind::Comment)
        .map(|token| token.span)
        .peekable();
    let mut out = Output { source, text: String::new() };
    for (position, line) in lines.iter().enumerate() {
        if line.starts_paragraph {
            out.blank_line();
        }
        while let Some(comment) = comments.next_if(|comment| comment.start < line.span.start) {
            out.comment_line(comment, line.indent, line.starts_paragraph);
        }
        out.text.push_str(line.indent);
        out.text.push_str(&line.text);
        // A comment inside the line's text, or beside it, stays on that line.
        let next_start = lines.get(position + 1).map_or(u32::MAX, |next| next.span.start);
        let mut end = line.span.end;
        while let Some(comment) = comments.next_if(|comment| {
            comment.start < end || (comment.start < next_start && out.on_one_line(end, *comment))
        }) {
            out.text.push(' ');
            out.text.push_str(&source[comment.range()]);
            end = end.max(comment.end);
        }
        out.text.push('\n');
    }
    if comments.peek().is_some() {
        out.blank_line();
    }
    for comment in comments {
        out.comment_line(comment, "", true);
    }
    out.text.truncate(out.text.trim_end_matches('\n').len() + 1);
    Some(out.text)
}

struct Line {
    text: String,
    span: Span,
    indent: &'static str,
    starts_paragraph: bool,
}

fn lines(document: &Document) -> Option<Vec<Line>> {
    let line = |text, span, starts_paragraph| Line { text, span, indent: "", starts_paragraph };
    let marker = |marker: &Marker| line(marker_line(marker), marker.span, true);
    let mut lines = Vec::new();
    for proof in &document.proofs {
        let goal = proof.goal.as_ref().filter(|_| proof.syntax_error.is_none())?;
        lines.extend(proof.markers.iter().map(marker));
        lines.push(line(super::source(proof.goal_formula()?), goal.span, true));
        for (number, step) in proof.steps.iter().enumerate() {
            let term = step.term.as_ref();
            let span = step.rule_span.to(term.map_or(step.rule_span, |(_, span)| *span));
            lines.push(line(rule_line(step.rule, term.map(|(term, _)| term)), span, number == 0));
            for (branch, sequent) in step.sequents.iter().enumerate() {
                if let Some(plus) = branch.checked_sub(1).and_then(|at| step.separators.get(at)) {
                    lines.push(line("+".into(), *plus, false));
                }
                for (position, formula) in sequent.formulas.iter().enumerate() {
                    let span = sequent.formula_span(position);
                    lines
                        .push(Line { indent: INDENT, ..line(super::source(formula), span, false) });
                }
            }
        }
    }
    lines.extend(document.closing_markers.iter().map(marker));
    Some(lines)
}

struct Output<'a> {
    source: &'a str,
    text: String,
}

impl Output<'_> {
    fn blank_line(&mut self) {
        if !self.text.is_empty() {
            self.text.push('\n');
        }
    }

    fn on_one_line(&self, end: u32, comment: Span) -> bool {
        !self.source[end as usize..comment.start as usize].contains('\n')
    }

    /// Between paragraphs, a blank line that the writer left after the comment is kept.
    fn comment_line(&mut self, comment: Span, indent: &str, may_stand_apart: bool) {
        self.text.push_str(indent);
        self.text.push_str(&self.source[comment.range()]);
        self.text.push('\n');
        let gap = self.source[comment.end as usize..].bytes().take_while(u8::is_ascii_whitespace);
        if may_stand_apart && gap.filter(|byte| *byte == b'\n').count() > 1 {
            self.text.push('\n');
        }
    }
}
