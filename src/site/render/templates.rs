//! Puts pages through the templates. `docs/themes.md` lists the variables, which are public.

use std::hash::{BuildHasher, Hash};

use rustc_hash::FxBuildHasher;
use serde_json::json;
use tera::{Context, Tera, Value};

use super::template_faults::{fault, load_faults};
use super::tools::{PROGRESS, SCRATCHPAD};
use super::view::{Book, View};
use crate::html::Escaped;
use crate::input::Fault;
use crate::logic::isabelle::Names;
use crate::site::content::Part;
use crate::site::paths::{self, TOOL_FOLDER};
use crate::site::read::{Labels, TEMPLATE_PREFIXES, Theme};
use crate::site::survey::{NavEntry, Outline, Page};

const PAGE_TEMPLATE: &str = "page.html";
const PLACEHOLDER: &str = "<section>\0</section>";

/// What the widget is told about the course's Isabelle theory.
pub struct IsabelleSetup {
    pub names: Names,
    /// The output paths of its files.
    pub theories: Vec<String>,
}

pub struct Renderer<'a> {
    tera: Tera,
    theme: &'a Theme,
    book: &'a Book<'a>,
    /// For each page, the value that templates get for a link to it, and that value's hash.
    links: Vec<(Value, u64)>,
    site: Value,
    labels: Value,
    /// The tags that load the widget, with a placeholder for the way to the top of the site.
    head: String,
    /// Added to each page after its template has run, so that no theme can leave it out.
    staff_notice: Option<String>,
    /// A hash of all that is the same for every page.
    shared: u64,
}

fn hash(value: impl Hash) -> u64 {
    FxBuildHasher.hash_one(value)
}

impl<'a> Renderer<'a> {
    pub fn new(
        theme: &'a Theme,
        isabelle: &IsabelleSetup,
        title: &str,
        book: &'a Book,
        is_staff_copy: bool,
    ) -> Result<Self, Vec<Fault>> {
        let Book { outline, settings, .. } = book;
        let mut tera = Tera::new();
        // Partials may have any extension, and all of them end up in HTML.
        tera.autoescape_on([""]);
        let templates = theme.templates.iter().map(|(name, file)| (name, &file.text));
        let loaded = tera
            .set_fallback_prefixes(TEMPLATE_PREFIXES)
            .and_then(|()| tera.add_raw_templates(templates));
        loaded.map_err(|error| load_faults(theme, &error))?;
        let id =
            settings.course_id(outline.pages[0].contents.as_ref().and_then(|it| it.title_for_id()));
        let site = json!({
            "title": title,
            "id": id,
            "language": settings.language,
            "extra": settings.extra,
            "scratchpad": SCRATCHPAD,
            "progress": PROGRESS,
        });
        let link = |page: &Page| {
            let is_section = !page.children.is_empty();
            let value = link_value(page, page.depth, is_section, false);
            (value, hash((&page.title, &page.output, is_section)))
        };
        let (head, labels) = (head(&id, isabelle, outline, &settings.labels), &settings.labels);
        let texts: Vec<_> = theme.templates.iter().map(|(name, file)| (name, &file.text)).collect();
        let staff_notice = is_staff_copy.then(|| staff_notice(labels.get("Staff copy")));
        Ok(Renderer {
            shared: hash((site.to_string(), &head, texts, &staff_notice, labels.changed())),
            labels: Value::from_serializable(&labels.all()),
            site: Value::from_serializable(&site),
            links: outline.pages.iter().map(link).collect(),
            tera,
            theme,
            book,
            head,
            staff_notice,
        })
    }

    /// A hash of all that the page depends on, apart from its lessons.
    pub fn fingerprint(&self, view: &View) -> u64 {
        let fold = |pages: &mut dyn Iterator<Item = usize>| {
            pages.fold(0, |all, it| hash((all, self.links[it].1)))
        };
        let nav = view.nav.iter().fold(0, |all, entry| match entry {
            NavEntry::Page(page) => hash((all, false, self.links[*page].1)),
            NavEntry::More(section) => hash((all, true, self.links[*section].1)),
        });
        let lists =
            [&view.ancestors[..], view.children, view.previous.as_slice(), view.next.as_slice()];
        hash((
            self.shared,
            &view.title,
            (&view.generated, &view.handout),
            fold(&mut view.parts.iter().map(|(page, _)| *page)),
            view.parts.iter().map(|(_, fillings)| fillings).collect::<Vec<_>>(),
            nav,
            lists.map(|list| fold(&mut list.iter().copied())),
        ))
    }

