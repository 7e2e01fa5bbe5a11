//! The reader, lent to one request at a time. Each has a channel of its own from the reader's
//! thread, so a card has no way to reach another.

use std::future::pending;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use cnid::Status;
use cnid::reader::{Reader, Simulator};
use tokio::sync::{Semaphore, mpsc, oneshot};
use tokio::time::timeout;

use super::answer::Json;
use super::device::{Device, Wish};
use super::feed::Feed;
use super::watch::{self, Receipts, Teller};
use crate::failure::{Failure, Result};
use crate::settings::pick;

/// A page that reloads may ask again just before its earlier connection is seen to close.
const HANDOVER: Duration = Duration::from_millis(200);

/// How long a request outlasts its timeout when a vendor's call does not return.
const OVERTIME: Duration = Duration::from_secs(30);

pub struct Desk {
    pub device: Device,
    pub receipts: Receipts,
    turn: Semaphore,
    orders: mpsc::Sender<Order>,
}

enum Order {
    Read(Wish, Instant, oneshot::Sender<Result<Json>>),
    Watch(Wish, Teller),
}

/// Dropping it ends the reader's call. The order's channel must be closed first, so that the
/// reader's thread finds it closed.
struct Claim<'a>(Option<&'a Device>);

impl Drop for Claim<'_> {
    fn drop(&mut self) {
        self.0.and_then(Device::reader).into_iter().for_each(Reader::cancel);
    }
}

fn busy() -> Failure {
    let message = pick(
        "Another page or program is waiting for a card. End its wait, and try again.",
        "另一个网页或程序正在等待证件。请先结束它的等待，再重试。",
    );
    Failure::new(Status::Busy.name(), message.to_owned())
}

impl Desk {
    /// A port that is not there yet is no reason to stop, and comes back as the second value.
    pub fn open(device: Device) -> Result<(Arc<Desk>, Option<Failure>)> {
        let fault = match device.open() {
            Err(failure) if !failure.is_temporary => return Err(failure),
            opened => opened.err(),
        };
        device.note(fault.as_ref());
        let (orders, mut queue) = mpsc::channel(1);
        let (receipts, turn) = (Receipts::default(), Semaphore::new(1));
        let desk = Arc::new(Desk { device, receipts, turn, orders });
        let worker = Arc::clone(&desk);
        thread::spawn(move || {
            while let Some(order) = queue.blocking_recv() {
                // A panic drops the order's channel, which tells its request.
                drop(catch_unwind(AssertUnwindSafe(|| worker.carry_out(order))));
            }
        });
        Ok((desk, fault))
    }

    fn carry_out(&self, order: Order) {
        match order {
            Order::Read(wish, deadline, requester) => {
                let answer = self.device.read(wish, deadline, || !requester.is_closed());
                if answer.is_ok() {
                    self.receipts.forget();
                }
                // With nobody to take it, the card is wiped here.
                drop(requester.send(answer));
            }
            Order::Watch(wish, teller) => watch::run(&self.device, &self.receipts, wish, &teller),
        }
    }

    /// The next card. Dropping the future ends the wait.
    pub async fn read(&self, wait: Duration, wish: Wish) -> Result<Json> {
        let _turn = timeout(HANDOVER, self.turn.acquire()).await.map_err(|_| busy())?;
        let deadline = Instant::now() + wait;
        let answer = timeout(wait + OVERTIME, async {
            let mut claim = Claim(Some(&self.device));
            let (requester, answer) = oneshot::channel();
            self.orders.send(Order::Read(wish, deadline, requester)).await.ok()?;
            answer.await.inspect(|_| claim.0 = None).ok()
        });
        let answer = match answer.await {
            Ok(answer) => answer.unwrap_or_else(|| Err(Status::Panic.into())),
            Err(_) => Err(Status::Timeout.into()),
        };
        self.device.note(answer.as_ref().err());
        answer
    }

    /// All that happens at the reader, from when it is this request's turn until the feed is dropped.
    pub fn watch(self: Arc<Self>, wish: Wish) -> Feed {
        Feed::new(|lines| async move {
            let teller = Teller::new(lines);
            let _turn = match timeout(HANDOVER, self.turn.acquire()).await {
                Ok(turn) => turn,
                Err(_) => {
                    teller.tell_at_once("fault", &busy());
                    self.turn.acquire().await
                }
            };
            let _claim = Claim(Some(&self.device));
            drop(self.orders.send(Order::Watch(wish, teller)).await);
            pending().await
        })
    }

    pub fn is_waiting(&self) -> bool {
        self.turn.available_permits() == 0
    }

    pub fn simulator(&self) -> Option<&Simulator> {
        self.device.reader()?.simulator()
    }
}
