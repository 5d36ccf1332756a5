//! The kinds of box, under the names that we and other tools give them.

use super::solution_title::names_solution;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum BoxKind {
    /// `style` names which of GitHub's five alerts it is drawn as.
    Note {
        label: &'static str,
        style: &'static str,
    },
    Numbered(&'static str),
    Proof,
    Hint,
    Solution,
    /// A kind from another tool that we do not know, with its label.
    Plain(String),
    /// A container such as `columns`, whose text is shown with no frame.
    Layout,
    /// A box that other tools do not show at all. Authors keep macro definitions in one.
    Hidden,
}

pub const EXERCISE: &str = "Exercise";

pub const DEFINITION: BoxKind = BoxKind::Numbered("Definition");

const NUMBERED: [&str; 8] =
    ["Definition", "Theorem", "Lemma", "Proposition", "Corollary", "Example", EXERCISE, "Remark"];

const NOTES: [(&str, &[&str]); 5] = [
    (
        "note",
        &[
            "Note",
            "Abstract",
            "Summary",
            "TLDR",
            "Info",
            "Todo",
            "Quote",
            "Cite",
            "See also",
            "Admonition",
        ],
    ),
    ("tip", &["Tip", "Success", "Check", "Done"]),
    ("important", &["Important", "Question", "Help", "FAQ"]),
    ("warning", &["Warning", "Attention"]),
    ("caution", &["Caution", "Danger", "Error", "Failure", "Fail", "Missing", "Bug"]),
];

/// Short forms: LaTeX's, and the starts of Quarto's ids.
const SHORT: [(&str, &str); 14] = [
    ("thm", "Theorem"),
    ("lem", "Lemma"),
    ("cor", "Corollary"),
    ("prp", "Proposition"),
    ("prop", "Proposition"),
    ("def", "Definition"),
    ("defn", "Definition"),
    ("exm", "Example"),
    ("exr", EXERCISE),
    ("challenge", EXERCISE),
    ("rem", "Remark"),
    ("sol", "Solution"),
    ("ans", "Solution"),
    ("instructor", "Solution"),
];

const LAYOUTS: &str = "center centre centering column columns container content-hidden \
    content-visible div flushleft flushright grid image incremental minipage only \
    panel-tabset row tab-set table tabs v-pre code-group";

/// Kinds that get a frame but no label, since their names would mean nothing to a reader.
const UNNAMED: &str = "aside callout card column-margin figure framed grid-item-card margin mdframed sidebar tab \
    tab-item tcolorbox quotation";

/// Whether a kind such as `teacher-only` or `instructor-note` says that students are not to see it.
fn is_for_staff(name: &str) -> bool {
    name.split_once(['-', '_']).is_some_and(|(who, rest)| {
        ["instructor", "teacher", "lecturer", "tutor", "staff", "ta"]
            .contains(&who.trim_end_matches('s'))
            && rest == "only"
            || who == "instructor" && ["note", "notes"].contains(&rest)
    })
}

impl BoxKind {
    /// Whether the box states a result or a rule, which no author would use to hold a solution.
    pub fn is_statement(&self) -> bool {
        match self {
            BoxKind::Numbered(name) => {
                ["Theorem", "Lemma", "Proposition", "Corollary"].contains(name)
            }
            BoxKind::Note { label, .. } => {
                ["Important", "Warning", "Attention", "Caution"].contains(label)
            }
            _ => false,
        }
    }

    /// The kind of another tool's box, from its kind and classes and from its id.
    pub fn foreign(names: &[&str], id: Option<&str>) -> BoxKind {
        let bare = |name: &&str| {
            let name = name.trim_end_matches('*').trim_end_matches("-start").to_lowercase();
            let prefix =
                ["callout-", "prf:", "ad-", "alert-"].into_iter().find(|it| name.starts_with(it));
            name[prefix.map_or(0, str::len)..].to_string()
        };
        let names: Vec<String> = names.iter().filter(|name| !name.is_empty()).map(bare).collect();
        let in_full = |name: &str| {
            SHORT.iter().find(|(short, _)| *short == name).and_then(|it| BoxKind::named(it.1))
        };
        let from_id = match id.and_then(|id| id.split_once('-')) {
            Some(("fig", _)) => Some(BoxKind::Numbered("Figure")),
            Some(("tbl", _)) => Some(BoxKind::Numbered("Table")),
            Some((start, _)) => in_full(start)
                .filter(|_| names.iter().all(|it| BoxKind::named(it).is_none()) || start == "sol"),
            None => None,
        };
        let named = names.iter().filter_map(|name| BoxKind::named(name).or_else(|| in_full(name)));
        let mut known: Vec<BoxKind> = from_id.into_iter().chain(named).collect();
        known.sort_by_key(|kind| *kind == BoxKind::Note { label: "Admonition", style: "note" });
        let is_in = |list: &str, name: &str| list.split(' ').any(|it| it == name);
        match names.first() {
            _ if known.contains(&BoxKind::Solution)
                || names.iter().any(|it| names_solution(it) || is_for_staff(it)) =>
            {
                BoxKind::Solution
            }
            _ if names.iter().any(|name| name == "hidden" || name == "comment") => BoxKind::Hidden,
            Some(name) if name == "figure" && id.is_some() => BoxKind::Numbered("Figure"),
            _ if !known.is_empty() => known.remove(0),
            Some(name) if is_in(UNNAMED, name) => BoxKind::Plain(String::new()),
            Some(name) if !is_in(LAYOUTS, name) => BoxKind::Plain(name.replace(['-', '_'], " ")),
            _ => BoxKind::Layout,
        }
    }

    /// The kinds that `[!KIND]` accepts, with their labels.
    pub fn all() -> impl Iterator<Item = (&'static str, BoxKind)> {
        let own = [
            ("Solution", BoxKind::Solution),
            ("Answer", BoxKind::Solution),
            ("Hint", BoxKind::Hint),
            ("Proof", BoxKind::Proof),
        ];
        let notes = NOTES.into_iter().flat_map(|(style, labels)| {
            labels.iter().map(move |label| (*label, BoxKind::Note { label, style }))
        });
        own.into_iter().chain(NUMBERED.map(|name| (name, BoxKind::Numbered(name)))).chain(notes)
    }

    pub fn named(name: &str) -> Option<BoxKind> {
        let is_named = |label: &str| label.replace(' ', "").eq_ignore_ascii_case(name);
        BoxKind::all().find(|(label, _)| is_named(label)).map(|(_, kind)| kind)
    }
}
