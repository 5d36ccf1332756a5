//! A lesson's text to a [`Document`]. It sees everything, and decides nothing about what is shown.

pub mod alerts;
mod attributes;
mod boxes;
mod cells;
mod dialects;
mod document;
mod elements;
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
