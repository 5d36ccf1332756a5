//! `<!-- allow: CODE -->`, which overrules a guess in the block after it.

use std::collections::BTreeMap;

use pulldown_cmark::Event;

use super::page::Page;
use crate::diagnostic::{Code, Diagnostic, Span, quote};
use crate::site::codes;
use crate::site::parse::fences::{WITHOUT_MATH, events};

/// The parser's warnings about text that it shows as it was written, which may be what was meant.
pub const PARSERS_GUESSES: [Code; 3] =
    [codes::UNREAD_MARKUP, codes::UNREAD_MATH, codes::UNDEFINED_FOOTNOTE];

#[derive(Clone, Debug)]
struct Allow {
    comment: Span,
    /// The end of the block after the comment.
    end: usize,
    is_used: bool,
}

/// A lesson's allows, by the code that each names and the offset from which it applies.
#[derive(Clone, Debug, Default)]
pub struct Allows(BTreeMap<(String, u32), Allow>);

impl Allows {
    pub fn read(page: &Page) -> Allows {
        let (mut allows, body) = (BTreeMap::new(), page.source.front.body_start);
        // This parser is lazy, so a lesson with no allow is not parsed again.
        let events = std::iter::once(()).flat_map(|()| events(page.text, body, WITHOUT_MATH));
        let starts =
            events.filter(|(event, _)| !matches!(event, Event::End(_))).map(|it| it.1.bytes());
        let mut blocks = starts.filter(|it| codes_in(&page.text[it.clone()]).is_none()).peekable();
        for &(comment, _) in &page.map.comments {
            let Some(list) = codes_in(&page.text[comment.range()]) else { continue };
            while blocks.next_if(|block| block.start < comment.end as usize).is_some() {}
            let end = blocks.peek().map_or(comment.end as usize, |block| block.end);
            // Front matter can have no comment before it, so one just after it covers it too.
            let is_first = page.text[body..comment.start as usize].trim_start().is_empty();
            let start = if is_first { 0 } else { comment.start };
            // Standing between a solution and the next block is what overrules the guess there.
            let next = page.map.solution_before(comment.start).and_then(|it| it.next.as_ref());
            let parts = next.is_some_and(|(_, next)| *next == comment.start as usize);
            for code in list.split([',', ' ', '\n', '\t']).filter(|code| !code.is_empty()) {
                let is_ending = [codes::AFTER_SOLUTION.name, codes::BAD_ALERT.name].contains(&code);
                let allow = Allow { comment, end, is_used: parts && is_ending };
                allows.insert((code.to_string(), start), allow);
            }
        }
        Allows(allows)
    }

    /// Whether an allow covers `guess`. If so, that allow counts as used.
    pub fn overrule(&mut self, guess: &Diagnostic) -> bool {
        let (code, at) = (guess.code.name.to_string(), guess.span.start);
        let nearest = self.0.range_mut((code.clone(), 0)..=(code, at)).next_back();
        let covering = nearest.filter(|(_, allow)| (at as usize) < allow.end);
        covering.map(|(_, allow)| allow.is_used = true).is_some()
    }

    /// A note for each allow that has overruled nothing, among the site's rules or else the lesson's.
    pub fn unused(&self, in_site: bool) -> impl Iterator<Item = Diagnostic> {
        let of_site = [codes::EXERCISE_ANSWERED.name, codes::OPEN_PROVER.name];
        let chosen =
            self.0.iter().filter(move |((code, _), _)| of_site.contains(&&**code) == in_site);
        chosen.filter(|(_, allow)| !allow.is_used).map(|((code, _), allow)| {
            let message = format!("the next block has no guess {} to overrule", quote(code));
            let help = "remove this comment. Only a message that offers it can be overruled";
            Diagnostic::new(codes::UNUSED_ALLOW, allow.comment, message).help(help)
        })
    }
}

fn codes_in(comment: &str) -> Option<&str> {
    comment.trim().strip_prefix("<!--")?.trim().strip_prefix("allow:")?.strip_suffix("-->")
}

/// Adds to the help of a guess how to overrule it.
pub fn offer(guess: &mut Diagnostic) {
    let offer = format!(". If it is meant, put `<!-- allow: {} -->` before it", guess.code.name);
    guess.help.get_or_insert_default().push_str(&offer);
}
