//! Whether two names that are not the same may be one name, written in two ways.

use super::key::{MASK, MIDDLE_DOT};
use super::sign::{Kind, Sign};
use super::words;

/// As in ZHUANG.
const MAX_PINYIN: usize = 6;
/// Enough for the likes of `(左边王右边上龙下天)`.
const MAX_PARTS: usize = 12;

/// Which of a name's characters the other name may spell in pinyin.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pinyin {
    None,
    Rare,
    All,
}

impl Pinyin {
    fn between(own: &[Sign], other: &[Sign]) -> Pinyin {
        // A reading must be checked, or private-use and masked characters would match any letters.
        let can_check = own.iter().any(|sign| !sign.readings.is_empty())
            && other.iter().all(|sign| sign.kind != Kind::Unknown);
        if other.iter().any(Sign::is_chinese) {
            Pinyin::Rare
        } else if can_check {
            Pinyin::All
        } else if own.len() == 1 {
            Pinyin::Rare
        } else {
            Pinyin::None
        }
    }
}

/// Also with one name's surname last. That makes at most six searches.
pub(super) fn may_be_one_name(a: &mut [Sign], b: &mut [Sign]) -> bool {
    words::mark(a, b);
    aligns(a, b) || aligns_with_surname_last(a, b) || aligns_with_surname_last(b, a)
}

fn aligns_with_surname_last(name: &mut [Sign], other: &[Sign]) -> bool {
    let mut starts = [words::divider(name), None, None, None];
    if Pinyin::between(name, other) == Pinyin::All {
        // A surname has one character or two, or else comes after the last middle dot.
        let mut characters = (0..name.len()).filter(|at| name[*at].kind != Kind::Optional);
        starts[1..3].copy_from_slice(&[characters.nth(1), characters.next()]);
        starts[3] = name.iter().rposition(|sign| sign.base == MIDDLE_DOT);
    }
    starts.into_iter().flatten().any(|start| {
        name.rotate_left(start);
        let aligned = aligns(name, other);
        name.rotate_right(start);
        aligned
    })
}

/// Only one of the two may have given names that the other lacks.
fn aligns(a: &[Sign], b: &[Sign]) -> bool {
    search(a, b) || (b.iter().any(|sign| sign.later_word_len > 0) && search(b, a))
}

/// Searches the pairs of positions that the two names reach together, where `b` may lack later
/// given names. No pair is visited twice, so the time is at most in proportion to the product of
/// the lengths.
fn search(a: &[Sign], b: &[Sign]) -> bool {
    let (pinyin_of_a, pinyin_of_b) = (Pinyin::between(a, b), Pinyin::between(b, a));
    let mut seen = vec![false; (a.len() + 1) * (b.len() + 1)];
    let mut pending = vec![(0, 0)];
    while let Some((i, j)) = pending.pop() {
        if (i, j) == (a.len(), b.len()) {
            return true;
        }
        let mut reach = |i: usize, j: usize| {
            if !std::mem::replace(&mut seen[i * (b.len() + 1) + j], true) {
                pending.push((i, j));
            }
        };
        steps(&a[i..], &b[j..], pinyin_of_a, |own, other| reach(i + own, j + other));
        steps(&b[j..], &a[i..], pinyin_of_b, |own, other| reach(i + other, j + own));
        if let Some(word) = a.get(i).filter(|sign| sign.later_word_len > 0)
            && (word.is_given || b[..j].last().is_some_and(|sign| sign.is_given))
        {
            reach(i + word.later_word_len, j);
        }
    }
    false
}

