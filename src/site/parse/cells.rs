//! Code blocks in languages other than MiniCalc. Quarto and MyST can mark such a cell as a
//! solution, a figure or hidden, in its info string or in `#|` lines at its top.

use super::attributes::Attributes;
use super::document::{Boxed, DocNode};
use super::fences::CodeBlock;
use super::head::{BoxSyntax, Head};
use super::kinds::BoxKind;
use super::solution_title::{is_solution_title, is_split_word, names_solution};

pub fn node(code: &CodeBlock) -> DocNode {
    let (text, span) = (&code.body.text, code.span);
    let info = code.info.text.replace(['{', '}'], " ");
    let (mut attributes, _) = Attributes::read(&info);
    let options = text.lines().map_while(|line| line.strip_prefix("#|")?.split_once(':'));
    attributes
        .values
        .extend(options.map(|(key, value)| (key.trim(), value.trim().trim_matches('"'))));
    let first_name = attributes.words.first().or(attributes.classes.first()).copied();
    let language = if code.info.text.starts_with('{') {
        first_name.unwrap_or_default()
    } else {
        code.language()
    };
    let head = head(&attributes, language);
    let title = attributes.value(&["fig-cap", "tbl-cap", "title", "caption", "filename"]);
    let head = head.or(title.map(|_| Head::new(BoxKind::Plain(String::new()), BoxSyntax::Tags)));
    let title = title.map(DocNode::text).into_iter().collect();
    let node = DocNode::Code { language: language.into(), text: text.clone() };
    match head {
        Some(head) if head.kind == BoxKind::Hidden => DocNode::html(""),
        Some(head) => DocNode::Box(Boxed { head, title, nodes: vec![node], span }),
        None => node,
    }
}

fn head(attributes: &Attributes, language: &str) -> Option<Head> {
    // A word with a dot, such as `solution.py`, is a file name and not a tag.
    let is_tag = |name: &&str| *name != language && !name.contains('.') && names_solution(name);
    let says_solution = |(key, value): &(&str, &str)| {
        (names_solution(key) && value.eq_ignore_ascii_case("true"))
            || (*key == "title" && !value.contains('.') && is_solution_title(value))
    };
    let is_cut = is_split_word(&attributes.words.concat());
    if is_cut
        || attributes.words.iter().chain(&attributes.classes).any(is_tag)
        || attributes.values.iter().any(says_solution)
    {
        return Some(Head::new(BoxKind::Solution, BoxSyntax::Tags));
    } else if attributes.value(&["include"]).is_some_and(|it| it.eq_ignore_ascii_case("false")) {
        return Some(Head::new(BoxKind::Hidden, BoxSyntax::Quote));
    }
    // We do not run the code, so it stands in for its figure or table, folded.
    let id = attributes
        .value(&["label"])
        .filter(|id| id.starts_with("fig-") || id.starts_with("tbl-"))?;
    let head = Head::new(BoxKind::foreign(&[], Some(id)), BoxSyntax::Quote);
    Some(Head { id: Some(id.into()), is_open: Some(false), ..head })
}
