//! `cnid-tool`: the library's command line. It holds no rules about cards or numbers.

#![deny(unsafe_code)]

mod args;
mod card_view;
mod check;
mod connect;
mod console;
mod decode;
mod decoder;
mod doctor;
mod failure;
mod input;
mod json;
mod kind;
mod mask;
mod other_files;
mod output;
mod photo;
mod read;
mod readers;
mod safe_text;
#[cfg(feature = "serve")]
mod serve;
mod settings;
#[cfg(target_os = "linux")]
mod simulate;
mod specimen;
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
mod system;
#[allow(unsafe_code)]
mod unnamed;
mod usage;

use std::process::ExitCode;

use args::Command;
use console::Console;
use failure::Result;

fn main() -> ExitCode {
    cnid::host::use_by_default();
    let mut console = Console::default();
    let result = match args::parse() {
        Ok(command) => run(command, &mut console),
        Err(error) => usage::explain(&error, &mut console),
    };
    console.finish(result)
}

fn run(command: Command, console: &mut Console) -> Result<()> {
    match command {
        Command::Decode(args) => decode::run(&args, console),
        Command::Check(args) => check::run(&args, console),
        Command::Readers => readers::run(console),
        Command::Read(args) => read::run(&args, console),
        Command::Doctor(args) => doctor::run(&args, console),
        #[cfg(feature = "serve")]
        Command::Serve(args) => serve::run(args, console),
        Command::Specimen(args) => specimen::run(&args, console),
        #[cfg(target_os = "linux")]
        Command::Simulate(args) => simulate::run(&args, console),
        #[cfg(not(target_os = "linux"))]
        Command::Simulate(_) => Err(failure::Failure::usage(settings::tr!(
            "simulate needs a Unix pseudo-terminal, and runs on Linux only. Here, open the address sim:resident in your program instead.",
            "simulate 需要 Unix 伪终端，只能在 Linux 上运行。在本系统上，请让程序改用地址 sim:resident。",
        ))),
    }
}
