//! References by a label: LaTeX's commands, Quarto's `@thm-a`, and MyST's roles.

use super::found::{Found, Inline, Spot};
use crate::site::parse::document::{Latex, Wording, label_id};

const LONGEST: usize = 1_000;

const COMMANDS: [(&str, Wording); 6] = [
    ("\\eqref{", Wording::Equation),
    ("\\ref{", Wording::Number),
    ("\\autoref{", Wording::Name),
    ("\\cref{", Wording::Name),
    ("\\Cref{", Wording::Name),
    ("\\nameref{", Wording::Name),
];

/// The prefixes that make `@kind-name` a reference. Any other `@word` may be someone's user name.
const KINDS_OF_LABEL: &str = "sec eq fig tbl thm lem cor prp def exm exr rem alg ch chap chapter defn \
    definition eg ex example exercise figure lemma prob prop section sol tab table theorem";

/// The reference that `text` starts with, and its length.
pub fn in_latex(text: &str) -> Option<(Inline, usize)> {
    let (opener, wording) = COMMANDS.into_iter().find(|(opener, _)| text.starts_with(opener))?;
    let length = text.bytes().take(LONGEST).position(|byte| byte == b'}')?;
    Some((Inline::Reference(label_id(&text[opener.len()..length]), wording), length + 1))
}

pub(super) fn at(spot: &Spot) -> Option<Found> {
    let (inline, length) =
        in_latex(spot.rest()).or_else(|| in_quarto(spot)).or_else(|| role(spot.rest()))?;
    Some(vec![(spot.start..spot.start + length, inline)])
}

fn in_quarto(spot: &Spot) -> Option<(Inline, usize)> {
    let rest = spot
        .rest()
        .strip_prefix('@')
        .filter(|_| !spot.previous().is_some_and(char::is_alphanumeric))?;
    let id = rest
        .split(|it: char| !it.is_alphanumeric() && it != '-' && it != '_')
        .next()?
        .trim_end_matches('-');
    let (kind, name) = id.split_once('-')?;
    let kind = KINDS_OF_LABEL.split(' ').find(|known| known.eq_ignore_ascii_case(kind))?;
    Some((Inline::Reference(format!("{kind}-{name}"), Wording::Name), 1 + id.len()))
}

/// ``{name}`text` ``, in which the text may be `words <target>`.
fn role(text: &str) -> Option<(Inline, usize)> {
    let text = text[..text.floor_char_boundary(LONGEST)].strip_prefix('{')?;
    let rest =
        text.trim_start_matches(|it: char| it.is_ascii_lowercase() || it == ':' || it == '-');
    let (name, inside) =
        (&text[..text.len() - rest.len()], rest.strip_prefix("}`")?.split_once('`')?.0);
    let named = inside.strip_suffix('>').and_then(|it| it.rsplit_once('<'));
    let (words, target) =
        named.map_or((None, inside), |(words, target)| (Some(words.trim()), target));
    let inline = match name {
        _ if name.len() < 2 || inside.is_empty() => return None,
        "math" => Inline::Math(Latex::likely(inside.into(), false)),
        "eq" => Inline::Reference(label_id(target), Wording::Equation),
        "ref" | "numref" | "prf:ref" => {
            let given =
                words.filter(|it| !it.contains(['%', '{'])).map(|it| Wording::Given(it.into()));
            Inline::Reference(label_id(target), given.unwrap_or(Wording::Name))
        }
        "doc" | "download" => {
            Inline::Link { url: format!("[[{target}]]"), words: words.unwrap_or(target).into() }
        }
        _ if name.starts_with("cite") => Inline::Unread(format!("[{}]", inside.replace(',', ", "))),
        _ => Inline::Unread(words.unwrap_or(inside).into()),
    };
    Some((inline, "{}``".len() + name.len() + inside.len()))
}
