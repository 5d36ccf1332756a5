//! Decides whether a folder or zip without labels holds a class, perhaps inside wrapping folders,
//! or the work of one student.

use super::generic::{GenericNames, has_proofs, is_collection, is_stray};
use crate::grade::files::{FileKind, FileNode};

/// This many files with unrelated names are taken for a class.
const CROWD: usize = 5;

/// A folder or zip on the command line.
#[derive(Clone, Copy)]
pub struct Argument<'a> {
    /// Without `.zip`.
    pub name: &'a str,
    pub is_zip: bool,
    pub is_alone: bool,
    /// How many zips are on the command line.
    pub zips: usize,
}

#[derive(Default)]
pub struct PlainClass<'a> {
    pub entries: &'a [FileNode],
    /// The wrapping folders, outermost first. `beside` has their siblings.
    pub wrappers: Vec<&'a str>,
    pub beside: Vec<&'a FileNode>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Holds {
    Class,
    Either,
    Student,
}

/// Whether the argument is one student's work. Fails if it could also be a class.
pub fn is_own(
    argument: Argument,
    nodes: &[FileNode],
    generic: &GenericNames,
) -> Result<bool, String> {
    if is_collection(argument.name) && generic.contains(argument.name) {
        return Ok(false);
    }
    let (mut inner, mut is_named_inside) = (nodes, false);
    while let Some(folder) = only_folder(inner) {
        is_named_inside |= !generic.contains(&folder.name) && folder.name != argument.name;
        inner = folder.children();
    }
    let mut work: Vec<&FileNode> = inner.iter().filter(|node| has_proofs(node)).collect();
    if work.is_empty() {
        work = inner.iter().filter(|node| node.kind().is_hand_in()).collect();
    }
    let impersonal = work.iter().filter(|node| generic.contains(node.stem())).count();
    let is_all_work = impersonal > 0 && impersonal == work.len();
    let doubt = || {
        let names: Vec<String> = work.iter().take(3).map(|it| format!("`{}`", it.name)).collect();
        let class = if std::ptr::eq(inner, nodes) { "plain" } else { "wrapped" };
        Err(format!(
            "may be one student's or a class's: it has {}. Add `--layout student` or `--layout \
             {class}`",
            names.join(", ")
        ))
    };
    let is_personal = argument.is_personal(generic);
    let is_class = |node: &&&FileNode| holds(&node.name, node.children(), generic) == Holds::Class;
    let classes = work.iter().filter(|node| generic.contains(&node.name)).filter(is_class).count();
    let is_mostly_work = impersonal > 0 && 2 * impersonal >= work.len();
    if classes > 0 {
        if classes > 1 && is_all_work { doubt() } else { Ok(false) }
    } else if is_personal && !argument.is_alone {
        let is_crowd = work.len() >= CROWD && argument.zips < CROWD;
        match holds("", nodes, generic) {
            Holds::Student => Ok(true),
            _ if argument.zips > 1 && !is_crowd => doubt(),
            _ => Ok(false),
        }
    } else if is_named_inside {
        Ok(false)
    } else if is_all_work && (argument.is_zip || !argument.is_alone) {
        Ok(true)
    } else if is_all_work && work.len() > 1 || is_personal && is_mostly_work {
        doubt()
    } else {
        Ok(false)
    }
}

impl Argument<'_> {
    /// Whether it is a zip that may be named after a student.
    pub fn is_personal(self, generic: &GenericNames) -> bool {
        self.is_zip && !generic.contains(self.name)
    }
}

impl<'a> PlainClass<'a> {
    /// Descends through the folders that wrap the class. Fails if one could also be a student's.
    pub fn find(name: &str, nodes: &'a [FileNode], generic: &GenericNames) -> Result<Self, String> {
        let mut class = PlainClass { entries: nodes, ..PlainClass::default() };
        while let Some(wrapper) = wrapper(name, class.entries, generic)? {
            class.enter(wrapper);
        }
        Ok(class)
    }

