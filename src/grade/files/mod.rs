//! Lists folders and zips as one kind of tree, and reads a student's files within size limits.

mod encoding;
mod kinds;
mod read;
mod source;
mod tree;

pub use kinds::{FileKind, original_of};
pub use read::{FilesRead, Part, Skipped, read};
pub use source::FileSource;
pub use tree::{FileNode, FileTree, MAX_CLASS_BYTES, NodeContent, stem};
