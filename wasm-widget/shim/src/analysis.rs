//! A checked source as the editor and its pane need it.

use minicalc_site::diagnostic::Diagnostic;
use minicalc_site::logic::check::StepStatus;
use minicalc_site::logic::print::{self, Parentheses, UsualPrinter};
use minicalc_site::logic::proof::Listed;
use minicalc_site::logic::{CheckedProof, CheckedSource};

use crate::json::Json;
use crate::positions::Positions;

/// Past these, a text still gets its verdict and its errors, but not all that the pane would draw.
const MOST_PROOFS: usize = 500;
const MOST_DRAWN_BYTES: usize = 400_000;

pub fn write(json: &mut Json, source: &str, checked: &CheckedSource) {
    let positions = Positions::new(source);
    let worst = checked.proofs.iter().skip(MOST_PROOFS).min_by_key(|proof| proof.verdict);
    json.object(|json| {
        json.key("verdict").string(checked.verdict().name());
        json.key("proofs")
            .objects(checked.proofs.iter().take(MOST_PROOFS).chain(worst), |json, it| {
                proof(json, &positions, it)
            });
    });
}

fn proof(json: &mut Json, positions: &Positions, checked: &CheckedProof) {
    let proof = &checked.proof;
    let is_drawn = proof.span.end as usize <= MOST_DRAWN_BYTES;
    positions.write(json, proof.span);
    json.key("verdict").string(checked.verdict.name());
    json.key("isBlank").boolean(checked.is_blank());
    json.key("isParsed").boolean(proof.syntax_error.is_none());
    json.key("isDrawn").boolean(is_drawn);
    json.optional("title", proof.markers.iter().find_map(|marker| marker.text.as_deref()));
    json.key("diagnostics")
        .objects(&checked.diagnostics, |json, it| diagnostic(json, positions, it));
    if let Some((goal, formula)) =
        proof.goal.as_ref().zip(proof.goal_formula()).filter(|_| is_drawn)
    {
        let mut printer = UsualPrinter::for_proof(proof);
        json.key("goal").object(|json| {
            sequent(json, positions, goal);
            json.key("usual").string(&printer.print(formula, Parentheses::Fewest));
            json.key("bracketed").string(&printer.print(formula, Parentheses::All));
        });
    }
    json.key("open").objects(checked.open().into_iter().filter(|_| is_drawn), |json, it| {
        sequent(json, positions, it)
    });
    json.key("steps").objects(
        proof.steps.iter().enumerate().filter(|_| is_drawn),
        |json, (number, step)| {
            positions.write(json, step.span);
            json.key("rule").string(step.rule.name());
            json.optional("term", checked.term(number).map(print::term).as_deref());
            json.key("status").string(match checked.steps[number].status {
                StepStatus::Right => "right",
                StepStatus::Wrong => "wrong",
                StepStatus::Pending => "pending",
            });
            json.key("sequents").objects(&step.sequents, |json, it| sequent(json, positions, it));
            json.key("links").objects(&checked.steps[number].links, |json, link| {
                json.key("source").number(link.from);
                json.key("targets").array(&link.to, |json, to| json.number(*to));
                json.key("byRule").boolean(link.by_rule);
                json.optional("term", link.term.as_ref().map(print::term).as_deref());
            });
        },
    );
}

fn sequent(json: &mut Json, positions: &Positions, listed: &Listed) {
    positions.write(json, listed.span);
    json.key("formulas")
        .array(&listed.formulas, |json, formula| json.string(&print::operators(formula)));
}

fn diagnostic(json: &mut Json, positions: &Positions, diagnostic: &Diagnostic) {
    positions.write(json, diagnostic.span);
    json.key("code").string(diagnostic.code.name);
    json.key("severity").string(diagnostic.code.severity.name());
    json.key("message").string(&diagnostic.message);
    json.optional("help", diagnostic.help.as_deref());
    json.key("labels").objects(&diagnostic.labels, |json, label| {
        positions.write(json, label.span);
        json.key("text").string(&label.text);
    });
    if let Some(fix) = &diagnostic.fix {
        json.key("fix").object(|json| {
            positions.write(json, fix.span);
            json.key("insert").string(&fix.replacement);
        });
    }
}
