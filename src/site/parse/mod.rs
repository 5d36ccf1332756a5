//! Parses a lesson's text into a [`Document`], solutions included, in three passes. `dialects`
//! rewrites other tools' boxes as markers, `inline` masks math and other inline markup, and
//! `markdown` builds the tree from pulldown-cmark's events. `offsets` leads back to the file.

pub mod alerts;
mod attributes;
mod boxes;
mod cells;
pub mod comments;
mod definitions;
mod dialects;
mod document;
pub mod fences;
mod head;
mod info;
mod inline;
mod kinds;
pub mod lines;
mod links;
mod markdown;
mod offsets;
pub mod options;
mod resources;
mod shortcodes;
mod solution_title;
mod tree;
mod unread;

pub use document::{
    Block, Boxed, CodePlace, DocNode, Document, Heading, Math, Reference, SolutionPlace, SourceMap,
    Wording, label_id,
};
pub use head::{BoxSyntax, Head};
pub use kinds::{BoxKind, EXERCISE};
pub use links::{Link, Target};
pub use markdown::{code_blocks, parse};
pub use offsets::{Excerpt, ExcerptSpan};
pub use solution_title::{is_solution_title, is_solution_word, is_split_word};
