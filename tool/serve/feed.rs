//! The body of a reply that goes on: a line for each event, and an empty one each second, by which
//! a client tells a quiet reader from a service that has stopped.

use std::convert::Infallible;
use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use hyper::body::{Body, Bytes, Frame};
use tokio::sync::mpsc;
use tokio::time::{Interval, MissedTickBehavior, interval};

use super::answer::Json;

const HEARTBEAT: Duration = Duration::from_secs(1);
const MAX_WAITING_LINES: usize = 8;

pub struct Feed {
    /// Before `source`, so that it is closed by the time that is dropped.
    lines: mpsc::Receiver<Json>,
    source: Pin<Box<dyn Future<Output = Infallible> + Send>>,
    heartbeat: Interval,
}

impl Feed {
    /// The future runs for as long as the connection lasts.
    pub fn new<F>(source: impl FnOnce(mpsc::Sender<Json>) -> F) -> Feed
    where
        F: Future<Output = Infallible> + Send + 'static,
    {
        let (sender, lines) = mpsc::channel(MAX_WAITING_LINES);
        let mut heartbeat = interval(HEARTBEAT);
        heartbeat.set_missed_tick_behavior(MissedTickBehavior::Delay);
        Feed { lines, source: Box::pin(source(sender)), heartbeat }
    }
}

impl Body for Feed {
    type Data = Bytes;
    type Error = Infallible;

    fn poll_frame(
        mut self: Pin<&mut Self>,
        context: &mut Context<'_>,
    ) -> Poll<Option<Result<Frame<Bytes>, Infallible>>> {
        let Poll::Pending = self.source.as_mut().poll(context);
        let line = match self.lines.poll_recv(context) {
            // The text is wiped once it has been sent.
            Poll::Ready(line) => line.map(Bytes::from_owner),
            Poll::Pending => {
                ready!(self.heartbeat.poll_tick(context));
                Some(Bytes::from_static(b"\n"))
            }
        };
        Poll::Ready(line.map(|line| Ok(Frame::data(line))))
    }
}
