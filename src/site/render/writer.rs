//! Writes a surveyed lesson as HTML, and gathers its words for the search index.

use pulldown_cmark::{CowStr, Event, Tag, TagEnd};

use super::references::GAP;
use super::search::passages_json;
use super::{block, boxes, code};
use crate::html::Escaped;
use crate::site::content::Part;
use crate::site::raw_html;
use crate::site::read::Labels;
use crate::site::survey::{Body, Contents, Item, words_of};

/// A rendered lesson, before it is put in its page.
#[derive(Clone, Debug, Default)]
pub struct Article {
    /// It has a [`GAP`] for each of the lesson's references.
    pub html: Part,
    /// Its entry in the search index, as JSON.
    pub passages: Part,
    /// Whether HTML that the author wrote has an id or a URL.
    pub has_raw_addresses: bool,
}

impl Article {
    /// What the preview shows in place of a lesson that might leak.
    pub fn held_back() -> Article {
        let html = "<p>This page is held back until an error is mended, \
                    since it might show a solution or a draft.</p>\n";
        Article { html: html.into(), passages: "[]".into(), has_raw_addresses: false }
    }
}

pub fn render(body: Body, contents: &Contents, labels: &Labels) -> Article {
    let mut writer = Writer {
        labels,
        solution_mark: if contents.about.withholds_solutions {
            withheld_mark(labels)
        } else {
            String::new()
        },
        events: Vec::new(),
        passages: vec![String::new()],
        is_in_title: false,
        open_images: 0,
        has_raw_addresses: false,
    };
    writer.items(body.items);
    writer.footnotes(body.footnotes);
    let Writer { events, passages, has_raw_addresses, .. } = writer;
    let mut html = String::with_capacity(events.iter().map(likely_length).sum());
    pulldown_cmark::html::push_html(&mut html, events.into_iter());
    let passages = passages_json(&passages, &contents.headings).into();
    Article { html: html.into(), passages, has_raw_addresses }
}

fn likely_length(event: &Event) -> usize {
    match event {
        Event::InlineHtml(html) | Event::Html(html) => html.len(),
        Event::Text(words) | Event::Code(words) => words.len() + 16,
        _ => 12,
    }
}

/// The staff notice has its styles.
fn withheld_mark(labels: &Labels) -> String {
    format!(" <span class=\"mc-withheld\">{}</span>", labels.html("Withheld from students"))
}

struct Writer<'a> {
    labels: &'a Labels,
    /// What follows a solution's title. It is empty on a page that shows students its solutions.
    solution_mark: String,
    events: Vec<Event<'a>>,
    /// The words before the first heading, and then those under each.
    passages: Vec<String>,
    is_in_title: bool,
    /// Math inside an image's description must be plain text.
    open_images: usize,
    has_raw_addresses: bool,
}

impl<'a> Writer<'a> {
    fn html(&mut self, html: impl Into<CowStr<'a>>) {
        self.events.push(Event::InlineHtml(html.into()));
    }

    fn index(&mut self, words: &str) {
        if let Some(passage) = self.passages.last_mut().filter(|_| !self.is_in_title) {
            passage.push_str(words);
        }
    }

    /// The survey has a title's words already, so they are not indexed one by one.
    fn title(&mut self, items: Vec<Item<'a>>) {
        let outer = std::mem::replace(&mut self.is_in_title, true);
        self.items(items);
        self.is_in_title = outer;
    }

    fn items(&mut self, items: Vec<Item<'a>>) {
        for item in items {
            match item {
                Item::Markdown(event) => self.markdown(event),
                Item::Heading { level, id, inside } => {
                    self.html(format!("<h{level} id=\"{}\">", Escaped(&id)));
                    self.title(inside);
                    self.html(format!("</h{level}>\n"));
                    self.passages.push(String::new());
                }
                Item::Box(boxed) => {
                    let shell = boxes::shell(&boxed, self.labels, &self.solution_mark);
                    self.html(shell.opening);
                    self.title(boxed.title);
                    if !boxed.title_text.is_empty() {
                        self.index(&format!("{}. ", boxed.title_text));
                    }
                    self.html(shell.after_title);
                    self.items(boxed.inside);
                    self.html(shell.closing);
                }
                Item::Block(placed) => {
                    let drawn = block::draw(*placed, self.labels, &self.solution_mark);
                    self.index(&drawn.words);
                    self.html(drawn.html);
                }
                Item::Math(drawn) => {
                    self.index(&drawn.text);
                    if self.open_images > 0 {
                        self.events.push(Event::Text(drawn.text.into()));
                    } else if !drawn.html.is_empty() {
                        self.html(drawn.html);
                    }
                }
                Item::Code { language, text } => self.html(code::block_html(language, text)),
                Item::Anchor(id) => self.html(format!("<span id=\"{}\"></span>", Escaped(&id))),
                Item::Withheld => self.html(format!("<p>{}</p>\n", withheld_mark(self.labels))),
                Item::Reference => self.html(GAP),
                Item::Footnote { number, is_first_mention } => {
                    let id = is_first_mention.then(|| format!(" id=\"fnref:{number}\""));
                    self.html(format!(
                        "<sup class=\"footnote-reference\"><a href=\"#fn:{number}\"{} \
                         aria-label=\"{}\">{number}</a></sup>",
                        id.unwrap_or_default(),
                        self.labels.with("Footnote {number}", number)
                    ));
                }
            }
        }
    }

    fn markdown(&mut self, event: &'a Event) {
        self.index(words_of(event).unwrap_or_default());
        match event {
            Event::Start(Tag::Image { .. }) => self.open_images += 1,
            Event::End(TagEnd::Image) => self.open_images -= 1,
            Event::InlineHtml(html) if !self.has_raw_addresses => {
                self.has_raw_addresses = !raw_html::ids_and_urls(html).is_empty();
            }
            _ => {}
        }
        // A paragraph that only defines macros would be empty, so it is left out.
        let is_start = |last: &mut Event| *last == Event::Start(Tag::Paragraph);
        if *event != Event::End(TagEnd::Paragraph) || self.events.pop_if(is_start).is_none() {
            self.events.push(event.clone());
        }
    }

    fn footnotes(&mut self, footnotes: Vec<Vec<Item<'a>>>) {
        if footnotes.is_empty() {
            return;
        }
        let (name, back) = (self.labels.html("Footnotes"), self.labels.html("Back to the text"));
        self.html(format!("<section class=\"footnotes\" aria-label=\"{name}\"><ol>\n"));
        for (number, items) in (1..).zip(footnotes) {
            self.html(format!("<li id=\"fn:{number}\">"));
            self.items(items);
            self.html(format!("<a href=\"#fnref:{number}\" aria-label=\"{back}\">↩</a></li>\n"));
        }
        self.html("</ol></section>\n");
    }
}
