//! Reads the line that opens a box in Pandoc, Quarto, Docusaurus, VuePress, MkDocs or MyST.

use crate::site::parse::attributes::Attributes;
use crate::site::parse::head::{BoxSyntax, Head};
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::lines::Line;
use crate::site::parse::solution_title::{is_solution_title, is_split_word, names_solution};

const FOLDED: [&str; 7] =
    ["details", "dropdown", "toggle", "spoiler", "collapse", "collapsible", "expand"];

pub struct Opening {
    pub head: Head,
    pub title: String,
}

impl Opening {
    /// `names` are the box's kind and any further classes.
    pub fn new(names: &[&str], attributes: &Attributes, title: &str, syntax: BoxSyntax) -> Opening {
        let names = [names, &attributes.classes].concat();
        let id = attributes.id.or(attributes.value(&["label", "id"]));
        let title = attributes
            .value(&["title", "name", "summary"])
            .filter(|_| title.is_empty())
            .unwrap_or(title);
        let is_folded = names.iter().any(|name| FOLDED.contains(name)).then_some(false);
        let is_open = match attributes.value(&["collapse", "collapsible"]) {
            _ if attributes.words.contains(&"open") => Some(true),
            Some(value) => Some(["false", "open"].contains(&value)),
            None => is_folded,
        };
        let is_conditional = |(key, value): &(&str, &str)| {
            if key.starts_with("when-") { names_solution(value) } else { is_split_word(value) }
        };
        // A stray space may have cut the kind in two.
        let halves = [
            [&names.concat(), title].concat(),
            [&attributes.classes[..], &attributes.words].concat().concat(),
        ];
        let is_cut = halves.iter().any(|text| is_split_word(text));
        let is_hidden = names.contains(&"content-hidden")
            && attributes.value(&["when-format"]).is_none_or(|it| it == "html");
        let is_withheld = if names.contains(&"content-hidden") {
            is_hidden
        } else {
            attributes.values.iter().any(is_conditional) || is_cut
        };
        let kind = if is_withheld { BoxKind::Solution } else { BoxKind::foreign(&names, id) };
        let head = Head { is_open, id: id.map(String::from), ..Head::new(kind, syntax) };
        Opening { head, title: title.trim().into() }
    }

    pub fn is_solution(&self) -> bool {
        self.head.kind == BoxKind::Solution || is_solution_title(&self.title)
    }
}

pub fn split_name(text: &str) -> (&str, &str) {
    text.split_at(
        text.find(|it: char| !it.is_alphanumeric() && !"-_:".contains(it)).unwrap_or(text.len()),
    )
}

/// What follows the colons: `kind Title`, `kind[Title]{…}`, or `{…}`.
pub fn after_colons(text: &str) -> Option<Opening> {
    let (name, mut rest) = split_name(text.trim_end_matches([':', ' ']).trim_start());
    let mut title = "";
    if let Some((inside, after)) = rest.strip_prefix('[').and_then(|it| it.rsplit_once(']')) {
        (title, rest) = (inside, after);
    }
    let list = Attributes::at(rest.trim_start());
    if name.is_empty() && list.is_none() {
        return None;
    }
    // An attribute list whose `{` was forgotten may still have a title that marks a solution.
    let unopened = || {
        Some((Attributes::read(rest).0, rest.trim_start().len())).filter(|_| rest.ends_with("\"}"))
    };
    let (attributes, length) = list.or_else(unopened).unwrap_or_default();
    let rest = rest.trim_start()[length..].trim().trim_start_matches(['|', ' ']);
    let names = [&[name], &attributes.words[..]].concat();
    Some(Opening::new(
        &names,
        &attributes,
        if title.is_empty() { unquoted(rest) } else { title },
        BoxSyntax::Colons,
    ))
}

fn unquoted(text: &str) -> &str {
    text.strip_prefix('"').and_then(|it| it.strip_suffix('"')).unwrap_or(text)
}

/// `!!! kind "Title"`, `??? kind`, `???+ kind` or the tab `=== "Title"`.
pub fn indented(line: &str) -> Option<Opening> {
    let (sign, rest) =
        line.split_at_checked(3).filter(|(sign, _)| ["!!!", "???", "==="].contains(sign))?;
    let is_open = (sign == "???").then(|| rest.starts_with('+'));
    let rest = rest.trim_start_matches(['+', '!']).trim();
    let (names, title) = rest.split_at(rest.find('"').unwrap_or(rest.len()));
    let mut names: Vec<&str> = names.split_whitespace().collect();
    let is_name =
        |name: &&str| name.starts_with(char::is_alphabetic) && split_name(name).1.is_empty();
    let is_tab = sign == "===" && names.is_empty() && !title.is_empty();
    if !is_tab && (sign == "===" || !names.first().is_some_and(is_name)) {
        return None;
    }
    // MkDocs takes further words for classes, but authors mean a title with them.
    let unquoted_title = names
        .get(1..)
        .unwrap_or_default()
        .iter()
        .filter(|it| !["inline", "end", "annotate"].contains(it));
    let unquoted_title = unquoted_title.copied().collect::<Vec<_>>().join(" ");
    names.truncate(if title.is_empty() { 1 } else { names.len() });
    names.extend(is_tab.then_some("tab"));
    let title = if title.is_empty() { &unquoted_title } else { unquoted(title) };
    let mut opening = Opening::new(&names, &Attributes::default(), title, BoxSyntax::Indented);
    opening.head.is_open = is_open;
    // A sentence such as `??? What is this` opens no box.
    let is_sentence = !unquoted_title.is_empty()
        && !rest.contains('"')
        && matches!(opening.head.kind, BoxKind::Plain(_));
    (!is_sentence || opening.is_solution()).then_some(opening)
}

/// Remark's `[[kind | Title]]`, above lines that start with `|`. Without those it is a wiki link.
pub fn barred(line: &str, below: &[Line]) -> Option<Opening> {
    let inside = line.trim_end().strip_prefix("[[")?.strip_suffix("]]")?;
    let (name, title) = inside.split_once('|').unwrap_or((inside, ""));
    let opening = Opening::new(&[name.trim()], &Attributes::default(), title, BoxSyntax::Indented);
    let is_box = FOLDED.contains(&name.trim()) || !matches!(opening.head.kind, BoxKind::Plain(_));
    (is_box && below.first()?.unquoted().starts_with('|')).then_some(opening)
}

/// The length of a tag such as `<div markdown="1">`, whose element Jekyll and MkDocs read as Markdown.
pub fn markdown_element(line: &str) -> Option<usize> {
    let (name, _) = split_name(line.strip_prefix('<')?);
    let length = line.find('>')?;
    let is_marked = |word: &str| match word.split_once('=') {
        Some(("markdown", value)) => ["1", "block"].contains(&value.trim_matches(['"', '\''])),
        _ => word == "markdown",
    };
    let is_block =
        ["div", "section", "aside", "blockquote", "details", "center", "figure"].contains(&name);
    (is_block && line[..length].split(' ').any(is_marked)).then_some(length + 1)
}

/// Quarto's `: Caption {#tbl-a}`, under a table.
pub fn table_caption(line: &str) -> Option<Opening> {
    let caption = line.strip_prefix(": ").or(line.strip_prefix("Table: "))?;
    let (title, list) = caption.split_at(caption.rfind("{#tbl-")?);
    Some(Opening::new(&[], &Attributes::at(list)?.0, title, BoxSyntax::Tags))
}
