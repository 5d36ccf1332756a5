//! Finishes a box or heading once its nodes are known: finds its title and id, and sees whether the
//! title makes the box a solution.

use pulldown_cmark::{Event, Tag, TagEnd};

use super::attributes::Attributes;
use super::document::{Boxed, DocNode, Heading};
use super::head::{BoxSyntax, Head};
use super::kinds::{BoxKind, DEFINITION};
use super::solution_title::{is_bare_label, is_solution_title, is_split_word};
use crate::diagnostic::Span;

pub fn boxed(
    mut head: Head,
    mut title: Vec<DocNode>,
    mut nodes: Vec<DocNode>,
    span: Span,
) -> Boxed {
    head.id = take_id(&mut title).or(head.id);
    if head.syntax == BoxSyntax::Attribute {
        unquote(&mut nodes);
    }
    // Quarto takes a first heading for the title, and so do Jekyll's themes.
    let takes_heading = [BoxSyntax::Colons, BoxSyntax::Attribute].contains(&head.syntax)
        && head.kind != BoxKind::Layout;
    if takes_heading
        && title.is_empty()
        && let Some(heading) = take_heading(&mut nodes)
    {
        (title, head.id) = (heading.nodes, head.id.or(heading.id));
    }
    let is_in_line = |node: &&DocNode| {
        !matches!(
            node,
            DocNode::Markdown(Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::Paragraph))
        )
    };
    let first_line = &nodes[..nodes.iter().take(9).take_while(is_in_line).count()];
    let is_labelled = title.is_empty() && is_split_word(&DocNode::words(first_line));
    let words = DocNode::words(&title);
    // A definition's title is the term that it defines.
    if head.kind != DEFINITION && (is_labelled || is_solution_title(&words)) {
        let is_folded =
            head.is_open.is_some() || matches!(head.kind, BoxKind::Hint | BoxKind::Solution);
        head.is_guess = !is_folded && (head.kind.is_statement() || !is_bare_label(&words));
        head.kind = BoxKind::Solution;
    } else if head.kind == BoxKind::Hidden {
        title.clear();
        nodes.retain(|node| matches!(node, DocNode::Math(math) if math.is_definition()));
    } else if nodes.is_empty()
        && head.syntax == BoxSyntax::Quote
        && !title.is_empty()
        && matches!(head.kind, BoxKind::Hint | BoxKind::Solution)
    {
        // In `> [!HINT] Try Ext` with no body, the title is the text that should be folded away.
        nodes.push(DocNode::Markdown(Event::Start(Tag::Paragraph)));
        nodes.append(&mut title);
        nodes.push(DocNode::Markdown(Event::End(TagEnd::Paragraph)));
    }
    Boxed { head, title, nodes, span }
}

/// Removes a blockquote that is the box's whole body. kramdown needs one to give several paragraphs
/// one class.
fn unquote(nodes: &mut Vec<DocNode>) {
    let is_start =
        |node: &DocNode| matches!(node, DocNode::Markdown(Event::Start(Tag::BlockQuote(_))));
    let is_end =
        |node: &DocNode| matches!(node, DocNode::Markdown(Event::End(TagEnd::BlockQuote(_))));
    let mut depth = 0;
    let closes_first = |node: &DocNode| {
        depth += i32::from(is_start(node)) - i32::from(is_end(node));
        depth == 0
    };
    if nodes.len() > 1 && nodes.iter().position(closes_first) == Some(nodes.len() - 1) {
        nodes.pop();
        nodes.remove(0);
    }
}

/// Takes a callout's title, which is the rest of the `[!KIND]` line, from the nodes of its
/// blockquote.
pub fn take_first_line(nodes: &mut Vec<DocNode>) -> Vec<DocNode> {
    if !matches!(nodes.first(), Some(DocNode::Markdown(Event::Start(Tag::Paragraph)))) {
        return take_heading(nodes).map(|heading| heading.nodes).unwrap_or_default();
    }
    let mut depth = 0;
    let ends_line = |node: &DocNode| {
        let DocNode::Markdown(event) = node else { return false };
        depth +=
            i32::from(matches!(event, Event::Start(_))) - i32::from(matches!(event, Event::End(_)));
        depth == 0 || depth == 1 && matches!(event, Event::SoftBreak | Event::HardBreak)
    };
    let end = nodes.iter().position(ends_line).unwrap_or(nodes.len() - 1);
    let mut line: Vec<DocNode> = nodes.drain(1..=end).collect();
    if matches!(line.pop(), Some(DocNode::Markdown(Event::End(_)))) {
        nodes.remove(0);
    }
    line
}

fn take_heading(nodes: &mut Vec<DocNode>) -> Option<Heading> {
    if !matches!(nodes.first(), Some(DocNode::Heading(_))) {
        return None;
    }
    let DocNode::Heading(heading) = nodes.remove(0) else { return None };
    Some(heading)
}

/// Takes a list such as `{#id}` or `{.unnumbered}` from the end of a title, and gives its id. Any
/// other braces are text.
pub fn take_id(title: &mut Vec<DocNode>) -> Option<String> {
    let is_text = |node: &&DocNode| matches!(node, DocNode::Markdown(Event::Text(_)));
    let first = title.len() - title.iter().rev().take_while(is_text).count();
    let last_words = DocNode::words(&title[first..]);
    let (words, list) = last_words.trim_end().split_at(last_words.rfind('{')?);
    let whole_id = list
        .strip_prefix("{#")
        .and_then(|it| it.strip_suffix('}'))
        .filter(|it| !it.is_empty() && !it.contains(' '));
    let (attributes, _) = Attributes::at(list).filter(|(_, length)| *length == list.len())?;
    let is_named = attributes.id.is_some()
        || attributes.classes.iter().any(|it| it.starts_with(char::is_alphabetic));
    if whole_id.is_none()
        && list != "{-}"
        && !(is_named && attributes.words.iter().all(|word| *word == "-"))
    {
        return None;
    }
    title.truncate(first);
    title.extend(Some(words.trim_end()).filter(|it| !it.is_empty()).map(DocNode::text));
    title.pop_if(|last| matches!(last, DocNode::At(_)));
    whole_id.or(attributes.id).map(String::from)
}
