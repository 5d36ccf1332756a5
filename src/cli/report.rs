//! Draws faults: as text with an excerpt of the source, or as JSON.

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use serde_json::{Value, json};

use super::outcome::Outcome;
use super::terminal;
use crate::diagnostic::{Label, Severity, Span};
use crate::input::{Fault, SourceFile};
use crate::site::check::ProofRecord;
use crate::words::counted;

const MOST_DRAWN: usize = 100;
const MOST_IN_JSON: usize = 1_000;

/// An excerpt of more bytes than this is cut down to `SURROUNDINGS` on each side of the fault.
const LONGEST_EXCERPT: usize = 20_000;
const SURROUNDINGS: usize = 60;

#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    #[default]
    Text,
    Json,
}

/// How `build` and `check` report.
#[derive(clap::Args)]
pub struct ReportArguments {
    /// With `json`, standard output is one object with the proofs and the diagnostics
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Fail on warnings too, but not on notes
    #[arg(long)]
    deny_warnings: bool,
}

impl ReportArguments {
    pub fn accepts(&self, faults: &[Fault]) -> bool {
        let mildest = if self.deny_warnings { Severity::Warning } else { Severity::Error };
        faults.iter().all(|fault| fault.severity() > mildest)
    }

    pub fn report(&self, proofs: &[ProofRecord], faults: &[Fault]) -> Outcome<()> {
        match self.format {
            Format::Text => {
                print_faults(faults);
                Ok(())
            }
            Format::Json => terminal::print(format!("{}\n", to_json(proofs, faults))),
        }
    }

    /// Prints the summary line, unless standard output is reserved for JSON.
    pub fn summarise(&self, summary: &str) -> Outcome<()> {
        if self.format == Format::Text {
            terminal::print(format!("{}\n", terminal::printable(summary)))
        } else {
            Ok(())
        }
    }
}

/// `2 errors and 1 warning`, or `0 errors, 0 warnings and 1 note`
pub fn tally(faults: &[Fault]) -> String {
    let count = |severity| faults.iter().filter(|fault| fault.severity() == severity).count();
    let [errors, warnings, notes] = [Severity::Error, Severity::Warning, Severity::Note]
        .map(|it| counted(count(it), it.name()));
    if count(Severity::Note) == 0 {
        format!("{errors} and {warnings}")
    } else {
        format!("{errors}, {warnings} and {notes}")
    }
}

pub fn print_faults(faults: &[Fault]) {
    if !faults.is_empty() {
        terminal::remark(&draw(faults, &Renderer::styled()));
    }
}

pub fn draw(faults: &[Fault], renderer: &Renderer) -> String {
    let shown = first(faults, MOST_DRAWN);
    let mut drawn: Vec<String> =
        shown.iter().map(|fault| draw_one(fault, renderer) + "\n").collect();
    if shown.len() < faults.len() {
        drawn.push(format!("... and {} more, which are not shown\n", faults.len() - shown.len()));
    }
    drawn.join("\n")
}

/// At most `most` faults, in order. The milder ones are left out first.
fn first(faults: &[Fault], most: usize) -> Vec<&Fault> {
    let mut chosen: Vec<usize> = (0..faults.len()).collect();
    chosen.sort_by_key(|position| faults[*position].severity());
    chosen.truncate(most);
    chosen.sort();
    chosen.into_iter().map(|position| &faults[position]).collect()
}

fn draw_one(fault: &Fault, renderer: &Renderer) -> String {
    let diagnostic = &fault.diagnostic;
    let level = match fault.severity() {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
        Severity::Note => Level::NOTE,
    };
    let mut group =
        Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.name));
    group = add_excerpt(group, &fault.file, Some(diagnostic.span), &diagnostic.labels);
    if let Some((file, label)) = &fault.related {
        group = add_excerpt(group, file, None, std::slice::from_ref(label));
    }
    let help = diagnostic.help.iter().map(|help| Level::HELP.message(terminal::printable(help)));
    renderer.render(&[group.elements(help)])
}

fn add_excerpt<'a>(
    group: Group<'a>,
    file: &'a SourceFile,
    primary: Option<Span>,
    labels: &'a [Label],
) -> Group<'a> {
    let path = terminal::printable(&file.path.display().to_string());
    let spans = || primary.into_iter().chain(labels.iter().map(|label| label.span));
    let Some(main) = spans().next().filter(|_| !file.text.is_empty()) else {
        return group.element(Origin::path(path));
    };
    let first_line = file.line(spans().map(|span| span.start).min().unwrap_or(0));
    let last_line = file.line(spans().map(|span| span.end).max().unwrap_or(0));
    let whole = file.line_span(first_line).to(file.line_span(last_line)).range();
    let boundary = |offset: usize| file.text.floor_char_boundary(offset);
    let (mut group, mut snippet, mut window) = (
        group,
        Snippet::source(&file.text[whole.clone()]).line_start(first_line).path(path.clone()),
        whole,
    );
    if window.len() > LONGEST_EXCERPT {
        let (position, start) = (file.position(main.start), main.start as usize);
        let line = file.line_span(position.line).range();
        window = boundary(line.start.max(start.saturating_sub(SURROUNDINGS)))
            ..boundary(line.end.min(start + SURROUNDINGS));
        group = group.element(Origin::path(path).line(position.line).char_column(position.column));
        snippet = Snippet::source(&file.text[window.clone()]).line_start(position.line);
    }
    let within =
        |offset: u32| boundary((offset as usize).clamp(window.start, window.end)) - window.start;
    let annotation =
        |kind: AnnotationKind, span: Span| kind.span(within(span.start)..within(span.end));
    let own_label = labels.iter().find(|label| Some(label.span) == primary);
    let primary = primary.map(|span| {
        annotation(AnnotationKind::Primary, span).label(own_label.map(|it| it.text.as_str()))
    });
    let is_other = |label: &&Label| {
        own_label != Some(*label)
            && (window.start..=window.end).contains(&(label.span.start as usize))
    };
    let others = labels
        .iter()
        .filter(is_other)
        .map(|label| annotation(AnnotationKind::Context, label.span).label(&label.text));
    group.element(snippet.annotations(primary).annotations(others))
}

fn to_json(proofs: &[ProofRecord], faults: &[Fault]) -> Value {
    let proof = |proof: &ProofRecord| json!({ "file": proof.file.path.to_string_lossy(), "line": proof.file.line(proof.offset), "verdict": proof.verdict.name() });
    let diagnostic = |fault: &&Fault| {
        let (diagnostic, start) = (&fault.diagnostic, fault.position());
        let end = fault.file.position(diagnostic.span.end);
        json!({
            "file": fault.file.path.to_string_lossy(),
            "line": start.line,
            "column": start.column,
            "severity": diagnostic.code.severity.name(),
            "code": diagnostic.code.name,
            "message": diagnostic.message,
            "end_line": end.line,
            "end_column": end.column,
            "help": diagnostic.help,
        })
    };
    let shown = first(faults, MOST_IN_JSON);
    json!({
        "proofs": proofs.iter().map(proof).collect::<Vec<_>>(),
        "diagnostics": shown.iter().map(diagnostic).collect::<Vec<_>>(),
        "omitted": faults.len() - shown.len(),
    })
}
