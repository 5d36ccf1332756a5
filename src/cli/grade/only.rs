//! Which sheets `--only` chooses, and why there is nothing to mark if it chooses none.

use crate::cli::outcome::Failure;
use crate::input::is_markdown;
use crate::site::{Build, LessonSource, paths};

/// A page or a section, by its path under `content`. It is empty for the whole course.
pub struct Only(String);

impl Only {
    pub fn new(argument: Option<&str>) -> Only {
        let path = paths::join("", argument.unwrap_or_default()).unwrap_or_else(|| "..".into());
        Only(path.rsplit_once("content/").map_or(&*path, |(_, rest)| rest).into())
    }

    pub fn chooses(&self, lesson: &LessonSource) -> bool {
        let path = self.0.as_str();
        let output =
            if is_markdown(path) { paths::output_path(path) } else { paths::portable(path) };
        let is_whole_name = |rest: &str| matches!(rest, "" | ".html") || rest.starts_with('/');
        path.is_empty()
            || lesson.path.strip_prefix("content/") == Some(path)
            || lesson.output.strip_prefix(&output).is_some_and(is_whole_name)
    }

    pub fn nothing_to_mark(&self, build: &Build) -> Failure {
        let name = if self.0.is_empty() { "the site".into() } else { format!("`{}`", self.0) };
        let later = build.unreleased.iter().filter(|it| !it.contents.exercises.is_empty());
        let release =
            later.filter(|it| self.chooses(&it.source)).filter_map(|it| it.source.release);
        let example = build.sheets().next().map_or(String::new(), |(_, sheet)| {
            format!(". Name a page or section such as `{}`", sheet.source.path)
        });
        Failure(if let Some(date) = release.min() {
            format!(
                "the exercises of {name} are not released until {date}. \
                 To mark them now, add `--date {date}` or `--drafts`"
            )
        } else if let Some(draft) = build.drafts.iter().find(|it| self.chooses(it)) {
            format!("`{}` is a draft. To mark the exercises of drafts, add `--drafts`", draft.path)
        } else if build.all_lessons().any(|it| self.chooses(&it.source)) {
            format!("{name} has no exercises{example}")
        } else {
            format!("{name} has no exercises, since no page has that path{example}")
        })
    }
}
