//! The words of the interface. `labels.json` has every one, in English, with its Danish. A label is
//! named by its English words, and has `{name}` where a value goes.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde_json::Value;

use super::fields::Refusal;
use crate::diagnostic::quote;
use crate::html::Escaped;
use crate::site::codes;
use crate::words::nearest;

static DANISH: LazyLock<BTreeMap<String, String>> =
    LazyLock::new(|| serde_json::from_str(include_str!("labels.json")).unwrap_or_default());

/// The labels that differ from English, by their English text.
#[derive(Debug, Default)]
pub struct Labels(BTreeMap<String, String>);

/// The names in braces in a label.
fn gaps(text: &str) -> impl Iterator<Item = &str> {
    text.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0))
}

/// The known label that `name` was probably meant to be. Long ones are compared by shared words.
fn most_alike(name: &str) -> Option<&'static str> {
    let known = || DANISH.keys().map(String::as_str);
    let shared = |label: &&str| {
        name.split(' ')
            .filter(|word| label.split(' ').any(|own| own.eq_ignore_ascii_case(word)))
            .count()
    };
    let by_words =
        known().max_by_key(|label| (shared(label), usize::MAX - label.len().abs_diff(name.len())));
    nearest(name, known()).or(by_words.filter(|label| 2 * shared(label) >= name.split(' ').count()))
}

fn accept(label: &str, words: &Value) -> Result<String, Refusal> {
    let refusal = |code, message, help| Err(Refusal { key: label.into(), code, message, help });
    if !DANISH.contains_key(label) {
        let help = most_alike(label).map_or_else(
            || "name a label by its English words, exactly as the page shows them".into(),
            |known| format!("did you mean `{known}`?"),
        );
        return refusal(codes::UNKNOWN_LABEL, format!("unknown label {}", quote(label)), help);
    }
    let Some(words) = words.as_str().filter(|words| !words.trim().is_empty()) else {
        let message = format!("the label {} has no text", quote(label));
        let help = "write its words, in quotes if they start with `{`";
        return refusal(codes::BAD_VALUE, message, help.into());
    };
    let Some(gap) = gaps(words).find(|gap| !gaps(label).any(|own| own == *gap)) else {
        return Ok(words.into());
    };
    let gap = quote(&format!("{{{gap}}}"));
    let message = format!("the label {} has no value for {gap}", quote(label));
    refusal(codes::BAD_VALUE, message, "use only the names in braces that its English has".into())
}

impl Labels {
    pub fn new(language: &str, given: &serde_json::Map<String, Value>) -> (Labels, Vec<Refusal>) {
        let is_danish =
            language.split(['-', '_']).next().is_some_and(|it| it.eq_ignore_ascii_case("da"));
        let (mut labels, mut refusals) =
            (if is_danish { DANISH.clone() } else { BTreeMap::new() }, Vec::new());
        for (label, words) in given {
            match accept(label, words) {
                Ok(words) => _ = labels.insert(label.clone(), words),
                Err(refusal) => refusals.push(refusal),
            }
        }
        (Labels(labels), refusals)
    }

    pub fn get<'a>(&'a self, label: &'a str) -> &'a str {
        debug_assert!(DANISH.contains_key(label), "`{label}` is not in labels.json");
        self.0.get(label).map_or(label, String::as_str)
    }

    pub fn html<'a>(&'a self, label: &'a str) -> Escaped<'a> {
        Escaped(self.get(label))
    }

    /// The label as HTML, with `value` for its `{number}` or `{count}`.
    pub fn with(&self, label: &str, value: usize) -> String {
        let gap = if label.contains("{count}") { "{count}" } else { "{number}" };
        self.html(label).to_string().replace(gap, &value.to_string())
    }

    pub fn points(&self, points: u32) -> String {
        self.with(if points == 1 { "{count} point" } else { "{count} points" }, points as usize)
    }

    pub fn changed(&self) -> &BTreeMap<String, String> {
        &self.0
    }

    pub fn all(&self) -> BTreeMap<&str, &str> {
        DANISH.keys().map(|label| (label.as_str(), self.get(label))).collect()
    }
}
