//! Replaces full-width signs and look-alikes of the tilde by the plain signs that the readers of
//! formulas and models know. Keyboards for East Asian scripts give the former, and PDFs the latter.

use std::borrow::Cow;

use crate::diagnostic::Span;

/// The sign that `character` is another form of. It never has more bytes. Letters and digits are
/// left alone, since they make names.
pub fn plain_sign(character: char) -> Option<char> {
    match character {
        '˜' | '～' | '〜' | '∽' | '⁓' | '￢' | '⌐' => Some('¬'),
        '、' => Some(','),
        '。' => Some('.'),
        '\u{3008}' | '\u{2329}' => Some('<'),
        '\u{3009}' | '\u{232a}' => Some('>'),
        '！'..='｝' => char::from_u32(u32::from(character) - 0xfee0)
            .filter(|plain| plain.is_ascii_punctuation() && !matches!(plain, '_' | '\'')),
        _ => None,
    }
}

pub struct Narrowed<'a> {
    pub text: Cow<'a, str>,
    /// The offset after each replaced sign: in `text`, and in the original.
    offsets: Vec<(u32, u32)>,
}

impl<'a> Narrowed<'a> {
    pub fn new(original: &'a str) -> Self {
        if !original.contains(|character| plain_sign(character).is_some()) {
            return Narrowed { text: original.into(), offsets: Vec::new() };
        }
        let (mut text, mut offsets) = (String::new(), Vec::new());
        for (offset, character) in original.char_indices() {
            let plain = plain_sign(character);
            text.push(plain.unwrap_or(character));
            if plain.is_some() {
                offsets.push((text.len() as u32, (offset + character.len_utf8()) as u32));
            }
        }
        Narrowed { text: text.into(), offsets }
    }

    /// Turns a span in `text` into a span in the original.
    pub fn original(&self, span: Span) -> Span {
        let moved = |offset: u32| {
            let earlier = &self.offsets[..self.offsets.partition_point(|(own, _)| *own <= offset)];
            earlier.last().map_or(offset, |(own, original)| original + (offset - own))
        };
        Span { start: moved(span.start), end: moved(span.end) }
    }
}
