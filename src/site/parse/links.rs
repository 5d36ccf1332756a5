//! Works out what a URL in a lesson points to.

use unicode_normalization::UnicodeNormalization;

use super::shortcodes::Shortcode;
use crate::diagnostic::Span;
use crate::input::is_markdown;
use crate::site::paths::{self, decode};
use crate::site::raw_html::is_remote;
use crate::site::read::Sources;

#[derive(Clone, Debug)]
pub struct Link {
    pub url: String,
    pub span: Span,
    pub target: Target,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// On the network.
    Remote,
    /// `mailto:`, `data:` and the like.
    Other,
    /// The output path of a lesson, with the decoded part after `#`.
    Page { output: String, anchor: String },
    /// A file under `content` that is published because of this link.
    Attachment { source: String, output: String, suffix: String },
    /// An output file that has no source under `content`, if there is one: a static or generated
    /// file. `other_case` is a source whose name differs from the link's only in case.
    Output { output: String, suffix: String, other_case: Option<String> },
    /// A path outside the site, which exists only on the author's disk.
    Outside,
    /// A wiki link whose name no file has.
    Nameless,
}

impl Target {
    /// `lesson` is the path in the site of the lesson that has the link.
    pub fn of(url: &str, lesson: &str, sources: &Sources) -> Target {
        if let Some(name) = url.strip_prefix("[[").and_then(|it| it.strip_suffix("]]")) {
            return Target::of_name(name, lesson, sources);
        } else if let Some(plain) = without_shortcode(url) {
            return Target::of(&plain, lesson, sources);
        }
        let (path, fragment) = url.split_once('#').unwrap_or((url, ""));
        let scheme = path.split_once(':').map(|(scheme, _)| scheme).filter(|scheme| {
            scheme.starts_with(|it: char| it.is_ascii_alphabetic())
                && scheme.chars().all(|it| it.is_ascii_alphanumeric() || "+-.".contains(it))
        });
        if is_remote(url) {
            return Target::Remote;
        }
        let locate = |path: &str| match decode(path) {
            path if path.is_empty() => Some(lesson.to_string()),
            path if path.starts_with('/') => paths::join("content", &path),
            path => paths::join(paths::parent(lesson), &path),
        };
        // An existing file such as `why?.md` or `a: b.md` wins over reading the name as a URL.
        let whole = locate(path).filter(|source| sources.has_file(source));
        let source = match (whole, scheme) {
            (Some(source), _) => Some(source),
            (_, Some(scheme)) if scheme.len() > 1 && !scheme.eq_ignore_ascii_case("file") => {
                return Target::Other;
            }
            (_, Some(_)) => None,
            (None, None) => {
                let path = path.split('?').next().unwrap_or_default();
                // Hugo and MkDocs publish each page as a folder, so their links have one `../` too
                // many.
                let from_folder =
                    || locate(path.strip_prefix("../").filter(|_| path.ends_with('/'))?);
                let exists = |source: &String| {
                    sources.has_folder(source)
                        || sources.has_file(&source.replacen("content", "static", 1))
                };
                let source = locate(path);
                source
                    .clone()
                    .filter(exists)
                    .or_else(|| as_lesson(source.as_ref()?, sources))
                    .or_else(|| as_lesson(&from_folder()?, sources))
                    .or(source)
            }
        };
        source.map_or(Target::Outside, |source| Target::of_source(source, fragment, sources))
    }

    /// A wiki link names a file by the end of its path, in any case, and a heading by its words.
    fn of_name(name: &str, lesson: &str, sources: &Sources) -> Target {
        let (name, heading) = name.split_once('#').unwrap_or((name, ""));
        let fragment = match heading.rsplit('#').next().unwrap_or_default() {
            "" => String::new(),
            part => part.strip_prefix('^').map_or_else(|| paths::heading_id(part), String::from),
        };
        let name: String = name.trim().nfc().collect();
        let beside = paths::join(paths::parent(lesson), &name).and_then(|path| {
            if sources.has_file(&path) { Some(path) } else { as_lesson(&path, sources) }
        });
        let anywhere = || {
            [
                format!("{name}.md"),
                name.clone(),
                format!("{name}/_index.md"),
                format!("{name}/index.md"),
            ]
            .iter()
            .find_map(|it| sources.nearest_named(it, lesson))
        };
        let source = if name.is_empty() { Some(lesson.into()) } else { beside.or_else(anywhere) };
        source.map_or(Target::Nameless, |source| Target::of_source(source, &fragment, sources))
    }