    pub fn render(&self, view: &View) -> Result<Vec<Part>, Fault> {
        let content = self.book.content(view);
        if let ([html], false) = (&content[..], view.is_handout()) {
            return Ok(share_content(&self.through_template(view, html)?, html));
        }
        // To avoid copying a large handout, the template gets a placeholder. If that does not come
        // out exactly once, the template does more than print it, and gets the real content.
        let page = self.through_template(view, PLACEHOLDER)?;
        match page.split(PLACEHOLDER).collect::<Vec<_>>()[..] {
            [before, after] => Ok([vec![before.into()], content, vec![after.into()]].concat()),
            _ => {
                let content: String = content.iter().map(|part| &**part).collect();
                Ok(vec![self.through_template(view, &content)?.into()])
            }
        }
    }

    fn through_template(&self, view: &View, content: &str) -> Result<String, Fault> {
        let link = |page: &usize| self.links[*page].0.clone();
        let links = |pages: &[usize]| Value::from(pages.iter().map(link).collect::<Vec<_>>());
        let nav = view.nav.iter().map(|entry| match entry {
            NavEntry::Page(page) => link(page),
            NavEntry::More(section) => {
                let section = &self.book.outline.pages[*section];
                link_value(section, section.depth + 1, false, true)
            }
        });
        let root = paths::root_from(&view.output);
        let mut context = Context::new();
        context.insert_value("site", self.site.clone());
        context.insert_value("labels", self.labels.clone());
        let page = page_value(view, content, links(&view.ancestors), links(view.children));
        context.insert_value("page", page);
        context.insert_value("nav", Value::from(nav.collect::<Vec<_>>()));
        context.insert_value("previous", view.previous.as_ref().map_or(Value::none(), link));
        context.insert_value("next", view.next.as_ref().map_or(Value::none(), link));
        context.insert_value("root", Value::safe_string(&root));
        context.insert_value("head", Value::safe_string(&self.head.replace(PLACEHOLDER, &root)));
        let mut html = Vec::with_capacity(content.len() + 8_000);
        self.tera
            .render_to(PAGE_TEMPLATE, &context, &mut html)
            .map_err(|error| fault(self.theme, &error))?;
        if let Some(notice) = &self.staff_notice {
            let end = memchr::memmem::rfind(&html, b"</body>").unwrap_or(html.len());
            html.splice(end..end, notice.bytes());
        }
        Ok(String::from_utf8(html).unwrap_or_default())
    }
}

fn head(course_id: &str, isabelle: &IsabelleSetup, outline: &Outline, labels: &Labels) -> String {
    let (folder, mut head) = (format!("{PLACEHOLDER}{TOOL_FOLDER}"), String::new());
    for name in ["widget"].into_iter().chain(outline.has_math().then_some("math")) {
        head += &format!("<link rel=\"stylesheet\" href=\"{folder}/{name}.css\">\n");
    }
    for name in (!labels.changed().is_empty()).then_some("labels").into_iter().chain(["support"]) {
        head += &format!("<script defer src=\"{folder}/{name}.js\"></script>\n");
    }
    let (id, names) = (Escaped(course_id), isabelle.names.name());
    let mut data = format!("data-course=\"{id}\" data-isabelle=\"{names}\"");
    if !isabelle.theories.is_empty() {
        let urls: Vec<_> = isabelle.theories.iter().map(|path| paths::encode(path)).collect();
        data += &format!(" data-theories=\"{}\"", urls.join(" "));
    }
    format!("{head}<script defer src=\"{folder}/widget.js\" {data}></script>")
}

/// Splits a page around its lesson's HTML, if that is unchanged, so that memory holds it only once.
fn share_content(page: &str, content: &Part) -> Vec<Part> {
    let shared = page.find(&content[..content.floor_char_boundary(64)]).and_then(|start| {
        let after = page[start..].strip_prefix(&**content)?;
        Some(vec![page[..start].into(), content.clone(), after.into()])
    });
    shared.unwrap_or_else(|| vec![page.into()])
}

