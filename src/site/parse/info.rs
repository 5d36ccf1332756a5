//! Cuts a block's info string into words.

use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;

/// `key` or `key=value`.
pub struct Word<'a> {
    pub key: &'a str,
    pub value: Option<&'a str>,
    pub span: Span,
    pub value_start: usize,
}

/// The quotation marks that may close a value that `opener` opens. Word processors curl them.
fn closers(opener: char) -> Option<&'static str> {
    match opener {
        '"' => Some("\""),
        '\'' => Some("'"),
        '“' | '”' | '„' => Some("“”\""),
        '‘' => Some("’"),
        _ => None,
    }
}

/// Splits at spaces and commas outside quotes. `start` is added to every offset.
pub fn split(info: &str, start: usize) -> Result<Vec<Word<'_>>, Box<Diagnostic>> {
    let is_separator = |it: char| it.is_whitespace() || it == ',';
    let offset = |rest: &str| start + info.len() - rest.len();
    let (mut words, mut rest) = (Vec::new(), info);
    loop {
        rest = rest.trim_start_matches(is_separator);
        if rest.is_empty() {
            return Ok(words);
        }
        let word_start = offset(rest);
        let key;
        (key, rest) =
            rest.split_at(rest.find(|it| is_separator(it) || it == '=').unwrap_or(rest.len()));
        let (mut value, mut value_start) = (None, word_start);
        if let Some(after) = rest.trim_start().strip_prefix('=').map(str::trim_start) {
            let inside;
            (value_start, inside, rest) = match after
                .chars()
                .next()
                .and_then(|it| Some((it, closers(it)?)))
            {
                None => {
                    let (inside, rest) =
                        after.split_at(after.find(is_separator).unwrap_or(after.len()));
                    (offset(after), inside, rest)
                }
                Some((opener, closers)) => {
                    let text = &after[opener.len_utf8()..];
                    let is_escaped = |at: usize| text[..at].ends_with('\\');
                    let mut ends = text.match_indices(|it| closers.contains(it));
                    let (end, closer) = ends.find(|(at, _)| !is_escaped(*at)).ok_or_else(|| {
                        let span = Span::new(offset(after), start + info.len());
                        Diagnostic::new(codes::BAD_VALUE, span, "this quote is never closed")
                            .help("end the value with the same kind of quote")
                    })?;
                    (offset(text), &text[..end], &text[end + closer.len()..])
                }
            };
            value = Some(inside);
        }
        words.push(Word { key, value, span: Span::new(word_start, offset(rest)), value_start });
    }
}
