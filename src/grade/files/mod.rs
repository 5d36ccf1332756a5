//! Folders and zips as one kind of tree, and the reading of a part of it within limits.

mod encoding;
mod kinds;
mod read;
mod source;
mod tree;

pub use kinds::{FileKind, original_of};
pub use read::{FilesRead, Part, read};
pub use source::FileSource;
pub use tree::{FileNode, FileTree, MAX_CLASS_BYTES, NodeContent, stem};
