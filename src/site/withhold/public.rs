//! Sifts a document into what is published and what is not.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;

use super::unreleased::unlink;
use crate::diagnostic::Span;
use crate::site::check::Checked;
use crate::site::parse::options;
use crate::site::parse::{Block, BoxKind, DocNode, Document, Link};
use crate::site::read::{Assist, Due, LessonSource, Unreleased};

/// A lesson with nothing in it that is withheld. Its fields are private, so that no other stage can
/// make one.
pub struct Public {
    about: About,
    title: Vec<DocNode>,
    nodes: Vec<DocNode>,
    notes: BTreeMap<String, Vec<DocNode>>,
    blocks: BTreeMap<usize, PublicBlock>,
}

/// A lesson's place, and what its front matter says of its page.
#[derive(Clone, Debug, Default)]
pub struct About {
    pub path: String,
    pub output: String,
    pub title: Option<String>,
    pub order: Option<f64>,
    pub is_draft: bool,
    /// What students do not get. A staff copy has it all the same, and marks it.
    pub withholds_page: bool,
    pub withholds_solutions: bool,
    pub due: Option<Due>,
    pub extra: Value,
}

pub struct PublicBlock {
    /// Among its document's blocks.
    pub position: usize,
    pub id: Option<String>,
    pub title: Option<String>,
    /// Its title, if that has math.
    pub caption: Vec<DocNode>,
    /// Its own, or else its page's.
    pub assist: Option<Assist>,
    pub partial: Option<u32>,
    pub is_tree: bool,
    pub span: Span,
    pub checked: Checked,
}

/// Whether an error has left it unknown what of a lesson should be withheld.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Doubt {
    #[default]
    None,
    InText,
    /// It may be a draft, and so may its section.
    Whole,
}

/// What the site's audits need to know of the rest.
#[derive(Debug, Default)]
pub struct Withheld {
    /// The exercises and the boxes.
    pub solutions: usize,
    /// Whether it has any, shown or not.
    pub has_solutions: bool,
    pub doubt: Doubt,
    /// They are checked, but publish nothing.
    pub links: Vec<Link>,
    /// Published links to what is not yet released. They are plain text until then.
    pub early_links: Vec<Link>,
    /// The positions of the blocks whose bodies are withheld.
    pub blocks: BTreeSet<usize>,
}

impl Public {
    pub fn sift(
        Document { title, nodes, blocks, .. }: Document,
        checked: Vec<Option<Checked>>,
        source: &LessonSource,
        unreleased: &Unreleased,
        shows_solutions: bool,
    ) -> (Public, Withheld) {
        let mut sieve = Sieve {
            shows_solutions,
            unreleased,
            page: &source.output,
            notes: BTreeMap::new(),
            withheld: Withheld::default(),
        };
        let nodes = sieve.sift(nodes);
        let notes = sieve.referred_notes(&nodes);
        let mut withheld = sieve.withheld;
        withheld.has_solutions |= withheld.solutions > 0
            || blocks.iter().any(|it| it.options.kind == options::BlockKind::Exercise);
        let mut public_blocks = BTreeMap::new();
        for (position, (block, mut checked)) in blocks.into_iter().zip(checked).enumerate() {
            if withheld.blocks.contains(&position) {
                continue;
            }
            if block.options.kind == options::BlockKind::Exercise && !shows_solutions {
                withheld.blocks.insert(position);
                withheld.solutions += 1;
                if let Some(Checked::Exercise(_, solution)) = &mut checked {
                    *solution = None;
                }
            }
            let Some(checked) = checked.filter(|it| is_as_meant(&block, it)) else { continue };
            let (id, title, span) = (block.options.id, block.options.title, block.span);
            let assist = block.options.assist.or(source.front.assist);
            public_blocks.insert(
                position,
                PublicBlock {
                    position,
                    id,
                    title,
                    caption: block.caption,
                    assist,
                    partial: block.options.partial.or(source.front.partial),
                    is_tree: block.options.is_tree,
                    span,
                    checked,
                },
            );
        }
        (Public { about: About::of(source), title, nodes, notes, blocks: public_blocks }, withheld)
    }

    pub fn about(&self) -> &About {
        &self.about
    }

    /// The title of the front matter, if it has math.
    pub fn title(&self) -> &[DocNode] {
        &self.title
    }

