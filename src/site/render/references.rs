//! Writes references, such as "Theorem 1". What one points to may be on another page, so an
//! article's HTML has a gap for each, which is filled when its page is made.

use crate::html::Escaped;
use crate::site::parse::{Reference, Wording};
use crate::site::paths;
use crate::site::read::Labels;
use crate::site::survey::{Contents, Outline, Page, page_of};

/// No lesson's text has this character, since Markdown replaces it.
pub const GAP: &str = "\0";

/// The HTML for one gap. `whole_course` has the unreleased pages too.
pub fn filling(
    reference: &Reference,
    from: &Contents,
    published: &Outline,
    whole_course: &Outline,
    labels: &Labels,
) -> String {
    if let Some(page) = page_of(reference, from, published) {
        return link(reference, from, page);
    }
    let words = match (page_of(reference, from, whole_course), &reference.wording) {
        (Some(_), Wording::Given(words)) => words,
        // `withhold` leaves nothing written where the name of a hidden file was.
        (None, _) if !reference.written.is_empty() => &reference.written,
        _ => labels.get("(not yet released)"),
    };
    Escaped(words).to_string()
}

fn link(reference: &Reference, from: &Contents, page: &Page) -> String {
    let id = reference.id.as_str();
    let label = page.contents.as_ref().and_then(|contents| contents.labels.get(id));
    let number = label.and_then(|label| label.number.as_ref());
    let words = match (&reference.wording, number, label) {
        (Wording::Given(words), ..) => Escaped(words).to_string(),
        (Wording::Number, Some(number), _) => number.clone(),
        (Wording::Equation, Some(number), _) => format!("({number})"),
        (_, _, Some(label)) => label.name.clone(),
        _ if id.is_empty() => page.title.html.clone(),
        _ => Escaped(id).to_string(),
    };
    let is_here = page.output == from.about.output && !id.is_empty();
    let path = if is_here { String::new() } else { paths::href(&from.about.output, &page.output) };
    let hash = if id.is_empty() { "" } else { "#" };
    format!("<a href=\"{path}{hash}{}\">{words}</a>", paths::encode(id))
}

pub fn fill(html: &str, fillings: &[String]) -> String {
    let fillings = fillings.iter().map(String::as_str).chain(std::iter::repeat(""));
    html.split(GAP).zip(fillings).flat_map(|(text, filling)| [text, filling]).collect()
}
