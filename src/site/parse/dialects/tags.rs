//! Boxes between two tags: LaTeX's environments, Hugo's shortcodes and Liquid's blocks.

use super::heads::Opening;
use super::reader::{Cursor, Reader};
use super::stack::{Closer, Open, with_spaces};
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

enum Environment {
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
fn environment(line: &str) -> Option<(Environment, &str, &str)> {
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
            // `colback=red` is an option, but `x = y` is a title.
            let is_key = |key: &str| key.len() > 2 && key.bytes().all(|it| it.is_ascii_lowercase());
            let is_title =
                !attributes.values.iter().any(|(key, _)| is_key(key) && option.contains('='))
                    && !option.contains("title =")
                    && BoxKind::foreign(&[name], None) != BoxKind::Layout;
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
fn item(line: &str) -> Option<(&str, &str)> {
    let rest = line.strip_prefix("\\item").filter(|rest| !rest.starts_with(char::is_alphabetic))?;
    Some(enclosed(rest, "[", ']').unwrap_or(("", rest)))
}

/// If `text` starts with a closing tag, the name that it closes and the text after it.
fn closer(text: &str) -> Option<(&str, &str)> {
    enclosed(text, "\\end{", '}').or_else(|| {
        let shortcode = Shortcode::at(text)?;
        let name = shortcode.name.strip_prefix('/').or(shortcode.name.strip_prefix("end"))?;
        Some((name, &text[shortcode.length..]))
    })
}

/// Opens a solution if the shortcode's name or title says that it holds one. No other shortcode
/// makes a box, since only its own site knows what it shows.
fn solution(shortcode: &Shortcode) -> Option<Opening> {
    let (attributes, _) = Attributes::read(shortcode.arguments);
    let mut titles = attributes.values.iter().map(|(_, value)| *value).chain([shortcode.arguments]);
    let is_solution = names_solution(shortcode.name)
        || titles.any(is_solution_title)
        || (shortcode.name == "if" && names_solution(shortcode.arguments));
    is_solution.then(|| Opening::new(&["solution"], &Attributes::default(), "", BoxSyntax::Tags))
}

impl<'a> Reader<'a> {
    /// Reads one tag, at the start of the line or closing a box further on, if there is one.
    pub(super) fn read_tag(&mut self, line: &mut Cursor<'a>) -> bool {
        self.close_tag(line)
            || self.environment(line)
            || self.item(line)
            || self.shortcode(line)
            || self.break_before_tag(line)
    }

    fn close_tag(&mut self, line: &mut Cursor<'a>) -> bool {
        let Some((name, rest)) = closer(line.rest) else { return false };
        let Some(position) = self.opened_by(name) else { return false };
        match self.stack[position].closer {
            Closer::List { .. } => {
                line.prefix.clone_from(&self.stack[position].prefix);
                self.close(line, position, rest);
                // A comment keeps the next list, or an indented line, out of this one.
                self.replace_line(line, &format!("{}<!---->\n", line.continuation()), rest);
            }
            _ if self.stack[position].number.is_none() => {
                self.stack.pop();
                return false;
            }
            _ => self.close(line, position, rest),
        }
        true
    }

    /// Replaces the line with a blank one, then the whole lines in `text`, then `rest`.
    fn replace_line(&mut self, line: &mut Cursor<'a>, text: &str, rest: &'a str) {
        let (prefix, rest) = (line.continuation(), rest.trim_start());
        // An empty `rest` would get no prefix later, and a line without `>` ends a blockquote.
        let blank = if rest.is_empty() { prefix.as_str() } else { "" };
        self.replace(line, &format!("\n{text}{blank}"), rest);
        line.prefix = prefix;
    }

    fn environment(&mut self, line: &mut Cursor<'a>) -> bool {
        let Some((environment, name, rest)) = environment(line.rest) else { return false };
        match environment {
            Environment::Box(opening) => {
                self.open(line, opening, Closer::Environment(name.into()), rest)
            }
            Environment::List(marker) => {
                let closer = Closer::List { name: name.into(), marker, has_item: false };
                self.stack.push(Open::unmarked(closer, with_spaces(&line.continuation())));
                self.replace_line(line, "", rest);
            }
            Environment::Verbatim if rest.trim().is_empty() => self.open_verbatim(line),
            Environment::Verbatim => return false,
        }
        true
    }

    fn item(&mut self, line: &mut Cursor<'a>) -> bool {
        let Some((label, rest)) = item(line.rest) else { return false };
        let Some(Open { closer: Closer::List { marker, has_item, .. }, prefix, .. }) =
            self.stack.last_mut()
        else {
            return false;
        };
        *has_item = true;
        let label = if label.is_empty() { String::new() } else { format!("**{label}** ") };
        line.prefix = format!("{prefix}{marker}");
        line.rest = rest.trim_start();
        if !label.is_empty() || line.rest.is_empty() {
            self.replace(line, &label, line.rest);
        }
        true
    }

    fn shortcode(&mut self, line: &mut Cursor<'a>) -> bool {
        let Some(shortcode) = Shortcode::at(line.rest) else { return false };
        let closer = Closer::Shortcode(shortcode.name.into());
        match solution(&shortcode) {
            Some(opening) if self.is_closed_later(shortcode.name, line) => {
                self.open(line, opening, closer, &line.rest[shortcode.length..]);
                return true;
            }
            // Track a nested shortcode of the same name, so that its end does not close the
            // solution.
            _ if self.opened_by(shortcode.name).is_some() => {
                self.stack.push(Open::unmarked(closer, line.continuation()))
            }
            _ => {}
        }
        false
    }

    /// Breaks the line before a tag that follows text, since a marker needs a line of its own.
    fn break_before_tag(&mut self, line: &mut Cursor<'a>) -> bool {
        let is_tag = |(at, _): &(usize, &str)| {
            let rest = &line.rest[*at..];
            let closes = closer(rest).is_some_and(|(name, _)| self.opened_by(name).is_some());
            let opens = || match environment(rest) {
                Some((Environment::Box(it), ..)) => {
                    it.is_solution() || it.head.kind == BoxKind::Hidden
                }
                _ => Shortcode::at(rest).is_some_and(|it| solution(&it).is_some()),
            };
            let is_in_list =
                || matches!(self.stack.last(), Some(Open { closer: Closer::List { .. }, .. }));
            let is_in_code = || line.rest[..*at].matches('`').count() % 2 == 1;
            *at > 0
                && !line.rest[..*at].ends_with('{')
                && (closes || opens() || item(rest).is_some() && is_in_list())
                && !is_in_code()
        };
        let Some((at, _)) = line.rest.match_indices(['\\', '{']).find(is_tag) else { return false };
        self.write_prefix(line);
        let innermost = self.stack.last().filter(|open| !open.has_quote_around(&line.prefix));
        let prefix = innermost.map_or_else(|| line.continuation(), |open| open.prefix.clone());
        line.rest = &line.rest[at..];
        *line = Cursor { start: line.end - line.rest.len(), prefix: String::new(), ..*line };
        self.replace(line, "\n", line.rest);
        line.prefix = prefix;
        true
    }
}
