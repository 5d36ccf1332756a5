//! A label is what a platform's name for a file or folder says: who handed in what, and when.

use super::dates::HandInTime;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Layout {
    Brightspace,
    Canvas,
    Moodle,
    Blackboard,
    Wiseflow,
    Itslearning,
    GithubClassroom,
    /// Each top-level file, folder or zip is one student
    #[default]
    Plain,
    /// As `plain`, inside the largest folder at the top
    Wrapped,
    /// Each HANDIN is one student
    Student,
}

impl Layout {
    pub fn title(self) -> &'static str {
        match self {
            Layout::Brightspace => "Brightspace",
            Layout::Canvas => "Canvas",
            Layout::Moodle => "Moodle",
            Layout::Blackboard => "Blackboard",
            Layout::Wiseflow => "WISEflow",
            Layout::Itslearning => "itslearning",
            Layout::GithubClassroom => "GitHub Classroom",
            Layout::Plain | Layout::Wrapped => "plain",
            Layout::Student => "students' own",
        }
    }

    /// The value of `--layout` that selects it.
    pub fn name(self) -> String {
        clap::ValueEnum::to_possible_value(&self).map(|it| it.get_name().into()).unwrap_or_default()
    }
}

/// Who a hand-in is from.
#[derive(Clone, Default)]
pub struct Identity {
    pub layout: Layout,
    /// The platform's own number or code.
    pub id: Option<String>,
    /// Names, usernames, student numbers and groups. A download does not say which is which.
    pub names: Vec<String>,
    /// The assignment's title or number.
    pub assignment: Option<String>,
    /// On Canvas, the name of the student's file, which their feedback will be given too.
    pub feedback_name: Option<String>,
}

/// How sure it is that a platform made a name, and not a person.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Evidence {
    /// It counts only if other names have identified the platform.
    Weak,
    /// Such names from two students identify the platform.
    Fair,
    #[default]
    Strong,
}

#[derive(Default)]
pub struct Label {
    pub id: Option<String>,
    pub names: Vec<String>,
    pub assignment: Option<String>,
    pub when: Option<HandInTime>,
    pub is_late: bool,
    /// The student's own name for the file, without the platform's prefix.
    pub own_name: Option<String>,
    pub is_receipt: bool,
    /// The path, without `.html`, under which the platform accepts feedback for this student.
    pub page: String,
    pub evidence: Evidence,
}

impl Label {
    /// A key that is equal for all the files of one student.
    pub fn key(&self) -> String {
        self.id.clone().unwrap_or_else(|| self.names.join(" - "))
    }
}

pub fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
