//! The findings, in words for the engineer.

use super::address::{Address, HABITS};
use super::exam::SHORT_POLL;
use super::findings::{Findings, Promise, Timing, Verdict};
use crate::console::Console;
use crate::failure::Result;
use crate::settings::{pick, tr};

pub fn print(console: &mut Console, findings: &Findings, advised: &Address) -> Result<()> {
    let sections = [
        (pick("Promises", "各项保证"), promises(findings)),
        (pick("Habits", "读卡器特性"), habits(findings)),
        (pick("Timings", "耗时"), timings(findings)),
        (pick("A shorter poll", "更短的轮询间隔"), vec![short_poll(findings)]),
        // Every shell takes double quotes, and needs them for `&`.
        (pick("The address to use", "建议使用的地址"), vec![format!("\"{advised}\"")]),
    ];
    for (index, (heading, lines)) in sections.iter().enumerate() {
        if index > 0 {
            console.line("")?;
        }
        console.line(heading)?;
        lines.iter().try_for_each(|line| console.line(&format!("  {line}")))?;
    }
    Ok(())
}

fn promises(findings: &Findings) -> Vec<String> {
    let mut lines = Vec::new();
    let indent = pick("         ", "        ");
    for (promise, verdict) in findings.promises {
        let word = match verdict {
            Verdict::Holds => pick("holds    ", "成立    "),
            Verdict::Broken => pick("BROKEN   ", "不成立  "),
            Verdict::Untried => pick("untried  ", "未测试  "),
        };
        let [statement, remedy] = wording(promise);
        lines.push(format!("{word}{statement}"));
        if verdict == Verdict::Broken {
            lines.push(format!("{indent}{remedy}"));
        }
        if promise == Promise::NoFaults {
            let faults = findings.faults.iter();
            lines.extend(faults.map(|(status, count)| format!("{indent}{status}: {count}")));
        }
    }
    if findings.promises.iter().any(|(_, verdict)| *verdict == Verdict::Broken) {
        lines.push(tr!(
            "A card that moved at the wrong time looks the same, so run this again to be sure.",
            "证件在不该移动时被移动也会造成上述结果，请再运行一次确认。",
        ));
    }
    lines
}

/// The promise, and what to do where it is broken.
fn wording(promise: Promise) -> [&'static str; 2] {
    match promise {
        Promise::OwnData => pick(
            [
                "Only the card that is on the reader is returned.",
                "Other data came back. Do not put this reader into service, and post the report.",
            ],
            [
                "只返回读卡器上那张证件的数据。",
                "返回了其他数据。请勿将此读卡器投入使用，并请发布报告。",
            ],
        ),
        Promise::Once => pick(
            [
                "A card left on the reader is returned once.",
                "It came back again. Run the doctor on the address below, which has drops=yes; if that does not help, post the report.",
            ],
            [
                "留在读卡器上的证件只返回一次。",
                "证件被重复返回。请用下方带 drops=yes 的地址再检测一次；若仍无效，请发布报告。",
            ],
        ),
        Promise::NoMiss => pick(
            [
                "Each placement is read, also of the same card.",
                "One was missed. Lift the card further, keep metal away, and post the report.",
            ],
            [
                "每次放置都能读到，同一张证件也不例外。",
                "有一次没有读到。请将证件拿得更远、让读卡器远离金属，并请发布报告。",
            ],
        ),
        Promise::Swap => pick(
            [
                "A card that takes another's place is read as its own holder.",
                "The second card was not read. Check that it reads by itself, and post the report.",
            ],
            [
                "直接换上的另一张证件能被正确读取。",
                "没有读到第二张证件。请确认它单独放置时可读，并请发布报告。",
            ],
        ),
        Promise::Lift => pick(
            [
                "A wait for the lift ends when the card is lifted, and not before.",
                "Do not rely on cnid_reader_wait_lifted with this address.",
            ],
            [
                "等待取卡在证件拿开时结束，不会提前。",
                "使用此地址时，请勿依赖 cnid_reader_wait_lifted。",
            ],
        ),
        Promise::NoFaults => pick(
            ["No call fails.", "Check the cable and the power. These came:"],
            ["所有调用均无故障。", "请检查连线和电源。出现的故障及次数："],
        ),
        Promise::FewReads => pick(
            [
                "A card left on the reader is not read over and over.",
                "Only a whole read shows whose card is there. That does no harm, but it may beep.",
            ],
            [
                "留在读卡器上的证件不会被反复读取。",
                "只有完整读卡才能确认是哪张证件。这不影响结果，但读卡器可能反复鸣响。",
            ],
        ),
    }
}

