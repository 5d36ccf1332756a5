//! Marks and comments by a person. `file` reads a marks file, `apply` gives its rows to the
//! students, and `edit` writes changes back for the marking page.

mod apply;
mod file;
mod names;

pub use apply::apply;
pub use file::MarksFile;
