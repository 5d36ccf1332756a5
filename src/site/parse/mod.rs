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
mod links;
mod markdown;
pub mod options;
mod resources;
mod respelt;
mod shortcodes;
mod solution_title;
mod tree;
mod unread;

pub use dialects::respell;
pub use document::{
    Block, Boxed, DocNode, Document, Heading, Math, Reference, Region, SolutionPlace, SourceMap,
    Wording, label_id,
};
pub use head::{Head, Spelling};
pub use kinds::{BoxKind, EXERCISE};
pub use links::{Link, Target};
pub use markdown::parse;
pub use respelt::Respelt;
pub use solution_title::{is_solution_title, is_solution_word, is_split_word};
