//! Markup around a few words, from Pandoc, Obsidian and LaTeX.

use super::delimiters::Reach;
use super::found::{Found, Inline, Spot, marker_number};
use crate::site::math::command_at;
use crate::site::parse::attributes::Attributes;
use crate::site::parse::document::label_id;
use crate::site::parse::head::{BoxSyntax, Head, Marker};
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::shortcodes::Shortcode;
use crate::site::parse::solution_title::names_solution;

const STYLES: [(&str, [&str; 2]); 6] = [
    ("\\emph", ["<em>", "</em>"]),
    ("\\textit", ["<em>", "</em>"]),
    ("\\textbf", ["<strong>", "</strong>"]),
    ("\\texttt", ["<code>", "</code>"]),
    ("\\underline", ["<u>", "</u>"]),
    ("\\textsc", ["<span style=\"font-variant: small-caps\">", "</span>"]),
];

/// LaTeX commands that only affect the printed layout, and are dropped.
const ON_PAPER: &str = "newpage clearpage cleardoublepage pagebreak noindent bigskip medskip smallskip \
    vfill hfill centering frontmatter mainmatter backmatter maketitle tableofcontents";

const SIGNS: [(&str, &str); 6] = [
    ("ldots", "…"),
    ("dots", "…"),
    ("vdots", "⋮"),
    ("quad", "\u{2003}"),
    ("qed", "□"),
    ("LaTeX", "LaTeX"),
];

/// Shortcodes that only protect their content from Hugo or Jekyll, and are dropped.
const WRAPPERS: [&str; 8] =
    ["raw", "endraw", "math", "/math", "katex", "/katex", "rawhtml", "/rawhtml"];

pub(super) fn at(spot: &Spot) -> Option<Found> {
    match spot.rest().as_bytes()[0] {
        b'\\' => command(spot),
        b'^' => inline_note(spot).or_else(|| block_id(spot)),
        b'[' => with_attributes(spot),
        b'=' => highlight(spot),
        b'{' if spot.rest().starts_with("{:/}") => {
            Some(vec![(spot.start..spot.start + 4, Inline::Words(String::new()))])
        }
        b'{' => wrapper(spot).or_else(|| trailing_attributes(spot)),
        _ => None,
    }
}

fn solution(position: usize) -> [Inline; 2] {
    let (number, head) = (marker_number(position), Head::new(BoxKind::Solution, BoxSyntax::Tags));
    [Marker::Open(number, head), Marker::Close(number)].map(Inline::Marker)
}

fn note(position: usize) -> [Inline; 2] {
    [Inline::Note(marker_number(position)), Inline::Marker(Marker::Close(marker_number(position)))]
}

fn command(spot: &Spot) -> Option<Found> {
    let name = command_at(spot.rest());
    let after = spot.start + name.len();
    let single = |end, inline| Some(vec![(spot.start..end, inline)]);
    // Within a sentence the command is kept, since the sentence may be about it.
    let starts_line = spot.previous().is_none_or(|previous| previous == '\n');
    let is_apart = name == "\\noindent"
        || spot.text[after..].trim_start_matches(' ').chars().next().is_none_or(|it| it == '\n');
    if starts_line && is_apart && ON_PAPER.split(' ').any(|it| it == &name[1..]) {
        return single(after, Inline::Words(String::new()));
    } else if let Some((_, sign)) = SIGNS.iter().find(|(own, _)| *own == &name[1..]) {
        return single(after, Inline::Words(sign.to_string()));
    }
    let open = after + usize::from(spot.text[after..].starts_with('*'));
    let close = spot.text[open..]
        .starts_with('{')
        .then(|| spot.matching(open + 1, ["{", "}"], Reach::Display))??;
    let [start, end] = match name {
        "\\vspace" | "\\hspace" => return single(close + 1, Inline::Words(" ".into())),
        "\\label" => {
            return single(
                close + 1,
                Inline::Marker(Marker::Target(label_id(&spot.text[open + 1..close]))),
            );
        }
        "\\footnote" => note(spot.start),
        _ if names_solution(name) => solution(spot.start),
        _ => STYLES.iter().find(|(own, _)| *own == name)?.1.map(Inline::Html),
    };
    Some(vec![(spot.start..open + 1, start), (close..close + 1, end)])
}

