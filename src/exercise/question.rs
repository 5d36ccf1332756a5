//! What an exercise asks. All of it is published.

use super::kind::AnswerKind;
use crate::logic::model::{Symbol, Tests, Vocabulary};
use crate::logic::syntax::parse_usual;
use crate::logic::{Formula, print};

#[derive(Clone, Debug)]
pub struct Question {
    pub asked: Asked,
    /// The text that the student's editor starts with.
    pub stub: String,
    /// Whether the student must also write the goal in MiniCalc notation.
    pub is_translation: bool,
}

/// What each kind needs to know to assess an answer without the key.
#[derive(Clone, Debug)]
pub enum Asked {
    Proof(Formula),
    Countermodel(Formula),
    Either(Formula),
    Formula(Tests),
    Text,
    External,
}

impl Question {
    pub fn new(asked: Asked, stub: String) -> Question {
        Question { asked, stub, is_translation: false }
    }

    /// Reads a question back from a page: from `data-answer`, the value that [`Self::data`] gave,
    /// and the stub.
    pub fn read(answer: Option<&str>, data: &str, stub: &str) -> Option<Question> {
        let goal = || parse_usual(data).ok();
        let asked = match answer.map_or(Some(AnswerKind::default()), |name| name.parse().ok())? {
            AnswerKind::Proof => Asked::Proof(goal()?),
            AnswerKind::Countermodel => Asked::Countermodel(goal()?),
            AnswerKind::Either => Asked::Either(goal()?),
            AnswerKind::Formula => Asked::Formula(Tests::decode(data)?),
            AnswerKind::Text => Asked::Text,
            AnswerKind::External => Asked::External,
        };
        Some(Question::new(asked, stub.into()))
    }

    /// The name and value of the `data-` attribute that carries the question to the page. A goal is
    /// in usual notation, since translating it may be the exercise.
    pub fn data(&self) -> Option<(&'static str, String)> {
        match &self.asked {
            Asked::Proof(goal) | Asked::Countermodel(goal) | Asked::Either(goal) => {
                Some(("goal", print::usual(goal)))
            }
            Asked::Formula(tests) => Some(("tests", tests.to_string())),
            Asked::Text | Asked::External => None,
        }
    }

    pub fn kind(&self) -> AnswerKind {
        match self.asked {
            Asked::Proof(_) => AnswerKind::Proof,
            Asked::Countermodel(_) => AnswerKind::Countermodel,
            Asked::Either(_) => AnswerKind::Either,
            Asked::Formula(_) => AnswerKind::Formula,
            Asked::Text => AnswerKind::Text,
            Asked::External => AnswerKind::External,
        }
    }

    pub fn goal(&self) -> Option<&Formula> {
        match &self.asked {
            Asked::Proof(goal) | Asked::Countermodel(goal) | Asked::Either(goal) => Some(goal),
            Asked::Formula(_) | Asked::Text | Asked::External => None,
        }
    }

    /// The goal, if a proof of it is an answer.
    pub fn to_prove(&self) -> Option<&Formula> {
        self.goal().filter(|_| self.kind().traits().takes_proofs)
    }

    /// The names that an answer may use.
    pub fn vocabulary(&self) -> Vocabulary {
        match &self.asked {
            Asked::Proof(goal) | Asked::Countermodel(goal) | Asked::Either(goal) => {
                Symbol::all_in(std::slice::from_ref(goal))
            }
            Asked::Formula(tests) => tests.vocabulary.clone(),
            Asked::Text | Asked::External => Vocabulary::new(),
        }
    }

    /// The label that goes before the statement.
    pub fn task(&self) -> &'static str {
        if self.is_translation {
            "Write in MiniCalc notation, and prove:"
        } else {
            self.kind().traits().task
        }
    }

    /// The goal in usual notation, or else the names that an answer may use.
    pub fn statement(&self) -> String {
        let names = || self.vocabulary().iter().map(Symbol::pattern).collect::<Vec<_>>().join(", ");
        self.goal().map_or_else(names, print::usual)
    }
}
