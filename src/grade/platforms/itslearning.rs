//! A folder `Last_First (user)` or `Last, First (email)` for each student.

use crate::grade::files::FileNode;

/// The name and the user, for each entry, if all are named so.
pub fn names(entries: &[FileNode]) -> Option<Vec<Vec<String>>> {
    let names = |node: &FileNode| {
        let (name, user) = node.name.strip_suffix(')')?.rsplit_once(" (")?;
        (node.is_folder() && name.contains(['_', ','])).then(|| vec![name.into(), user.into()])
    };
    entries.iter().map(names).collect()
}
