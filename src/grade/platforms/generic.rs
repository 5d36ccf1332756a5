//! Tells generic file names, such as `week3`, from students' names.

use std::collections::BTreeSet;

use crate::grade::files::{FileKind, FileNode};
use crate::input::has_extension;

const WORK: &str = "aflevering answer answers assignment aufgabe aufgaben blatt del deel devoir \
    ejercicio esercizio ex exam exercice exercise exercises extra final homework hw isabelle lab \
    logic logik main minicalc oblig old opdracht opg opgave opgaver oppgave part problem problems proof \
    proofs q question questions report scratch sheet solution solutions src task tasks teil theories \
    theory thy uge uke uppgift vecka week woche work øvelse übung";
const COLLECTIONS: &str = "abgaben afleveringer besvarelser class download downloads export \
    handins inlämningar innleveringer ins klasse late students submissions";
/// Words that may occur in a generic name, but do not make a name generic.
const FILLERS: &str = "all and copy hand my new of the";

pub struct GenericNames {
    exercise_ids: BTreeSet<String>,
}

impl GenericNames {
    /// Exercise ids are generic too, except very short ones such as `a`, which could be any name.
    pub fn new<'a>(exercise_ids: impl Iterator<Item = &'a str>) -> GenericNames {
        let ids = exercise_ids.filter(|id| id.len() > 2 && id.contains(char::is_alphabetic));
        GenericNames { exercise_ids: ids.map(str::to_lowercase).collect() }
    }

    pub fn contains(&self, name: &str) -> bool {
        self.exercise_ids.contains(&name.to_lowercase()) || is_generic(name)
    }
}

/// `Week_3` and `hand-ins` are generic, and `week-3-anna` and `s123456` are not.
pub fn is_generic(name: &str) -> bool {
    let words = words(name);
    let is_filler = |word: &str| word.chars().count() == 1 || is_in(FILLERS, word);
    words.iter().any(|it| is_keyword(it)) && words.iter().all(|it| is_keyword(it) || is_filler(it))
}

pub fn is_collection(name: &str) -> bool {
    words(name).iter().any(|word| is_in(COLLECTIONS, word))
}

/// Whether the node is, or contains, a file of a type that answers come in.
pub fn has_proofs(node: &FileNode) -> bool {
    match node.kind() {
        FileKind::Folder => node.children().iter().any(has_proofs),
        FileKind::Text => !is_stray(node),
        kind => kind == FileKind::Zip,
    }
}

/// Whether this is a note or an index, such as platforms and staff put beside the hand-ins.
pub fn is_stray(node: &FileNode) -> bool {
    let is_note = ["readme", "notes", "index"].contains(&node.stem().to_lowercase().as_str());
    !node.is_folder() && is_note && has_extension(&node.name, &["txt", "md", "html", "htm"])
}

fn is_keyword(word: &str) -> bool {
    is_in(WORK, word) || is_in(COLLECTIONS, word)
}

fn is_in(list: &str, word: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// A name's words, in lower case. A capital starts a new word, as in `MyProofs`.
fn words(name: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let before = std::iter::once(' ').chain(name.chars());
    for (before, letter) in before.zip(name.chars()).filter(|(_, it)| it.is_alphabetic()) {
        match words.last_mut() {
            Some(word)
                if before.is_uppercase() || before.is_alphabetic() && !letter.is_uppercase() =>
            {
                word.extend(letter.to_lowercase())
            }
            _ => words.push(letter.to_lowercase().collect()),
        }
    }
    words
}
