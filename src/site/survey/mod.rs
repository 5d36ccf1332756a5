//! A public lesson to its [`Contents`]: titles, ids, numbers, links and exercises. That is all that
//! `check` and `grade` need, and no page is written for it. The lessons' contents give the course's
//! [`Outline`].

mod blocks;
mod contents;
mod formulas;
mod outline;
mod references;
mod surveyor;
mod targets;

pub use blocks::PlacedBlock;
pub use contents::{Contents, Exercise, Heading, Title, words_of};
pub use outline::{NavEntry, Outline, Page};
pub use references::{broken_references, page_of};
pub use surveyor::{Body, Item, PlacedBox, survey};
