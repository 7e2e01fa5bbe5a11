//! `serve`: a reader for web pages and other programs on this computer, over HTTP on loopback.

mod access;
mod answer;
mod connections;
mod desk;
mod device;
mod feed;
mod log;
mod reply;
mod routes;
mod watch;

use std::io;
use std::net::Ipv4Addr;

use tokio::net::TcpListener;

use self::access::Access;
use self::desk::Desk;
use self::device::Device;
use self::routes::Service;
use crate::args;
use crate::console::Console;
use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::settings::{SETTINGS, pick, tr};

pub fn run(args: args::Serve, console: &mut Console) -> Result<()> {
    let allowed =
        args.allow_origin.iter().map(|text| access::origin(text)).collect::<Result<_>>()?;
    if SETTINGS.mask && args.decoder.decoder.is_some() {
        return Err(Failure::usage(tr!(
            "--decoder cannot be used with --mask, since a photo shows the holder.",
            "相片会显示持证人，因此 --decoder 不能与 --mask 同时使用。",
        )));
    }
    let decoder = Decoder::load(&args.decoder)?;

    let failed = |error| cannot_listen(args.port, &error);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build();
    let runtime = runtime.map_err(failed)?;
    let listener = runtime.block_on(TcpListener::bind((Ipv4Addr::LOCALHOST, args.port)));
    let listener = listener.map_err(failed)?;
    let port = listener.local_addr().map_err(failed)?.port();
    let (desk, fault) = Desk::open(Device::new(args.connection, decoder))?;

    let url = format!("http://127.0.0.1:{port}");
    match SETTINGS.json {
        true => console.object(|object| _ = object.text("url", &url))?,
        false => console.line(&url)?,
    }
    console.flush()?;
    if let Some(fault) = fault {
        let advice = pick("Each request tries it again.", "每次请求都会重试。");
        console.note(&format!("cnid-tool: {}", fault.advising(advice)));
    }
    let service = Service { url, access: Access::new(port, allowed), desk };
    runtime.block_on(connections::accept(listener, service))
}

fn cannot_listen(port: u16, error: &io::Error) -> Failure {
    Failure::new(
        "TOOL_IO",
        tr!(
            "Cannot listen on 127.0.0.1:{port}: {error}. If another program has this port, end it or use --port.",
            "无法监听 127.0.0.1:{port}：{error}。如端口已被其他程序占用，请结束该程序或使用 --port。",
        ),
    )
}
