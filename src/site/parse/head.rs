//! What a box's opening mark says, in any syntax.

use super::kinds::BoxKind;

/// The later stages recurse on boxes.
pub const MAX_DEPTH: usize = 100;

/// How a box is written, and so how it can end too early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxSyntax {
    Quote,
    Colons,
    Indented,
    Fenced,
    /// By LaTeX's or a template language's tags.
    Tags,
    /// By a `{: .kind}` beside it.
    Attribute,
    Html,
}

#[derive(Clone, Debug)]
pub struct Head {
    pub kind: BoxKind,
    /// There is none unless the author has made it foldable.
    pub is_open: Option<bool>,
    pub id: Option<String>,
    pub syntax: BoxSyntax,
}

impl Head {
    pub fn of(kind: BoxKind) -> Head {
        Head { kind, is_open: None, id: None, syntax: BoxSyntax::Quote }
    }
}
