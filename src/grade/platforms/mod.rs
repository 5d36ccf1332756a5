//! Finds the students in the paths given to `grade`. A platform's module parses its file names into
//! a `Label`, `recognise` chooses the platform, and `plain` handles folders without labels.

mod blackboard;
mod brightspace;
mod canvas;
mod class;
mod dates;
mod find;
mod folders;
mod generic;
mod label;
mod moodle;
mod open;
mod plain;
mod recognise;
mod student;

pub use class::Overview;
pub use dates::DateOrder;
pub use find::students;
pub use generic::GenericNames;
pub use label::{Identity, Layout, is_number};
pub use recognise::has_labels;
pub use student::{Basis, Counting, Student, Submission};
