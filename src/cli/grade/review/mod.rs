//! `grade --review`: serves the marking page, which has the staff's answers and the students' work.
//! So every request needs this run's token, and must come from the page's own origin.

mod ledger;

use std::io::IsTerminal;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use serde_json::{Value, json};

use self::ledger::{Change, Ledger, Obstacle};
use crate::cli::http::{Listener, PLAIN_TEXT, Request};
use crate::cli::inputs::is_standard_input;
use crate::cli::outcome::{Failure, Outcome, Status};
use crate::cli::output::{self, refuse, resolved};
use crate::cli::terminal;
use crate::grade::results::review::{self, Review};
use crate::grade::{AnswerHash, Marks, by_hand};

const DEFAULT_PORT: u16 = 4140;
const LONGEST_BODY: u64 = 32 << 20;

const SCRIPT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/widget/review.js"));
const STYLES: &str = include_str!(concat!(env!("OUT_DIR"), "/widget/review.css"));
const PAGE: &str = "<!doctype html><html lang=\"en\"><meta charset=\"utf-8\"><title>Marking</title>\
    <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\
    <link rel=\"icon\" href=\"data:,\"><link rel=\"stylesheet\" href=\"review.css\">\
    <script defer src=\"review.js\"></script><body><noscript>This page needs JavaScript.</noscript>";

/// Even if a student's text got into the page as HTML, it could run nothing and send nothing.
const POLICY: &str = "Content-Security-Policy: default-src 'none'; script-src 'self'; \
    style-src 'self'; connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; \
    frame-ancestors 'none'\r\nReferrer-Policy: same-origin\r\nX-Content-Type-Options: nosniff";

struct App {
    token: String,
    /// The exercises and the groups of answers, as JSON. They never change during a run.
    class: String,
    review: Review,
    ledger: Mutex<Ledger>,
}

/// Refuses a marks file that the page cannot write, or that would reach students or be marked.
pub fn allow(path: &Path, site: &Path, hand_ins: &[PathBuf]) -> Outcome<()> {
    if is_standard_input(path) || path.exists() && !path.is_file() {
        return refuse(path, "is not a file that marks can be saved in");
    }
    output::allow_private(path, hand_ins)?;
    output::allow_result(site, path, &["csv"], "")
}

/// The last of `paths` is the marks file that the page writes.
pub fn serve(mut marks: Marks, paths: &[PathBuf], course: &str, port: Option<u16>) -> Outcome {
    let own = paths.last().cloned().unwrap_or_default();
    // The page lays the marks over the class itself, so it gets the class without them.
    _ = by_hand::apply(&mut marks, &[]);
    let review = Review::new().map_err(|error| Failure(error.to_string()))?;
    let mut class = review.class(&marks, course).map_err(|error| Failure(error.to_string()))?;
    class["file"] = own.display().to_string().into();
    let place = resolved(&own).into_os_string().into_encoded_bytes();
    class["fileId"] = AnswerHash::of_bytes(place).to_string().into();
    let ledger = Mutex::new(Ledger::new(marks, paths));
    let app = App { token: new_token()?, class: class.to_string(), review, ledger };

    let listener = Listener::bind(port, DEFAULT_PORT)?;
    let url = format!("{}{}/", listener.url, app.token);
    let file = terminal::printable(&own.display().to_string());
    terminal::print(format!(
        "Marking at {url} (Ctrl-C stops it)\nEach change is saved in {file}\n"
    ))?;
    if std::io::stdout().is_terminal() && open::that_detached(&url).is_err() {
        terminal::remark("Open that address in a browser.");
    }
    listener.serve(move |request| app.answer(request));
    Ok(Status::Success)
}

fn new_token() -> Outcome<String> {
    let mut bytes = [0; 16];
    getrandom::fill(&mut bytes)
        .map_err(|error| Failure(format!("cannot make a token: {error}")))?;
    Ok(format!("{:032x}", u128::from_le_bytes(bytes)))
}

/// Browsers name the origin of every request that can change something, and say of the others
/// whether another site started them.
fn is_from_own_origin(request: &Request) -> bool {
    let (origin, own) = (request.header("origin"), format!("http://{}", request.header("host")));
    (origin == own || origin.is_empty() && request.method == "GET")
        && matches!(request.header("sec-fetch-site"), "" | "none" | "same-origin")
}

impl App {
    /// The comparison takes the same time wherever the two differ.
    fn is_token(&self, given: &str) -> bool {
        let difference = given.bytes().zip(self.token.bytes()).fold(0, |all, (a, b)| all | a ^ b);
        given.len() == self.token.len() && difference == 0
    }

    fn answer(&self, request: Request) {
        let target = request.target.clone();
        let parts: Vec<&str> = target.split('?').next().unwrap_or_default().split('/').collect();
        if !parts.get(1).is_some_and(|token| self.is_token(token)) {
            return request.refuse("Open the address that this run of `grade --review` printed.");
        } else if !is_from_own_origin(&request) {
            return request.refuse("Paste the address into the browser's own address bar.");
        }
        let ledger = || self.ledger.lock().unwrap_or_else(PoisonError::into_inner);
        let json = |value: Value| ("application/json", value.to_string().into_bytes());
        let reply = match (request.method.as_str(), &parts[2..]) {
            ("GET", []) => {
                return request.respond("302 Found", &format!("Location: /{}/", self.token), b"");
            }
            ("GET", [""]) => Some(("text/html", PAGE.into())),
            ("GET", ["review.js"]) => Some(("text/javascript", SCRIPT.into())),
            ("GET", ["review.css"]) => Some(("text/css", [review::STYLES, STYLES].concat().into())),
            ("GET", ["class"]) => Some(("application/json", self.class.clone().into())),
            ("GET", ["answer", exercise, row]) => {
                let place = exercise.parse().ok().zip(row.parse().ok());
                let html = place.and_then(|(at, row)| self.review.answer(&ledger().marks, at, row));
                html.map(|html| json(html.into()))
            }
            ("GET", ["marks", known]) => {
                let mut ledger = ledger();
                let outcome = ledger.refresh();
                Some(json(report(&ledger, outcome, known)))
            }
            ("POST", ["marks"]) => {
                let body = request.body(LONGEST_BODY).unwrap_or_default();
                let changes = serde_json::from_slice::<Vec<Change>>(&body);
                let changes = changes.map_err(|_| Obstacle::Refused("it could not be read".into()));
                let mut ledger = ledger();
                let outcome = changes.and_then(|changes| ledger.save(&changes));
                Some(json(report(&ledger, outcome, "")))
            }
            _ => None,
        };
        match reply {
            Some((kind, body)) => {
                let headers = format!("Content-Type: {kind}; charset=utf-8\r\n{POLICY}");
                request.respond("200 OK", &headers, &body);
            }
            None => request.respond("404 Not Found", PLAIN_TEXT, b"There is no such page.\n"),
        }
    }
}

/// The marks are left out if the page already has this version of them.
fn report(ledger: &Ledger, outcome: Result<(), Obstacle>, known_version: &str) -> Value {
    let marks = (ledger.version != known_version).then(|| ledger.entries());
    json!({ "version": ledger.version, "marks": marks, "obstacle": outcome.err() })
}
