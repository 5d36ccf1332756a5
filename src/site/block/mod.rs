//! MiniCalc blocks: reads a block's options and body, requires the verdict of its kind, and gives
//! the HTML that students get.

mod body;
mod html;
mod listing;
pub mod options;
mod prover;

pub use html::scratchpad_html;
pub use prover::Prover;

use self::body::Body;
use self::html::Frame;
use self::options::{BlockOptions, Kind};
use super::lesson::fences::CodeBlock;
use super::lesson::{Environment, Lesson, ProofRecord};
use super::settings::Assist;
use super::{codes, paths};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::print;
use crate::logic::print::layout::{write_goal, write_step};
use crate::logic::syntax::parse_either;
use crate::logic::{CheckedProof, CheckedSource, Formula, Verdict, check_source};

/// A published exercise. It has no solution in it.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub id: String,
    /// Counts from 1 on each page.
    pub number: usize,
    pub title: Option<String>,
    pub anchor: String,
    pub points: u32,
    pub goal: Formula,
    /// The goal in usual notation.
    pub statement: String,
}

/// The block's HTML, which is empty after an error. Faults go to the lesson.
pub fn compile(
    code: &CodeBlock,
    lesson: &mut Lesson,
    environment: Environment,
    is_published: bool,
) -> String {
    if !code.is_closed(&lesson.file.text) {
        let error =
            Diagnostic::new(codes::STRAY_FENCE, code.info_span(), "this block is never closed");
        lesson.report(error.help(format!("end it with a line that has only {}", code.fence)));
        return String::new();
    }
    let (options, errors) = BlockOptions::parse(code.info, code.info_start);
    errors.into_iter().for_each(|error| lesson.report(error));
    let Some(options) = options else { return String::new() };
    let shows_solution = lesson.shows_solutions(environment);
    let is_withheld = !is_published || (options.kind == Kind::Exercise && !shows_solution);
    let Some(body) = Body::read(code, &options, lesson, environment, is_withheld) else {
        return String::new();
    };
    let assist = options.assist.or(lesson.front.assist).unwrap_or(environment.assist);
    let place = code.info_span();
    let mut block = Block { options, body, place, assist, lesson, is_published };
    let html = match block.options.kind {
        Kind::Formula => block.formula(),
        Kind::Playground => block.playground(),
        Kind::Exercise => {
            block.checked().and_then(|checked| block.exercise(&checked, shows_solution))
        }
        Kind::Worked | Kind::Unfinished | Kind::Wrong => {
            block.checked().and_then(|it| block.worked(&it))
        }
    };
    html.unwrap_or_default()
}

struct Block<'a> {
    options: BlockOptions,
    body: Body<'a>,
    /// The info string.
    place: Span,
    assist: Assist,
    lesson: &'a mut Lesson,
    is_published: bool,
}

