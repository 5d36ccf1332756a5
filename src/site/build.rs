//! Runs the stages of a build in order.

use std::collections::BTreeSet;
use std::sync::Arc;

use jiff::civil::Date;
use rayon::prelude::*;

use super::assembly::Assembly;
use super::cache::{Cache, RenderedPage};
use super::check::ProofRecord;
use super::codes;
use super::content::{Content, Files};
use super::lesson::{Depth, Environment, Lesson};
use super::read::{LessonSource, Lessons, Settings, Sources, Theme};
use super::render::{Article, Book, Renderer, SEARCH_INDEX, View, search_index};
use super::schedule::{self, Release};
use super::survey::{Outline, Title};
use super::withhold;
use super::{lint, publish};
use crate::input::Fault;

/// What a build is for. It does only the work that this needs.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Purpose {
    /// The exercises. Faults in math and templates are not looked for.
    Grade,
    /// Every fault that publishing would find.
    Check,
    #[default]
    Publish,
}

#[derive(Clone, Copy, Default)]
pub struct BuildOptions<'a> {
    pub purpose: Purpose,
    pub solutions: bool,
    /// Publish the drafts, and the unreleased pages too.
    pub drafts: bool,
    pub today: Date,
    /// Called with the number of lessons, each time one is done.
    pub on_lesson: Option<&'a (dyn Fn(usize) + Sync)>,
}

#[derive(Default)]
pub struct Build {
    /// Complete only for [`Purpose::Publish`]. After an error they serve the preview, and still
    /// have nothing in them that is withheld.
    pub files: Files,
    /// By file, then by place.
    pub faults: Vec<Fault>,
    /// The published lessons, in reading order.
    pub lessons: Vec<Arc<Lesson>>,
    /// Unreleased lessons: checked, but not published.
    pub unreleased: Vec<Arc<Lesson>>,
    pub upcoming: Vec<Release>,
    pub title: String,
    /// The site path of the file that has the macros.
    pub macros_file: Option<String>,
    /// The published pages.
    pub outline: Outline,
    /// The drafts that are withheld.
    pub drafts: Vec<LessonSource>,
    /// How many pages the cache did not have.
    pub rendered: usize,
}

pub fn build(sources: &Sources, options: BuildOptions, cache: &mut Cache) -> Build {
    let mut faults = sources.faults.clone();
    let settings = Settings::read(sources, options.today, &mut faults);
    let theme = Theme::load(sources, &settings, &mut faults);
    let (Lessons { checked, unreleased, drafts, summary }, in_reading) =
        Lessons::read(sources, settings.calendar, options.drafts);
    faults.extend(in_reading);
    let environment = Environment {
        sources,
        prover: &cache.prover.clone(),
        unreleased: &unreleased,
        settings: &settings,
        solutions: options.solutions,
        depth: options.purpose.depth(&theme),
    };
    let lessons = cache.compile(checked, environment, options.on_lesson.unwrap_or(&|_| {}));
    let is_later =
        |lesson: &Arc<Lesson>| !options.drafts && lesson.source.is_unreleased(options.today);
    let (later, published): (Vec<_>, Vec<_>) = lessons.iter().cloned().partition(is_later);
    let upcoming = schedule::upcoming(&lessons, settings.calendar);
    if published.is_empty() {
        faults.extend(later.iter().flat_map(|lesson| lesson.faults.clone()));
        if !faults.iter().any(Fault::is_error) {
            faults.push(no_content(sources, upcoming.first()));
        }
        return Build { faults, ..Build::default() };
    }
    let site = withhold::Site {
        lessons: published.iter().map(|lesson| lesson.audited()).collect(),
        unreleased: later.iter().map(|lesson| lesson.audited()).collect(),
        unreleased_places: &unreleased,
        drafts: &drafts,
        settings: &settings,
        theme: &theme,
        sources,
        shows_solutions: options.solutions,
        shows_drafts: options.drafts,
    };
    let leaks = withhold::audit_files(&site, &cache.have_solutions);
    let linted: Vec<_> = lessons.iter().map(|it| it.linted(!is_later(it))).collect();
    faults.extend(lint::site(&linted, &settings));
    let held_back = withhold::held_back(&site.lessons, &leaks);
    faults.extend(leaks.faults.iter().cloned());
    let whole = Assembly::of(&lessons, &held_back, summary.as_ref(), &site, &mut faults);
    let outline = whole.outline.only(|it| !is_later(&cache.lessons[&it.about.path]));
    let mut build = Build {
        faults,
        lessons: outline.lessons().map(|it| cache.lessons[&it.about.path].clone()).collect(),
        unreleased: later.clone(),
        upcoming,
        title: settings.title.clone().unwrap_or_else(|| outline.pages[0].title.text.clone()),
        macros_file: settings.macros_file.clone(),
        ..Build::default()
    };
    if options.purpose != Purpose::Grade {
        let Assembly { outline: all, names } = &whole;
        build.faults.extend(publish::faults_in_copies(all, &theme, sources, names, &cache.urls));
        build.files = publish::gather(&outline, &theme, sources, &settings.labels, &leaks.paths);
        let (isabelle, contradiction) = publish::isabelle_setup(&mut build.files, &settings);
        build.faults.extend(contradiction);
        // The built-in templates cannot fail, so only the author's own have faults to find.
        if options.purpose == Purpose::Publish || !theme.own_templates.is_empty() {
            let book = Book {
                outline: &outline,
                articles: articles(&outline, &held_back, cache),
                whole_course: all,
                settings: &settings,
            };
            let is_staff_copy = options.solutions || options.drafts;
            match Renderer::new(&theme, &isabelle, &build.title, &book, is_staff_copy) {
                Ok(renderer) => build.render_pages(&renderer, &book, cache),
                Err(faults) => build.faults.extend(faults),
            }
        }
    }
    (build.outline, build.drafts) = (outline, drafts);
    settings.lower(&mut build.faults);
    Fault::sort(&mut build.faults);
    build
}

