//! Reads, parses and checks the four Chinese ID documents that share one 256-byte chip file: the
//! resident card, the Hong Kong, Macao and Taiwan permit, and the 2017 and 2023 foreign permanent
//! resident cards.
//!
//! ```
//! use cnid::card::{Card, CardKind, Field};
//! use cnid::number::{Checks, Number};
//!
//! let text = Card::specimen(CardKind::Foreign2023).encode()?;
//! let card = Card::parse(&text)?;
//! assert_eq!(card.get(Field::PreviousNumber), "PAK320180010103");
//!
//! let number = Number::parse(b"110105 19491231 002x", Checks::LENIENT)?;
//! assert_eq!(number.as_str(), "11010519491231002X");
//! # Ok::<(), cnid::Error>(())
//! ```
//!
//! C and C++ programs use `include/cnid.h`.

#![deny(unsafe_code)]

#[allow(dead_code, reason = "some are only for the header")]
mod constants;
mod date;
mod digits;
mod error;
mod flags;
mod json;
mod status;
mod warning;
mod wipe;

pub mod card;
pub mod chip;
pub mod codes;
pub mod number;
pub mod reader;
pub mod sam;
pub mod text;

/// The functions of `cnid.h`, for the JNI crate. It is no part of the public Rust API.
#[doc(hidden)]
#[allow(unsafe_code)]
pub mod ffi;
#[allow(unsafe_code)]
mod vendor;

/// What `cnid-host` and `cnid-tool` need of the library. It is no part of the public API.
#[doc(hidden)]
pub mod host {
    #[cfg(fuzzing)]
    pub use crate::vendor::host::protocol::parse_reply;
    pub use crate::vendor::host::serve::{ARGUMENT, serve};
    pub use crate::vendor::host::{use_by_default, was_used};
}

pub use date::Date;
pub use error::{Error, Lang, Result};
pub use status::Status;
pub use warning::Warnings;
