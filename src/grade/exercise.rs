//! An exercise as the grader and its reports know it.

use std::sync::Arc;

use jiff::civil::Date;

use crate::exercise::{Key, Question};
use crate::site::Due;
use crate::site::Lesson;

pub struct Exercise {
    pub id: String,
    /// The title of its page.
    pub sheet: String,
    pub due: Option<Due>,
    /// The day on which its page starts to show solutions, if that is dated.
    pub solutions_from: Option<Date>,
    /// Counts from 1 on each page.
    pub number: usize,
    pub title: Option<String>,
    /// The text above it, if it has no goal.
    pub lead: Option<String>,
    pub points: u32,
    /// The percentage of the points that an incomplete proof can earn.
    pub partial: u32,
    pub question: Question,
    pub key: Arc<Key>,
}

impl Exercise {
    pub fn all_of(sheet: &str, lesson: &Lesson) -> Vec<Exercise> {
        let exercises = lesson.contents.exercises.iter().map(|published| Exercise {
            id: published.id.clone(),
            sheet: sheet.into(),
            due: lesson.source.front.due,
            solutions_from: lesson.source.front.solutions_from,
            number: published.number,
            title: published.title.clone(),
            lead: published.lead.clone(),
            points: published.points,
            partial: published.partial,
            question: published.question.clone(),
            key: lesson.keys[&published.block].clone(),
        });
        exercises.collect()
    }

    /// Whether its work is in other files or on paper.
    pub fn is_external(&self) -> bool {
        !self.question.kind().traits().has_editor
    }

    /// Whether `next`, which comes after it in the course, is on the same sheet.
    pub fn is_followed_by(&self, next: &Exercise) -> bool {
        self.sheet == next.sheet && self.number < next.number
    }

    /// What students know it by.
    pub fn name(&self) -> String {
        let title = self.title.as_ref().map(|title| format!(": {title}")).unwrap_or_default();
        format!("Exercise {}{title}", self.number)
    }
}
