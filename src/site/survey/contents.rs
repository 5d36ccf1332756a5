//! What the rest of the site needs to know about a lesson.

use std::collections::BTreeMap;

use pulldown_cmark::{Event, TagEnd};

use super::targets::{Anchors, Label};
use crate::diagnostic::Span;
use crate::exercise::Question;
use crate::html::Escaped;
use crate::site::parse::{Link, Reference};
use crate::site::paths;
use crate::site::withhold::About;

#[derive(Debug, Default)]
pub struct Contents {
    pub about: About,
    /// From the front matter, or else from the first heading if that is an `h1`.
    pub title: Option<Title>,
    pub headings: Vec<Heading>,
    pub anchors: Anchors,
    /// By the id of the heading, box, block or equation.
    pub labels: BTreeMap<String, Label>,
    pub references: Vec<Reference>,
    pub links: Vec<Link>,
    pub exercises: Vec<Exercise>,
    /// The id and place of every block whose text students can edit and save.
    pub editors: Vec<(String, Span)>,
    pub has_guided_block: bool,
    pub has_math: bool,
}

/// A line of words that may have math.
#[derive(Clone, Debug, Default, Hash)]
pub struct Title {
    pub text: String,
    /// Escaped text, in which only math has tags.
    pub html: String,
}

impl Title {
    pub fn plain(text: &str) -> Title {
        Title { text: text.into(), html: Escaped(text).to_string() }
    }

    pub fn push(&mut self, text: &str, html: &str) {
        self.text += text;
        self.html += html;
    }

    pub fn trimmed(self) -> Title {
        Title { text: self.text.trim().into(), html: self.html.trim().into() }
    }
}

#[derive(Debug)]
pub struct Heading {
    pub level: usize,
    pub id: String,
    pub title: Title,
}

/// A published exercise. It has no solution in it.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub id: String,
    /// Counts from 1 on each page.
    pub number: usize,
    pub title: Option<String>,
    /// The text above it, if it has no goal. That may be all that states its question.
    pub lead: Option<String>,
    pub anchor: String,
    pub points: u32,
    /// The percentage of the points that an incomplete proof can earn.
    pub partial: u32,
    /// The position of its block in its lesson.
    pub block: usize,
    pub question: Question,
    /// The goal in usual notation, or the names that a formula may use.
    pub statement: String,
}

impl Contents {
    /// Stands in for a lesson that might leak. It keeps the anchors, so links are still checked.
    pub fn held_back(&self) -> Contents {
        let about = About { title: None, extra: serde_json::json!({}), ..self.about.clone() };
        Contents { about, anchors: self.anchors.clone(), ..Contents::default() }
    }

    pub fn has_heading(&self) -> bool {
        self.headings.first().is_some_and(|heading| heading.level == 1)
    }

    /// The lesson's own title, or else the one that `SUMMARY.md` lists, or else its file's name.
    pub fn title_or(&self, listed: Option<&str>) -> Title {
        self.title.clone().or(listed.map(Title::plain)).unwrap_or_else(|| {
            let path = self.about.path.trim_start_matches("content");
            let folder = paths::file_name(paths::parent(path));
            let is_section = paths::is_section_output(&self.about.output);
            title_from_name(if is_section { folder } else { paths::stem(path) })
        })
    }

    /// What the course's default id is made from, if this is its home page. Saved work is keyed by
    /// that id, so the rule must never change, whatever the page's title comes to be.
    pub fn title_for_id(&self) -> Option<&str> {
        let heading = self.headings.first().map(|it| &*it.title.text).filter(|it| !it.is_empty());
        let About { title, path, .. } = &self.about;
        title.as_deref().or(heading).filter(|_| paths::stem(path) != "_index")
    }
}

/// `week-1` is `Week 1`. The top folder has no name, and is `Home`.
pub fn title_from_name(name: &str) -> Title {
    let mut letters = name.chars().map(|it| if it == '-' || it == '_' { ' ' } else { it });
    let title = letters.next().map(|first| first.to_uppercase().chain(letters).collect::<String>());
    Title::plain(title.as_deref().unwrap_or("Home"))
}

/// The text that an event adds to a title or to the search index.
pub fn words_of<'a>(event: &'a Event) -> Option<&'a str> {
    match event {
        Event::Text(words) | Event::Code(words) => Some(words),
        Event::SoftBreak
        | Event::HardBreak
        | Event::End(TagEnd::Paragraph | TagEnd::Item | TagEnd::TableCell) => Some(" "),
        _ => None,
    }
}
