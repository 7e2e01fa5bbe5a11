//! The report, which users post in public. docs/doctor.md defines it, and its keys never change.
//!
//! Only our own words, numbers and USB ids go in: never a message, a name or an address.

use std::env::consts::{ARCH, OS};
use std::path::{Path, PathBuf};

use super::address::Address;
use super::exam::Stop;
use super::findings::Findings;
use super::log::{Call, Card, Command, Log};
use super::survey::Survey;
use crate::failure::{Failure, Result};
use crate::settings::{pick, tr};
use crate::{input, json, output};

pub const VERSION: u64 = 1;

pub struct Report<'a> {
    pub reader: &'a Address,
    /// Whether a vendor's library ran in `cnid-host`.
    pub isolated: bool,
    pub advised: Option<&'a Address>,
    pub stop: Option<&'a Stop>,
    pub survey: Option<&'a Survey>,
    pub findings: &'a Findings,
    pub log: &'a Log,
}

/// Where the report goes. With no path, it gets a name that is free when it is written.
pub struct Target<'a>(Option<&'a Path>);

impl<'a> Target<'a> {
    /// Fails before the examination if the report could not be written after it.
    pub fn new(given: Option<&'a Path>) -> Result<Self> {
        if given.is_some_and(input::is_dash) {
            return Err(Failure::usage(tr!(
                "Give --report a file's name, since the steps are shown on standard output.",
                "标准输出用于显示检测步骤，请为 --report 指定文件名。",
            )));
        }
        let advice = pick("Name another place with --report.", "请用 --report 另行指定。");
        output::check(&Target(given).path()).map_err(|failure| failure.advising(advice))?;
        Ok(Target(given))
    }

    /// Returns the file's name.
    pub fn write(&self, report: &Report) -> Result<String> {
        let path = self.path();
        output::save(&path, report.to_json().as_bytes()).map(|()| input::shown(&path))
    }

    fn path(&self) -> PathBuf {
        self.0.map_or_else(unused_name, Path::to_owned)
    }
}

/// An earlier report may be of another reader.
fn unused_name() -> PathBuf {
    let (mut name, mut number) = (PathBuf::from("cnid-report.json"), 1);
    while name.symlink_metadata().is_ok() {
        number += 1;
        name = format!("cnid-report-{number}.json").into();
    }
    name
}

impl Report<'_> {
    /// A line for each part and for each call, so that people can read what they post.
    fn to_json(&self) -> String {
        let parts = [
            members(|object| self.add_origin_to(object)),
            members(|object| self.add_outcome_to(object)),
            members(|object| self.findings.add_verdicts_to(object)),
            members(|object| self.findings.add_timings_to(object)),
        ];
        let runs = self.log.calls.chunk_by(|a, b| essence(a) == essence(b));
        let calls: Vec<_> = runs
            .map(|run| format!("\n{{{}}}", members(|object| add_run_to(object, run))))
            .collect();
        format!("{{{},\n\"calls\":[{}\n]}}\n", parts.join(",\n"), calls.join(","))
    }

    fn add_origin_to(&self, object: &mut json::Object) {
        object.number("report_version", VERSION).flag("simulated", self.log.is_simulated);
        object.word("cnid", env!("CARGO_PKG_VERSION")).word("os", OS).word("arch", ARCH);
    }

    fn add_outcome_to(&self, object: &mut json::Object) {
        object.object("reader", |object| {
            self.reader.add_public_to(object);
            object.text("options", &self.reader.public_options());
        });
        let (outcome, error) = match self.stop {
            None => ("finished", None),
            Some(Stop::NoReader(error)) => ("no-reader", Some(error)),
            Some(Stop::NotEmpty) => ("not-empty", None),
            Some(Stop::NoCard(error)) => ("no-card", Some(error)),
            Some(Stop::Abandoned) => ("abandoned", None),
        };
        object.word("outcome", outcome).flag("isolated", self.isolated);
        if let Some(error) = error {
            object.word("error", error.status().name());
        }
        if let Some(advised) = self.advised {
            object.text("advised_options", &advised.public_options());
        }
        if let Some(survey) = self.survey {
            object.object("attached", |object| survey.add_public_to(object));
        }
    }
}

/// An object without its braces.
fn members(fill: impl FnOnce(&mut json::Object)) -> String {
    let mut text = String::new();
    json::write(&mut text, fill);
    text[1..text.len() - 1].to_owned()
}

/// All of a call but its times.
fn essence(call: &Call) -> impl PartialEq {
    let Call { step, card, pause, action, returned, visit } = call;
    let answers: Vec<_> =
        visit.commands.iter().map(|it| (&it.name, &it.answer, it.length)).collect();
    (step, card, pause, action, returned, &visit.status, &visit.state, answers)
}

fn add_run_to(object: &mut json::Object, run: &[Call]) {
    let Call { step, card, pause, action, returned, visit } = &run[0];
    object.word("step", step.name()).word("card", card.name());
    object.number("pause_ms", pause.as_millis() as u64).word("call", action.name());
    object.number("times", run.len() as u64).text("result", &visit.status);
    if *returned != Card::None {
        object.word("returned", returned.name());
    }
    let line = |Command { name, answer, length, micros }: &Command| {
        format!("{name} {answer} len={length} us={micros}")
    };
    object.text("state", &visit.state);
    object.texts("commands", &visit.commands.iter().map(line).collect::<Vec<_>>());
}
