//! One student, or one group, and all that they handed in.

use std::collections::BTreeSet;

use super::dates::HandInTime;
use super::label::{Identity, Label, Layout};
use crate::grade::files::{FileKind, FileNode, Part};

/// Which of a student's submissions count.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Counting {
    /// For each exercise, the best answer in any submission
    #[default]
    Best,
    /// Only the last submission
    Latest,
}

/// Why these files are taken for one student's.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Basis {
    /// Their labels or the command line say so.
    #[default]
    Stated,
    /// They are one entry of a class.
    Entry,
    /// They are a whole folder or zip, with no names of people in it.
    Own,
    /// They lie beside the class, and count as a hand-in only if they have a proof.
    Added,
}

#[derive(Default)]
pub struct Student {
    pub name: String,
    pub identity: Identity,
    pub basis: Basis,
    pub submissions: Vec<Submission>,
    pub is_late: bool,
    /// Why this may not be one student.
    pub doubts: Vec<String>,
}

pub struct Submission {
    pub when: Option<HandInTime>,
    pub parts: Vec<Part>,
    /// The path of its feedback, without `.html`.
    pub page: String,
}

impl Student {
    /// Makes a student from one or more entries whose labels have the same key.
    pub fn labelled(layout: Layout, mut entries: Vec<(Label, FileNode)>) -> Student {
        let time = |label: &Label| label.when.as_ref().map(|when| when.text.clone());
        entries.sort_by_cached_key(|(label, _)| time(label));
        // Canvas attaches feedback to one of the files, and under its name. Text is best for that.
        let is_text = |label: &&Label| {
            label.own_name.as_deref().map(FileKind::of_file) == Some(FileKind::Text)
        };
        let carrier = entries.iter().map(|(label, _)| label).find(is_text).or(Some(&entries[0].0));
        let carrier = carrier.filter(|_| layout == Layout::Canvas);
        let mut seen = BTreeSet::new();
        let names = entries.iter().flat_map(|(label, _)| &label.names);
        let identity = Identity {
            layout,
            id: entries[0].0.id.clone(),
            names: names.filter(|name| seen.insert(*name)).cloned().collect(),
            assignment: entries[0].0.assignment.clone(),
            feedback_name: carrier.and_then(|label| label.own_name.clone()),
        };
        let page = carrier.map(|label| label.page.clone());
        // A group's members may take turns to hand in, so only names on every entry are shown.
        let mut shared = entries[0].0.names.clone();
        shared.retain(|name| entries.iter().all(|(label, _)| label.names.contains(name)));
        let mut student = Student::default();
        if shared.is_empty() && identity.names.len() > 1 {
            student.doubts.push(format!("one id has the names {}", identity.names.join(", ")));
            shared = entries[0].0.names.clone();
        }
        student.name = match (&identity.id, shared.join(" - ")) {
            (Some(id), name) if name.is_empty() => id.clone(),
            (Some(id), name) => format!("{name} ({id})"),
            (None, name) => name,
        };
        for (label, node) in entries {
            let is_new =
                |last: &Submission| last.when.as_ref().map(|it| it.text.clone()) != time(&label);
            student.is_late |= label.is_late;
            let part = labelled_part(&label, node);
            match student.submissions.last_mut() {
                Some(last) if !is_new(last) => last.parts.push(part),
                _ => student.submissions.push(Submission {
                    when: label.when,
                    parts: vec![part],
                    page: page.clone().unwrap_or(label.page),
                }),
            }
        }
        Student { identity, ..student }
    }

    /// Makes a student from files and folders that are named after them.
    pub fn plain(name: String, identity: Identity, basis: Basis, nodes: Vec<FileNode>) -> Student {
        let mut doubts = Vec::new();
        // `j.smith` and `j.jones` have one stem.
        if nodes.len() > 1 {
            let names: Vec<&str> = nodes.iter().take(5).map(|node| node.name.as_str()).collect();
            doubts.push(format!("merged from {}", names.join(", ")));
        }
        let part = |node: FileNode| {
            let kind = match node.kind() {
                _ if node.is_folder() => FileKind::Folder,
                // It is all that the student gave, so it is tried whatever its name.
                FileKind::Other | FileKind::Project => FileKind::Text,
                kind => kind,
            };
            Part { own_name: node.name.clone(), kind, node }
        };
        let parts = nodes.into_iter().map(part).collect();
        let submissions = vec![Submission { when: None, parts, page: name.replace('/', "_") }];
        Student { name, identity, basis, submissions, is_late: false, doubts }
    }

    /// The last submission, or `None` if the times cannot be put in order.
    pub fn latest(&self) -> Option<&Submission> {
        if let [only] = &self.submissions[..] {
            return Some(only);
        }
        let times = self.submissions.iter().map(|submission| submission.when.as_ref());
        Some(&self.submissions[HandInTime::latest(&times.collect::<Option<Vec<_>>>()?)?])
    }

    /// The submissions that count. Fails if the latest is wanted and cannot be determined.
    pub fn counted(&self, counting: Counting) -> Result<&[Submission], String> {
        if counting == Counting::Best {
            return Ok(&self.submissions);
        }
        self.latest().map(std::slice::from_ref).ok_or_else(|| {
            let times = self.submissions.iter().filter_map(|it| it.when.as_ref()).take(5);
            let times: Vec<String> = times.map(|when| format!("`{}`", when.text)).collect();
            format!(
                "cannot tell which submission of {} is the latest: {}. Remove the earlier ones, or \
                 use `--attempt best`",
                self.name,
                times.join(", ")
            )
        })
    }
}

fn labelled_part(label: &Label, node: FileNode) -> Part {
    let own_name = label.own_name.as_ref().unwrap_or(&node.name).clone();
    let kind = if node.is_folder() {
        FileKind::Folder
    } else if label.is_receipt {
        FileKind::Receipt
    } else {
        FileKind::of_file(&own_name)
    };
    Part { node, own_name, kind }
}
