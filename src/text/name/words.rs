//! The words that one form of a name has and another lacks: titles, and later given names.

use std::ops::Range;

use super::sign::{Kind, Sign};

/// Bookings join these to the given name, as in `SAMPLE/TESTMR`. MSTR, CHD and INF mark children.
const AIRLINE_TITLES: &[&str] = &["MR", "MRS", "MS", "MISS", "MSTR", "CHD", "INF"];
const OTHER_TITLES: &[&str] = &["DR", "MADAM", "MASTER", "MDM", "MX", "PROF", "SIR"];
const CHINESE_TITLES: &[&str] = &["先生", "女士", "小姐"];

/// Marks in both names what may be left out.
pub(super) fn mark(a: &mut [Sign], b: &mut [Sign]) {
    let is_chinese = a.iter().chain(b.iter()).any(Sign::is_chinese);
    let (titles_a, titles_b) = (titles(a, is_chinese), titles(b, is_chinese));
    // A title may be added, but MR is not MRS.
    let is_added = titles_a.is_empty() != titles_b.is_empty();
    for (name, titles) in [(a, titles_a), (b, titles_b)] {
        for title in titles.iter().filter(|_| is_added) {
            name[title.start].title_len = title.len();
        }
        // A Chinese name has one given name, however its pinyin is spaced.
        if !is_chinese {
            mark_later_words(name, &titles);
        }
    }
}

/// Where the comma after the surname is, or else a booking's slash.
pub(super) fn divider(name: &[Sign]) -> Option<usize> {
    [',', '/'].iter().find_map(|mark| name.iter().position(|sign| sign.base == *mark))
}

/// None, unless a surname and a given name remain.
fn titles(name: &[Sign], against_chinese: bool) -> Vec<Range<usize>> {
    let is =
        |word: Range<usize>, title: &str| name[word].iter().map(|sign| sign.base).eq(title.chars());
    let (mut titles, others): (Vec<_>, Vec<_>) = words(name, 0, |_| true).partition(|word| {
        AIRLINE_TITLES.iter().chain(OTHER_TITLES).any(|title| is(word.clone(), title))
    });
    let Some(last) = others.last() else { return Vec::new() };
    if others.len() < 2 && !against_chinese {
        return Vec::new();
    }
    let is_booking = divider(name).is_some_and(|at| name[at].base == '/');
    let mut joined = CHINESE_TITLES.iter().chain(AIRLINE_TITLES.iter().filter(|_| is_booking));
    titles.extend(joined.find_map(|title| {
        let start = last.end.checked_sub(title.chars().count()).filter(|start| *start >= 2)?;
        is(start..last.end, title).then_some(start..last.end)
    }));
    titles
}

/// With a divider, these are the given names after the first. Without one, any word but the first
/// may be such a name, and the other name's divider has to tell.
fn mark_later_words(name: &mut [Sign], titles: &[Range<usize>]) {
    let divider = divider(name);
    // A hyphen or an apostrophe does not end a given name, and a passport's filler does.
    let all = words(name, divider.unwrap_or(0), |sign| matches!(sign.base, ',' | '/' | '<'));
    let is_title = |word: &Range<usize>| {
        let letters = name[word.clone()].iter().filter(|sign| sign.kind != Kind::Optional).count();
        letters == 0 || titles.contains(&(word.start..word.start + letters))
    };
    let names: Vec<_> = all.filter(|word| !is_title(word)).collect();
    for (index, word) in names.into_iter().enumerate() {
        name[word.start].later_word_len = if index > 0 { word.len() } else { 0 };
        name[word].iter_mut().for_each(|sign| sign.is_given = divider.is_some());
    }
}

/// The words from `start` on. They end at spaces, and at the punctuation that `parts` them.
fn words(
    name: &[Sign],
    mut start: usize,
    parts: fn(&Sign) -> bool,
) -> impl Iterator<Item = Range<usize>> {
    let is_between = move |sign: &Sign| match sign.kind {
        Kind::Optional => parts(sign),
        kind => matches!(kind, Kind::Cut | Kind::CutAtSpace),
    };
    std::iter::from_fn(move || {
        let first = start + name[start..].iter().position(|sign| !is_between(sign))?;
        let rest =
            name[first + 1..].iter().take_while(|sign| !sign.follows_space && !is_between(sign));
        start = first + 1 + rest.count();
        Some(first..start)
    })
}
