//! A piece of markup, and why it is not read.

use crate::diagnostic::Code;
use crate::site::codes;

pub struct Unread {
    pub code: Code,
    pub length: usize,
    /// A page gets one warning for each.
    pub name: String,
    /// What a reader sees of it.
    pub fate: &'static str,
    pub help: &'static str,
}

/// Of the usual kind, which stays in the page as text.
pub fn markup(length: usize, name: &str, help: &'static str) -> Unread {
    let fate = "is not read, and is shown as it is written";
    Unread { code: codes::UNREAD_MARKUP, length, name: name.into(), fate, help }
}
