//! Goes through a lesson's lines, and notes the edits that turn other tools' boxes into markers.

use std::collections::BTreeSet;

use super::heads::{self, Opening};
use super::reader::{Cursor, Limit, Reader};
use super::stack::{Closer, Open, fence, with_spaces};
use crate::site::parse::attributes::Attributes;
use crate::site::parse::document::label_id;
use crate::site::parse::head::{BoxSyntax, MAX_DEPTH, Marker};
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::lines::{Line, quote_depth};
use crate::site::parse::offsets::Edit;

/// No marker is made on the lines that start at the offsets in `ignored`.
pub fn edits(text: &str, lines: &[Line], ignored: &BTreeSet<usize>) -> (Vec<Edit>, Option<Limit>) {
    let mut reader = Reader { is_after_blank: true, text, below: lines, ..Reader::default() };
    while let Some(line) = reader.below.split_off_first().filter(|line| line.start < text.len()) {
        reader.line(*line, ignored.contains(&line.start));
    }
    reader.close_outdented(0, text.len(), "\n");
    (reader.wrappers.into_iter().rev().chain(reader.edits).collect(), reader.limit)
}

impl<'a> Reader<'a> {
    fn line(&mut self, whole: Line<'a>, is_ignored: bool) {
        let (start, rest) = (whole.start, whole.unquoted());
        let is_plain_code = self.code.is_some()
            && self.stack.is_empty()
            && !rest.starts_with(['`', '~', ':', '\\']);
        if is_plain_code && self.code.as_ref().is_some_and(|(_, prefix)| prefix.is_empty()) {
            return;
        }
        let mut line = Cursor { start, prefix: whole.quotes().into(), rest, end: whole.end() };
        self.unbar(&mut line);
        self.outdent(&mut line);
        if !self.is_code(&mut line) {
            let item = Line::new(0, line.rest);
            line.prefix += item.prefix();
            line.rest = item.content();
            if !is_ignored && self.stack.len() <= MAX_DEPTH {
                self.read(&mut line);
            }
            if self.stack.len() > MAX_DEPTH {
                self.limit.get_or_insert(((start..whole.end()).into(), "nested boxes and lists"));
            }
            let depth = quote_depth(whole.quotes());
            self.paragraph_starts.resize(depth + usize::from(!whole.is_blank()), start);
            self.close_at_blank(whole);
        }
        self.is_after_blank = whole.is_blank();
        self.write_prefix(&line);
    }

    /// Removes the `|` from a line of a Remark box, or closes the box if the line has none.
    fn unbar(&mut self, line: &mut Cursor<'a>) {
        let Some(position) = self.stack.iter().position(|open| matches!(open.closer, Closer::Bars))
        else {
            return;
        };
        let Some(inside) = line.rest.strip_prefix('|') else {
            return self.close_outdented(position, line.start, "");
        };
        let inside = Line::new(0, inside.strip_prefix(' ').unwrap_or(inside));
        line.prefix += inside.quotes();
        line.rest = inside.unquoted();
    }

    /// Removes the open boxes' indents from the line, and closes those that it is not indented for.
    fn outdent(&mut self, line: &mut Cursor) {
        if self.stack.iter().all(|open| matches!(open.closer, Closer::Fence(_)))
            || line.rest.trim_end().is_empty() && quote_depth(&line.prefix) == 0
        {
            return;
        }
        line.prefix = with_spaces(&line.prefix);
        for position in 0..self.stack.len() {
            let open = &mut self.stack[position];
            // As in Markdown's lazy continuation, an unindented line straight after a solution's
            // text is still part of that solution.
            let is_lazy = open.is_solution
                && !self.is_after_blank
                && line.prefix.len() >= open.prefix.len()
                && !line.rest.starts_with('#')
                && heads::indented(line.rest).is_none()
                && (open.prefix.is_empty() || Line::new(0, line.rest).prefix().is_empty());
            let is_blank = line.rest.trim_end().is_empty()
                && line.prefix.trim_end().len() <= open.prefix.len();
            if !is_blank
                && !open.outdent(&mut line.prefix, self.code.is_some())
                && !is_lazy
                && self.code.is_none()
            {
                return self.close_outdented(position, line.start, "");
            }
        }
    }

    /// Closes a box that ends at a blank line, unless the line is in a blockquote inside that box.
    fn close_at_blank(&mut self, line: Line) {
        let width = line.quotes().trim_end().len();
        let is_ended = |it: &Open| matches!(it.closer, Closer::Blank) && width <= it.prefix.len();
        if line.is_blank()
            && let Some(position) = self.stack.iter().position(is_ended)
        {
            self.close_outdented(position, line.start, "");
        }
    }

    fn read(&mut self, line: &mut Cursor<'a>) {
        if let Some((fence, info)) = fence(line.rest) {
            self.read_fence(line, fence, info);
        } else if let Some(opening) = heads::indented(line.rest) {
            self.open(line, opening, Closer::Outdent(None), "");
        } else if let Some(opening) = heads::barred(line.rest, self.below) {
            self.open(line, opening, Closer::Bars, "");
        } else if let Some(label) =
            line.rest.trim_end().strip_prefix('(').and_then(|it| it.strip_suffix(")="))
            && label.chars().all(|it| it.is_alphanumeric() || "-_:./ '?!".contains(it))
        {
            self.mark(line, Marker::Target(label_id(label)), "", "");
        } else if let Some(caption) = heads::table_caption(line.rest) {
            self.open(line, caption, Closer::Blank, "");
        } else if let Some(length) = heads::markdown_element(line.rest) {
            // A blank line ends the HTML block, so that what follows is read as Markdown.
            let (tag, rest) = line.rest.split_at(length);
            let prefix = line.continuation();
            self.replace(line, &format!("{tag}\n{prefix}\n{prefix}"), rest);
        } else if line.rest.starts_with("{:") {
            self.read_attribute_line(line);
        } else if memchr::memchr2(b'\\', b'{', line.rest.as_bytes()).is_some() {
            while self.stack.len() <= MAX_DEPTH && self.read_tag(line) {}
        }
    }
    /// kramdown's `{: .kind}` makes a box of the block above it, or else of the one below.
    fn read_attribute_line(&mut self, line: &mut Cursor<'a>) {
        let Some((attributes, length)) = Attributes::at(line.rest) else { return };
        // These are left in the text: a comment's tags to be read there, and the rest for a warning.
        let is_kept = match attributes.words[..] {
            [":options" | ":nomarkdown" | "/nomarkdown", ..] => false,
            [word, ..] => word.starts_with([':', '/']) || attributes.words == ["toc"],
            [] => false,
        };
        if is_kept || !line.rest[length..].trim().is_empty() {
            return;
        }
        let opening = Opening::new(&attributes.words, &attributes, "", BoxSyntax::Attribute);
        let above = self.paragraph_starts.get(quote_depth(&line.prefix)).copied();
        match (&opening.head.kind, above) {
            (BoxKind::Plain(_) | BoxKind::Layout, _) => match opening.head.id {
                Some(id) => self.mark(line, Marker::Target(id), "", ""),
                None => self.replace(line, "", ""),
            },
            (_, None) => self.open(line, opening, Closer::Blank, ""),
            (_, Some(start)) => {
                let (number, prefix) = (self.next_number(), line.continuation());
                let marker = Some((prefix.len(), Marker::Open(number, opening.head)));
                let (span, text) = ((start..start).into(), format!("{prefix}#\n"));
                self.wrappers.push(Edit { span, text, marker });
                self.mark(line, Marker::Close(number), "", "");
            }
        }
    }
}
