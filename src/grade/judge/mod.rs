//! One handed-in file goes in, and its answers to the exercises come out. Nothing here knows of
//! students or platforms.

mod answers;
mod attempt;
mod catalogue;
mod effort;
mod excerpt;
mod file;
mod hash;
mod prose;

pub use answers::{Answers, Detail};
pub use attempt::Attempt;
pub use catalogue::Catalogue;
pub use excerpt::{Excerpt, Message};
pub use file::{FileNotes, TextFile, read};
pub use hash::AnswerHash;
