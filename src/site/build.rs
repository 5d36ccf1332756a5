//! Runs the stages of a build in order.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::civil::Date;
use rayon::prelude::*;

use super::assembly::{Assembly, faults_of_lessons};
use super::cache::{Cache, RenderedPage};
use super::check::ProofRecord;
use super::codes;
use super::content::Content;
use super::lesson::{Environment, Lesson};
use super::publish;
use super::read::{Assist, LessonSource, Lessons, Settings, Sources, Theme, Unreleased};
use super::render::tools::{self, PROGRESS, SCRATCHPAD};
use super::render::{Outline, References, Renderer, View, handouts};
use super::schedule::{self, Release};
use super::withhold;
use crate::input::Fault;
use crate::memo::Memo;

#[derive(Clone, Copy, Default)]
pub struct BuildOptions<'a> {
    pub solutions: bool,
    /// It also publishes what is not yet released.
    pub drafts: bool,
    pub today: Date,
    /// Called with the number of lessons, each time one is done.
    pub on_lesson: Option<&'a (dyn Fn(usize) + Sync)>,
}

#[derive(Default)]
pub struct Build {
    /// By output path. After an error they are for the preview only, and still have nothing withheld.
    pub files: BTreeMap<String, Content>,
    /// By file, then by place.
    pub faults: Vec<Fault>,
    /// The published ones, in reading order.
    pub lessons: Vec<Arc<Lesson>>,
    /// They are checked all the same.
    pub unreleased: Vec<Arc<Lesson>>,
    pub upcoming: Vec<Release>,
    pub title: String,
    /// The site path of the file that has the macros.
    pub macros_file: Option<String>,
    pub pages: usize,
    /// How many are withheld.
    pub drafts: usize,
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
    let lessons = compile(checked, sources, &settings, &unreleased, options, cache);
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
    let held_back = withhold::held_back(&site.lessons, &leaks);
    let lay_out = |lessons: &[Arc<Lesson>]| {
        Assembly::of(lessons, &held_back, summary.as_ref(), &site, &leaks)
    };
    // Links and names are checked in the course as it will be, once all of it is out.
    let (now, final_layout) = (lay_out(&published), (!later.is_empty()).then(|| lay_out(&lessons)));
    let whole = final_layout.as_ref().unwrap_or(&now);
    faults.extend(leaks.faults.iter().chain(&whole.clashes).cloned());
    faults.extend(faults_of_lessons(&lessons, &drafts, whole));
    let names = &whole.files.names;
    faults.extend(publish::faults_in_copies(&whole.outline, &theme, sources, names, &cache.urls));
    let Assembly { outline, mut files, .. } = now;
    let (isabelle, contradiction) = publish::isabelle_setup(&mut files.contents, &settings);
    faults.extend(contradiction);
    let references = References::new(&outline, final_layout.as_ref().map(|it| &it.outline));
    let mut build = Build {
        files: files.contents,
        faults,
        lessons: outline.articles().map(|it| cache.lessons[&it.about.path].clone()).collect(),
        unreleased: later.clone(),
        upcoming,
        title: settings.title.clone().unwrap_or_else(|| outline.pages[0].title.text.clone()),
        pages: outline.pages.len(),
        rendered: 0,
        drafts: drafts.len(),
        macros_file: settings.macros_file.clone(),
    };
    let is_staff_copy = options.solutions || options.drafts;
    match Renderer::new(&theme, &settings, &isabelle, &build.title, &outline, is_staff_copy) {
        Ok(renderer) => build.render_pages(&renderer, &outline, &references, &settings, cache),
        Err(faults) => build.faults.extend(faults),
    }
    settings.lower(&mut build.faults);
    Fault::sort(&mut build.faults);
    build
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

fn compile(
    checked: Vec<LessonSource>,
    sources: &Sources,
    settings: &Settings,
    unreleased: &Unreleased,
    options: BuildOptions,
    cache: &mut Cache,
) -> Vec<Arc<Lesson>> {
    let conditions = (
        settings.file.text.clone(),
        settings.macros.clone(),
        unreleased.clone(),
        options.solutions,
    );
    if cache.compiled_with != conditions {
        cache.lessons.clear();
        cache.have_solutions = Memo::default();
    }
    let environment = Environment {
        sources,
        prover: &cache.prover,
        unreleased,
        settings,
        solutions: options.solutions,
    };
    let total = checked.len();
    let compile = |source: LessonSource| {
        let cached = cache.lesson(&source, environment).cloned();
        let lesson = cached.unwrap_or_else(|| Arc::new(Lesson::compile(source, environment)));
        if let Some(report) = options.on_lesson {
            report(total);
        }
        lesson
    };
    // Lessons differ much in cost, so a thread that took many at once would finish alone.
    let lessons: Vec<Arc<Lesson>> = checked.into_par_iter().with_max_len(1).map(compile).collect();
    cache.compiled_with = conditions;
    cache.lessons = lessons.iter().map(|it| (it.source.path.clone(), it.clone())).collect();
    lessons
}

impl Build {
    pub fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    pub fn proofs(&self) -> Vec<ProofRecord> {
        self.lessons
            .iter()
            .chain(&self.unreleased)
            .flat_map(|lesson| lesson.proofs.clone())
            .collect()
    }

    fn render_pages(
        &mut self,
        renderer: &Renderer,
        outline: &Outline,
        references: &References,
        settings: &Settings,
        cache: &mut Cache,
    ) {
        let labels = &settings.labels;
        let assist = if outline.has_guided_block() { settings.assist } else { Assist::Check };
        let scratchpad = tools::scratchpad_content(assist, labels);
        let progress = tools::progress_content(outline, labels);
        let tool_pages = [
            View::of_tool(outline, SCRATCHPAD, labels.get("Scratchpad"), &scratchpad),
            View::of_tool(outline, PROGRESS, labels.get("Your progress"), &progress),
        ];
        let views = (0..outline.pages.len())
            .into_par_iter()
            .map(|position| View::of_page(outline, position, references, labels));
        let handouts = handouts(outline);
        let handout_views = handouts.par_iter().map(|(section, output)| {
            View::of_handout(outline, *section, output, references, labels)
        });
        let render = |view: View| {
            let (fingerprint, articles) = (renderer.fingerprint(&view), view.articles(outline));
            if let Some(page) = cache.page(view.output, &articles, fingerprint) {
                return Ok((view.output.to_string(), page.clone(), false));
            }
            let page = RenderedPage { articles, fingerprint, parts: renderer.render(&view)? };
            Ok((view.output.to_string(), page, true))
        };
        let results: Vec<Result<_, Fault>> =
            handout_views.chain(views).chain(tool_pages).map(render).collect();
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
