//! What each request gets.

use std::sync::Arc;
use std::time::Duration;

use cnid::Status;
use cnid::chip::{Chip, Extras};
use cnid::reader::Simulator;
use hyper::body::{Body, Incoming};
use hyper::{Method, Request, StatusCode};

use super::access::{self, Access};
use super::desk::Desk;
use super::device::{Wish, is_fault};
use super::reply::{self, Reply, SCRIPT};
use crate::failure::{Failure, Result};
use crate::read::DEFAULT_TIMEOUT;
use crate::settings::tr;
use crate::{args, kind};

/// No route uses a body, but some clients send `{}` with every POST.
const MAX_BODY_SIZE: u64 = 1024;
const MAX_TIMEOUT_SECONDS: u64 = 3600;

/// As cnid.js spells it.
const DEFAULT_URL: &str = "http://127.0.0.1:17490";

pub struct Service {
    pub url: String,
    pub access: Access,
    pub desk: Arc<Desk>,
}

enum Route<'a> {
    Read,
    Watch,
    Taken,
    Place(&'a Simulator),
    Status,
    Client,
    File(&'static str, &'static str),
}

impl Service {
    pub async fn respond(&self, request: Request<Incoming>) -> Reply {
        match self.access.admit(request.uri(), request.headers()) {
            Ok(origin) => reply::shared_with(origin, self.answer(&request).await),
            Err(failure) => reply::failure(StatusCode::FORBIDDEN, &failure),
        }
    }

