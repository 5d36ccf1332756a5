//! Collects the students of all downloads, and lists the files that belong to no student.

use std::collections::{BTreeMap, BTreeSet};

use super::folders::{classroom_names, itslearning_names};
use super::generic::{GenericNames, has_proofs, is_collection, is_stray};
use super::label::{Identity, Label, Layout};
use super::plain::PlainClass;
use super::recognise::Download;
use super::student::{Basis, Student};
use crate::grade::files::{FileKind, FileNode, original_of};

/// How one folder or zip was read.
pub struct Recognised {
    /// The path from the command line, followed by any folders that wrap the class.
    pub path: String,
    pub layout: Layout,
    pub students: usize,
}

#[derive(Default)]
pub struct Overview {
    pub layouts: Vec<Recognised>,
    pub warnings: Vec<String>,
    /// Advice for handing the results back, which is no sign of a fault.
    pub notes: Vec<String>,
    /// Files that are plainly no student's, such as a platform's index.
    pub passed_over: Vec<String>,
    /// Zips that were read as a class only because of their file names, each with its students.
    pub unsure: Vec<(String, BTreeSet<String>)>,
}

#[derive(Default)]
pub struct Class {
    pub overview: Overview,
    labelled: BTreeMap<(Layout, String), Vec<(Label, FileNode)>>,
    plain: BTreeMap<String, (Identity, Basis, Vec<FileNode>)>,
}

impl Class {
    pub fn add_student(&mut self, name: &str, basis: Basis, node: FileNode) {
        let identity = Identity { names: vec![name.into()], ..Identity::default() };
        self.add_named(name, identity, basis, node);
    }

    fn add_named(&mut self, name: &str, identity: Identity, basis: Basis, node: FileNode) {
        self.plain.entry(name.into()).or_insert((identity, basis, Vec::new())).2.push(node);
    }

    pub fn recognised(&mut self, path: &str, layout: Layout, students: usize) {
        self.overview.layouts.push(Recognised { path: path.into(), layout, students });
    }

    pub fn add_download(&mut self, path: &str, download: Download, generic: &GenericNames) {
        let Download { layout, labelled, mut beside, .. } = download;
        let keys: BTreeSet<String> = labelled.iter().map(|(label, _)| label.key()).collect();
        self.recognised(path, layout, keys.len());
        for (label, node) in labelled {
            self.labelled.entry((layout, label.key())).or_default().push((label, node.clone()));
        }
        if layout == Layout::Wiseflow {
            // WISEflow's download also has the exam paper and the marking guidelines.
            let papers = beside.extract_if(.., |node| !has_proofs(node));
            self.overview.passed_over.extend(papers.map(|node| node.name.clone()));
        }
        self.add_beside(&beside, generic);
    }

    pub fn add_plain(
        &mut self,
        path: &str,
        class: PlainClass,
        basis: Basis,
        generic: &GenericNames,
    ) {
        let path = [&[path.trim_end_matches('/')], &class.wrappers[..]].concat().join("/");
        let entries: Vec<FileNode> =
            self.hand_ins(&class.entries.iter().collect::<Vec<_>>()).into_iter().cloned().collect();
        let parent = path.rsplit(['/', '\\']).next().unwrap_or_default();
        let (layout, names) = (itslearning_names(&entries).map(|it| (Layout::Itslearning, it)))
            .or_else(|| classroom_names(&entries, parent).map(|it| (Layout::GithubClassroom, it)))
            .filter(|_| !entries.is_empty())
            .unwrap_or((Layout::Plain, entries.iter().map(|it| vec![it.stem().into()]).collect()));
        let stems: BTreeSet<&str> = entries.iter().map(FileNode::stem).collect();
        self.recognised(&path, layout, stems.len());
        if entries.is_empty() {
            self.overview.warnings.push(format!("`{path}` has no hand-in"));
        }
        for (node, names) in entries.into_iter().zip(names) {
            let name = node.stem().to_string();
            self.add_named(&name, Identity { layout, names, ..Identity::default() }, basis, node);
        }
        self.add_beside(&class.beside, generic);
    }

    fn add_beside(&mut self, nodes: &[&FileNode], generic: &GenericNames) {
        for node in self.hand_ins(nodes) {
            let is_personal = |child: &FileNode| !generic.contains(child.stem());
            if is_collection(&node.name)
                && generic.contains(&node.name)
                && node.children().iter().any(is_personal)
            {
                self.add_beside(&node.children().iter().collect::<Vec<_>>(), generic);
            } else {
                self.add_student(node.stem(), Basis::Added, node.clone());
            }
        }
    }

    /// Keeps the nodes that may be hand-ins, and reports the others.
    pub fn hand_ins<'a>(&mut self, nodes: &[&'a FileNode]) -> Vec<&'a FileNode> {
        let names: BTreeSet<&str> = nodes.iter().map(|node| node.name.as_str()).collect();
        let mut hand_ins = Vec::new();
        for node in nodes {
            if node.kind().is_hand_in() && !is_stray(node) {
                hand_ins.push(*node);
            } else if node.kind() == FileKind::Backup && !names.contains(original_of(&node.name)) {
                self.overview.warnings.push(format!(
                    "`{}` is named as a backup, and was not read. If it is a hand-in, rename it",
                    node.name
                ));
            } else if node.kind() != FileKind::Litter {
                self.overview.passed_over.push(node.name.clone());
            }
        }
        hand_ins
    }

    /// Fails if one id has unrelated names, unless `--layout` was given.
    pub fn finish(mut self, has_layout_flag: bool) -> Result<(Vec<Student>, Overview), String> {
        let labels = self.labelled.values().flatten().map(|(label, _)| label);
        let assignments: BTreeSet<&str> =
            labels.filter_map(|it| it.assignment.as_deref()).collect();
        if let [first, second, ..] = Vec::from_iter(assignments)[..] {
            self.overview.warnings.push(format!(
                "hand-ins for several assignments were marked together, such as `{first}` and \
                 `{second}`"
            ));
        }
        let mut students = Vec::new();
        for ((layout, _), entries) in self.labelled {
            if let Some((first, other)) = conflicting_names(&entries).filter(|_| !has_layout_flag) {
                return Err(format!(
                    "`{first}` and `{other}` would be one student in a download from {}. If they \
                     are, add `--layout {}`, and if not, `--layout plain`",
                    layout.title(),
                    layout.name()
                ));
            }
            students.push(Student::labelled(layout, entries));
        }
        for (name, (identity, basis, nodes)) in self.plain {
            students.push(Student::plain(name, identity, basis, nodes));
        }
        Ok((students, self.overview))
    }
}

/// Two entries with one id, whose names have no word in common.
fn conflicting_names(entries: &[(Label, FileNode)]) -> Option<(&str, &str)> {
    fn words(label: &Label) -> BTreeSet<&str> {
        label.names.iter().flat_map(|name| name.split_whitespace()).collect()
    }
    let (first, first_node) = entries.first()?;
    let known = words(first);
    let conflicts = |label: &Label| label.names != first.names && words(label).is_disjoint(&known);
    let (_, other) = entries.iter().find(|(label, _)| conflicts(label))?;
    Some((&first_node.name, &other.name))
}
