//! What every site gets besides its lessons: the widget, the search index, the scratchpad and the
//! overview of progress.

use std::fmt::Write;

use include_dir::{Dir, include_dir};

use super::block::scratchpad_html;
use super::build::Content;
use super::lesson::Lesson;
use super::outline::Outline;
use super::paths::{self, TOOL_FOLDER};
use super::settings::Assist;
use super::theme::embedded_files;
use crate::html::{Escaped, script_json};
use crate::words::counted;

pub const SCRATCHPAD: &str = "_minicalc/scratchpad.html";
pub const PROGRESS: &str = "_minicalc/progress.html";
pub const SEARCH_INDEX: &str = "_minicalc/search-index.js";

static COMMON: Dir = include_dir!("$OUT_DIR/widget/common");
static CHECK: Dir = include_dir!("$OUT_DIR/widget/check");
static GUIDED: Dir = include_dir!("$OUT_DIR/widget/guided");

/// A site with no guided block gets a script that was bundled without the tutor.
pub fn widget_files(has_guided_block: bool) -> impl Iterator<Item = (String, Content)> {
    let files = [&COMMON, if has_guided_block { &GUIDED } else { &CHECK }]
        .into_iter()
        .flat_map(embedded_files);
    files.map(|(name, bytes)| (paths::child(TOOL_FOLDER, &name), Content::Embedded(bytes)))
}

/// One lesson's line of the search index: its URL, its title, and each passage as the anchor and
/// title of its heading, and its words.
pub fn search_entry(lesson: &Lesson) -> String {
    let passages =
        lesson.passages.iter().filter(|it| it.heading.is_some() || !it.text.is_empty()).map(
            |passage| {
                let heading = passage.heading.map(|position| &lesson.headings[position]);
                [
                    heading.map_or("", |it| &it.id),
                    heading.map_or("", |it| &it.title),
                    passage.text.trim(),
                ]
            },
        );
    script_json(&(paths::encode(&lesson.output), lesson.title(), passages.collect::<Vec<_>>()))
        + ",\n"
}

/// A script and not JSON, since `fetch` fails from `file://`.
pub fn search_index(outline: &Outline) -> Content {
    let entries = outline.lessons().map(|lesson| lesson.search_entry.clone());
    let (start, end) = ("window.minicalcSearchIndex=[\n".into(), "];\n".into());
    Content::Made(std::iter::once(start).chain(entries).chain([end]).collect())
}

pub fn scratchpad_content(assist: Assist) -> String {
    let introduction =
        "<p>Write any proofs here, with a line that starts with <code>#</code> between them.</p>\n";
    introduction.to_string() + &scratchpad_html(assist)
}

pub fn progress_content(outline: &Outline) -> String {
    let mut html = String::from("<div class=\"mc-overview\" data-overview>\n");
    for lesson in outline.lessons().filter(|lesson| !lesson.exercises.is_empty()) {
        let href = paths::href(PROGRESS, &lesson.output);
        _ = writeln!(
            html,
            "<section class=\"mc-sheet\"><h2><a href=\"{href}\">{}</a></h2><ol>",
            Escaped(&lesson.title())
        );
        for exercise in &lesson.exercises {
            let (id, goal, points) =
                (Escaped(&exercise.id), Escaped(&exercise.statement), exercise.points);
            let name =
                exercise.title.clone().unwrap_or_else(|| format!("Exercise {}", exercise.number));
            _ = writeln!(
                html,
                "<li data-progress=\"{id}\" data-goal=\"{goal}\" data-points=\"{points}\"><a href=\"{href}#{}\">{}</a> \
                 <span class=\"mc-statement\">{goal}</span> <span class=\"mc-points\">{}</span></li>",
                paths::encode(&exercise.anchor),
                Escaped(&name),
                counted(points as usize, "point"),
            );
        }
        html.push_str("</ol></section>\n");
    }
    let others = outline.lessons().flat_map(|lesson| &lesson.editors).map(|(id, _)| id.as_str());
    _ = writeln!(
        html,
        "<span hidden data-editors=\"{}\"></span></div>",
        Escaped(&others.collect::<Vec<_>>().join(" "))
    );
    html
}