/// Marks a copy that students must not get. It has its own styles, and those of the marks on
/// withheld parts, since a template may load none.
/// On paper it goes in the margin, where it covers nothing.
fn staff_notice(words: &str) -> String {
    let in_css: String =
        words.chars().map(|letter| format!("\\{:x} ", u32::from(letter))).collect();
    format!(
        "<p class=\"mc-staff\" role=\"note\" style=\"position:fixed;right:0;bottom:0;z-index:1000;margin:0;\
         padding:.2em .9em;border:2px solid #a02418;background:#fff;color:#a02418;\
         font:bold 1rem sans-serif;pointer-events:none\">{}</p>\n\
         <style>.mc-withheld{{display:inline-block;padding:0 .5em;border:1px solid #a02418;\
         border-radius:4px;background:#fff;color:#a02418;font:bold .75rem/1.6 sans-serif}}\
         summary>.mc-withheld{{margin-left:.5em}}\
         .mc-solution:has(>summary>.mc-withheld){{border:2px dashed #c9483b}}\
         @media print{{.mc-staff{{position:static!important}}}}\
         @page{{@top-right{{content:\"{in_css}\";color:#a02418;font:bold 10pt sans-serif}}}}</style>\n",
        Escaped(words)
    )
}

fn map<const N: usize>(fields: [(&'static str, Value); N]) -> Value {
    Value::from(fields.into_iter().map(|(key, value)| (key.into(), value)).collect::<tera::Map>())
}

fn url(output: &str) -> Value {
    Value::safe_string(&paths::encode(output))
}

fn link_value(page: &Page, depth: usize, is_section: bool, is_more: bool) -> Value {
    map([
        ("title", page.title.text.as_str().into()),
        ("title_html", Value::safe_string(&page.title.html)),
        ("url", url(&page.output)),
        ("depth", (depth as u64).into()),
        ("is_section", is_section.into()),
        ("is_more", is_more.into()),
    ])
}

fn page_value(view: &View, content: &str, ancestors: Value, children: Value) -> Value {
    let headings = view.contents.map_or(&[][..], |it| &it.headings);
    let toc = headings.iter().filter(|heading| matches!(heading.level, 2 | 3)).map(|heading| {
        map([
            ("level", (heading.level as u64).into()),
            ("id", heading.id.as_str().into()),
            ("title", heading.title.text.as_str().into()),
            ("title_html", Value::safe_string(&heading.title.html)),
        ])
    });
    let exercises = view.contents.iter().flat_map(|it| &it.exercises).map(|exercise| {
        map([
            ("id", exercise.id.as_str().into()),
            ("number", (exercise.number as u64).into()),
            ("title", exercise.title.as_deref().map_or(Value::none(), Value::from)),
            ("anchor", exercise.anchor.as_str().into()),
            ("points", u64::from(exercise.points).into()),
            ("answer", exercise.question.kind().name().into()),
            ("goal", exercise.statement.as_str().into()),
        ])
    });
    let due = view.contents.and_then(|it| it.about.due);
    let has_heading = view.is_handout() || view.contents.is_some_and(|it| it.has_heading());
    map([
        ("kind", view.kind.into()),
        ("title", view.title.text.as_str().into()),
        ("title_html", Value::safe_string(&view.title.html)),
        ("url", url(&view.output)),
        ("content", Value::safe_string(content)),
        ("has_heading", has_heading.into()),
        ("handout", view.handout.as_deref().map_or(Value::none(), url)),
        ("due", due.map_or(Value::none(), |due| due.to_string().into())),
        ("is_draft", view.contents.is_some_and(|it| it.about.is_draft).into()),
        ("toc", Value::from(toc.collect::<Vec<_>>())),
        ("exercises", Value::from(exercises.collect::<Vec<_>>())),
        ("extra", view.contents.map_or(map([]), |it| Value::from_serializable(&it.about.extra))),
        ("depth", (view.ancestors.len() as u64).into()),
        ("ancestors", ancestors),
        ("children", children),
    ])
}
