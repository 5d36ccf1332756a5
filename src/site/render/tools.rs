//! The pages that every site gets besides its lessons: the scratchpad and the overview of progress.

use std::fmt::Write;

use super::answers;
use super::frame::scratchpad_html;
use crate::html::{Escaped, Message};
use crate::site::paths;
use crate::site::read::{Assist, Labels};
use crate::site::survey::{Outline, Page};

pub const SCRATCHPAD: &str = "_minicalc/scratchpad.html";
pub const PROGRESS: &str = "_minicalc/progress.html";

pub fn scratchpad_content(assist: Assist, labels: &Labels) -> String {
    let introduction =
        labels.get("Write any proofs here, with a line that starts with `#` between them.");
    format!("<p>{}</p>\n{}", Message(introduction), scratchpad_html(assist, labels))
}

/// A line with the page's deadline, or nothing if it has none.
pub fn due_html(page: &Page, labels: &Labels) -> String {
    let due = page.contents.as_ref().and_then(|contents| contents.about.due);
    let line = |due| format!("<p class=\"due\">{} <time>{due}</time></p>", labels.html("Due:"));
    due.map(line).unwrap_or_default()
}

pub fn progress_content(outline: &Outline, labels: &Labels) -> String {
    let mut html = String::from("<div class=\"mc-overview\" data-overview>\n");
    let articles = outline.pages.iter().filter_map(|page| Some((page, page.contents.as_ref()?)));
    for (page, article) in articles.filter(|(_, article)| !article.exercises.is_empty()) {
        let href = paths::href(PROGRESS, &article.about.output);
        _ = writeln!(
            html,
            "<section class=\"mc-sheet\"><h2><a href=\"{href}\">{}</a></h2>{}<ol>",
            page.title.html,
            due_html(page, labels)
        );
        for exercise in &article.exercises {
            let (id, goal, points) =
                (Escaped(&exercise.id), Escaped(&exercise.statement), exercise.points);
            let (asked, stub) = (answers::attributes(exercise), Escaped(&exercise.question.stub));
            let translate = if exercise.question.is_translation { " data-translate" } else { "" };
            let name = exercise
                .title
                .clone()
                .unwrap_or_else(|| format!("{} {}", labels.get("Exercise"), exercise.number));
            _ = writeln!(
                html,
                "<li data-progress=\"{id}\" {asked}{translate} data-stub=\"{stub}\">\
                 <a href=\"{href}#{}\">{}</a> \
                 <span class=\"mc-statement\">{goal}</span> <span class=\"mc-points\">{}</span></li>",
                paths::encode(&exercise.anchor),
                Escaped(&name),
                labels.points(points),
            );
        }
        html.push_str("</ol></section>\n");
    }
    let others = outline.lessons().flat_map(|article| &article.editors).map(|(id, _)| id.as_str());
    _ = writeln!(
        html,
        "<span hidden data-editors=\"{}\"></span></div>",
        Escaped(&others.collect::<Vec<_>>().join(" "))
    );
    html
}
