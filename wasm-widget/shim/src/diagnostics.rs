//! Verdicts and diagnostics as the editor needs them.

use minicalc_site::{diagnostic, logic};
use serde::Serialize;
use ts_rs::TS;

use crate::positions::{Edit, Place, Positions};

/// `proved` stands for any right answer, as far as the page can tell.
#[derive(Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Verdict {
    Proved,
    Unfinished,
    Wrong,
}

impl From<logic::Verdict> for Verdict {
    fn from(verdict: logic::Verdict) -> Self {
        match verdict {
            logic::Verdict::Proved => Verdict::Proved,
            logic::Verdict::Unfinished => Verdict::Unfinished,
            logic::Verdict::Wrong => Verdict::Wrong,
        }
    }
}

#[derive(Serialize, TS)]
pub struct Diagnostic {
    #[serde(flatten)]
    place: Place,
    code: &'static str,
    severity: Severity,
    message: String,
    help: Option<String>,
    labels: Vec<Label>,
    fix: Option<Edit>,
}

#[derive(Serialize, TS)]
#[serde(rename_all = "lowercase")]
enum Severity {
    Error,
    Warning,
}

#[derive(Serialize, TS)]
struct Label {
    #[serde(flatten)]
    place: Place,
    text: String,
}

pub fn placed(positions: &Positions, found: &diagnostic::Diagnostic) -> Diagnostic {
    let label =
        |it: &diagnostic::Label| Label { place: positions.place(it.span), text: it.text.clone() };
    Diagnostic {
        place: positions.place(found.span),
        code: found.code.name,
        severity: if found.is_error() { Severity::Error } else { Severity::Warning },
        message: found.message.clone(),
        help: found.help.clone(),
        labels: found.labels.iter().map(label).collect(),
        fix: found.fix.as_ref().map(|fix| positions.edit(fix.span, fix.replacement.clone())),
    }
}
