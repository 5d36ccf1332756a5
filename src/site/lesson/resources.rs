//! Records and rewrites the URLs in a lesson, in Markdown and in raw HTML.

use super::Lesson;
use super::fences::{FenceAudit, Gathered};
use super::raw_html::{self, Finding, remote_warning};
use crate::diagnostic::{Diagnostic, Span, quote};
use crate::html::Escaped;
use crate::site::codes;
use crate::site::links::{Link, Target};
use crate::site::sources::Sources;

pub struct Resources<'a> {
    pub lesson: &'a mut Lesson,
    pub sources: &'a Sources,
    pub is_published: bool,
}

impl Resources<'_> {
    /// The URL to publish, if it is not the one that was written.
    pub fn link(&mut self, url: &str, span: Span, is_resource: bool) -> Option<String> {
        let target = Target::of(url, &self.lesson.path, self.sources);
        if is_resource && target == Target::Remote {
            self.lesson.report(remote_warning(url, span));
        }
        let href = target.href(&self.lesson.output);
        self.lesson.links.push(Link {
            url: url.into(),
            span,
            target,
            is_published: self.is_published,
        });
        href
    }

    /// Takes an id that the author chose.
    pub fn explicit_id(&mut self, id: &str, span: Span) {
        if self.is_published && self.lesson.anchors.claim(id) != id {
            let message = format!("this page already has the id {}", quote(id));
            self.lesson
                .report(Diagnostic::new(codes::DUPLICATE_ID, span, message).help("choose another"));
        }
    }

    /// The HTML without its comments, and with its URLs rewritten.
    pub fn raw_html(&mut self, raw: &Gathered, audit: &mut FenceAudit) -> String {
        let (mut html, mut copied) = (String::new(), 0);
        for (finding, range) in raw_html::scan(&raw.text) {
            let span = raw.place(range.clone().into());
            let mut replacement = None;
            match finding {
                Finding::Comment { is_closed } => {
                    audit.saw_comment(span.range());
                    replacement = Some(String::new());
                    if !is_closed {
                        self.lesson.report(unclosed_comment(span.start as usize));
                    }
                }
                Finding::Id(id) => self.explicit_id(&id, span),
                Finding::Url { url, is_resource } => {
                    replacement =
                        self.link(&url, span, is_resource).map(|it| Escaped(&it).to_string());
                }
                Finding::Remote(url) => self.lesson.report(remote_warning(&url, span)),
            }
            if let Some(replacement) = replacement {
                html += raw.text.get(copied..range.start).unwrap_or_default();
                html += &replacement;
                copied = range.end;
            }
        }
        html + &raw.text[copied..]
    }
}

pub fn unclosed_comment(start: usize) -> Diagnostic {
    let message =
        "this comment is not closed before the next blank line, so its text would be published";
    Diagnostic::new(codes::UNCLOSED_HTML_COMMENT, Span::new(start, start + "<!--".len()), message)
        .help(
            "start a long comment on a line of its own, after a blank line, and end it with `-->`",
        )
}
