//! `serve`, with a client that sends exactly the bytes that a test gives it.

mod access;
mod cards;
mod limits;
mod watch;

use std::io::{Read, Write};
use std::net::TcpStream;
use std::thread::sleep;
use std::time::Duration;

use serde_json::Value;

use crate::simulate::Running;

const HOST: &str = "Host: 127.0.0.1";
const ASKING: [&str; 2] = [HOST, "X-Cnid: 1"];

struct Service {
    tool: Running,
    port: u16,
}

struct Reply {
    status: u16,
    head: String,
    body: String,
}

impl Service {
    fn start(args: &[&str]) -> Service {
        let mut tool = Running::start(&[&["serve", "--port", "0"], args].concat());
        let url = tool.line();
        let port = url.strip_prefix("http://127.0.0.1:").expect(&url).parse().unwrap();
        Service { tool, port }
    }

    fn connect(&self) -> TcpStream {
        let socket = TcpStream::connect(("127.0.0.1", self.port)).unwrap();
        socket.set_read_timeout(Some(Duration::from_secs(60))).unwrap();
        socket
    }

    fn send(&self, line: &str, headers: &[&str]) -> TcpStream {
        let mut socket = self.connect();
        let headers: String = headers.iter().flat_map(|header| [header, "\r\n"]).collect();
        socket.write_all(format!("{line} HTTP/1.1\r\n{headers}\r\n").as_bytes()).unwrap();
        socket
    }

    fn ask(&self, line: &str, headers: &[&str]) -> Reply {
        Reply::from(self.send(line, headers))
    }

    fn read(&self, query: &str) -> Reply {
        self.ask(&format!("POST /v1/read?{query}"), &ASKING)
    }

    fn status(&self) -> Value {
        self.ask("GET /v1/status", &[HOST]).json()
    }

    /// A request that the service has begun to wait for.
    fn waiting(&self) -> TcpStream {
        let socket = self.send("POST /v1/read?timeout=600", &ASKING);
        self.await_state("waiting");
        socket
    }

    #[track_caller]
    fn await_state(&self, state: &str) {
        let is_reached = |_| {
            sleep(Duration::from_millis(5));
            self.status()["state"] == state
        };
        assert!((0..4000).any(is_reached), "it is never {state}");
    }
}

impl From<TcpStream> for Reply {
    fn from(mut socket: TcpStream) -> Reply {
        let mut text = String::new();
        socket.read_to_string(&mut text).unwrap();
        let (head, body) = text.split_once("\r\n\r\n").expect(&text);
        Reply { status: head[9..12].parse().unwrap(), head: head.into(), body: body.into() }
    }
}

impl Reply {
    #[track_caller]
    fn json(&self) -> Value {
        serde_json::from_str(&self.body).expect(&self.head)
    }

    fn header(&self, name: &str) -> Option<&str> {
        self.head.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(": "))
    }

    #[track_caller]
    fn assert_error(&self, status: u16, error: &str) {
        assert_eq!((self.status, self.json()["error"].as_str()), (status, Some(error)));
    }
}
