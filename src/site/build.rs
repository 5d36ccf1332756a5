//! Runs the stages of a build in order.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;

use super::assets::{self, PROGRESS, SCRATCHPAD, SEARCH_INDEX};
use super::block::Prover;
use super::cache::{Cache, RenderedPage};
use super::checks::{self, LinkChecker, OutputNames};
use super::lesson::{Environment, Lesson, ProofRecord};
use super::links::Target;
use super::outline::Outline;
use super::render::{Renderer, View};
use super::settings::{Assist, Settings};
use super::sources::Sources;
use super::theme::Theme;
use super::{codes, paths};
use crate::input::{Fault, SourceFile, is_markdown};

#[derive(Clone, Copy, Default)]
pub struct BuildOptions<'a> {
    pub solutions: bool,
    pub drafts: bool,
    /// Called with the number of lessons, each time one is done.
    pub on_lesson: Option<&'a (dyn Fn(usize) + Sync)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Content {
    /// In parts, so that a page shares the bulk of its text with its lesson.
    Made(Vec<Arc<str>>),
    Embedded(&'static [u8]),
    /// Copied as it is. It may be a film, so it is read only when it is written or served.
    OnDisk(PathBuf),
}

impl Content {
    pub fn bytes(&self) -> std::io::Result<Cow<'_, [u8]>> {
        Ok(match self {
            Content::Made(parts) => parts.concat().into_bytes().into(),
            Content::Embedded(bytes) => (*bytes).into(),
            Content::OnDisk(path) => std::fs::read(path)?.into(),
        })
    }
}

#[derive(Default)]
pub struct Build {
    /// By output path. They must not be published if there is an error.
    pub files: BTreeMap<String, Content>,
    /// By file, then by place.
    pub faults: Vec<Fault>,
    /// The published ones, in reading order.
    pub lessons: Vec<Arc<Lesson>>,
    pub title: String,
    pub pages: usize,
    /// How many pages the cache did not have.
    pub rendered: usize,
}

pub fn build(sources: &Sources, options: BuildOptions, cache: &mut Cache) -> Build {
    let mut build = Build { faults: sources.faults.clone(), ..Build::default() };
    let faults = &mut build.faults;
    let settings = Settings::read(sources, faults);
    let theme = Theme::load(sources, &settings, faults);
    let (lessons, drafts) = compile_lessons(sources, &settings, options, cache, faults);
    if lessons.is_empty() {
        if !faults.iter().any(Fault::is_error) {
            let help = "write `content/index.md`, or start a course with `minicalc-site init DIR`";
            let message = "there is no lesson to publish";
            faults.push(Fault::in_path(
                &sources.disk_path("content"),
                codes::NO_CONTENT,
                message,
                help,
            ));
        }
        return build;
    }
    let outline = Outline::new(&lessons);
    let names = build.gather_files(sources, &lessons, &outline, &theme);
    let checker = LinkChecker::new(&outline, &names, &drafts);
    for lesson in &lessons {
        build.faults.extend(lesson.faults.iter().cloned());
        build.faults.extend(
            lesson.links.iter().filter_map(|it| checker.check(it)).map(|it| lesson.file.fault(it)),
        );
    }
    checks::duplicate_ids(&lessons, &mut build.faults);
    build.title = settings.title.clone().unwrap_or_else(|| outline.pages[0].title.clone());
    match Renderer::new(&theme, &settings, &build.title, &outline) {
        Ok(renderer) => build.render_pages(&renderer, &outline, &settings, cache),
        Err(faults) => build.faults.extend(faults),
    }
    build.pages = outline.pages.len();
    build.lessons = outline.pages.into_iter().filter_map(|page| page.lesson).collect();
    sort_faults(&mut build.faults);
    build
}

/// Checks one lesson's front matter and blocks. Its links need the rest of the site.
pub fn check_lesson(sources: &Sources, path: &str, file: Arc<SourceFile>) -> Lesson {
    let environment = Environment {
        sources,
        prover: &Prover::default(),
        assist: Assist::Check,
        solutions: false,
    };
    let mut lesson = Lesson::open(path, file, Vec::new()).compile(environment);
    sort_faults(&mut lesson.faults);
    lesson
}

fn sort_faults(faults: &mut Vec<Fault>) {
    faults.sort_by(|a, b| {
        (&a.file.path, a.diagnostic.span.start).cmp(&(&b.file.path, b.diagnostic.span.start))
    });
    faults.dedup_by(|a, b| a.file.path == b.file.path && a.diagnostic == b.diagnostic);
}

