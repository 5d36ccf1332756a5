//! Marks and comments by a person. `file` reads a marks file, `apply` gives its rows to the
//! students, and `edit` writes changes back for the marking page.

mod apply;
mod edit;
mod file;
mod names;

pub use apply::apply;
pub use edit::Edit;
pub use file::MarksFile;
