//! Marks go in, and files for staff and students come out.

mod as_text;
mod csv;
pub mod feedback;
mod json;
mod listing;
mod pages;
mod report;
pub mod returning;
pub mod review;

pub use self::csv::{is_plain_csv, to_csv};
pub use json::to_json;
pub use report::to_html;
