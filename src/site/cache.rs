//! What one build leaves for the next, so that `watch` redoes only what a change affects. An entry
//! is used when all that went into it is the same, so no event from the disk has to be trusted.

use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::check::Include;
use super::content::Part;
use super::lesson::{Depth, Environment, Lesson};
use super::math::Macros;
use super::parse::Target;
use super::raw_html::Url;
use super::read::{LessonSource, Unreleased};
use super::survey::Contents;
use crate::exercise::Prover;
use crate::input::Fingerprint;
use crate::memo::Memo;

#[derive(Default)]
pub struct Cache {
    pub prover: Arc<Prover>,
    /// What `lessons` depend on: `site.yaml`, the macros, what is unreleased, and the options.
    compiled_with: (String, Macros, Unreleased, bool, Depth),
    pub(super) lessons: FxHashMap<String, Arc<Lesson>>,
    /// Whether each copied file that might be a lesson has a solution in it.
    pub(super) have_solutions: Memo<Fingerprint, bool>,
    /// The URLs in each style sheet, page and drawing that is copied.
    pub(super) urls: Memo<Fingerprint, Vec<Url>>,
    pub(super) pages: FxHashMap<String, RenderedPage>,
}

#[derive(Clone)]
pub struct RenderedPage {
    pub lessons: Vec<Arc<Contents>>,
    pub fingerprint: u64,
    pub parts: Vec<Part>,
}

impl RenderedPage {
    pub fn is_current(&self, lessons: &[Arc<Contents>], fingerprint: u64) -> bool {
        self.fingerprint == fingerprint
            && self.lessons.iter().map(Arc::as_ptr).eq(lessons.iter().map(Arc::as_ptr))
    }
}

impl Cache {
    /// How many times it has had to look into a copied file.
    pub fn inspections(&self) -> usize {
        self.have_solutions.count() + self.urls.count()
    }

    /// Compiles the lessons that have changed. `on_lesson` gets their total, as each is done.
    pub(super) fn compile(
        &mut self,
        opened: Vec<LessonSource>,
        environment: Environment,
        on_lesson: &(dyn Fn(usize) + Sync),
    ) -> Vec<Arc<Lesson>> {
        let Environment { settings, unreleased, solutions, depth, .. } = environment;
        let (text, macros) = (settings.file.text.clone(), settings.macros.clone());
        let conditions = (text, macros, unreleased.clone(), solutions, depth);
        if self.compiled_with != conditions {
            self.lessons.clear();
            (self.compiled_with, self.have_solutions) = (conditions, Memo::default());
        }
        let total = opened.len();
        let compile = |source: LessonSource| {
            let cached = self.lesson(&source, environment).cloned();
            let lesson = cached.unwrap_or_else(|| Arc::new(Lesson::compile(source, environment)));
            on_lesson(total);
            lesson
        };
        // Lessons vary widely in cost, so threads take them one at a time to stay evenly loaded.
        let lessons: Vec<_> = opened.into_par_iter().with_max_len(1).map(compile).collect();
        self.lessons = lessons.iter().map(|it| (it.source.path.clone(), it.clone())).collect();
        lessons
    }

    /// The compiled form of a lesson, unless something that it depends on has changed.
    fn lesson(&self, opened: &LessonSource, environment: Environment) -> Option<&Arc<Lesson>> {
        let (sources, path) = (environment.sources, &opened.path);
        let is_unchanged = |old: &Include| {
            sources.include(path, &old.relative).ok().as_ref() == old.file.as_ref().ok()
        };
        self.lessons.get(path).filter(|old| {
            old.source.file.text == opened.file.text && old.source.output == opened.output
                && old.source.release == opened.release
                && old.source.is_withheld == opened.is_withheld
                && old.source.front.shows_solutions == opened.front.shows_solutions
                // The same text may be saved in two encodings.
                && old.source.faults.len() == opened.faults.len()
                && old.includes.iter().all(is_unchanged)
                && old.links().all(|(it, _)| Target::of(&it.url, path, sources) == it.target)
        })
    }
}
