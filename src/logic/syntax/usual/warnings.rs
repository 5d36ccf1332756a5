//! Collects the warnings, and finds those that depend on what else a formula has.

use rustc_hash::FxHashSet;

use super::signs::{SignToken, Signs};
use super::spellings::Sign;
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::logic::codes;
use crate::logic::formula::Name;
use crate::logic::limits::MAX_DIAGNOSTICS;
use crate::words::{counted, plain_spelling};

pub const WRITE_ARGUMENTS: &str =
    "write arguments as in `R(x, f(y))`. For a plain name, choose a word in small letters";
const BRACKET_QUANTIFIER: &str =
    "bracket one or the other: `(∀x. p x) ⟶ (∃y. q y)`, or `∀x. (p x ⟶ ∃y. q y)`";

/// What has been read since the innermost open bracket or dotted quantifier.
#[derive(Default)]
pub struct Level {
    quantifier: Option<Span>,
    first_connective: Option<SignToken>,
    last_arrow: Option<SignToken>,
}

/// Evidence of the writer's style. `Wet` is split into letters and `Rain` is not, and each gets a
/// warning if the rest of the formula does not bear that out.
#[derive(Default)]
pub struct Habits {
    /// The name and arity of each predicate whose arguments are written apart, as in `F(x)`.
    pub written_apart: FxHashSet<(Name, usize)>,
    /// The name and arity of each predicate that is joined to a variable, as in `Fx`.
    pub joined: FxHashSet<(Name, usize)>,
    /// Some atom is written as letters, as in `Rxy`.
    pub has_letters: bool,
    pub split_words: Vec<SplitWord>,
    pub short_word: Option<Span>,
}

/// A word that was split into a predicate and its arguments, and that could be one name instead.
pub struct SplitWord {
    pub span: Span,
    pub predicate: (Name, usize),
    /// Whether it would be doubted even among other atoms of letters, as `Hot` is and `Rab` is not.
    pub is_like_a_word: bool,
}

#[derive(Default)]
pub struct Warnings {
    found: Vec<Diagnostic>,
    pub level: Level,
    /// Each quantifier with a `quantifier-reach` warning, and the offset of its first connective.
    reaches: Vec<(Span, u32)>,
    /// Those of them whose variable is used after that connective, so that they must reach so far.
    needed_reaches: Vec<Span>,
    /// The first `~`.
    pub tilde: Option<Span>,
    pub habits: Habits,
    /// The variables of undotted quantifiers whose scope has ended.
    pub out_of_reach: FxHashSet<Name>,
}

impl Warnings {
    /// Warns how `subject` is read, only once however often it occurs.
    pub fn add(&mut self, code: Code, span: Span, subject: &str, reading: &str, help: &str) {
        if self.found.len() < MAX_DIAGNOSTICS {
            let message = format!("{} {reading}", quote(subject));
            if self.found.iter().all(|earlier| earlier.message != message) {
                self.found.push(Diagnostic::new(code, span, message).help(help));
            }
        }
    }

    pub fn plain_name(&mut self, name: &str, span: Span) {
        let reading = "is read as one name, and not letter by letter";
        self.add(codes::PLAIN_NAME, span, name, reading, WRITE_ARGUMENTS);
    }

    pub fn connective(&mut self, operator: SignToken, signs: &Signs) {
        self.level.first_connective.get_or_insert(operator);
        if matches!(operator.sign, Sign::Implies | Sign::DoubleArrow | Sign::Iff | Sign::Equivalent)
            && let Some(earlier) = self.level.last_arrow.replace(operator)
            && (earlier.sign != operator.sign || operator.sign == Sign::Equivalent)
        {
            let reading =
                format!("is read as part of the right side of {}", quote(signs.text(earlier)));
            let help = "books group these in different ways, so bracket one of the two";
            self.add(codes::MIXED_ARROWS, operator.span, signs.text(operator), &reading, help);
        }
    }

    pub fn quantifier(&mut self, span: Span, signs: &Signs) {
        if let Level { quantifier: Some(outer), first_connective: Some(connective), .. } =
            self.level
        {
            if self.found.len() < MAX_DIAGNOSTICS
                && self.reaches.iter().all(|(other, _)| *other != outer)
            {
                self.reaches.push((outer, connective.span.start));
            }
            let (connective, inner) =
                (quote(signs.text(connective)), quote(&signs.source[span.range()]));
            let reading = format!("reaches past {connective}, and takes in {inner}");
            let subject = &signs.source[outer.range()];
            self.add(codes::QUANTIFIER_REACH, outer, subject, &reading, BRACKET_QUANTIFIER);
        }
    }

