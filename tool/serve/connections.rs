//! Connections and their limits. Each carries one request, whose work ends when it closes.

use std::convert::Infallible;
use std::future::poll_fn;
use std::pin::{Pin, pin};
use std::sync::Arc;
use std::task::Poll;
use std::time::Duration;

use http_body_util::Either;
use hyper::server::conn::http1;
use hyper::service::service_fn;
use hyper_util::rt::{TokioIo, TokioTimer};
use tokio::io::{self, AsyncReadExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::sync::{Notify, Semaphore};
use tokio::time::sleep;

use super::routes::Service;

const MAX_CONNECTIONS: usize = 64;
const MAX_HEAD_SIZE: usize = 16 << 10;
const MAX_HEADERS: usize = 64;

/// The time that a client has to send its headers, and again to take its reply.
const PATIENCE: Duration = Duration::from_secs(5);

/// Closing a socket while bytes still come would reset it, and lose the reply.
const LINGER: Duration = Duration::from_secs(1);

pub async fn accept(listener: TcpListener, service: Service) -> ! {
    let (service, places) = (Arc::new(service), Arc::new(Semaphore::new(MAX_CONNECTIONS)));
    loop {
        let Ok((socket, _)) = listener.accept().await else {
            // The process may be out of handles until a connection ends.
            sleep(Duration::from_millis(50)).await;
            continue;
        };
        if let Ok(place) = Arc::clone(&places).try_acquire_owned() {
            let service = Arc::clone(&service);
            tokio::spawn(async move {
                converse(socket, &service).await;
                drop(place);
            });
        }
        // Lets the connections that have closed give up their places.
        tokio::task::yield_now().await;
    }
}

async fn converse(mut socket: TcpStream, service: &Service) {
    drop(socket.set_nodelay(true));
    let (mut incoming, outgoing) = socket.split();
    // hyper stops watching a socket that has bytes after the request, and would miss its end. So
    // the socket is read here, and hyper gets only as much as a head may take.
    let (head, mut feed) = io::simplex(MAX_HEAD_SIZE);
    let closed = pin!(async {
        if io::copy(&mut (&mut incoming).take(MAX_HEAD_SIZE as u64), &mut feed).await.is_ok() {
            drop(io::copy(&mut incoming, &mut io::sink()).await);
        }
    });

    let answered = &Notify::new();
    let respond = service_fn(|request| async move {
        let reply = service.respond(request).await;
        // A feed has no end, and its client shows that it has gone by closing.
        if let Either::Left(_) = reply.body() {
            answered.notify_one();
        }
        Ok::<_, Infallible>(reply)
    });
    let served = pin!(async {
        let connection = http1::Builder::new()
            .keep_alive(false)
            .max_buf_size(MAX_HEAD_SIZE)
            .max_headers(MAX_HEADERS)
            .timer(TokioTimer::new())
            .header_read_timeout(PATIENCE)
            .serve_connection(TokioIo::new(io::join(head, outgoing)), respond);
        if !connection.await.is_err_and(|error| error.is_timeout()) {
            sleep(LINGER).await;
        }
    });
    let stalled = pin!(async {
        answered.notified().await;
        sleep(PATIENCE).await;
    });
    first_of([closed, served, stalled]).await;
}

/// Runs these until one ends, always looking at the earlier ones first.
async fn first_of(mut tasks: [Pin<&mut (dyn Future<Output = ()> + Send)>; 3]) {
    poll_fn(|context| match tasks.iter_mut().any(|task| task.as_mut().poll(context).is_ready()) {
        true => Poll::Ready(()),
        false => Poll::Pending,
    })
    .await
}
