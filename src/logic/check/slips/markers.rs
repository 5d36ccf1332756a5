//! Finds a remark that starts with `#` or `--`. The parser reads those as markers, so the remark
//! cuts its proof in two, and its words become the goal of the second half. A sequent
//! that is typed as `Neg p # q` is cut in the same way.

use super::asides::{HOW_TO_REMARK, as_comment, has_prose, rest_of_line};
use super::scene::{Part, Scene, is_first_on_line, is_line_break, within_reach};
use super::trial::{ByteBudget, Reach, Window};
use crate::diagnostic::{Diagnostic, Fix, Span, quote};
use crate::logic::check::checked::{CheckedProof, Verdict};
use crate::logic::codes;
use crate::logic::print::layout::INDENT;
use crate::logic::symbols::Symbols;
use crate::logic::syntax::lexer::{Lexer, Token, TokenKind};

/// The line of the last marker before a proof, from its first `#` or `-` on.
struct MarkerLine<'a> {
    source: &'a str,
    signs: Span,
    span: Span,
    /// The first token after the line.
    next: Option<Token>,
}

/// Returns whether `checked` starts with such a remark. If so, rewrites the diagnostics of both.
pub fn explain_remark(
    source: &str,
    previous: Option<&mut CheckedProof>,
    checked: &mut CheckedProof,
    budget: &mut ByteBudget,
) -> bool {
    let Some(line) = MarkerLine::of(source, checked) else { return false };
    budget.spend(line.span.range().len());
    let cut = previous.filter(|previous| previous.verdict != Verdict::Proved);
    if let Some(error) = cut.as_ref().and_then(|cut| line.head_and_tail(cut)) {
        if let Some(cut) = cut {
            line.blame(cut, error.clone(), true);
        }
        report(checked, error);
        return true;
    }
    let is_rejoined = checked.verdict == Verdict::Wrong
        && cut.as_ref().is_some_and(|cut| line.is_inside(cut, budget));
    // If a rule follows and no unfinished proof precedes it, the line is a goal, however odd.
    let is_goal =
        cut.is_none() && line.next.is_some_and(|it| matches!(it.kind, TokenKind::Rule(_)));
    if !is_rejoined && (is_goal || !line.is_prose(checked)) {
        // If the parser took the `-` for a mistyped `Neg`, that also explains the proof above.
        let negation = checked
            .first_error()
            .filter(|it| it.span == line.signs && it.code == codes::INFIX_OPERATOR);
        if let Some(cut) =
            cut.filter(|cut| cut.verdict == Verdict::Unfinished && cut.slip.is_none())
        {
            cut.slip = negation.cloned().map(Box::new);
        }
        return false;
    }
    let is_title = !is_rejoined && line.may_be_title();
    let error = if is_title { line.unquoted_title() } else { line.remark(is_rejoined) };
    if let Some(cut) = cut.filter(|_| !is_title) {
        line.explain_cut(cut, &error, is_rejoined);
    }
    report(checked, error);
    true
}

/// `checked` is only what followed the marker, so `error` replaces all its diagnostics.
fn report(checked: &mut CheckedProof, error: Diagnostic) {
    let code = if checked.verdict == Verdict::Wrong { error.code } else { codes::WORD_AS_GOAL };
    checked.diagnostics = vec![Diagnostic { code, ..error.clone() }];
    checked.slip = Some(error.into());
}

impl<'a> MarkerLine<'a> {
    fn of(source: &'a str, checked: &CheckedProof) -> Option<Self> {
        let markers = &checked.proof.markers;
        let last = markers.last().filter(|_| !checked.is_blank())?;
        let mut start = last.span.start;
        for marker in markers.iter().rev().skip(1) {
            if marker.text.is_none() && marker.span.end == start {
                start = marker.span.start;
            }
        }
        let signs = Span { start, end: last.span.start + 1 };
        let span = rest_of_line(source, start);
        let view = within_reach(source, span.end as usize);
        let next =
            Lexer::at(view, span.end as usize).find(|token| token.kind != TokenKind::Comment);
        (signs.end <= span.end).then_some(MarkerLine { source, signs, span, next })
    }

