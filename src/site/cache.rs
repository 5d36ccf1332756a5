//! What one build leaves for the next, so that `watch` redoes only what a change affects. An entry
//! is used when all that went into it is the same, so no event from the disk has to be trusted.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::block::Prover;
use super::lesson::{Environment, Lesson};
use super::links::Target;
use super::settings::Assist;

#[derive(Default)]
pub struct Cache {
    pub prover: Prover,
    /// The site's `assist`, and `--solutions`, when the lessons were compiled.
    pub(super) compiled_with: (Assist, bool),
    pub(super) lessons: FxHashMap<String, Arc<Lesson>>,
    pub(super) pages: FxHashMap<String, RenderedPage>,
}

#[derive(Clone)]
pub struct RenderedPage {
    pub lesson: Option<Arc<Lesson>>,
    pub fingerprint: u64,
    pub parts: Vec<Arc<str>>,
}

impl Cache {
    /// The compiled form of a lesson that has just been opened, if it still holds.
    pub(super) fn lesson(&self, opened: &Lesson, environment: Environment) -> Option<&Arc<Lesson>> {
        let (sources, path) = (environment.sources, &opened.path);
        self.lessons.get(path).filter(|old| {
            self.compiled_with == (environment.assist, environment.solutions)
                && old.file.text == opened.file.text
                && old.faults_in_opening == opened.faults.len()
                && old.includes.iter().all(|it| sources.include(path, &it.relative).ok() == it.file)
                && old.links.iter().all(|it| Target::of(&it.url, path, sources) == it.target)
        })
    }

    pub(super) fn page(
        &self,
        output: &str,
        lesson: Option<&Arc<Lesson>>,
        fingerprint: u64,
    ) -> Option<&RenderedPage> {
        let is_same_lesson =
            |page: &RenderedPage| page.lesson.as_ref().map(Arc::as_ptr) == lesson.map(Arc::as_ptr);
        self.pages
            .get(output)
            .filter(|page| page.fingerprint == fingerprint && is_same_lesson(page))
    }
}
