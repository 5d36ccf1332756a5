//! Takes one lesson through the stages that need no other lesson.

use std::collections::BTreeMap;
use std::sync::Arc;

use jiff::civil::Date;

use super::check::{self, Include, ProofRecord};
use super::lint::{self, Digest, Linted};
use super::parse::{self, Link};
use super::read::{LessonSource, Settings, Sources, Unreleased};
use super::render::{self, Article};
use super::survey::{self, Contents};
use super::withhold::{Audited, Public, Withheld};
use crate::exercise::{Key, Prover};
use crate::input::{Fault, SourceFile};

/// How far a lesson is taken. Each depth does all that the one before it does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Depth {
    /// Its blocks are checked, and its contents surveyed.
    #[default]
    Contents,
    /// Its math is converted too, which finds the last of its faults.
    Math,
    Html,
}

/// What a lesson's result depends on, besides its own text.
#[derive(Clone, Copy)]
pub struct Environment<'a> {
    pub sources: &'a Sources,
    pub prover: &'a Prover,
    pub settings: &'a Settings,
    pub unreleased: &'a Unreleased,
    pub solutions: bool,
    pub depth: Depth,
}

/// What each stage left of a lesson, for the rest of the build.
#[derive(Debug)]
pub struct Lesson {
    pub source: LessonSource,
    pub proofs: Vec<ProofRecord>,
    pub includes: Vec<Include>,
    pub withheld: Withheld,
    digest: Digest,
    /// The exercises' keys, by their blocks' positions.
    pub keys: BTreeMap<usize, Arc<Key>>,
    pub contents: Arc<Contents>,
    /// Only at [`Depth::Html`].
    pub article: Option<Article>,
    /// From all stages, in the order of the text.
    pub faults: Vec<Fault>,
}

impl Lesson {
    pub(super) fn compile(source: LessonSource, environment: Environment) -> Lesson {
        let Environment { sources, prover, settings, unreleased, solutions, depth } = environment;

        let shows_solutions = solutions || source.front.shows_solutions;
        let (mut document, mut in_parsing) = parse::parse(&source, sources, settings);
        let (verdicts, mut faults) = check::check(&document, &source, sources, prover);
        if depth >= Depth::Math {
            let in_solutions = check::math_in_solutions(&document, &settings.macros);
            faults.extend(in_solutions.into_iter().map(|it| source.file.fault(it)));
        }
        let map = std::mem::take(&mut document.source_map);
        let (public, mut withheld) =
            Public::sift(document, verdicts.blocks, &source, unreleased, shows_solutions);
        let (digest, leaks) =
            lint::lesson(&source, &map, &public, settings, shows_solutions, &mut in_parsing);
        withheld.weigh(&source, &leaks);
        let (contents, body, in_survey) = survey::survey(&public, settings, depth >= Depth::Math);
        let article =
            (depth == Depth::Html).then(|| render::render(body, &contents, &settings.labels));
        let diagnostics = [in_parsing, leaks, in_survey].into_iter().flatten();
        faults.splice(..0, diagnostics.map(|diagnostic| source.file.fault(diagnostic)));
        faults.extend(source.faults.iter().cloned());
        Fault::sort(&mut faults);
        let (proofs, includes, keys) = (verdicts.proofs, verdicts.includes, verdicts.keys);
        let contents = Arc::new(contents);
        Lesson { source, proofs, includes, withheld, digest, keys, contents, article, faults }
    }

    pub(super) fn linted(&self, is_published: bool) -> Linted<'_> {
        Linted { file: &self.source.file, digest: &self.digest, is_published }
    }

    pub(super) fn audited(&self) -> Audited<'_> {
        let Lesson { source, includes, withheld, contents, .. } = self;
        Audited { source, includes, withheld, links: &contents.links }
    }

    /// Its links, each with whether it is published.
    pub(super) fn links(&self) -> impl Iterator<Item = (&Link, bool)> {
        let published =
            self.contents.links.iter().chain(&self.withheld.early_links).map(|link| (link, true));
        published.chain(self.withheld.links.iter().map(|link| (link, false)))
    }
}

/// Checks one lesson's front matter and blocks. Its links need the rest of the site.
pub fn check_lesson(
    sources: &Sources,
    path: &str,
    file: Arc<SourceFile>,
    today: Date,
    depth: Depth,
) -> Lesson {
    let (prover, settings) = (&Prover::default(), Settings::read(sources, today, &mut Vec::new()));
    let environment = Environment {
        sources,
        prover,
        settings: &settings,
        unreleased: &Unreleased::default(),
        solutions: false,
        depth,
    };
    let source = LessonSource::new(path, file, Vec::new(), sources, settings.calendar);
    let mut lesson = Lesson::compile(source, environment);
    settings.lower(&mut lesson.faults);
    lesson
}
