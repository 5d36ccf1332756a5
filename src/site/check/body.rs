//! A block's text, which is between its fences, in a file, or found by the prover.

use std::sync::Arc;

use crate::diagnostic::{Diagnostic, Span, quote};
use crate::exercise::Prover;
use crate::input::{self, Fault, SourceFile};
use crate::site::codes;
use crate::site::parse::options::BlockKind;
use crate::site::parse::{Block, Excerpt, ExcerptSpan};
use crate::site::read::{IncludeError, Included, LessonSource, Sources};

/// The file that a block's `file=` names.
#[derive(Debug)]
pub struct Include {
    /// The block's position in its document.
    pub block: usize,
    pub is_exercise: bool,
    pub relative: String,
    pub span: Span,
    pub file: Result<Included, IncludeError>,
}

impl Include {
    pub fn read(
        position: usize,
        block: &Block,
        lesson: &LessonSource,
        sources: &Sources,
    ) -> Option<Include> {
        let (relative, span) = block.options.file.clone()?;
        Some(Include {
            block: position,
            is_exercise: block.options.kind == BlockKind::Exercise,
            file: sources.include(&lesson.path, &relative),
            relative,
            span,
        })
    }
}

/// The spans are those of the options that ask for the text.
pub enum Body<'a> {
    Fenced(&'a Excerpt),
    Included(Arc<SourceFile>, Span),
    Found(String, Span),
}

impl<'a> Body<'a> {
    pub fn read(
        block: &'a Block,
        include: Option<&Include>,
        lesson: &Arc<SourceFile>,
        prover: &Prover,
        faults: &mut Vec<Fault>,
    ) -> Option<Self> {
        let is_empty = block.body.text.trim().is_empty();
        let is_provable = matches!(block.options.kind, BlockKind::Exercise | BlockKind::Worked);
        let error = match (include, &block.options.goal) {
            (Some(include), _) if !is_empty => {
                let message = "this block has both a `file` and a body";
                Diagnostic::new(codes::MISPLACED_OPTION, include.span, message)
                    .help("remove one of the two")
            }
            (Some(Include { file: Ok(file), span, .. }), _) => {
                let text = input::read_text(&file.path, file.bytes.clone(), faults)?;
                return Some(Body::Included(text, *span));
            }
            (Some(Include { file: Err(error), relative, span, .. }), _) => {
                include_error(error, relative, *span)
            }
            (None, Some((goal, span))) if is_empty && is_provable => {
                match prover.answer(goal, block.options.answer, *span) {
                    Ok(answer) => return Some(Body::Found(answer, *span)),
                    Err(error) => *error,
                }
            }
            (None, _) => return Some(Body::Fenced(&block.body)),
        };
        faults.push(lesson.fault(error));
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
            Body::Fenced(body) => (lesson.clone(), body.span(ExcerptSpan(span))),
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
