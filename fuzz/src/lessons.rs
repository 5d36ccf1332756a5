//! Lessons that are made around a fuzzer's text.

use minicalc_site::input::SourceFile;
use minicalc_site::site::{Depth, Lesson, Sources, check_lesson};

use crate::assert_points_into;

/// A word that only solutions have.
pub const SECRET: &str = "zqsecret";

/// The prover's budget is seconds long, and `file=` would read the disk.
pub fn is_self_contained(text: &str) -> bool {
    !["goal", "answer=", "file"].iter().any(|option| text.contains(option))
}

/// Whether it can stand in a lesson as it is. The decoder leaves no carriage return or NUL.
pub fn is_usable(text: &str) -> bool {
    is_self_contained(text) && !text.contains(SECRET) && !text.contains(['\r', '\0'])
}

/// It asserts that all faults point into their files.
pub fn compile_in(sources: &Sources, text: &str) -> Lesson {
    let path = "content/a.md";
    let lesson =
        check_lesson(sources, path, SourceFile::new(path, text), Default::default(), Depth::Html);
    for fault in &lesson.faults {
        assert_points_into(&fault.file.text, &fault.diagnostic);
    }
    lesson
}

/// With a first paragraph, so that `body` cannot be front matter.
pub fn compile_body(body: &str) -> Lesson {
    compile_in(&Sources::default(), &format!("Task\n\n{body}"))
}

pub fn has_error(lesson: &Lesson) -> bool {
    lesson.faults.iter().any(|fault| fault.is_error())
}

/// The secret is neither on the page nor in the search index, unless the build stops.
pub fn assert_withheld(lesson: &Lesson) {
    let article = lesson.article.as_ref().unwrap();
    let is_out = article.html.contains(SECRET) || article.passages.contains(SECRET);
    assert!(!is_out || has_error(lesson), "{}", lesson.source.file.text);
}

pub fn assert_closed(html: &str, tags: &[&str]) {
    for tag in tags {
        let count = |start: String| html.matches(&start).count();
        let opened = count(format!("<{tag}>")) + count(format!("<{tag} "));
        assert_eq!(opened, count(format!("</{tag}>")), "`{tag}` in {html}");
    }
}
