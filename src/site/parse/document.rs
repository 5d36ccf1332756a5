//! A lesson as a tree. Whatever may be withheld is a node with all its parts inside it.

use std::ops::Range;

use pulldown_cmark::{CowStr, Event, Tag};

use super::head::{BoxSyntax, Head};
use super::links::Link;
use super::offsets::Excerpt;
use super::options::BlockOptions;
use crate::diagnostic::{Diagnostic, Span};
use crate::site::codes;
use crate::site::math::DEFINERS;

#[derive(Default)]
pub struct Document {
    /// The title of the front matter, if it has math.
    pub title: Vec<DocNode>,
    pub nodes: Vec<DocNode>,
    pub blocks: Vec<Block>,
    pub source_map: SourceMap,
}

pub enum DocNode {
    /// The source offset of the text, HTML or code that comes next.
    At(u32),
    /// An event that is rendered as it is. A start tag and its end tag are sibling nodes.
    Markdown(Event<'static>),
    Heading(Heading),
    Box(Boxed),
    Math(Math),
    Code {
        language: String,
        text: String,
    },
    /// An index into [`Document::blocks`].
    Block(usize),
    /// The target of the link, image or HTML in the next node.
    Url(Link),
    Reference(Reference),
    /// An anchor. A reference to it is worded as the heading or box that comes next, if one does.
    Target(String, Span),
    /// An `id` attribute of the raw HTML that follows.
    Id(String, Span),
    /// A footnote's text, under its label in lower case.
    Note(String, Vec<DocNode>),
    NoteReference(String),
}

pub struct Heading {
    pub level: usize,
    /// The id that the author gave, as in `{#id}`.
    pub id: Option<String>,
    pub span: Span,
    pub nodes: Vec<DocNode>,
}

pub struct Boxed {
    pub head: Head,
    pub title: Vec<DocNode>,
    pub nodes: Vec<DocNode>,
    pub span: Span,
}

#[derive(Clone)]
pub struct Latex {
    pub source: String,
    pub is_display: bool,
    /// Whether standard Markdown with math also reads it as math. If so, failing to convert it is
    /// an error. Otherwise it may have been meant as text.
    pub is_certain: bool,
}

impl Latex {
    /// Math in delimiters that only some dialects read.
    pub fn likely(source: String, is_display: bool) -> Latex {
        Latex { source, is_display, is_certain: false }
    }
}

pub struct Math {
    pub latex: Latex,
    /// The source with its delimiters, which is shown if it cannot be converted.
    pub written: String,
    pub span: Span,
    /// Its number among the page's formulas, from 1.
    pub position: usize,
}

impl Math {
    pub fn is_definition(&self) -> bool {
        DEFINERS.iter().any(|definer| self.latex.source.trim_start().starts_with(definer))
    }

