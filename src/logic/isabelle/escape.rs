//! Keeps a user's text inside its cartouche or comment, and a name inside its string.

use std::fmt::Write;

use super::symbols::{write_escaped, write_numbered};
use super::{CLOSE, OPEN, nest_length, replace_all};

/// Puts a space into `@{` and `\<`, which would start an antiquotation or a symbol.
pub fn spaced(title: &str) -> String {
    replace_all(title, &[["@{", "@ {"], ["\\<", "\\ <"]])
}

/// A title in a cartouche, changed only if Isabelle would otherwise read it as more than text.
pub fn cartouche(title: &str) -> String {
    let whole = format!("‹{}›", spaced(title));
    if nest_length(whole.as_bytes(), &OPEN, &CLOSE) == Some(whole.len()) {
        return whole;
    }
    format!("‹{}›", spaced(&replace_all(title, &[[OPEN[0], "<"], [CLOSE[0], ">"]])))
}

/// A user's text in a comment of its own, changed only if it would otherwise break out.
pub fn comment(text: &str) -> String {
    let text = without_broken_symbols(text);
    let whole = format!("(*\n\n{text}\n*)\n");
    if nest_length(whole.as_bytes(), &["(*"], &["*)"]) == Some(whole.len() - 1) {
        return whole;
    }
    format!("(*\n\n{}\n*)\n", replace_all(&text, &[["(*)", "( * )"], ["(*", "( *"], ["*)", "* )"]]))
}

/// A comment from which `unescape` gives back exactly `text`. Whatever would end the comment or be
/// taken for a symbol is written by its number.
pub fn exact_comment(text: &str) -> String {
    let whole = format!("(*{text}*)");
    let nests = nest_length(whole.as_bytes(), &["(*"], &["*)"]) == Some(whole.len());
    let keeps_remarks = nests && !whole.contains("(*)");
    let mut out = String::from("(*");
    for (at, character) in text.char_indices() {
        let (before, after) = (&whole[..at + 2], &whole[at + 2 + character.len_utf8()..]);
        match character {
            '\\' if after.starts_with('<') => write_numbered(&mut out, character),
            '*' if !keeps_remarks && (before.ends_with('(') || after.starts_with(')')) => {
                write_numbered(&mut out, character)
            }
            _ => write_escaped(&mut out, character),
        }
    }
    out + "*)\n"
}

/// Breaks up each `\<` that starts no whole symbol. Isabelle rejects those even in comments.
fn without_broken_symbols(text: &str) -> String {
    let mut parts = text.split('\\');
    let mut out = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let is_broken = part.as_bytes().strip_prefix(b"<").is_some_and(|symbol| {
            let letters = symbol.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
            letters == 0 || symbol.get(letters) != Some(&b'>')
        });
        out.push_str(if is_broken { "\\ " } else { "\\" });
        out.push_str(part);
    }
    out
}

/// Escapes primes and non-ASCII letters, which Isabelle's strings forbid: `rød'` is `r{f8}d*`.
pub fn write_string(out: &mut String, name: &str) {
    for character in name.chars() {
        match character {
            '\'' => out.push('*'),
            _ if character.is_ascii() => out.push(character),
            _ => _ = write!(out, "{{{:x}}}", u32::from(character)),
        }
    }
}

/// The inverse of [`write_string`].
pub fn read_string(string: &str) -> Option<String> {
    let (mut name, mut code) = (String::new(), None::<u32>);
    for character in string.chars() {
        match (character, code) {
            ('{', None) => code = Some(0),
            ('*', None) => name.push('\''),
            (_, None) => name.push(character),
            ('}', Some(_)) => name.push(char::from_u32(code.take()?)?),
            (_, Some(digits)) => code = Some(digits.checked_mul(16)? + character.to_digit(16)?),
        }
    }
    Some(name)
}
