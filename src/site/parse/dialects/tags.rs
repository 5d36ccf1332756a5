//! Boxes between two tags: LaTeX's environments, Hugo's shortcodes and Liquid's blocks.

use super::heads::Opening;
use crate::site::parse::attributes::Attributes;
use crate::site::parse::document::label_id;
use crate::site::parse::head::BoxSyntax;
use crate::site::parse::kinds::BoxKind;
use crate::site::parse::shortcodes::Shortcode;
use crate::site::parse::solution_title::{is_solution_title, names_solution};

const FRAMES: [&str; 10] = [
    "tcolorbox",
    "mdframed",
    "framed",
    "quote",
    "quotation",
    "claim",
    "fact",
    "conjecture",
    "axiom",
    "problem",
];

pub enum Environment {
    Box(Opening),
    /// A list, with the Markdown marker for its items.
    List(&'static str),
    Verbatim,
}

/// If `text` starts with `opener`, the part up to `closer` and the part after it.
fn enclosed<'a>(text: &'a str, opener: &str, closer: char) -> Option<(&'a str, &'a str)> {
    let inside = text.strip_prefix(opener)?;
    let end = inside.bytes().take(300).position(|byte| char::from(byte) == closer)?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// The environment that `line` starts with, its name, and the rest of the line.
pub fn environment(line: &str) -> Option<(Environment, &str, &str)> {
    let (name, rest) = enclosed(line, "\\begin{", '}')?;
    let (option, mut rest) = enclosed(rest, "[", ']').unwrap_or(("", rest));
    let environment = match name {
        "itemize" | "description" => Environment::List("- "),
        "enumerate" => Environment::List("1. "),
        "verbatim" | "lstlisting" => Environment::Verbatim,
        _ if matches!(BoxKind::foreign(&[name], None), BoxKind::Plain(_))
            && !FRAMES.contains(&name) =>
        {
            return None;
        }
        _ => {
            if name == "minipage" {
                rest = enclosed(rest, "{", '}').map_or(rest, |(_width, rest)| rest);
            }
            let (attributes, _) = Attributes::read(option);
            let is_title =
                !option.contains('=') && BoxKind::foreign(&[name], None) != BoxKind::Layout;
            let mut opening = Opening::new(
                &[name],
                &attributes,
                if is_title { option } else { "" },
                BoxSyntax::Tags,
            );
            if let Some((label, after)) = enclosed(rest.trim_start(), "\\label{", '}') {
                (opening.head.id, rest) = (Some(label_id(label)), after);
            }
            Environment::Box(opening)
        }
    };
    Some((environment, name, rest))
}

/// The label of an `\item`, and the rest of its line.
pub fn item(line: &str) -> Option<(&str, &str)> {
    let rest = line.strip_prefix("\\item").filter(|rest| !rest.starts_with(char::is_alphabetic))?;
    Some(enclosed(rest, "[", ']').unwrap_or(("", rest)))
}

/// If `text` starts with a closing tag, the name that it closes and the text after it.
pub fn closer(text: &str) -> Option<(&str, &str)> {
    enclosed(text, "\\end{", '}').or_else(|| {
        let shortcode = Shortcode::at(text)?;
        let name = shortcode.name.strip_prefix('/').or(shortcode.name.strip_prefix("end"))?;
        Some((name, &text[shortcode.length..]))
    })
}

/// Opens a solution if the shortcode's name or title says that it holds one. No other shortcode
/// makes a box, since only its own site knows what it shows.
pub fn solution(shortcode: &Shortcode) -> Option<Opening> {
    let (attributes, _) = Attributes::read(shortcode.arguments);
    let mut titles = attributes.values.iter().map(|(_, value)| *value).chain([shortcode.arguments]);
    let is_solution = names_solution(shortcode.name)
        || titles.any(is_solution_title)
        || (shortcode.name == "if" && names_solution(shortcode.arguments));
    is_solution.then(|| Opening::new(&["solution"], &Attributes::default(), "", BoxSyntax::Tags))
}
