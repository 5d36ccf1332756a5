//! Finds files that are published although they hold what is withheld, under any name.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::LazyLock;

use rayon::prelude::*;
use rustc_hash::FxHashSet;

use super::secrets::{Secret, secrets};
use super::site::{Audited, Site};
use crate::diagnostic::{Diagnostic, quote};
use crate::input::{Fault, Fingerprint, has_extension, is_markdown};
use crate::memo::Memo;
use crate::site::check::Include;
use crate::site::parse::{self, BoxKind, DocNode, options};
use crate::site::read::{LessonSource, Sources};
use crate::site::{codes, paths};

/// How many of the ways in which one use of a secret file gets out are reported.
const MOST_ROUTES: usize = 5;

const HIDDEN_SECTION: &str = "belongs to a draft or unreleased section";

#[derive(Default)]
pub struct Leaks {
    pub faults: Vec<Fault>,
    /// The site paths of the files and lessons that must be left out of the output.
    pub paths: BTreeSet<String>,
}

/// A file whose contents reach the output.
struct Exposed<'a> {
    /// With symbolic links followed.
    path: String,
    /// The file itself as the site names it, or the lesson that shows it in a block.
    through: &'a str,
}

pub fn audit_files(site: &Site, have_solutions: &Memo<Fingerprint, bool>) -> Leaks {
    let sources = site.sources;
    let linked_by = |is_chosen: &dyn Fn(&Audited) -> bool| -> BTreeSet<String> {
        let links = site.lessons.iter().filter(|it| is_chosen(it)).flat_map(|lesson| lesson.links);
        links.filter_map(|link| link.target.file()).filter(|it| sources.has_file(it)).collect()
    };
    let (linked, meant) = (linked_by(&|_| true), linked_by(&|it| it.source.front.shows_solutions));
    let copied = site.theme.files.values().filter_map(|(_, path)| path.as_ref()).chain(&linked);
    let (hidden, copied): (BTreeSet<&String>, BTreeSet<&String>) =
        copied.partition(|path| site.unreleased_places.has_file(path));
    let expose = |through| Exposed { path: sources.target_of(through), through };
    let copied: Vec<_> = copied.into_iter().map(|path| expose(path.as_str())).collect();
    let lessons: Vec<_> = site.lessons.iter().map(|it| expose(it.source.path.as_str())).collect();
    let shown: Vec<_> = site.lessons.iter().flat_map(shown_files).collect();
    let exposed: Vec<_> = copied.iter().chain(&shown).collect();

    let mut leaks = Leaks { paths: hidden.into_iter().cloned().collect(), faults: Vec::new() };
    for file in copied.iter().chain(&lessons).filter(|it| site.unreleased_places.has_file(&it.path))
    {
        leaks.add(
            sources,
            file.through,
            format!("this links to `{}`, which {HIDDEN_SECTION}", file.path),
        );
    }
    for lesson in &site.lessons {
        leaks.find_hidden_includes(lesson, site);
    }
    leaks.find_copied_lessons(&exposed, &meant, site, have_solutions);
    let public = linked.iter().chain(shown.iter().map(|file| &file.path)).map(String::as_str);
    leaks.find_secrets(&secrets(site, public), &exposed, &lessons, sources);
    leaks
}

/// A page that shows its solutions may share their files with one that does not.
fn shown_files<'a>(lesson: &'a Audited) -> impl Iterator<Item = Exposed<'a>> {
    let is_shown = |it: &&Include| !it.is_exercise && !lesson.withheld.blocks.contains(&it.block);
    let files = lesson.includes.iter().filter(is_shown).filter_map(|it| it.file.as_ref().ok());
    files.map(|file| Exposed { path: file.real_path.clone(), through: &lesson.source.path })
}

impl Leaks {
    fn add(&mut self, sources: &Sources, through: &str, message: String) {
        let (path, help) = (sources.disk_path(through), "remove the copy, or what leads to it");
        self.faults.push(Fault::in_path(&path, codes::SOLUTION_LEAK, message, help));
        self.paths.insert(through.into());
    }

    /// A link to a hidden file becomes plain text, but a block cannot do without its `file=`.
    fn find_hidden_includes(
        &mut self,
        Audited { source, includes, withheld, .. }: &Audited,
        site: &Site,
    ) {
        for include in *includes {
            let Ok(file) = &include.file else { continue };
            let written = paths::join(paths::parent(&source.path), &include.relative);
            if !written
                .iter()
                .chain([&file.real_path])
                .any(|it| site.unreleased_places.has_file(it))
            {
                continue;
            }
            let is_withheld = withheld.blocks.contains(&include.block);
            let is_for_staff = site.shows_solutions && !source.front.shows_solutions;
            let (code, result) = if include.is_exercise && (is_withheld || is_for_staff) {
                (codes::SOLUTION_LEAK.lowered(), "this exercise publishes its question")
            } else if is_withheld {
                continue;
            } else {
                self.paths.insert(source.path.clone());
                (codes::SOLUTION_LEAK, "this block would publish it")
            };
            let message = format!("{} {HIDDEN_SECTION}, but {result}", quote(&include.relative));
            let help = "move the file out of that section, or hold this page back too";
            self.faults
                .push(source.file.fault(Diagnostic::new(code, include.span, message).help(help)));
        }
    }

