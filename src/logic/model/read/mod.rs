//! Reads a model that is typed for a given vocabulary. `docs/exercises.md` has the syntax.

mod entries;
mod lines;
mod statement;
mod symbols;
mod tables;
mod tokens;

use std::ops::Range;

use self::statement::Statement;
use self::symbols::Lookup;
use self::tokens::{ModelToken, ModelTokenKind, ModelTokens};
use super::codes;
use super::print::HEADING;
use super::structure::{Model, Table};
use super::vocabulary::Symbol;
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::logic::codes::TOO_LARGE;
use crate::logic::limits::{MAX_DIAGNOSTICS, MAX_MODEL_ENTRIES, MAX_MODEL_NAME_BYTES};
use crate::logic::syntax::{Parsed, within_size_limit};
use crate::words::{counted, nearest_within};

#[derive(Debug, Default)]
pub struct ParsedModel {
    /// As far as it was read. It is whole if there is neither an error nor a gap.
    pub model: Option<Model>,
    /// It says nothing yet, like its stub.
    pub is_blank: bool,
    pub error: Option<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// The first thing that is missing. Its place is the end of the text.
    pub gap: Option<Diagnostic>,
}

/// A line for the domain and for each symbol, with no values, so that it is never an answer.
pub fn stub(vocabulary: &[Symbol]) -> String {
    let has_domain = vocabulary.iter().any(|symbol| symbol.arity > 0);
    let lines: String = vocabulary.iter().map(|symbol| format!("{} = \n", symbol.name)).collect();
    if has_domain { format!("Domain: \n{lines}") } else { lines }
}

/// Where a text that may also be a proof has a model: from a line that can only be a model's, to
/// the end or the next `#`.
pub fn model_part(text: &str, vocabulary: &[Symbol]) -> Option<Range<usize>> {
    let (symbols, mut start) = (Lookup::new(vocabulary), text.find(HEADING));
    let mut tokens = ModelTokens::at(text, start.unwrap_or(0));
    while tokens.next.kind != ModelTokenKind::End {
        let first = tokens.next;
        tokens.skip_bullet();
        let line = tokens.line();
        match start {
            None if is_statement(&line, &symbols) => start = Some(first.span.start as usize),
            Some(start) if first.text == "#" => return Some(start..first.span.start as usize),
            _ => {}
        }
    }
    Some(start?..text.len())
}

fn is_statement(line: &[ModelToken], symbols: &Lookup) -> bool {
    let [first, second, ..] = line else { return false };
    let gives_value = second.kind == ModelTokenKind::Colon
        || line.iter().any(|it| it.kind == ModelTokenKind::Equals);
    let has_name = line.iter().take(3).any(|word| !symbols.named(*word).is_empty());
    lines::starts_domain(*first, *second, symbols)
        || gives_value && has_name && first.kind == ModelTokenKind::Word
}

/// Reads that part of the text.
pub fn read(text: &str, part: Range<usize>, vocabulary: &[Symbol]) -> ParsedModel {
    let text = &text[..part.end];
    let start = text.find(HEADING).map_or(part.start, |heading| heading + HEADING.len());
    let (symbols, mut statements) = (Lookup::new(vocabulary), Vec::new());
    let parsed = within_size_limit(text)
        .and_then(|()| within_name_limit(ModelTokens::at(text, start)))
        .and_then(|()| lines::read(ModelTokens::at(text, start), &symbols, &mut statements));
    let mut reading =
        ParsedModel { is_blank: statements.is_empty() && parsed.is_ok(), ..ParsedModel::default() };
    let filled = fill(&mut reading, &statements, &symbols, vocabulary);
    reading.error = filled.and(parsed).err().map(|error| *error);
    let end = text.trim_end().len();
    reading.gap =
        gap(reading.model.as_ref(), Span::new(end, end)).filter(|_| reading.error.is_none());
    // With something missing, a name that the goal does not have is likely a slip.
    if reading.gap.is_some() && !reading.warnings.is_empty() {
        let slip = reading.warnings.remove(0);
        (reading.error, reading.gap) =
            (Some(Diagnostic { code: codes::UNKNOWN_SYMBOL, ..slip }), None);
    }
    reading
}

