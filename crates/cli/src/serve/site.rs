//! The answer to each request. It knows no socket.

use std::borrow::Cow;
use std::io::{self, Write};
use std::path::Path;

use tiny_http::{Method, Request, StatusCode};

use super::opening;
use crate::page::Files;

const TEXT: &str = "text/plain; charset=utf-8";

pub(super) struct Site<'a> {
    pub files: Files,
    pub program: Option<&'a Path>,
}

pub(super) struct Answer {
    status: u16,
    header: (&'static str, String),
    body: Cow<'static, [u8]>,
}

impl Site<'_> {
    pub(super) fn answer(&self, method: &Method, host: &str, url: &str) -> Answer {
        // Another site can point a name of its own at 127.0.0.1, and could then read the user's program.
        let name = host.rsplit_once(':').map_or(host, |(name, _)| name).to_lowercase();
        if name != "127.0.0.1" && name != "localhost" {
            return Answer::text(403, "rddscope answers only at 127.0.0.1 and localhost.");
        }
        if !matches!(method, Method::Get | Method::Head) {
            return Answer::text(405, "rddscope answers only GET and HEAD.");
        }
        if let Some(program) = self.program.filter(|_| url == "/") {
            return match opening::fragment(program) {
                Ok(link) => {
                    Answer { status: 302, header: ("Location", format!("/index.html#{link}")), body: Cow::default() }
                }
                Err(complaint) => Answer::text(500, &complaint),
            };
        }
        let address = url.split('?').next().filter(|path| *path != "/").unwrap_or("/index.html");
        let Some(&(_, content)) = self.files.iter().find(|(own, _)| *own == address) else {
            return Answer::text(404, "There is no such file in rddscope's page.");
        };
        // A cached site would hide the program's file, and whatever else is served on this port later.
        let content = if address == "/service-worker.js" { &[] } else { content };
        Answer { status: 200, header: ("Content-Type", media_type(address).into()), body: content.into() }
    }
}

impl Answer {
    /// The library's own responses keep connections open, and its pool of threads then leaves some of a browser's
    /// connections waiting for ever. It drops a `Connection` header, so the answer is written here.
    pub(super) fn send(self, request: Request) -> io::Result<()> {
        let Self { status, header: (name, value), body } = self;
        let reason = StatusCode(status).default_reason_phrase();
        let length = body.len();
        let head = format!(
            "HTTP/1.1 {status} {reason}\r\n{name}: {value}\r\nContent-Length: {length}\r\n\
             X-Content-Type-Options: nosniff\r\nCache-Control: no-cache\r\nConnection: close\r\n\r\n"
        );
        let wants_body = *request.method() != Method::Head;
        let mut writer = request.into_writer();
        writer.write_all(head.as_bytes())?;
        if wants_body {
            writer.write_all(&body)?;
        }
        writer.flush()
    }

    fn text(status: u16, text: &str) -> Self {
        Self { status, header: ("Content-Type", TEXT.into()), body: format!("{text}\n").into_bytes().into() }
    }
}

fn media_type(address: &str) -> &'static str {
    match address.rsplit('.').next().unwrap_or_default() {
        "html" => "text/html; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "css" => "text/css; charset=utf-8",
        "txt" | "md" => TEXT,
        "wasm" => "application/wasm",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "png" => "image/png",
        "gz" => "application/gzip",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use rddscope_link::Link;
    use rddscope_trace::Language;

    use super::*;

    const FILES: Files = &[("/index.html", b"page"), ("/a_bg.wasm", b"wasm"), ("/service-worker.js", b"cache()")];
    const PLAIN: Site = Site { files: FILES, program: None };

    fn get(site: &Site, url: &str) -> (u16, String, String) {
        let Answer { status, header, body } = site.answer(&Method::Get, "127.0.0.1:4140", url);
        (status, header.1, String::from_utf8_lossy(&body).into())
    }

    #[test]
    fn files_come_with_their_types_and_nothing_else_comes() {
        assert_eq!(get(&PLAIN, "/?lesson=join"), (200, "text/html; charset=utf-8".into(), "page".into()));
        assert_eq!(get(&PLAIN, "/a_bg.wasm"), (200, "application/wasm".into(), "wasm".into()));
        assert_eq!(get(&PLAIN, "/service-worker.js").2, "");
        assert_eq!(get(&PLAIN, "/../Cargo.toml").0, 404);
        assert_eq!(PLAIN.answer(&Method::Post, "localhost", "/").status, 405);
    }

    #[test]
    fn only_this_computers_names_are_answered() {
        let status = |host| PLAIN.answer(&Method::Get, host, "/").status;
        assert_eq!(["localhost:4140", "127.0.0.1"].map(status), [200; 2]);
        assert_eq!(["", "other.test:4140", "localhost.other.test"].map(status), [403; 3]);
    }

    #[test]
    fn a_file_opens_as_a_link_and_is_read_again_for_each_visit() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("p.scala");
        let site = Site { files: FILES, program: Some(&file) };
        for program in ["println(1)", "sc.textFile(\"Cargo.toml\"); \"../cli/Cargo.toml\""] {
            std::fs::write(&file, program).unwrap();
            let (status, location, _) = get(&site, "/");
            let link = Link::read(location.strip_prefix("/index.html#").unwrap()).unwrap();
            assert_eq!((status, link.program.as_str(), link.language), (302, program, Language::Scala));
            let named = program.contains("textFile").then_some("Cargo.toml");
            assert_eq!(link.files.keys().collect::<Vec<_>>(), Vec::from_iter(named));
        }
        assert_eq!(get(&site, "/index.html").2, "page");
        std::fs::remove_file(&file).unwrap();
        assert!(get(&site, "/").2.starts_with("cannot read"));
    }
}
