//! Finds files that are published although they hold what is withheld, under any name.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use rayon::prelude::*;

use super::public::Withheld;
use crate::diagnostic::{Diagnostic, Span};
use crate::input::{Fault, Fingerprint, SourceFile, has_extension, is_markdown};
use crate::memo::Memo;
use crate::site::check::Include;
use crate::site::parse::{self, BoxKind, DocNode, Link, Target, options};
use crate::site::read::{LessonSource, Settings, Sources, Theme, Unreleased};
use crate::site::{codes, paths};

/// A published lesson.
pub struct Audited<'a> {
    pub source: &'a LessonSource,
    pub includes: &'a [Include],
    /// The published ones.
    pub links: &'a [Link],
    pub withheld: &'a Withheld,
}

pub struct Site<'a> {
    pub lessons: Vec<Audited<'a>>,
    pub unreleased: Vec<Audited<'a>>,
    pub unreleased_places: &'a Unreleased,
    /// Those that are not published.
    pub drafts: &'a [LessonSource],
    pub settings: &'a Settings,
    pub theme: &'a Theme,
    pub sources: &'a Sources,
    pub shows_solutions: bool,
    pub shows_drafts: bool,
}

pub struct Leaks {
    pub faults: Vec<Fault>,
    /// The site paths of the files and lessons that would publish something.
    pub paths: BTreeSet<String>,
}

/// A file that only withheld text uses.
struct Secret<'a> {
    /// With symbolic links followed.
    path: String,
    lesson: &'a Arc<SourceFile>,
    span: Span,
}

/// A file whose contents reach the output.
struct Exposed<'a> {
    path: String,
    /// The file itself as the site names it, or the lesson that shows it in a block.
    through: &'a str,
}

/// The file in the site that a link is to, unless that is a lesson.
fn linked_file(link: &Link, sources: &Sources) -> Option<String> {
    match &link.target {
        Target::Attachment { source, .. } => Some(source.clone()),
        Target::Output { output, .. } => {
            Some(format!("static/{output}")).filter(|it| sources.has_file(it))
        }
        _ => None,
    }
}

pub fn audit_files(site: &Site, have_solutions: &Memo<Fingerprint, bool>) -> Leaks {
    let sources = site.sources;
    let linked_by = |is_chosen: &dyn Fn(&Audited) -> bool| -> BTreeSet<String> {
        let links = site.lessons.iter().filter(|it| is_chosen(it)).flat_map(|lesson| lesson.links);
        links.filter_map(|link| linked_file(link, sources)).collect()
    };
    let (linked, meant) = (linked_by(&|_| true), linked_by(&|it| it.source.front.shows_solutions));
    let copied = site.theme.files.values().filter_map(|(_, path)| path.as_ref()).chain(&linked);
    let (dated, copied): (BTreeSet<&String>, BTreeSet<&String>) =
        copied.partition(|path| site.unreleased_places.has_file(path));
    let mut exposed: Vec<_> =
        copied.iter().map(|it| Exposed { path: sources.target_of(it), through: it }).collect();
    exposed.extend(site.lessons.iter().flat_map(shown_files));
    let mut leaks = Leaks { paths: dated.into_iter().cloned().collect(), faults: Vec::new() };
    let unmeant = exposed.par_iter().filter(|file| !meant.contains(file.through));
    let copied_lessons: Vec<(&str, String)> = unmeant
        .filter_map(|file| Some((file.through, copied_lesson(&file.path, site, have_solutions)?)))
        .collect();
    for (through, message) in copied_lessons {
        let (path, help) = (sources.disk_path(through), "remove the copy, or what leads to it");
        leaks.faults.push(Fault::in_path(&path, codes::SOLUTION_LEAK, message, help));
        leaks.paths.insert(through.into());
    }
    let secrets = secrets(site, &linked);
    let mut by_size: BTreeMap<u64, Vec<&Exposed>> = BTreeMap::new();
    for file in exposed.iter().filter(|_| !secrets.is_empty()) {
        by_size.entry(sources.size(&file.path)).or_default().push(file);
    }
    let lessons: BTreeSet<String> = site
        .lessons
        .iter()
        .filter(|_| !secrets.is_empty())
        .map(|it| sources.target_of(&it.source.path))
        .collect();
    for secret in &secrets {
        let size = sources.size(&secret.path);
        let is_same = |file: &&&Exposed| {
            file.path == secret.path || size > 0 && sources.are_equal(&file.path, &secret.path)
        };
        let copies =
            by_size.get(&size).into_iter().flatten().filter(is_same).map(|file| file.through);
        for through in copies.chain(lessons.get(&secret.path).map(String::as_str)) {
            let message = format!("this is withheld, but `{through}` would publish it");
            let help = "keep the file out of `static`, and let no published page show it or link to it. Call a proof `NAME.mc`";
            leaks.faults.push(
                secret
                    .lesson
                    .fault(Diagnostic::new(codes::SOLUTION_LEAK, secret.span, message).help(help)),
            );
            leaks.paths.insert(through.into());
        }
    }
    leaks
}

