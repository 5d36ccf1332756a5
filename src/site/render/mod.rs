//! A surveyed lesson to an [`Article`] of HTML, and articles to whole pages through the templates.

mod answers;
mod block;
mod boxes;
mod code;
mod frame;
mod handout;
mod listing;
mod references;
mod search;
mod template_faults;
mod templates;
pub mod tools;
mod tree;
mod view;
mod writer;

pub use search::{SEARCH_INDEX, search_index};
pub use templates::{IsabelleSetup, Renderer};
pub use view::{Book, View};
pub use writer::{Article, render};
