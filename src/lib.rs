//! The library behind the `minicalc-site` command.
//!
//! It exists for the wasm shims, the tests and the benchmarks, and may change in any release. The
//! stable interface is the command line, the site format, the template variables and the
//! saved-work file.

pub mod diagnostic;
pub mod encoding;
pub mod exercise;
pub mod logic;
mod memo;
pub mod tutor;
pub mod words;

#[cfg(feature = "cli")]
pub mod cli;
#[cfg(feature = "cli")]
pub mod grade;
#[cfg(feature = "cli")]
pub mod html;
#[cfg(feature = "cli")]
pub mod input;
#[cfg(feature = "cli")]
pub mod site;
