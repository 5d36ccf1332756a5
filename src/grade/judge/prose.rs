//! Joins the versions of an answer in prose. No program can say which is the best, so the person
//! who marks sees them all.

use super::attempt::Attempt;
use super::excerpt::Excerpt;
use super::hash::AnswerHash;
use crate::exercise;
use crate::grade::exercise::Exercise;

pub const MOST_VERSIONS: usize = 10;

#[derive(Clone, Default)]
pub struct Versions {
    /// Where the first one is.
    origin: String,
    text: String,
    hashes: Vec<AnswerHash>,
    pub has_too_many: bool,
}

impl Versions {
    /// Returns whether the text was new, and was kept.
    pub fn add(&mut self, origin: &str, text: &str) -> bool {
        let hash = AnswerHash::of_text(text);
        if text.trim().is_empty() || self.hashes.contains(&hash) {
            return false;
        }
        match self.hashes.len() {
            0 => self.origin = origin.into(),
            1..MOST_VERSIONS => self.text += &format!("\n\n[Another version, from {origin}]\n"),
            _ => {
                self.has_too_many = true;
                return false;
            }
        }
        self.hashes.push(hash);
        self.text += text.trim_end();
        true
    }

    pub fn attempt(&self, exercise: &Exercise, has_texts: bool) -> Attempt {
        let assessment = exercise::assess(&exercise.question, None, &self.text);
        // The joined text names files, and a fingerprint must not change when one is renamed.
        let fingerprint = match self.hashes[..] {
            [only] => only,
            _ => AnswerHash::of_set(self.hashes.clone()),
        };
        Attempt {
            awaits_person: true,
            fingerprint,
            text: has_texts.then(|| self.text.as_str().into()),
            excerpt: has_texts.then(|| Excerpt::of_answer(&self.text, &assessment).into()),
            ..Attempt::of_answer(self.origin.clone(), &exercise.id, &self.text, &assessment)
        }
    }
}
