//! The `macros` of `site.yaml`: a map, or the name of a `.tex` file.

use std::sync::Arc;

use serde_json::Value;

use super::sources::{IncludeError, Sources};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::input::{self, Fault, SourceFile};
use crate::site::codes;
use crate::site::math::Macros;

const EXAMPLE: &str = "write `'\\holds': '#1 \\models #2'` under `macros`, in single quotes";

/// `line` is the line of `settings` that sets `macros`.
pub fn read(
    value: &Value,
    settings: &Arc<SourceFile>,
    line: Span,
    sources: &Sources,
) -> (Macros, Vec<Fault>) {
    let bad = |span, message: String, help: &str| {
        settings.fault(Diagnostic::new(codes::BAD_VALUE, span, message).help(help))
    };
    let (mut macros, mut faults) = (Macros::default(), Vec::new());
    match value {
        Value::String(name) => match sources.include("", name) {
            Ok(included) => {
                if let Some(file) = input::read_text(&included.path, included.bytes, &mut faults) {
                    let (read, unread) = Macros::of_preamble(&file.text);
                    for (name, reason) in unread {
                        faults.push(unread_definition(&file, &name, reason));
                    }
                    macros = read;
                }
            }
            Err(error) => {
                let (code, problem) = match error {
                    IncludeError::Outside => (codes::OUTSIDE_SITE, "is outside the site".into()),
                    IncludeError::Unreadable(error) => {
                        (codes::MISSING_FILE, format!("cannot be read: {error}"))
                    }
                };
                let error = Diagnostic::new(code, line, format!("{} {problem}", quote(name)));
                let help = "give the file's path from the folder of `site.yaml`";
                faults.push(settings.fault(error.help(help)));
            }
        },
        Value::Object(map) => {
            for (name, text) in map {
                if !text_of(text).is_some_and(|text| macros.define_for_site(name, &text)) {
                    let place = mention(settings, name).unwrap_or(line);
                    let message = format!("the macro {} cannot be read", quote(name));
                    faults.push(bad(place, message, EXAMPLE));
                }
            }
        }
        _ => {
            faults.push(bad(line, "`macros` must be a map, or the name of a file".into(), EXAMPLE))
        }
    }
    (macros, faults)
}

/// A macro's text. MathJax also allows a list of the text and the number of arguments. A text with
/// a control character is refused: in double quotes, YAML makes one of the `\b` in `\bot`.
fn text_of(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => {
            let is_mangled = |it: char| it.is_control() && (it != '\n' || !text.contains('\\'));
            Some(text.trim_end().to_string()).filter(|text| !text.contains(is_mangled))
        }
        Value::Number(number) => Some(number.to_string()),
        Value::Array(parts) if parts.len() <= 2 => text_of(parts.first()?),
        _ => None,
    }
}

fn mention(file: &SourceFile, name: &str) -> Option<Span> {
    let is_whole = |(start, _): &(usize, &str)| {
        !file.text[start + name.len()..].starts_with(char::is_alphabetic)
    };
    file.text
        .match_indices(name)
        .find(is_whole)
        .map(|(start, _)| Span::new(start, start + name.len()))
}

fn unread_definition(file: &Arc<SourceFile>, name: &str, reason: String) -> Fault {
    let warning =
        Diagnostic::new(codes::UNREAD_MATH, mention(file, name).unwrap_or_default(), reason);
    file.fault(warning.help("this file should hold definitions such as `\\newcommand`"))
}