    pub fn end_of_scope(&mut self, quantifier: Span, last_use: Option<u32>) {
        let reach = self.reaches.pop_if(|(innermost, _)| *innermost == quantifier);
        if reach.is_some_and(|(_, connective)| last_use > Some(connective)) {
            self.needed_reaches.push(quantifier);
        }
    }

    pub fn idle_variable(&mut self, name: &str, span: Span) {
        let reading = "is read as a quantified variable, but is never used";
        let help =
            "put spaces between variables, as in `∀x y.`, and write `∧` for \"and\", not a dot";
        self.add(codes::IDLE_VARIABLE, span, name, reading, help);
    }

    pub fn reach_far(&mut self, quantifier: Span) {
        self.level = Level { quantifier: Some(quantifier), ..Level::default() };
    }

    /// Warns of `∀x: Fx ⟶ P`, whose scope could end before the arrow. `∀x: Fx ⟶ Gx` is clear.
    pub fn needless_reach(&mut self, quantifier: Span, last_use: Option<u32>, signs: &Signs) {
        if let Some(connective) = self.level.first_connective
            && last_use < Some(connective.span.start)
        {
            let reading = format!("reaches past {}, as with a dot", quote(signs.text(connective)));
            let subject = &signs.source[quantifier.range()];
            self.add(codes::QUANTIFIER_REACH, quantifier, subject, &reading, BRACKET_QUANTIFIER);
        }
    }

    /// The warnings, and the one for [`super::ParsedFormula::ambiguity`].
    pub fn finish(mut self, signs: &Signs) -> (Vec<Diagnostic>, Option<Diagnostic>) {
        if let Some(span) = self.tilde.filter(|_| signs.has_latex) {
            let help = "write `\\neg` for a negation, and `\\,` for a space";
            let reading = "is read as `¬`, but is a space in LaTeX";
            self.add(codes::LATEX_TILDE, span, "~", reading, help);
        }
        if let Some(span) = self.habits.short_word.filter(|_| self.habits.has_letters) {
            self.plain_name(&signs.source[span.range()], span);
        }
        let Habits { written_apart, joined, split_words, .. } = std::mem::take(&mut self.habits);
        for SplitWord { span, predicate, is_like_a_word } in split_words {
            let is_doubted = if written_apart.is_empty() {
                is_like_a_word && !joined.contains(&predicate)
            } else {
                !written_apart.contains(&predicate)
            };
            if is_doubted {
                let reading = format!(
                    "is read as the predicate {} with {}",
                    quote(&predicate.0),
                    counted(predicate.1, "argument")
                );
                let word = &signs.source[span.range()];
                self.add(codes::SPLIT_NAME, span, word, &reading, WRITE_ARGUMENTS);
            }
        }
        self.lookalikes(signs.source);
        let is_ambiguity = |warning: &&Diagnostic| {
            [codes::QUANTIFIER_REACH, codes::MIXED_ARROWS, codes::LATEX_TILDE]
                .contains(&warning.code)
                && !self.needed_reaches.contains(&warning.span)
        };
        let ambiguity = self.found.iter().find(is_ambiguity).cloned();
        (self.found, ambiguity)
    }

    /// Warns of homoglyphs, such as `𝑝`, but only where they are mixed with ASCII letters.
    fn lookalikes(&mut self, source: &str) {
        let (mut signs, mut names) = (Signs::new(source, true), Vec::new());
        while signs.next.sign != Sign::End {
            let token = signs.advance();
            names.extend((token.sign == Sign::Name).then(|| (signs.text(token), token.span)));
        }
        let used: FxHashSet<&str> = names.iter().map(|(name, _)| *name).collect();
        for (name, span) in names.into_iter().filter(|(name, _)| !name.is_ascii()) {
            let plain = plain_spelling(name);
            let is_mixed =
                used.contains(&*plain) || name.bytes().any(|it| it.is_ascii_alphabetic());
            if is_mixed && plain.is_ascii() {
                let reading = format!("is not {}, though it looks the same", quote(&plain));
                let help = "it probably came with pasted text. Type it again";
                self.add(codes::MIXED_LETTERS, span, name, &reading, help);
            }
        }
    }
}
