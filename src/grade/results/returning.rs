//! What staff must know to hand the feedback pages back through their platform.

use crate::grade::files::FileKind;
use crate::grade::marks::Marks;
use crate::grade::platforms::Layout;
use crate::words::listed;

#[derive(Default)]
pub struct Advice {
    pub notes: Vec<String>,
    /// About pages that would not reach their students.
    pub warnings: Vec<String>,
}

pub fn advice(marks: &Marks) -> Advice {
    let mut advice = Advice::default();
    let on = |layout: Layout| marks.rows.iter().filter(move |row| row.identity.layout == layout);
    if on(Layout::Moodle).next().is_some() {
        let note = "Upload the feedback to Moodle after the grading worksheet, since it counts as \
            a change to each grade";
        advice.notes.push(note.into());
    }
    if on(Layout::Canvas).next().is_some() {
        let note = "Canvas shows each feedback page under the name of the student's own file, such \
            as Week_3.thy. It can be read as text under that name. Tell the class to rename it to \
            feedback.html to see it in a browser";
        advice.notes.push(note.into());
    }
    let (mut without_file, mut without_text) = (Vec::new(), Vec::new());
    for row in on(Layout::Canvas) {
        match row.identity.feedback_name.as_deref().unwrap_or_default() {
            // Canvas's download has these for an answer that was typed in, and for a link.
            "text.html" | "link.html" => without_file.push(row.student.clone()),
            name if matches!(FileKind::of_file(name), FileKind::Text | FileKind::Library) => {}
            _ => without_text.push(row.student.clone()),
        }
    }
    if !without_text.is_empty() {
        advice.notes.push(format!(
            "The feedback for {} gets the name of a zip or another file that is not text, and \
             opens only once it is renamed",
            listed(&without_text)
        ));
    }
    if !without_file.is_empty() {
        advice.warnings.push(format!(
            "Canvas will ignore the feedback for {}, who uploaded no file. Attach it to a comment \
             in SpeedGrader",
            listed(&without_file)
        ));
    }
    advice
}
