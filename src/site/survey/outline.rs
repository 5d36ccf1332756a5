//! The course as a tree of pages in reading order, and the part of it that each page lists.

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::contents::{Contents, Title, title_from_name};
use crate::site::paths;
use crate::site::read::{Labels, Summary};

/// A course with no more pages than this lists them all on each.
const SMALL_COURSE: usize = 60;

/// In a larger one, a page lists this many of a section's pages at most, so that output grows in
/// step with the course. The section's own page lists them all.
const MOST_SIBLINGS: usize = 25;

/// How far below its section a page of a handout may be. So a page is in four handouts at most, and
/// the output grows in step with the course however deep it is.
const HANDOUT_LEVELS: usize = 3;

/// Where the pages for the parts of a `SUMMARY.md` go.
const PART_PREFIX: &str = "_minicalc/part-";

#[derive(Default)]
pub struct Outline {
    /// In reading order. The first is the home page.
    pub pages: Vec<Page>,
    by_output: FxHashMap<String, usize>,
    /// The first page that has each id. It is built only if some reference names no page.
    by_id: OnceLock<FxHashMap<String, usize>>,
    /// For a home page that gives itself no title.
    home_title: Title,
}

#[derive(Default)]
pub struct Page {
    pub output: String,
    pub title: Title,
    /// `None` for a section with no lesson of its own, whose page is generated.
    pub contents: Option<Arc<Contents>>,
    pub depth: usize,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// Its position among its parent's children.
    rank: usize,
}

#[derive(Clone, Copy, Hash)]
pub enum NavEntry {
    Page(usize),
    /// Stands for the pages of this section that are left out.
    More(usize),
}

/// A lesson, or a folder with or without one.
struct Entry<'a> {
    path: &'a str,
    name: &'a str,
    lesson: Option<&'a Arc<Contents>>,
}

impl Outline {
    pub fn new(lessons: &[Arc<Contents>], summary: Option<&Summary>, labels: &Labels) -> Outline {
        let listed_title = summary.and_then(|summary| summary.title.as_deref());
        let home_title = Title::plain(listed_title.unwrap_or(labels.get("Home")));
        let by_folder = Outline::by_folder(lessons, home_title);
        match summary {
            Some(summary) => by_folder.by_summary(summary),
            None => by_folder,
        }
    }

    /// The outline of only some lessons. A generated page stays if a lesson under it does.
    pub fn only(&self, is_kept: impl Fn(&Contents) -> bool) -> Outline {
        let kept = |page: &Page| page.contents.clone().filter(|it| is_kept(it));
        let mut has_lesson = vec![false; self.pages.len()];
        for (position, page) in self.pages.iter().enumerate().rev() {
            has_lesson[position] |= kept(page).is_some();
            has_lesson[page.parent.unwrap_or(0)] |= has_lesson[position];
        }
        let mut outline = Outline::starting(kept(&self.pages[0]), self.home_title.clone());
        // For each page, the new position of itself or of the nearest page above it that stays.
        let mut moved = vec![0];
        for (position, page) in self.pages.iter().enumerate().skip(1) {
            let (parent, title) = (moved[page.parent.unwrap_or(0)], page.title.clone());
            moved.push(match kept(page) {
                Some(it) => outline.add(page.output.clone(), title, Some(it), parent),
                None if page.contents.is_some() || !has_lesson[position] => parent,
                None if page.output.starts_with(PART_PREFIX) => outline.add_part(title),
                None => outline.add(page.output.clone(), title, None, parent),
            });
        }
        outline
    }

    /// An outline with only its home page.
    fn starting(contents: Option<Arc<Contents>>, home_title: Title) -> Outline {
        let title = contents.as_ref().and_then(|it| it.title.clone()).unwrap_or(home_title.clone());
        let home = Page { output: "index.html".into(), title, contents, ..Page::default() };
        let by_output = FxHashMap::from_iter([(home.output.clone(), 0)]);
        Outline { pages: vec![home], by_output, by_id: OnceLock::new(), home_title }
    }