/// The published lessons, and the outputs that the drafts would have.
fn compile_lessons(
    sources: &Sources,
    settings: &Settings,
    options: BuildOptions,
    cache: &mut Cache,
    faults: &mut Vec<Fault>,
) -> (Vec<Arc<Lesson>>, BTreeSet<String>) {
    let paths: Vec<&str> =
        sources.files_under("content").map(|(path, _)| path).filter(|it| is_markdown(it)).collect();
    let open = |path: &&str| {
        let mut faults = Vec::new();
        // A lesson that cannot be read still has its page, so that links to it are no errors too.
        let file = sources
            .read_text(path, &mut faults)
            .unwrap_or_else(|| SourceFile::new(sources.disk_path(path), ""));
        Lesson::open(path, file, faults)
    };
    let opened: Vec<Lesson> = paths.par_iter().map(open).collect();
    let draft_sections: Vec<String> = (opened.iter())
        .filter(|it| {
            it.front.is_draft
                && paths::is_section_page(&it.path)
                && paths::parent(&it.path) != "content"
        })
        .map(|it| format!("{}/", paths::parent(&it.path)))
        .collect();
    let (drafts, published): (Vec<_>, Vec<_>) = opened.into_iter().partition(|it| {
        !options.drafts
            && (it.front.is_draft
                || draft_sections.iter().any(|section| it.path.starts_with(section)))
    });
    faults.extend(drafts.iter().flat_map(|draft| draft.faults.clone()));
    let environment = Environment {
        sources,
        prover: &cache.prover,
        assist: settings.assist,
        solutions: options.solutions,
    };
    let total = published.len();
    let compile = |opened: Lesson| {
        let lesson = cache
            .lesson(&opened, environment)
            .cloned()
            .unwrap_or_else(|| Arc::new(opened.compile(environment)));
        options.on_lesson.iter().for_each(|report| report(total));
        lesson
    };
    let lessons: Vec<Arc<Lesson>> = published.into_par_iter().map(compile).collect();
    cache.compiled_with = (settings.assist, options.solutions);
    cache.lessons = lessons.iter().map(|lesson| (lesson.path.clone(), lesson.clone())).collect();
    (lessons, drafts.into_iter().map(|draft| draft.output).collect())
}

impl Build {
    pub fn has_errors(&self) -> bool {
        self.faults.iter().any(Fault::is_error)
    }

    pub fn proofs(&self) -> Vec<ProofRecord> {
        self.lessons.iter().flat_map(|lesson| lesson.proofs.clone()).collect()
    }

    /// Adds all files but the pages, and names every output.
    fn gather_files(
        &mut self,
        sources: &Sources,
        lessons: &[Arc<Lesson>],
        outline: &Outline,
        theme: &Theme,
    ) -> OutputNames {
        self.files.extend(assets::widget_files(outline.has_guided_block()));
        self.files.insert(SEARCH_INDEX.into(), assets::search_index(outline));
        let mut names = OutputNames::default();
        let generated = outline
            .pages
            .iter()
            .filter(|page| page.lesson.is_none())
            .map(|page| page.output.as_str());
        for output in
            self.files.keys().map(String::as_str).chain(generated).chain([SCRATCHPAD, PROGRESS])
        {
            names.claim(output, None, &mut self.faults);
        }
        for lesson in lessons {
            names.claim(&lesson.output, Some(lesson.file.path.clone()), &mut self.faults);
        }
        let links =
            lessons.iter().flat_map(|lesson| &lesson.links).filter(|link| link.is_published);
        let attachments: BTreeMap<&str, &String> = links
            .filter_map(|link| match &link.target {
                Target::Attachment { source, output, .. } => Some((source.as_str(), output)),
                _ => None,
            })
            .collect();
        let attachments = attachments.into_iter().map(|(source, output)| {
            (output, Content::OnDisk(sources.disk_path(source)), Some(source))
        });
        let theme_files = theme
            .files
            .iter()
            .map(|(output, (content, source))| (output, content.clone(), source.as_deref()));
        let mut copied = Vec::new();
        for (output, content, source) in theme_files.chain(attachments) {
            names.claim(output, source.map(|path| sources.disk_path(path)), &mut self.faults);
            self.files.insert(output.clone(), content);
            copied.extend(source);
        }
        checks::leaks(lessons, &copied, sources, &mut self.faults);
        names
    }

    fn render_pages(
        &mut self,
        renderer: &Renderer,
        outline: &Outline,
        settings: &Settings,
        cache: &mut Cache,
    ) {
        let assist = if outline.has_guided_block() { settings.assist } else { Assist::Check };
        let scratchpad = assets::scratchpad_content(assist);
        let progress = assets::progress_content(outline);
        let tools = [
            View::of_tool(outline, SCRATCHPAD, "Scratchpad", &scratchpad),
            View::of_tool(outline, PROGRESS, "Your progress", &progress),
        ];
        let views = (0..outline.pages.len())
            .into_par_iter()
            .map(|position| View::of_page(outline, position));
        let render = |view: View| {
            let fingerprint = renderer.fingerprint(&view);
            if let Some(page) = cache.page(view.output, view.lesson, fingerprint) {
                return Ok((view.output.to_string(), page.clone(), false));
            }
            let page = RenderedPage {
                lesson: view.lesson.cloned(),
                fingerprint,
                parts: renderer.render(&view)?,
            };
            Ok((view.output.to_string(), page, true))
        };
        let results: Vec<Result<_, Fault>> = views.chain(tools).map(render).collect();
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
