//! Compiles one Markdown file into HTML, and notes all that the rest of the build needs from it.

mod alerts;
mod anchors;
mod code;
pub mod fences;
mod footnotes;
pub mod front_matter;
mod markdown;
mod math;
pub mod raw_html;
mod resources;

use std::sync::Arc;

use serde::Serialize;

use self::anchors::Anchors;
use self::front_matter::FrontMatter;
use super::block::{Exercise, Prover};
use super::links::Link;
use super::settings::Assist;
use super::sources::{Included, Sources};
use super::{assets, paths};
use crate::diagnostic::{Diagnostic, Span};
use crate::input::{Fault, SourceFile};
use crate::logic::Verdict;

/// What a lesson's result depends on, besides its own text.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    pub sources: &'a Sources,
    pub prover: &'a Prover,
    pub assist: Assist,
    pub solutions: bool,
}

#[derive(Debug)]
pub struct Lesson {
    pub file: Arc<SourceFile>,
    /// Its path in the site, such as `content/week-1/intro.md`.
    pub path: String,
    /// Such as `week-1/intro.html`.
    pub output: String,
    pub front: FrontMatter,
    /// It has nothing that is withheld. Nor have `headings` and `search_entry`.
    pub html: Arc<str>,
    pub headings: Vec<Heading>,
    /// Gathered while compiling, to make `search_entry` from.
    pub passages: Vec<Passage>,
    /// Its line of the search index.
    pub search_entry: Arc<str>,
    pub anchors: Anchors,
    pub links: Vec<Link>,
    pub includes: Vec<Include>,
    pub exercises: Vec<Exercise>,
    /// The id and place of every block whose text students can edit and save.
    pub editors: Vec<(String, Span)>,
    pub proofs: Vec<ProofRecord>,
    pub has_guided_block: bool,
    pub faults: Vec<Fault>,
    /// How many of them are from decoding and front matter. The same text may be saved in two ways.
    pub faults_in_opening: usize,
}

#[derive(Debug, Serialize)]
pub struct Heading {
    pub level: usize,
    pub id: String,
    pub title: String,
}

/// The words under one heading, for search.
#[derive(Debug, Default)]
pub struct Passage {
    /// A position in `headings`. There is none before the first.
    pub heading: Option<usize>,
    pub text: String,
}

#[derive(Debug)]
pub struct Include {
    /// The value of `file=`.
    pub relative: String,
    pub span: Span,
    pub file: Option<Included>,
    pub is_withheld: bool,
}

/// A checked proof, as `--format json` lists it.
#[derive(Clone, Debug)]
pub struct ProofRecord {
    pub file: Arc<SourceFile>,
    pub offset: u32,
    pub verdict: Verdict,
}

impl Lesson {
    /// Reads the front matter only, which is all that a draft needs.
    pub fn open(path: &str, file: Arc<SourceFile>, mut faults: Vec<Fault>) -> Lesson {
        Lesson {
            front: FrontMatter::read(&file, &mut faults),
            output: paths::output_path(path.strip_prefix("content/").unwrap_or(path)),
            path: path.to_string(),
            file,
            html: Arc::default(),
            headings: Vec::new(),
            passages: vec![Passage::default()],
            search_entry: Arc::default(),
            anchors: Anchors::default(),
            links: Vec::new(),
            includes: Vec::new(),
            exercises: Vec::new(),
            editors: Vec::new(),
            proofs: Vec::new(),
            has_guided_block: false,
            faults_in_opening: faults.len(),
            faults,
        }
    }

    pub fn compile(mut self, environment: Environment) -> Lesson {
        let file = self.file.clone();
        self.html = markdown::render(&file.text, &mut self, environment).into();
        self.search_entry = assets::search_entry(&self).into();
        self.passages = Vec::new();
        self
    }

    pub fn title(&self) -> String {
        let heading = self.headings.first().map(|it| it.title.clone()).filter(|it| !it.is_empty());
        self.front.title.clone().or(heading).unwrap_or_else(|| {
            match paths::is_section_page(&self.path) {
                true => title_from_name(paths::file_name(paths::parent(
                    self.path.trim_start_matches("content"),
                ))),
                false => title_from_name(paths::stem(&self.path)),
            }
        })
    }

    pub(super) fn shows_solutions(&self, environment: Environment) -> bool {
        environment.solutions || self.front.shows_solutions
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.faults.push(self.file.fault(diagnostic));
    }

    /// Adds published words to what search can find.
    pub(super) fn index(&mut self, words: &str) {
        if let Some(passage) = self.passages.last_mut() {
            passage.text.push_str(words);
        }
    }
}

/// `week-1` is `Week 1`. The top folder has no name, and is `Home`.
pub fn title_from_name(name: &str) -> String {
    let mut letters = name.chars().map(|it| if it == '-' || it == '_' { ' ' } else { it });
    letters.next().map_or("Home".into(), |first| first.to_uppercase().chain(letters).collect())
}
