//! Math in each of its delimiters, told from prices and from escaped brackets.

use std::collections::BTreeMap;

use pulldown_cmark::Event;

use super::delimiters::Reach;
use super::found::{Found, Inline, Spot};
use super::prose::Within;
use super::references;
use crate::site::math::{self, Macros};
use crate::site::parse::attributes::Attributes;
use crate::site::parse::document::Latex;
use crate::site::parse::fences::SpannedEvent;

type Known = BTreeMap<usize, (usize, Latex)>;

pub(super) fn known(events: &[SpannedEvent]) -> Known {
    let entry = |(event, range): &SpannedEvent| {
        let (Event::InlineMath(source) | Event::DisplayMath(source)) = event else { return None };
        let is_display = matches!(event, Event::DisplayMath(_));
        let latex = Latex { source: source.to_string(), is_display, is_certain: true };
        Some((range.start.0, (range.end.0, latex)))
    };
    events.iter().filter_map(entry).collect()
}

pub(super) fn at(spot: &Spot, known: &Known, macros: &Macros) -> Option<Found> {
    let (mut end, mut latex) =
        match known.get(&spot.start).filter(|(end, _)| *end <= spot.text.len()) {
            Some((end, latex)) if !latex.is_display && are_prices(spot, &latex.source, *end) => {
                return None;
            }
            Some(known) => known.clone(),
            None if spot.rest().starts_with("$$") => display_dollars(spot)?,
            None if spot.rest().starts_with('$') => inline_dollars(spot, known)?,
            None => brackets(spot)
                .or_else(|| environment(spot))
                .or_else(|| definition(spot))
                .or_else(|| own_macro(spot, macros))?,
        };
    if let Some(bare) = latex.source.strip_prefix('`').and_then(|it| it.strip_suffix('`')) {
        latex.source = bare.into();
    }
    if has_markdown_escapes(&latex.source) {
        latex.source = unescaped(&latex.source);
    }
    if spot.stretch.within == Within::Html {
        let entities = [("&lt;", "<"), ("&gt;", ">"), ("&nbsp;", "~"), ("&amp;", "&")];
        latex.source =
            entities.iter().fold(latex.source, |it, (entity, sign)| it.replace(entity, sign));
    }
    if let Some((label, length)) = trailing_label(&spot.text[end..]).filter(|_| latex.is_display) {
        latex.source += &format!("\n\\label{{{label}}}");
        end += length;
    }
    // `$\ref{a}$` with nothing else in it may refer to a theorem as well as to an equation.
    let source = latex.source.trim();
    let reference = references::in_latex(source)
        .filter(|(_, length)| *length == source.len() && spot.stretch.within != Within::Title);
    Some(vec![(spot.start..end, reference.map_or(Inline::Math(latex), |(reference, _)| reference))])
}

/// Quarto's `{#eq-a}` or MyST's `(a)` at the end of a display's line, and its length.
fn trailing_label(after: &str) -> Option<(&str, usize)> {
    let line = after[..after.floor_char_boundary(200)].lines().next()?;
    let is_name = |name: &&str| {
        name.len() > 2 && name.starts_with(char::is_alphabetic) && !name.contains([' ', '(', ')'])
    };
    let in_myst = || line.trim().strip_prefix('(')?.strip_suffix(')').filter(is_name);
    let in_quarto = Attributes::at(line.trim())
        .filter(|(_, length)| *length == line.trim().len())
        .and_then(|(it, _)| it.id);
    Some((in_quarto.or_else(in_myst)?, line.len()))
}

fn has_command(source: &str) -> bool {
    source.as_bytes().windows(2).any(|pair| pair[0] == b'\\' && pair[1].is_ascii_alphabetic())
}

fn has_math_sign(source: &str) -> bool {
    let is_sign = |it| matches!(it, '^' | '_' | '=' | '¬' | '←'..='⋿' | '⟀'..='⟿');
    has_command(source) || source.replace("\\_", "").contains(is_sign)
}

