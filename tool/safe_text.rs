//! Text from cards, files and arguments, made harmless to a terminal and to whoever reads the JSON.

use std::borrow::Cow;

/// Enough to recognise a cell by.
const MAX_ECHO: usize = 64;

/// Appends `text`, one character for each of its own, so that positions in messages still hold.
pub fn push(out: &mut String, text: &str) {
    // The bytes of ASCII and of U+3000 to U+9FFF. A fold has no early exit, so it is vectorised.
    let is_plain = |byte| matches!(byte, b' '..=b'~' | 0x80..=0xBF | 0xE3..=0xE9);
    if text.bytes().fold(true, |plain, byte| plain & is_plain(byte)) {
        return out.push_str(text);
    }
    let mut start = 0;
    for (index, c) in text.char_indices().filter(|(_, c)| is_harmful(*c)) {
        out.push_str(&text[start..index]);
        out.push(if matches!(c, '\t' | '\n' | '\r') { ' ' } else { char::REPLACEMENT_CHARACTER });
        start = index + c.len_utf8();
    }
    out.push_str(&text[start..]);
}

/// The controls, and the unseen marks that break a line or change its direction.
fn is_harmful(c: char) -> bool {
    c.is_control()
        || matches!(c,
            '\u{61C}' | '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}'
            | '\u{2060}'..='\u{206F}' | '\u{FEFF}')
}

pub fn shortened(text: &str) -> Cow<'_, str> {
    let cut = (text.len() > MAX_ECHO).then(|| text.char_indices().nth(MAX_ECHO)).flatten();
    cut.map_or(text.into(), |(end, _)| format!("{}…", &text[..end]).into())
}
