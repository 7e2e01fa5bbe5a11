//! Writing a flat JSON object whose keys keep the struct's order.

use crate::{Date, Warnings};

/// More than any card or number takes, so that growing leaves no copy in freed memory.
const CAPACITY: usize = 4096;

/// A single warning's name without its prefix.
pub(crate) fn warning_id(warning: Warnings) -> Option<&'static str> {
    warning.name()?.strip_prefix("CNID_WARN_")
}

pub(crate) struct Object(Vec<u8>);

impl Object {
    pub(crate) fn new(kind: &str, warnings: Warnings) -> Self {
        let names: Vec<_> = warnings.iter().filter_map(warning_id).collect();
        let mut object = Object(Vec::with_capacity(CAPACITY));
        object.text("kind", kind);
        object.value("warnings", names);
        object
    }

    pub(crate) fn text(&mut self, key: &str, text: &str) {
        self.key(key);
        serde_json::to_writer(&mut self.0, text).expect("a Vec takes any write");
    }

    pub(crate) fn value(&mut self, key: &str, value: impl Into<serde_json::Value>) {
        self.key(key);
        serde_json::to_writer(&mut self.0, &value.into()).expect("a Vec takes any write");
    }

    pub(crate) fn date(&mut self, key: &str, date: Option<Date>) {
        self.value(key, date.map(|date| date.to_string()));
    }

    pub(crate) fn finish(mut self) -> String {
        self.0.push(b'}');
        String::from_utf8(self.0).expect("JSON is UTF-8")
    }

    fn key(&mut self, key: &str) {
        let before = if self.0.is_empty() { "{\"" } else { ",\"" };
        self.0.extend([before, key, "\":"].into_iter().flat_map(str::bytes));
    }
}