    /// Reorders the pages as `SUMMARY.md` lists them. Those that it leaves out come last.
    fn by_summary(&self, summary: &Summary) -> Outline {
        let others = self.pages[1..].iter().flat_map(|page| &page.contents);
        let mut unlisted: BTreeMap<&str, _> =
            others.clone().map(|it| (it.about.path.as_str(), it)).collect();
        let mut outline =
            Outline::starting(self.pages[0].contents.clone(), self.home_title.clone());
        // The pages that the next may be under, each with its depth in the summary.
        let (mut trail, mut part) = (Vec::<(usize, usize)>::new(), None);
        for entry in &summary.entries {
            trail.retain(|(depth, _)| *depth < entry.depth);
            let Some(path) = &entry.path else {
                part = Some(&entry.title);
                continue;
            };
            let Some(contents) = unlisted.remove(path.as_str()) else { continue };
            // A part gets its page only now, since all that it lists may be drafts.
            if let Some(title) = part.take().filter(|_| entry.depth > 0) {
                trail.push((0, outline.add_part(Title::plain(title))));
            }
            let parent = trail.last().map_or(0, |(_, position)| *position);
            trail.push((entry.depth, outline.add_lesson(contents, Some(&entry.title), parent)));
        }
        for contents in others.filter(|it| unlisted.contains_key(it.about.path.as_str())) {
            outline.add_lesson(contents, None, 0);
        }
        outline
    }

    fn by_folder(lessons: &[Arc<Contents>], home_title: Title) -> Outline {
        let mut own_pages: BTreeMap<&str, Option<&Arc<Contents>>> = BTreeMap::new();
        let mut inside: BTreeMap<&str, Vec<Entry>> = BTreeMap::new();
        for lesson in lessons {
            let (path, mut folder) = (&lesson.about.path, paths::parent(&lesson.about.path));
            if paths::is_section_output(&lesson.about.output) {
                own_pages.insert(folder, Some(lesson));
            } else {
                let entry = Entry { path, name: paths::stem(path), lesson: Some(lesson) };
                inside.entry(folder).or_default().push(entry);
            }
            while !folder.is_empty() {
                own_pages.entry(folder).or_default();
                folder = paths::parent(folder);
            }
        }
        let home = own_pages.remove("content").flatten().cloned();
        for (path, lesson) in own_pages {
            let entry = Entry { path, name: paths::file_name(path), lesson };
            inside.entry(paths::parent(path)).or_default().push(entry);
        }
        let mut children_of = |folder: &str, position: usize| {
            let mut children = inside.remove(folder).unwrap_or_default();
            children.sort_by(Entry::compare);
            children.into_iter().rev().map(move |child| (child, position))
        };
        let mut outline = Outline::starting(home, home_title);
        let mut pending = Vec::from_iter(children_of("content", 0));
        while let Some((Entry { path, name, lesson }, parent)) = pending.pop() {
            let position = if let Some(lesson) = lesson {
                outline.add_lesson(lesson, None, parent)
            } else {
                let output = paths::output_path(&format!("{}/index.md", &path["content/".len()..]));
                outline.add(output, title_from_name(name), None, parent)
            };
            pending.extend(children_of(path, position));
        }
        outline
    }

    fn add_lesson(&mut self, lesson: &Arc<Contents>, listed: Option<&str>, parent: usize) -> usize {
        self.add(lesson.about.output.clone(), lesson.title_or(listed), Some(lesson.clone()), parent)
    }

    fn add_part(&mut self, title: Title) -> usize {
        let number = self.pages[0].children.len() + 1;
        self.add(format!("{PART_PREFIX}{number}/index.html"), title, None, 0)
    }

    fn add(
        &mut self,
        output: String,
        title: Title,
        contents: Option<Arc<Contents>>,
        parent: usize,
    ) -> usize {
        let (position, above) = (self.pages.len(), &mut self.pages[parent]);
        let (depth, rank, parent) = (above.depth + 1, above.children.len(), Some(parent));
        above.children.push(position);
        self.by_output.insert(output.clone(), position);
        self.pages.push(Page { output, title, contents, depth, parent, rank, children: vec![] });
        position
    }

