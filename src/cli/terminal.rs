//! Writes to the terminal: in colour only where it is wanted, and with no panic on a closed pipe.

use std::io::{self, Write};
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::{Duration, Instant};

use anstyle::{AnsiColor, Style};
use indicatif::{ProgressBar, ProgressStyle};

use super::outcome::{Failure, Outcome};

/// How long work must run before its progress bar appears.
const PATIENCE: Duration = Duration::from_millis(250);

/// Writes to standard output. A closed pipe, as after `| head`, is not an error.
pub fn print(bytes: impl AsRef<[u8]>) -> Outcome<()> {
    let mut out = io::stdout().lock();
    match out.write_all(bytes.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes a line to standard error. Its colours are dropped unless that is a terminal.
pub fn remark(text: &str) {
    _ = anstream::stderr().lock().write_all(format!("{text}\n").as_bytes());
}

pub fn error(message: &str) {
    announce("error", AnsiColor::Red, message);
}

pub fn warning(message: &str) {
    announce("warning", AnsiColor::Yellow, message);
}

fn announce(severity: &str, colour: AnsiColor, message: &str) {
    let style = Style::new().bold().fg_color(Some(colour.into()));
    remark(&format!("{style}{severity}{style:#}: {}", printable(message)));
}

/// Replaces control characters, so that a user's text cannot send escape sequences.
pub fn printable(text: &str) -> String {
    text.replace(|it: char| it.is_control() && it != '\n', "\u{fffd}")
}

pub fn seconds(start: Instant) -> String {
    format!("{:.2} s", start.elapsed().as_secs_f64())
}

pub fn size(bytes: u64) -> String {
    indicatif::DecimalBytes(bytes).to_string()
}

/// A bar that appears on a terminal once the work has turned out to be long.
pub struct Progress {
    label: &'static str,
    start: Instant,
    done: AtomicU64,
    bar: OnceLock<ProgressBar>,
}

impl Progress {
    pub fn new(label: &'static str) -> Self {
        Progress { label, start: Instant::now(), done: AtomicU64::new(0), bar: OnceLock::new() }
    }

    pub fn advance(&self, total: usize) {
        let done = 1 + self.done.fetch_add(1, Ordering::Relaxed);
        if self.start.elapsed() > PATIENCE {
            let bar = self.bar.get_or_init(|| {
                let style = ProgressStyle::with_template("{msg} [{bar:30}] {pos}/{len}");
                let style = style.unwrap_or(ProgressStyle::default_bar()).progress_chars("=> ");
                ProgressBar::new(total as u64).with_style(style).with_message(self.label)
            });
            bar.set_position(done);
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some(bar) = self.bar.get() {
            bar.finish_and_clear();
        }
    }
}
