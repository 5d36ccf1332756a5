//! Keeps users' text as text in HTML and in scripts.

use std::fmt::{self, Display};

use pulldown_cmark_escape::{FmtWriter, escape_html};

/// Displays a text so that it is safe between tags and in a quoted attribute.
pub struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        escape_html(FmtWriter(formatter), self.0)
    }
}

/// Displays a diagnostic's text, in which backticks mark code.
pub struct Message<'a>(pub &'a str);

impl Display for Message<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.split('`').enumerate().try_for_each(|(position, part)| match position % 2 {
            0 => Escaped(part).fmt(formatter),
            _ => write!(formatter, "<code>{}</code>", Escaped(part)),
        })
    }
}

/// JSON with no `<`, so that it cannot end a script element or start a comment in one.
pub fn script_json(value: &impl serde::Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default().replace('<', "\\u003c")
}
