//! Takes a checked document, and gives what may be published of it. Only this stage can make a
//! [`Public`], and later stages take nothing else, so no template can leak what is left out here.
//! It also finds the files that would publish withheld content under another name.

mod files;
mod held_back;
mod public;
mod secrets;
mod site;
mod unreleased;

use self::public::Doubt;
pub use files::audit_files;
pub use held_back::held_back;
pub use public::{About, Public, PublicBlock, Withheld};
pub use site::{Audited, Site};

use super::codes;
use super::read::LessonSource;
use crate::diagnostic::Diagnostic;
use crate::input::Fault;

impl Withheld {
    /// Records whether the lint rules' `findings` leave it unknown what should be withheld.
    pub fn weigh(&mut self, source: &LessonSource, findings: &[Diagnostic]) {
        let may_be_draft = source.faults.iter().any(Fault::is_error)
            || findings.iter().any(|it| it.code == codes::MISPLACED_DRAFT);
        if may_be_draft {
            self.doubt = Doubt::Whole;
        } else if findings.iter().any(Diagnostic::is_error) {
            self.doubt = Doubt::InText;
        }
    }
}
