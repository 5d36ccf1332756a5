//! Reads a site's folder into sources, settings, a theme, and lessons with their front matter. No
//! later stage opens a file, except through [`Sources`].

mod calendar;
mod fields;
mod foreign_keys;
pub mod front_matter;
mod labels;
mod lessons;
mod macros;
mod names;
mod settings;
mod sources;
mod summary;
mod theme;
mod unlisted;
mod unreleased;
mod yaml;

pub use calendar::{Calendar, Due, When, parse_date};
pub use fields::parse_percentage;
pub use labels::Labels;
pub use lessons::{LessonSource, Lessons};
pub use settings::{Assist, Settings};
pub use sources::{IncludeError, Included, SOURCE_FOLDERS, Sources};
pub use summary::Summary;
pub use theme::{TEMPLATE_PREFIXES, Theme};
pub use unreleased::{Sections, Unreleased};
