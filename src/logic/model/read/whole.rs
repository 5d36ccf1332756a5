//! Runs the stages of reading a model, and finds what the text leaves out or has to spare.

use super::entries::{self, Filler};
use super::statement::{Fact, Statements, Value, two_readings};
use super::symbols::Lookup;
use super::tokens::{ModelToken, ModelTokenKind, ModelTokens};
use super::{domain, lines, tables};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::{MAX_DIAGNOSTICS, MAX_MODEL_NAME_BYTES};
use crate::logic::model::codes;
use crate::logic::model::structure::{Model, Table};
use crate::logic::model::vocabulary::Symbol;
use crate::logic::syntax::{Narrowed, Parsed, within_size_limit};
use crate::words::{counted, nearest_within, plain_spelling};

#[derive(Debug, Default)]
pub struct ParsedModel {
    /// As far as it was read. It is whole if there is neither an error nor a gap.
    pub model: Option<Model>,
    /// Whether the text gives no value yet, like the stub.
    pub is_blank: bool,
    pub error: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The first thing that is missing. Its span is the end of the text.
    pub gap: Option<Diagnostic>,
}

/// A line for the domain and for each symbol, with no values, so that it is never an answer.
pub fn stub(vocabulary: &[Symbol]) -> String {
    let has_domain = vocabulary.iter().any(|symbol| symbol.arity > 0);
    let lines: String = vocabulary.iter().map(|symbol| format!("{} = \n", symbol.name)).collect();
    if has_domain { format!("Domain: \n{lines}") } else { lines }
}

pub fn read(text: &str, vocabulary: &[Symbol]) -> ParsedModel {
    if let Err(error) = within_size_limit(text) {
        return ParsedModel { error: Some(*error), ..ParsedModel::default() };
    }
    let (narrowed, symbols) = (Narrowed::new(text), Lookup::new(vocabulary));
    let (mut statements, mut parsed) = (Statements::default(), ParsedModel::default());
    let syntax = within_name_limit(&narrowed.text)
        .and_then(|()| lines::read(&narrowed.text, &symbols, &mut statements));
    let says_nothing =
        |fact: &Fact| matches!(fact.value, Value::Gap) && symbols.is_known(fact.name);
    parsed.is_blank = syntax.is_ok()
        && statements.domains.is_empty()
        && statements.tables.is_empty()
        && statements.facts.iter().all(says_nothing);
    // What was read before a syntax error is still entered, so that it can be drawn.
    let meaning = interpret(statements, &symbols, vocabulary, &mut parsed);
    let end = text.trim_end().len();
    match syntax.and(meaning) {
        Err(gap) if gap.code == codes::MISSING_ENTRY => {
            parsed.gap = Some(Diagnostic { span: Span::new(end, end), ..*gap });
        }
        Err(error) => parsed.error = Some(*error),
        Ok(()) => parsed.gap = gap(parsed.model.as_ref(), Span::new(end, end)),
    }
    // With something missing, a name that the goal does not have is probably misspelt.
    if parsed.gap.is_some() && !parsed.warnings.is_empty() {
        let error = Diagnostic { code: codes::UNKNOWN_SYMBOL, ..parsed.warnings.remove(0) };
        (parsed.error, parsed.gap) = (Some(error), None);
    }
    let in_text = |diagnostic: Diagnostic| diagnostic.map_spans(|span| narrowed.original(span));
    let warnings = parsed.warnings.into_iter().map(in_text).collect();
    ParsedModel { error: parsed.error.map(in_text), warnings, ..parsed }
}

/// A table's heading is looked up again for each cell under it.
fn within_name_limit(text: &str) -> Parsed<()> {
    let mut tokens = ModelTokens::at(text, 0);
    while tokens.next.kind != ModelTokenKind::End {
        let token = tokens.advance();
        if token.kind == ModelTokenKind::Word && token.text.len() > MAX_MODEL_NAME_BYTES {
            let message = format!("a name in a model is limited to {MAX_MODEL_NAME_BYTES} bytes");
            return Err(Diagnostic::new(TOO_LARGE, token.span, message).help("shorten it").into());
        }
    }
    Ok(())
}

