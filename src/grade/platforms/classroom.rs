//! GitHub Classroom's clones: a folder `SLUG-user` for each student, in `SLUG-submissions`.

use crate::grade::files::{FileKind, FileNode};

/// The user, for each entry, if all are named so. `around` is the name of their folder.
pub fn names(entries: &[FileNode], around: &str) -> Option<Vec<Vec<String>>> {
    let first = &entries.first()?.name;
    let is_shared =
        |slug: &&str| entries.iter().all(|node| node.is_folder() && node.name.starts_with(slug));
    let is_repository =
        |node: &FileNode| node.children().iter().any(|it| it.kind() == FileKind::Project);
    let slug = around.strip_suffix("submissions").filter(|slug| slug.ends_with('-'));
    let slug = slug.filter(is_shared).or_else(|| {
        let mut starts = first.rmatch_indices('-').map(|(place, _)| &first[..=place]);
        starts.find(is_shared).filter(|_| entries.len() > 1 && entries.iter().any(is_repository))
    })?;
    Some(entries.iter().map(|node| vec![node.name[slug.len()..].into()]).collect())
}
