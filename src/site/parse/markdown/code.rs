//! Code blocks: MiniCalc's, math, and those that are only shown.

use super::parser::Parser;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::parse::cells;
use crate::site::parse::document::{Block, CodePlace, DocNode, Latex};
use crate::site::parse::fences::CodeBlock;
use crate::site::parse::options::BlockOptions;

impl Parser<'_> {
    pub(super) fn code_block(&mut self, mut code: CodeBlock) {
        let is_closed = code.is_closed(self.text);
        let (whole, span) = (
            self.rewritten.span(code.range.clone()),
            self.rewritten.span(code.info_span().range()),
        );
        let body = std::mem::take(&mut code.body).in_source(self.rewritten);
        let first_line = body.place(Span::new(0, body.text.lines().next().map_or(0, str::len)));
        self.document.source_map.code.push(CodePlace {
            range: whole.range(),
            fence: code.fence.into(),
            info: span,
            first_line,
            is_closed,
        });
        if code.language().eq_ignore_ascii_case("math") {
            for display in displays(&body.text) {
                let latex = Latex { source: display.into(), is_display: true, is_certain: false };
                let math = self.math(latex, display, span);
                self.tree.push(math);
            }
            return;
        } else if !code.is_minicalc() {
            return match cells::node(&code, body.text, whole) {
                DocNode::Box(boxed) => self.push_box(boxed, false),
                node => self.tree.push(node),
            };
        } else if !is_closed {
            let error = Diagnostic::new(codes::STRAY_FENCE, span, "this block is never closed");
            return self
                .faults
                .push(error.help(format!("end it with a line that has only {}", code.fence)));
        }
        let (options, errors) = BlockOptions::parse(code.info, code.info_start);
        let is_misread = errors.iter().any(Diagnostic::is_error);
        self.faults.extend(
            errors.into_iter().map(|it| it.map_spans(|span| self.rewritten.span(span.range()))),
        );
        if let Some(mut options) = options {
            let places = options
                .file
                .iter_mut()
                .map(|it| &mut it.1)
                .chain(options.goal.iter_mut().map(|it| &mut it.1));
            for place in places {
                *place = self.rewritten.span(place.range());
            }
            let caption = self.title(options.title.as_deref(), span);
            self.tree.push(DocNode::Block(self.document.blocks.len()));
            self.document.blocks.push(Block { options, caption, body, span, is_misread });
        }
    }
}

/// Some write the dollars too, and then may have several displays in one block.
fn displays(latex: &str) -> impl Iterator<Item = &str> {
    let inside = latex
        .trim()
        .strip_prefix('$')
        .and_then(|it| it.strip_suffix('$'))
        .filter(|it| !it.starts_with('$'));
    inside.unwrap_or(latex).split("$$").filter(|display| !display.trim().is_empty())
}
