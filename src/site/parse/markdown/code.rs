//! Code blocks: MiniCalc's, math, and those that are only shown.

use super::builder::Builder;
use crate::diagnostic::Diagnostic;
use crate::site::codes;
use crate::site::parse::cells;
use crate::site::parse::document::{Block, CodePlace, DocNode, Latex};
use crate::site::parse::fences::CodeBlock;
use crate::site::parse::offsets::ExcerptSpan;
use crate::site::parse::options::BlockOptions;

impl Builder<'_> {
    pub(super) fn code_block(&mut self, code: CodeBlock) {
        let (range, span, is_closed) = (code.span.range(), code.info.first_line(), code.is_closed);
        let (fence, first_line) = (code.fence.clone(), code.body.first_line());
        let place = CodePlace { range, fence, info: span, first_line, is_closed };
        self.document.source_map.code.push(place);
        if code.language().eq_ignore_ascii_case("math") {
            for display in displays(&code.body.text) {
                let math = self.math(Latex::likely(display.into(), true), display, span);
                self.tree.push(math);
            }
            return;
        } else if !code.is_minicalc() {
            return match cells::node(&code) {
                DocNode::Box(boxed) => self.push_box(boxed, false),
                node => self.tree.push(node),
            };
        } else if !is_closed {
            let error = Diagnostic::new(codes::STRAY_FENCE, span, "this block is never closed");
            let help = format!("end it with a line that has only {}", code.fence);
            return self.faults.push(error.help(help));
        }
        let (options, errors) = BlockOptions::parse(&code.info.text, 0);
        let is_misread = errors.iter().any(Diagnostic::is_error);
        let in_file = |span| code.info.span(ExcerptSpan(span));
        self.faults.extend(errors.into_iter().map(|error| error.map_spans(in_file)));
        if let Some(mut options) = options {
            options.file = options.file.map(|(name, span)| (name, in_file(span)));
            options.goal = options.goal.map(|(goal, span)| (goal, in_file(span)));
            let caption = self.title(options.title.as_deref(), span);
            self.tree.push(DocNode::Block(self.document.blocks.len()));
            self.document.blocks.push(Block {
                options,
                caption,
                body: code.body,
                span,
                is_misread,
            });
        }
    }
}

/// The formulas in a `math` block. Some authors put `$$` around them there too.
fn displays(latex: &str) -> impl Iterator<Item = &str> {
    let inside = latex
        .trim()
        .strip_prefix('$')
        .and_then(|it| it.strip_suffix('$'))
        .filter(|it| !it.starts_with('$'));
    inside.unwrap_or(latex).split("$$").filter(|display| !display.trim().is_empty())
}
