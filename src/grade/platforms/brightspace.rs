//! A folder `ID-ID - Name - date` for each submission, or files with ` - file` after that. Groups,
//! and some schools, add a field before the date.

use super::dates::HandInTime;
use super::label::{Evidence, Label, is_number};
use crate::grade::files::{FileNode, stem};

/// Some versions have no space before the dash that follows the name.
const BETWEEN: &str = "- ";

pub fn label(node: &FileNode) -> Option<Label> {
    let fields: Vec<&str> = node.name.split(BETWEEN).collect();
    let (id, assignment) = fields[0].trim_end().split_once('-')?;
    if !is_number(id) || !is_number(assignment) || fields.len() < 3 {
        return None;
    }
    let dated = (2..fields.len()).find(|index| HandInTime::parse(fields[*index]).is_date());
    let last = fields.len() - 1;
    let index = dated.unwrap_or(if node.is_folder() { last } else { (last - 1).max(2) });
    let is_flat = index < last;
    // Staff may have zipped a submission's folder.
    let date = if is_flat || node.is_folder() { fields[index] } else { stem(fields[index]) };
    let submission = [&fields[..index], &[date]].concat().join(BETWEEN);
    let has_year = date.split(|it: char| !it.is_numeric()).any(|it| it.chars().count() == 4);
    let page = if is_flat { format!("{submission}{BETWEEN}") } else { format!("{submission}/") };
    Some(Label {
        id: Some(id.into()),
        names: fields[1..index].iter().map(|field| field.trim().into()).collect(),
        assignment: Some(assignment.into()),
        when: Some(HandInTime::parse(date.trim())),
        own_name: is_flat.then(|| fields[index + 1..].join(BETWEEN)),
        page: page + "feedback",
        evidence: match dated {
            Some(_) => Evidence::Strong,
            None if has_year => Evidence::Fair,
            None => Evidence::Weak,
        },
        ..Label::default()
    })
}
