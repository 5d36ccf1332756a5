//! Links that Markdown does not know: wiki links, bare addresses, and shortcodes for an address.

use super::delimiters::Reach;
use super::found::{Found, Inline, Spot};
use super::prose::Within;
use crate::site::parse::shortcodes::Shortcode;

const PICTURES: [&str; 8] = ["png", "jpg", "jpeg", "gif", "svg", "webp", "avif", "bmp"];

pub(super) fn at(spot: &Spot) -> Option<Found> {
    let (length, inline) = if spot.text[..spot.start].ends_with("](") {
        (Shortcode::at(spot.rest())?.length, Inline::Destination)
    } else if spot.stretch.within == Within::Markdown {
        wiki_link(spot).or_else(|| address(spot))?
    } else {
        return None;
    };
    Some(vec![(spot.start..spot.start + length, inline)])
}

fn wiki_link(spot: &Spot) -> Option<(usize, Inline)> {
    let is_embedded = spot.rest().starts_with('!');
    let start = spot.start + usize::from(is_embedded) + 2;
    spot.text[spot.start..]
        .trim_start_matches('!')
        .strip_prefix("[[")
        .filter(|_| spot.text.is_char_boundary(start))?;
    let end = spot.matching(start, ["[[", "]]"], Reach::Paragraph)?;
    let inside = &spot.text[start..end];
    if inside.trim().is_empty()
        || inside.contains(['[', ']', '\n'])
        || inside.split('#').next().is_some_and(|name| name.contains('$'))
        || spot.text[end + 2..].starts_with('(')
    {
        return None;
    }
    let (name, words) =
        inside.split_once('|').map_or((inside, None), |(name, words)| (name, Some(words)));
    let name = name.trim_end_matches('\\').trim();
    let url = format!("[[{name}]]");
    let inline = if is_embedded && crate::input::has_extension(name, &PICTURES) {
        // Obsidian takes a number for the width.
        let is_size = |words: &&str| words.chars().all(|it| it.is_ascii_digit() || it == 'x');
        Inline::Image { url, words: words.filter(|it| !is_size(it)).unwrap_or(name).into() }
    } else {
        let words =
            words.map_or_else(|| name.trim_start_matches('#').replace('#', " › "), String::from);
        Inline::Link { url, words }
    };
    Some((end + 2 - spot.start, inline))
}

/// A bare URL. It ends before trailing punctuation, and before a bracket that it did not open.
fn address(spot: &Spot) -> Option<(usize, Inline)> {
    let scheme =
        ["https://", "http://", "www."].into_iter().find(|it| spot.rest().starts_with(it))?;
    if spot.previous().is_some_and(|it| it.is_ascii_alphanumeric() || "/.@\"=".contains(it)) {
        return None;
    }
    let (rest, mut depth) = (spot.rest(), 0);
    let ends = |sign: char| {
        depth += i32::from(sign == '(') - i32::from(sign == ')');
        depth < 0
            || sign.is_whitespace()
            || "<>\"`|[]{}\\".contains(sign)
            || !(sign.is_ascii() || sign.is_alphanumeric())
    };
    let words = rest[..rest.find(ends).unwrap_or(rest.len())]
        .trim_end_matches(['.', ',', ':', ';', '!', '?', '*', '_', '~', '\'']);
    let url = if scheme == "www." { format!("https://{words}") } else { words.into() };
    (words.len() > scheme.len() + 2).then(|| {
        (
            words.len(),
            Inline::Link { url: url.replace("&amp;", "&"), words: words.replace("&amp;", "&") },
        )
    })
}
