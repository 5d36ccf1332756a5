//! The server behind the marking page. The page itself is tested in the browsers.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Child, Stdio};

use serde_json::{Value, json};

use crate::support::*;

struct Review {
    process: Child,
    address: String,
    token: String,
}

fn class() -> Folder {
    Folder::with(&[
        ("content/index.md", &block("exercise id=a points=2", IDENTITY)),
        ("class/anna.mc", &NO_EXT.replace("Imp_R", "(* <script> *) Imp_R")),
        ("class/bo.mc", IDENTITY),
    ])
}

impl Review {
    fn start(folder: &Folder, marks: &str) -> Review {
        let arguments = format!("grade . class {marks} --review --port 0");
        let mut command = folder.command(&arguments.split(' ').collect::<Vec<_>>());
        let mut process = command.stderr(Stdio::null()).spawn().unwrap();
        let line = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let [address, token] = [2, 3].map(|part| line.split('/').nth(part).unwrap().to_string());
        assert!(address.starts_with("127.0.0.1:"), "{line}");
        Review { process, address, token }
    }

    fn send(&self, start: &str, headers: &str, body: &str) -> String {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let length = body.len();
        let request =
            format!("{start} HTTP/1.1\r\n{headers}\r\nContent-Length: {length}\r\n\r\n{body}");
        stream.write_all(request.as_bytes()).unwrap();
        let mut response = String::new();
        stream.read_to_string(&mut response).unwrap();
        response
    }

    fn json(&self, method: &str, path: &str, body: &str) -> Value {
        let headers = format!("Host: {0}\r\nOrigin: http://{0}", self.address);
        let response = self.send(&format!("{method} /{}/{path}", self.token), &headers, body);
        serde_json::from_str(response.split_once("\r\n\r\n").unwrap().1).unwrap()
    }

    /// A change of Anna's points, as the page would send it.
    fn change(&self, before: Option<f64>, after: Option<f64>) -> Value {
        let class = self.json("GET", "class", "");
        let groups = class["exercises"][0]["groups"].as_array().unwrap();
        let answer = &groups.iter().find(|group| group["rows"][0] == 0).unwrap()["answer"];
        let given = |points| json!({ "points": points, "comment": "", "isOutdated": false });
        let (before, after) = (given(before), given(after));
        json!([{ "student": "anna", "exercise": "a", "answer": answer, "before": before, "after": after }])
    }

    /// The kind and the reason of what stopped it, if anything did.
    fn save(&self, changes: &Value) -> String {
        self.json("POST", "marks", &changes.to_string())["obstacle"].to_string()
    }
}

impl Drop for Review {
    fn drop(&mut self) {
        _ = self.process.kill();
        _ = self.process.wait();
    }
}

#[test]
fn every_request_needs_this_runs_token_and_the_pages_own_origin() {
    let folder = class();
    let [review, other] = [(); 2].map(|()| Review::start(&folder, "--marks m.csv"));
    assert!(review.token.len() == 32 && review.token != other.token);
    let (own, host) = (&review.token, format!("Host: {}", review.address));
    let from = |origin: &str| format!("{host}\r\nOrigin: http://{origin}");
    let body = review.change(None, Some(1.0)).to_string();
    for path in ["", "review.js", "class", "answer/0/0", "marks/x", "marks"] {
        let method = if path == "marks" { "POST" } else { "GET" };
        for (token, headers) in [
            ("", from(&review.address)),
            (&other.token, from(&review.address)),
            (&own[..31], from(&review.address)),
            (own, from(&other.address)),
            (own, format!("{host}\r\nSec-Fetch-Site: same-site")),
            (own, "Host: course.example\r\nOrigin: http://course.example".into()),
        ] {
            let response = review.send(&format!("{method} /{token}/{path}"), &headers, &body);
            assert!(response.starts_with("HTTP/1.1 403"), "{path} {headers}");
        }
    }
    assert!(review.send(&format!("POST /{own}/marks"), &host, &body).starts_with("HTTP/1.1 403"));
    assert!(!folder.path("m.csv").exists());
    assert_has(&review.send(&format!("GET /{own}/"), &host, ""), &["200 OK", "default-src 'none'"]);
    for path in ["answer/1/0", "answer/0/2", "answer/x/y"] {
        assert!(review.send(&format!("GET /{own}/{path}"), &host, "").starts_with("HTTP/1.1 404"));
    }
    let answer = review.json("GET", "answer/0/0", "");
    assert_has(answer.as_str().unwrap(), &["&lt;script&gt;", "basic-not-at-head"]);
}