/// Whether text between delimiters is prose: it has an ordinary word, and no math symbol.
fn is_prose(source: &str) -> bool {
    const SHORT_WORDS: [&str; 10] = ["or", "to", "is", "in", "of", "at", "og", "er", "en", "et"];
    let is_word = |word: &str| {
        let word = word.trim_matches([',', '.', ';', ':', '!', '?']);
        let is_long = word.chars().count() > 2 && word.chars().skip(1).all(char::is_lowercase);
        word.chars().all(char::is_alphabetic) && (is_long || SHORT_WORDS.contains(&word))
    };
    let has_ideograph = source.contains(|it| ('\u{3000}'..='\u{9fff}').contains(&it));
    !has_math_sign(source)
        && (has_ideograph || source.trim().contains(' ') && source.split_whitespace().any(is_word))
}

fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|it: char| it.is_ascii_digit())
}

/// Whether the dollars are currency, as in `$5-$6` and `5$/6$`. `end` is just after the second one.
fn are_prices(spot: &Spot, source: &str, end: usize) -> bool {
    let after = &spot.text[end..];
    let is_before_amounts = starts_with_digit(source.trim_start())
        && starts_with_digit(if source.starts_with(' ') {
            after.trim_start_matches(' ')
        } else {
            after
        });
    let is_after_amounts = spot.previous().is_some_and(|it| it.is_ascii_digit())
        && !source.starts_with(char::is_alphanumeric)
        && source.trim_end().ends_with(|it: char| it.is_ascii_digit());
    !has_math_sign(source) && (is_before_amounts || is_after_amounts)
}

fn inline_dollars(spot: &Spot, known: &Known) -> Option<(usize, Latex)> {
    let close = spot.closing_dollar(spot.start + 1)?;
    let (source, after) = (spot.inside(spot.start + 1, close), &spot.text[close + 1..]);
    let is_spaced =
        [source.starts_with(char::is_whitespace), source.ends_with(char::is_whitespace)];
    let is_math = |(_, next): &(usize, Latex)| !is_prose(&next.source);
    let opens_another = (known.get(&close).is_some_and(is_math) && !is_spaced[0])
        || after.starts_with(|it: char| it.is_ascii_alphanumeric() || it == '\\');
    let has_symbol = source
        .contains(|it: char| it.is_alphanumeric() || it == '\\' || !it.is_ascii())
        || (1..=2).contains(&source.len()) && !is_spaced.contains(&true);
    let is_text = !has_symbol
        || (is_spaced[1] && opens_another && (!is_spaced[0] || !has_command(&source)))
        || ((is_spaced[1] || source.contains(['\n', '|']))
            && starts_with_digit(&source)
            && !has_math_sign(&source))
        || source.contains("</")
        || is_prose(&source)
        || are_prices(spot, &source, close + 1);
    (!is_text).then(|| (close + 1, Latex::likely(source, false)))
}

/// Whether there is a sentence after a blank line. That shows a `$$` that has lost its partner, and
/// has paired with the start of the next display.
fn has_paragraph(source: &str) -> bool {
    let is_sentence = |line: &str| {
        let is_word = |word: &&str| word.len() > 1 && word.chars().all(char::is_alphabetic);
        let mut words = line.split_whitespace().take_while(|word| !word.contains(['\\', '{', '%']));
        words.by_ref().filter(is_word).count() >= 3
    };
    let mut lines = source.lines().skip(1).skip_while(|line| !line.trim().is_empty());
    lines.any(is_sentence)
}

fn display_dollars(spot: &Spot) -> Option<(usize, Latex)> {
    let close = spot.matching(spot.start + 2, ["$$"; 2], Reach::Display)?;
    let source = spot.inside(spot.start + 2, close);
    let is_text = source.trim().is_empty() || has_paragraph(&source) || is_prose(&source);
    (!is_text).then(|| (close + 2, Latex::likely(source, true)))
}

