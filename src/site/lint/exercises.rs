//! Rules about a course that solves its own exercises. Two of them need the whole site.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::allow::{Allows, offer};
use super::page::{Page, fault};
use super::proofs::proofs_in;
use super::visible::Role;
use crate::diagnostic::{Diagnostic, Span};
use crate::exercise::{Outcome, Question, assess};
use crate::input::{Fault, SourceFile};
use crate::logic::model::Symbol;
use crate::logic::{Formula, Verdict, print};
use crate::site::check::Checked;
use crate::site::codes::{EXERCISE_ANSWERED, MISSING_ID, OPEN_PROVER};
use crate::site::read::{Assist, Settings};

/// How many published texts are tried on one exercise. This keeps the time linear.
const MOST_TRIES: usize = 20;

/// Longer code is not tried as a model or a formula.
const LONGEST_ANSWER: usize = 2_000;

/// What an exercise and its answers have in common, and so what answers are looked up by.
#[derive(Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Subject {
    Goal(Formula),
    Symbols(BTreeSet<Symbol>),
}

impl Subject {
    fn of(question: &Question) -> Subject {
        let symbols = || Subject::Symbols(question.vocabulary().into_iter().collect());
        question.goal().cloned().map_or_else(symbols, Subject::Goal)
    }
}

/// What the rules for the whole site need to know of one lesson.
#[derive(Debug, Default)]
pub struct Digest {
    allows: Allows,
    /// The exercises whose solutions are withheld.
    exercises: Vec<(Question, Span, Assist)>,
    answers: Vec<(Subject, String, Span)>,
    /// Short code, which may be a model or a formula. Any model refutes many goals by chance, so
    /// it counts only on its own page.
    snippets: Vec<(String, Span)>,
    guided_playgrounds: Vec<Span>,
    has_guided_block: bool,
}

impl Digest {
    pub(super) fn of(page: &Page, allows: Allows, settings: &Settings) -> Digest {
        let mut digest = Digest { allows, ..Digest::default() };
        for block in &page.visible.blocks {
            let (span, assist) = (block.span, block.assist.unwrap_or(settings.assist));
            let is_guided =
                assist == Assist::Guided && !matches!(block.checked, Checked::Formula(_));
            digest.has_guided_block |= is_guided;
            let mut answer =
                |subject, text: &str| digest.answers.push((subject, text.into(), span));
            match &block.checked {
                Checked::Exercise(task, Some(solution)) if page.source.front.shows_solutions => {
                    answer(Subject::of(&task.question), &solution.text);
                }
                Checked::Exercise(task, _) => {
                    digest.exercises.push((task.question.clone(), span, assist))
                }
                Checked::Worked(worked) => {
                    for proved in
                        worked.checked.proofs.iter().filter(|it| it.verdict == Verdict::Proved)
                    {
                        let Some(goal) = proved.proof.goal_formula() else { continue };
                        answer(
                            Subject::Goal(goal.clone()),
                            &worked.text[proved.proof.span.range()],
                        );
                    }
                }
                Checked::Formula(formula) => {
                    let symbols = Symbol::all_in(std::slice::from_ref(formula));
                    answer(Subject::Symbols(symbols.into_iter().collect()), &print::usual(formula));
                }
                Checked::Playground(_) => {
                    digest.guided_playgrounds.extend(is_guided.then_some(span))
                }
            }
        }
        for code in page.visible.passages.iter().filter(|passage| passage.role == Role::Code) {
            let (text, span) = (&code.text, page.span_of_line(code.line));
            for (range, goal) in proofs_in(text) {
                digest.answers.push((Subject::Goal(goal), text[range].into(), span));
            }
            let is_wanted = text.len() < LONGEST_ANSWER && !digest.exercises.is_empty();
            digest.snippets.extend(is_wanted.then(|| (text.clone(), span)));
        }
        digest
    }
}

pub struct Linted<'a> {
    pub file: &'a Arc<SourceFile>,
    pub digest: &'a Digest,
    /// An unreleased lesson gives nothing away, but its exercises can be given away.
    pub is_published: bool,
}

