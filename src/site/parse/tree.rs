//! Nests nodes into headings, footnotes and boxes. A box that markers open and close need not
//! respect Markdown's own nesting, and still holds exactly what is between them.

use pulldown_cmark::{Event, Tag};

use super::document::DocNode;

/// The children of one frame. Markdown's start and end tags among them are kept balanced.
#[derive(Default)]
struct Siblings {
    nodes: Vec<DocNode>,
    /// The tags that have started and not ended.
    open: Vec<Tag<'static>>,
    /// The length of `nodes` just after the tags that a box had interrupted were opened again.
    restarted: usize,
}

impl Siblings {
    fn start(&mut self, tag: Tag<'static>) {
        self.nodes.push(DocNode::Markdown(Event::Start(tag.clone())));
        self.open.push(tag);
    }

    /// Ends the innermost tag. A paragraph or a reopened tag with nothing in it is removed instead.
    fn end(&mut self) {
        let Some(tag) = self.open.pop() else { return };
        let may_vanish = tag == Tag::Paragraph || self.nodes.len() <= self.restarted;
        let is_start = |node: &mut DocNode| matches!(node, DocNode::Markdown(Event::Start(_)));
        if !may_vanish || self.nodes.pop_if(is_start).is_none() {
            self.nodes.push(DocNode::Markdown(Event::End(tag.to_end())));
        }
        self.restarted = self.restarted.min(self.nodes.len());
    }
}

/// What ends a frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    /// The end of the heading, quote or footnote that started it.
    Event,
    /// A closing marker with this number.
    Marker(usize),
}

/// `Role` says what a frame will become.
pub struct Tree<Role> {
    /// The source offset of the nodes that are being pushed.
    pub offset: u32,
    root: Siblings,
    frames: Vec<(Role, Ending, Siblings)>,
}

impl<Role> Tree<Role> {
    pub fn new() -> Self {
        Tree { offset: 0, root: Siblings::default(), frames: Vec::new() }
    }

    fn innermost(&mut self) -> &mut Siblings {
        self.frames.last_mut().map_or(&mut self.root, |(.., siblings)| siblings)
    }

    pub fn depth(&self) -> usize {
        self.frames.len()
    }

    pub fn push(&mut self, node: DocNode) {
        let is_text = |node: &DocNode| matches!(node, DocNode::Markdown(Event::Text(_)));
        let (offset, nodes) = (self.offset, &mut self.innermost().nodes);
        let needs_offset = match &node {
            DocNode::Markdown(Event::Code(_) | Event::InlineHtml(_)) => true,
            DocNode::Code { .. } => true,
            node => is_text(node) && !nodes.last().is_some_and(is_text),
        };
        nodes.extend(needs_offset.then_some(DocNode::At(offset)).into_iter().chain([node]));
    }

    pub fn start(&mut self, tag: Tag<'static>) {
        self.innermost().start(tag);
    }

    /// Handles an end event. If its start event opened a frame, returns how many frames to close.
    pub fn end(&mut self) -> usize {
        for (count, (_, ending, siblings)) in self.frames.iter_mut().rev().enumerate() {
            if !siblings.open.is_empty() {
                siblings.end();
                return 0;
            } else if *ending == Ending::Event {
                return count + 1;
            }
        }
        self.root.end();
        0
    }

    /// How many frames a closing marker closes. It cannot close any outside its callout or
    /// footnote.
    pub fn frames_to(&self, marker: usize) -> Option<usize> {
        let mut endings = self
            .frames
            .iter()
            .rev()
            .map(|(_, ending, _)| *ending)
            .take_while(|it| *it != Ending::Event);
        Some(1 + endings.position(|ending| ending == Ending::Marker(marker))?)
    }

    pub fn open(&mut self, role: Role, ending: Ending) {
        self.frames.push((role, ending, Siblings::default()));
    }

    /// Closes the innermost frame. Also returns the tags left open in it, for [`Self::restart`].
    pub fn close(&mut self) -> Option<(Role, Vec<DocNode>, Vec<Tag<'static>>)> {
        let (role, _, mut siblings) = self.frames.pop()?;
        let cut = siblings.open.clone();
        while !siblings.open.is_empty() {
            siblings.end();
        }
        Some((role, siblings.nodes, cut))
    }

    pub fn restart(&mut self, tags: Vec<Tag<'static>>) {
        let siblings = self.innermost();
        for tag in tags {
            siblings.start(tag);
            siblings.restarted = siblings.nodes.len();
        }
    }

    pub fn into_nodes(self) -> Vec<DocNode> {
        self.root.nodes
    }
}
