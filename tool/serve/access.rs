//! Who may ask: the rules on `Host`, `Origin` and `X-Cnid`.

use hyper::header::{HOST, HeaderValue, ORIGIN};
use hyper::{HeaderMap, Uri};

use crate::failure::{Failure, Result};
use crate::safe_text::shortened;
use crate::settings::tr;

/// Names that no web site's DNS can answer for.
const LOOPBACK: [&str; 3] = ["127.0.0.1", "localhost", "[::1]"];

pub struct Access {
    origins: Vec<String>,
}

impl Access {
    pub fn new(port: u16, mut origins: Vec<String>) -> Access {
        origins.extend(["127.0.0.1", "localhost"].map(|host| spelled("http", host, Some(port))));
        Access { origins }
    }

    /// The page's origin, or none for a request that names no page.
    pub fn admit(&self, uri: &Uri, headers: &HeaderMap) -> Result<Option<HeaderValue>> {
        let hosts = Vec::from_iter(headers.get_all(HOST));
        let is_ours = matches!(hosts[..], [host] if host.to_str().is_ok_and(is_loopback))
            && uri.authority().is_none_or(|authority| is_loopback(authority.as_str()));
        if !is_ours {
            return Err(forbidden(tr!(
                "The Host header must be 127.0.0.1 or localhost.",
                "Host 请求头必须是 127.0.0.1 或 localhost。",
            )));
        }
        match Vec::from_iter(headers.get_all(ORIGIN))[..] {
            [] => Ok(None),
            [origin] if self.origins.iter().any(|known| origin == known) => {
                Ok(Some(origin.clone()))
            }
            _ => Err(forbidden(tr!(
                "This page's origin is not allowed. Start the service with --allow-origin ORIGIN.",
                "此网页的来源未获允许。请在启动服务时加上 --allow-origin 来源。",
            ))),
        }
    }
}

/// A form cannot send this header, and another site's script only after a preflight. That holds
/// even in a browser which leaves out `Origin`.
pub fn demand_header(headers: &HeaderMap) -> Result<()> {
    match headers.get("x-cnid").is_some_and(|value| value == "1") {
        true => Ok(()),
        false => Err(forbidden(tr!("Add the header X-Cnid: 1.", "请加上请求头 X-Cnid: 1。"))),
    }
}

fn forbidden(message: String) -> Failure {
    Failure::new("TOOL_FORBIDDEN", message)
}

/// An argument of `--allow-origin`, as a browser would send it.
pub fn origin(text: &str) -> Result<String> {
    let lower = text.to_ascii_lowercase();
    let parsed = lower.strip_suffix('/').unwrap_or(&lower).split_once("://").and_then(|parts| {
        let (scheme, (host, port)) = (parts.0, host_and_port(parts.1)?);
        let is_origin = is_made_of(scheme, "+-.") && scheme != "file" && is_host(host);
        is_origin.then(|| spelled(scheme, host, port))
    });
    parsed.ok_or_else(|| {
        let text = shortened(text);
        Failure::usage(tr!(
            "--allow-origin cannot be \"{text}\". Give one site's scheme, host and port in ASCII, such as https://desk.example.com:8443, with no path. Wildcards, null and file: are refused, since any page could pass for them.",
            "--allow-origin 的值不能是 \"{text}\"。请用 ASCII 字符写出一个网站的协议、主机和端口，如 https://desk.example.com:8443，不带路径。不接受通配符、null 和 file:，因为任何网页都能冒用。",
        ))
    })
}

fn spelled(scheme: &str, host: &str, port: Option<u16>) -> String {
    match (scheme, port) {
        (_, None) | ("http", Some(80)) | ("https", Some(443)) => format!("{scheme}://{host}"),
        (_, Some(port)) => format!("{scheme}://{host}:{port}"),
    }
}

fn is_loopback(authority: &str) -> bool {
    host_and_port(authority)
        .is_some_and(|(host, _)| LOOPBACK.iter().any(|name| host.eq_ignore_ascii_case(name)))
}

fn host_and_port(authority: &str) -> Option<(&str, Option<u16>)> {
    match authority.rsplit_once(':').filter(|_| !authority.ends_with(']')) {
        Some((host, port)) if is_made_of(port, "") => Some((host, Some(port.parse().ok()?))),
        Some(_) => None,
        None => Some((authority, None)),
    }
}

fn is_host(host: &str) -> bool {
    match host.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
        Some(address) => address.parse::<std::net::Ipv6Addr>().is_ok(),
        None => is_made_of(host, "-._"),
    }
}

fn is_made_of(text: &str, marks: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
}
