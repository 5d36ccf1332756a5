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
    /// Markdown that needs nothing more. Its start and end tags are nodes side by side.
    Markdown(Event<'static>),
    Heading(Heading),
    Box(Boxed),
    Math(Math),
    Code {
        language: String,
        text: String,
    },
    /// A position in [`Document::blocks`].
    Block(usize),
    /// What the link, image or HTML after it points to.
    Url(Link),
    Reference(Reference),
    /// A place with an id. References to it take the name of a heading or box that comes next.
    Target(String, Span),
    /// An id that the HTML after it has.
    Id(String, Span),
    /// A footnote's text, under its label in lower case.
    Note(String, Vec<DocNode>),
    NoteReference(String),
}

pub struct Heading {
    pub level: usize,
    /// The one that the author chose.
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
    /// It is between dollars, as any Markdown with math reads them, so it cannot be meant as text.
    pub is_certain: bool,
}

pub struct Math {
    pub latex: Latex,
    /// With its delimiters, to be shown if it cannot be converted.
    pub written: String,
    pub span: Span,
    /// Its place among the page's formulas.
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
            (
                codes::MATH_AS_TEXT,
                format!("this is shown as text, since it cannot be converted as math: {reason}"),
            )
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
    /// The output of the page. With none, any page may have the id, and this one comes first.
    pub page: Option<String>,
    /// It is empty for the page itself.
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
    /// It has an error in its options.
    pub is_misread: bool,
}

/// Where things lie in the file, for finding text that was meant to be withheld and is not.
#[derive(Default)]
pub struct SourceMap {
    pub code: Vec<CodePlace>,
    /// Comments, and whether each is closed.
    pub comments: Vec<(Span, bool)>,
    /// Where a `<!--` is read as words.
    pub comment_signs: Vec<usize>,
    /// In the order of their ends.
    pub solutions: Vec<SolutionPlace>,
    /// The lines that open and close boxes in other dialects.
    pub markers: Vec<Span>,
    /// Closing lines that have nothing to close.
    pub strays: Vec<Span>,
}

impl SourceMap {
    /// Whether it is below the opening line of such a block.
    pub fn is_in_fenced_code(&self, position: usize) -> bool {
        let first = self.code.partition_point(|code| code.range.end <= position);
        self.code
            .get(first)
            .is_some_and(|code| !code.fence.is_empty() && (code.info.end as usize) < position)
    }

    pub fn is_in_solution(&self, position: usize) -> bool {
        let first =
            self.solutions.partition_point(|solution| solution.span.end as usize <= position);
        self.solutions.get(first).is_some_and(|solution| solution.span.start as usize <= position)
    }
}

/// A code block.
pub struct CodePlace {
    pub range: Range<usize>,
    /// The backticks or tildes. An indented block has none.
    pub fence: String,
    /// The rest of the opening line.
    pub info: Span,
    pub first_line: Span,
    pub is_closed: bool,
}

/// A solution's box, with what says whether it ends where it was meant to.
pub struct SolutionPlace {
    pub span: Span,
    pub syntax: BoxSyntax,
    pub is_empty: bool,
    /// What it is in has ended before its own closing line.
    pub is_cut: bool,
    /// The block after it and where that starts, unless that is a box in another syntax.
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
