//! Jekyll's `{: .kind}`, which makes a box of the block above it, or else of the one below.

use super::heads::Opening;
use super::reader::{Line, Reader};
use super::stack::Closer;
use crate::site::parse::attributes::Attributes;
use crate::site::parse::head::BoxSyntax;
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::rewritten::{Edit, Marker};

impl<'a> Reader<'a> {
    pub(super) fn read_attribute_line(&mut self, line: &mut Line<'a>) {
        let Some((attributes, length)) = Attributes::at(line.rest) else { return };
        // A table of contents is not made, and stays for the warning of unread markup.
        if !line.rest[length..].trim().is_empty() || attributes.words == ["toc"] {
            return;
        }
        let opening = Opening::new(&attributes.words, &attributes, "", BoxSyntax::Attribute);
        let above = self.runs.0.get(line.lead.matches('>').count()).copied();
        match (&opening.head.kind, above) {
            (BoxKind::Plain(_) | BoxKind::Layout, _) => match opening.head.id {
                Some(id) => self.mark(line, Marker::Target(id), "", ""),
                None => self.replace(line, "", ""),
            },
            (_, None) => self.open(line, opening, Closer::Blank, ""),
            (_, Some(start)) => {
                let (number, lead) = (self.next_number(), line.next_lead());
                let marker = Some((lead.len(), Marker::Open(number, opening.head)));
                self.wrappers.push(Edit {
                    range: start..start,
                    text: format!("{lead}#\n"),
                    marker,
                });
                self.mark(line, Marker::Close(number), "", "");
            }
        }
    }
}