/// Each way that `own`'s first sign can be written at the start of `other`, as the number of signs
/// that it takes from each.
fn steps(own: &[Sign], other: &[Sign], pinyin: Pinyin, mut step: impl FnMut(usize, usize)) {
    let Some(sign) = own.first() else { return };
    if sign.title_len > 0 && sign.title_len <= own.len() {
        step(sign.title_len, 0);
    }
    if let (Kind::Rare | Kind::PrivateUse, Pinyin::Rare)
    | (Kind::Rare | Kind::PrivateUse | Kind::Common | Kind::Unknown, Pinyin::All) =
        (sign.kind, pinyin)
    {
        each_pinyin_length(sign, other, |len| step(1, len));
    }
    if other.first().is_some_and(|first| stands_for(sign, first)) {
        step(1, 1);
    }
    // An accent that was stored apart from its letter is lost or masked apart too.
    if let [letter, accent, ..] = other
        && (sign.accents != 0 && stands_for(sign, letter) && accent.kind == Kind::Unknown)
    {
        step(1, 2);
    }
    match sign.kind {
        Kind::Optional => step(1, 0),
        Kind::Letter => {
            for spelling in sign.spellings().iter().filter(|letters| spells(other, letters)) {
                step(1, spelling.len());
            }
        }
        Kind::Rare | Kind::PrivateUse => {
            if is_lost_twice(sign, other) {
                step(1, 2);
            }
            if let Some(len) = parts_in_brackets(other) {
                step(1, len);
            }
        }
        Kind::Cut => (0..=other.len()).for_each(|len| step(1, len)),
        Kind::CutAtSpace => {
            let is_between_words = |next: &Sign| next.follows_space || next.kind == Kind::Optional;
            let longest = if other.first().is_some_and(is_between_words) { other.len() } else { 0 };
            (0..=longest).for_each(|len| step(1, len));
        }
        Kind::Common | Kind::Unknown => {}
    }
}

fn stands_for(sign: &Sign, other: &Sign) -> bool {
    match (sign.kind, other.kind) {
        (_, Kind::Cut | Kind::CutAtSpace) => false,
        // A mask keeps the comma, and so the length of the surname.
        (Kind::Unknown, _) => sign.base != MASK || other.base != ',',
        (Kind::PrivateUse, _) => other.is_chinese(),
        (Kind::Common | Kind::Rare, _) => sign
            .simplified
            .iter()
            .any(|form| *form == other.base || other.simplified.contains(form)),
        // Accents may be left off, but not changed.
        (Kind::Letter, _) => sign.base == other.base && other.accents & !sign.accents == 0,
        _ => false,
    }
}

fn spells(signs: &[Sign], letters: &str) -> bool {
    let fits = |(sign, letter): (&Sign, char)| {
        sign.kind == Kind::Unknown || (sign.base, sign.accents) == (letter, 0)
    };
    signs.len() >= letters.len() && signs.iter().zip(letters.chars()).all(fits)
}

/// `??` comes from two bytes of GBK or two UTF-16 units. A mask counts only the units.
fn is_lost_twice(rare: &Sign, signs: &[Sign]) -> bool {
    let hides = |sign: &Sign| {
        sign.kind == Kind::Unknown && (sign.base != MASK || rare.base.len_utf16() == 2)
    };
    signs.first_chunk::<2>().is_some_and(|two| two.iter().all(hides))
}

/// The length of the likes of `(龙天)`, brackets included.
fn parts_in_brackets(signs: &[Sign]) -> Option<usize> {
    let (open, rest) = signs.split_first()?;
    let close = match open.base {
        '(' => ')',
        '[' => ']',
        '{' => '}',
        '<' => '>',
        '【' => '】',
        '〔' => '〕',
        '〈' => '〉',
        '《' => '》',
        '「' => '」',
        _ => return None,
    };
    let len = rest.iter().take(MAX_PARTS + 1).position(|sign| sign.base == close)?;
    (rest[..len].iter().filter(|sign| sign.is_chinese()).count() >= 2).then_some(len + 2)
}

/// One of the character's readings, or any letters if none is known; with or without a tone's
/// digit. Brackets around them are optional signs.
fn each_pinyin_length(character: &Sign, signs: &[Sign], mut found: impl FnMut(usize)) {
    let goes_on = |(index, sign): &(usize, &Sign)| {
        sign.base.is_ascii_uppercase() && (*index == 0 || !sign.follows_space)
    };
    let letters = signs.iter().take(MAX_PINYIN).enumerate().take_while(goes_on).count();
    let mut with_tone = |len| {
        found(len);
        if signs.get(len).is_some_and(|tone: &Sign| matches!(tone.base, '0'..='5')) {
            found(len + 1);
        }
    };
    if character.readings.is_empty() {
        return (1..=letters).for_each(with_tone);
    }
    for reading in character.readings.split(' ').filter(|reading| reading.len() <= letters) {
        if signs.iter().zip(reading.chars()).all(|(sign, letter)| sign.base == letter) {
            with_tone(reading.len());
        }
    }
}
