//! A folder `[Word N] - Name` for each candidate. An anonymous flow has no name.

use super::label::{Evidence, Label, is_number};
use crate::grade::files::FileNode;

pub fn label(node: &FileNode) -> Option<Label> {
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
