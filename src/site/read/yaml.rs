//! Reads `key: value` lines from `site.yaml` and front matter. Only this file uses serde_yaml,
//! which is no longer maintained.

use serde_json::Value;

use crate::diagnostic::{Diagnostic, Span, quote};
use crate::input::SourceFile;
use crate::site::codes;

/// Keys whose values are text as typed. YAML would read `1.10` as a number, refuse
/// `Week 1: Logic`, and cut `Sheet #1` short.
const TEXT_KEYS: [&str; 3] = ["title", "id", "theme"];

/// The key and the value of a line that is not indented.
pub fn split_line(line: &str) -> Option<(&str, &str)> {
    let (key, value) = line.split_once(':')?;
    let key = key.trim_end().trim_matches(['"', '\'']);
    let is_word = key.chars().all(|it| it.is_alphanumeric() || it == '_' || it == '-');
    (is_word && !key.is_empty()).then_some((key, value))
}

pub fn parse_mapping(
    file: &SourceFile,
    span: Span,
) -> Result<serde_json::Map<String, Value>, Box<Diagnostic>> {
    let first_line = file.line(span.start);
    let error_at = |line: usize, message: &str| {
        Diagnostic::new(codes::BAD_YAML, file.line_span(first_line + line), message)
    };
    let text = &file.text[span.range()];
    let lines: Vec<&str> = text.lines().collect();
    let mut prepared = String::new();
    for (number, line) in lines.iter().enumerate() {
        let is_continued = lines
            .get(number + 1)
            .is_some_and(|next| next.starts_with(' ') && !next.trim().is_empty());
        prepared += &as_typed(line, is_continued);
        prepared.push('\n');
    }
    // A mapping refuses a key that is given twice, which JSON's map would let pass.
    let parsed = serde_yaml::from_str::<Option<serde_yaml::Mapping>>(&prepared);
    let mapping = parsed.map_err(|error| {
        let line =
            error.location().map_or(0, |it| it.line() - 1).min(lines.len().saturating_sub(1));
        let reason = error.to_string();
        let reason = reason.split(" at line ").next().unwrap_or_default();
        let help = match lines.get(line) {
            _ if reason.contains("duplicate") => "give each key once",
            Some(line) if line.starts_with('\t') => "indent with spaces, not tabs",
            _ => "write one `key: value` a line, and quote a value that has `:` or `#` in it",
        };
        error_at(line, &format!("this is not valid YAML: {}", quote(reason))).help(help)
    })?;
    match serde_json::to_value(mapping.unwrap_or_default()) {
        Ok(Value::Object(values)) => Ok(values),
        _ => {
            Err(error_at(0, "a key in these settings is no word or number").help("quote it").into())
        }
    }
}

/// Adds a missing space after a key's colon, and quotes the plain value of one of [`TEXT_KEYS`].
fn as_typed(line: &str, is_continued: bool) -> String {
    let Some((key, value)) = split_line(line) else { return line.to_string() };
    let value = value.trim();
    let is_quoted = value.starts_with(['"', '\'']);
    if !TEXT_KEYS.contains(&key) || is_quoted || is_continued || value.starts_with("# ") {
        return format!("{key}: {value}");
    }
    let uncommented = value.split(" # ").next().unwrap_or_default();
    format!("{key}: {}", Value::from(uncommented))
}
