//! Reading a JSON object (RFC 8259) in place.
//!
//! serde_json would copy each string that has an escape into memory that nobody can wipe, and many
//! writers escape every Chinese character. A property test and a fuzz target hold the two together.

use crate::{Error, Result, Status};

const MAX_INPUT: usize = 64 << 10;
const MAX_DEPTH: usize = 32;

/// A value that is known to be well-formed, as it is written.
#[derive(Clone, Copy)]
pub(crate) struct Value<'a>(&'a str);

type Visit<'v, 'a> = &'v mut dyn FnMut(Value<'a>, Value<'a>) -> Result<()>;

/// Visits each key and value of the object that `text` is. A byte-order mark is passed over.
pub(crate) fn read_object<'a>(text: &'a str, visit: Visit<'_, 'a>) -> Result<()> {
    if text.len() > MAX_INPUT {
        return Err(Status::TooLong.hint(&["the limit is 64 KiB", "上限为 64 KiB"]));
    }
    let mut reader = Reader { text, rest: text.strip_prefix('\u{FEFF}').unwrap_or(text), depth: 0 };
    reader.list(b'{', b'}', visit)?;
    if reader.next_byte().is_some() { Err(reader.fault()) } else { Ok(()) }
}

impl<'a> Value<'a> {
    /// For a number, `true`, `false` or `null`.
    pub(crate) fn as_written(self) -> &'a str {
        self.0
    }

    /// A string's characters; none for another value.
    pub(crate) fn chars(self) -> Option<impl Iterator<Item = char> + use<'a>> {
        let mut rest = self.0.strip_prefix('"')?;
        Some(std::iter::from_fn(move || take_char(&mut rest)))
    }

    /// Whether this is the string `text`.
    pub(crate) fn is(self, text: &str) -> bool {
        self.chars().is_some_and(|chars| chars.eq(text.chars()))
    }

    /// Visits each item of an array.
    pub(crate) fn items(self, mut visit: impl FnMut(Value<'a>) -> Result<()>) -> Result<()> {
        let mut reader = Reader { text: self.0, rest: self.0, depth: 0 };
        reader.list(b'[', b']', &mut |_, item| visit(item))
    }
}

struct Reader<'a> {
    text: &'a str,
    rest: &'a str,
    depth: usize,
}

impl<'a> Reader<'a> {
    /// An object, or an array, whose items serve as their own keys.
    fn list(&mut self, open: u8, close: u8, visit: Visit<'_, 'a>) -> Result<()> {
        self.expect(open)?;
        self.depth += 1;
        if self.depth > MAX_DEPTH {
            return Err(Status::CardJson.hint(&["over 32 levels deep", "嵌套超过 32 层"]));
        }
        let mut more = self.next_byte() != Some(close);
        while more {
            if open == b'{' && self.next_byte() != Some(b'"') {
                return Err(self.fault());
            }
            let key = self.value()?;
            let value =
                if open == b'{' { self.expect(b':').and_then(|()| self.value())? } else { key };
            visit(key, value)?;
            more = self.take(b',');
        }
        self.depth -= 1;
        self.expect(close)
    }

    fn value(&mut self) -> Result<Value<'a>> {
        let (first, start) = (self.next_byte(), self.rest);
        match first {
            Some(b'{') => self.list(b'{', b'}', &mut |_, _| Ok(()))?,
            Some(b'[') => self.list(b'[', b']', &mut |_, _| Ok(()))?,
            Some(b'"') => {
                self.rest = &start[1..];
                while take_char(&mut self.rest).is_some() {}
                self.rest = self.rest.strip_prefix('"').ok_or_else(|| self.fault())?;
            }
            _ => {
                let word =
                    ["true", "false", "null"].iter().find_map(|word| start.strip_prefix(word));
                self.rest = word.or_else(|| after_number(start)).ok_or_else(|| self.fault())?;
            }
        }
        Ok(Value(&start[..start.len() - self.rest.len()]))
    }

    /// Passes over white space, and looks at what follows.
    fn next_byte(&mut self) -> Option<u8> {
        self.rest = self.rest.trim_start_matches([' ', '\t', '\n', '\r']);
        self.rest.bytes().next()
    }

    fn take(&mut self, mark: u8) -> bool {
        let found = self.next_byte() == Some(mark);
        self.rest = &self.rest[found.into()..];
        found
    }

    fn expect(&mut self, mark: u8) -> Result<()> {
        if self.take(mark) { Ok(()) } else { Err(self.fault()) }
    }

    fn fault(&self) -> Error {
        Status::CardJson.at_byte(self.text.len() - self.rest.len())
    }
}

/// Takes a string's next character. At its end, and at what no string may hold, it takes nothing.
fn take_char(rest: &mut &str) -> Option<char> {
    let unit = |at: usize| {
        let digits = rest.get(at..at + 6)?.strip_prefix("\\u")?;
        digits.chars().try_fold(0, |unit, digit| Some(unit << 4 | digit.to_digit(16)? as u16))
    };
    let (c, len) = match rest.as_bytes() {
        [b'"' | 0..0x20, ..] => return None,
        [b'\\', b'u', ..] => {
            let c = char::decode_utf16([0, 6].into_iter().map_while(unit)).next()?.ok()?;
            (c, 6 * c.len_utf16())
        }
        [b'\\', after @ ..] => {
            let place = br#""\/bfnrt"#.iter().position(|letter| Some(letter) == after.first())?;
            (b"\"\\/\x08\x0C\n\r\t"[place].into(), 2)
        }
        _ => rest.chars().next().map(|c| (c, c.len_utf8()))?,
    };
    *rest = &rest[len..];
    Some(c)
}

fn after_number(text: &str) -> Option<&str> {
    fn after_digits(text: &str) -> Option<&str> {
        Some(text.trim_start_matches(|c: char| c.is_ascii_digit())).filter(|rest| *rest != text)
    }
    let whole = text.strip_prefix('-').unwrap_or(text);
    let mut rest = whole.strip_prefix('0').or_else(|| after_digits(whole))?;
    if let Some(fraction) = rest.strip_prefix('.') {
        rest = after_digits(fraction)?;
    }
    match rest.strip_prefix(['e', 'E']) {
        Some(power) => after_digits(power.strip_prefix(['+', '-']).unwrap_or(power)),
        None => Some(rest),
    }
}