#[test]
fn a_change_keeps_what_was_written_from_outside() {
    let folder = class();
    let review = Review::start(&folder, "--marks m.csv");
    let outside = "student;exercise;points;comment;answer;mine\nbo;a;0,5;;;\"as it was\"\n";
    folder.write("m.csv", outside);
    for _ in 0..2 {
        assert_eq!(review.save(&review.change(None, Some(1.5))), "null");
    }
    let saved = folder.read("m.csv");
    assert!(saved.strip_prefix(outside).unwrap().starts_with("anna;a;1,5;;x"), "{saved}");
    assert_has(&review.save(&review.change(None, Some(1.0))), &["refused", "changed in the file"]);
    assert_eq!(folder.read("m.csv"), saved);
    assert_eq!(review.save(&review.change(Some(1.5), None)), "null");
    assert_eq!(folder.read("m.csv"), outside);
}

#[test]
fn a_change_that_grade_would_not_accept_is_refused() {
    let folder = class();
    folder.write("theirs.csv", "student,exercise,points\nanna,a,2\n");
    let review = Review::start(&folder, "--marks theirs.csv --marks m.csv");
    let with = |field: &str| {
        let mut change = review.change(None, Some(2.0));
        change[0][field] = "other".into();
        change
    };
    for (change, reason) in [
        (review.change(None, Some(1.0)), "theirs.csv:2 gives 2"),
        (review.change(None, Some(3.0)), "above the maximum"),
        (review.change(None, Some(0.001)), "two decimals"),
        (with("answer"), "another answer"),
        (with("student"), "no hand-in"),
        (with("exercise"), "not marked in this run"),
        (json!({}), "could not be read"),
    ] {
        assert_has(&review.save(&change), &["refused", reason]);
    }
    assert!(!folder.path("m.csv").exists());
}

#[test]
fn a_file_that_is_open_or_damaged_is_left_alone_until_it_is_free() {
    let folder = class();
    let review = Review::start(&folder, "--marks m.csv");
    let change = review.change(None, Some(1.0));
    for (name, text, reason) in [
        ("~$m.csv", "", "a spreadsheet has"),
        (".~lock.m.csv#", "", "a spreadsheet has"),
        ("m.csv", "student,exercise,points\nnobody,a,1\n", "m.csv:2: no hand-in"),
    ] {
        folder.write(name, text);
        assert_has(&review.save(&change), &["blocked", reason]);
        assert_eq!(folder.read(name), text);
        fs::remove_file(folder.path(name)).unwrap();
        assert!(!folder.path("m.csv").exists());
    }
    assert_eq!(review.save(&change), "null");
}

#[test]
fn accepting_a_changed_answer_can_be_undone() {
    let folder = class();
    folder.write("m.csv", "student,exercise,points,answer\nanna,a,1,x0\n");
    let review = Review::start(&folder, "--marks m.csv");
    for (side, code) in [("before", 0), ("after", 1)] {
        let mut change = review.change(Some(1.0), Some(1.0));
        change[0][side]["isOutdated"] = true.into();
        assert_eq!(review.save(&change), "null");
        folder.run("grade . class --marks m.csv --deny-warnings").expect(code);
    }
}

#[test]
fn the_marks_file_is_kept_from_students_and_from_the_hand_ins() {
    let folder = class();
    folder.build();
    for place in ["public/m.csv", "static/m.csv", "class/m.csv", "class", "-"] {
        let run = folder.run(&format!("grade . class --review --marks {place}")).expect(2);
        assert_has(&run.err, &["another place"]);
    }
    assert_has(&folder.run("grade . class --review").expect(2).err, &["--marks"]);
}
