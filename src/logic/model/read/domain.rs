//! Turns the line that states the domain into a model with empty tables.

use super::statement::{Domain, two_readings, unreadable};
use super::tokens::{ModelToken, ModelTokenKind};
use crate::diagnostic::{Diagnostic, Span};
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::{MAX_ELEMENTS, MAX_MODEL_ENTRIES};
use crate::logic::model::codes;
use crate::logic::model::structure::{Model, Table};
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::Parsed;
use crate::logic::syntax::lexer::name_of;

/// Gives `None` if the vocabulary needs a domain, and there is none yet.
pub fn blank_model(domains: &[Domain], vocabulary: &[Symbol]) -> Parsed<Option<Model>> {
    let (mut model, mut place) = (Model::numbered(1, Vec::new()), Span::default());
    match domains {
        [] if vocabulary.iter().any(|symbol| symbol.arity > 0) => return Ok(None),
        [] => {}
        [domain] => (model.elements, place) = (elements(domain)?, domain.span),
        [_, second, ..] => {
            let error =
                Diagnostic::new(codes::TWO_VALUES, second.span, "the model already has a domain");
            return Err(error.help("keep one model, and remove the other").into());
        }
    }
    let size = model.size();
    if size == 0 {
        let error = Diagnostic::new(codes::EMPTY_DOMAIN, place, "a domain cannot be empty");
        return Err(error.help("list at least one element, as in `Domain: {1}`").into());
    }
    if Symbol::total_entries(vocabulary, size) > MAX_MODEL_ENTRIES {
        let message = format!("a model is limited to {MAX_MODEL_ENTRIES} entries in its tables");
        return Err(Diagnostic::new(TOO_LARGE, place, message).help("use a smaller domain").into());
    }
    let blank = |it: &Symbol| Table { symbol: it.clone(), values: vec![None; it.entries(size)] };
    model.tables = vocabulary.iter().map(blank).collect();
    Ok(Some(model))
}

fn elements(domain: &Domain) -> Parsed<Vec<String>> {
    let mut elements = Vec::new();
    if domain.members.iter().any(is_dots) {
        elements.extend(range(domain)?.take(MAX_ELEMENTS + 1).map(|number| number.to_string()));
    } else if let [only] = domain.members[..]
        && let Some(size @ 2..) = number(only).filter(|_| !domain.has_braces)
    {
        let message = format!("this may be one element called {size}, or {size} elements");
        let help = format!("write `{{{size}}}` for the one, or `1..{size}` for the other");
        return Err(two_readings(only.span, message, &help));
    } else {
        for name in domain.members.iter().map(|member| name_of(member.text).to_string()) {
            if elements.len() <= MAX_ELEMENTS && !elements.contains(&name) {
                elements.push(name);
            }
        }
    }
    if elements.len() > MAX_ELEMENTS {
        let message = format!("a domain is limited to {MAX_ELEMENTS} elements");
        let error = Diagnostic::new(TOO_LARGE, domain.span, message);
        return Err(error.help("two or three are usually enough").into());
    }
    Ok(elements)
}

/// A domain with dots must count up in ones, as `1..4` and `{0, 1, ..., 6}` do.
fn range(domain: &Domain) -> Parsed<std::ops::RangeInclusive<u64>> {
    let members = &domain.members;
    let span = members[0].span.to(members[members.len() - 1].span);
    let not_a_range = || {
        let help = "list all the elements, or give the first and the last, as in `1..4`";
        unreadable(span, "dots must stand between a number and a higher one", help)
    };
    let first = number(members[0]).ok_or_else(not_a_range)?;
    let mut last = first;
    for pair in members.windows(2).filter(|pair| !is_dots(&pair[1])) {
        let next = number(pair[1]).filter(|next| *next >= last).ok_or_else(not_a_range)?;
        if !is_dots(&pair[0]) && next - last != 1 {
            let message = "these dots may stand for every number between, or only for some";
            return Err(two_readings(span, message, "list all the elements"));
        }
        last = next;
    }
    if members.last().is_some_and(is_dots) { Err(not_a_range()) } else { Ok(first..=last) }
}

fn is_dots(member: &ModelToken) -> bool {
    member.kind == ModelTokenKind::Dots
}

/// `01` is a name, since it is another element than `1`.
fn number(word: ModelToken) -> Option<u64> {
    word.text.parse().ok().filter(|number: &u64| number.to_string() == word.text)
}
