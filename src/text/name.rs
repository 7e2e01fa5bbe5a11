//! Comparing and splitting holders' names.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;
use zeroize::Zeroizing;

use super::chars::{is_blank, is_chinese, is_private_use};
use crate::{Result, Status};

/// What a card stores in place of a Chinese name (GA 2102 table 2).
pub(crate) const NO_CHINESE_NAME: &str = "无中文姓名";

const MAX_NAME: usize = 1024;
const MIDDLE_DOT: char = '\u{B7}';
const LOST: char = '?';

/// Whether two names, or two numbers, are the same person's. Better answers sort higher.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Match {
    /// They are not.
    Differs,
    /// They may be: a person should decide.
    Uncertain,
    /// They are.
    Same,
}

/// Compares two names of up to 1,024 bytes. Case, width and spaces never count, nor does
/// punctuation outside Chinese names (adaptation notes §11). An empty name matches nothing.
pub fn compare_names(a: &str, b: &str) -> Result<Match> {
    // One rule for both, so that a Chinese name whose characters were all lost keeps its dot.
    let chinese = has_chinese(a) || has_chinese(b);
    let (a, b) = (significant(a, chinese)?, significant(b, chinese)?);
    if !is_name(&a) || !is_name(&b) || a.chars().count() != b.chars().count() {
        return Ok(Match::Differs);
    }
    Ok(a.chars().zip(b.chars()).map(compare_characters).min().unwrap_or(Match::Differs))
}

/// What counts in a name, in capitals, for a database to compare: two names have one key exactly
/// when they are [`Match::Same`]. An empty name and one with a lost character have no key, since
/// it would match other people's.
pub fn name_key(name: &str) -> Result<String> {
    let mut key = significant(name, has_chinese(name))?;
    if !is_name(&key) {
        Err(Status::NameDiffers.into())
    } else if key.contains(LOST) {
        Err(Status::NameUncertain.into())
    } else {
        Ok(std::mem::take(&mut key))
    }
}

/// The surname and the given names, either side of the comma (GA 2102 §4.6.1.2). A name with no
/// comma cannot be split, and is all surname.
pub fn split_name(name: &str) -> (&str, &str) {
    let (surname, given) = name.split_once([',', '，']).unwrap_or((name, ""));
    (surname.trim(), given.trim())
}

fn compare_characters((a, b): (char, char)) -> Match {
    let may_stand_for =
        |rare, other| is_private_use(rare) && (is_chinese(other) || is_private_use(other));
    if a == LOST || b == LOST {
        Match::Uncertain
    } else if a == b {
        Match::Same
    } else if may_stand_for(a, b) || may_stand_for(b, a) {
        Match::Uncertain
    } else {
        Match::Differs
    }
}

fn has_chinese(name: &str) -> bool {
    name.chars().take(MAX_NAME).any(|c| is_chinese(c) || is_private_use(c))
}

fn is_name(key: &str) -> bool {
    key != NO_CHINESE_NAME
        && key.chars().any(|c| c != MIDDLE_DOT && !c.is_ascii_punctuation() || c == LOST)
}

fn significant(name: &str, chinese: bool) -> Result<Zeroizing<String>> {
    if name.len() > MAX_NAME {
        return Err(Status::TooLong.hint(&["the limit is 1,024 bytes", "上限为 1024 字节"]));
    }
    let counts = |c: &char| chinese || c.is_alphanumeric() || is_combining_mark(*c) || *c == LOST;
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
    Ok(key)
}

fn usual_form(c: char) -> char {
    match c {
        '\u{2022}' | '\u{2027}' | '\u{2219}' | '\u{22C5}' | '\u{30FB}' | '\u{FF65}' | '.'
        | '\u{FF0E}' => MIDDLE_DOT,
        char::REPLACEMENT_CHARACTER => LOST,
        // The half-width and full-width forms.
        '\u{FF00}'..='\u{FFEF}' => c.nfkc().next().unwrap_or(c),
        _ => c,
    }
}
