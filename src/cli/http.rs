//! The HTTP server of `watch` and `grade --review`, on loopback only. Each connection has one
//! request, and a thread of its own. tiny_http is not used, because its pool
//! can leave a connection waiting behind an open event stream, and the page then never loads.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::sync::Arc;
use std::time::Duration;

use http_range::{HttpRange, HttpRangeParseError};

use super::outcome::{Failure, Outcome};

const PORTS_TRIED: u16 = 100;
const LONGEST_HEAD: usize = 64 << 10;

/// A browser that is silent, or reads nothing, for this long is dropped.
const PATIENCE: Duration = Duration::from_secs(30);

/// A page that reads no events for this long is dropped. If it is alive, it connects again.
const EVENT_PATIENCE: Duration = Duration::from_secs(2);

pub const PLAIN_TEXT: &str = "Content-Type: text/plain; charset=utf-8";

pub struct Listener {
    socket: TcpListener,
    /// It ends in `/`.
    pub url: String,
}

impl Listener {
    /// With no `port`, it takes the first free one from `default` on.
    pub fn bind(port: Option<u16>, default: u16) -> Outcome<Listener> {
        let bind = |port: u16| TcpListener::bind((Ipv4Addr::LOCALHOST, port));
        let first = port.unwrap_or(default);
        let mut others = (default + 1..default + PORTS_TRIED).filter(|_| port.is_none());
        let socket =
            bind(first).or_else(|error| others.find_map(|port| bind(port).ok()).ok_or(error));
        let socket = socket.map_err(|error| {
            Failure(format!("cannot serve on port {first}: {error}. Choose another with `--port`"))
        })?;
        let port = socket.local_addr().map_or(first, |address| address.port());
        Ok(Listener { socket, url: format!("http://{}:{port}/", Ipv4Addr::LOCALHOST) })
    }

    /// Answers requests until the program is stopped.
    pub fn serve(self, answer: impl Fn(Request) + Send + Sync + 'static) {
        let answer = Arc::new(answer);
        for stream in self.socket.incoming().flatten() {
            let answer = answer.clone();
            // If the system gives no more threads, this one connection is dropped.
            _ = std::thread::Builder::new().spawn(move || match Request::read(stream) {
                Some(request) if is_loopback(request.header("host")) => answer(request),
                Some(request) => request.refuse("This server answers only to localhost."),
                None => {}
            });
        }
    }
}

/// Guards against DNS rebinding, by which another website could read what is served.
fn is_loopback(host: &str) -> bool {
    let with_port = host.rsplit_once(':').filter(|(_, port)| port.parse::<u16>().is_ok());
    let name = with_port.map_or(host, |(name, _)| name);
    ["localhost", "127.0.0.1", "[::1]"].iter().any(|it| it.eq_ignore_ascii_case(name))
}

pub struct Request {
    stream: TcpStream,
    pub method: String,
    pub target: String,
    headers: Vec<(String, String)>,
    /// The bytes of the body that were read with the head.
    body_start: Vec<u8>,
}

impl Request {
    fn read(mut stream: TcpStream) -> Option<Request> {
        stream.set_read_timeout(Some(PATIENCE)).ok()?;
        stream.set_write_timeout(Some(PATIENCE)).ok()?;
        stream.set_nodelay(true).ok()?;
        let (mut head, mut length) = (vec![0; LONGEST_HEAD], 0);
        loop {
            length += stream.read(&mut head[length..]).ok().filter(|count| *count > 0)?;
            let mut headers = [httparse::EMPTY_HEADER; 100];
            let mut request = httparse::Request::new(&mut headers);
            if let httparse::Status::Complete(end) = request.parse(&head[..length]).ok()? {
                let owned = |it: &httparse::Header| {
                    (it.name.to_ascii_lowercase(), String::from_utf8_lossy(it.value).into_owned())
                };
                return Some(Request {
                    stream,
                    method: request.method?.into(),
                    target: request.path?.into(),
                    headers: request.headers.iter().map(owned).collect(),
                    body_start: head[end..length].into(),
                });
            }
        }
    }

    /// `name` is in lower case. The value is empty if the request has no such header.
    pub fn header(&self, name: &str) -> &str {
        self.headers.iter().find(|(own, _)| own == name).map_or("", |(_, value)| value)
    }

    /// There is none if it is longer than `limit`, or does not arrive whole.
    pub fn body(&self, limit: u64) -> Option<Vec<u8>> {
        let length = self.header("content-length").parse().ok().filter(|it| *it <= limit)?;
        let mut body = Vec::new();
        self.body_start.as_slice().chain(&self.stream).take(length).read_to_end(&mut body).ok()?;
        (body.len() as u64 == length).then_some(body)
    }

    pub fn refuse(self, reason: &str) {
        self.respond("403 Forbidden", PLAIN_TEXT, format!("{reason}\n").as_bytes());
    }

    /// Write errors are ignored: they mean only that the browser has closed the connection.
    pub fn respond(mut self, status: &str, header: &str, body: &[u8]) {
        self.write_head(status, &format!("{header}\r\nContent-Length: {}", body.len()));
        _ = self.stream.write_all(if self.method == "HEAD" { b"" } else { body });
    }

    /// Sends the part that was asked for, and reads no more of the file than that.
    pub fn respond_with_file(mut self, header: &str, mut file: impl Read + Seek) -> io::Result<()> {
        let size = file.seek(SeekFrom::End(0))?;
        let mut headers = format!("{header}\r\nAccept-Ranges: bytes");
        let (status, start, length) = match HttpRange::parse(self.header("range"), size).as_deref()
        {
            Ok(&[HttpRange { start, length }]) if length > 0 => {
                headers +=
                    &format!("\r\nContent-Range: bytes {start}-{}/{size}", start + length - 1);
                ("206 Partial Content", start, length)
            }
            Err(HttpRangeParseError::NoOverlap) => {
                headers += &format!("\r\nContent-Range: bytes */{size}");
                ("416 Range Not Satisfiable", 0, 0)
            }
            // HTTP lets a server answer any other range, or several, with the whole.
            _ => ("200 OK", 0, size),
        };
        self.write_head(status, &format!("{headers}\r\nContent-Length: {length}"));
        if self.method != "HEAD" {
            file.seek(SeekFrom::Start(start))?;
            io::copy(&mut file.take(length), &mut self.stream)?;
        }
        Ok(())
    }

    pub fn into_event_stream(mut self) -> TcpStream {
        _ = self.stream.set_write_timeout(Some(EVENT_PATIENCE));
        self.write_head("200 OK", "Content-Type: text/event-stream");
        _ = self.stream.write_all(b"retry: 500\n\n");
        self.stream
    }

    fn write_head(&mut self, status: &str, headers: &str) {
        let head = format!(
            "HTTP/1.1 {status}\r\n{headers}\r\nCache-Control: no-store\r\nConnection: close\r\n\r\n"
        );
        _ = self.stream.write_all(head.as_bytes());
    }
}
