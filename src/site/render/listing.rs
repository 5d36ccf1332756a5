//! Draws a proof line by line: its source, coloured by the checker's own lexer, beside its reading
//! in logical operators, with errors and open branches marked in place.

use std::fmt::Write;
use std::ops::Range;

use pulldown_cmark_escape::escape_html;
use rustc_hash::FxHashMap;

use crate::diagnostic::{Diagnostic, Span};
use crate::html::Message;
use crate::logic::print::layout::rule_line;
use crate::logic::print::{Notation, write_formula};
use crate::logic::syntax::lexer::{Lexer, Token, TokenKind};
use crate::logic::{CheckedSource, Formula, Verdict};
use crate::site::read::Labels;

pub fn highlighted(text: &str) -> String {
    let mut html = String::new();
    Painter::new(text, &[]).paint(&mut html, 0..text.len());
    html
}

pub fn listing(text: &str, checked: &CheckedSource, labels: &Labels) -> String {
    let text = text.trim_end();
    let diagnostics: Vec<&Diagnostic> = match checked.verdict() {
        Verdict::Wrong => checked.diagnostics().filter(|it| it.is_error()).take(10).collect(),
        _ => Vec::new(),
    };
    let underlined: Vec<Span> = diagnostics.iter().map(|it| it.span).collect();
    let unfinished = checked.proofs.iter().filter(|it| it.verdict == Verdict::Unfinished);
    let mut open = unfinished.flat_map(|it| it.open()).map(|it| it.span.range()).peekable();
    let mut readings = readings(checked).into_iter().peekable();
    let mut painter = Painter::new(text, &underlined);
    let mut html = String::with_capacity(10 * text.len());
    html.push_str("<div class=\"mc-listing\">\n");
    let (mut start, mut rows) = (0, FxHashMap::default());
    for end in memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]) {
        let line = &text[start..end];
        let is_open = open.peek().is_some_and(|branch| branch.start <= end);
        let ends_branch =
            std::iter::from_fn(|| open.next_if(|branch| branch.end <= end)).count() > 0;
        let row_start = html.len();
        // Most lines are one formula that an earlier line also has, so that line's HTML is reused.
        let formula = Span::new(end - line.trim_ascii_start().len(), end);
        let is_plain = !is_open
            && underlined.is_empty()
            && readings.peek().is_some_and(|(span, it)| {
                *span == formula && matches!(it, ReadingColumn::Formula(_))
            });
        if let Some(row) = rows.get(line).filter(|_| is_plain) {
            html.extend_from_within(Range::clone(row));
            painter.tokens = Lexer::at(text, end).peekable();
            readings.next();
            start = end + 1;
            continue;
        }
        html.push_str(if is_open { "<div class=\"mc-open\"><code>" } else { "<div><code>" });
        painter.paint(&mut html, start..end);
        html.push_str("</code><samp>");
        html.push_str(&line[..line.len() - line.trim_ascii_start().len()]);
        let mut separator = "";
        while let Some((_, reading)) = readings.next_if(|(span, _)| span.start as usize <= end) {
            html.push_str(std::mem::replace(&mut separator, "  "));
            reading.write(&mut html);
        }
        if ends_branch {
            _ = write!(html, " <em>{}</em>", labels.html("open"));
        }
        html.push_str("</samp></div>\n");
        rows.extend(is_plain.then_some((line, row_start..html.len())));
        let is_on_line =
            |it: &&&Diagnostic| (start..=end).contains(&text.len().min(it.span.end as usize));
        for error in diagnostics.iter().filter(is_on_line) {
            write_message(&mut html, text, error, labels);
        }
        start = end + 1;
    }
    html + "</div>\n"
}

