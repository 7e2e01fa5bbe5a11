//! Responses, and the headers that tell a browser what it may do with them.

use http_body_util::{Either, Full};
use hyper::body::Bytes;
use hyper::header::{self, HeaderName, HeaderValue};
use hyper::{Response, StatusCode};

use super::answer::Json;
use super::feed::Feed;
use crate::failure::Failure;
use crate::json;

pub type Reply = Response<Either<Full<Bytes>, Feed>>;

pub const SCRIPT: &str = "text/javascript; charset=utf-8";

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; \
    img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; \
    require-trusted-types-for 'script'";

const ALWAYS: [(&str, &str); 8] = [
    ("cache-control", "no-store"),
    ("content-security-policy", POLICY),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
    ("referrer-policy", "same-origin"),
    ("vary", "Origin"),
    ("x-content-type-options", "nosniff"),
    ("x-frame-options", "DENY"),
];

const PREFLIGHT: [(&str, &str); 4] = [
    ("access-control-allow-headers", "X-Cnid, Content-Type"),
    ("access-control-allow-methods", "GET, POST"),
    ("access-control-allow-private-network", "true"),
    ("access-control-max-age", "600"),
];

pub fn with(mut reply: Reply, headers: &[(&'static str, &'static str)]) -> Reply {
    for (name, value) in headers {
        reply.headers_mut().insert(HeaderName::from_static(name), HeaderValue::from_static(value));
    }
    reply
}

fn new(status: StatusCode, body: Bytes) -> Reply {
    let mut reply = with(Response::new(Either::Left(Full::new(body))), &ALWAYS);
    *reply.status_mut() = status;
    reply
}

pub fn file(media_type: &'static str, text: impl Into<Bytes>) -> Reply {
    with(new(StatusCode::OK, text.into()), &[("content-type", media_type)])
}

/// The text is wiped once it has been sent.
pub fn json(status: StatusCode, text: Json) -> Reply {
    with(
        new(status, Bytes::from_owner(text)),
        &[("content-type", "application/json; charset=utf-8")],
    )
}

pub fn feed(feed: Feed) -> Reply {
    file("application/x-ndjson; charset=utf-8", "").map(|_| Either::Right(feed))
}

pub fn object(status: StatusCode, fill: impl FnOnce(&mut json::Object)) -> Reply {
    let mut text = Json::default();
    json::write(&mut text, fill);
    text.push('\n');
    json(status, text)
}

pub fn failure(status: StatusCode, failure: &Failure) -> Reply {
    object(status, |object| failure.add_to(object))
}

pub fn preflight() -> Reply {
    with(new(StatusCode::NO_CONTENT, Bytes::new()), &PREFLIGHT)
}

pub fn shared_with(origin: Option<HeaderValue>, mut reply: Reply) -> Reply {
    reply.headers_mut().extend(origin.map(|origin| (header::ACCESS_CONTROL_ALLOW_ORIGIN, origin)));
    reply
}
