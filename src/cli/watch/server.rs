//! Serves the site on loopback, and tells open pages when it changes or breaks.

use std::fs::File;
use std::io::{Cursor, Write};
use std::net::TcpStream;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use mime_guess::mime::{self, Mime};
use percent_encoding::percent_decode_str;

use super::errors::Errors;
use crate::cli::http::{Listener, Request};
use crate::cli::outcome::Outcome;
use crate::site::{Content, Files};

const DEFAULT_PORT: u16 = 4040;

/// An idle event stream gets a comment this often, which ends its thread if the page has gone.
const HEARTBEAT: Duration = Duration::from_secs(15);

const EVENTS_PATH: &str = "_minicalc/live";
const SCRIPT_PATH: &str = "_minicalc/live.js";
const SCRIPT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/widget/live.js"));

const NO_PAGE: &[u8] =
    b"<!doctype html><title>No such page</title><link rel=\"icon\" href=\"data:,\">\
                         <p>There is no such page now. <a href=\"/\">Home</a></p>";

pub struct Server {
    pub url: String,
    shared: Arc<Shared>,
}

/// No socket is written to while the state is locked, so a stalled client holds up only itself.
#[derive(Default)]
struct Shared {
    state: Mutex<State>,
    changed: Condvar,
}

#[derive(Default)]
struct State {
    files: Files,
    builds: u64,
    /// What open pages are told: the version and the errors. It is empty before the first build.
    event: Arc<str>,
}

impl Server {
    pub fn start(port: Option<u16>) -> Outcome<Server> {
        let listener = Listener::bind(port, DEFAULT_PORT)?;
        let server = Server { url: listener.url.clone(), shared: Arc::default() };
        let shared = server.shared.clone();
        std::thread::spawn(move || listener.serve(move |request| answer(request, &shared)));
        Ok(server)
    }

    pub fn show_site(&self, files: Files, errors: Errors) {
        let mut state = self.shared.lock();
        (state.files, state.builds) = (files, state.builds + 1);
        self.shared.announce(state, errors);
    }

    /// Keeps the last pages, and shows the errors over them.
    pub fn show_errors(&self, errors: Errors) {
        self.shared.announce(self.shared.lock(), errors);
    }
}

impl Shared {
    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn announce(&self, mut state: MutexGuard<State>, errors: Errors) {
        let mut news = serde_json::json!(errors);
        news["version"] = state.version().into();
        state.event = format!("data: {news}\n\n").into();
        self.changed.notify_all();
    }

    /// Sends the latest event, and then each new one, until the page goes or stops reading.
    fn stream_events(&self, mut stream: TcpStream) {
        let mut event = self.lock().event.clone();
        let mut is_new = true;
        while stream.write_all(if is_new { event.as_bytes() } else { b":\n\n" }).is_ok() {
            let is_sent = |state: &mut State| Arc::ptr_eq(&state.event, &event);
            let waited = self.changed.wait_timeout_while(self.lock(), HEARTBEAT, is_sent);
            let (state, waited) = waited.unwrap_or_else(PoisonError::into_inner);
            (event, is_new) = (state.event.clone(), !waited.timed_out());
        }
    }
}

impl State {
    /// It differs between runs too, so a page that was left open reloads when `watch` is back.
    fn version(&self) -> String {
        format!("{}-{}", std::process::id(), self.builds)
    }
}

fn answer(request: Request, shared: &Shared) {
    let encoded = request.target.split('?').next().unwrap_or_default();
    let encoded = encoded.trim_start_matches(['/', '\\']).to_string();
    let mut path = percent_decode_str(&encoded).decode_utf8_lossy().into_owned();
    if path.is_empty() || path.ends_with('/') {
        path += "index.html";
    }
    if path == EVENTS_PATH {
        return shared.stream_events(request.into_event_stream());
    }
    let state = shared.lock();
    let content = if path == SCRIPT_PATH {
        Some(Content::Embedded(SCRIPT))
    } else {
        state.files.get(&path).cloned()
    };
    let (version, is_section) =
        (state.version(), state.files.contains_key(&format!("{path}/index.html")));
    drop(state);
    let kind = mime_guess::from_path(&path).first_or_octet_stream();
    if let Some(Content::OnDisk(path)) = &content
        && kind != mime::TEXT_HTML
        && let Ok(file) = File::open(path)
    {
        // Errors are normal here: a browser closes the connection whenever a video is sought in.
        _ = request.respond_with_file(&content_type(&kind), file);
        return;
    }
    match content.as_ref().and_then(|content| content.bytes().ok()) {
        Some(page) if kind == mime::TEXT_HTML => {
            respond_with_page(request, "200 OK", &page, &version)
        }
        Some(bytes) => _ = request.respond_with_file(&content_type(&kind), Cursor::new(bytes)),
        None if is_section => request.respond("302 Found", &format!("Location: /{encoded}/"), b""),
        // If no page could be made, the errors need a page to be shown on.
        None if path == "index.html" => respond_with_page(request, "200 OK", NO_PAGE, &version),
        None => respond_with_page(request, "404 Not Found", NO_PAGE, &version),
    }
}

/// Browsers guess a legacy encoding for text with no charset. XML declares its own.
fn content_type(kind: &Mime) -> String {
    let is_text = (kind.type_() == mime::TEXT && kind.subtype() != mime::XML)
        || [mime::JAVASCRIPT, mime::JSON].contains(&kind.subtype());
    format!("Content-Type: {kind}{}", if is_text { "; charset=utf-8" } else { "" })
}

/// The script is added here and nowhere else, so it cannot reach a built site.
fn respond_with_page(request: Request, status: &str, page: &[u8], version: &str) {
    let script = format!("<script src=\"/{SCRIPT_PATH}\" data-version=\"{version}\"></script>");
    request.respond(status, &content_type(&mime::TEXT_HTML), &[page, script.as_bytes()].concat());
}
