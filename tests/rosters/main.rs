//! `cnid-tool check --file` on rosters as offices keep them.

mod asides;
mod cases;
mod documents;
mod duplicates;
#[cfg(feature = "workbooks")]
mod excel95;
mod layouts;
#[cfg(all(feature = "workbooks", target_os = "linux"))]
mod limits;
mod output;
#[cfg(feature = "workbooks")]
mod pages;
mod roster;
mod rounding;
#[allow(dead_code)]
#[path = "../tool/run.rs"]
mod run;
#[cfg(target_os = "linux")]
mod stops;
#[cfg(feature = "workbooks")]
mod workbooks;
#[cfg(feature = "workbooks")]
mod zipped;