/// Sets the model and the warnings of `parsed`.
fn interpret(
    Statements { domains, mut facts, tables }: Statements,
    symbols: &Lookup,
    vocabulary: &[Symbol],
    parsed: &mut ParsedModel,
) -> Parsed<()> {
    let Some(model) = domain::blank_model(&domains, vocabulary)? else {
        return unknown_names(&facts, symbols, vocabulary, &mut parsed.warnings);
    };
    let blank = Filler::new(model, symbols);
    let cells = tables.iter().try_for_each(|rows| tables::facts(rows, &blank, &mut facts));
    let names = unknown_names(&facts, symbols, vocabulary, &mut parsed.warnings);
    let mut filler = blank.clone();
    let filled = cells.and(names).and(filler.fill(&facts));
    let result = filled.and_then(|()| has_one_reading(&facts, &filler, blank));
    parsed.model = Some(filler.model);
    result
}

/// Warns of each name that the goal does not have. One that differs only in case is an error.
fn unknown_names(
    facts: &[Fact],
    symbols: &Lookup,
    vocabulary: &[Symbol],
    warnings: &mut Vec<Diagnostic>,
) -> Parsed<()> {
    for name in facts.iter().map(|fact| fact.name).filter(|name| !symbols.is_known(*name)) {
        let plain = plain_spelling(name.text);
        if vocabulary.iter().any(|symbol| symbol.name.eq_ignore_ascii_case(&plain)) {
            return Err(
                Diagnostic { code: codes::UNKNOWN_SYMBOL, ..unused(name, vocabulary) }.into()
            );
        } else if warnings.len() < MAX_DIAGNOSTICS {
            warnings.push(unused(name, vocabulary));
        }
    }
    Ok(())
}

fn unused(name: ModelToken, vocabulary: &[Symbol]) -> Diagnostic {
    let known = vocabulary.iter().map(|symbol| &*symbol.name);
    let plain = plain_spelling(name.text);
    let help = match nearest_within(&plain, known, plain.len() / 3) {
        Some(meant) => format!("did you mean {}?", quote(meant)),
        None => "use the goal's own names, or make this a remark with `(* … *)`".into(),
    };
    let message = format!("the goal has no {}", quote(name.text));
    Diagnostic::new(codes::UNUSED_SYMBOL, name.span, message).help(help)
}

/// Two ambiguities show only in the whole model, and both need an element named like a constant.
fn has_one_reading(facts: &[Fact], filled: &Filler, mut other: Filler) -> Parsed<()> {
    let entries = facts.iter().filter_map(|fact| match fact.value {
        Value::Word(value) => Some((fact, value)),
        _ => None,
    });
    let mut clash = None;
    for (fact, value) in entries {
        if filled.symbols.is_known(fact.name) {
            clash = clash.or(fact.arguments.iter().find(|word| filled.names_two_elements(**word)));
        } else if filled.has_default && filled.is_element_or_constant(value) {
            let message = format!(
                "the goal has no {}, so this line may be surplus, or meant for a constant",
                quote(fact.name.text)
            );
            return Err(two_readings(
                fact.name.span,
                message,
                "remove it, or write it as in `a = 1`",
            ));
        }
    }
    other.prefers_constants = true;
    if let Some(word) = clash
        && other.fill(facts).is_ok()
        && other.model != filled.model
        && gap(Some(&other.model), word.span).is_none()
    {
        let message = format!(
            "{} may be the element here, or the constant, which stands for another",
            quote(word.text)
        );
        return Err(two_readings(
            word.span,
            message,
            "give the elements other names, such as 1 and 2",
        ));
    }
    Ok(())
}

fn gap(model: Option<&Model>, place: Span) -> Option<Diagnostic> {
    let missing = |message: String| Diagnostic::new(codes::MISSING_ENTRY, place, message);
    let Some(model) = model else {
        let help = "list its elements, as in `Domain: {1, 2}`";
        return Some(missing("the model has no domain yet".into()).help(help));
    };
    let Table { symbol, values } = model.tables.iter().find(|it| it.values.contains(&None))?;
    let gaps = values.iter().filter(|value| value.is_none()).count();
    if gaps == values.len() {
        return Some(entries::missing(symbol, place));
    }
    let row = values.iter().position(Option::is_none)?;
    let entry = quote(&symbol.applied_to(&model.names(&model.arguments(symbol, row))));
    let message = match gaps {
        1 => format!("{entry} has no value yet"),
        _ => format!("{entry} and {} have no value yet", counted(gaps - 1, "other")),
    };
    let help = if symbol.is_function {
        "a function has a value at every element of the domain".into()
    } else {
        format!("give every entry, or else {}", entries::advice(symbol))
    };
    Some(missing(message).help(help))
}
