//! Finds the labels of a platform in a tree, at any depth and among any other files.

use std::collections::BTreeSet;

use super::generic::{has_proofs, is_generic};
use super::label::{Evidence, Label, Layout};
use super::{blackboard, brightspace, canvas, folders, moodle};
use crate::grade::files::{FileKind, FileNode, stem};

/// In bytes. No file system has longer names.
const LONGEST_NAME: usize = 1_024;

type Labeller = fn(&FileNode) -> Option<Label>;

/// The platforms that put a student's id in their names.
const PLATFORMS: [(Layout, Labeller); 5] = [
    (Layout::Brightspace, brightspace::label),
    (Layout::Moodle, moodle::label),
    (Layout::Blackboard, blackboard::label),
    (Layout::Wiseflow, folders::wiseflow_label),
    (Layout::Canvas, canvas::label),
];

pub struct Download<'a> {
    pub layout: Layout,
    pub labelled: Vec<(Label, &'a FileNode)>,
    /// The other files, and the outermost folders that have no labels in them.
    pub beside: Vec<&'a FileNode>,
    /// The depth of the outermost label.
    depth: usize,
}

pub fn has_labels(layout: Layout) -> bool {
    PLATFORMS.iter().any(|(other, _)| *other == layout)
}

/// The download of the platform that `--layout` names.
pub fn find<'a>(layout: Layout, nodes: &[&'a FileNode]) -> Option<Download<'a>> {
    let (_, labeller) = PLATFORMS.iter().find(|(other, _)| *other == layout)?;
    let mut download =
        Download { layout, labelled: Vec::new(), beside: Vec::new(), depth: usize::MAX };
    for node in nodes {
        download.add(node, *labeller, 0);
    }
    if layout == Layout::Blackboard {
        blackboard::split_titles(&mut download.labelled);
    }
    Some(download).filter(|download| !download.labelled.is_empty())
}

/// The platform with the outermost convincing labels. Deeper ones are names that students chose.
pub fn outermost<'a>(nodes: &[&'a FileNode]) -> Option<Download<'a>> {
    let downloads = PLATFORMS.iter().filter_map(|(layout, _)| find(*layout, nodes));
    downloads.filter(Download::is_evident).min_by_key(|download| download.depth)
}

/// The platform's download among `nodes`, if any. Fails if the layout is ambiguous.
pub fn recognise<'a>(nodes: &[&'a FileNode]) -> Result<Option<Download<'a>>, String> {
    let Some(download) = outermost(nodes) else { return Ok(None) };
    let (title, name) = (download.layout.title(), download.layout.name());
    if let Some(other) = outermost(&download.beside) {
        return Err(format!(
            "has names of both {title} and {}. Mark each download by itself, or add `--layout \
             {name}` or `--layout {}`",
            other.layout.title(),
            other.layout.name()
        ));
    }
    let others = download.beside.iter().filter(|node| has_proofs(node)).count();
    let is_outnumbered = others > 1 || others == 1 && download.depth > 0;
    if download.labelled.len() == 1 && is_outnumbered {
        // One student of a plain class has kept a platform's name for a file.
        Ok(None)
    } else if others > download.students(|_| true) {
        Err(format!(
            "has some names of {title}'s, such as `{}`, but mostly others. Add `--layout {name}` \
             or `--layout plain`",
            download.labelled[0].1.name
        ))
    } else if download.may_share_a_prefix() {
        Err(format!(
            "may be one student's files from {title}, or a class whose names start alike. Add \
             `--layout {name}` or `--layout plain`"
        ))
    } else {
        Ok(Some(download))
    }
}

impl<'a> Download<'a> {
    fn add(&mut self, node: &'a FileNode, labeller: Labeller, depth: usize) {
        let may_be_labelled = !node.name.starts_with('.') && node.name.len() <= LONGEST_NAME;
        let label = if may_be_labelled { labeller(node) } else { None };
        let is_strong = label.as_ref().is_some_and(|label| label.evidence == Evidence::Strong);
        if !is_strong && node.kind() == FileKind::Folder {
            let (labelled, beside, outermost) =
                (self.labelled.len(), self.beside.len(), self.depth);
            for child in node.children() {
                self.add(child, labeller, depth + 1);
            }
            let inner = &self.labelled[labelled..];
            if inner.iter().any(|(label, _)| label.evidence != Evidence::Weak)
                || label.is_none() && inner.len() > 1
            {
                return;
            }
            self.labelled.truncate(labelled);
            self.beside.truncate(beside);
            self.depth = outermost;
        }
        match label {
            Some(label) => {
                self.depth = self.depth.min(depth);
                self.labelled.push((label, node));
            }
            None => self.beside.push(node),
        }
    }

    fn students(&self, counts: impl Fn(&Label) -> bool) -> usize {
        let labels = self.labelled.iter().map(|(label, _)| label);
        labels.filter(|label| counts(label)).map(Label::key).collect::<BTreeSet<_>>().len()
    }

    pub fn is_class(&self) -> bool {
        self.students(|_| true) > 1
    }

    /// Detects a plain class whose names look like one Canvas user's, such as
    /// `cs_101_5501_anna.thy` and `cs_101_5502_bo.thy`.
    fn may_share_a_prefix(&self) -> bool {
        let answers = self.labelled.iter().filter(|(_, node)| has_proofs(node));
        let own_names = answers.filter_map(|(label, _)| label.own_name.as_deref());
        let own_names = own_names.filter(|name| FileKind::of_file(name).is_hand_in()).map(stem);
        self.layout == Layout::Canvas
            && !self.is_class()
            && own_names.filter(|name| !is_generic(name)).count() > 1
    }

    fn is_evident(&self) -> bool {
        self.students(|label| label.evidence == Evidence::Strong) > 0
            || self.students(|label| label.evidence == Evidence::Fair) > 1
    }
}
