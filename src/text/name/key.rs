//! What counts in a name. Users have stored these keys, so a name's key never changes.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use zeroize::Zeroizing;

use super::NO_CHINESE_NAME;
use crate::text::chars::{is_blank, is_chinese, is_mask, is_private_use};
use crate::{Result, Status};

const MAX_NAME: usize = 1024;
pub(crate) const MIDDLE_DOT: char = '\u{B7}';
pub(super) const LOST: char = '?';
pub(super) const MASK: char = '*';

/// What counts in `name`, in capitals; none when that is no name.
pub(super) fn significant(name: &str) -> Result<Option<Zeroizing<String>>> {
    if name.len() > MAX_NAME {
        return Err(Status::TooLong.hint(&["the limit is 1,024 bytes", "上限为 1024 字节"]));
    }
    let chinese = name.chars().any(|c| is_chinese(c) || is_private_use(c));
    let counts =
        |c: &char| chinese || c.is_alphanumeric() || is_combining_mark(*c) || is_unknown(*c);
    let mut key = Zeroizing::new(String::with_capacity(3 * name.len()));
    key.extend(
        name.chars()
            .filter(|c| !is_blank(*c))
            .map(usual_form)
            .filter(counts)
            .nfd()
            // Through lower case first, so that ẞ, ß and SS meet.
            .flat_map(char::to_lowercase)
            .flat_map(char::to_uppercase)
            .nfc(),
    );
    Ok(Some(key).filter(|key| is_name(key)))
}

/// Whether a character in its usual form stands for one that was lost or masked.
pub(super) fn is_unknown(c: char) -> bool {
    c == LOST || c == MASK
}

fn is_name(key: &str) -> bool {
    key != NO_CHINESE_NAME
        && key.chars().any(|c| c != MIDDLE_DOT && !c.is_ascii_punctuation() || is_unknown(c))
}

pub(super) fn usual_form(c: char) -> char {
    match c {
        '\u{2022}' | '\u{2027}' | '\u{2219}' | '\u{22C5}' | '\u{30FB}' | '\u{FF65}' | '.'
        | '\u{FF0E}' => MIDDLE_DOT,
        char::REPLACEMENT_CHARACTER => LOST,
        _ if is_mask(c) => MASK,
        // The half-width and full-width forms.
        '\u{FF00}'..='\u{FFEF}' => c.nfkc().next().unwrap_or(c),
        _ => c,
    }
}
