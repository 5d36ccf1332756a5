//! What is public to HTML: each lesson's [`Article`], the course's [`Outline`], and whole pages
//! through the templates.

mod anchors;
mod answers;
mod article;
mod block;
mod boxes;
mod code;
mod footnotes;
mod formulas;
mod frame;
mod handout;
mod listing;
mod outline;
mod references;
mod search;
mod staff;
mod targets;
mod template_faults;
mod templates;
pub mod tools;
mod tree;
mod view;
mod writer;

pub use article::{Article, Exercise};
pub use handout::handouts;
pub use outline::Outline;
pub use references::References;
pub use search::{SEARCH_INDEX, search_index};
pub use templates::{IsabelleSetup, Renderer};
pub use view::View;
pub use writer::render;