impl Block<'_> {
    fn report_in_body(&mut self, diagnostic: Diagnostic) {
        self.lesson.faults.push(self.body.fault(diagnostic, &self.lesson.file));
    }

    fn refuse<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.lesson.report(error);
        None
    }

    /// The checked body, if it is what the block's kind requires.
    fn checked(&mut self) -> Option<CheckedSource> {
        let checked = check_source(self.body.text());
        for proof in &checked.proofs {
            let (file, span) = self.body.place(proof.proof.span, &self.lesson.file);
            self.lesson.proofs.push(ProofRecord {
                file,
                offset: span.start,
                verdict: proof.verdict,
            });
        }
        let required = self.options.kind.required_verdict();
        if required != Verdict::Wrong || checked.proofs[0].is_blank() {
            let is_unwanted = |_: &&CheckedProof| required == Verdict::Proved;
            let unfinished = checked
                .proofs
                .iter()
                .filter(is_unwanted)
                .filter_map(CheckedProof::unfinished_error);
            checked.diagnostics().cloned().chain(unfinished).for_each(|it| self.report_in_body(it));
        }
        if checked.verdict() > required {
            let (kind, found) = (required.name(), checked.verdict().name());
            let message = format!("this block is marked `{kind}`, but its proof is {found}");
            let error = Diagnostic::new(codes::BLOCK_VERDICT, self.place, message);
            return self.refuse(error.help(format!("change the proof, or remove `{kind}`")));
        }
        if let Some((stated, span)) = &self.options.goal
            && let Some(written) = checked
                .proofs
                .iter()
                .filter_map(|it| it.proof.goal_formula())
                .find(|it| *it != stated)
        {
            let error =
                Diagnostic::new(codes::GOAL_DIFFERS, *span, "`goal` is not what the block proves");
            return self.refuse(
                error.help(format!("the block's goal reads as {}", quote(&print::usual(written)))),
            );
        }
        Some(checked)
    }

    /// Gives a published block its id and its anchor. A default id comes from `identity`.
    fn frame(&mut self, role: &str, identity: &str) -> Option<Frame> {
        if !self.is_published {
            return None;
        }
        let (id, anchor) = match &self.options.id {
            Some(id) => (id.clone(), self.lesson.anchors.claim(id)),
            None => {
                let page = self.lesson.output.trim_end_matches(".html");
                let hash = paths::stable_hash(&[page, role, identity]);
                let id = self
                    .lesson
                    .anchors
                    .claim(&format!("{}-{hash:08x}", paths::slug(&format!("{page} {role}"))));
                (id.clone(), id)
            }
        };
        if self.options.kind != Kind::Formula {
            self.lesson.editors.push((id.clone(), self.place));
            self.lesson.has_guided_block |= self.assist == Assist::Guided;
        }
        self.options.title.iter().for_each(|title| self.lesson.index(&format!("{title}. ")));
        Some(Frame { id, anchor, title: self.options.title.clone(), assist: self.assist })
    }

    fn formula(&mut self) -> Option<String> {
        let formula =
            parse_either(self.body.text()).map_err(|error| self.report_in_body(*error)).ok()?;
        Some(self.frame("formula", &print::source(&formula))?.formula(&formula))
    }

    fn playground(&mut self) -> Option<String> {
        let text = self.body.text().to_string();
        Some(self.frame("playground", &text)?.playground(&text))
    }

    fn worked(&mut self, checked: &CheckedSource) -> Option<String> {
        let goal = checked.proofs[0].proof.goal_formula();
        let frame = self.frame("proof", &goal.map(print::source).unwrap_or_default())?;
        let statement = goal
            .filter(|it| checked.proofs.len() == 1 && it.free_index().is_none())
            .map(print::usual);
        statement.iter().for_each(|statement| self.lesson.index(&format!("{statement} ")));
        Some(frame.worked(self.body.text(), checked, statement.as_deref()))
    }

    fn exercise(&mut self, checked: &CheckedSource, shows_solution: bool) -> Option<String> {
        let [solution] = &checked.proofs[..] else {
            let error = Diagnostic::new(
                codes::BLOCK_VERDICT,
                self.place,
                "an exercise has exactly one proof",
            );
            return self.refuse(error.help("give each proof a block of its own"));
        };
        let goal = solution.proof.goal_formula()?;
        let statement = print::usual(goal);
        let stub = match self.options.translate {
            true => format!("(* {statement} *)\n\n"),
            false => self.stub(solution, goal)?,
        };
        let frame = self.frame("", &print::source(goal))?;
        self.lesson.index(&format!("{statement} "));
        let exercise = Exercise {
            id: frame.id.clone(),
            number: self.lesson.exercises.len() + 1,
            title: frame.title.clone(),
            anchor: frame.anchor.clone(),
            points: self.options.points,
            goal: goal.clone(),
            statement,
        };
        let mut html = frame.exercise(&exercise, &stub, self.options.translate);
        if shows_solution {
            html += &html::solution(self.body.text(), checked);
        }
        self.lesson.exercises.push(exercise);
        Some(html)
    }

    /// It is printed from the parsed proof, so no comment of the solution can get into it.
    fn stub(&mut self, solution: &CheckedProof, goal: &Formula) -> Option<String> {
        let (steps, given) = (&solution.proof.steps, self.options.given);
        if given >= steps.len() && solution.verdict == Verdict::Proved {
            let message = format!(
                "`given={given}` gives away the whole solution, which has {} steps",
                steps.len()
            );
            return self.refuse(
                Diagnostic::new(codes::BAD_VALUE, self.place, message).help("give fewer steps"),
            );
        }
        let mut stub = String::new();
        write_goal(&mut stub, goal);
        for step in steps.iter().take(given) {
            let sequents: Vec<&[Formula]> =
                step.sequents.iter().map(|it| &it.formulas[..]).collect();
            write_step(&mut stub, step.rule, step.term.as_ref().map(|it| &it.0), &sequents);
        }
        Some(stub)
    }
}
