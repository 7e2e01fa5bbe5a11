//! `doctor`: examines a reader with a field engineer's help, or says why none is found.

mod address;
mod exam;
mod findings;
mod habits;
mod hands;
mod log;
#[cfg(test)]
mod replay;
mod report;
mod stranger;
mod summary;
mod survey;

use cnid::Status;

use self::address::Address;
use self::exam::{Exam, Stop};
use self::findings::{Findings, Verdict};
use self::hands::Guide;
use self::report::{Report, Target};
use self::survey::Survey;
use crate::args::{self, Connection};
use crate::console::Console;
use crate::failure::{Exit, Failure, Result};
use crate::settings::{SETTINGS, pick, tr};

pub fn run(args: &args::Doctor, console: &mut Console) -> Result<()> {
    console.outlast_closed_pipe();
    let target = Target::new(args.report.as_deref())?;
    let given = Address::parse(&args.connection.address);
    let (log, stop) = match Exam::run(&given, &mut Guide { console }, args.connection.trace) {
        (_, Some(Stop::NoReader(error))) if error.status() == Status::Address => {
            return Err(error.into());
        }
        examined => examined,
    };
    let findings = Findings::of(&log);
    let reached = given.narrowed_to(&log.slot);
    let advised = stop.is_none().then(|| reached.with(&findings.advice));
    let survey = matches!(stop, Some(Stop::NoReader(_) | Stop::NoCard(_))).then(Survey::take);

    let is_broken = findings.promises.iter().any(|(_, verdict)| *verdict == Verdict::Broken);
    console.raise(match stop {
        Some(_) => Exit::Trouble,
        None if is_broken => Exit::Invalid,
        None => Exit::Valid,
    });
    let isolated = cnid::host::was_used();
    let report = Report {
        reader: &reached,
        isolated,
        advised: advised.as_ref(),
        stop: stop.as_ref(),
        survey: survey.as_ref(),
        findings: &findings,
        log: &log,
    };
    let written = target.write(&report);
    let failure = stop.as_ref().map(|stop| failure(stop, &args.connection));
    if SETTINGS.json {
        console.object(|object| {
            failure.iter().for_each(|failure| failure.add_to(object));
            survey.iter().for_each(|survey| survey.add_to(object));
            findings.add_to(object);
            object.flag("isolated", isolated);
            advised.iter().for_each(|advised| _ = object.text("address", &advised.to_string()));
            written.iter().for_each(|name| _ = object.text("report", name));
        })?;
        return written.map(drop);
    }
    console.line("")?;
    failure.iter().try_for_each(|failure| console.line(&failure.message))?;
    survey.iter().zip(&stop).try_for_each(|(survey, stop)| survey.print(console, stop))?;
    advised.iter().try_for_each(|advised| summary::print(console, &findings, advised))?;
    if isolated {
        console.line("")?;
        console.line(pick(
            "The vendor's library ran in cnid-host, a process of its own. For the same in your program, add isolate=yes to its address.",
            "厂商库是在独立进程 cnid-host 中运行的。如需在您的程序中同样隔离，请在地址中加上 isolate=yes。",
        ))?;
    }
    let name = written?;
    console.line("")?;
    console.line(&tr!("The report is in {name}.", "报告已写入 {name}。"))?;
    console.line(pick(
        "It holds no card data, serial number, host name or path, so it is safe to post in public. Please post it with the reader's brand and model.",
        "报告不含证件数据、序列号、主机名或路径，可以公开发布。发布时请注明读卡器的品牌和型号。",
    ))
}

fn failure(stop: &Stop, connection: &Connection) -> Failure {
    let cause = |error: &cnid::Error| match error.status() {
        Status::Timeout => connection.failure(error.clone()),
        _ => error.clone().into(),
    };
    match stop {
        Stop::NoReader(error) => cause(error),
        Stop::NoCard(error) => cause(error).advising(pick(
            "The examination cannot go on without reading a card.",
            "读不到证件，检测无法继续。",
        )),
        Stop::NotEmpty => Failure::from(Status::CardPresent).advising(pick(
            "The examination starts with an empty reader: run it again.",
            "检测须从空的读卡器开始，请重新运行。",
        )),
        Stop::Abandoned => Failure::usage(tr!(
            "Standard input ended before the examination did. Run it in a terminal, and press Enter after each step.",
            "检测尚未完成，标准输入已结束。请在终端中运行，并在每一步之后按回车。",
        )),
    }
}
