//! Comparing and splitting holders' names.

mod align;
mod key;
mod sign;
mod words;

pub(crate) use self::key::MIDDLE_DOT;
use self::key::{is_unknown, significant};
pub(crate) use self::sign::passes_for_middle_dot;
use self::sign::{Kind, Sign, signs};
use crate::{Result, Status};

/// What a card stores in place of a Chinese name (GA 2102 table 2).
pub(crate) const NO_CHINESE_NAME: &str = "无中文姓名";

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
///
/// [`Match::Uncertain`] is for a lost or masked character, and for the other ways that one name is
/// written: in pinyin, with something in place of a rare character, in traditional characters or
/// radicals, without its middle dot, its accents or its later given names, with a title, or with the
/// given names first.
pub fn compare_names(a: &str, b: &str) -> Result<Match> {
    compare(a, None, b)
}

/// As [`compare_names`], for a name that a field of `width` UTF-16 units may have cut short.
pub(crate) fn compare_field_with_name(field: &str, width: usize, name: &str) -> Result<Match> {
    let cut = match width.saturating_sub(field.encode_utf16().count()) {
        0 => Some(Kind::Cut),
        // A last space cannot be told from padding.
        1 => Some(Kind::CutAtSpace),
        _ => None,
    };
    compare(field, cut, name)
}

fn compare(a: &str, end_of_a: Option<Kind>, b: &str) -> Result<Match> {
    let (Some(key_a), Some(key_b)) = (significant(a)?, significant(b)?) else {
        return Ok(Match::Differs);
    };
    if key_a == key_b {
        return Ok(if key_a.contains(is_unknown) { Match::Uncertain } else { Match::Same });
    }
    let (mut a, mut b) = (signs(a), signs(b));
    a.extend(end_of_a.map(|kind| Sign { kind, ..Sign::default() }));
    Ok(if align::may_be_one_name(&mut a, &mut b) { Match::Uncertain } else { Match::Differs })
}

/// What counts in a name, in capitals, for a database to compare: two names have one key exactly
/// when they are [`Match::Same`]. An empty name and one with a lost or masked character have no
/// key, since it would match other people's.
pub fn name_key(name: &str) -> Result<String> {
    match significant(name)? {
        None => Err(Status::NameDiffers.into()),
        Some(key) if key.contains(is_unknown) => Err(Status::NameUncertain.into()),
        Some(mut key) => Ok(std::mem::take(&mut key)),
    }
}

/// The surname and the given names, either side of the comma (GA 2102 §4.6.1.2). A name with no
/// comma cannot be split, and is all surname.
pub fn split_name(name: &str) -> (&str, &str) {
    let (surname, given) = name.split_once([',', '，']).unwrap_or((name, ""));
    (surname.trim(), given.trim())
}
