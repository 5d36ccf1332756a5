//! The proofs in one handed-in file, which is Isabelle text, MiniCalc text or exported work.

use std::path::Path;
use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span};
use crate::grade::exported;
use crate::input::{self, SourceFile, has_extension};
use crate::logic::formula::Node;
use crate::logic::symbols::Symbols;
use crate::logic::{CheckedProof, Formula, Rank, Term, Verdict, check_source, codes, isabelle};

/// A report shows this much of a proof at most.
const MOST_SHOWN_BYTES: usize = 20_000;

#[derive(Clone, Debug)]
pub struct Attempt {
    /// The file and the line.
    pub origin: String,
    pub goal: Option<Formula>,
    /// False if the goal's names were made up, because its file had no table of them.
    pub has_names: bool,
    /// The exercise in whose editor it was written, if it counts for that one alone.
    pub exercise: Option<String>,
    pub verdict: Verdict,
    pub rank: Rank,
    /// In MiniCalc notation, if it could be read.
    pub text: Arc<str>,
    /// The first error. Its span is in `text`.
    pub error: Option<Arc<Diagnostic>>,
}

impl Attempt {
    fn new(origin: String, source: &str, checked: &CheckedProof) -> Attempt {
        let span = checked.proof.span;
        let whole = &source[span.range()];
        let end = whole.floor_char_boundary(MOST_SHOWN_BYTES);
        let within = |offset: u32| end.min(offset.saturating_sub(span.start) as usize);
        let shift = |place: Span| Span::new(within(place.start), within(place.end));
        let error = checked.first_error().map(|error| error.clone().map_spans(shift));
        Attempt {
            origin,
            goal: checked.proof.goal_formula().cloned(),
            has_names: true,
            exercise: None,
            verdict: checked.verdict,
            rank: checked.rank(),
            text: whole[..end].into(),
            error: error.map(Arc::new),
        }
    }

    fn is_unread(&self) -> bool {
        let code = self.error.as_ref().map(|error| error.code);
        self.goal.is_none() || code == Some(codes::UNREADABLE_LEMMA)
    }

    /// A lemma is shown as MiniCalc source, where that has the same fault.
    fn of_lemma(file: &SourceFile, lemma: &isabelle::Lemma, is_shown: bool) -> Attempt {
        let checked = &lemma.checked;
        let attempt = Attempt {
            has_names: lemma.has_names,
            ..Attempt::new(origin(file, checked), &file.text, checked)
        };
        if !is_shown {
            return Attempt { text: Arc::default(), ..attempt };
        } else if checked.proof.syntax_error.is_some() {
            return attempt;
        }
        let source = isabelle::to_source(std::slice::from_ref(lemma));
        if attempt.error.is_none() && source.len() <= MOST_SHOWN_BYTES {
            return Attempt { text: source.into(), ..attempt };
        }
        let Attempt { text, error, .. } =
            Attempt::new(String::new(), &source, &check_source(&source).proofs[0]);
        Attempt { text, error, ..attempt }
    }
}

fn origin(file: &SourceFile, checked: &CheckedProof) -> String {
    format!("{}, line {}", file.path.display(), file.line(checked.proof.span.start))
}

/// A handed-in file.
pub struct TextFile<'a> {
    pub path: &'a str,
    /// What the student called it, less what a platform has added.
    pub own_name: &'a str,
    pub bytes: Vec<u8>,
}

/// What is to be said of one file.
#[derive(Default)]
pub struct FileNotes {
    /// Why some or all of it could not be read.
    pub problem: Option<String>,
    /// Why Isabelle would reject it, each with its line. These cost no points.
    pub rejections: Vec<String>,
}

