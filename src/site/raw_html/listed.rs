//! Finds the URLs inside a `srcset` and inside CSS.

use std::ops::Range;

pub struct Listed {
    pub url: Range<usize>,
    /// The range to delete to remove the URL.
    pub entry: Range<usize>,
}

/// As browsers read it: a URL runs to the next space, so it may have commas in it.
pub fn in_srcset(srcset: &str) -> Vec<Listed> {
    let find = |from: usize, is_wanted: fn(char) -> bool| {
        srcset[from..].find(is_wanted).map_or(srcset.len(), |offset| from + offset)
    };
    let (mut listed, mut position) = (Vec::new(), 0);
    loop {
        let start = find(position, |next| next != ',' && !next.is_ascii_whitespace());
        if start == srcset.len() {
            return listed;
        }
        let word = &srcset[start..find(start, |next| next.is_ascii_whitespace())];
        let end = start + word.trim_end_matches(',').len();
        position = srcset.len().min(find(end, |next| next == ',') + 1);
        listed.push(Listed { url: start..end, entry: start..position });
    }
}

/// The URLs in `url()`, after `@import` and in `image-set()`. A bare `#fragment` names no file.
pub fn in_css(css: &str) -> Vec<Listed> {
    let css = css.to_ascii_lowercase();
    // For each bracket that is open, whether it is that of an `image-set`.
    let (mut urls, mut brackets, mut position) = (Vec::new(), Vec::new(), 0);
    while let Some(offset) = css[position..].find(['/', '\\', '"', '\'', '(', ')']) {
        let (before, rest) = css.split_at(position + offset);
        position += offset + 1;
        match rest.as_bytes() {
            [b'/', b'*', ..] => {
                position =
                    css.len() - rest[2..].split_once("*/").map_or(0, |(_, after)| after.len())
            }
            [b'\\', ..] => position = css.ceil_char_boundary(position + 1),
            [quote @ (b'"' | b'\''), ..] => {
                let end = unescaped(&css, position, *quote);
                let follows = |opener: &&str| before.trim_end().ends_with(*opener);
                if ["url(", "@import"].iter().any(follows) || brackets.last() == Some(&true) {
                    urls.push(position..end);
                }
                position = css.len().min(end + 1);
            }
            [b'(', ..] => {
                brackets.push(before.ends_with("image-set"));
                let inside = rest[1..].trim_start();
                if before.ends_with("url") && !inside.starts_with(['"', '\'']) {
                    let start = css.len() - inside.len();
                    position = unescaped(&css, start, b')');
                    urls.push(start..start + css[start..position].trim_end().len());
                }
            }
            [b')', ..] => _ = brackets.pop(),
            _ => {}
        }
    }
    urls.retain(|url| !url.is_empty() && !css[url.clone()].starts_with('#'));
    urls.into_iter().map(|url| Listed { entry: url.clone(), url }).collect()
}

/// Where the next `closer` is that has no backslash before it, or else the end.
fn unescaped(css: &str, mut position: usize, closer: u8) -> usize {
    while let Some(&byte) = css.as_bytes().get(position) {
        if byte == closer {
            return position;
        }
        position += if byte == b'\\' { 2 } else { 1 };
    }
    css.len()
}

/// For each byte of an attribute's decoded `value`, and for its end, the offset in the text as
/// `written`, which may have entities.
pub fn as_written(value: &str, written: &str) -> Vec<usize> {
    let (mut offsets, mut position) = (Vec::new(), 0);
    for (start, character) in value.char_indices() {
        offsets.extend(std::iter::repeat_n(position, character.len_utf8()));
        let rest = written.get(position..).unwrap_or_default();
        position += match entity(rest) {
            Some(entity) if !value[start..].starts_with(entity) => entity.len(),
            _ if rest.starts_with("\r\n") => 2,
            _ => character.len_utf8(),
        };
    }
    offsets.push(position);
    offsets.into_iter().map(|offset| written.floor_char_boundary(offset)).collect()
}

/// What looks like an entity at the start of a text.
fn entity(text: &str) -> Option<&str> {
    let is_in_name = |character: char| character.is_ascii_alphanumeric() || character == '#';
    let after = text.strip_prefix('&')?.trim_start_matches(is_in_name).strip_prefix(';')?;
    Some(&text[..text.len() - after.len()])
}
