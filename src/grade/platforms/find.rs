//! Decides what each path of the command line is: a platform's download, a plain class, or one
//! student.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::class::{Class, Overview};
use super::generic::{GenericNames, is_collection};
use super::label::Layout;
use super::open::{HandIn, Opener};
use super::plain::{self, Argument, PlainClass};
use super::recognise;
use super::student::{Basis, Student};
use crate::grade::files::{FileKind, FileNode, FileSource, NodeContent, stem};
use crate::words::counted;

/// Fails if a path cannot be read, or if its layout is ambiguous.
pub fn students(
    paths: &[PathBuf],
    stated: Option<Layout>,
    generic: &GenericNames,
) -> Result<(Vec<Student>, Overview), String> {
    let mut finder = Finder { class: Class::default(), stated, generic, singles: Vec::new() };
    let mut hand_ins = Vec::new();
    for path in paths {
        let mut opener = Opener::new(&mut finder.class.overview.warnings);
        let mut hand_in = opener.open(path)?;
        if !matches!(stated, Some(Layout::Plain | Layout::Student)) {
            opener.unpack_downloads(&mut hand_in.node);
        }
        hand_ins.push(hand_in);
    }
    let hand_ins = finder.take_labelled(hand_ins);
    let zips = hand_ins.iter().filter(|hand_in| hand_in.is_zip).count();
    for hand_in in hand_ins {
        if !hand_in.node.is_folder() || stated == Some(Layout::Student) {
            finder.singles.push((hand_in, Basis::Stated));
            continue;
        }
        let name = own_name(&hand_in);
        let (is_zip, is_alone) = (hand_in.is_zip, paths.len() == 1);
        let argument = Argument { name, is_zip, is_alone, zips };
        let is_class = finder.add_class(&hand_in, argument);
        if !is_class.map_err(|doubt| format!("`{}` {doubt}", hand_in.path))? {
            finder.singles.push((hand_in, Basis::Own));
        }
    }
    finder.add_singles();
    finder.class.finish(stated.is_some())
}

struct Finder<'a> {
    class: Class,
    stated: Option<Layout>,
    generic: &'a GenericNames,
    /// The paths that are one student each.
    singles: Vec<(HandIn, Basis)>,
}