    pub fn page(&self, output: &str) -> Option<&Page> {
        self.by_output.get(output).map(|position| &self.pages[*position])
    }

    pub fn first_with_id(&self, id: &str) -> Option<&Page> {
        let by_id = self.by_id.get_or_init(|| {
            let pages = self.pages.iter().enumerate().rev();
            let lessons = pages.filter_map(|(at, page)| Some((at, page.contents.as_ref()?)));
            lessons.flat_map(|(at, it)| it.anchors.iter().map(move |id| (id.into(), at))).collect()
        });
        by_id.get(id).map(|position| &self.pages[*position])
    }

    /// In reading order.
    pub fn lessons(&self) -> impl Iterator<Item = &Contents> {
        self.pages.iter().filter_map(|page| page.contents.as_deref())
    }

    pub fn has_guided_block(&self) -> bool {
        self.lessons().any(|contents| contents.has_guided_block)
    }

    pub fn has_math(&self) -> bool {
        self.lessons().any(|contents| contents.has_math)
    }

    /// From the home page down to the section that has `page`.
    pub fn ancestors(&self, page: usize) -> Vec<usize> {
        let mut ancestors: Vec<_> =
            std::iter::successors(self.pages[page].parent, |it| self.pages[*it].parent).collect();
        ancestors.reverse();
        ancestors
    }

    /// The home page's handout leaves out the sections, which have their own.
    fn is_in_handout(&self, section: usize, page: usize) -> bool {
        section > 0 || self.pages[page].children.is_empty()
    }

    /// The output of the page that has all of a section's pages, for printing.
    pub fn handout(&self, section: usize) -> Option<String> {
        let page = &self.pages[section];
        let has_pages = page.children.iter().any(|child| self.is_in_handout(section, *child));
        has_pages.then(|| paths::handout_of(&page.output))
    }

    pub fn handout_pages(&self, section: usize) -> Vec<usize> {
        let (mut pages, mut pending) = (Vec::new(), vec![section]);
        while let Some(position) = pending.pop() {
            let page = &self.pages[position];
            pages.push(position);
            if page.depth < self.pages[section].depth + HANDOUT_LEVELS {
                let children = page.children.iter().rev();
                pending.extend(children.filter(|child| self.is_in_handout(section, **child)));
            }
        }
        pages
    }

    /// What the sidebar of `page` lists after the home page.
    pub fn nav(&self, page: usize) -> Vec<NavEntry> {
        if self.pages.len() <= SMALL_COURSE {
            return (1..self.pages.len()).map(NavEntry::Page).collect();
        }
        let mut nav = Vec::new();
        self.list_along(&[self.ancestors(page), vec![page]].concat(), &mut nav);
        nav
    }

    /// Lists the children of the first page in `trail` that are near the second, and so on down.
    fn list_along(&self, trail: &[usize], nav: &mut Vec<NavEntry>) {
        let children = &self.pages[trail[0]].children;
        let centre = trail.get(1).map_or(0, |next| self.pages[*next].rank);
        let end = children.len().min(centre.saturating_sub(MOST_SIBLINGS / 2) + MOST_SIBLINGS);
        let start = end.saturating_sub(MOST_SIBLINGS);
        nav.extend((start > 0).then_some(NavEntry::More(trail[0])));
        for child in &children[start..end] {
            nav.push(NavEntry::Page(*child));
            if trail.get(1) == Some(child) {
                self.list_along(&trail[1..], nav);
            }
        }
        nav.extend((end < children.len()).then_some(NavEntry::More(trail[0])));
    }
}

impl Entry<'_> {
    /// Entries with an `order` come first. The rest are sorted by name, with 2 before 10.
    fn compare(&self, other: &Self) -> Ordering {
        let order = |it: &Self| it.lesson.and_then(|it| it.about.order).unwrap_or(f64::INFINITY);
        let by_name = || natord::compare_ignore_case(self.name, other.name);
        order(self).total_cmp(&order(other)).then_with(by_name)
    }
}
