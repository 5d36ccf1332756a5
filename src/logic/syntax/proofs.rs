//! Parses markers, proofs and steps. After a syntax error it goes on at the next marker.

use super::formulas::FormulaParser;
use super::lexer::{Token, TokenKind};
use super::mistakes::{self, Parsed, unexpected};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::check::unbound_index;
use crate::logic::codes;
use crate::logic::formula::{Formula, Term};
use crate::logic::limits::{MAX_BRANCHES, MAX_PROOFS};
use crate::logic::proof::{Document, Listed, Marker, MarkerKind, Proof, Step};
use crate::logic::rule::Rule;

pub fn parse(source: &str) -> Document {
    let mut document = Document::default();
    if let Err(error) = mistakes::within_size_limit(source) {
        document.proofs.push(Proof { syntax_error: Some(*error), ..Proof::default() });
        return document;
    }
    let mut parser = FormulaParser::new(source);
    loop {
        let mut proof = Proof::default();
        let markers = parser.markers(&mut proof.markers);
        let at_end = markers.is_ok() && parser.tokens.next.kind == TokenKind::End;
        if at_end && !document.proofs.is_empty() {
            document.closing_markers = proof.markers;
            return document;
        }
        let start = parser.tokens.next.span;
        if document.proofs.len() == MAX_PROOFS {
            let syntax_error = Some(mistakes::too_many_proofs(start));
            document.proofs.push(Proof { span: start, syntax_error, ..Proof::default() });
            return document;
        }
        if let Err(error) = markers.and_then(|()| parser.proof(&mut proof)) {
            proof.syntax_error = Some(parser.likely_cause(*error));
            parser.skip_to_marker();
        }
        proof.span =
            Span { start: start.start, end: parser.tokens.previous.span.end.max(start.start) };
        document.proofs.push(proof);
    }
}

/// Reads a text that is one closed formula in MiniCalc notation.
pub fn parse_formula(source: &str) -> Parsed<Formula> {
    mistakes::within_size_limit(source)?;
    let mut parser = FormulaParser::new(source);
    let mut listed = Listed::default();
    let parsed = parser.formula_into(&mut listed).and_then(|()| match parser.tokens.next.kind {
        TokenKind::End => Ok(()),
        _ => Err(unexpected(&parser.tokens, "the end of the formula")),
    });
    parsed.map_err(|error| parser.likely_cause(*error))?;
    match unbound_index(&listed) {
        Some(error) => Err(error.into()),
        None => Ok(listed.formulas.remove(0)),
    }
}

