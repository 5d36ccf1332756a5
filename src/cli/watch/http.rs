//! One request for each connection, on a thread of its own. tiny_http is not used, because its pool
//! can leave a connection waiting behind an open event stream, and the page then never loads.

use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::Duration;

const LONGEST_HEAD: usize = 64 << 10;

/// A browser that is silent, or reads nothing, for this long is dropped.
const PATIENCE: Duration = Duration::from_secs(30);

pub struct Request {
    stream: TcpStream,
    pub target: String,
    /// Empty if the request names none.
    pub host: String,
    wants_body: bool,
}

impl Request {
    pub fn read(mut stream: TcpStream) -> Option<Request> {
        stream
            .set_read_timeout(Some(PATIENCE))
            .and(stream.set_write_timeout(Some(PATIENCE)))
            .ok()?;
        stream.set_nodelay(true).ok()?;
        let (mut head, mut length) = (vec![0; LONGEST_HEAD], 0);
        loop {
            length += stream.read(&mut head[length..]).ok().filter(|count| *count > 0)?;
            let mut headers = [httparse::EMPTY_HEADER; 100];
            let mut request = httparse::Request::new(&mut headers);
            if request.parse(&head[..length]).ok()?.is_complete() {
                let host =
                    request.headers.iter().find(|header| header.name.eq_ignore_ascii_case("host"));
                let host = host.map(|header| String::from_utf8_lossy(header.value).into_owned());
                let (target, wants_body) =
                    (request.path?.to_string(), request.method != Some("HEAD"));
                return Some(Request {
                    stream,
                    target,
                    host: host.unwrap_or_default(),
                    wants_body,
                });
            }
        }
    }

    /// A failure means only that the browser has moved on.
    pub fn respond(mut self, status: &str, header: &str, body: &[u8]) {
        self.write_head(status, &format!("{header}\r\nContent-Length: {}", body.len()));
        _ = self.stream.write_all(if self.wants_body { body } else { b"" });
    }

    pub fn into_event_stream(mut self) -> TcpStream {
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