    /// Descends into the largest folder, and then through single folders that are not a student's.
    pub fn wrapped(nodes: &'a [FileNode], generic: &GenericNames) -> Self {
        let mut class = PlainClass { entries: nodes, ..PlainClass::default() };
        let folders =
            nodes.iter().filter(|node| node.kind() == FileKind::Folder && has_proofs(node));
        let mut next = folders.max_by_key(|folder| folder.children().len());
        while let Some(folder) = next {
            class.enter(folder);
            next = only_folder(class.entries)
                .filter(|inner| holds(&inner.name, inner.children(), generic) != Holds::Student);
        }
        class
    }

    fn enter(&mut self, folder: &'a FileNode) {
        self.beside.extend(self.entries.iter().filter(|node| !std::ptr::eq(*node, folder)));
        self.wrappers.push(&folder.name);
        self.entries = folder.children();
    }
}

fn wrapper<'a>(
    given: &str,
    nodes: &'a [FileNode],
    generic: &GenericNames,
) -> Result<Option<&'a FileNode>, String> {
    let Some(folder) = only_folder(nodes) else { return wrapper_among_others(nodes, generic) };
    match holds(&folder.name, folder.children(), generic) {
        Holds::Class => Ok(Some(folder)),
        // A file manager names a zip after the folder in it.
        Holds::Either if folder.name == given => Ok(Some(folder)),
        Holds::Either => Err(wrapper_doubt(folder)),
        Holds::Student => {
            let inner = only_folder(folder.children());
            let is_student = inner.is_some_and(|inner| !generic.contains(&inner.name));
            Ok((is_student && generic.contains(&folder.name)).then_some(folder))
        }
    }
}

/// Finds the class's folder among other entries, such as late hand-ins that staff put beside it.
fn wrapper_among_others<'a>(
    nodes: &'a [FileNode],
    generic: &GenericNames,
) -> Result<Option<&'a FileNode>, String> {
    let folders = || nodes.iter().filter(|node| node.kind() == FileKind::Folder);
    let is_class = |folder: &&FileNode| {
        folder.children().len() + 1 >= nodes.len()
            && holds(&folder.name, folder.children(), generic) == Holds::Class
    };
    let named: Vec<&FileNode> =
        folders().filter(|it| generic.contains(&it.name)).filter(is_class).collect();
    match (&named[..], &folders().collect::<Vec<_>>()[..]) {
        ([folder], _) => Ok(Some(folder)),
        (_, [only]) if is_class(only) && only.children().len() >= nodes.len() => {
            Err(wrapper_doubt(only))
        }
        _ => Ok(None),
    }
}

fn wrapper_doubt(folder: &FileNode) -> String {
    format!(
        "has `{}`, which may be one student or hold the class. Add `--layout plain` for one \
         student, or `--layout wrapped`",
        folder.name
    )
}

/// The only folder among `nodes`, provided that no file beside it could have proofs.
pub fn only_folder(nodes: &[FileNode]) -> Option<&FileNode> {
    let mut entries =
        nodes.iter().filter(|node| node.kind() == FileKind::Folder || has_proofs(node));
    entries.next().filter(|node| node.is_folder() && entries.next().is_none())
}

fn holds(name: &str, nodes: &[FileNode], generic: &GenericNames) -> Holds {
    if let Some(folder) = only_folder(nodes) {
        return holds(&folder.name, folder.children(), generic);
    }
    let (impersonal, people): (Vec<&FileNode>, Vec<&FileNode>) = (nodes.iter())
        .filter(|node| node.kind().is_hand_in() && !is_stray(node))
        .partition(|node| generic.contains(node.stem()));
    let with_proofs = |nodes: &[&FileNode]| nodes.iter().filter(|node| has_proofs(node)).count();
    let is_container = |node: &&FileNode| matches!(node.kind(), FileKind::Folder | FileKind::Zip);
    let containers: Vec<&FileNode> = people.iter().copied().filter(is_container).collect();
    let answering = with_proofs(&people);
    let is_for_many = is_collection(name) || generic.contains(name);
    if answering <= with_proofs(&impersonal) {
        Holds::Student
    } else if answering == 1 {
        let has_others =
            is_collection(name) && people.len() > 1 || is_for_many && containers.len() > 1;
        if has_others { Holds::Class } else { Holds::Student }
    } else if is_for_many || answering >= CROWD || with_proofs(&containers) > 1 {
        Holds::Class
    } else {
        Holds::Either
    }
}
