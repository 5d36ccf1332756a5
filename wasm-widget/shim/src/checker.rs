//! The requests that the checker's module answers.

use minicalc_site::exercise::{assess, hand_in};
use minicalc_site::logic::isabelle::{self, Names, Target};
use minicalc_site::logic::print::{latex, operators, tidy};
use minicalc_site::logic::syntax::parse;
use minicalc_site::logic::{Rule, check_source};
use serde::{Deserialize, Serialize};
use ts_rs::TS;

use crate::assessment::{self, Assessment, Question, Switch};
use crate::editing::{self, Carried, Extent};
use crate::files::{self, Decoded, FoundAnswer, Lemmas};
use crate::highlighting::{self, Token};
use crate::incomplete::is_incomplete;
use crate::positions::{Place, byte_offset};
use crate::protocol::Failure;

#[derive(Deserialize, TS)]
#[serde(rename_all = "camelCase", rename_all_fields = "camelCase")]
#[ts(rename = "CheckerRequest")]
pub enum Request {
    Assess { text: String, question: Option<Question> },
    Switch { text: String, question: Question },
    Goals { stub: String, question: Option<Question> },
    Tokens { text: String, from: usize, to: usize },
    Binding { text: String, position: usize },
    Extent { text: String, cursor: usize },
    Incomplete { text: String, cursor: usize, question: Option<Question> },
    Carry { text: String, cursor: usize },
    Tidy { text: String },
    Latex { text: String },
    Rules(()),
    Isabelle { text: String, naming: Naming, taken_names: String },
    Theory { title: String, answers: Vec<Answer>, naming: Naming, taken_names: String },
    Lemmas { text: String },
    Answers { text: String },
    Decode(()),
}

/// Each request has the reply of the same name.
#[derive(Serialize, TS)]
#[serde(rename_all = "camelCase")]
#[ts(rename = "CheckerReply")]
pub enum Reply {
    Assess(Box<Assessment>),
    Switch(Option<Switch>),
    /// The block's own goals, printed as a `Goal`'s formula is.
    Goals(Vec<String>),
    Tokens(Vec<Token>),
    Binding(Vec<Place>),
    Extent(Extent),
    Incomplete(bool),
    Carry(Carried),
    /// `None` if the text has a syntax error.
    Tidy(Option<String>),
    /// The first proof as a bussproofs tree, unless it has a syntax error or is too large.
    Latex(Option<String>),
    Rules(Vec<RuleSchema>),
    /// `None` if the text has a syntax error.
    Isabelle(Option<String>),
    Theory(Theory),
    Lemmas(Lemmas),
    Answers(Vec<FoundAnswer>),
    Decode(Decoded),
}

/// `file` has the bytes that a `Decode` request is about.
pub fn answer(request: Request, file: &[u8]) -> Result<Reply, Failure> {
    Ok(match request {
        Request::Assess { text, question } => Reply::Assess(Box::new(match question {
            Some(question) => assessment::of_answer(&question.read()?, &text),
            None => assessment::of_proofs(&text),
        })),
        Request::Switch { text, question } => {
            Reply::Switch(assessment::switch(&question.read()?, &text))
        }
        Request::Goals { stub, question } => Reply::Goals(match question {
            Some(question) => question.read()?.to_prove().map(operators).into_iter().collect(),
            None => parse(&stub)
                .proofs
                .iter()
                .filter_map(|it| it.goal_formula())
                .map(operators)
                .collect(),
        }),
        Request::Tokens { text, from, to } => Reply::Tokens(highlighting::tokens(from, to, &text)),
        Request::Binding { text, position } => {
            Reply::Binding(highlighting::binding(position, &text).unwrap_or_default())
        }
        Request::Extent { text, cursor } => Reply::Extent(editing::extent(cursor, &text)),
        Request::Incomplete { text, cursor, question } => {
            let question = question.as_ref().map(Question::read).transpose()?;
            Reply::Incomplete(is_incomplete(question.as_ref(), &text, byte_offset(&text, cursor)))
        }
        Request::Carry { text, cursor } => Reply::Carry(editing::carry(cursor, &text)),
        Request::Tidy { text } => Reply::Tidy(tidy(&text)),
        Request::Latex { text } => Reply::Latex(check_source(&text).proofs.first().and_then(latex)),
        Request::Rules(()) => Reply::Rules(Rule::all().map(schema).collect()),
        Request::Isabelle { text, naming, taken_names } => {
            Reply::Isabelle(isabelle::write(&check_source(&text), naming.target(&taken_names)))
        }
        Request::Theory { title, answers, naming, taken_names } => {
            Reply::Theory(theory(&title, &answers, naming, &taken_names)?)
        }
        Request::Lemmas { text } => Reply::Lemmas(files::lemmas(&text)),
        Request::Answers { text } => Reply::Answers(files::answers(&text)),
        Request::Decode(()) => Reply::Decode(files::decode(file)),
    })
}

/// How predicates and functions are named in Isabelle text.
#[derive(Deserialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Naming {
    Strings,
    Numbers,
}

impl Naming {
    fn target<'a>(&self, taken_names: &'a str) -> Target<'a> {
        match self {
            Naming::Strings => Target::new(Names::Strings, taken_names),
            Naming::Numbers => Target::new(Names::Numbers, taken_names),
        }
    }
}

#[derive(Deserialize, TS)]
pub struct Answer {
    label: String,
    id: String,
    question: Question,
    text: String,
}

/// The file that **Download .thy** gives.
#[derive(Serialize, TS)]
pub struct Theory {
    name: String,
    text: String,
}

fn theory(title: &str, answers: &[Answer], naming: Naming, taken: &str) -> Result<Theory, Failure> {
    let mut sections = String::new();
    for Answer { label, id, question, text } in answers {
        let question = question.read()?;
        let assessment = assess(&question, None, text);
        sections += &hand_in::section(label, id, text, &assessment, naming.target(taken));
    }
    let name = isabelle::theory_name(title);
    Ok(Theory { text: isabelle::theory(&name, &sections), name })
}

#[derive(Serialize, TS)]
pub struct RuleSchema {
    name: &'static str,
    /// Its own name, and any that SeCaV has for it.
    names: Vec<&'static str>,
    conclusion: &'static str,
    premises: Vec<&'static str>,
    condition: &'static str,
}

fn schema(rule: Rule) -> RuleSchema {
    let schema = rule.schema();
    RuleSchema {
        name: rule.name(),
        names: Rule::names().filter(|(_, named)| *named == rule).map(|(name, _)| name).collect(),
        conclusion: schema.conclusion,
        premises: schema.premises.to_vec(),
        condition: schema.condition,
    }
}