/// A page that shows its solutions may share their files with one that does not.
fn shown_files<'a>(lesson: &'a Audited) -> impl Iterator<Item = Exposed<'a>> {
    let is_shown = |it: &&Include| !it.is_exercise && !lesson.withheld.blocks.contains(&it.block);
    let files = lesson.includes.iter().filter(is_shown).filter_map(|it| it.file.as_ref().ok());
    files.map(|file| Exposed { path: file.real_path.clone(), through: &lesson.source.path })
}

/// `linked` are the files that published text links to.
fn secrets<'a>(site: &'a Site, linked: &BTreeSet<String>) -> Vec<Secret<'a>> {
    let (sources, mut secrets) = (site.sources, Vec::new());
    let is_in_theme = |path: &str| {
        site.theme.templates.values().any(|it| it.text.contains(paths::file_name(path)))
    };
    let of_link = |link: &Link, source: &'a LessonSource| {
        let path =
            linked_file(link, sources).filter(|it| !linked.contains(it) && !is_in_theme(it))?;
        Some(Secret { path: sources.target_of(&path), lesson: &source.file, span: link.span })
    };
    let of_include = |include: &Include, source: &'a LessonSource| {
        Some(Secret {
            path: include.file.as_ref().ok()?.real_path.clone(),
            lesson: &source.file,
            span: include.span,
        })
    };
    let is_in_static = |include: &Include| {
        include.file.as_ref().is_ok_and(|it| it.real_path.starts_with("static/"))
    };
    for Audited { source, includes, withheld, .. } in &site.lessons {
        let includes = includes.iter().filter(|it| withheld.blocks.contains(&it.block));
        secrets.extend(includes.filter_map(|include| of_include(include, source)));
        secrets.extend(withheld.links.iter().filter_map(|link| of_link(link, source)));
    }
    for Audited { source, includes, links, withheld } in &site.unreleased {
        let includes =
            includes.iter().filter(|it| withheld.blocks.contains(&it.block) || is_in_static(it));
        secrets.extend(includes.filter_map(|include| of_include(include, source)));
        let links = links.iter().chain(&withheld.links).chain(&withheld.early_links);
        secrets.extend(links.filter_map(|link| of_link(link, source)));
    }
    for draft in site.drafts {
        let (document, _) = parse::parse(draft, sources, site.settings);
        let includes = document
            .blocks
            .iter()
            .enumerate()
            .filter_map(|(at, block)| Include::read(at, block, draft, sources));
        secrets.extend(
            includes
                .filter(|it| it.is_exercise && !site.shows_solutions)
                .filter_map(|it| of_include(&it, draft)),
        );
        DocNode::walk(&document.nodes, &mut |node| {
            if let DocNode::Url(link) = node {
                secrets.extend(of_link(link, draft));
            }
        });
    }
    secrets
}

/// Why a file may not be published, if it is a lesson or a copy of one.
fn copied_lesson(
    path: &str,
    site: &Site,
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
    let mut unpublished = site.drafts.iter().chain(site.unreleased.iter().map(|it| it.source));
    let is_unpublished = copy.front.is_draft
        || copy.is_unreleased(site.settings.calendar.today)
        || unpublished.any(|it| it.file.text == copy.file.text && !it.file.text.trim().is_empty());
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