impl Finder<'_> {
    /// Adds the paths that have labels themselves, as from `download/*`, and returns the rest.
    fn take_labelled(&mut self, hand_ins: Vec<HandIn>) -> Vec<HandIn> {
        // The nodes are compared without their contents, so that only their own names count.
        let bare = |hand_in: &HandIn| {
            let content = if hand_in.node.is_folder() && !hand_in.is_zip {
                NodeContent::Folder(Vec::new())
            } else {
                NodeContent::File(FileSource::Disk(hand_in.path.clone().into()))
            };
            // A whole download may happen to be named like one of its files.
            let inside = recognise::outermost(&hand_in.node.children().iter().collect::<Vec<_>>());
            let is_download = inside.is_some_and(|download| download.is_class());
            FileNode::new(if is_download { "" } else { &hand_in.node.name }, content)
        };
        let bare_nodes: Vec<FileNode> = hand_ins.iter().map(bare).collect();
        let bare_nodes: Vec<&FileNode> = bare_nodes.iter().collect();
        let download = match self.stated {
            Some(layout) => recognise::find(layout, &bare_nodes),
            None => recognise::outermost(&bare_nodes),
        };
        let Some(mut download) = download else { return hand_ins };
        download.beside.clear();
        // The labels are in the order of the hand-ins.
        let (mut taken, mut rest) = (download.labelled.iter_mut().peekable(), Vec::new());
        for (hand_in, bare) in hand_ins.iter().zip(&bare_nodes) {
            let labelled = taken.next_if(|(_, node)| std::ptr::eq(*node, *bare));
            rest.push(labelled.map(|(_, node)| *node = &hand_in.node).is_none());
        }
        let path = counted(download.labelled.len(), "hand-in");
        self.class.add_download(&path, download, self.generic);
        hand_ins.into_iter().zip(rest).filter_map(|(it, is_left)| is_left.then_some(it)).collect()
    }

    /// Adds a folder or zip as a class, or returns false if it is one student's. Fails if unsure.
    fn add_class(&mut self, hand_in: &HandIn, argument: Argument) -> Result<bool, String> {
        let (nodes, generic) = (hand_in.node.children(), self.generic);
        let tops: Vec<&FileNode> = nodes.iter().collect();
        let download = match self.stated {
            None => recognise::recognise(&tops)?,
            Some(layout) if recognise::has_labels(layout) => {
                let missing = || {
                    format!("has no name that {} gives. Choose another `--layout`", layout.title())
                };
                Some(recognise::find(layout, &tops).ok_or_else(missing)?)
            }
            Some(_) => None,
        };
        if let Some(download) = download {
            self.class.add_download(&hand_in.path, download, generic);
            return Ok(true);
        }
        let class = match self.stated {
            None if plain::is_own(argument, nodes, generic)? => return Ok(false),
            None => PlainClass::find(argument.name, nodes, generic)?,
            Some(Layout::Plain) => PlainClass { entries: nodes, ..PlainClass::default() },
            Some(Layout::Wrapped) => PlainClass::wrapped(nodes, generic),
            Some(_) => PlainClass::find(argument.name, nodes, generic)
                .unwrap_or_else(|_| PlainClass::wrapped(nodes, generic)),
        };
        let basis = if self.stated.is_some() { Basis::Stated } else { Basis::Entry };
        let is_flat =
            class.entries.iter().all(|node| !node.is_folder() && node.kind() != FileKind::Zip);
        if self.stated.is_none()
            && is_flat
            && argument.is_personal(generic)
            && !is_collection(argument.name)
        {
            let names = class.entries.iter().map(|node| node.stem().into()).collect();
            self.class.overview.unsure.push((hand_in.path.clone(), names));
        }
        self.class.add_plain(&hand_in.path, class, basis, generic);
        Ok(true)
    }

    fn add_singles(&mut self) {
        let singles = std::mem::take(&mut self.singles);
        let files = singles.iter().map(|(it, _)| &it.node).filter(|node| !node.is_folder());
        let kept = match &singles[..] {
            [(only, _)] if FileKind::of_file(&only.node.name) == FileKind::Text => vec![&only.node],
            _ => self.class.hand_ins(&files.collect::<Vec<_>>()),
        };
        let kept: BTreeSet<&str> = kept.into_iter().map(|node| node.name.as_str()).collect();
        let mut folders: BTreeMap<&str, BTreeSet<Option<&Path>>> = BTreeMap::new();
        for (hand_in, _) in &singles {
            folders.entry(own_name(hand_in)).or_default().insert(Path::new(&hand_in.path).parent());
        }
        let mut names = BTreeSet::new();
        for (hand_in, basis) in &singles {
            // `anna/Week_1.thy` and `bo/Week_1.thy` are not one student.
            let name = if folders[own_name(hand_in)].len() > 1 {
                let extension = &hand_in.node.name[own_name(hand_in).len()..];
                hand_in.path.strip_suffix(extension).unwrap_or(&hand_in.path)
            } else {
                own_name(hand_in)
            };
            if hand_in.node.is_folder() || kept.contains(hand_in.node.name.as_str()) {
                self.class.add_student(name, *basis, hand_in.node.clone());
                names.insert(name);
            }
        }
        let path = match &singles[..] {
            [] => return,
            [(only, _)] => only.path.clone(),
            _ => counted(singles.len(), "hand-in"),
        };
        self.class.recognised(&path, Layout::Student, names.len());
    }
}

fn own_name(hand_in: &HandIn) -> &str {
    if hand_in.path == "-" {
        "-"
    } else if hand_in.is_zip {
        stem(&hand_in.node.name)
    } else {
        hand_in.node.stem()
    }
}
