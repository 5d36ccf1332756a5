//! A folder `Name_N_assignsubmission_PLUGIN` for each plugin, or files with `_file` after that.
//! `N` is the participant's number, or a group's.

use super::label::{Label, is_number};
use crate::grade::files::FileNode;

pub fn label(node: &FileNode) -> Option<Label> {
    let (owner, plugin) = node.name.split_once("_assignsubmission_")?;
    let (name, id) = match owner.rsplit_once('_') {
        Some((name, id)) if is_number(id) => (name, Some(id.into())),
        // Moodle's default group, for students in no other, has no number.
        _ => (owner, None),
    };
    let own_name = plugin.split_once('_').map(|(_, name)| name).filter(|name| !name.is_empty());
    let separator = match (node.is_folder(), plugin.ends_with('_')) {
        // Older versions of Moodle need the last `_`, and newer ones allow it.
        (true, true) => "_/",
        (true, false) => "/",
        (false, _) => "_",
    };
    Some(Label {
        id,
        names: vec![name.into()],
        own_name: own_name.map(String::from),
        page: format!("{owner}_assignsubmission_file{separator}feedback"),
        ..Label::default()
    })
}
