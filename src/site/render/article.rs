//! A rendered lesson, before it is put in its page.

use std::collections::BTreeMap;

use super::anchors::Anchors;
use crate::diagnostic::Span;
use crate::exercise::Question;
use crate::html::Escaped;
use crate::site::content::Part;
use crate::site::parse::{Link, Reference};
use crate::site::paths;
use crate::site::withhold::About;

#[derive(Debug)]
pub struct Article {
    pub about: About,
    /// That of its front matter, or its first heading if that is an `h1`.
    pub title: Option<Title>,
    pub html: Part,
    pub headings: Vec<Heading>,
    /// Its passages, as the search index has them.
    pub passages: Part,
    pub anchors: Anchors,
    /// What references call its parts, by their ids.
    pub labels: BTreeMap<String, Label>,
    /// One for each gap in `html`.
    pub references: Vec<Reference>,
    pub links: Vec<Link>,
    pub exercises: Vec<Exercise>,
    /// The id and place of every block whose text students can edit and save.
    pub editors: Vec<(String, Span)>,
    pub has_guided_block: bool,
    pub has_math: bool,
    /// Whether HTML that the author wrote has an id or a URL.
    pub has_raw_addresses: bool,
}

/// A line of words that may have math.
#[derive(Clone, Debug, Default, Hash)]
pub struct Title {
    pub text: String,
    /// With no markup but the math.
    pub html: String,
}

impl Title {
    pub fn plain(text: &str) -> Title {
        Title { text: text.into(), html: Escaped(text).to_string() }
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

/// What a reference calls something. Both are HTML.
#[derive(Debug)]
pub struct Label {
    pub name: String,
    pub number: Option<String>,
}

/// A published exercise. It has no solution in it.
#[derive(Clone, Debug)]
pub struct Exercise {
    pub id: String,
    /// Counts from 1 on each page.
    pub number: usize,
    pub title: Option<String>,
    pub anchor: String,
    pub points: u32,
    /// The position of its block in its lesson.
    pub block: usize,
    pub question: Question,
    /// The goal in usual notation, or the names that a formula may use.
    pub statement: String,
}

impl Article {
    /// What the preview has in its place while that might leak. Links to it are still checked.
    pub fn held_back(&self) -> Article {
        Article {
            about: About { title: None, extra: serde_json::json!({}), ..self.about.clone() },
            title: None,
            html: "<p>This page is held back until an error is mended, since it might show a solution or a draft.</p>\n".into(),
            headings: Vec::new(),
            passages: "[]".into(),
            anchors: self.anchors.clone(),
            labels: BTreeMap::new(),
            references: Vec::new(),
            links: Vec::new(),
            exercises: Vec::new(),
            editors: Vec::new(),
            has_guided_block: false,
            has_math: false,
            has_raw_addresses: false,
        }
    }

    pub fn has_heading(&self) -> bool {
        self.headings.first().is_some_and(|heading| heading.level == 1)
    }

    /// The one that it gives itself, or else `listed`, or else one from its name.
    pub fn title_or(&self, listed: Option<&str>) -> Title {
        self.title.clone().or(listed.map(Title::plain)).unwrap_or_else(|| {
            let path = self.about.path.trim_start_matches("content");
            let is_section = paths::is_section_output(&self.about.output);
            title_from_name(if is_section {
                paths::file_name(paths::parent(path))
            } else {
                paths::stem(path)
            })
        })
    }

    /// What the course's default id is made from, if this is its home page. Saved work is keyed by
    /// that id, so the rule must never change, whatever the page's title comes to be.
    pub fn title_for_id(&self) -> Option<&str> {
        let heading =
            self.headings.first().map(|it| it.title.text.as_str()).filter(|it| !it.is_empty());
        self.about
            .title
            .as_deref()
            .or(heading)
            .filter(|_| paths::stem(&self.about.path) != "_index")
    }
}

/// `week-1` is `Week 1`. The top folder has no name, and is `Home`.
pub fn title_from_name(name: &str) -> Title {
    let mut letters = name.chars().map(|it| if it == '-' || it == '_' { ' ' } else { it });
    let title = letters.next().map(|first| first.to_uppercase().chain(letters).collect::<String>());
    Title::plain(title.as_deref().unwrap_or("Home"))
}
