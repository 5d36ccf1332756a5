//! What the editor showed of an answer, kept for the report and the feedback.

use std::ops::Range;

use crate::diagnostic::{Diagnostic, Span};
use crate::exercise::{Assessment, Evaluation, Outcome, View};
use crate::input::SourceFile;
use crate::logic::isabelle::{self, Lemma};
use crate::logic::print::{Parentheses, UsualPrinter};
use crate::logic::{CheckedProof, Verdict, check_source};

const MOST_BYTES: usize = 20_000;
const MOST_WARNINGS: usize = 2;
const MOST_BRANCHES: usize = 20;

#[derive(Debug, Default)]
pub struct Excerpt {
    /// Whole lines of the answer. Of a very long one, those around its first fault.
    pub text: String,
    pub first_line: usize,
    pub is_cut: bool,
    pub is_prose: bool,
    /// The first error, or else the first warnings.
    pub messages: Vec<Message>,
    /// The open branches of an unfinished proof, each with its line, and how many there are.
    pub open: Vec<(usize, String)>,
    pub open_count: usize,
    /// The student's formula with all its brackets.
    pub read_as: Option<String>,
    /// The model in which a model or a formula fails, and why it does.
    pub evaluation: Option<Evaluation>,
}

#[derive(Debug)]
pub struct Message {
    pub diagnostic: Diagnostic,
    /// What to underline in the excerpt. A finding on the answer as a whole has no place.
    pub place: Option<Range<usize>>,
    /// The diagnostic's labels, each with its line.
    pub labels: Vec<(usize, String)>,
}

impl Excerpt {
    pub(super) fn of_answer(text: &str, assessment: &Assessment) -> Excerpt {
        let (file, view) = (SourceFile::new("", text.to_string()), &assessment.view);
        let best = view.proofs().and_then(|checked| checked.best());
        let slip = best.and_then(CheckedProof::cut_short_by).map(std::slice::from_ref);
        let mut excerpt =
            Excerpt::new(&file, 0..text.len(), slip.unwrap_or(&assessment.diagnostics));
        if !assessment.diagnostics.iter().any(Diagnostic::is_error) {
            let finding = |diagnostic| Message { diagnostic, place: None, labels: Vec::new() };
            excerpt.messages.extend(assessment.finding.clone().map(finding));
        }
        if let Some(best) = best {
            excerpt.add_open_branches(&file, best);
        }
        excerpt.is_prose = matches!(view, View::Prose);
        excerpt.read_as = view.read_as();
        let is_wrong = assessment.outcome == Outcome::Wrong;
        excerpt.evaluation =
            view.evaluation().filter(|it| is_wrong && !it.reasons.is_empty()).cloned();
        excerpt
    }

    pub(super) fn of_proof(file: &SourceFile, checked: &CheckedProof) -> Excerpt {
        let mut excerpt = Excerpt::new(file, checked.proof.span.range(), &checked.diagnostics);
        excerpt.add_open_branches(file, checked);
        excerpt
    }

    /// A lemma that can be read is shown in MiniCalc notation, where it has the same fault.
    pub(super) fn of_lemma(file: &SourceFile, lemma: &Lemma) -> Excerpt {
        if lemma.checked.proof.syntax_error.is_some() {
            return Excerpt::of_proof(file, &lemma.checked);
        }
        let source = SourceFile::new("", isabelle::to_source(std::slice::from_ref(lemma)));
        if lemma.checked.verdict == Verdict::Proved {
            return Excerpt::new(&source, 0..source.text.len(), &[]);
        }
        Excerpt::of_proof(&source, &check_source(&source.text).proofs[0])
    }

    fn new(file: &SourceFile, part: Range<usize>, diagnostics: &[Diagnostic]) -> Excerpt {
        let shown: Vec<&Diagnostic> = match diagnostics.iter().find(|it| it.is_error()) {
            Some(error) => vec![error],
            None => diagnostics.iter().take(MOST_WARNINGS).collect(),
        };
        let fault = shown.first().map_or(part.start, |first| first.span.start as usize);
        let (start, end) = (part.start.min(fault), file.text[..part.end].trim_end().len());
        let kept = window(&file.text, start..end.max(start), fault);
        let within = |offset: u32| (offset as usize).clamp(kept.start, kept.end) - kept.start;
        let message = |diagnostic: &Diagnostic| {
            let Span { start, end } = diagnostic.span;
            let labels =
                diagnostic.labels.iter().map(|it| (file.line(it.span.start), it.text.clone()));
            let mut labels: Vec<_> = labels.collect();
            labels.sort_by_key(|(line, _)| *line);
            Message {
                diagnostic: diagnostic.clone(),
                place: Some(within(start)..within(end)),
                labels,
            }
        };
        Excerpt {
            first_line: file.line(kept.start as u32),
            is_cut: kept.len() < end.saturating_sub(start),
            messages: shown.into_iter().map(message).collect(),
            text: file.text[kept].into(),
            ..Excerpt::default()
        }
    }

    fn add_open_branches(&mut self, file: &SourceFile, checked: &CheckedProof) {
        if checked.verdict != Verdict::Unfinished {
            return;
        }
        let (open, mut printer) = (checked.open(), UsualPrinter::for_proof(&checked.proof));
        for sequent in open.iter().take(MOST_BRANCHES) {
            let formulas = sequent.formulas.iter().map(|it| printer.print(it, Parentheses::Fewest));
            let formulas = formulas.collect::<Vec<_>>().join(",  ");
            let shown = &formulas[..formulas.floor_char_boundary(MOST_BYTES / MOST_BRANCHES)];
            self.open.push((file.line(sequent.span.start), shown.into()));
        }
        self.open_count = open.len();
    }
}

/// All of `part` if it is short enough, and otherwise a piece with `fault` in it.
fn window(text: &str, part: Range<usize>, fault: usize) -> Range<usize> {
    if part.len() <= MOST_BYTES {
        return part;
    }
    let early = text.floor_char_boundary(fault.min(part.end).saturating_sub(MOST_BYTES / 2));
    let line_start = text[early..fault.min(part.end)].find('\n').map_or(early, |at| early + at + 1);
    let start = if early <= part.start { part.start } else { line_start };
    start..text.floor_char_boundary(start + MOST_BYTES).min(part.end)
}
