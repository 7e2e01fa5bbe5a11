//! Guiding the engineer through the steps. On the simulator, the steps take themselves.

use std::io::{self, BufRead, Read};
use std::thread;
use std::time::Duration;

use cnid::card::CardKind;
use cnid::chip::Chip;
use cnid::reader::Simulator;

use super::exam::{Hands, Reply};
use super::log::Step;
use crate::console::Console;
use crate::failure::Result;
use crate::settings::{SETTINGS, pick};

pub struct Guide<'a> {
    pub console: &'a mut Console,
}

/// In the order in which they come.
const STEPS: [(Step, &str, &str); 9] = [
    (Step::Empty, "Take any card off the reader.", "请拿开读卡器上的所有卡片。"),
    (
        Step::Place,
        "Place an ID card on the reader, and let go.",
        "请将一张身份证件放在读卡器上并松手。",
    ),
    (Step::Leave, "Leave the card there. This takes a few seconds.", "请勿移动证件，稍等几秒。"),
    (Step::Lift, "Lift the card well away.", "请将证件拿远。"),
    (Step::PlaceAgain, "Place the same card again.", "请再次放置同一张证件。"),
    (
        Step::Swap,
        "If you have a second ID card, put it in the place of the first.",
        "如有第二张身份证件，请用它换下第一张。",
    ),
    (
        Step::HurryEmpty,
        "Lift the card. A shorter poll is tried next.",
        "请拿开证件。接下来测试更短的轮询间隔。",
    ),
    (
        Step::HurryPlace,
        "Place that card again within 30 seconds, and leave it there.",
        "请在 30 秒内再次放置该证件，之后不要移动。",
    ),
    (Step::Probe, "Lift the card, and place it one last time.", "请拿开证件，最后再放置一次。"),
];

impl Guide<'_> {
    fn instruct(&mut self, step: Step, waits: bool, is_simulated: bool) -> Result<()> {
        let index = STEPS.iter().position(|row| row.0 == step).unwrap_or_default();
        let instruction = pick(STEPS[index].1, STEPS[index].2);
        if SETTINGS.json {
            self.console.object(|object| {
                object.text("step", step.name()).flag("waits", waits).text("message", instruction);
            })?;
            return self.console.flush();
        }
        if index == 0 {
            self.console.line(match is_simulated {
                true => pick(
                    "This is a demonstration on the simulator, which moves its own cards.",
                    "这是模拟器上的演示，证件会自动放置和拿开。",
                ),
                false => pick(
                    "A reader was found. Nothing from your card is shown or saved. Ctrl-C ends this.",
                    "已找到读卡器。证件内容不会显示或保存。按 Ctrl-C 可退出。",
                ),
            })?;
        }
        let key = match step {
            _ if !waits => "",
            Step::Swap => pick(
                " Then type y and press Enter. Enter alone skips this.",
                "换好后输入 y 并按回车；直接按回车则跳过。",
            ),
            _ => pick(" Then press Enter.", "然后按回车。"),
        };
        self.console.line(&format!("[{}/{}] {instruction}{key}", index + 1, STEPS.len()))?;
        self.console.flush()
    }
}

impl Hands for Guide<'_> {
    fn begin(&mut self, step: Step, simulator: Option<&Simulator>) -> Reply {
        let waits = simulator.is_none() && !matches!(step, Step::Leave | Step::HurryPlace);
        if waits {
            forget_early_keys();
        }
        if self.instruct(step, waits, simulator.is_some()).is_err() {
            return Reply::Gone;
        }
        if let Some(simulator) = simulator {
            demonstrate(step, simulator);
        }
        if waits { await_reply(step) } else { Reply::Done }
    }

    fn pause(&mut self, time: Duration) {
        thread::sleep(time);
    }
}

fn demonstrate(step: Step, simulator: &Simulator) {
    match step {
        Step::Empty | Step::Lift | Step::HurryEmpty => simulator.lift(),
        Step::Place | Step::PlaceAgain => simulator.place(Chip::specimen(CardKind::Resident)),
        Step::Swap | Step::HurryPlace | Step::Probe => {
            simulator.place(Chip::specimen(CardKind::Foreign2023))
        }
        Step::Connect | Step::Leave => {}
    }
}

fn await_reply(step: Step) -> Reply {
    let mut line = Vec::new();
    if !io::stdin().lock().take(4096).read_until(b'\n', &mut line).is_ok_and(|count| count > 0) {
        return Reply::Gone;
    }
    // An input method may give the full-width letter, or the word.
    let is_yes = String::from_utf8_lossy(&line).trim().starts_with(['y', 'Y', 'ｙ', 'Ｙ', '是']);
    if step == Step::Swap && !is_yes { Reply::Skipped } else { Reply::Done }
}

/// An Enter too many would confirm a move that was not made.
fn forget_early_keys() {
    #[cfg(target_os = "linux")]
    crate::system::terminal::discard_input(&io::stdin()).unwrap_or(());
}
