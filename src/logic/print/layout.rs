//! The standard layout: the goal, a blank line, then each rule in column 1 with one formula a line
//! under it, indented by two, and `+` alone in column 1.

use super::prefix::{Notation, write_formula, write_term};
use crate::logic::formula::{Formula, Term};
use crate::logic::proof::{Marker, MarkerKind};
use crate::logic::rule::Rule;

pub const INDENT: &str = "  ";

/// `Exi_R[a]`, with no line end.
pub fn rule_line(rule: Rule, term: Option<&Term>) -> String {
    let mut line = String::from(rule.name());
    if let Some(term) = term {
        line.push('[');
        write_term(&mut line, term);
        line.push(']');
    }
    line
}

/// `# "Title"`, with no line end.
pub fn marker_line(marker: &Marker) -> String {
    let sign = match marker.kind {
        MarkerKind::Section => "#",
        MarkerKind::Paragraph => "-",
    };
    let Some(text) = &marker.text else { return sign.into() };
    format!("{sign} \"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n"))
}

/// The goal and the blank line after it.
pub fn write_goal(out: &mut String, goal: &Formula) {
    write_formula(out, goal, Notation::Source);
    out.push_str("\n\n");
}

pub fn write_step(out: &mut String, rule: Rule, term: Option<&Term>, sequents: &[&[Formula]]) {
    out.push_str(&rule_line(rule, term));
    out.push('\n');
    for (position, sequent) in sequents.iter().enumerate() {
        if position > 0 {
            out.push_str("+\n");
        }
        for formula in *sequent {
            out.push_str(INDENT);
            write_formula(out, formula, Notation::Source);
            out.push('\n');
        }
    }
}
