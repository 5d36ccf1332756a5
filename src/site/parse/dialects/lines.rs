//! Goes through a lesson's lines, and notes the edits that turn other tools' boxes into markers.

use std::collections::{BTreeMap, BTreeSet};

use super::heads;
use super::reader::{Line, Reader, Runs};
use super::stack::{Closer, Open, fence, with_spaces};
use crate::site::parse::document::label_id;
use crate::site::parse::head::MAX_DEPTH;
use crate::site::parse::rewritten::{Edit, Marker};

/// No marker is made at the places in `ignored`.
pub fn edits(text: &str, start: usize, ignored: &BTreeSet<usize>) -> Vec<Edit> {
    let mut reader = Reader {
        text,
        ignored,
        edits: Vec::new(),
        stack: Vec::new(),
        code: None,
        boxes: 0,
        wrappers: Vec::new(),
        runs: Runs::default(),
        last_closers: BTreeMap::new(),
        next: start,
        is_after_blank: true,
    };
    while reader.next < text.len() {
        reader.line();
    }
    reader.close_outdented(0, text.len(), "\n");
    reader.wrappers.into_iter().rev().chain(reader.edits).collect()
}

/// The length of the indents and the signs of quotes at the start of a line.
fn lead_length(line: &str) -> usize {
    line.bytes().take_while(|sign| b" \t>".contains(sign)).count()
}

fn list_marker_length(rest: &str) -> Option<usize> {
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    let signs: &[char] = if digits > 0 { &['.', ')'] } else { &['-', '*', '+'] };
    let after = rest[digits..].strip_prefix(signs).filter(|it| it.starts_with([' ', '\t']))?;
    Some(rest.len() - after.len() + lead_length(after))
}

impl<'a> Reader<'a> {
    fn line(&mut self) {
        let start = self.next;
        let end = memchr::memchr(b'\n', &self.text.as_bytes()[start..])
            .map_or(self.text.len(), |it| start + it);
        self.next = self.text.len().min(end + 1);
        let (lead, rest) = self.text[start..end].split_at(lead_length(&self.text[start..end]));
        let is_plain_code = self.code.is_some()
            && self.stack.is_empty()
            && !rest.starts_with(['`', '~', ':', '\\']);
        if is_plain_code && self.code.as_ref().is_some_and(|(_, lead)| lead.is_empty()) {
            return;
        }
        let mut line = Line { start, lead: lead.into(), rest, end };
        self.unbar(&mut line);
        self.outdent(&mut line);
        if !self.is_code(&mut line) {
            while let Some(length) = list_marker_length(line.rest) {
                line.lead += &line.rest[..length];
                line.rest = &line.rest[length..];
            }
            if !self.ignored.contains(&start) && self.stack.len() <= MAX_DEPTH {
                self.read(&mut line);
            }
            let depth = lead.matches('>').count();
            self.runs.add(start, depth, rest.trim_end().is_empty());
            self.close_at_blank(start, lead, rest);
        }
        self.is_after_blank = rest.trim_end().is_empty();
        self.write_lead(&line);
    }

    /// Takes the bar from a line of a box that has one on each, or else closes that box.
    fn unbar(&mut self, line: &mut Line<'a>) {
        let Some(position) = self.stack.iter().position(|open| matches!(open.closer, Closer::Bars))
        else {
            return;
        };
        let Some(inside) = line.rest.strip_prefix('|') else {
            return self.close_outdented(position, line.start, "");
        };
        let inside = inside.strip_prefix(' ').unwrap_or(inside);
        let (lead, rest) = inside.split_at(lead_length(inside));
        line.lead += lead;
        line.rest = rest;
    }

    /// Closes the boxes that the line is not indented for, and takes the others' indents from it.
    fn outdent(&mut self, line: &mut Line) {
        if self.stack.iter().all(|open| matches!(open.closer, Closer::Fence(_)))
            || line.rest.trim_end().is_empty() && !line.lead.contains('>')
        {
            return;
        }
        line.lead = with_spaces(&line.lead);
        for position in 0..self.stack.len() {
            let open = &mut self.stack[position];
            // With no blank line between, a line that has lost its indent is still of the solution.
            let is_lazy = open.is_solution
                && !self.is_after_blank
                && line.lead.len() >= open.lead.len()
                && !line.rest.starts_with('#')
                && heads::indented(line.rest).is_none()
                && (open.lead.is_empty() || list_marker_length(line.rest).is_none());
            let is_blank =
                line.rest.trim_end().is_empty() && line.lead.trim_end().len() <= open.lead.len();
            if !is_blank
                && !open.outdent(&mut line.lead, self.code.is_some())
                && !is_lazy
                && self.code.is_none()
            {
                return self.close_outdented(position, line.start, "");
            }
        }
    }

    /// A blank line inside a quote that is in the box does not end it.
    fn close_at_blank(&mut self, start: usize, lead: &str, rest: &str) {
        let is_ended = |open: &Open| {
            matches!(open.closer, Closer::Blank) && lead.trim_end().len() <= open.lead.len()
        };
        if rest.trim_end().is_empty()
            && let Some(position) = self.stack.iter().position(is_ended)
        {
            self.close_outdented(position, start, "");
        }
    }

    fn read(&mut self, line: &mut Line<'a>) {
        if let Some((fence, info)) = fence(line.rest) {
            self.read_fence(line, fence, info);
        } else if let Some(opening) = heads::indented(line.rest) {
            self.open(line, opening, Closer::Outdent(None), "");
        } else if let Some(opening) = heads::barred(line.rest, &self.text[self.next..]) {
            self.open(line, opening, Closer::Bars, "");
        } else if let Some(label) =
            line.rest.trim_end().strip_prefix('(').and_then(|it| it.strip_suffix(")="))
            && !label.contains(['(', ')', '$', '\\', ','])
        {
            self.mark(line, Marker::Target(label_id(label)), "", "");
        } else if let Some(caption) = heads::table_caption(line.rest) {
            self.open(line, caption, Closer::Blank, "");
        } else if let Some(length) = heads::markdown_element(line.rest) {
            // Markdown is read again after a blank line.
            let (tag, rest) = line.rest.split_at(length);
            let lead = line.next_lead();
            self.replace(line, &format!("{tag}\n{lead}\n{lead}"), rest);
        } else if line.rest.starts_with("{:") {
            self.read_attribute_line(line);
        } else if memchr::memchr2(b'\\', b'{', line.rest.as_bytes()).is_some() {
            while self.stack.len() <= MAX_DEPTH && self.read_tag(line) {}
        }
    }
}