impl Purpose {
    /// Whether a template fails may depend on a lesson's HTML, but only if it asks for that.
    fn depth(self, theme: &Theme) -> Depth {
        let reads_html = theme.own_templates.iter().any(|file| file.text.contains("content"));
        match self {
            Purpose::Grade => Depth::Contents,
            Purpose::Check if !reads_html => Depth::Math,
            Purpose::Check | Purpose::Publish => Depth::Html,
        }
    }
}

/// One for each page.
fn articles(outline: &Outline, held_back: &BTreeSet<&str>, cache: &Cache) -> Vec<Article> {
    let paths = outline.pages.iter().map(|page| page.contents.as_ref().map(|it| &*it.about.path));
    let article = |path: Option<&str>| match path {
        Some(path) if held_back.contains(path) => Article::held_back(),
        _ => path.and_then(|path| cache.lessons[path].article.clone()).unwrap_or_default(),
    };
    paths.map(article).collect()
}

fn no_content(sources: &Sources, first: Option<&Release>) -> Fault {
    let help = match first {
        Some(Release { date, .. }) => {
            format!("none is released until {date}. Leave the home page undated, or use `--date`")
        }
        None => "write `content/index.md`, or start a course with `minicalc-site init DIR`".into(),
    };
    let message = "there is no lesson to publish";
    Fault::in_path(&sources.disk_path("content"), codes::NO_CONTENT, message, help)
}

impl Build {
    pub fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    /// The unreleased ones too.
    pub fn all_lessons(&self) -> impl Iterator<Item = &Arc<Lesson>> {
        self.lessons.iter().chain(&self.unreleased)
    }

    pub fn proofs(&self) -> Vec<ProofRecord> {
        self.all_lessons().flat_map(|lesson| lesson.proofs.clone()).collect()
    }

    /// The published lessons that have exercises, in reading order, each with its page's title.
    pub fn sheets(&self) -> impl Iterator<Item = (&Title, &Lesson)> {
        let pages = self.outline.pages.iter().filter(|page| page.contents.is_some());
        let titled = pages.zip(&self.lessons).map(|(page, lesson)| (&page.title, &**lesson));
        titled.filter(|(_, lesson)| !lesson.contents.exercises.is_empty())
    }

    fn render_pages(&mut self, renderer: &Renderer, book: &Book, cache: &mut Cache) {
        let passages = book.articles.iter().map(|article| &article.passages);
        let index = search_index(book.outline.pages.iter().zip(passages));
        self.files.insert(SEARCH_INDEX.into(), index);
        let render = |view: View| {
            let (fingerprint, lessons) = (renderer.fingerprint(&view), book.lessons(&view));
            if let Some(page) =
                cache.pages.get(&view.output).filter(|it| it.is_current(&lessons, fingerprint))
            {
                return Ok((view.output, page.clone(), false));
            }
            let page = RenderedPage { lessons, fingerprint, parts: renderer.render(&view)? };
            Ok((view.output, page, true))
        };
        let results: Vec<Result<_, Fault>> = book.views().map(render).collect();
        cache.pages.clear();
        for result in results {
            match result {
                Ok((output, page, is_new)) => {
                    self.rendered += usize::from(is_new);
                    self.files.insert(output.clone(), Content::Made(page.parts.clone()));
                    cache.pages.insert(output, page);
                }
                Err(fault) => self.faults.push(fault),
            }
        }
    }
}
