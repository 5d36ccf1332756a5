//! An exercise as the grader and its reports know it.

use std::sync::Arc;

use crate::exercise::{Key, Question};
use crate::site::Lesson;

pub struct Exercise {
    pub id: String,
    /// The title of its page.
    pub sheet: String,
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

    /// What students know it by.
    pub fn name(&self) -> String {
        let title = self.title.as_ref().map(|title| format!(": {title}")).unwrap_or_default();
        format!("Exercise {}{title}", self.number)
    }
}