/// Runs the rules that need the whole site.
pub fn site(lessons: &[Linted], settings: &Settings) -> Vec<Fault> {
    let published: Vec<&Linted> = lessons.iter().filter(|lesson| lesson.is_published).collect();
    let mut allows: BTreeMap<_, _> =
        published.iter().map(|it| (&it.file.path, it.digest.allows.clone())).collect();
    let mut notes = exercise_answered(lessons, &published);
    notes.extend(open_prover(lessons, &published, settings));
    notes.retain_mut(|note| {
        let Some(allows) = allows.get_mut(&note.file.path) else { return true };
        offer(&mut note.diagnostic);
        !allows.overrule(&note.diagnostic)
    });
    for Linted { file, .. } in published {
        notes.extend(allows[&file.path].unused(true).map(|note| file.fault(note)));
    }
    notes
}

/// Finds a published proof, model or formula that an exercise with a withheld solution accepts.
fn exercise_answered(lessons: &[Linted], published: &[&Linted]) -> Vec<Fault> {
    let (mut answers, mut notes) = (BTreeMap::<_, Vec<_>>::new(), Vec::new());
    for lesson in published {
        for (subject, text, span) in &lesson.digest.answers {
            answers.entry(subject).or_default().push((lesson.file, text, *span));
        }
    }
    let message = "this is published, and it answers an exercise whose solution is withheld";
    for Linted { file: sheet, digest, is_published } in lessons {
        for (question, place, _) in &digest.exercises {
            let may_be_snippet = *is_published && !question.kind().takes_only_proofs();
            let nearest = digest
                .snippets
                .partition_point(|it| it.1.start < place.start)
                .saturating_sub(MOST_TRIES / 2);
            let snippets = if may_be_snippet { &digest.snippets[nearest..] } else { &[] };
            let snippets = snippets.iter().map(|(text, span)| (*sheet, text, *span));
            let known = answers.get(&Subject::of(question)).into_iter().flatten().copied();
            for (file, text, span) in known.chain(snippets).take(MOST_TRIES) {
                if assess(question, None, text).outcome >= Outcome::AgreesWithTests {
                    let note = fault(EXERCISE_ANSWERED, span, message, "change one of the two");
                    notes.push(file.fault(note).related(sheet, *place, "the exercise"));
                }
            }
        }
    }
    notes
}

/// Finds an editor that gives guided help on any goal, in a site with an unguided exercise.
fn open_prover(lessons: &[Linted], published: &[&Linted], settings: &Settings) -> Vec<Fault> {
    let is_unguided =
        |it: &&(Question, Span, Assist)| it.2 != Assist::Guided && it.0.goal().is_some();
    let first = lessons
        .iter()
        .find_map(|it| Some((it.file, it.digest.exercises.iter().find(is_unguided)?.1)));
    let Some((sheet, place)) = first else { return Vec::new() };
    let note = |file: &Arc<SourceFile>, span: Span, editor: &str, help: &str| {
        let message = format!("{editor} is guided, so its hints solve any goal that is pasted in");
        file.fault(fault(OPEN_PROVER, span, &message, help)).related(
            sheet,
            place,
            "such as this one",
        )
    };
    let mut notes = Vec::new();
    for Linted { file, digest, .. } in published {
        let spans = digest.guided_playgrounds.iter();
        notes.extend(spans.map(|span| note(file, *span, "this playground", "add `assist=check`")));
    }
    if settings.assist == Assist::Guided && published.iter().any(|it| it.digest.has_guided_block) {
        let help = "move `assist: guided` to the front matter of the pages that should help";
        notes.push(note(&settings.file, settings.assist_line, "the scratchpad", help));
    }
    notes
}

/// Finds an exercise whose default id is a hash of its answer, against which guesses can be tested.
pub fn missing_id(page: &Page) -> Vec<Diagnostic> {
    let is_hashed =
        |it: &Checked| matches!(it, Checked::Exercise(task, _) if task.question.goal().is_none());
    let blocks = page.visible.blocks.iter().filter(|it| it.id.is_none() && is_hashed(&it.checked));
    let message = "this exercise has no `id`, so its published id is a hash of the withheld answer";
    let help = "give it an `id=` before students start, since their work is saved under the id";
    blocks.map(|block| fault(MISSING_ID, block.span, message, help)).collect()
}
