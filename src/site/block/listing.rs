//! Draws a proof line by line: its source, coloured by the checker's own lexer, beside its reading
//! in logical operators, with errors and open branches marked in place.

use std::fmt::Write;
use std::ops::Range;

use pulldown_cmark_escape::escape_html;

use crate::diagnostic::{Diagnostic, Span};
use crate::html::Message;
use crate::logic::print::layout::rule_line;
use crate::logic::print::{Notation, write_formula};
use crate::logic::syntax::lexer::Lexer;
use crate::logic::{CheckedSource, Formula, Verdict};

pub fn highlighted(text: &str) -> String {
    let mut html = String::new();
    Painter::new(text, &[]).paint(&mut html, 0..text.len());
    html
}

pub fn listing(text: &str, checked: &CheckedSource) -> String {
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
    let mut start = 0;
    for line in text.split('\n') {
        let end = start + line.len();
        let is_open = open.peek().is_some_and(|branch| branch.start <= end);
        let ends_branch =
            std::iter::from_fn(|| open.next_if(|branch| branch.end <= end)).count() > 0;
        html.push_str(if is_open { "<div class=\"mc-open\"><code>" } else { "<div><code>" });
        painter.paint(&mut html, start..end);
        html.push_str("</code><samp>");
        html.push_str(&line[..line.len() - line.trim_start_matches([' ', '\t']).len()]);
        let mut separator = "";
        while let Some((_, reading)) = readings.next_if(|(at, _)| *at as usize <= end) {
            html.push_str(std::mem::replace(&mut separator, "  "));
            reading.write(&mut html);
        }
        html.push_str(if ends_branch {
            " <em>open</em></samp></div>\n"
        } else {
            "</samp></div>\n"
        });
        let is_on_line =
            |it: &&&Diagnostic| (start..=end).contains(&text.len().min(it.span.end as usize));
        diagnostics.iter().filter(is_on_line).for_each(|it| write_message(&mut html, it));
        start = end + 1;
    }
    html + "</div>\n"
}

fn write_message(html: &mut String, error: &Diagnostic) {
    let (code, message) = (error.code.name, Message(&error.message));
    _ = write!(
        html,
        "<p class=\"mc-message\" data-code=\"{code}\"><strong>Error:</strong> {message}."
    );
    error
        .help
        .iter()
        .for_each(|help| _ = write!(html, "<br><strong>Help:</strong> {}", Message(help)));
    html.push_str("</p>\n");
}

enum Reading<'a> {
    Formula(&'a Formula),
    Rule(String),
    Plus,
}

impl Reading<'_> {
    /// Names have only letters, digits, `_` and `'`, so nothing here needs escaping.
    fn write(&self, html: &mut String) {
        match self {
            Reading::Formula(formula) => write_formula(html, formula, Notation::Operators),
            Reading::Rule(line) => html.extend(["<b>", line, "</b>"]),
            Reading::Plus => html.push('+'),
        }
    }
}

/// Each part of the proofs with the place where it starts, in order.
fn readings(checked: &CheckedSource) -> Vec<(u32, Reading<'_>)> {
    let mut readings = Vec::new();
    for checked in &checked.proofs {
        let proof = &checked.proof;
        readings
            .extend(proof.goal_formula().map(|goal| (proof.span.start, Reading::Formula(goal))));
        for (number, step) in proof.steps.iter().enumerate() {
            let term = checked.term(number);
            readings.push((step.rule_span.start, Reading::Rule(rule_line(step.rule, term))));
            for (branch, sequent) in step.sequents.iter().enumerate() {
                let formulas = sequent.formulas.iter().enumerate();
                readings.extend(
                    formulas.map(|(at, it)| (sequent.formula_span(at).start, Reading::Formula(it))),
                );
                readings
                    .extend(step.separators.get(branch).map(|plus| (plus.start, Reading::Plus)));
            }
        }
    }
    readings
}

/// Colours a text in consecutive ranges. A token may reach over several of them.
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
        while let Some(token) =
            self.tokens.peek().copied().filter(|it| (it.span.start as usize) < range.end)
        {
            let is_underlined = self
                .underlined
                .iter()
                .any(|it| it.start < token.span.end && token.span.start < it.end);
            if is_underlined || token.kind.has_colour() {
                let part = range.start.max(token.span.start as usize)
                    ..range.end.min(token.span.end as usize);
                _ = escape_html(&mut *html, &self.text[painted..part.start]);
                let underline = if is_underlined { " mc-underlined\">" } else { "\">" };
                html.extend(["<span class=\"mc-", token.kind.class(), underline]);
                _ = escape_html(&mut *html, &self.text[part.clone()]);
                html.push_str("</span>");
                painted = part.end;
            }
            if token.span.end as usize > range.end {
                break;
            }
            self.tokens.next();
        }
        _ = escape_html(html, &self.text[painted..range.end]);
    }
}
