//! Carries models and formulas through a theory. They stand in comments, so Isabelle passes over
//! them, whatever they say.

use super::escape::{cartouche, comment};
use super::replace_all;
use super::sections::{comments, sections};
use super::theory::ESCAPES;

const NOTE: &str = "Isabelle does not check it. It is marked from the comment below.";

/// Besides those that we write, since Isabelle's editor saves these signs so.
#[rustfmt::skip]
const SAVED: [[&str; 2]; 18] = [
    ["\\<longleftrightarrow>", "⟷"], ["\\<leftrightarrow>", "↔"], ["\\<rightarrow>", "→"],
    ["\\<Rightarrow>", "⇒"], ["\\<Leftrightarrow>", "⇔"], ["\\<Longrightarrow>", "⟹"],
    ["\\<supset>", "⊃"], ["\\<equiv>", "≡"], ["\\<sim>", "∼"], ["\\<turnstile>", "⊢"],
    ["\\<Turnstile>", "⊨"], ["\\<mapsto>", "↦"], ["\\<langle>", "⟨"], ["\\<rangle>", "⟩"],
    ["\\<emptyset>", "∅"], ["\\<top>", "⊤"], ["\\<bottom>", "⊥"], ["\\<dots>", "…"],
];

pub struct TypedAnswer<'a> {
    pub id: &'a str,
    pub text: String,
    /// Whether its section says that it is no proof.
    pub has_note: bool,
}

/// One exercise's part of a hand-in.
pub fn typed_answer(title: &str, text: &str, kind: &str) -> String {
    let (title, text) = (cartouche(title), comment(&respaced(&balanced(text), |gap| gap + 1)));
    format!("section {title}\n\ntext ‹This answer is a {kind}. {NOTE}›\n\n{text}\n")
}

/// Changes the number of spaces between each `\` and a `<`. With one more, a `\<top>` that the
/// student typed is no symbol, and so is not read back as the `⊤` that the page never saw.
fn respaced(text: &str, new_gap: fn(usize) -> usize) -> String {
    let mut parts = text.split('\\');
    let mut out = String::from(parts.next().unwrap_or_default());
    for part in parts {
        let rest = part.trim_start_matches(' ');
        let gap = part.len() - rest.len();
        let gap = if rest.starts_with('<') { new_gap(gap) } else { gap };
        out.extend(["\\", &" ".repeat(gap), rest]);
    }
    out
}

/// Isabelle's comments nest, and ours do not. The text means the same afterwards.
fn balanced(mut text: &str) -> String {
    let defused = |part: &str| part.replace("(*", "( *").replace("*)", "* )");
    let mut out = String::new();
    while let Some((before, rest)) = text.split_once("(*")
        && let Some((inside, after)) = rest.split_once("*)")
    {
        let space = if inside.ends_with('(') { " " } else { "" };
        out += &format!("{}(*{}{space}*)", defused(before), defused(inside));
        text = after;
    }
    out + &defused(text)
}

/// One for each exercise's section that has a comment.
pub fn typed_answers(theory: &str) -> Vec<TypedAnswer<'_>> {
    sections(theory).into_iter().filter_map(|(id, section)| typed_in(id?, section)).collect()
}

/// The comment that is shaped like ours, or else the first.
pub(super) fn typed_in<'a>(id: &'a str, section: &str) -> Option<TypedAnswer<'a>> {
    let comments = comments(section);
    let ours = comments.iter().find_map(|inside| inside.strip_prefix("\n\n"));
    let inside = ours.or(comments.first().copied())?;
    let text = replace_all(inside.strip_suffix('\n').unwrap_or(inside), &SAVED);
    let text = replace_all(&text, &ESCAPES.map(|[sign, escape]| [escape, sign]));
    let text = respaced(&text, |gap| gap.saturating_sub(1));
    Some(TypedAnswer { id, text, has_note: section.contains(NOTE) })
}
