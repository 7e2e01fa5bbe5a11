//! The JSON of cards and numbers.

mod read;
mod write;

pub(crate) use read::{Value, read_object};
pub(crate) use write::{Object, warning_id};
