//! Records and rewrites the URLs in a lesson, in Markdown and in raw HTML.

use super::document::{DocNode, Reference, SourceMap, Wording};
use super::links::{Link, Target};
use super::offsets::{Excerpt, ExcerptSpan};
use crate::diagnostic::{Diagnostic, Span};
use crate::html::Escaped;
use crate::site::raw_html::{self, Finding, Url, remote_warning};
use crate::site::read::{LessonSource, Sources};

pub struct Resources<'a> {
    pub lesson: &'a LessonSource,
    pub sources: &'a Sources,
}

impl Resources<'_> {
    /// Resolves a URL. Also returns the URL to publish, if that differs from the one that was
    /// written.
    pub fn link(
        &self,
        url: &str,
        span: Span,
        is_resource: bool,
        faults: &mut Vec<Diagnostic>,
    ) -> (Link, Option<String>) {
        let target = Target::of(url, &self.lesson.path, self.sources);
        if is_resource && target == Target::Remote {
            faults.push(remote_warning(url, span));
        }
        let href = target.href(&self.lesson.output);
        (Link { url: url.into(), span, target }, href)
    }

    /// Reads a link with no text as a cross-reference. MyST names a label on any page without a
    /// `#`.
    pub fn reference(&self, url: &str, span: Span) -> Option<Vec<DocNode>> {
        let reference = |page, id| {
            let (wording, written) = (Wording::Name, url.into());
            DocNode::Reference(Reference { page, id, wording, written, span })
        };
        let target = Target::of(url, &self.lesson.path, self.sources);
        match &target {
            Target::Page { output, anchor } => {
                let reference = reference(Some(output.clone()), anchor.clone());
                Some(vec![DocNode::Url(Link { url: url.into(), span, target }), reference])
            }
            Target::Output { .. } | Target::Other if !url.contains(['.', '/']) => {
                Some(vec![reference(None, url.into())])
            }
            _ => None,
        }
    }

    /// A node for each id and URL in the HTML, then the HTML with comments removed and URLs
    /// rewritten.
    pub fn raw_html(
        &self,
        raw: &Excerpt,
        source_map: &mut SourceMap,
        faults: &mut Vec<Diagnostic>,
    ) -> Vec<DocNode> {
        let (mut nodes, mut html, mut copied) = (Vec::new(), String::new(), 0);
        for (finding, range) in raw_html::scan(&raw.text) {
            let span = raw.span(ExcerptSpan(range.clone().into()));
            let mut replacement = None;
            match finding {
                Finding::Comment { is_closed } => {
                    source_map.comments.push((span, is_closed));
                    replacement = Some(String::new());
                }
                Finding::Words | Finding::Attribute { .. } => {}
                Finding::Id(id) => nodes.push(DocNode::Id(id, span)),
                Finding::Url(Url { url, is_resource, .. }) => {
                    let (link, href) = self.link(&url, span, is_resource, faults);
                    nodes.push(DocNode::Url(link));
                    replacement = href.map(|href| Escaped(&href).to_string());
                }
            }
            if let Some(replacement) = replacement {
                html += raw.text.get(copied..range.start).unwrap_or_default();
                html += &replacement;
                copied = range.end;
            }
        }
        html += &raw.text[copied..];
        nodes.push(DocNode::html(html));
        nodes
    }
}
