//! One request for each connection, on a thread of its own. tiny_http is not used, because its pool
//! can leave a connection waiting behind an open event stream, and the page then never loads.

use std::io::{self, Read, Seek, SeekFrom, Write};
use std::net::TcpStream;
use std::time::Duration;

use http_range::{HttpRange, HttpRangeParseError};

const LONGEST_HEAD: usize = 64 << 10;

/// A browser that is silent, or reads nothing, for this long is dropped.
const PATIENCE: Duration = Duration::from_secs(30);

/// A page that reads no events for this long is dropped. If it is alive, it connects again.
const EVENT_PATIENCE: Duration = Duration::from_secs(2);

pub struct Request {
    stream: TcpStream,
    pub target: String,
    /// Empty if the request names none.
    pub host: String,
    /// Empty if it asks for the whole.
    range: String,
    wants_body: bool,
}

impl Request {
    pub fn read(mut stream: TcpStream) -> Option<Request> {
        stream.set_read_timeout(Some(PATIENCE)).ok()?;
        stream.set_write_timeout(Some(PATIENCE)).ok()?;
        stream.set_nodelay(true).ok()?;
        let (mut head, mut length) = (vec![0; LONGEST_HEAD], 0);
        loop {
            length += stream.read(&mut head[length..]).ok().filter(|count| *count > 0)?;
            let mut headers = [httparse::EMPTY_HEADER; 100];
            let mut request = httparse::Request::new(&mut headers);
            if request.parse(&head[..length]).ok()?.is_complete() {
                let value = |name: &str| {
                    let header =
                        request.headers.iter().find(|it| it.name.eq_ignore_ascii_case(name));
                    String::from_utf8_lossy(header.map_or(b"", |header| header.value)).into_owned()
                };
                return Some(Request {
                    stream,
                    target: request.path?.to_string(),
                    host: value("host"),
                    range: value("range"),
                    wants_body: request.method != Some("HEAD"),
                });
            }
        }
    }

    /// Write errors are ignored: they mean only that the browser has closed the connection.
    pub fn respond(mut self, status: &str, header: &str, body: &[u8]) {
        self.write_head(status, &format!("{header}\r\nContent-Length: {}", body.len()));
        _ = self.stream.write_all(if self.wants_body { body } else { b"" });
    }

    /// Sends the part that was asked for, and reads no more of the file than that.
    pub fn respond_with_file(mut self, header: &str, mut file: impl Read + Seek) -> io::Result<()> {
        let size = file.seek(SeekFrom::End(0))?;
        let mut headers = format!("{header}\r\nAccept-Ranges: bytes");
        let (status, start, length) = match HttpRange::parse(&self.range, size).as_deref() {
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
        if self.wants_body {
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
