//! Code fences that stand for boxes: MyST's `{kind}`, Obsidian's `ad-kind`, mdBook's `admonish`.

use super::heads::{Opening, split_name};
use crate::site::parse::attributes::Attributes;
use crate::site::parse::document::label_id;
use crate::site::parse::head::BoxSyntax;
use crate::site::parse::lines::Line;
use crate::site::parse::solution_title::{is_solution_word, names_solution};

/// Names in braces that mean code, or a directive whose body is not Markdown.
const NO_BOXES: &str = "r python python3 julia ojs bash sh sql stan js css c cpp rcpp java haskell \
    ocaml lean coq prolog rust scala latex tex tikz dot graphviz mermaid asis text include \
    literalinclude toctree tableofcontents bibliography eval-rst raw csv-table list-table index youtube iframe";

pub enum Directive {
    Box(Opening),
    /// A code block, with its info string and any text to put before its first line.
    Code(String, String),
    /// A figure's box, and its image as Markdown.
    Figure(Opening, String),
    /// MyST's `{solution-start}`, whose box stays open past the fence until `End` of the same kind.
    Start(Opening, String),
    End(String),
}

/// The options under a directive's first line, and how many lines they take.
fn options<'a>(below: &[Line<'a>], has_colons: bool) -> (Attributes<'a>, usize) {
    let (mut attributes, mut length, mut is_in_yaml) = (Attributes::default(), 0, false);
    for bare in below.iter().map(|line| line.unquoted().trim_end()) {
        if has_colons && bare == "---" && (length == 0 || is_in_yaml) {
            length += 1;
            if std::mem::replace(&mut is_in_yaml, true) {
                return (attributes, length);
            }
            continue;
        }
        let entry = if has_colons && !is_in_yaml { bare.strip_prefix(':') } else { Some(bare) };
        let is_key = |key: &str| {
            let is_word = !key.is_empty() && split_name(key).1.is_empty();
            is_word && (has_colons || ["title", "collapse", "icon", "color"].contains(&key))
        };
        let Some((key, value)) =
            entry.and_then(|it| it.split_once(':')).filter(|(key, _)| is_key(key))
        else {
            break;
        };
        match (key, value.trim()) {
            ("class" | "tags", value) => {
                attributes.classes.extend(value.split([' ', ',', '[', ']', '"', '\'']))
            }
            ("name", value) => attributes.values.push(("label", value)),
            (key, "") => attributes.words.push(key),
            entry => attributes.values.push(entry),
        }
        length += 1;
    }
    if is_in_yaml { Default::default() } else { (attributes, length) }
}

/// Reads a fence's info string as a directive, and counts the lines `below` that are its options.
pub fn read(info: &str, below: &[Line]) -> Option<(Directive, usize)> {
    let (first, rest) = split_name(info);
    if first == "admonish" {
        let (attributes, _) = Attributes::read(rest);
        let names = [&attributes.words[..], &["note"]].concat();
        return Some((Directive::Box(Opening::new(&names, &attributes, "", BoxSyntax::Fenced)), 0));
    } else if first.starts_with("ad-") || is_solution_word(&first.to_lowercase()) {
        let (attributes, length) = options(below, false);
        return Some((
            Directive::Box(Opening::new(&[first], &attributes, rest, BoxSyntax::Fenced)),
            length,
        ));
    }
    let (name, argument) = info.strip_prefix('{')?.split_once('}')?;
    let (name, argument) = (name.trim(), argument.trim());
    // MyST allows options after the name.
    let (name, inline_options) = name
        .split_once(' ')
        .filter(|(name, _)| ["figure", "image"].contains(name))
        .unwrap_or((name, ""));
    let is_code = NO_BOXES.split(' ').any(|it| it.eq_ignore_ascii_case(name))
        || name.to_lowercase().contains("calc");
    if name.is_empty() || !split_name(name).1.is_empty() || is_code {
        return None;
    }
    let (mut attributes, length) = options(below, true);
    let (inline_options, _) = Attributes::read(inline_options);
    attributes.id = inline_options.id;
    attributes.values.extend(inline_options.values);
    let opening = |name, title| Opening::new(&[name], &attributes, title, BoxSyntax::Fenced);
    let directive = match name {
        "code" | "code-block" | "sourcecode" => {
            let title = attributes
                .value(&["caption"])
                .map(|it| format!(" title=\"{}\"", it.replace(['"', '`'], "'")));
            let language = if argument.is_empty() && title.is_some() { "text" } else { argument };
            Directive::Code(format!("{language}{}", title.unwrap_or_default()), String::new())
        }
        "code-cell" => {
            let is_hidden =
                |tag: &&str| names_solution(tag) || ["remove-cell", "remove-input"].contains(tag);
            let language = if argument.starts_with("ipython") || argument.is_empty() {
                "python"
            } else {
                argument
            };
            let tag = if attributes.classes.iter().any(is_hidden) { " .solution" } else { "" };
            Directive::Code(format!("{{{language}{tag}}}"), String::new())
        }
        "math" => {
            let label =
                attributes.value(&["label"]).map(|it| format!("\\label{{{}}}", label_id(it)));
            Directive::Code("math".into(), label.unwrap_or_default() + argument)
        }
        "figure" | "image" => {
            let description = attributes.value(&["alt"]).unwrap_or_default();
            Directive::Figure(opening(name, ""), format!("![{description}](<{argument}>)"))
        }
        "exercise-end" | "solution-end" => Directive::End(name.replace("-end", "")),
        "exercise-start" => Directive::Start(opening(name, argument), "exercise".into()),
        // A solution's argument is the label of its exercise.
        "solution-start" => Directive::Start(opening(name, ""), "solution".into()),
        "solution" => Directive::Box(opening(name, "")),
        _ => Directive::Box(opening(name, argument)),
    };
    Some((directive, length))
}
