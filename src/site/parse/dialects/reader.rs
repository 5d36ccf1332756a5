//! The state of a pass over a lesson's lines, and the edits that open and close boxes.

use std::collections::BTreeMap;

use super::heads::Opening;
use super::stack::{Closer, Fence, Open, with_spaces};
use crate::diagnostic::Span;
use crate::site::parse::head::{MAX_DEPTH, Marker};
use crate::site::parse::lines::{self, Line};
use crate::site::parse::offsets::Edit;

/// Where reading has reached a limit, and what there is too much of.
pub type Limit = (Span, &'static str);

#[derive(Default)]
pub struct Reader<'a> {
    pub text: &'a str,
    pub limit: Option<Limit>,
    pub edits: Vec<Edit>,
    /// Edits that open a box above lines that were already read, the innermost box first.
    pub wrappers: Vec<Edit>,
    /// The start of the current paragraph at each blockquote depth.
    pub paragraph_starts: Vec<usize>,
    pub stack: Vec<Open>,
    /// The offset of the last closing tag of each shortcode that has been looked up.
    pub last_closers: BTreeMap<String, Option<usize>>,
    /// The fence of the code block that is open, and its prefix.
    pub code: Option<(Fence, String)>,
    pub boxes: usize,
    /// The lines after the one that is being read.
    pub below: &'a [Line<'a>],
    pub is_after_blank: bool,
}

/// The part of the current line that has not been read yet.
pub struct Cursor<'a> {
    /// The offset up to which edits have already replaced the line.
    pub start: usize,
    /// The prefix to write before `rest`, which may differ from the one in the file.
    pub prefix: String,
    pub rest: &'a str,
    /// Where `rest` ends.
    pub end: usize,
}

impl Cursor<'_> {
    /// The prefix of further lines in the same quote or item.
    pub fn continuation(&self) -> String {
        lines::continuation(&self.prefix)
    }
}

impl<'a> Reader<'a> {
    pub fn write_prefix(&mut self, line: &Cursor) {
        let range = line.start..line.end - line.rest.len();
        if self.text[range.clone()] != line.prefix && (!line.rest.is_empty() || !range.is_empty()) {
            self.edits.push(Edit { span: range.into(), text: line.prefix.clone(), marker: None });
        }
    }

    /// Pops the stack down to `position`. Boxes that end by layout get a closing marker at `at`,
    /// and the others are later reported as never closed.
    pub fn close_outdented(&mut self, position: usize, at: usize, before: &str) {
        for open in self.stack.split_off(position).into_iter().rev() {
            if let (Closer::Outdent(_) | Closer::Blank | Closer::Bars, Some(number)) =
                (open.closer, open.number)
            {
                let text = format!("{before}{0}\n{0}", open.prefix);
                let marker = Some((text.len(), Marker::Close(number)));
                self.edits.push(Edit { span: (at..at).into(), text: text + "#\n", marker });
            }
        }
    }

    /// Replaces the line up to `rest`, keeping its prefix.
    pub fn replace(&mut self, line: &mut Cursor<'a>, text: &str, rest: &'a str) {
        let range = line.start..line.end - rest.len();
        let text = format!("{}{text}", line.prefix);
        self.edits.push(Edit { span: range.clone().into(), text, marker: None });
        *line = Cursor { start: range.end, prefix: String::new(), rest, end: line.end };
    }

    /// Replaces the line up to `rest` with a marker, and puts `rest` on a line of its own.
    pub fn mark(&mut self, line: &mut Cursor<'a>, marker: Marker, title: &str, rest: &'a str) {
        let (prefix, rest) = (line.continuation(), rest.trim_start());
        // A blank line goes first, since an HTML block above would otherwise swallow the marker.
        let before =
            if prefix == line.prefix { format!("{prefix}\n{prefix}") } else { line.prefix.clone() };
        let range = line.start..line.end - rest.len();
        let text = format!("{before}# {title}{}", if rest.is_empty() { "" } else { "\n" });
        self.edits.push(Edit {
            span: range.clone().into(),
            text,
            marker: Some((before.len(), marker)),
        });
        let prefix = if rest.is_empty() { String::new() } else { prefix };
        *line = Cursor { start: range.end, prefix, rest, end: line.end };
    }

    pub fn next_number(&mut self) -> usize {
        self.boxes += 1;
        self.boxes
    }

    pub fn is_closed_later(&mut self, shortcode: &str, line: &Cursor) -> bool {
        // Each new name costs a search of the whole text.
        if self.last_closers.len() == MAX_DEPTH && !self.last_closers.contains_key(shortcode) {
            self.limit.get_or_insert(((line.start..line.end).into(), "names of shortcodes"));
            return false;
        }
        let last = |start: &str| self.text.rfind(&format!("{start}{shortcode}"));
        let find = || last("/").max(last("end"));
        *self.last_closers.entry(shortcode.into()).or_insert_with(find) > Some(line.start)
    }

    pub fn open(&mut self, line: &mut Cursor<'a>, opening: Opening, closer: Closer, rest: &'a str) {
        let (number, prefix) = (self.next_number(), with_spaces(&line.continuation()));
        let is_solution = opening.is_solution();
        self.stack.push(Open { number: Some(number), closer, prefix, is_solution });
        self.mark(line, Marker::Open(number, opening.head), &opening.title, rest);
    }

    /// Closes the box at `position` in the stack, at its closing line.
    pub fn close(&mut self, line: &mut Cursor<'a>, position: usize, rest: &'a str) {
        // Closing it from inside a blockquote would cut that in two, and it may be a solution.
        if self.stack[position].has_quote_around(&line.prefix) {
            return self.mark(line, Marker::Stray, "", rest);
        }
        self.close_outdented(position + 1, line.start, "");
        let Some(open) = self.stack.pop() else { return };
        line.prefix = open.prefix;
        match (open.number, open.closer) {
            (Some(number), _) => self.mark(line, Marker::Close(number), "", rest),
            (None, Closer::Fence(_)) => self.replace(line, "", rest),
            (None, _) => {}
        }
    }

    pub fn opened_by(&self, name: &str) -> Option<usize> {
        self.stack.iter().rposition(|open| open.closer.name() == Some(name))
    }
}
