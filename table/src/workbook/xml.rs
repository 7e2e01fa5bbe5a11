//! Helps for walking XML that may be careless or hostile.

use std::borrow::Cow;
use std::io::BufRead;

use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use crate::error::{Error, Limit, Result};

/// A reader keeps the name of each open element.
const MAX_DEPTH: i32 = 1000;

/// Shows `visit` each event, and returns whether the XML was sound to its end.
pub fn walk(input: impl BufRead, mut visit: impl FnMut(&Event) -> Result<()>) -> Result<bool> {
    let (mut reader, mut buffer) = (Reader::from_reader(input.take(0)), Vec::new());
    // As lenient as calamine, which must not get further than a survey did.
    reader.config_mut().check_end_names = false;
    reader.config_mut().expand_empty_elements = true;

    let mut depth = 0;
    loop {
        buffer.clear();
        reader.get_mut().set_limit(Limit::Piece.value());
        let event = reader.read_event_into(&mut buffer);
        if reader.get_ref().limit() == 0 {
            return Err(Error::TooLarge(Limit::Piece));
        }
        let Ok(event) = event else { return Ok(false) };
        match event {
            Event::Eof => return Ok(true),
            Event::Start(_) if depth == MAX_DEPTH => return Err(Error::Damaged),
            Event::Start(_) => depth += 1,
            Event::End(_) => depth -= 1,
            _ => {}
        }
        visit(&event)?;
    }
}

/// The value, still escaped, of the attribute with this name after any prefix.
pub fn attribute<'a>(tag: &'a BytesStart, name: &str) -> Option<Cow<'a, str>> {
    let mut attributes = tag.attributes();
    let mut all = attributes.with_checks(false).flatten();
    all.find(|one| one.key.local_name().as_ref() == name).map(|one| one.value)
}

/// An attribute that counts something. One too great to parse gives the greatest count.
pub fn count(tag: &BytesStart, name: &str) -> Option<u32> {
    attribute(tag, name).map(|value| value.trim().parse().unwrap_or(u32::MAX))
}
