//! The logic counts bytes of UTF-8, and the editor counts units of UTF-16.

use minicalc_site::diagnostic::Span;
use serde::Serialize;
use ts_rs::TS;

#[derive(Serialize, TS)]
#[ts(rename = "Span")]
pub struct Place {
    from: usize,
    to: usize,
}

#[derive(Serialize, TS)]
pub struct Edit {
    #[serde(flatten)]
    place: Place,
    insert: String,
}

/// For each non-ASCII character: its end in bytes, and by how much byte offsets exceed UTF-16
/// offsets from there on.
pub struct Positions(Vec<(u32, u32)>);

impl Positions {
    pub fn new(text: &str) -> Self {
        let (mut ends, mut ahead) = (Vec::new(), 0);
        for (start, byte) in text.bytes().enumerate().filter(|(_, byte)| *byte >= 0xc0) {
            let length = byte.leading_ones();
            ahead += length - if length == 4 { 2 } else { 1 };
            ends.push((start as u32 + length, ahead));
        }
        Positions(ends)
    }

    pub fn units(&self, bytes: u32) -> usize {
        let before = self.0.partition_point(|(end, _)| *end <= bytes);
        (bytes - before.checked_sub(1).map_or(0, |last| self.0[last].1)) as usize
    }

    pub fn place(&self, span: Span) -> Place {
        Place { from: self.units(span.start), to: self.units(span.end) }
    }

    pub fn edit(&self, span: Span, insert: String) -> Edit {
        Edit { place: self.place(span), insert }
    }
}

/// The byte offset of a position in the editor.
pub fn byte_offset(text: &str, units: usize) -> usize {
    let mut counted = 0;
    let is_past = |(_, character): &(usize, char)| {
        counted += character.len_utf16();
        counted > units
    };
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}