/// `^[words]`, but not the power `x^[2]`.
fn inline_note(spot: &Spot) -> Option<Found> {
    spot.rest().strip_prefix("^[")?;
    let close = spot.matching(spot.start + 2, ["[", "]"], Reach::Paragraph)?;
    let has_word = spot.text[spot.start..close]
        .split(|it: char| !it.is_alphabetic())
        .any(|word| word.len() > 2);
    let [start, end] = note(spot.start);
    has_word.then(|| vec![(spot.start..spot.start + 2, start), (close..close + 1, end)])
}

/// Obsidian's `^id` at the end of a line, but not the conjunction `p ^q`.
fn block_id(spot: &Spot) -> Option<Found> {
    let length =
        spot.rest()[1..].bytes().take_while(|it| it.is_ascii_alphanumeric() || *it == b'-').count();
    let (id, after) = spot.rest()[1..].split_at(length);
    let is_apart = spot.previous().is_some_and(char::is_whitespace)
        && after.trim_start_matches(' ').chars().next().is_none_or(|it| it == '\n');
    (is_apart && length >= 5).then(|| {
        vec![(spot.start..spot.start + 1 + length, Inline::Marker(Marker::Target(id.into())))]
    })
}

/// The attribute list at `start` and its end, unless it is a set such as `{a, b}`.
fn attributes(text: &str, start: usize) -> Option<(Attributes<'_>, usize)> {
    let (attributes, length) = Attributes::at(&text[start..])?;
    let is_list = attributes.id.is_some()
        || !attributes.classes.is_empty()
        || attributes.values.iter().any(|(key, _)| key.len() > 2);
    (is_list
        && attributes.words.is_empty()
        && attributes.classes.iter().all(|it| it.starts_with(char::is_alphabetic)))
    .then_some((attributes, start + length))
}

/// `[words]{.class}`
fn with_attributes(spot: &Spot) -> Option<Found> {
    let close = spot.matching(spot.start + 1, ["[", "]"], Reach::Paragraph)?;
    let (attributes, end) = attributes(spot.text, close + 1)?;
    let [start, stop] = if attributes.classes.iter().any(|class| names_solution(class)) {
        solution(spot.start)
    } else {
        [Inline::Words(String::new()), Inline::Attributes(attributes.id.map(String::from))]
    };
    Some(vec![(spot.start..spot.start + 1, start), (close..end, stop)])
}

/// An attribute list straight after a link, an image or a code span.
fn trailing_attributes(spot: &Spot) -> Option<Found> {
    let (attributes, end) =
        attributes(spot.text, spot.start).filter(|_| matches!(spot.previous(), Some(')' | '`')))?;
    Some(vec![(spot.start..end, Inline::Attributes(attributes.id.map(String::from)))])
}

fn wrapper(spot: &Spot) -> Option<Found> {
    let tag = Shortcode::at(spot.rest())
        .filter(|tag| WRAPPERS.contains(&tag.name) && tag.arguments.is_empty())?;
    Some(vec![(spot.start..spot.start + tag.length, Inline::Words(String::new()))])
}

/// `==words==`, but not `a == b` or `a ==> b`.
fn highlight(spot: &Spot) -> Option<Found> {
    let is_edge = |sign: char| !sign.is_whitespace() && !"=<>".contains(sign);
    spot.rest().strip_prefix("==").filter(|it| {
        it.starts_with(is_edge)
            && !spot.previous().is_some_and(|it| it.is_ascii_alphanumeric() || "=<)]".contains(it))
    })?;
    let close = spot.matching(spot.start + 2, ["=="; 2], Reach::Paragraph)?;
    let pair = vec![
        (spot.start..spot.start + 2, Inline::Html("<mark>")),
        (close..close + 2, Inline::Html("</mark>")),
    ];
    spot.text[..close].ends_with(is_edge).then_some(pair)
}
