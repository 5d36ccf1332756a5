//! A block's text, which is between its fences, in a file, or found by the prover.

use std::sync::Arc;

use super::options::{BlockOptions, Kind};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::input::{self, Fault, SourceFile};
use crate::site::codes;
use crate::site::lesson::fences::{CodeBlock, Gathered};
use crate::site::lesson::{Environment, Include, Lesson};
use crate::site::sources::IncludeError;

/// The spans are those of the options that ask for the text.
pub enum Body<'a> {
    Fenced(&'a Gathered),
    Included(Arc<SourceFile>, Span),
    Found(String, Span),
}

impl<'a> Body<'a> {
    pub fn read(
        code: &'a CodeBlock,
        options: &BlockOptions,
        lesson: &mut Lesson,
        environment: Environment,
        is_withheld: bool,
    ) -> Option<Self> {
        let is_empty = code.body.text.trim().is_empty();
        let error = match (&options.file, &options.goal) {
            (Some((_, span)), _) if !is_empty => Diagnostic::new(
                codes::MISPLACED_OPTION,
                *span,
                "this block has both a `file` and a body",
            )
            .help("remove one of the two"),
            (Some((relative, span)), _) => {
                let included = environment.sources.include(&lesson.path, relative);
                let error =
                    included.as_ref().err().map(|error| include_error(error, relative, *span));
                let file = included.ok();
                let text = file.as_ref().and_then(|it| {
                    input::read_text(&it.path, it.bytes.clone(), &mut lesson.faults)
                });
                lesson.includes.push(Include {
                    relative: relative.clone(),
                    span: *span,
                    file,
                    is_withheld,
                });
                let Some(error) = error else {
                    return text.map(|text| Body::Included(text, *span));
                };
                error
            }
            (None, Some((goal, span)))
                if is_empty && matches!(options.kind, Kind::Exercise | Kind::Worked) =>
            {
                match environment.prover.proof_of(goal, *span) {
                    Ok(proof) => return Some(Body::Found(proof, *span)),
                    Err(error) => *error,
                }
            }
            (None, _) => return Some(Body::Fenced(&code.body)),
        };
        lesson.report(error);
        None
    }

    pub fn text(&self) -> &str {
        match self {
            Body::Fenced(body) => &body.text,
            Body::Included(file, _) => &file.text,
            Body::Found(text, _) => text,
        }
    }

    /// Where the author sees a span of the text.
    pub fn place(&self, span: Span, lesson: &Arc<SourceFile>) -> (Arc<SourceFile>, Span) {
        match self {
            Body::Fenced(body) => (lesson.clone(), body.place(span)),
            Body::Included(file, _) => (file.clone(), span),
            Body::Found(_, option) => (lesson.clone(), *option),
        }
    }

    pub fn fault(&self, diagnostic: Diagnostic, lesson: &Arc<SourceFile>) -> Fault {
        let (file, _) = self.place(diagnostic.span, lesson);
        let fault = file.fault(diagnostic.map_spans(|span| self.place(span, lesson).1));
        match self {
            Body::Included(_, option) => fault.related(lesson, *option, "included here"),
            _ => fault,
        }
    }
}

fn include_error(error: &IncludeError, relative: &str, span: Span) -> Diagnostic {
    let name = quote(relative);
    match error {
        IncludeError::Outside => {
            Diagnostic::new(codes::OUTSIDE_SITE, span, format!("{name} is outside the site"))
                .help("copy the file into the site, and give its path from the lesson's folder")
        }
        IncludeError::Unreadable(error) => {
            Diagnostic::new(codes::MISSING_FILE, span, format!("{name} cannot be read: {error}"))
                .help("give the path from the lesson's folder, in the same case as the file's name")
        }
    }
}
