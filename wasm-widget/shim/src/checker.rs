//! The calls of the checker's module.

use minicalc_site::diagnostic::Span;
use minicalc_site::logic::formula::Node;
use minicalc_site::logic::isabelle::{self, Names};
use minicalc_site::logic::print::tidy;
use minicalc_site::logic::rule::NAMES;
use minicalc_site::logic::syntax::lexer::{Kind, Lexer};
use minicalc_site::logic::syntax::{parse, parse_usual};
use minicalc_site::logic::{Rule, Term, Verdict, check_answer, check_source};

use crate::json::Json;
use crate::positions::Positions;
use crate::{Request, analysis};

pub fn answer(mut request: Request, json: &mut Json) -> Option<()> {
    match request.field()? {
        "check" => {
            let (goal, source) = (request.field()?, request.text());
            let checked = match goal {
                "" => check_source(source),
                _ => check_answer(source, &parse_usual(goal).ok()?),
            };
            analysis::write(json, source, &checked);
        }
        "tokens" => tokens(json, request.number()?, request.number()?, request.text()),
        "binding" => binding(json, request.number()?, request.text())?,
        "tidy" => json.string(&tidy(request.text())?),
        "rules" => json.objects(Rule::all(), rule),
        "isabelle" => {
            let names = Names::named(request.field()?)?;
            json.string(&isabelle::write(&check_source(request.text()), names)?);
        }
        "answer" => {
            let (names, title) = (Names::named(request.field()?)?, request.field()?);
            let goal = parse_usual(request.field()?).ok()?;
            json.string(&isabelle::answer(title, request.text(), &goal, names));
        }
        "theory" => {
            let name = isabelle::theory_name(request.field()?);
            json.object(|json| {
                json.key("name").string(&name);
                json.key("text").string(&isabelle::theory(&name, request.text()));
            });
        }
        "lemmas" => {
            let lemmas = isabelle::read(request.text());
            let is_unread = |it: &&isabelle::Lemma| {
                it.checked.verdict == Verdict::Wrong && it.checked.proof.syntax_error.is_some()
            };
            json.object(|json| {
                json.key("source").string(&isabelle::to_source(&lemmas));
                json.key("unread").number(lemmas.iter().filter(is_unread).count());
            });
        }
        _ => return None,
    }
    Some(())
}

fn tokens(json: &mut Json, from: usize, to: usize, source: &str) {
    let positions = Positions::new(source);
    let visible = Lexer::new(source)
        .skip_while(|token| positions.units(token.span.end) < from)
        .take_while(|token| positions.units(token.span.start) <= to);
    json.objects(visible.filter(|token| token.kind.has_colour()), |json, token| {
        positions.write(json, token.span);
        json.key("kind").string(token.kind.class());
    });
}

/// The quantifier at `position`, or the one that binds the index there, and then all its indices.
fn binding(json: &mut Json, position: usize, source: &str) -> Option<()> {
    let positions = Positions::new(source);
    let is_here =
        |span: Span| (positions.units(span.start)..positions.units(span.end)).contains(&position);
    let document = parse(source);
    let proof = document.proofs.iter().find(|proof| is_here(proof.span))?;
    let listed = proof
        .goal
        .iter()
        .chain(proof.steps.iter().flat_map(|step| &step.sequents))
        .find(|it| is_here(it.span))?;
    let formula =
        (0..listed.formulas.len()).find(|formula| is_here(listed.formula_span(*formula)))?;
    // Each quantifier's word and each index, with the node of the quantifier that it belongs to.
    let (mut parts, mut scope, mut node) = (Vec::new(), Vec::new(), 0);
    listed.formulas[formula].walk(&mut |part, binders| {
        let span = listed.node_span(formula, node);
        scope.truncate(binders as usize);
        match part {
            Node::Term(Term::Var(index)) if *index < binders => {
                parts.push((scope[(binders - 1 - *index) as usize], span))
            }
            Node::Formula(it)
                if it.split().is_some_and(|(connective, ..)| connective.is_quantifier()) =>
            {
                let word = Lexer::new(&source[span.range()])
                    .find(|token| matches!(token.kind, Kind::Connective(_)));
                parts.extend(word.map(|it| {
                    (
                        node,
                        Span { start: span.start + it.span.start, end: span.start + it.span.end },
                    )
                }));
                scope.push(node);
            }
            _ => {}
        }
        node += 1;
    });
    let (binder, _) = parts.iter().find(|(_, span)| is_here(*span))?;
    json.objects(parts.iter().filter(|(other, _)| other == binder), |json, (_, span)| {
        positions.write(json, *span)
    });
    Some(())
}

fn rule(json: &mut Json, rule: Rule) {
    let schema = rule.schema();
    json.key("names")
        .array(NAMES.iter().filter(|(_, it)| *it == rule), |json, (name, _)| json.string(name));
    json.key("conclusion").string(schema.conclusion);
    json.key("premises").array(schema.premises, |json, premise| json.string(premise));
    json.key("condition").string(schema.condition);
}
