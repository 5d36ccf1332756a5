//! Jekyll's `{: .kind}`, which makes a box of the block above it, or else of the one below.

use super::heads::Opening;
use super::reader::{Cursor, Reader};
use super::stack::Closer;
use crate::site::parse::attributes::Attributes;
use crate::site::parse::head::{BoxSyntax, Marker};
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::lines::quote_depth;
use crate::site::parse::offsets::Edit;

impl<'a> Reader<'a> {
    pub(super) fn read_attribute_line(&mut self, line: &mut Cursor<'a>) {
        let Some((attributes, length)) = Attributes::at(line.rest) else { return };
        // `{:toc}` is left in the text, where it gets a warning of unread markup.
        if !line.rest[length..].trim().is_empty() || attributes.words == ["toc"] {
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
