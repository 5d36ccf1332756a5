//! Checks that links lead to something that is published.

use std::cell::Cell;
use std::collections::BTreeSet;

use super::names::OutputNames;
use crate::diagnostic::{Diagnostic, quote};
use crate::site::codes;
use crate::site::parse::{Link, Target};
use crate::site::paths::decode;
use crate::site::read::Unreleased;
use crate::site::survey::Outline;
use crate::words::nearest;

/// A suggestion compares a link with every anchor of its page, so only this many links get one.
const MOST_SUGGESTIONS: usize = 50;

pub struct LinkChecker<'a> {
    pub outline: &'a Outline,
    pub names: &'a OutputNames,
    /// The outputs that drafts would have.
    pub drafts: BTreeSet<&'a str>,
    pub unreleased: &'a Unreleased,
    pub suggestions: Cell<usize>,
}

impl LinkChecker<'_> {
    pub fn check(&self, link: &Link, is_published: bool) -> Option<Diagnostic> {
        let error = |code, problem: &str, help: &str| {
            let message = format!("{} {problem}", quote(&link.url));
            Some(Diagnostic::new(code, link.span, message).help(help))
        };
        let missing = || {
            error(codes::BROKEN_LINK, "does not exist", "give the path from this lesson's folder")
        };
        let is_draft_file = |path: String| self.unreleased.has_draft_file(&path);
        let exists = !matches!(&link.target, Target::Output { output, .. } if self.names.spelling(output).is_none());
        if is_published && exists && link.target.file().is_some_and(is_draft_file) {
            let (problem, help) =
                ("belongs to a draft, so it is left out", "move the file, or publish the draft");
            return error(codes::LINK_TO_DRAFT.lowered(), problem, help);
        }
        let (output, anchor, other_case) = match &link.target {
            Target::Remote | Target::Other | Target::Attachment { .. } => return None,
            Target::Nameless => {
                let help = "mend the name, or write `\\[[` for plain brackets";
                let problem = "names no file, so it stays text";
                return error(codes::BROKEN_LINK.lowered(), problem, help);
            }
            Target::Outside => {
                let problem = "is not under `content` or `static`";
                return error(codes::BROKEN_LINK, problem, "move the file there");
            }
            Target::Page { output, anchor } => (output, anchor.clone(), None),
            Target::Output { output, suffix, other_case } => {
                (output, decode(suffix.trim_start_matches('#')), other_case.as_deref())
            }
        };
        let page = self.outline.page(output).map(|page| page.contents.as_deref());
        match (page, self.names.spelling(output)) {
            // A withheld solution may point to a place in itself, which is not on the page.
            (Some(_), _) if anchor.is_empty() || !is_published => None,
            (Some(Some(contents)), _) if contents.anchors.contains(&anchor) => None,
            (Some(contents), _) => {
                self.suggestions.update(|count| count + 1);
                let contents = contents.filter(|_| self.suggestions.get() <= MOST_SUGGESTIONS);
                let help = match contents.and_then(|it| nearest(&anchor, it.anchors.iter())) {
                    Some(near) => format!("did you mean `#{near}`?"),
                    None => {
                        "a heading's anchor is its text in lower case, with `-` for spaces".into()
                    }
                };
                error(codes::BROKEN_ANCHOR, "points to a part that its page does not have", &help)
            }
            _ if self.drafts.contains(output.as_str()) => {
                error(codes::LINK_TO_DRAFT, "is a draft", "remove the link, or publish the draft")
            }
            (_, Some(spelling)) if spelling == output => None,
            (_, spelling) => other_case.or(spelling).map_or_else(missing, |actual| {
                let help = "write the name in the same case, since some disks tell the two apart";
                error(codes::BROKEN_LINK, &format!("does not exist, but `{actual}` does"), help)
            }),
        }
    }
}
