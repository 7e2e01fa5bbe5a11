//! A file that is hex or base64 and nothing else. It can be read with no guess, and a fault in it
//! can be pointed at.

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;

use super::{span, value};
use crate::wipe::{SecretBytes, secret_with_capacity};
use crate::{Result, Status};

/// The bytes that `file` spells. None when it is not ASCII text at all.
pub(super) fn unwrap(file: &str) -> Option<Result<SecretBytes>> {
    let text = ascii(file).filter(|text| text.iter().any(|byte| *byte != b' '))?;
    Some(hex(&text).or_else(|hex_error| {
        // A card in base64 has dozens of other letters, so text with a few is damaged hex.
        let is_other_letter =
            |byte: &&u8| matches!(byte.to_ascii_lowercase(), b'g'..=b'w' | b'y' | b'z');
        if text.iter().filter(is_other_letter).count() < 10 && text.iter().any(u8::is_ascii_digit) {
            return Err(hex_error);
        }
        base64(&text).ok_or(Status::DumpFormat.hint(&[
            "text that is neither hex nor base64, and no bytes written in it are a card",
            "文本既不是十六进制也不是 base64，其中写出的字节也不是证件",
        ]))
    }))
}

fn ascii(file: &str) -> Option<SecretBytes> {
    let mut text = secret_with_capacity(file.len());
    for c in file.chars() {
        text.push(match c {
            c if crate::text::chars::is_blank(c) => b' ',
            c if c.is_ascii_graphic() => c as u8,
            // The end of a C string that was saved whole, or of a DOS file.
            '\0' | '\x1A' => b' ',
            _ => return None,
        });
    }
    Some(text)
}

fn hex(text: &[u8]) -> Result<SecretBytes> {
    let mut digits = secret_with_capacity(text.len());
    let is_gap = |byte: &u8| b" -,{}[]:;\\\"".contains(byte);
    for (index, byte) in text.iter().enumerate().filter(|(_, byte)| !is_gap(byte)) {
        match (text[..index].last(), &text[index..]) {
            // C source writes 0x0A as 0xA.
            (_, [b'0', b'x' | b'X', rest @ ..]) => {
                digits.extend((span(rest, u8::is_ascii_hexdigit) == 1).then_some(0))
            }
            (Some(b'0'), [b'x' | b'X', ..]) => {}
            // What is left of \x.
            (before, [b'x', ..]) if before.is_none_or(is_gap) => {}
            _ => digits
                .push(value(&[*byte], 16).ok_or(Status::DumpFormat.at_character(index))? as u8),
        }
    }
    let (pairs, []) = digits.as_chunks() else {
        return Err(
            Status::DumpFormat.hint(&["an odd count of hex digits", "十六进制数字的个数为奇数"])
        );
    };
    Ok(pairs.iter().map(|[high, low]| high << 4 | low).collect::<Vec<_>>().into())
}

fn base64(text: &[u8]) -> Option<SecretBytes> {
    let mut symbols = secret_with_capacity(text.len());
    symbols.extend(text.iter().filter_map(|byte| match byte {
        b' ' | b'"' => None,
        b'-' => Some(b'+'),
        b'_' => Some(b'/'),
        _ => Some(*byte),
    }));
    let mut bytes = secret_with_capacity(text.len() + 3);
    // Padding ends one block, and a log may hold several.
    for block in symbols.split(|byte| *byte == b'=') {
        STANDARD_NO_PAD.decode_vec(block, &mut bytes).ok()?;
    }
    Some(bytes)
}
