//! Pages and assets to a map of output files, with the faults that only the whole site shows.

mod copies;
mod files;
mod links;
mod names;
mod theories;

pub use copies::faults_in_copies;
pub use files::{gather, name_outputs};
pub use links::LinkChecker;
pub use names::{OutputNames, duplicate_ids};
pub use theories::isabelle_setup;
