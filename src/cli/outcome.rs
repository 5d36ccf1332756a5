//! How a command ends.

use std::io;
use std::path::Path;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    Faults = 1,
    GaveUp = 3,
}

impl Status {
    pub fn success_if(is_success: bool) -> Status {
        if is_success { Status::Success } else { Status::Faults }
    }
}

/// A wrong call or an I/O failure, in words for the user.
pub struct Failure(pub String);

pub type Outcome<T = Status> = Result<T, Failure>;

/// For `map_err`: says what could not be done to which path.
pub fn cannot<'a>(verb: &'a str, path: &'a Path) -> impl Fn(io::Error) -> Failure + 'a {
    move |error| Failure(format!("cannot {verb} `{}`: {error}", path.display()))
}
