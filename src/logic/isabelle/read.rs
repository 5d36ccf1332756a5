//! Finds the lemmas about `⊩` in an Isabelle file and checks them.

use super::abbreviations::Abbreviations;
use super::commands::{commands, is_sequent_lemma, label, without_remarks};
use super::instances::are_enough;
use super::names::NameTable;
use super::scan::{TheoryTokenKind, Token, scan};
use super::sequents::{Read, SequentReader, Unreadable};
use super::write::write_listing;
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::check::{CheckedProof, check_proof};
use crate::logic::codes;
use crate::logic::formula::Term;
use crate::logic::limits::MAX_BRANCHES;
use crate::logic::proof::{Proof, Step};
use crate::logic::rule::Rule;
use crate::logic::syntax::within_size_limit;

#[derive(Clone, Debug)]
pub struct Lemma {
    /// Its spans are in the Isabelle text.
    pub checked: CheckedProof,
    /// False if the goal has numbers that no table names. They are then called `p0`, `f0` and so on.
    pub has_names: bool,
}

pub fn read(source: &str) -> Vec<Lemma> {
    if let Err(error) = within_size_limit(source) {
        return vec![Lemma::broken(*error)];
    }
    let mut tokens = scan(source);
    let unclosed = tokens.pop_if(|last| last.kind == TheoryTokenKind::Unclosed);
    let tokens = without_remarks(source, tokens);
    let (mut lemmas, mut table) = (Vec::new(), None);
    let mut abbreviations = Abbreviations::new();
    for command in commands(source, &tokens) {
        if let [text, quoted, ..] = command
            && text.is_among(source, &["text"])
        {
            table = NameTable::parse(&source[quoted.span.range()]).or(table);
        } else if command[0].is_among(source, &["abbreviation"]) {
            abbreviations.define(source, command);
        } else if is_sequent_lemma(source, command) {
            let sequents =
                SequentReader::new(source, table.take().unwrap_or_default(), &abbreviations);
            let is_abandoned =
                command.iter().any(|token| token.is_among(source, &["sorry", "oops"]));
            let reader =
                LemmaReader { source, tokens: command, at: 1, sequents, named: Vec::new() };
            lemmas.push(reader.lemma(is_abandoned));
        }
    }
    lemmas.extend(unclosed.map(|token| {
        let message = "this is never closed, so nothing after it can be read";
        Lemma::broken(
            Diagnostic::new(codes::UNREADABLE_LEMMA, token.span, message).help("close it"),
        )
    }));
    lemmas
}

/// The lemmas that could be read, as MiniCalc source.
pub fn to_source(lemmas: &[Lemma]) -> String {
    let mut source = String::new();
    for lemma in lemmas.iter().filter(|lemma| lemma.checked.proof.goal.is_some()) {
        source.push_str(if source.is_empty() { "" } else { "#\n\n" });
        write_listing(&mut source, &lemma.checked);
    }
    source.pop();
    source
}

impl Lemma {
    /// Stands for a part of a theory that cannot be read.
    pub fn broken(error: Diagnostic) -> Lemma {
        let proof = Proof { span: error.span, syntax_error: Some(error), ..Proof::default() };
        Lemma { checked: check_proof(proof), has_names: true }
    }
}

struct LemmaReader<'a> {
    source: &'a str,
    /// From the word `lemma` to the next command.
    tokens: &'a [Token],
    at: usize,
    sequents: SequentReader<'a>,
    /// For each step, the terms or constants after its rule, and where the first one is.
    named: Vec<(Vec<Term>, Span)>,
}