fn brackets(spot: &Spot) -> Option<(usize, Latex)> {
    const PAIRS: [[&str; 2]; 4] =
        [[r"\(", r"\)"], [r"\[", r"\]"], [r"\\(", r"\\)"], [r"\\[", r"\\]"]];
    let pair = PAIRS.into_iter().find(|[opener, _]| spot.rest().starts_with(opener))?;
    let (start, is_display) = (spot.start + pair[0].len(), pair[0].ends_with('['));
    let reach = if is_display { Reach::Display } else { Reach::Paragraph };
    let close = spot.matching(start, pair, reach)?;
    let (mut source, end) = (spot.inside(start, close), close + pair[1].len());
    if pair[0].len() == 3 {
        source = unescaped(&source);
    }
    let is_spaced =
        source.starts_with(char::is_whitespace) && source.ends_with(char::is_whitespace);
    let is_own_line = spot.previous().is_none_or(|it| it == '\n')
        && spot.text[end..].chars().next().is_none_or(|it| it == '\n');
    let is_number = !source.contains(|it: char| !it.is_ascii_digit() && !", -–".contains(it));
    let is_math = if is_display && pair[0].len() == 2 {
        let is_index = spot.previous().is_some_and(char::is_alphanumeric) && !has_command(&source);
        !is_index
            && !source.starts_with(['!', '^'])
            && (has_math_sign(&source)
                || source.contains(" + ")
                || (is_spaced || is_own_line) && !is_number)
    } else {
        true
    };
    let is_math =
        is_math && !source.trim().is_empty() && !is_prose(&source) && !has_paragraph(&source);
    is_math.then(|| (end, Latex::likely(source, is_display)))
}

/// Whether the LaTeX is escaped for Markdown, as Jekyll needs: `\\{`, `\*` or `\_{`.
fn has_markdown_escapes(source: &str) -> bool {
    let has =
        |signs: &str| source.match_indices(signs).any(|(at, _)| !source[..at].ends_with('\\'));
    has(r"\\{") && has(r"\\}") && !source.contains(r"\begin") || has(r"\*") || has(r"\_{")
}

/// Removes Markdown's escapes from LaTeX. Authors who write `\\(` also escape what is inside it.
fn unescaped(source: &str) -> String {
    let escapes = [
        (r"\\\\", "\u{0}"),
        (r"\\{", r"\{"),
        (r"\\}", r"\}"),
        (r"\_", "_"),
        (r"\*", "*"),
        (r"\\,", r"\,"),
        ("\u{0}", r"\\"),
    ];
    escapes.iter().fold(source.to_string(), |source, (escape, sign)| source.replace(escape, sign))
}

fn environment(spot: &Spot) -> Option<(usize, Latex)> {
    let name = spot.rest().strip_prefix("\\begin{")?;
    let name = &name[..name.bytes().take(20).position(|byte| byte == b'}')?];
    if !math::is_environment(name) {
        return None;
    }
    let [opener, closer] = ["begin", "end"].map(|side| format!("\\{side}{{{name}}}"));
    let end = spot.matching(spot.start + opener.len(), [&opener, &closer], Reach::Display)?
        + closer.len();
    Some((end, Latex::likely(spot.inside(spot.start, end), true)))
}

/// A `\newcommand` or the like with no dollars around it, as Pandoc reads them.
fn definition(spot: &Spot) -> Option<(usize, Latex)> {
    let definer = math::DEFINERS
        .iter()
        .find(|it| spot.rest().starts_with('\\') && math::command_at(spot.rest()) == **it)?;
    let mut end = spot.start + definer.len();
    let has_braced_name = spot.text[end..].trim_start_matches([' ', '*']).starts_with('{');
    for _ in 0..1 + usize::from(has_braced_name) {
        let open = end
            + spot.text[end..]
                .bytes()
                .take(60)
                .take_while(|it| *it != b'\n')
                .position(|it| it == b'{')?;
        end = spot.matching(open + 1, ["{", "}"], Reach::Display)? + 1;
    }
    Some((end, Latex::likely(spot.inside(spot.start, end), false)))
}

/// An author's macro outside math, as `\ensuremath` allows, with any arguments in braces.
fn own_macro(spot: &Spot, macros: &Macros) -> Option<(usize, Latex)> {
    let name = spot.rest().starts_with('\\').then(|| math::command_at(spot.rest()))?;
    let mut end =
        spot.start + Some(name).filter(|name| name.len() > 2 && macros.defines(name))?.len();
    while spot.text[end..].starts_with('{') {
        end = spot.matching(end + 1, ["{", "}"], Reach::Paragraph)? + 1;
    }
    Some((end, Latex::likely(spot.inside(spot.start, end), false)))
}
