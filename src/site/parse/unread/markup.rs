//! A piece of markup, and why it is not read.

use crate::diagnostic::Code;
use crate::site::codes;

pub struct Unread {
    pub code: Code,
    pub length: usize,
    /// The kind of markup. A page gets one warning for each kind.
    pub name: String,
    /// What becomes of it, as the end of a sentence.
    pub fate: &'static str,
    pub help: &'static str,
}

/// Markup that stays in the page as text, as most unread markup does.
pub fn markup(length: usize, name: &str, help: &'static str) -> Unread {
    let fate = "is not read, and is shown as it is written";
    Unread { code: codes::UNREAD_MARKUP, length, name: name.into(), fate, help }
}
