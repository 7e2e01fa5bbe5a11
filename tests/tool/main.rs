//! `cnid-tool`, run as a process.

mod check;
mod check_file;
mod decode;
// Only on Linux can a test keep the tool from the real PC/SC service.
#[cfg(target_os = "linux")]
mod doctor;
#[cfg(target_os = "linux")]
mod host;
mod isolated;
mod output;
#[cfg(target_os = "linux")]
mod photo;
mod read;
mod review;
mod run;
#[cfg_attr(not(target_os = "linux"), expect(dead_code))]
mod scripted;
#[cfg(all(target_os = "linux", feature = "serve"))]
mod serve;
#[cfg(target_os = "linux")]
mod simulate;
mod specimen;
#[cfg(target_os = "linux")]
mod terminal;
mod trace;
mod usage;
