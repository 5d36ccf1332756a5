//! Typed values from `site.yaml` and front matter, with a fault at the line of each bad one.

use std::sync::Arc;

use serde_json::{Map, Value};

use super::yaml::{self, split_line};
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::input::{Fault, SourceFile};
use crate::site::codes;
use crate::words::nearest;

/// YAML's scanner takes quadratic time in the nesting of brackets.
const MAX_BYTES: usize = 64 << 10;

/// Finding the line of each fault takes a pass over the settings.
const MOST_REFUSALS: usize = 20;

/// A key that cannot stand, and why.
pub struct Refusal {
    pub key: String,
    pub code: Code,
    pub message: String,
    pub help: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Yaml,
    Toml,
}

/// The key that a line sets, in either format.
pub fn key_of(line: &str) -> Option<&str> {
    let in_toml = || Some(line.split_once('=')?.0.trim()).filter(|key| !key.contains(' '));
    split_line(line).map(|(key, _)| key).or_else(in_toml)
}

fn parse(
    file: &SourceFile,
    span: Span,
    format: Format,
) -> Result<Map<String, Value>, Box<Diagnostic>> {
    let text = &file.text[span.range()];
    let line_at = |offset: usize| file.line_span(file.line(span.start + offset as u32));
    if text.len() > MAX_BYTES {
        let message =
            format!("these settings are larger than the limit of {} KiB", MAX_BYTES >> 10);
        return Err(Diagnostic::new(codes::BAD_YAML, line_at(0), message)
            .help("keep long texts in lessons")
            .into());
    } else if format == Format::Yaml {
        return yaml::parse_mapping(file, span);
    }
    toml::from_str(text).map_err(|error| {
        let message = format!("this is not valid TOML: {}", quote(error.message()));
        let line = line_at(error.span().map_or(0, |span| span.start));
        Diagnostic::new(codes::BAD_YAML, line, message)
            .help("write one `key = value` a line, with texts in quotes")
            .into()
    })
}

/// A whole number up to 100, with or without `%`.
pub fn parse_percentage(text: &str) -> Option<u32> {
    text.strip_suffix('%').unwrap_or(text).trim().parse().ok().filter(|number| *number <= 100)
}

pub struct Fields<'a> {
    file: &'a Arc<SourceFile>,
    span: Span,
    values: Map<String, Value>,
    known: Vec<&'static str>,
    faults: &'a mut Vec<Fault>,
}

impl<'a> Fields<'a> {
    /// A syntax error is reported, and leaves no fields.
    pub fn parse(
        file: &'a Arc<SourceFile>,
        span: Span,
        format: Format,
        faults: &'a mut Vec<Fault>,
    ) -> Self {
        let values = parse(file, span, format).unwrap_or_else(|error| {
            faults.push(file.fault(*error));
            Map::new()
        });
        Fields { file, span, values, known: Vec::new(), faults }
    }

    /// The line that sets `key`.
    pub fn place(&self, key: &str) -> Span {
        let lines = self.file.line(self.span.start)..=self.file.line(self.span.end);
        let sets_key = |span: &Span| key_of(&self.file.text[span.range()]) == Some(key);
        let first = self.file.line_span(*lines.start());
        lines.map(|line| self.file.line_span(line)).find(sets_key).unwrap_or(first)
    }

    fn take<T>(
        &mut self,
        key: &'static str,
        wanted: &str,
        read: impl Fn(&Value) -> Option<T>,
    ) -> Option<T> {
        self.known.push(key);
        let value = self.values.shift_remove(key).filter(|value| !value.is_null())?;
        read(&value).or_else(|| {
            let found = quote(&value.as_str().map_or_else(|| value.to_string(), String::from));
            self.refuse(key, format!("`{key}` cannot be {found}"), format!("write {wanted}"));
            None
        })
    }

    pub fn text(&mut self, key: &'static str) -> Option<String> {
        let text = self.take(key, "a text in quotes", |value| match value {
            Value::String(text) => Some(text.trim().to_string()),
            Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
            _ => None,
        });
        text.filter(|text| !text.is_empty())
    }

    pub fn number(&mut self, key: &'static str) -> Option<f64> {
        // YAML reads `01` as text.
        let from_text =
            |value: &Value| value.as_str()?.parse().ok().filter(|it: &f64| it.is_finite());
        self.take(key, "a number, such as `2`", |value| value.as_f64().or_else(|| from_text(value)))
    }

    pub fn percentage(&mut self, key: &'static str) -> Option<u32> {
        self.take(key, "a percentage from 0 to 100, such as `50`", |value| {
            parse_percentage(&value.as_str().map_or_else(|| value.to_string(), String::from))
        })
    }

    pub fn flag(&mut self, key: &'static str) -> Option<bool> {
        self.take(key, "`true` or `false`", |value| match value.as_str().map(str::to_lowercase) {
            Some(word) if ["true", "yes", "on"].contains(&&*word) => Some(true),
            Some(word) if ["false", "no", "off"].contains(&&*word) => Some(false),
            _ => value.as_bool(),
        })
    }

