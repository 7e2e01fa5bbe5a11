//! Writing JSON objects straight into the output buffer, with their keys in order.

use crate::safe_text;

pub struct Object<'a> {
    out: &'a mut String,
    is_empty: bool,
}

pub fn write(out: &mut String, fill: impl FnOnce(&mut Object)) {
    out.push('{');
    fill(&mut Object { out, is_empty: true });
    out.push('}');
}

impl Object<'_> {
    pub fn text(&mut self, key: &str, text: &str) -> &mut Self {
        write_text(self.key(key), text);
        self
    }

    pub fn number(&mut self, key: &str, number: u64) -> &mut Self {
        push_number(self.key(key), number, 1);
        self
    }

    pub fn null(&mut self, key: &str) -> &mut Self {
        self.key(key).push_str("null");
        self
    }

    pub fn flag(&mut self, key: &str, flag: bool) -> &mut Self {
        self.key(key).push_str(if flag { "true" } else { "false" });
        self
    }

    pub fn object(&mut self, key: &str, fill: impl FnOnce(&mut Object)) -> &mut Self {
        write(self.key(key), fill);
        self
    }

    pub fn texts(&mut self, key: &str, texts: &[impl AsRef<str>]) -> &mut Self {
        self.list(key, texts, |out, text| write_text(out, text.as_ref()))
    }

    pub fn objects<T>(
        &mut self,
        key: &str,
        items: &[T],
        fill: impl Fn(&mut Object, &T),
    ) -> &mut Self {
        self.list(key, items, |out, item| write(out, |object| fill(object, item)))
    }

    /// For text of our own, which has nothing to escape.
    #[inline]
    pub fn word(&mut self, key: &str, word: &str) -> &mut Self {
        self.quoted(key, |out| out.push_str(word))
    }

    /// As [`Object::word`], with the text written by `fill`.
    #[inline]
    pub fn quoted(&mut self, key: &str, fill: impl FnOnce(&mut String)) -> &mut Self {
        self.key(key).push('"');
        fill(self.out);
        self.out.push('"');
        self
    }

    /// Takes in the members of one of the library's objects.
    pub fn merge(&mut self, object: &str) -> &mut Self {
        safe_text::push(self.next_member(), &object[1..object.len() - 1]);
        self
    }

    fn list<T>(&mut self, key: &str, items: &[T], write: impl Fn(&mut String, &T)) -> &mut Self {
        self.key(key).push('[');
        for (index, item) in items.iter().enumerate() {
            self.out.push_str(if index == 0 { "" } else { "," });
            write(self.out, item);
        }
        self.out.push(']');
        self
    }

    /// Inlined, a key's length is known, and copying it takes no call.
    #[inline(always)]
    fn key(&mut self, key: &str) -> &mut String {
        self.next_member().push('"');
        self.out.push_str(key);
        self.out.push_str("\":");
        self.out
    }

    fn next_member(&mut self) -> &mut String {
        if !std::mem::take(&mut self.is_empty) {
            self.out.push(',');
        }
        self.out
    }
}

/// With zeros in front, up to `width` digits. `write!` takes several times as long.
pub fn push_number(out: &mut String, mut number: u64, width: usize) {
    let (mut digits, mut len) = ([b'0'; 20], 0);
    while number > 0 {
        digits[len] += (number % 10) as u8;
        (number, len) = (number / 10, len + 1);
    }
    digits[..len.max(width)].iter().rev().for_each(|digit| out.push(char::from(digit & 0x7F)));
}

/// Safe text has no control characters, which leaves two to escape.
fn write_text(out: &mut String, mut text: &str) {
    out.push('"');
    while let Some(index) = text.bytes().position(|byte| matches!(byte, b'"' | b'\\')) {
        safe_text::push(out, &text[..index]);
        out.extend(["\\", &text[index..=index]]);
        text = &text[index + 1..];
    }
    safe_text::push(out, text);
    out.push('"');
}
