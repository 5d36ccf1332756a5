//! A build, as a function from sources to output files and faults.
//!
//! [`Sources`] is the only part that touches the disk. Each lesson is compiled on its own
//! (`lesson`, `block`), then checked against the others (`checks`), placed in the course
//! (`outline`) and put through the templates (`render`). What is withheld is dropped in the first
//! stage, so no later one, and no theme, can leak it.

mod assets;
pub mod block;
mod build;
mod cache;
mod checks;
pub mod codes;
pub mod format;
pub mod lesson;
mod links;
mod outline;
pub mod paths;
mod render;
mod settings;
mod sources;
mod template_faults;
mod theme;
mod yaml;

pub use build::{Build, BuildOptions, Content, build, check_lesson};
pub use cache::Cache;
pub use settings::Assist;
pub use sources::{SOURCE_FOLDERS, Sources};
pub use theme::embedded_files;