impl FormulaParser<'_> {
    fn at_marker_or_end(&self) -> bool {
        matches!(self.tokens.next.kind, TokenKind::Hash | TokenKind::Dash | TokenKind::End)
    }

    fn likely_cause(&mut self, error: Diagnostic) -> Diagnostic {
        let is_vague = [codes::SYNTAX, codes::UNCLOSED_BRACKET].contains(&error.code);
        self.suspect.take().filter(|_| is_vague).unwrap_or(error)
    }

    fn skip_to_marker(&mut self) {
        // The dash in a word such as `Imp-R` starts no new proof.
        while !self.at_marker_or_end()
            || (self.tokens.next.kind == TokenKind::Dash && self.tokens.is_glued())
        {
            self.tokens.advance();
        }
    }

    fn markers(&mut self, markers: &mut Vec<Marker>) -> Parsed<()> {
        while let TokenKind::Hash | TokenKind::Dash = self.tokens.next.kind {
            let sign = self.tokens.advance();
            let kind = match sign.kind {
                TokenKind::Hash => MarkerKind::Section,
                _ => MarkerKind::Paragraph,
            };
            let has_text = self.tokens.eat(TokenKind::String);
            let text = has_text.then(|| self.unescape(self.tokens.previous)).transpose()?;
            markers.push(Marker { kind, text, span: sign.span.to(self.tokens.previous.span) });
        }
        Ok(())
    }

    fn unescape(&self, string: Token) -> Parsed<String> {
        let quoted = self.tokens.text(string);
        let mut characters = quoted[1..quoted.len() - 1].chars();
        let mut text = String::new();
        while let Some(character) = characters.next() {
            text.push(match character {
                '\\' => match characters.next() {
                    Some('n') => '\n',
                    Some(escaped @ ('"' | '\\')) => escaped,
                    _ => return Err(mistakes::unknown_escape(string.span)),
                },
                _ => character,
            });
        }
        Ok(text)
    }

    fn proof(&mut self, proof: &mut Proof) -> Parsed<()> {
        if self.tokens.next.kind == TokenKind::End {
            let error =
                Diagnostic::new(codes::NO_PROOF, self.tokens.next.span, "there is no proof");
            return Err(error.help("start with the formula to prove, such as `Imp p p`").into());
        }
        proof.goal_comment = self.tokens.comment;
        self.suspect = None;
        let mut goal = Listed::default();
        self.formula_into(&mut goal)?;
        if !self.at_marker_or_end() && !matches!(self.tokens.next.kind, TokenKind::Rule(_)) {
            let error = mistakes::after_goal(&self.tokens, goal.span, proof.markers.last());
            // While a rule is half typed, the goal above it can still be shown.
            proof.goal = (error.code == codes::MISSPELT_RULE).then_some(goal);
            return Err(error);
        }
        proof.goal = Some(goal);
        while let TokenKind::Rule(rule) = self.tokens.next.kind {
            let step = self.step(rule, proof.listed_before(proof.steps.len()))?;
            proof.steps.push(step);
        }
        Ok(())
    }

    fn step(&mut self, rule: Rule, earlier: &[Listed]) -> Parsed<Step> {
        self.suspect = None;
        let rule_span = self.tokens.advance().span;
        let has_term = self.tokens.next.kind == TokenKind::OpenSquare;
        let term = has_term.then(|| self.named_term(rule)).transpose()?;
        let mut sequents = vec![self.sequent(earlier)?];
        let mut separators = Vec::new();
        while self.tokens.eat(TokenKind::Plus) {
            if sequents.len() == MAX_BRANCHES {
                return Err(mistakes::too_many_branches(self.tokens.previous.span));
            }
            separators.push(self.tokens.previous.span);
            sequents.push(self.sequent(earlier)?);
        }
        if !self.at_marker_or_end() && !matches!(self.tokens.next.kind, TokenKind::Rule(_)) {
            return Err(unexpected(&self.tokens, "a formula, `+` or a rule"));
        }
        if sequents.iter().all(|sequent| sequent.formulas.is_empty()) {
            sequents.clear();
        }
        let span = rule_span.to(self.tokens.previous.span);
        let suspect = self.suspect.take().map(Box::new);
        Ok(Step { rule, rule_span, term, sequents, separators, suspect, span })
    }

    fn named_term(&mut self, rule: Rule) -> Parsed<(Term, Span)> {
        let open = self.tokens.advance().span;
        if !rule.is_quantifier() {
            let message = format!("{} takes no term", rule.name());
            return Err(Diagnostic::new(codes::UNEXPECTED_TERM, open, message)
                .help("only Exi_R, Exi_L, Uni_R and Uni_L take a `[term]`, so remove it")
                .into());
        }
        let start = self.tokens.next.span;
        let term = self.term(1)?;
        let span = start.to(self.tokens.previous.span);
        if self.tokens.next.kind == TokenKind::Comma {
            let error = unexpected(&self.tokens, "`]`");
            return Err(error.help("a step removes one quantifier, so it takes one term").into());
        }
        if !self.tokens.eat(TokenKind::CloseSquare) {
            return Err(mistakes::unclosed(&self.tokens, open, "`]`"));
        }
        Ok((term, span))
    }

    fn sequent(&mut self, earlier: &[Listed]) -> Parsed<Listed> {
        let at_plus = self.tokens.next.kind == TokenKind::Plus;
        let neighbour = if at_plus { self.tokens.next } else { self.tokens.previous };
        let mut sequent = Listed::empty_at(neighbour.span);
        if let Some(other) = earlier.first() {
            sequent.reserve_like(other);
        }
        while self.tokens.next.kind.starts_formula() {
            if !self.repeat_into(&mut sequent, earlier) {
                self.formula_into(&mut sequent)?;
            }
        }
        Ok(sequent)
    }
}

/// Reads a proof one step at a time, so that the caller can stop at the first wrong one.
pub struct StepReader<'a>(FormulaParser<'a>);

impl<'a> StepReader<'a> {
    /// `text` starts at a goal or at a rule.
    pub fn new(text: &'a str) -> Self {
        StepReader(FormulaParser::new(text))
    }

    /// There is none after a syntax error, or if anything but a step follows it.
    pub fn goal(&mut self) -> Option<Listed> {
        let mut goal = Listed::default();
        self.0.formula_into(&mut goal).ok()?;
        (self.is_at_end() || matches!(self.0.tokens.next.kind, TokenKind::Rule(_))).then_some(goal)
    }

    /// There is none after a syntax error, or at the end.
    pub fn step(&mut self) -> Option<Step> {
        let TokenKind::Rule(rule) = self.0.tokens.next.kind else { return None };
        self.0.step(rule, &[]).ok()
    }

    /// Whether the proof ends here.
    pub fn is_at_end(&self) -> bool {
        self.0.at_marker_or_end()
    }

    /// Where the first token that has not been read starts.
    pub fn position(&self) -> u32 {
        self.0.tokens.next.span.start
    }
}