    pub fn nodes(&self) -> &[DocNode] {
        &self.nodes
    }

    /// Visits every node, the footnotes' too.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a DocNode)) {
        let captions = self.blocks.values().map(|block| &block.caption);
        for nodes in
            [&self.title, &self.nodes].into_iter().chain(self.notes.values()).chain(captions)
        {
            DocNode::walk(nodes, visit);
        }
    }

    pub fn notes(&self) -> impl Iterator<Item = &[DocNode]> {
        self.notes.values().map(Vec::as_slice)
    }

    pub fn note(&self, label: &str) -> &[DocNode] {
        self.notes.get(label).map_or(&[], Vec::as_slice)
    }

    /// There is none after an error in the block.
    pub fn block(&self, position: usize) -> Option<&PublicBlock> {
        self.blocks.get(&position)
    }
}

impl About {
    fn of(source: &LessonSource) -> About {
        About {
            path: source.path.clone(),
            output: source.output.clone(),
            title: source.front.title.clone(),
            order: source.front.order,
            is_draft: source.front.is_draft,
            withholds_page: source.is_withheld,
            withholds_solutions: !source.front.shows_solutions,
            due: source.front.due,
            extra: source.front.extra.clone(),
        }
    }
}

/// A block with an error may be an exercise that has lost its word `exercise`. That only matters in
/// the preview, since a build with an error writes nothing.
fn is_as_meant(block: &Block, checked: &Checked) -> bool {
    match checked {
        Checked::Exercise(..) => true,
        Checked::Worked(proofs)
            if proofs.checked.verdict() != block.options.kind.required_verdict() =>
        {
            false
        }
        _ => !block.is_misread,
    }
}

struct Sieve<'a> {
    unreleased: &'a Unreleased,
    page: &'a str,
    shows_solutions: bool,
    /// The footnotes that are defined outside solutions.
    notes: BTreeMap<String, Vec<DocNode>>,
    withheld: Withheld,
}

impl Sieve<'_> {
    fn sift(&mut self, mut nodes: Vec<DocNode>) -> Vec<DocNode> {
        self.withheld.early_links.extend(unlink(&mut nodes, self.unreleased, self.page));
        nodes.retain_mut(|node| match node {
            DocNode::Box(solution)
                if solution.head.kind == BoxKind::Solution && !self.shows_solutions =>
            {
                self.withheld.solutions += 1;
                self.leave_out(&solution.title);
                self.leave_out(&solution.nodes);
                false
            }
            DocNode::Box(boxed) => {
                self.withheld.has_solutions |= boxed.head.kind == BoxKind::Solution;
                boxed.title = self.sift(std::mem::take(&mut boxed.title));
                boxed.nodes = self.sift(std::mem::take(&mut boxed.nodes));
                true
            }
            DocNode::Heading(heading) => {
                heading.nodes = self.sift(std::mem::take(&mut heading.nodes));
                true
            }
            DocNode::Note(label, inside) => {
                let inside = self.sift(std::mem::take(inside));
                self.notes.entry(label.clone()).or_default().extend(inside);
                false
            }
            _ => true,
        });
        nodes
    }

    fn leave_out(&mut self, nodes: &[DocNode]) {
        DocNode::walk(nodes, &mut |node| match node {
            DocNode::Url(link) => self.withheld.links.push(link.clone()),
            DocNode::Block(position) => _ = self.withheld.blocks.insert(*position),
            _ => {}
        });
    }

    /// A footnote that only a withheld solution refers to, or nothing does, is withheld too.
    fn referred_notes(&mut self, nodes: &[DocNode]) -> BTreeMap<String, Vec<DocNode>> {
        let (mut pending, mut referred) = (references(nodes), BTreeMap::new());
        while let Some(label) = pending.pop() {
            if let Some(note) = self.notes.remove(&label) {
                pending.extend(references(&note));
                referred.insert(label, note);
            }
        }
        for unused in std::mem::take(&mut self.notes).into_values() {
            self.leave_out(&unused);
        }
        referred
    }
}

fn references(nodes: &[DocNode]) -> Vec<String> {
    let mut labels = Vec::new();
    DocNode::walk(nodes, &mut |node| {
        if let DocNode::NoteReference(label) = node {
            labels.push(label.clone());
        }
    });
    labels
}
