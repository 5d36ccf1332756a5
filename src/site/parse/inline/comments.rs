//! Other tools' comments: Obsidian's `%% … %%`, Liquid's and MDX's.

use super::found::{Found, Inline, Spot};
use crate::site::parse::shortcodes::Shortcode;

/// `is_in_words` says that a place is in neither code nor math.
pub(super) fn at(spot: &Spot, is_in_words: impl Fn(usize) -> bool) -> Option<Found> {
    let rest = spot.rest();
    let length = if let Some(inside) = rest.strip_prefix("%%") {
        let mut signs = inside.match_indices("%%").map(|(at, _)| at + 2);
        signs.find(|at| is_in_words(spot.start + at))? + 2
    } else if let Some(inside) = rest.strip_prefix("{/*") {
        inside.split("{/*").next()?.find("*/}")? + "{/**/}".len()
    } else {
        let opener = Shortcode::at(rest).filter(|tag| tag.name == "comment")?;
        let starts = rest[opener.length..].match_indices('{').map(|(at, _)| opener.length + at);
        let mut tags = starts.filter_map(|at| Some((at, Shortcode::at(&rest[at..])?)));
        let (at, next) = tags.find(|(_, tag)| tag.name.ends_with("comment"))?;
        (next.name != "comment").then_some(at + next.length)?
    };
    Some(vec![(spot.start..spot.start + length, Inline::Comment)])
}