    pub fn fault(&self, reason: &str) -> Diagnostic {
        let (code, message) = if self.latex.is_certain {
            (codes::BAD_MATH, format!("this math cannot be converted: {reason}"))
        } else {
            let message = "this is shown as text, since it cannot be converted as math";
            (codes::MATH_AS_TEXT, format!("{message}: {reason}"))
        };
        let help = if reason.starts_with("Undefined control") {
            "mend the name, or define it under `macros` in `site.yaml`"
        } else {
            "mend the LaTeX, or write `\\$` for a plain dollar sign"
        };
        Diagnostic::new(code, self.span, message).help(help)
    }
}

/// A link whose words come from what it points to.
#[derive(Clone, Debug)]
pub struct Reference {
    /// The output path of the target's page. With `None`, this page is searched first and then all.
    pub page: Option<String>,
    /// The target's id, or empty for the page itself.
    pub id: String,
    pub wording: Wording,
    /// What is shown if it leads nowhere.
    pub written: String,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Wording {
    /// "Theorem 1", or a heading's words.
    Name,
    /// "1"
    Number,
    /// "(1)"
    Equation,
    Given(String),
}

/// The id that a label in LaTeX or another tool's markup gets.
pub fn label_id(label: &str) -> String {
    label.split_whitespace().collect::<Vec<_>>().join("-")
}

/// A MiniCalc block.
pub struct Block {
    pub options: BlockOptions,
    /// Its title, if that has math.
    pub caption: Vec<DocNode>,
    pub body: Excerpt,
    /// The info string.
    pub span: Span,
    /// Whether its options have an error.
    pub is_misread: bool,
}

/// Where things lie in the file, for finding text that was meant to be withheld and is not.
#[derive(Default)]
pub struct SourceMap {
    pub code: Vec<CodePlace>,
    /// Comments, and whether each is closed.
    pub comments: Vec<(Span, bool)>,
    /// The offset of each `<!--` that Markdown has read as text, and not as the start of a comment.
    pub comment_signs: Vec<usize>,
    /// The solution boxes, in the order of their ends.
    pub solutions: Vec<SolutionPlace>,
    /// The lines that open and close boxes in other dialects.
    pub markers: Vec<Span>,
    /// Closing lines that have nothing to close.
    pub strays: Vec<Span>,
}

impl SourceMap {
    /// Whether this offset is inside a fenced code block, past its opening line.
    pub fn is_in_fenced_code(&self, position: usize) -> bool {
        let first = self.code.partition_point(|code| code.range.end <= position);
        self.code
            .get(first)
            .is_some_and(|code| !code.fence.is_empty() && (code.info.end as usize) < position)
    }

    pub fn solution_before(&self, position: u32) -> Option<&SolutionPlace> {
        self.solutions[..self.solutions.partition_point(|it| it.span.end <= position)].last()
    }

    pub fn is_in_solution(&self, position: usize) -> bool {
        let first =
            self.solutions.partition_point(|solution| solution.span.end as usize <= position);
        self.solutions.get(first).is_some_and(|solution| solution.span.start as usize <= position)
    }
}

/// Where a code block is in the file.
pub struct CodePlace {
    pub range: Range<usize>,
    /// The backticks or tildes. An indented block has none.
    pub fence: String,
    /// The rest of the opening line.
    pub info: Span,
    pub first_line: Span,
    pub is_closed: bool,
}

/// Where a solution box is, with the facts that show whether it may have ended too early.
pub struct SolutionPlace {
    pub span: Span,
    pub syntax: BoxSyntax,
    pub is_empty: bool,
    /// Whether it is a solution only by a title that could mean something else.
    pub is_guess: bool,
    /// Whether the box or blockquote around it ended before its own closing line.
    pub is_cut: bool,
    /// The next Markdown block and its offset, unless that block is a marker.
    pub next: Option<(Tag<'static>, usize)>,
}

impl DocNode {
    pub fn text(words: &str) -> DocNode {
        DocNode::Markdown(Event::Text(words.to_string().into()))
    }

    pub fn html(html: impl Into<CowStr<'static>>) -> DocNode {
        DocNode::Markdown(Event::InlineHtml(html.into()))
    }

    /// Calls `visit` with each of `nodes` and all that is inside it, in the order of the text.
    pub fn walk<'a>(nodes: &'a [DocNode], visit: &mut impl FnMut(&'a DocNode)) {
        for node in nodes {
            visit(node);
            match node {
                DocNode::Heading(Heading { nodes, .. }) | DocNode::Note(_, nodes) => {
                    DocNode::walk(nodes, visit)
                }
                DocNode::Box(boxed) => {
                    DocNode::walk(&boxed.title, visit);
                    DocNode::walk(&boxed.nodes, visit);
                }
                _ => {}
            }
        }
    }

    /// The words of a line, with no markup.
    pub fn words(nodes: &[DocNode]) -> String {
        let words = nodes.iter().map(|node| match node {
            DocNode::Markdown(Event::Text(words) | Event::Code(words)) => &**words,
            DocNode::Math(math) => &math.written,
            _ => "",
        });
        words.collect()
    }
}
