//! The protocol of the security module (SAM) inside a certified reader. No I/O happens here.
//!
//! The facts come from vendors' manuals and public clients; GA 467 itself was not available.

mod command;
mod frame;

pub(crate) use command::{Command, format_id, sw3};
pub(crate) use frame::{
    HEADER, MAX_FRAME, PREAMBLE, build_reply, checked_len, find_frame, find_preamble,
};
pub use frame::{Reply, build_request, parse_reply};