    fn of_source(source: String, fragment: &str, sources: &Sources) -> Target {
        let suffix = if fragment.is_empty() { String::new() } else { format!("#{fragment}") };
        let page = |output| Target::Page { output, anchor: decode(fragment) };
        let (top, rest) = source.split_once('/').unwrap_or((&source, ""));
        let other_case = || {
            if sources.has_file(&source) {
                return None;
            }
            sources.other_case(&source).or_else(|| sources.other_case(&format!("static/{rest}")))
        };
        match top {
            "content" if sources.has_file(&source) && is_markdown(rest) => {
                page(sources.output_of(&source))
            }
            "content" if sources.has_file(&source) => {
                Target::Attachment { output: paths::output_path(rest), suffix, source }
            }
            "content" if sources.has_folder(&source) => {
                page(paths::output_path(&paths::child(rest, "index.md")))
            }
            "content" | "static" => Target::Output {
                output: rest.into(),
                suffix,
                other_case: other_case().map(String::from),
            },
            _ => Target::Outside,
        }
    }

    /// The path in the site that the file must have, if this is to a file and not to a lesson.
    pub fn file(&self) -> Option<String> {
        match self {
            Target::Attachment { source, .. } => Some(source.clone()),
            Target::Output { output, .. } => Some(format!("static/{output}")),
            _ => None,
        }
    }

    /// The URL to publish on the page at `from`, if it is not the one that was written.
    pub fn href(&self, from: &str) -> Option<String> {
        Some(match self {
            Target::Page { output, anchor } if anchor.is_empty() => paths::href(from, output),
            Target::Page { output, anchor } if output == from => {
                format!("#{}", paths::encode(anchor))
            }
            Target::Page { output, anchor } => {
                format!("{}#{}", paths::href(from, output), paths::encode(anchor))
            }
            Target::Attachment { output, suffix, .. } | Target::Output { output, suffix, .. } => {
                paths::href(from, output) + suffix
            }
            Target::Remote | Target::Other | Target::Outside | Target::Nameless => return None,
        })
    }
}

/// The lesson that a path names if it has no extension, or one such as `.qmd` from before a move.
fn as_lesson(path: &str, sources: &Sources) -> Option<String> {
    let formats = [".qmd", ".Rmd", ".mdx", ".ipynb"];
    let bare = formats.iter().find_map(|extension| path.strip_suffix(extension)).unwrap_or(path);
    ["md", "markdown"]
        .map(|extension| format!("{bare}.{extension}"))
        .into_iter()
        .find(|it| sources.has_file(it))
}

/// The plain URL that Hugo's `ref`, or Jekyll's `link` or `site.baseurl`, stands for.
fn without_shortcode(url: &str) -> Option<String> {
    let tag = Shortcode::at(url)?;
    let unquoted = |text: &str| text.trim_matches(['"', '\'', ' ']).to_string();
    let rest = &url[tag.length..];
    Some(match tag.name {
        "ref" | "relref" => format!("[[{}{rest}]]", unquoted(tag.arguments)),
        "link" => format!("/{}{rest}", unquoted(tag.arguments)),
        "site.baseurl" | "site.url" | "page.root" if rest.starts_with("{%") => {
            without_shortcode(rest.get(..1_000).unwrap_or(rest))?
        }
        "site.baseurl" | "site.url" | "page.root" => format!("/{}", rest.trim_start_matches('/')),
        _ if tag.arguments.ends_with("_url") => {
            format!("/{}{rest}", unquoted(tag.name).trim_start_matches('/'))
        }
        _ => return None,
    })
}
