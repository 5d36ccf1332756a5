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
use crate::site::read::{TEMPLATE_PREFIXES, Theme};
use crate::site::survey::{Contents, NavEntry, Page, Title};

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
    /// Loaded before the widget's own script.
    scripts: &'static [&'static str],
    style_sheets: &'static [&'static str],
    script_attributes: String,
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
        let id = settings.course_id(
            outline
                .lessons()
                .next()
                .filter(|it| it.about.output == "index.html")
                .and_then(Contents::title_for_id),
        );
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
            (
                link_value(&page.title, &page.output, page.depth, is_section, false),
                hash((&page.title, &page.output, is_section)),
            )
        };
        let mut script_attributes =
            format!("data-course=\"{}\" data-isabelle=\"{}\"", Escaped(&id), isabelle.names.name());
        if !isabelle.theories.is_empty() {
            let urls: Vec<_> = isabelle.theories.iter().map(|path| paths::encode(path)).collect();
            script_attributes += &format!(" data-theories=\"{}\"", Escaped(&urls.join(" ")));
        }
        let texts: Vec<_> = theme.templates.iter().map(|(name, file)| (name, &file.text)).collect();
        let style_sheets: &[&str] =
            if outline.has_math() { &["widget.css", "math.css"] } else { &["widget.css"] };
        let staff_notice = is_staff_copy.then(|| staff_notice(settings.labels.get("Staff copy")));
        Ok(Renderer {
            style_sheets,
            shared: hash((
                site.to_string(),
                style_sheets,
                &script_attributes,
                texts,
                &staff_notice,
                settings.labels.changed(),
            )),
            labels: Value::from_serializable(&settings.labels.all()),
            scripts: if settings.labels.changed().is_empty() {
                &["support.js"]
            } else {
                &["labels.js", "support.js"]
            },
            site: Value::from_serializable(&site),
            links: outline.pages.iter().map(link).collect(),
            tera,
            theme,
            book,
            script_attributes,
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
                link_value(&section.title, &section.output, section.depth + 1, false, true)
            }
        });
        let root = paths::root_from(&view.output);
        let style_sheet =
            |name| format!("<link rel=\"stylesheet\" href=\"{root}{TOOL_FOLDER}/{name}\">\n");
        let script = |name| format!("<script defer src=\"{root}{TOOL_FOLDER}/{name}\"></script>\n");
        let head = format!(
            "{}{}<script defer src=\"{root}{TOOL_FOLDER}/widget.js\" {}></script>",
            self.style_sheets.iter().map(style_sheet).collect::<String>(),
            self.scripts.iter().map(script).collect::<String>(),
            self.script_attributes
        );
        let mut context = Context::new();
        context.insert_value("site", self.site.clone());
        context.insert_value("labels", self.labels.clone());
        context.insert_value(
            "page",
            page_value(view, content, links(&view.ancestors), links(view.children)),
        );
        context.insert_value("nav", Value::from(nav.collect::<Vec<_>>()));
        context.insert_value("previous", view.previous.as_ref().map_or(Value::none(), link));
        context.insert_value("next", view.next.as_ref().map_or(Value::none(), link));
        context.insert_value("root", Value::safe_string(&root));
        context.insert_value("head", Value::safe_string(&head));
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

/// Splits a page around its lesson's HTML, if that is unchanged, so that memory holds it only once.
fn share_content(page: &str, content: &Part) -> Vec<Part> {
    let shared = page.find(&content[..content.floor_char_boundary(64)]).and_then(|start| {
        let after = page[start..].strip_prefix(&**content)?;
        Some(vec![page[..start].into(), content.clone(), after.into()])
    });
    shared.unwrap_or_else(|| vec![page.into()])
}

/// Marks a copy that students must not get. It has its own styles, since a template may load none.
/// On paper it goes in the margin, where it covers nothing.
fn staff_notice(words: &str) -> String {
    let in_css: String =
        words.chars().map(|letter| format!("\\{:x} ", u32::from(letter))).collect();
    format!(
        "<p class=\"mc-staff\" role=\"note\" style=\"position:fixed;right:0;bottom:0;z-index:1000;margin:0;\
         padding:.2em .9em;border:2px solid #a02418;background:#fff;color:#a02418;\
         font:bold 1rem sans-serif;pointer-events:none\">{}</p>\n\
         <style>@media print{{.mc-staff{{position:static!important}}}}\
         @page{{@top-right{{content:\"{in_css}\";color:#a02418;font:bold 10pt sans-serif}}}}</style>\n",
        Escaped(words)
    )
}

fn map<const N: usize>(fields: [(&'static str, Value); N]) -> Value {
    Value::from(fields.into_iter().map(|(key, value)| (key.into(), value)).collect::<tera::Map>())
}

fn link_value(title: &Title, output: &str, depth: usize, is_section: bool, is_more: bool) -> Value {
    map([
        ("title", title.text.as_str().into()),
        ("title_html", Value::safe_string(&title.html)),
        ("url", Value::safe_string(&paths::encode(output))),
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
    map([
        ("kind", view.kind.into()),
        ("title", view.title.text.as_str().into()),
        ("title_html", Value::safe_string(&view.title.html)),
        ("url", Value::safe_string(&paths::encode(&view.output))),
        ("content", Value::safe_string(content)),
        (
            "has_heading",
            (view.is_handout() || view.contents.is_some_and(|it| it.has_heading())).into(),
        ),
        (
            "handout",
            view.handout
                .as_ref()
                .map_or(Value::none(), |it| Value::safe_string(&paths::encode(it))),
        ),
        ("is_draft", view.contents.is_some_and(|it| it.about.is_draft).into()),
        ("toc", Value::from(toc.collect::<Vec<_>>())),
        ("exercises", Value::from(exercises.collect::<Vec<_>>())),
        ("extra", view.contents.map_or(map([]), |it| Value::from_serializable(&it.about.extra))),
        ("depth", (view.ancestors.len() as u64).into()),
        ("ancestors", ancestors),
        ("children", children),
    ])
}