/// Calls `found` with each attempt, and says why any is missing. `goal_of` knows the exercises' ids.
/// Unless the attempts are to be shown, no time is spent on their texts.
pub fn read<'a>(
    TextFile { path, own_name, bytes }: TextFile,
    is_shown: bool,
    goal_of: &dyn Fn(&str) -> Option<&'a Formula>,
    found: &mut dyn FnMut(Attempt),
) -> FileNotes {
    let (mut faults, mut rejections) = (Vec::new(), Vec::new());
    let Some(file) = input::read_text(Path::new(path), bytes, &mut faults) else {
        let reason = faults.pop().map(|fault| fault.diagnostic.message).unwrap_or_default();
        return FileNotes { problem: Some(reason), rejections };
    };
    let stray = faults.iter().find(|fault| fault.diagnostic.code == input::codes::STRAY_BYTE);
    let stray = stray
        .map(|fault| format!("{} at line {}", fault.diagnostic.message, fault.position().line));
    if has_extension(path, &["json"]) || file.text.trim_start().starts_with('{') {
        let problem = read_exported(&file, goal_of, found).err().or(stray);
        return FileNotes { problem, rejections };
    }
    let (attempts, surplus) = if input::is_isabelle(&file) {
        let lemmas = isabelle::read(&file.text);
        if lemmas.iter().any(|lemma| lemma.checked.proof.goal.is_some()) {
            rejections = rejections_of(&file, own_name);
        }
        (lemmas.iter().map(|lemma| Attempt::of_lemma(&file, lemma, is_shown)).collect(), None)
    } else {
        read_source(&file)
    };
    let unread = attempts.iter().find(|attempt| attempt.is_unread());
    let unread = unread.and_then(|it| Some((it.origin.rsplit(", ").next()?, it.error.as_ref()?)));
    let problem = match unread {
        Some((line, error)) => Some(format!("cannot read the proof at {line}: {}", error.message)),
        None => attempts.is_empty().then(|| "it has no proof".to_string()).or(surplus),
    };
    for attempt in attempts {
        found(attempt);
    }
    let problems: Vec<String> = stray.into_iter().chain(problem).collect();
    FileNotes { problem: (!problems.is_empty()).then(|| problems.join(", and ")), rejections }
}

fn rejections_of(file: &SourceFile, own_name: &str) -> Vec<String> {
    let with_line = |warning: &Diagnostic| {
        format!("line {}: {}", file.line(warning.span.start), warning.message)
    };
    let stem = input::theory_stem(Path::new(own_name));
    isabelle::rejections(&file.text, stem).iter().map(with_line).collect()
}

/// The attempts in MiniCalc text, and a note if one may have been taken for a part of another.
fn read_source(file: &SourceFile) -> (Vec<Attempt>, Option<String>) {
    let checked = check_source(&file.text);
    let surplus = checked.diagnostics().find(|it| it.code == codes::SURPLUS_BRANCH);
    let note = surplus.map(|warning| {
        let line = file.line(warning.span.start);
        format!("if a new proof starts at line {line}, it lacks its `#` and was not counted")
    });
    let proofs = checked.proofs.iter().filter(|proof| !proof.is_blank());
    (proofs.map(|proof| Attempt::new(origin(file, proof), &file.text, proof)).collect(), note)
}

fn read_exported<'a>(
    file: &SourceFile,
    goal_of: &dyn Fn(&str) -> Option<&'a Formula>,
    found: &mut dyn FnMut(Attempt),
) -> Result<(), String> {
    let drafts = exported::parse(&file.text)?;
    for (id, draft) in &drafts {
        let origin = || format!("{}, {id}", file.path.display());
        for text in [&draft.text].into_iter().chain(&draft.others) {
            let checked = check_source(text);
            for proof in checked.proofs.iter().filter(|proof| !proof.is_blank()) {
                let wanted =
                    goal_of(id).filter(|wanted| proof.proof.goal_formula() != Some(*wanted));
                if wanted.is_none() || proof.verdict == Verdict::Proved {
                    found(Attempt::new(origin(), text, proof));
                }
            }
            // A draft with the wrong goal, or none, is still a failed attempt at its own exercise.
            let answers =
                goal_of(id).map(|wanted| checked.into_answer(wanted).proofs).unwrap_or_default();
            for proof in answers.iter().filter(|proof| proof.verdict == Verdict::Wrong) {
                found(Attempt {
                    exercise: Some(id.clone()),
                    ..Attempt::new(origin(), text, proof)
                });
            }
        }
    }
    if drafts.is_empty() { Err("the exported work is empty".into()) } else { Ok(()) }
}

/// Equal for two formulas just when a one-to-one renaming turns one into the other.
pub fn shape(formula: &Formula) -> Vec<u64> {
    let mut symbols = Symbols::default();
    let mut shape = Vec::new();
    formula.walk(&mut |node, _| match (node, node.application()) {
        (_, Some((name, arguments))) => {
            symbols.add(node);
            let number = symbols.number(name, node.is_term()).unwrap_or_default();
            shape.extend([0, number as u64, arguments.len() as u64]);
        }
        (Node::Term(Term::Var(index)), _) => shape.extend([1, *index]),
        (Node::Formula(formula), _) => {
            shape.extend(formula.split().map(|(connective, ..)| 2 + connective as u64))
        }
        (Node::Term(Term::Fun(..)), None) => {}
    });
    shape
}
