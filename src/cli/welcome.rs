//! What to do next, for someone who has started the program with no arguments or by a double click.

use std::io::{self, IsTerminal};

use super::terminal;

const ABOUT: &str = "\
minicalc-site builds a course on formal proof that works offline. It is run from a terminal.";

const ON_WINDOWS: &str = "\
To get one, open the program's folder in File Explorer, type cmd in the address bar and press Enter.";

const STEPS: &str = "\
To make your first course, type these lines:

  minicalc-site init my-course                      Start a course
  minicalc-site watch my-course --open              See each save in the browser, until Ctrl-C
  minicalc-site build my-course --zip course.zip    Make the zip for students

`minicalc-site --help` lists all the commands.";

pub fn show() {
    terminal::remark(ABOUT);
    if cfg!(windows) {
        terminal::remark(ON_WINDOWS);
    }
    terminal::remark(&format!("\n{STEPS}"));
    // The window that a double click opens closes when the program ends.
    if cfg!(windows) && io::stdin().is_terminal() && io::stderr().is_terminal() {
        terminal::remark("\nPress Enter to finish.");
        _ = io::stdin().read_line(&mut String::new());
    }
}
