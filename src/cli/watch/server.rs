//! Serves the site on loopback, and tells open pages when it changes or breaks.

use std::fs::File;
use std::io::{Cursor, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use mime_guess::mime::{self, Mime};
use percent_encoding::percent_decode_str;

use super::errors::Errors;
use super::http::Request;
use crate::cli::outcome::{Failure, Outcome};
use crate::site::{Content, Files};

const DEFAULT_PORT: u16 = 4040;
const PORTS_TRIED: u16 = 100;

const EVENTS_PATH: &str = "_minicalc/live";
const SCRIPT_PATH: &str = "_minicalc/live.js";
const SCRIPT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/widget/live.js"));

const NO_PAGE: &[u8] =
    b"<!doctype html><title>No such page</title><link rel=\"icon\" href=\"data:,\">\
                         <p>There is no such page now. <a href=\"/\">Home</a></p>";

pub struct Server {
    port: u16,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    files: Files,
    builds: u64,
    errors: Errors,
    listeners: Vec<TcpStream>,
}

impl Server {
    pub fn start(port: Option<u16>) -> Outcome<Server> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let first = port.unwrap_or(DEFAULT_PORT);
        let mut others = (DEFAULT_PORT + 1..DEFAULT_PORT + PORTS_TRIED).filter(|_| port.is_none());
        let server =
            bind(first).or_else(|error| others.find_map(|port| bind(port).ok()).ok_or(error));
        let server = server.map_err(|error| {
            Failure(format!("cannot serve on port {first}: {error}. Choose another with `--port`"))
        })?;
        let port = server.local_addr().map_or(first, |address| address.port());
        let state = Arc::new(Mutex::default());
        let shared = state.clone();
        std::thread::spawn(move || {
            for stream in server.incoming().flatten() {
                let state = shared.clone();
                std::thread::spawn(move || {
                    Request::read(stream).map(|request| answer(request, &state))
                });
            }
        });
        Ok(Server { port, state })
    }

    pub fn url(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    pub fn show_site(&self, files: Files, errors: Errors) {
        let mut state = lock(&self.state);
        (state.files, state.errors, state.builds) = (files, errors, state.builds + 1);
        state.announce(0);
    }

    /// Keeps the last pages, and shows the errors over them.
    pub fn show_errors(&self, errors: Errors) {
        let mut state = lock(&self.state);
        state.errors = errors;
        state.announce(0);
    }
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl State {
    /// It differs between runs too, so a page that was left open reloads when `watch` is back.
    fn version(&self) -> String {
        format!("{}-{}", std::process::id(), self.builds)
    }

    /// Sends the state to the listeners from `first` on, and forgets those that have gone.
    fn announce(&mut self, first: usize) {
        let mut news = serde_json::json!(self.errors);
        news["version"] = self.version().into();
        let event = format!("data: {news}\n\n");
        let mut listeners = self.listeners.split_off(first);
        listeners.retain_mut(|it| it.write_all(event.as_bytes()).is_ok());
        self.listeners.append(&mut listeners);
    }
}

/// Guards against DNS rebinding, by which another website could read the solutions.
fn is_loopback(host: &str) -> bool {
    let name = host
        .rsplit_once(':')
        .filter(|(_, port)| port.parse::<u16>().is_ok())
        .map_or(host, |(name, _)| name);
    ["localhost", "127.0.0.1", "[::1]"].iter().any(|it| it.eq_ignore_ascii_case(name))
}

fn answer(request: Request, state: &Mutex<State>) {
    if !is_loopback(&request.host) {
        let reason = b"The preview answers only to localhost.\n";
        return request.respond("403 Forbidden", &content_type(&mime::TEXT_PLAIN), reason);
    }
    let encoded = request.target.split('?').next().unwrap_or_default();
    let encoded = encoded.trim_start_matches(['/', '\\']).to_string();
    let mut path = percent_decode_str(&encoded).decode_utf8_lossy().into_owned();
    if path.is_empty() || path.ends_with('/') {
        path += "index.html";
    }
    let mut state = lock(state);
    if path == EVENTS_PATH {
        let newest = state.listeners.len();
        state.listeners.push(request.into_event_stream());
        return state.announce(newest);
    }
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