    /// `meant` are the files that a page which shows its solutions links to.
    fn find_copied_lessons(
        &mut self,
        exposed: &[&Exposed],
        meant: &BTreeSet<String>,
        site: &Site,
        have_solutions: &Memo<Fingerprint, bool>,
    ) {
        let unpublished = LazyLock::new(|| {
            let lessons = site.drafts.iter().chain(site.unreleased.iter().map(|it| it.source));
            let texts = lessons.map(|lesson| lesson.file.text.as_str());
            texts.filter(|text| !text.trim().is_empty()).collect::<FxHashSet<_>>()
        });
        let reason = |file: &&Exposed| {
            let is_unpublished = |text: &str| unpublished.contains(text);
            let may_leak = !meant.contains(file.through);
            may_leak.then(|| copied_lesson(&file.path, site, is_unpublished, have_solutions))?
        };
        let reasons: Vec<_> = exposed.par_iter().map(reason).collect();
        for (file, reason) in exposed.iter().zip(reasons) {
            if let Some(message) = reason {
                self.add(site.sources, file.through, message);
            }
        }
    }

    /// A secret gets out through an exposed file with the same contents, or by being a lesson.
    fn find_secrets(
        &mut self,
        secrets: &[Secret],
        exposed: &[&Exposed],
        lessons: &[Exposed],
        sources: &Sources,
    ) {
        if secrets.is_empty() {
            return;
        }
        let digests = digests(secrets, exposed, sources);
        let identity =
            |path| digests.get(path).map_or(Identity::Path(path), |it| Identity::Contents(*it));
        let mut routes: BTreeMap<Identity, BTreeSet<&str>> = BTreeMap::new();
        for file in exposed.iter().copied().chain(lessons) {
            routes.entry(identity(file.path.as_str())).or_default().insert(file.through);
        }
        let mut leaking = BTreeSet::new();
        for Secret { path, lesson, span } in secrets {
            let Some(routes) = routes.get(&identity(path.as_str())) else { continue };
            if leaking.insert(identity(path.as_str())) {
                self.paths.extend(routes.iter().map(|it| it.to_string()));
            }
            for through in routes.iter().take(MOST_ROUTES) {
                let message = format!("this is withheld, but `{through}` would publish it");
                let help = "keep the file out of `static`, and let no published page show it or link to it. Call a proof `NAME.mc`";
                let error = Diagnostic::new(codes::SOLUTION_LEAK, *span, message).help(help);
                self.faults.push(lesson.file.fault(error));
            }
        }
    }
}

/// Two files with the same identity are one file, or copies.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Identity<'a> {
    Path(&'a str),
    /// The size, and a hash.
    Contents((u64, u64)),
}

/// Reads each file once, and only if both a secret and an exposed file have its size.
fn digests<'a>(
    secrets: &'a [Secret],
    exposed: &[&'a Exposed],
    sources: &Sources,
) -> BTreeMap<&'a str, (u64, u64)> {
    let sized = |path: &'a String| (path.as_str(), sources.size(path));
    let secrets: BTreeMap<_, _> = secrets.iter().map(|it| sized(&it.path)).collect();
    let exposed: BTreeMap<_, _> = exposed.iter().map(|it| sized(&it.path)).collect();
    let [ours, theirs] = [&secrets, &exposed].map(|it| BTreeSet::from_iter(it.values().copied()));
    let may_be_copy =
        |(_, size): &(&str, u64)| *size > 0 && ours.contains(size) && theirs.contains(size);
    let files: BTreeMap<_, _> = secrets.into_iter().chain(exposed).filter(may_be_copy).collect();
    files
        .into_par_iter()
        .filter_map(|(path, size)| Some((path, (size, sources.hash(path)?))))
        .collect()
}

/// Why a file may not be published, if it is a lesson or a copy of one.
fn copied_lesson(
    path: &str,
    site: &Site,
    is_text_of_unpublished: impl Fn(&str) -> bool,
    have_solutions: &Memo<Fingerprint, bool>,
) -> Option<String> {
    if path.starts_with("content/") && is_markdown(path) {
        return Some(format!("this would publish the source of `{path}`, with its solutions"));
    }
    let name = paths::file_name(path).to_lowercase();
    let may_be_lesson = name.contains(".md")
        || !name.contains('.')
        || has_extension(path, &["markdown", "txt", "qmd", "rmd"]);
    let file = may_be_lesson.then(|| site.sources.read_text(path, &mut Vec::new()))??;
    let copy = LessonSource::new(path, file, Vec::new(), site.sources, site.settings.calendar);
    let is_unpublished = copy.front.is_draft
        || copy.is_unreleased(site.settings.calendar.today)
        || is_text_of_unpublished(&copy.file.text);
    if is_unpublished && !site.shows_drafts {
        return Some(format!(
            "`{path}` is a copy of a draft or an unreleased page, and would be published"
        ));
    }
    let is_leak = !site.shows_solutions
        && !copy.front.shows_solutions
        && *have_solutions.get(&copy.file.fingerprint(), || has_solution(&copy, site));
    is_leak.then(|| {
        format!("`{path}` is a copy of a lesson, and would be published with its solutions")
    })
}

fn has_solution(lesson: &LessonSource, site: &Site) -> bool {
    let (document, _) = parse::parse(lesson, site.sources, site.settings);
    let mut has_solution = document.blocks.iter().any(|it| {
        it.options.kind == options::BlockKind::Exercise && !it.body.text.trim().is_empty()
    });
    DocNode::walk(&document.nodes, &mut |node| {
        if let DocNode::Box(boxed) = node {
            has_solution |= boxed.head.kind == BoxKind::Solution && !boxed.nodes.is_empty();
        }
    });
    has_solution
}