    fn words(&self) -> &'a str {
        &self.source[self.signs.end as usize..self.span.end as usize]
    }

    fn has_rule(&self) -> bool {
        Lexer::new(self.words()).any(|token| matches!(token.kind, TokenKind::Rule(_)))
    }

    /// Whether deleting this line makes the next steps continue the proof above correctly.
    fn is_inside(&self, cut: &CheckedProof, budget: &mut ByteBudget) -> bool {
        let view = within_reach(self.source, self.span.end as usize);
        let mut rest = Lexer::at(view, self.span.end as usize);
        let rule = rest
            .find(|it| matches!(it.kind, TokenKind::Rule(_) | TokenKind::Hash | TokenKind::Dash));
        let Some(rule) = rule.filter(|it| matches!(it.kind, TokenKind::Rule(_))) else {
            return false;
        };
        let part = Part::last(self.source, &cut.proof);
        let Some(scene) = Scene::new(self.source, &cut.proof, part) else { return false };
        let window = Window::after(self.source, rule.span.start);
        budget.spend(window.end.saturating_sub(scene.span.start) as usize);
        let fix = Fix { span: self.span, replacement: String::new() };
        window.reach(&scene, &fix, budget) == Reach::StepsAhead
    }

    /// Whether what follows the signs looks more like words than like a goal.
    fn is_prose(&self, checked: &CheckedProof) -> bool {
        let words = self.words();
        let mut tokens = Lexer::new(words);
        let (Some(first), second) = (tokens.next(), tokens.next()) else { return false };
        let is_negation = &self.source[self.signs.range()] == "-" && first.span.start == 0;
        let has_arguments = second.is_some_and(|second| second.kind == TokenKind::OpenSquare);
        let is_word = match first.kind {
            TokenKind::Name
                if checked.proof.goal.is_some() && checked.verdict != Verdict::Wrong =>
            {
                first.span.range().len() > 1 && !words.contains(|it: char| it.is_ascii_digit())
            }
            TokenKind::Name => {
                first.span.range().len() > 1 || second.is_some_and(|it| it.kind == TokenKind::Name)
            }
            TokenKind::Rule(_) | TokenKind::Index => true,
            TokenKind::String => false,
            _ if self.signs.range().len() > 1 => has_prose(words),
            _ => has_prose(words) && checked.proof.goal.is_none() && !self.has_rule(),
        };
        let is_statement = self.next.is_some_and(|it| matches!(it.kind, TokenKind::Connective(_)))
            && Lexer::new(words).any(|token| matches!(token.kind, TokenKind::Operator(_)));
        (is_word || is_statement) && !is_negation && !has_arguments
    }

    /// A title is on a line of its own, above a goal.
    fn may_be_title(&self) -> bool {
        is_first_on_line(self.source, self.signs.start as usize)
            && self.signs.range().len() == 1
            && self.next.is_some_and(|it| {
                matches!(it.kind, TokenKind::Connective(_) | TokenKind::OpenRound)
            })
    }

    /// Recognises `Neg p # q`, which is how the rules print a sequent. The `#` follows a formula,
    /// and the predicates after it are those of the proof above, or the rules' own letters.
    fn head_and_tail(&self, cut: &CheckedProof) -> Option<Diagnostic> {
        use TokenKind::{Comma, Comment, Hash, Name, OpenSquare, Plus, Rule};
        let before = &self.source[..self.signs.start as usize];
        let follows_formula = !before.ends_with(is_line_break)
            && before.trim_end().ends_with(|it: char| it.is_alphanumeric() || ")]'".contains(it))
            && cut.proof.steps.last().is_none_or(|step| !step.sequents.is_empty());
        if &self.source[self.signs.range()] != "#" || !follows_formula {
            return None;
        }
        // The tail is the rest of this line, or else the next line.
        let next = self.next.filter(|_| self.words().is_empty()).map(|it| it.span.start);
        let view =
            &self.source[..next.map_or(self.span, |it| rest_of_line(self.source, it)).end as usize];
        let tokens = Lexer::at(view, self.signs.end as usize);
        let tail: Vec<Token> =
            tokens.take_while(|it| !matches!(it.kind, Hash | Plus | Rule(_) | Comment)).collect();
        let text = &view[tail.first()?.span.to(tail.last()?.span).range()];
        let is_chained = cut.slip.as_ref().is_some_and(|slip| slip.code == codes::HEAD_AND_TAIL);
        let steps = cut.proof.steps.len();
        let recent = [steps.saturating_sub(1), steps].map(|step| cut.proof.listed_before(step));
        let known = Symbols::in_sequents(recent.into_iter().flatten());
        let is_known = |(position, token): (usize, &Token)| {
            let name = &view[token.span.range()];
            let is_argument = position > 0 && matches!(tail[position - 1].kind, OpenSquare | Comma);
            token.kind != Name || is_argument || known.has(name) || matches!(name, "p" | "q")
        };
        // Goals with no steps may well stand side by side on one line.
        let is_formula = tail[0].kind.starts_formula()
            && (is_chained || steps > 0 && tail.iter().enumerate().all(is_known));
        let message = "`#` starts a new proof, so it cannot stand inside a sequent";
        let help = "in a rule, `p # z` is the formula `p` and then the others, `z`. \
                    Write each on its own line, with no `#`";
        let error = Diagnostic::new(codes::HEAD_AND_TAIL, self.signs, message).help(help);
        let gap = Span::new(before.trim_end().len(), tail[0].span.start as usize);
        match text {
            "z" | "[]" => Some(error),
            _ => is_formula.then(|| error.fix(gap, format!("\n{INDENT}"))),
        }
    }

    fn unquoted_title(&self) -> Diagnostic {
        let sign = &self.source[self.signs.range()];
        Diagnostic::new(codes::BAD_STRING, self.span, "a title needs quotes")
            .help(format!("write it as in `{sign} \"First proof\"`. Otherwise, {HOW_TO_REMARK}"))
    }

    fn remark(&self, is_rejoined: bool) -> Diagnostic {
        let signs = quote(&self.source[self.signs.range()]);
        let message = format!("{signs} starts a new proof, not a remark");
        let error = Diagnostic::new(codes::FOREIGN_REMARK, self.span, message).help(HOW_TO_REMARK);
        // The line may hold the rest of the proof.
        if self.has_rule() && !is_rejoined {
            error
        } else {
            as_comment(error, self.span, self.words())
        }
    }

    /// Blames the remark for the proof above being unfinished, or its last step incomplete.
    fn explain_cut(&self, cut: &mut CheckedProof, remark: &Diagnostic, is_rejoined: bool) {
        let signs = quote(&self.source[self.signs.range()]);
        let message =
            format!("the proof stops here, since {signs} starts a new one and not a remark");
        self.blame(cut, Diagnostic { message, ..remark.clone() }, is_rejoined);
    }

    /// Puts `error` in place of what is wrong at the end of the proof above.
    fn blame(&self, cut: &mut CheckedProof, error: Diagnostic, is_rejoined: bool) {
        if cut.slip.is_some() {
            return;
        }
        if cut.verdict == Verdict::Unfinished {
            cut.slip = Some(error.into());
            return;
        }
        let is_step_over = self.next.is_some_and(|it| matches!(it.kind, TokenKind::Rule(_)));
        let last = Part::last(self.source, &cut.proof);
        let Some(scene) = Scene::new(self.source, &cut.proof, last) else { return };
        let is_echo = |other: &Diagnostic| other.is_error() && other.span.start >= scene.span.start;
        if (is_rejoined || !is_step_over) && cut.diagnostics.iter().any(is_echo) {
            cut.diagnostics.retain(|other| !is_echo(other));
            cut.diagnostics.push(error);
        }
    }
}
