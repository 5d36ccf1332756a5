//! Converts LaTeX to HTML at build time. It knows nothing of lessons.

mod definition;
mod equations;
mod extra_commands;
mod formula;
mod katex;
mod lenient;
mod macros;
mod plain_text;
mod tokens;
mod trees;

pub use equations::is_environment;
pub use formula::{Formula, Reader};
pub use katex::is_command;
pub use macros::{DEFINERS, Macros};
pub use plain_text::plain_text;
pub use tokens::command_at;
pub use trees::TREE_WORDS;

/// The error is a clause that completes "this math cannot be converted: …".
pub type Converted<T> = Result<T, String>;