impl LemmaReader<'_> {
    fn lemma(mut self, is_abandoned: bool) -> Lemma {
        let span = self.tokens[0].span.to(self.tokens[self.tokens.len() - 1].span);
        let mut proof = Proof { span, ..Proof::default() };
        let statement = self.statement(&mut proof);
        let has_names = !self.sequents.table.has_gaps;
        let body = statement.and_then(|()| self.body(&mut proof.steps));
        if is_abandoned && proof.goal.is_some() {
            // A lemma with `sorry` or `oops` is unfinished, not wrong: keep only its right steps.
            proof.steps.retain(|step| !step.sequents.is_empty());
            let checked = self.check(proof);
            let right_steps = checked.right_steps();
            proof = checked.proof;
            proof.steps.truncate(right_steps);
        } else if let Err(Unreadable(span, expected)) = body {
            let message =
                format!("this lemma is in a shape that cannot be read: expected {expected}");
            let error = Diagnostic::new(codes::UNREADABLE_LEMMA, span, message);
            proof.syntax_error = Some(error.help("paste the text that MiniCalc gives, unchanged"));
        }
        Lemma { checked: self.check(proof), has_names }
    }

    /// Checks the proof, letting the checker find each step's terms. If a step needs a term that
    /// the lemma does not name, it is checked again with the first named term, and so fails.
    fn check(&self, proof: Proof) -> CheckedProof {
        let checked = check_proof(proof);
        let mut held = Vec::new();
        for (number, (terms, span)) in self.named.iter().enumerate().take(checked.steps.len()) {
            if let Some(first) = terms.first()
                && !are_enough(terms, &checked, number)
            {
                held.push((number, (first.clone(), *span)));
            }
        }
        if held.is_empty() {
            return checked;
        }
        let mut proof = checked.proof;
        for (number, term) in held {
            proof.steps[number].term = Some(term);
        }
        check_proof(proof)
    }

    fn statement(&mut self, proof: &mut Proof) -> Read<()> {
        self.at += label(self.source, self.tokens).map_or(0, |label| label.len() + 1);
        self.eat("shows");
        let inside = self.quoted()?;
        let goal = self.sequents.sequent(inside)?;
        if goal.formulas.len() != 1 {
            return Err(Unreadable(goal.span, "one formula as the goal"));
        }
        proof.goal = Some(goal);
        Ok(())
    }

    fn body(&mut self, steps: &mut Vec<Step>) -> Read<()> {
        self.expect("`proof -`")?;
        loop {
            self.expect(if steps.is_empty() { "`from`" } else { "`with`" })?;
            let mut step = self.rule()?;
            if self.eat("show") {
                self.expect("`?thesis`")?;
                self.method()?;
                self.expect("`qed`")?;
                steps.push(step);
                return Ok(());
            }
            self.expect("`have ?thesis if`")?;
            while step.sequents.is_empty() || self.eat("and") {
                let inside = self.quoted()?;
                let sequent = self.sequents.sequent(inside)?;
                if sequent.formulas.is_empty() || step.sequents.len() == MAX_BRANCHES {
                    let expected = "sequents that are not empty, and within the limit";
                    return Err(Unreadable(inside, expected));
                }
                step.span = step.span.to(inside);
                step.sequents.push(sequent);
            }
            steps.push(step);
            self.method()?;
        }
    }

    /// Skips what closes a step. The kernel checks the step, so the method does not matter.
    fn method(&mut self) -> Read<()> {
        const STEP_WORDS: [&str; 9] =
            ["with", "qed", "from", "then", "have", "hence", "show", "thus", "proof"];
        let unclosed = Unreadable(self.here(), "`by` and a method");
        if !["using", "unfolding", "by", "apply"].contains(&self.word_at(self.at)) {
            return Err(unclosed);
        }
        let mut is_closed = false;
        while self.at < self.tokens.len() && !STEP_WORDS.contains(&self.word_at(self.at)) {
            is_closed |= self.word_at(self.at - 1) == "by" || self.word_at(self.at) == "done";
            self.at += 1;
        }
        if is_closed { Ok(()) } else { Err(unclosed) }
    }

    fn next_rule(&self) -> Option<Rule> {
        let name = self.word_at(self.at);
        if name == "Neg" { Some(Rule::NegNeg) } else { Rule::named(name) }
    }

    fn rule(&mut self) -> Read<Step> {
        let span = self.here();
        let rule = self.next_rule().ok_or(Unreadable(span, "a rule"))?;
        self.at += 1;
        let (mut terms, mut place) = (Vec::new(), span);
        if rule.is_quantifier() && self.word_at(self.at) == "[" {
            place = self.instance(rule, &mut terms)?;
            while self.next_rule() == Some(rule) {
                self.at += 1;
                self.instance(rule, &mut terms)?;
            }
        }
        let is_witness = rule.takes_witness() && terms.len() == 1;
        let term = terms.pop_if(|_| is_witness).map(|witness| (witness, place));
        self.named.push((terms, place));
        let (sequents, separators) = (Vec::new(), Vec::new());
        Ok(Step { rule, rule_span: span, term, sequents, separators, suspect: None, span })
    }

    /// Reads `[where t=‹…›]` or `[where c=‹…›]` into `terms`, and returns its span.
    fn instance(&mut self, rule: Rule, terms: &mut Vec<Term>) -> Read<Span> {
        self.expect("`[`")?;
        self.expect(if rule.takes_witness() { "`where t =`" } else { "`where c =`" })?;
        let inside = self.quoted()?;
        terms.push(if rule.takes_witness() {
            self.sequents.whole_term(inside)?
        } else {
            self.sequents.whole_constant(inside)?
        });
        self.expect("`]`")?;
        Ok(inside)
    }

    fn here(&self) -> Span {
        self.tokens[self.at.min(self.tokens.len() - 1)].span
    }

    fn word_at(&self, at: usize) -> &str {
        let word = self.tokens.get(at).filter(|token| token.kind == TheoryTokenKind::Word);
        word.map_or("", |token| &self.source[token.span.range()])
    }

    fn eat(&mut self, word: &str) -> bool {
        let found = self.word_at(self.at) == word;
        self.at += usize::from(found);
        found
    }

    /// Consumes `words`, which are given in backticks so that a message can quote them.
    fn expect(&mut self, words: &'static str) -> Read<()> {
        let found = words[1..words.len() - 1].split(' ').all(|word| self.eat(word));
        if found { Ok(()) } else { Err(Unreadable(self.here(), words)) }
    }

    fn quoted(&mut self) -> Read<Span> {
        let token = self.tokens.get(self.at).filter(|token| token.kind == TheoryTokenKind::Quoted);
        let inside = token.ok_or(Unreadable(self.here(), "`‹`"))?.span;
        self.at += 1;
        Ok(inside)
    }
}
