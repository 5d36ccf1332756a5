//! Reads the lines that open and close a fence: code, a directive, or a box between colons.

use super::directives::{self, Directive};
use super::heads;
use super::reader::{Cursor, Reader};
use super::stack::{Closer, Fence, Open, fence};
use crate::site::parse::head::Marker;
use crate::site::parse::lines::quote_depth;
use crate::site::parse::offsets::Edit;

/// The fence that stands for `\begin{verbatim}`.
const VERBATIM: Fence = ('~', 12);

impl<'a> Reader<'a> {
    pub(super) fn is_code(&mut self, line: &mut Cursor<'a>) -> bool {
        let Some(((sign, length), prefix)) = &self.code else { return false };
        if quote_depth(&line.prefix) < quote_depth(prefix) {
            self.code = None;
            return false;
        }
        if (*sign, *length) == VERBATIM
            && ["\\end{verbatim}", "\\end{lstlisting}"].contains(&line.rest.trim_end())
        {
            line.prefix.clone_from(prefix);
            self.replace(line, &"~".repeat(VERBATIM.1), "");
            self.code = None;
            return true;
        }
        let is_closer =
            |(own, info): (Fence, &str)| own.0 == *sign && own.1 >= *length && info.is_empty();
        if fence(line.rest).is_some_and(is_closer)
            && line.prefix.len() < prefix.len() + 4
            && quote_depth(&line.prefix) == quote_depth(prefix)
        {
            if *sign == ':' {
                let ticks = "`".repeat(*length);
                self.replace(line, &ticks, "");
            }
            self.code = None;
        }
        true
    }

    pub(super) fn open_verbatim(&mut self, line: &mut Cursor<'a>) {
        self.code = Some((VERBATIM, line.continuation()));
        self.replace(line, &"~".repeat(VERBATIM.1), "");
    }

    pub(super) fn read_fence(&mut self, line: &mut Cursor<'a>, fence: Fence, info: &str) {
        let (sign, length) = fence;
        let is_code_fence = "`~".contains(sign);
        let is_closed_by_it = |open: &Open| matches!(open.closer, Closer::Fence(own) if own.0 == sign && (length >= own.1 || !is_code_fence));
        if info.is_empty()
            && let Some(position) = self.stack.iter().rposition(is_closed_by_it)
        {
            return self.close(line, position, "");
        } else if sign == '`' && info.contains('`') && !info.starts_with('{') {
            return;
        }
        let is_directive = is_code_fence || sign == ':' && info.starts_with('{');
        if is_directive && let Some((directive, options)) = directives::read(info, self.below) {
            self.directive(line, fence, directive);
            for option in self.below.split_off(..options).unwrap_or_default() {
                let span = (option.start..self.text.len().min(option.end() + 1)).into();
                self.edits.push(Edit { span, text: String::new(), marker: None });
            }
        } else if is_code_fence {
            self.code = Some((fence, line.continuation()));
        } else if let Some(opening) = heads::after_colons(info)
            .filter(|_| sign == ':' || info.contains('|') || !info.contains(' '))
        {
            self.open(line, opening, Closer::Fence(fence), "");
        } else if info.is_empty() && sign == ':' {
            self.mark(line, Marker::Stray, "", "");
        }
    }

    fn directive(&mut self, line: &mut Cursor<'a>, fence: Fence, directive: Directive) {
        let prefix = line.continuation();
        match directive {
            Directive::Box(opening) => self.open(line, opening, Closer::Fence(fence), ""),
            Directive::Figure(opening, image) => {
                self.open(line, opening, Closer::Fence(fence), "");
                self.replace(line, &format!("\n{prefix}{image}\n{prefix}"), "");
            }
            Directive::Start(opening, kind) => {
                self.open(line, opening, Closer::Gate(kind), "");
                self.stack.push(Open::unmarked(Closer::Fence(fence), prefix));
            }
            Directive::End(kind) => {
                match self.opened_by(&kind) {
                    Some(position) => self.close(line, position, ""),
                    None => self.mark(line, Marker::Stray, "", ""),
                }
                self.stack.push(Open::unmarked(Closer::Fence(fence), prefix));
            }
            Directive::Code(info, first_line) => {
                let ticks = if fence.0 == '~' { "~" } else { "`" }.repeat(fence.1);
                let first_line = if first_line.is_empty() {
                    first_line
                } else {
                    format!("\n{prefix}{first_line}")
                };
                self.replace(line, &format!("{ticks}{info}{first_line}"), "");
                self.code = Some((fence, prefix));
            }
        }
    }
}
