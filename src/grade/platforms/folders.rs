//! The platforms that give each student one folder, and leave the files in it as they were named.

use super::label::{Evidence, Label, is_number};
use crate::grade::files::{FileKind, FileNode};

/// Reads a folder named `[Word N] - Name`. An anonymous exam leaves out the name.
pub fn wiseflow_label(node: &FileNode) -> Option<Label> {
    let (index, rest) = node.name.strip_prefix('[')?.split_once(']')?;
    let (_, number) = index.rsplit_once(' ')?;
    let name = rest.trim_start_matches([' ', '-']);
    (node.is_folder() && is_number(number)).then(|| Label {
        id: Some(number.into()),
        names: vec![if name.is_empty() { index } else { name }.into()],
        page: node.name.clone(),
        evidence: if rest.starts_with(" - ") { Evidence::Strong } else { Evidence::Fair },
        ..Label::default()
    })
}

/// Each student's name and login, if all folders are `Last_First (user)` or `Last, First (email)`.
pub fn itslearning_names(entries: &[FileNode]) -> Option<Vec<Vec<String>>> {
    let names = |node: &FileNode| {
        let (name, user) = node.name.strip_suffix(')')?.rsplit_once(" (")?;
        (node.is_folder() && name.contains(['_', ','])).then(|| vec![name.into(), user.into()])
    };
    entries.iter().map(names).collect()
}

/// Each student's login, if all folders are `SLUG-user`, as GitHub Classroom clones them into a
/// `parent` named `SLUG-submissions`.
pub fn classroom_names(entries: &[FileNode], parent: &str) -> Option<Vec<Vec<String>>> {
    let first = &entries.first()?.name;
    let is_shared =
        |slug: &&str| entries.iter().all(|node| node.is_folder() && node.name.starts_with(slug));
    let is_repository =
        |node: &FileNode| node.children().iter().any(|it| it.kind() == FileKind::Project);
    let slug = parent.strip_suffix("submissions").filter(|slug| slug.ends_with('-'));
    let slug = slug.filter(is_shared).or_else(|| {
        let mut starts = first.rmatch_indices('-').map(|(offset, _)| &first[..=offset]);
        starts.find(is_shared).filter(|_| entries.len() > 1 && entries.iter().any(is_repository))
    })?;
    Some(entries.iter().map(|node| vec![node.name[slug.len()..].into()]).collect())
}
