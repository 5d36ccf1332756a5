//! Serves the last good site on loopback, and tells open pages when it changes or breaks.

use std::io::Write;
use std::net::Ipv4Addr;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use percent_encoding::percent_decode_str;
use tiny_http::{Header, Request, Response};

use crate::cli::output::Files;
use crate::cli::{Failure, Outcome};
use crate::site::Content;

const DEFAULT_PORT: u16 = 4040;
const PORTS_TRIED: u16 = 100;

const EVENTS_PATH: &str = "_minicalc/live";
const SCRIPT_PATH: &str = "_minicalc/live.js";
const SCRIPT: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/widget/live.js"));

pub struct Server {
    port: u16,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    files: Files,
    builds: u64,
    errors: Option<String>,
    listeners: Vec<Box<dyn Write + Send>>,
}

impl Server {
    pub fn start(port: Option<u16>) -> Outcome<Server> {
        let bind = |port: u16| tiny_http::Server::http((Ipv4Addr::LOCALHOST, port));
        let first = port.unwrap_or(DEFAULT_PORT);
        let mut others = (DEFAULT_PORT + 1..DEFAULT_PORT + PORTS_TRIED).filter(|_| port.is_none());
        let server =
            bind(first).or_else(|error| others.find_map(|port| bind(port).ok()).ok_or(error));
        let server = server.map_err(|error| {
            Failure(format!("cannot serve on port {first}: {error}. Choose another with `--port`"))
        })?;
        let port = server.server_addr().to_ip().map_or(first, |address| address.port());
        let state = Arc::new(Mutex::default());
        let shared = state.clone();
        std::thread::spawn(move || {
            for request in server.incoming_requests() {
                let state = shared.clone();
                // A paused film would otherwise hold up every other request.
                std::thread::spawn(move || answer(request, &state));
            }
        });
        Ok(Server { port, state })
    }

    pub fn url(&self) -> String {
        format!("http://{}:{}/", Ipv4Addr::LOCALHOST, self.port)
    }

    pub fn show_site(&self, files: Files) {
        let mut state = lock(&self.state);
        (state.files, state.errors, state.builds) = (files, None, state.builds + 1);
        state.announce(0);
    }

    pub fn show_errors(&self, errors: String) {
        let mut state = lock(&self.state);
        state.errors = Some(errors);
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
        let event = format!(
            "data: {}\n\n",
            serde_json::json!({ "version": self.version(), "errors": self.errors })
        );
        let mut listeners = self.listeners.split_off(first);
        listeners.retain_mut(|it| it.write_all(event.as_bytes()).and_then(|()| it.flush()).is_ok());
        self.listeners.append(&mut listeners);
    }
}

/// Another site could point a name of its own at this machine, and read the solutions.
fn is_loopback(request: &Request) -> bool {
    let host = request
        .headers()
        .iter()
        .find(|header| header.field.equiv("Host"))
        .map(|it| it.value.as_str());
    host.is_some_and(|host| {
        let name = host
            .rsplit_once(':')
            .filter(|(_, port)| port.parse::<u16>().is_ok())
            .map_or(host, |(name, _)| name);
        ["localhost", "127.0.0.1", "[::1]"].iter().any(|it| it.eq_ignore_ascii_case(name))
    })
}

fn answer(request: Request, state: &Mutex<State>) {
    if !is_loopback(&request) {
        return respond(request, 403, &[], b"The preview answers only to localhost.\n".to_vec());
    }
    let encoded = request
        .url()
        .split('?')
        .next()
        .unwrap_or_default()
        .trim_start_matches(['/', '\\'])
        .to_string();
    let mut path = percent_decode_str(&encoded).decode_utf8_lossy().into_owned();
    if path.is_empty() || path.ends_with('/') {
        path += "index.html";
    }
    let mut state = lock(state);
    if path == EVENTS_PATH {
        let mut listener = request.into_writer();
        _ = listener.write_all(b"HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nCache-Control: no-store\r\n\r\nretry: 500\n\n");
        state.listeners.push(listener);
        let newest = state.listeners.len() - 1;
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
    match content.as_ref().and_then(|content| content.bytes().ok()) {
        Some(page) if kind == mime_guess::mime::TEXT_HTML => {
            respond_with_page(request, 200, &page, &version)
        }
        Some(bytes) => {
            respond(request, 200, &[("Content-Type", kind.as_ref())], bytes.into_owned())
        }
        None if is_section => {
            respond(request, 302, &[("Location", &format!("/{encoded}/"))], Vec::new())
        }
        None => {
            let page = b"<!doctype html><title>No such page</title><p>There is no such page now. <a href=\"/\">Home</a></p>";
            respond_with_page(
                request,
                if path == "index.html" { 200 } else { 404 },
                page,
                &version,
            );
        }
    }
}

/// The script is added here and nowhere else, so it cannot reach a built site.
fn respond_with_page(request: Request, status: u16, page: &[u8], version: &str) {
    let script = format!("<script src=\"/{SCRIPT_PATH}\" data-version=\"{version}\"></script>");
    respond(
        request,
        status,
        &[("Content-Type", "text/html; charset=utf-8")],
        [page, script.as_bytes()].concat(),
    );
}

fn respond(request: Request, status: u16, headers: &[(&str, &str)], body: Vec<u8>) {
    let mut response =
        Response::from_data(body).with_status_code(status).with_chunked_threshold(usize::MAX);
    for (name, value) in headers.iter().chain(&[("Cache-Control", "no-store")]) {
        Header::from_bytes(*name, *value)
            .into_iter()
            .for_each(|header| response.add_header(header));
    }
    // The browser may have moved on.
    _ = request.respond(response);
}
