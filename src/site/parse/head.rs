//! What the line that opens or closes a box says, in any dialect.

use super::kinds::BoxKind;

/// How deep boxes may be nested. The later stages recurse on them.
pub const MAX_DEPTH: usize = 100;

/// How a box is written, which decides the ways in which it can end too early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxSyntax {
    Quote,
    Colons,
    Indented,
    Fenced,
    /// Between two tags of LaTeX or of a template language.
    Tags,
    /// A block with kramdown's `{: .kind}` above or below it.
    Attribute,
    Html,
}

#[derive(Clone, Debug)]
pub struct Head {
    pub kind: BoxKind,
    /// Whether a foldable box starts open. It is `None` unless the author has made the box foldable.
    pub is_open: Option<bool>,
    pub id: Option<String>,
    pub syntax: BoxSyntax,
    /// Whether it is a solution only by a title that could mean something else.
    pub is_guess: bool,
}

impl Head {
    pub fn new(kind: BoxKind, syntax: BoxSyntax) -> Head {
        Head { kind, is_open: None, id: None, syntax, is_guess: false }
    }
}

/// A point where a box opens or closes. A marker on a line of its own is written as a heading, since
/// a heading ends any block before it, and its inline Markdown can be the box's title.
#[derive(Clone)]
pub enum Marker {
    /// The number pairs it with its `Close`.
    Open(usize, Head),
    Close(usize),
    /// A closing line with nothing to close.
    Stray,
    /// An id for whatever follows.
    Target(String),
}
