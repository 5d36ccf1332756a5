//! Files `name_USER_FILE_original` and `name_USER_text.html`, with `LATE` after the name if late.
//! Anonymous marking has `anon_CODE` for the name and the user.

use super::generic::is_generic;
use super::label::{Evidence, Label, is_number};
use crate::grade::files::{FileKind, FileNode};

const CODE_LENGTH: usize = 5;
const GROUPS: [&str; 7] = ["group", "groupe", "grupo", "gruppe", "hold", "lab", "team"];

pub fn label(node: &FileNode) -> Option<Label> {
    let words: Vec<&str> = node.name.split('_').collect();
    let is_id = |word: &str| is_number(word) && !word.starts_with('0');
    let is_entry = |index: usize| matches!(words[index + 1..], ["text.html" | "link.html"]);
    let has_file = |index: usize| matches!(words[index + 1..], [file, _, ..] if is_id(file));
    let is_user = |index: usize| {
        let is_coded = words[..index].contains(&"anon") && !is_late(words[index]);
        (is_coded || index > 0 && is_id(words[index])) && (is_entry(index) || has_file(index))
    };
    let is_bare_code =
        |index: &usize| words.get(*index).is_some_and(|code| is_code(code)) && has_file(*index);
    let start = usize::from(is_late(words[0]));
    // Whether a number is part of the name, as the 1 in `group_1_91234_5501234_a.thy` is.
    let is_of_name = |index: usize| {
        words[index].len() <= 2
            && is_user(index + 1)
            && (is_generic(words[index - 1]) || GROUPS.contains(&words[index - 1]))
    };
    let named = (0..words.len()).find(|index| is_user(*index) && !is_of_name(*index));
    let user = named.or(Some(start).filter(is_bare_code))?;
    let own_start = user + if is_entry(user) { 1 } else { 2 };
    let name: Vec<&str> = words[..user].iter().copied().filter(|it| !is_late(it)).collect();
    let name = name.join("_");
    // An upload is matched by the first two numbers in its name, so no other may come before them.
    let as_word = |word: &&str| if is_number(word) { format!("n{word}") } else { word.to_string() };
    let page: Vec<String> = (words[..user].iter().map(as_word))
        .chain(words[user..own_start].iter().map(|id| id.to_string()))
        .collect();

    Some(Label {
        id: Some(words[user].into()),
        evidence: evidence(node, named.map(|_| name.as_str()), &words[user..own_start]),
        names: Some(name).filter(|name| !name.is_empty()).into_iter().collect(),
        is_late: words[..user].iter().any(|word| is_late(word)),
        own_name: Some(unnumbered(&words[own_start..].join("_"))),
        page: format!("{}_feedback", page.join("_")),
        ..Label::default()
    })
}

/// How sure it is that Canvas made this name, since people also write `exam_2027_101_anna.thy`.
/// `ids` has the user's id, and then the file's if there is one.
fn evidence(node: &FileNode, name: Option<&str>, ids: &[&str]) -> Evidence {
    let is_year = ids[0].parse().is_ok_and(|year: u32| (1990..2100).contains(&year));
    let has_both_cases =
        |code: &str| code.contains(char::is_uppercase) && code.contains(char::is_lowercase);
    let is_short = ids.get(1).is_some_and(|file| file.len() < 3 || ids[0].len() < 3);
    match name {
        None if !has_both_cases(&ids[0][1..]) => Evidence::Weak,
        Some(name) if is_generic(name) || is_number(name) => Evidence::Weak,
        Some(name) if name != name.to_lowercase() && is_short => Evidence::Weak,
        Some(name) if name != name.to_lowercase() => Evidence::Fair,
        _ if is_year || is_short || matches!(node.kind(), FileKind::Folder | FileKind::Zip) => {
            Evidence::Fair
        }
        _ => Evidence::Strong,
    }
}

/// Older versions of Canvas wrote `late` in lower case.
fn is_late(word: &str) -> bool {
    word.eq_ignore_ascii_case("late")
}

fn is_code(word: &str) -> bool {
    word.len() == CODE_LENGTH && word.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// Removes the number that Canvas adds to a repeated file name, as in `MiniCalc-1.thy`.
fn unnumbered(name: &str) -> String {
    let parts = name.rsplit_once('-').and_then(|(stem, rest)| Some((stem, rest.split_once('.')?)));
    match parts {
        Some((stem, (number, extension))) if is_number(number) => format!("{stem}.{extension}"),
        _ => name.into(),
    }
}