/// A table's heading is looked up again for each cell under it.
fn within_name_limit(mut tokens: ModelTokens) -> Parsed<()> {
    while tokens.next.kind != ModelTokenKind::End {
        let token = tokens.advance();
        if token.kind == ModelTokenKind::Word && token.text.len() > MAX_MODEL_NAME_BYTES {
            let message = format!("a name in a model is limited to {MAX_MODEL_NAME_BYTES} bytes");
            return Err(Diagnostic::new(TOO_LARGE, token.span, message).help("shorten it").into());
        }
    }
    Ok(())
}

fn fill(
    reading: &mut ParsedModel,
    statements: &[Statement],
    symbols: &Lookup,
    vocabulary: &[Symbol],
) -> Parsed<()> {
    reading.model = blank_model(statements, vocabulary)?;
    for statement in statements {
        let (Statement::Entry { name, .. } | Statement::Set { name, .. }) = statement else {
            continue;
        };
        if symbols.named(*name).is_empty() {
            if vocabulary.iter().any(|symbol| symbol.name.eq_ignore_ascii_case(name.text)) {
                return Err(Diagnostic {
                    code: codes::UNKNOWN_SYMBOL,
                    ..unused(*name, vocabulary)
                }
                .into());
            }
            let is_new = reading.warnings.iter().all(|warning| warning.span != name.span);
            if is_new && reading.warnings.len() < MAX_DIAGNOSTICS {
                reading.warnings.push(unused(*name, vocabulary));
            }
        } else if let Some(model) = &mut reading.model {
            entries::enter(model, symbols, statement)?;
        }
    }
    if let Some(model) = &mut reading.model {
        entries::name_themselves(model);
    }
    Ok(())
}

/// There is none until the domain is given, if one is needed.
fn blank_model(statements: &[Statement], vocabulary: &[Symbol]) -> Parsed<Option<Model>> {
    let mut domains = statements.iter().filter_map(|statement| match statement {
        Statement::Domain { span, elements } => Some((*span, elements)),
        _ => None,
    });
    let (mut model, mut place) = (Model::numbered(1, Vec::new()), Span::default());
    if let Some((span, elements)) = domains.next() {
        (model.elements, place) = (Vec::new(), span);
        for element in elements {
            if !model.elements.contains(element) {
                model.elements.push(element.clone());
            }
        }
    } else if vocabulary.iter().any(|symbol| symbol.arity > 0) {
        return Ok(None);
    }
    let size = model.size();
    let entries = Symbol::total_entries(vocabulary, size);
    let error = if let Some((span, _)) = domains.next() {
        Diagnostic::new(codes::TWO_VALUES, span, "the model already has a domain")
            .help("keep one model, and remove the other")
    } else if size == 0 {
        Diagnostic::new(codes::EMPTY_DOMAIN, place, "a domain cannot be empty")
            .help("list at least one element, as in `Domain: {1}`")
    } else if entries > MAX_MODEL_ENTRIES {
        let message = format!("a model is limited to {MAX_MODEL_ENTRIES} entries in its tables");
        Diagnostic::new(TOO_LARGE, place, message).help("use a smaller domain")
    } else {
        let blank =
            |it: &Symbol| Table { symbol: it.clone(), values: vec![None; it.entries(size)] };
        model.tables = vocabulary.iter().map(blank).collect();
        return Ok(Some(model));
    };
    Err(error.into())
}

fn unused(name: ModelToken, vocabulary: &[Symbol]) -> Diagnostic {
    let known = vocabulary.iter().map(|symbol| &*symbol.name);
    let help = match nearest_within(name.text, known, name.text.len() / 3) {
        Some(meant) => format!("did you mean {}?", quote(meant)),
        None => "use the goal's own names, or make this a remark with `(* … *)`".into(),
    };
    let message = format!("the goal has no {}", quote(name.text));
    Diagnostic::new(codes::UNUSED_SYMBOL, name.span, message).help(help)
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
        let message = format!("the model does not say yet what {} is", quote(&symbol.name));
        return Some(missing(message).help(entries::advice(symbol)));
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
