//! The simulated reader on its port, and the card that is on it or beside it.

use std::io;
use std::time::{Duration, Instant};

use cnid::chip::Chip;
use cnid::reader::Simulator;

use super::port::Port;

/// A request that pauses for this long is given up, or it would swallow the next ones.
const REQUEST_GAP: Duration = Duration::from_millis(500);

/// No hand is faster, and a client that polls needs time to notice that the card is gone.
const SHORTEST_LIFT: Duration = Duration::from_millis(800);

pub struct Desk {
    pub port: Port,
    pub chip: Chip,
    simulator: Simulator,
    /// None while the card is on the reader.
    lifted_at: Option<Instant>,
    last_heard: Instant,
}

impl Desk {
    pub fn new(port: Port, chip: Chip) -> Desk {
        let simulator = Simulator::new();
        simulator.place(chip.clone());
        Desk { port, chip, simulator, lifted_at: None, last_heard: Instant::now() }
    }

    pub fn is_placed(&self) -> bool {
        self.lifted_at.is_none()
    }

    /// Returns since when the card has been off the reader.
    pub fn lift(&mut self) -> Instant {
        self.simulator.lift();
        *self.lifted_at.get_or_insert_with(Instant::now)
    }

    pub fn place(&mut self) -> io::Result<()> {
        let lifted_at = self.lift();
        while self.port.has_client() && lifted_at.elapsed() < SHORTEST_LIFT {
            self.port.wait(None)?;
            self.serve()?;
        }
        self.simulator.place(self.chip.clone());
        self.lifted_at = None;
        Ok(())
    }

    /// Answers what has come, without waiting.
    pub fn serve(&mut self) -> io::Result<()> {
        let news = self.port.receive()?;
        // Each client meets a reader that was just switched on, and so finds the card.
        if news.client_left {
            self.simulator = Simulator::new();
            if self.is_placed() {
                self.simulator.place(self.chip.clone());
            }
        }
        if news.bytes.is_empty() {
            return Ok(());
        }
        if std::mem::replace(&mut self.last_heard, Instant::now()).elapsed() > REQUEST_GAP {
            // More zeros than any frame holds push out what is pending.
            self.simulator.respond(&[0; 4096]);
        }
        self.port.send(&self.simulator.respond(&news.bytes))
    }
}