fn habits(findings: &Findings) -> Vec<String> {
    let known = HABITS.into_iter().filter_map(|habit| Some((habit, findings.habits.get(habit)?)));
    let line = |(habit, value): (&str, &String)| {
        format!("{:19}{}", format!("{habit}={value}"), meaning(habit, value))
    };
    let mut lines: Vec<_> = known.map(line).collect();
    let unseen: Vec<_> =
        HABITS.into_iter().filter(|it| !findings.habits.contains_key(*it)).collect();
    if !unseen.is_empty() {
        let unseen = unseen.join(pick(", ", "、"));
        lines.push(tr!("This run did not show: {unseen}.", "本次检测未涉及：{unseen}。"));
    }
    lines
}

fn meaning(habit: &str, value: &str) -> &'static str {
    match (habit, value) {
        ("presence", "selected") => {
            pick("It can tell that the same card is still there.", "能判断同一张证件是否仍在。")
        }
        ("presence", "any") => pick(
            "Its answer does not show that the card is the same one.",
            "其应答不能说明证件是否仍为同一张。",
        ),
        ("presence", _) => {
            pick("It cannot be asked whether the card is still there.", "无法询问证件是否仍在。")
        }
        ("refind", "yes") => {
            pick("It finds a card again after reading it.", "读卡后仍能再次寻到该证件。")
        }
        ("refind", _) => pick("It finds a card once for each placement.", "每次放置只能寻到一次。"),
        ("reset", "yes") => pick("A reset makes it find the card again.", "复位后能再次寻到证件。"),
        ("reset", _) => {
            pick("A reset does not make it find the card again.", "复位后不能再次寻到证件。")
        }
        ("buffer", "yes") => pick(
            "It reads with no card selected, perhaps from a buffer.",
            "未选卡也能读出数据，可能来自缓存。",
        ),
        ("buffer", _) => pick("It reads nothing with no card selected.", "未选卡时读不出数据。"),
        (_, "yes") => {
            pick("It may let go of a card that has not moved.", "证件未移动时也可能与其断开。")
        }
        _ => pick("It keeps hold of a card that has not moved.", "证件未移动时不会与其断开。"),
    }
}

fn timings(findings: &Findings) -> Vec<String> {
    let head = pick(
        "Command       Times   Median ms  Longest ms",
        "命令           次数   中位数 ms     最长 ms",
    );
    let row = |(command, timing): (&String, &Timing)| {
        let [median, longest] =
            [timing.median_micros, timing.longest_micros].map(|micros| micros as f64 / 1000.0);
        format!("{command:12}{:7}{median:12.1}{longest:12.1}", timing.count)
    };
    [head.to_owned()].into_iter().chain(findings.timings.iter().map(row)).collect()
}

fn short_poll(findings: &Findings) -> String {
    let short = SHORT_POLL.as_millis();
    match findings.short_poll {
        _ if findings.advice.iter().any(|(option, _)| option == "poll") => tr!(
            "poll={short} worked in this short trial. It notices a card sooner than the default.",
            "poll={short} 在本次简短测试中工作正常，比默认值更快发现证件。",
        ),
        Verdict::Holds => tr!(
            "poll={short} worked, but keep the default while a promise is broken.",
            "poll={short} 可以工作，但有保证不成立，请保持默认值。",
        ),
        _ => tr!(
            "poll={short} did not work. Keep the default.",
            "poll={short} 不能正常工作，请保持默认值。",
        ),
    }
}
