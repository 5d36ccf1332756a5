//! Leads from a place in an attribute's value to that place as it is written, with its entities.

/// For each byte of `value` and for its end, the offset in `written`.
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
