//! The calls of the checker's module.

use minicalc_site::logic::exercise::Answer;
use minicalc_site::logic::isabelle::{self, Names, Target};
use minicalc_site::logic::print::{latex, tidy};
use minicalc_site::logic::rule::NAMES;
use minicalc_site::logic::{Rule, Verdict, check_source};
use serde::Serialize;

use crate::analysis::analysis;
use crate::questions::{self, question};
use crate::{Request, editing, files, highlighting, reply};

pub fn answer(mut request: Request) -> Option<Vec<u8>> {
    match request.field()? {
        "check" => {
            let source = request.text()?;
            reply(&analysis(source, &check_source(source), false))
        }
        "judge" => questions::judge(&question(&mut request)?, request.text()?),
        "switch" => questions::switch(&question(&mut request)?, request.text()?),
        "tokens" => {
            reply(&highlighting::tokens(request.number()?, request.number()?, request.text()?))
        }
        "binding" => reply(&highlighting::binding(request.number()?, request.text()?)?),
        "extent" => reply(&editing::extent(request.number()?, request.text()?)),
        "carry" => reply(&editing::carry(request.number()?, request.text()?)),
        "tidy" => reply(&tidy(request.text()?)?),
        "latex" => reply(&latex(check_source(request.text()?).proofs.first()?)?),
        "rules" => reply(&Rule::all().map(schema).collect::<Vec<_>>()),
        "isabelle" => {
            let target = target(&mut request)?;
            reply(&isabelle::write(&check_source(request.text()?), target)?)
        }
        "answer" => {
            let (target, title) = (target(&mut request)?, request.field()?);
            let (question, text) = (question(&mut request)?, request.text()?);
            reply(&match question.read(text) {
                Answer::Proofs(text) => isabelle::answer(title, &text, question.goal()?, target),
                Answer::Typed(judged) => isabelle::typed_answer(title, text, judged.typed),
            })
        }
        "theory" => {
            let name = isabelle::theory_name(request.field()?);
            reply(&Theory { text: isabelle::theory(&name, request.text()?), name })
        }
        "lemmas" => reply(&lemmas(request.text()?)),
        "answers" => reply(&files::answers(request.text()?)),
        "decode" => reply(&files::decode(request.0)),
        _ => None,
    }
}

fn target<'a>(request: &mut Request<'a>) -> Option<Target<'a>> {
    Some(Target::new(Names::named(request.field()?)?, request.field()?))
}

#[derive(Serialize)]
struct Theory {
    name: String,
    text: String,
}

#[derive(Serialize)]
struct Lemmas {
    source: String,
    unread: usize,
}

fn lemmas(text: &str) -> Lemmas {
    let lemmas = isabelle::read(text);
    let is_unread = |lemma: &&isabelle::Lemma| {
        lemma.checked.verdict == Verdict::Wrong && lemma.checked.proof.syntax_error.is_some()
    };
    Lemmas { source: isabelle::to_source(&lemmas), unread: lemmas.iter().filter(is_unread).count() }
}

#[derive(Serialize)]
struct Schema {
    names: Vec<&'static str>,
    conclusion: &'static str,
    premises: &'static [&'static str],
    condition: &'static str,
}

fn schema(rule: Rule) -> Schema {
    let schema = rule.schema();
    Schema {
        names: NAMES.iter().filter(|(_, named)| *named == rule).map(|(name, _)| *name).collect(),
        conclusion: schema.conclusion,
        premises: schema.premises,
        condition: schema.condition,
    }
}
