//! The lines of a text. Each has a prefix, made of its indent, blockquote signs and list markers,
//! and then its content. Only this file knows what a prefix looks like.

#[derive(Clone, Copy)]
pub struct Line<'a> {
    /// The offset of `text` in the text that it was taken from.
    pub start: usize,
    /// The line without its line break.
    pub text: &'a str,
    quotes_length: u32,
    prefix_length: u32,
}

impl<'a> Line<'a> {
    pub fn new(start: usize, text: &'a str) -> Self {
        let unquoted = |rest: &'a str| rest.trim_start_matches([' ', '\t', '>']);
        let mut content = unquoted(text);
        let quotes_length = (text.len() - content.len()) as u32;
        while let Some(rest) = after_list_marker(content) {
            content = unquoted(rest);
        }
        Line { start, text, quotes_length, prefix_length: (text.len() - content.len()) as u32 }
    }

    pub fn end(self) -> usize {
        self.start + self.text.len()
    }

    /// The indent and blockquote signs before any list marker.
    pub fn quotes(self) -> &'a str {
        &self.text[..self.quotes_length as usize]
    }

    pub fn unquoted(self) -> &'a str {
        &self.text[self.quotes_length as usize..]
    }

    pub fn prefix(self) -> &'a str {
        &self.text[..self.prefix_length as usize]
    }

    pub fn content(self) -> &'a str {
        &self.text[self.prefix_length as usize..]
    }

    pub fn is_blank(self) -> bool {
        self.unquoted().trim_end().is_empty()
    }
}

fn after_list_marker(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|it: char| it.is_ascii_digit());
    let signs: &[char] = if rest.len() < text.len() { &['.', ')'] } else { &['-', '*', '+'] };
    rest.strip_prefix(signs).filter(|it| it.starts_with([' ', '\t']))
}

/// How many blockquotes a line with this prefix is in.
pub fn quote_depth(prefix: &str) -> usize {
    prefix.matches('>').count()
}

/// The prefix that keeps the next line in the same blockquotes and list item.
pub fn continuation(prefix: &str) -> String {
    prefix.replace(|it| it != '>' && it != '\t', " ")
}

/// The line without the signs of its outermost `depth` blockquotes.
pub fn without_quotes(line: &str, depth: usize) -> &str {
    (0..depth).fold(line, |line, _| line.trim_start().strip_prefix('>').unwrap_or(line))
}

/// Every line of a text. There is always at least one.
pub struct Lines<'a>(Vec<Line<'a>>);

impl<'a> Lines<'a> {
    pub fn of(text: &'a str) -> Self {
        let mut next = 0;
        let line = |end: usize| {
            let start = std::mem::replace(&mut next, end + 1);
            Line::new(start, &text[start..end])
        };
        Lines(memchr::memchr_iter(b'\n', text.as_bytes()).chain([text.len()]).map(line).collect())
    }

    /// The line that contains `offset`, and all later ones.
    pub fn from(&self, offset: usize) -> &[Line<'a>] {
        &self.0[self.0.partition_point(|line| line.start <= offset) - 1..]
    }

    pub fn at(&self, offset: usize) -> Line<'a> {
        self.from(offset)[0]
    }
}
