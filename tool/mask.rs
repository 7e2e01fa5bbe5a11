//! What `--mask` leaves of a holder. A field is hidden unless it is named here, so new ones are too.

use std::borrow::Cow;

use cnid::text::{mask_name, mask_number};
use serde_json::{Map, Value};

use crate::safe_text::shortened;
use crate::settings::SETTINGS;

pub const HIDDEN: &str = "***";

/// A field's text, by its key in JSON.
pub fn field<'a>(key: &str, text: &'a str) -> Cow<'a, str> {
    match key {
        _ if !SETTINGS.mask => text.into(),
        "kind" | "sex" => text.into(),
        "name" | "chinese_name" | "english_name" => mask_name(text).into(),
        "number" => mask_number(text).into(),
        _ => whole(text).into(),
    }
}

/// Text that may hold anything.
pub fn whole(text: &str) -> &str {
    if SETTINGS.mask && !text.is_empty() { HIDDEN } else { text }
}

/// An argument or a cell, as a message repeats it.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(whole(text)))
}

/// A card's or a number's JSON. A hidden date is null, so that it still parses as one.
pub fn object(json: String) -> String {
    if !SETTINGS.mask {
        return json;
    }
    let mut members: Map<_, _> = serde_json::from_str(&json).expect("the library writes JSON");
    for (key, value) in &mut members {
        if matches!(key.as_str(), "birth" | "valid_from" | "valid_to") {
            *value = Value::Null;
        } else if let Value::String(text) = value {
            *text = field(key, text).into_owned();
        }
    }
    serde_json::to_string(&members).expect("its keys are text")
}
