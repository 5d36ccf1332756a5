//! The logic counts bytes of UTF-8, and the editor counts units of UTF-16.

use minicalc_site::diagnostic::Span;

use crate::json::Json;

/// For each character outside ASCII: where it ends in bytes, and how far bytes are ahead by then.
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

    /// Adds `from` and `to` to an object.
    pub fn write(&self, json: &mut Json, span: Span) {
        json.key("from").number(self.units(span.start));
        json.key("to").number(self.units(span.end));
    }
}
