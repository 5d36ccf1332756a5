//! An automaton over words, which accepts the sequents that a step may list, with `+` between them.

use minicalc_site::logic::syntax::lexer::{Lexer, Token, TokenKind, name_of};
use minicalc_site::logic::{Formula, Name, print};

const MOST_STATES: usize = 100_000;

/// A sequent that a step may list.
pub enum Allowed {
    Exactly(Vec<Formula>),
    /// After Ext: any of these formulas, in any order.
    AnyOf(Vec<Formula>),
}

/// Round brackets are left out, since they are optional, and the parser has checked them.
pub fn words<'a>(text: &str, tokens: impl Iterator<Item = &'a Token>) -> Vec<Name> {
    let tokens =
        tokens.filter(|it| !matches!(it.kind, TokenKind::OpenRound | TokenKind::CloseRound));
    tokens.map(|it| name_of(&text[it.span.range()])).collect()
}

/// Each state reads one word. The states of one allowed sequent are consecutive.
pub struct Automaton {
    states: Vec<State>,
    /// The states in which a sequent may start.
    starts: Vec<usize>,
}

struct State {
    word: Name,
    /// Which allowed sequent it belongs to, if that has a fixed order.
    sequent: Option<usize>,
    next: Vec<usize>,
}

impl Automaton {
    /// It is `None` if it would be too large.
    pub fn new(allowed: &[Allowed]) -> Option<Automaton> {
        let (mut states, mut starts) = (Vec::<State>::new(), Vec::new());
        for (sequent, allowed) in allowed.iter().enumerate() {
            let (Allowed::Exactly(formulas) | Allowed::AnyOf(formulas)) = allowed;
            let sequent = matches!(allowed, Allowed::Exactly(_)).then_some(sequent);
            let (mut firsts, mut lasts) = (Vec::new(), Vec::new());
            for source in formulas.iter().map(print::source) {
                firsts.push(states.len());
                for word in words(&source, Lexer::new(&source).collect::<Vec<_>>().iter()) {
                    states.push(State { word, sequent, next: vec![states.len() + 1] });
                }
                lasts.push(states.len() - 1);
            }
            if states.len() + firsts.len().pow(2) > MOST_STATES {
                return None;
            }
            let plus = states.len();
            states.push(State { word: "+".into(), sequent, next: Vec::new() });
            if sequent.is_none() {
                for last in lasts {
                    states[last].next = [&firsts[..], &[plus]].concat();
                }
                starts.extend(firsts);
            } else {
                starts.extend(firsts.first());
            }
        }
        Some(Automaton { states, starts })
    }

    /// The states that are reached by reading `words`.
    fn read(&self, mut current: Vec<usize>, words: &[Name]) -> Vec<usize> {
        for word in words {
            current.retain(|state| self.states[*state].word == *word);
            current = match &**word {
                "+" if !current.is_empty() => self.starts.clone(),
                _ => current.iter().flat_map(|state| &self.states[*state].next).copied().collect(),
            };
            current.sort_unstable();
            current.dedup();
        }
        current
    }

    /// Whether `before` starts an accepted text, and `after` can follow later in it. The last word
    /// of `before` may be half typed if the cursor `is_in_word`.
    pub fn accepts(&self, before: &[Name], is_in_word: bool, after: &[Name]) -> bool {
        let mut reached = self.read(self.starts.clone(), before);
        if let Some((half, whole)) = before.split_last().filter(|_| is_in_word) {
            let is_begun = |state: &usize| self.states[*state].word.starts_with(&**half);
            reached.extend(self.read(self.starts.clone(), whole).into_iter().filter(is_begun));
        }
        // Typing at the cursor can go on through the same sequent, or start another.
        let is_ahead = |(number, state): &(usize, &State)| {
            let is_other =
                |from: usize| state.sequent.is_none() || self.states[from].sequent != state.sequent;
            reached.iter().any(|from| number >= from || is_other(*from))
        };
        let ahead = self.states.iter().enumerate().filter(is_ahead).map(|(number, _)| number);
        !self.read(ahead.collect(), after).is_empty()
    }
}
