//! Reads a student's formula with the help of the exercise's vocabulary.

use crate::diagnostic::{Diagnostic, Span, quote};
use crate::exercise::assessment::end_of;
use crate::logic::Formula;
use crate::logic::codes::{IDLE_VARIABLE, SPLIT_NAME, TOO_LARGE};
use crate::logic::limits::MAX_ANSWER_SYMBOLS;
use crate::logic::model::{Symbol, codes};
use crate::logic::syntax::lexer::{Lexer, TokenKind};
use crate::logic::syntax::{Parsed, ParsedFormula, readings_with};
use crate::words::{nearest_within, plain_spelling};

/// With no quantifier to show the style, only the vocabulary can say that `Fa` has an argument.
pub fn read(text: &str, vocabulary: &[Symbol]) -> Parsed<ParsedFormula> {
    let fits = |reading: &ParsedFormula| foreign_symbol(&reading.formula, vocabulary).is_none();
    let names: Vec<&str> = vocabulary.iter().map(|symbol| &*symbol.name).collect();
    let mut reading = match readings_with(text, &names) {
        [Ok(fitting), _] if fits(&fitting) => fitting,
        [_, Ok(fitting)] if fits(&fitting) => fitting,
        [usual, _] => spelt_out_quantifier(text, vocabulary).map_or(usual, Err)?,
    };
    if reading.formula.size() > MAX_ANSWER_SYMBOLS {
        let message = format!("an answer is limited to {MAX_ANSWER_SYMBOLS} symbols");
        return Err(Diagnostic::new(TOO_LARGE, end_of(text), message)
            .help("say it more simply")
            .into());
    }
    // The vocabulary settles whether a word is one name or several.
    let has_known_names = fits(&reading);
    reading.warnings.retain(|warning| match warning.code {
        IDLE_VARIABLE => true,
        SPLIT_NAME => !has_known_names,
        _ => !names.contains(&&text[warning.span.range()]),
    });
    Ok(reading)
}

/// These words are ordinary names, so the parser's own error would be at some later place.
fn spelt_out_quantifier(text: &str, vocabulary: &[Symbol]) -> Option<Box<Diagnostic>> {
    let is_known = |name: &str| vocabulary.iter().any(|symbol| *symbol.name == *name);
    let is_quantifier = |span: &Span| match &text[span.range()] {
        word if is_known(word) || text[..span.start as usize].ends_with('\\') => false,
        "forall" | "exists" => true,
        word @ ("Ax" | "Ay" | "Ex" | "Ey") => !is_known(&word[..1]),
        _ => false,
    };
    let span = Lexer::new(text).map(|token| token.span).find(is_quantifier)?;
    let message = format!("{} is no quantifier here", quote(&text[span.range()]));
    let error = Diagnostic::new(codes::UNKNOWN_SYMBOL, span, message);
    Some(error.help("write `∀x` and `∃x`, or `\\forall x` and `\\exists x`").into())
}

/// Fails if the formula has a name that the exercise does not list.
pub fn check_names(formula: &Formula, text: &str, vocabulary: &[Symbol]) -> Parsed<()> {
    let foreign = foreign_symbol(formula, vocabulary);
    foreign.map_or(Ok(()), |symbol| Err(foreign_error(&symbol, text, vocabulary)))
}

fn foreign_symbol(formula: &Formula, vocabulary: &[Symbol]) -> Option<Symbol> {
    let used = Symbol::all_in(std::slice::from_ref(formula));
    used.into_iter().find(|symbol| vocabulary.binary_search(symbol).is_err())
}

fn foreign_error(used: &Symbol, text: &str, vocabulary: &[Symbol]) -> Box<Diagnostic> {
    let (name, place) = (quote(&used.name), last_place(&used.name, text));
    if let Some(meant) = vocabulary.iter().find(|symbol| symbol.name == used.name) {
        let (own, here) = (meant.description(), used.description());
        let message = format!("{name} is {own}, but is used as {here}");
        let help = format!("write it as in {}", quote(&meant.pattern()));
        return Diagnostic::new(codes::WRONG_ARITY, place, message).help(help).into();
    }
    let plain = plain_spelling(&used.name);
    let alike = vocabulary.iter().filter(|symbol| symbol.is_function == used.is_function);
    let near = nearest_within(&plain, alike.map(|symbol| &*symbol.name), plain.len() / 3);
    let is_variable = used.is_function && used.arity == 0 && used.name.chars().count() < 3;
    let (message, help) = match near {
        Some(meant) => {
            (format!("the exercise has no {name}"), format!("did you mean {}?", quote(meant)))
        }
        None if is_variable => (
            format!("no quantifier reaches this {name}, and the exercise has no such constant"),
            "put brackets around all that the quantifier is about, as in `∀x (A → B)`".into(),
        ),
        None => (format!("the exercise has no {name}"), "use only the names that it lists".into()),
    };
    Diagnostic::new(codes::UNKNOWN_SYMBOL, place, message).help(help).into()
}

/// The last, since a variable that is out of reach comes after those that are bound. A name of one
/// letter may be part of a word, as in `Rxy`.
fn last_place(name: &str, text: &str) -> Span {
    let words = || Lexer::new(text).filter(|token| token.kind == TokenKind::Name).map(|it| it.span);
    let inside = |word: Span| {
        let start = word.start as usize + text[word.range()].rfind(name)?;
        Some(Span::new(start, start + name.len()))
    };
    let whole = words().filter(|word| text[word.range()] == *name).last();
    let part = words().filter(|word| word.range().len() <= 4).filter_map(inside).last();
    whole.into_iter().chain(part).max_by_key(|span| span.start).unwrap_or(end_of(text))
}
