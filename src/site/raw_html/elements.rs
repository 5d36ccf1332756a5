//! Lists the start and end tags in raw HTML.

use std::ops::Range;

use html5gum::{DefaultEmitter, Token, Tokenizer};

const KNOWN: &str = "a abbr address area article aside audio b base bdi bdo big blockquote body br \
    button canvas caption center cite code col colgroup data datalist dd del details dfn dialog div \
    dl dt em embed fieldset figcaption figure font footer form h1 h2 h3 h4 h5 h6 head header hgroup \
    hr html i iframe img input ins kbd label legend li link main map mark math menu meta meter nav \
    nobr noscript object ol optgroup option output p param picture pre progress q rp rt ruby s samp \
    script section select small source span strike strong style sub summary sup svg table tbody td \
    template textarea tfoot th thead time title tr track tt u ul var video wbr";

#[derive(Default)]
pub struct Element {
    /// The tag's name, in lower case.
    pub name: String,
    pub is_end: bool,
    pub class: String,
    /// The `label` attribute, which is the title of a Docusaurus tab.
    pub label: String,
    pub attributes: usize,
    /// Whether it has attributes, and all are words with no value that mean nothing in HTML.
    pub has_only_words: bool,
}

impl Element {
    /// Whether it is standard HTML, or has a hyphen and so may be a custom element.
    pub fn is_known(&self) -> bool {
        self.name.contains('-') || KNOWN.split(' ').any(|name| name == self.name)
    }
}

fn is_meant(attribute: &str) -> bool {
    let names = ["hidden", "markdown", "download", "href", "id", "class", "style", "name"];
    attribute.contains('-') || names.contains(&attribute)
}

/// The tags in order, each with its range in `html`.
pub fn scan(html: &str) -> Vec<(Element, Range<usize>)> {
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let element = |token: Token<usize>| match token {
        Token::StartTag(tag) => {
            let value =
                |key: &[u8]| tag.attributes.get(key).map(|value| text(value)).unwrap_or_default();
            let element = Element {
                name: text(&tag.name),
                is_end: false,
                class: value(b"class"),
                label: value(b"label"),
                attributes: tag.attributes.len(),
                has_only_words: !tag.attributes.is_empty()
                    && tag
                        .attributes
                        .iter()
                        .all(|(key, value)| value.is_empty() && !is_meant(&text(key))),
            };
            Some((element, tag.span.start..tag.span.end))
        }
        Token::EndTag(tag) => Some((
            Element { name: text(&tag.name), is_end: true, ..Element::default() },
            tag.span.start..tag.span.end,
        )),
        _ => None,
    };
    let elements = Tokenizer::new_with_emitter(html, emitter).flatten().filter_map(element);
    elements.filter(|(_, range)| html.get(range.clone()).is_some()).collect()
}