fn write_message(html: &mut String, text: &str, error: &Diagnostic, labels: &Labels) {
    let (code, message) = (error.code.name, Message(&error.message));
    _ = write!(
        html,
        "<p class=\"mc-message\" data-code=\"{code}\"><strong>{}:</strong> {message}.",
        labels.html("Error")
    );
    for label in &error.labels {
        let line =
            1 + text.bytes().take(label.span.start as usize).filter(|it| *it == b'\n').count();
        _ = write!(html, "<br>{}: {}.", labels.with("Line {number}", line), Message(&label.text));
    }
    if let Some(help) = &error.help {
        let stop = if help.ends_with('?') { "" } else { "." };
        _ = write!(html, "<br><strong>{}</strong> {}{stop}", labels.html("Help:"), Message(help));
    }
    html.push_str("</p>\n");
}

enum ReadingColumn<'a> {
    Formula(&'a Formula),
    Rule(String),
    Plus,
}

impl ReadingColumn<'_> {
    /// Names have only letters, digits, `_` and `'`, so nothing here needs escaping.
    fn write(&self, html: &mut String) {
        match self {
            ReadingColumn::Formula(formula) => write_formula(html, formula, Notation::Operators),
            ReadingColumn::Rule(line) => html.extend(["<b>", line, "</b>"]),
            ReadingColumn::Plus => html.push('+'),
        }
    }
}

/// The goals, rules, formulas and `+` signs of the proofs, in source order, with their spans.
fn readings(checked: &CheckedSource) -> Vec<(Span, ReadingColumn<'_>)> {
    let mut readings = Vec::new();
    for checked in &checked.proofs {
        let proof = &checked.proof;
        readings.extend(
            proof
                .goal_formula()
                .map(|goal| (proof.listed_before(0)[0].span, ReadingColumn::Formula(goal))),
        );
        for (number, step) in proof.steps.iter().enumerate() {
            let term = checked.term(number);
            readings.push((step.rule_span, ReadingColumn::Rule(rule_line(step.rule, term))));
            for (branch, sequent) in step.sequents.iter().enumerate() {
                let formulas = sequent.formulas.iter().enumerate();
                readings.extend(
                    formulas.map(|(at, it)| (sequent.formula_span(at), ReadingColumn::Formula(it))),
                );
                readings
                    .extend(step.separators.get(branch).map(|plus| (*plus, ReadingColumn::Plus)));
            }
        }
    }
    readings
}

/// Highlights a text one range after another. A token, such as a comment, may span several ranges.
struct Painter<'a> {
    text: &'a str,
    tokens: std::iter::Peekable<Lexer<'a>>,
    underlined: &'a [Span],
}

impl<'a> Painter<'a> {
    fn new(text: &'a str, underlined: &'a [Span]) -> Self {
        Painter { text, tokens: Lexer::new(text).peekable(), underlined }
    }

    fn paint(&mut self, html: &mut String, range: Range<usize>) {
        let mut painted = range.start;
        while let Some(&Token { kind, span }) =
            self.tokens.peek().filter(|it| (it.span.start as usize) < range.end)
        {
            let is_underlined =
                self.underlined.iter().any(|it| it.start < span.end && span.start < it.end);
            if is_underlined || kind.has_colour() {
                let part = range.start.max(span.start as usize)..range.end.min(span.end as usize);
                // Uncoloured text has only names, brackets and spaces, so it needs no escaping.
                html.push_str(&self.text[painted..part.start]);
                html.push_str("<span class=\"mc-");
                html.push_str(kind.class());
                if is_underlined {
                    html.push_str(" mc-underlined");
                }
                html.push_str("\">");
                match kind {
                    TokenKind::Connective(_) | TokenKind::Rule(_) | TokenKind::Index => {
                        html.push_str(&self.text[part.clone()])
                    }
                    _ => _ = escape_html(&mut *html, &self.text[part.clone()]),
                }
                html.push_str("</span>");
                painted = part.end;
            }
            if span.end as usize > range.end {
                break;
            }
            self.tokens.next();
        }
        html.push_str(&self.text[painted..range.end]);
    }
}