    pub fn choice<T: Copy>(&mut self, key: &'static str, choices: [(&str, T); 2]) -> Option<T> {
        let wanted = format!("`{}` or `{}`", choices[0].0, choices[1].0);
        self.take(key, &wanted, |value| {
            let word = value.as_str()?;
            choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word)).map(|(_, it)| *it)
        })
    }

    /// A string that `read` can parse. TOML's dates count as strings.
    pub fn parsed<T>(
        &mut self,
        key: &'static str,
        wanted: &str,
        read: impl Fn(&str) -> Option<T>,
    ) -> Option<T> {
        self.take(key, wanted, |value| match value {
            Value::Object(date)
                if date.len() == 1 && date.keys().all(|it| it.starts_with("$__toml")) =>
            {
                read(date.values().next()?.as_str()?)
            }
            _ => read(value.as_str()?),
        })
    }

    /// Whether the key is there with no value. The other methods treat that as if it were absent.
    pub fn is_empty(&self, key: &str) -> bool {
        self.values.get(key).is_some_and(Value::is_null)
    }

    pub fn refuse(&mut self, key: &str, message: impl Into<String>, help: impl Into<String>) {
        let error = Diagnostic::new(codes::BAD_VALUE, self.place(key), message);
        self.faults.push(self.file.fault(error.help(help)));
    }

    /// A list of some of `choices`, or one of them alone.
    pub fn several<T: Copy>(
        &mut self,
        key: &'static str,
        choices: &[(&str, T)],
        why: &str,
    ) -> Vec<T> {
        let names: Vec<&str> = choices.iter().map(|(name, _)| *name).collect();
        let chosen =
            |word: &Value| choices.iter().find(|(name, _)| word == name).map(|(_, it)| *it);
        let read = |value: &Value| {
            value
                .as_array()
                .map_or(std::slice::from_ref(value), Vec::as_slice)
                .iter()
                .map(chosen)
                .collect()
        };
        self.take(key, &format!("some of `[{}]`. {why}", names.join(", ")), read)
            .unwrap_or_default()
    }

    pub fn words(&mut self, key: &'static str) -> Vec<String> {
        let word = |value: &Value| value.as_str().map(String::from);
        let read = |value: &Value| value.as_array()?.iter().map(word).collect();
        self.take(key, "a list of words, such as `[one, two]`", read).unwrap_or_default()
    }

    pub fn map(&mut self, key: &'static str) -> Map<String, Value> {
        self.take(key, "`name: value` lines under it, indented", |value| value.as_object().cloned())
            .unwrap_or_default()
    }

    /// The line under `key` that sets `inner`, or else that of `key`.
    fn inner_place(&self, key: &str, inner: &str) -> Span {
        let outer = self.place(key);
        let sets_inner = |span: &Span| {
            let line = self.file.text[span.range()].trim_start_matches([' ', '"', '\'']);
            line.strip_prefix(inner).is_some_and(|rest| rest.starts_with([':', '"', '\'']))
        };
        let lines = self.file.line(outer.start)..=self.file.line(self.span.end);
        lines.map(|line| self.file.line_span(line)).find(sets_inner).unwrap_or(outer)
    }

    /// Any value. A missing one is an empty map, so that templates can ask for its keys.
    pub fn any(&mut self, key: &'static str) -> Value {
        self.take(key, "", |value| Some(value.clone())).unwrap_or(Value::Object(Default::default()))
    }

    /// Reports keys at the top level, or those under `parent`. Errors go first, so that none is left out.
    pub fn report(&mut self, parent: Option<&str>, mut refusals: Vec<Refusal>) {
        refusals.sort_by_key(|refusal| refusal.code.severity);
        let more = refusals.len().saturating_sub(MOST_REFUSALS);
        refusals.truncate(MOST_REFUSALS + 1);
        if let Some(last) = refusals.get_mut(MOST_REFUSALS) {
            last.message =
                format!("this key is one of {more} more with faults, which are not listed");
            (last.code, last.help) = (codes::READING_LIMIT, "mend the others first".into());
        }
        for Refusal { key, code, message, help } in refusals {
            let place = parent.map_or_else(|| self.place(&key), |it| self.inner_place(it, &key));
            self.faults.push(self.file.fault(Diagnostic::new(code, place, message).help(help)));
        }
    }

    /// Reports the keys that nothing asked for. `judge` gives the code for each, or `None` to allow it.
    pub fn finish(mut self, judge: impl Fn(&str) -> Option<Code>) {
        let refusal = |key: &String| {
            let (code, message) = (judge(key)?, format!("unknown key {}", quote(key)));
            let help = match nearest(key, self.known.iter().copied()) {
                Some(known) => format!("did you mean `{known}`?"),
                None => {
                    format!("the keys are {}. Put your own under `extra`", self.known.join(", "))
                }
            };
            Some(Refusal { key: key.clone(), code, message, help })
        };
        self.report(None, self.values.keys().filter_map(refusal).collect());
    }
}
