//! The C boundary: pointers, sizes, status codes and the panic guard. No rules about cards.
//!
//! The doc comments here become `include/cnid.h`, which is kept ASCII. The safety contract of
//! every function is the list of rules in `cbindgen.toml`.

#![allow(non_camel_case_types, clippy::missing_safety_doc)]

use crate::constants;

mod args;
mod convert;
mod guard;
mod output;

// The header follows this order; the blank lines keep rustfmt from sorting it.
mod status_codes;

mod structs;

mod callbacks;

mod general;

mod card;

mod number;

mod desk;

mod text;

mod reader;

mod chip;

mod sam;

pub use self::{
    card::*, chip::*, desk::*, general::*, number::*, reader::*, sam::*, structs::*, text::*,
};
