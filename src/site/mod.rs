//! A build, as a function from sources to output files and faults.
//!
//! The stages are `read`, `parse`, `check`, `withhold`, `survey`, `render` and `publish`. Each takes
//! a value and returns one with its faults, and imports only earlier stages. `lesson` takes one lesson
//! through them, and `build` the whole site.

pub mod codes;
mod content;
mod math;
pub mod paths;
mod raw_html;

pub mod check;
mod lint;
pub mod parse;
mod publish;
mod read;
mod render;
pub mod survey;
mod withhold;

mod assembly;
mod build;
mod cache;
pub mod format;
mod lesson;
mod schedule;

pub use build::{Build, BuildOptions, Purpose, build};
pub use cache::Cache;
pub use content::{Content, Files, embedded_files};
pub use lesson::{Depth, Lesson, check_lesson};
pub use read::{Assist, Due, LessonSource, SOURCE_FOLDERS, Sources, parse_date};
pub use schedule::Release;
