//! Files `Title_user_attempt_TIME_original`, and a receipt `Title_user_attempt_TIME.txt` for each
//! attempt. The word `attempt` is translated.

use super::dates::HandInTime;
use super::label::{Evidence, Label};
use crate::grade::files::{FileNode, NodeContent};

const LONGEST_RECEIPT: usize = 64 << 10;
const TIME: &[u8] = b"_0000-00-00-00-00-00";

pub fn label(node: &FileNode) -> Option<Label> {
    let (owner, rest) = node.name.split_at(time_offset(&node.name)?);
    let (time, rest) = rest.split_at(TIME.len());
    let (title_and_user, word) = owner.rsplit_once('_')?;
    let is_receipt = rest == ".txt";
    let own_name = if is_receipt { rest } else { rest.strip_prefix('_')? };
    if !title_and_user.contains('_') || word.contains(|it: char| it.is_ascii_digit()) {
        return None;
    }
    Some(Label {
        // The title and the user may both have a `_`, so `split_titles` separates them later.
        names: vec![title_and_user.into()],
        when: Some(HandInTime::parse(&time[1..])),
        own_name: Some(own_name.into()),
        is_receipt,
        page: format!("{owner}{time}_feedback"),
        evidence: if is_receipt || word == "attempt" { Evidence::Strong } else { Evidence::Fair },
        ..Label::default()
    })
}

fn time_offset(name: &str) -> Option<usize> {
    let fits =
        |(byte, wanted): (&u8, &u8)| byte == wanted || *wanted == b'0' && byte.is_ascii_digit();
    name.as_bytes().windows(TIME.len()).position(|window| window.iter().zip(TIME).all(fits))
}

/// Reads the user from a receipt's first line, `Name: Ann Lee (ann_lee)`, and returns the part of
/// the file's name before it.
fn title_in_receipt((label, node): &(Label, &FileNode)) -> Option<String> {
    let NodeContent::File(source) = &node.content else { return None };
    let mut bytes = Vec::new();
    source.read(LONGEST_RECEIPT, &mut bytes).ok()?;
    let text = String::from_utf8_lossy(&bytes);
    let (_, user) = text.lines().next()?.trim_end().strip_suffix(')')?.rsplit_once('(')?;
    label.key().strip_suffix(user).filter(|title| title.ends_with('_')).map(String::from)
}

/// Moves the assignment's title out of each name. It comes from a receipt, or else is the longest
/// prefix that all names share.
pub fn split_titles(labels: &mut [(Label, &FileNode)]) {
    let Some(first) = labels.first().map(|(label, _)| label.key()) else { return };
    let is_shared = |title: &&str| labels.iter().all(|(label, _)| label.key().starts_with(title));
    let stated = labels.iter().find(|(label, _)| label.is_receipt).and_then(title_in_receipt);
    let starts = first.rmatch_indices('_').map(|(index, _)| &first[..=index]);
    let shared = stated.as_deref().into_iter().chain(starts).find(is_shared);
    for (label, _) in labels {
        let both = label.key();
        let end = shared.map_or_else(|| both.rfind('_').unwrap_or(0), |title| title.len() - 1);
        label.assignment = Some(both[..end].into());
        label.names = vec![both[end + 1..].into()];
    }
}