    fn route(&self, path: &str) -> Option<Route<'_>> {
        Some(match path {
            "/v1/read" => Route::Read,
            "/v1/watch" => Route::Watch,
            "/v1/taken" => Route::Taken,
            "/v1/sim/place" => Route::Place(self.desk.simulator()?),
            "/v1/status" => Route::Status,
            "/cnid.js" => Route::Client,
            "/" => Route::File("text/html; charset=utf-8", include_str!("web/page.html")),
            "/page.css" => Route::File("text/css; charset=utf-8", include_str!("web/page.css")),
            "/page.js" => Route::File(SCRIPT, include_str!("web/page.js")),
            _ => return None,
        })
    }

    async fn answer(&self, request: &Request<Incoming>) -> Reply {
        let refuse = |status, message| reply::failure(status, &bad_request(message));
        if request.body().size_hint().upper().is_none_or(|size| size > MAX_BODY_SIZE) {
            let message = tr!(
                "Send no body, or one of at most {MAX_BODY_SIZE} bytes with Content-Length.",
                "请勿发送请求体；如须发送，不得超过 {MAX_BODY_SIZE} 字节，且须带 Content-Length。",
            );
            return refuse(StatusCode::PAYLOAD_TOO_LARGE, message);
        }
        let Some(route) = self.route(request.uri().path()) else {
            return refuse(StatusCode::NOT_FOUND, tr!("There is no such route.", "没有这个接口。"));
        };
        let uses_reader =
            matches!(route, Route::Read | Route::Watch | Route::Taken | Route::Place(_));
        match (request.method(), uses_reader) {
            (&Method::OPTIONS, _) => return reply::preflight(),
            (&Method::GET | &Method::HEAD, false) => {}
            // A page that is being left can send only a request that needs no preflight.
            (&Method::POST, true) if matches!(route, Route::Taken) => {}
            (&Method::POST, true) => {
                if let Err(failure) = access::demand_header(request.headers()) {
                    return reply::failure(StatusCode::FORBIDDEN, &failure);
                }
            }
            _ => {
                let method = if uses_reader { "POST" } else { "GET" };
                let message = tr!("This route takes {method}.", "此接口须使用 {method}。");
                let refusal = refuse(StatusCode::METHOD_NOT_ALLOWED, message);
                return reply::with(refusal, &[("allow", method)]);
            }
        }
        let query = request.uri().query().unwrap_or_default();
        let reply = match route {
            Route::Read => self.read(query).await,
            Route::Watch => {
                Ok(reply::feed(Arc::clone(&self.desk).watch(wish(query, Extras::NONE))))
            }
            Route::Taken => self.taken(query),
            Route::Place(simulator) => place(simulator, query),
            Route::Status => Ok(self.status()),
            // A plain script tag sends no origin, and the client holds no secret.
            Route::Client => Ok(reply::with(
                reply::file(SCRIPT, include_str!("web/cnid.js").replace(DEFAULT_URL, &self.url)),
                &[("cross-origin-resource-policy", "cross-origin")],
            )),
            Route::File(media_type, text) => Ok(reply::file(media_type, text)),
        };
        reply.unwrap_or_else(|failure| reply::failure(StatusCode::BAD_REQUEST, &failure))
    }

    async fn read(&self, query: &str) -> Result<Reply> {
        let wait = parameter(query, "timeout").map_or(Ok(DEFAULT_TIMEOUT), timeout)?;
        let is_again = parameter(query, "again") == Some("1");
        let extras = if is_again { Extras::AGAIN } else { Extras::NONE };
        Ok(match self.desk.read(wait, wish(query, extras)).await {
            Ok(card) => reply::json(StatusCode::OK, card),
            Err(failure) if failure.code == Status::Busy.name() => {
                reply::failure(StatusCode::CONFLICT, &failure)
            }
            Err(failure) if is_fault(&failure) => {
                reply::failure(StatusCode::SERVICE_UNAVAILABLE, &failure)
            }
            // Not 408, which clients repeat by themselves.
            Err(failure) => reply::failure(StatusCode::UNPROCESSABLE_ENTITY, &failure),
        })
    }

    fn taken(&self, query: &str) -> Result<Reply> {
        let id = parameter(query, "id").and_then(|id| id.parse().ok()).ok_or_else(|| {
            bad_request(tr!("id must be a card event's id.", "id 须为 card 事件中的 id。"))
        })?;
        self.desk.receipts.take(id);
        Ok(reply::object(StatusCode::OK, |object| _ = object.word("card", "taken")))
    }

    fn status(&self) -> Reply {
        let desk = &self.desk;
        reply::object(StatusCode::OK, |object| {
            object
                .word("version", env!("CARGO_PKG_VERSION"))
                .text("address", &desk.device.connection.address)
                .word("state", if desk.is_waiting() { "waiting" } else { "idle" })
                .flag("simulated", desk.simulator().is_some());
            match desk.device.fault() {
                Some(code) => object.word("fault", code),
                None => object.null("fault"),
            };
        })
    }
}

fn place(simulator: &Simulator, query: &str) -> Result<Reply> {
    let kind = parameter(query, "kind").and_then(kind::named).ok_or_else(|| {
        let names = kind::names();
        bad_request(tr!("kind must be one of: {names}.", "kind 可用的值：{names}。"))
    })?;
    simulator.place(Chip::specimen(kind));
    Ok(reply::object(StatusCode::OK, |object| _ = object.word("card", "placed")))
}

fn wish(query: &str, extras: Extras) -> Wish {
    Wish { extras, with_details: parameter(query, "details") == Some("1") }
}

fn timeout(text: &str) -> Result<Duration> {
    let most = Duration::from_secs(MAX_TIMEOUT_SECONDS);
    args::seconds(text).ok().filter(|wait| *wait <= most).ok_or_else(|| {
        bad_request(tr!(
            "timeout must be from 0 to {MAX_TIMEOUT_SECONDS} seconds.",
            "timeout 须在 0 到 {MAX_TIMEOUT_SECONDS} 秒之间。",
        ))
    })
}

/// No value of ours needs escaping, so none is undone.
fn parameter<'a>(query: &'a str, name: &str) -> Option<&'a str> {
    query.split('&').find_map(|pair| pair.strip_prefix(name)?.strip_prefix('='))
}

fn bad_request(message: String) -> Failure {
    Failure::new("TOOL_REQUEST", message)
}
