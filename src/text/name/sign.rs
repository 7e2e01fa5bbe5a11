//! A name as the signs that a lenient comparison aligns.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::{decompose_canonical, is_combining_mark};
use zeroize::{DefaultIsZeroes, Zeroizing};

use super::key::{LOST, MASK, MIDDLE_DOT, usual_form};
use crate::codes::{character_of_radical, readings, simplified_forms};
use crate::text::chars::{is_blank, is_chinese, is_private_use};
use crate::text::legacy::is_in_gb_2312;

const DIAERESIS: char = '\u{308}';
const RING: char = '\u{30A}';
const TILDE: char = '\u{303}';
/// Stands for a bar or a hook that Unicode does not take off its letter.
const STROKE: char = '\u{338}';

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Kind {
    /// A letter, a digit, or a mark that is no accent.
    #[default]
    Letter,
    /// A Chinese character of GB 2312.
    Common,
    /// Any other Chinese character.
    Rare,
    PrivateUse,
    /// One character that was lost or masked.
    Unknown,
    /// What people leave out or type in many ways: punctuation, and variation selectors.
    Optional,
    /// Where a card's field ended: stands for whatever followed.
    Cut,
    /// The same, where a space was the last to fit, so that what followed starts a word.
    CutAtSpace,
}

/// A character in capitals, with its accents taken off.
#[derive(Clone, Copy, Default)]
pub(super) struct Sign {
    pub(super) kind: Kind,
    pub(super) base: char,
    /// A bit for each of U+0300 to U+036F.
    pub(super) accents: u128,
    /// The character's simplified forms; itself where it has fewer.
    pub(super) simplified: [char; 2],
    /// Its spellings in pinyin, with spaces between; empty if none is known.
    pub(super) readings: &'static str,
    pub(super) follows_space: bool,
    /// The signs in the title that starts here, if the other name has none; else 0.
    pub(super) title_len: usize,
    /// The signs in the word that starts here, if that may be a later given name; else 0.
    pub(super) later_word_len: usize,
    /// Whether it is in a name after the comma or the slash.
    pub(super) is_given: bool,
}

impl DefaultIsZeroes for Sign {}

/// The signs of a name, with room for one more.
pub(super) fn signs(name: &str) -> Zeroizing<Vec<Sign>> {
    // No character gives more signs than it has bytes.
    let mut signs = Zeroizing::new(Vec::<Sign>::with_capacity(name.len() + 1));
    for word in name.split(char::is_whitespace) {
        let start = signs.len();
        for c in word.chars().filter(|c| !is_blank(*c)).map(usual_form).nfc() {
            match c {
                // One character to a mask, though its capital is two.
                'ß' | 'ẞ' => push(&mut signs, 'ß'),
                _ => {
                    c.to_lowercase().flat_map(char::to_uppercase).for_each(|c| push(&mut signs, c))
                }
            }
        }
        if let Some(first) = signs.get_mut(start) {
            first.follows_space = true;
        }
    }
    signs
}

fn push(signs: &mut Vec<Sign>, c: char) {
    match (signs.last_mut(), accent(c)) {
        (Some(last), accent @ 1..) => last.accents |= accent,
        _ => signs.push(Sign::of(c)),
    }
}

impl Sign {
    fn of(c: char) -> Sign {
        let (base, accents) = without_accents(c);
        // A radical stays rare: what lost it, or spelt it out, saw a code that GB 2312 lacks.
        let (kind, base) = (kind(base), character_of_radical(base).unwrap_or(base));
        let mut forms = simplified_forms(base);
        let simplified = [(); 2].map(|()| forms.next().unwrap_or(base));
        Sign { kind, base, accents, simplified, readings: readings(base), ..Sign::default() }
    }

    pub(super) fn is_chinese(&self) -> bool {
        matches!(self.kind, Kind::Common | Kind::Rare | Kind::PrivateUse)
    }

    /// How a passport may spell the letter out (ICAO Doc 9303 part 3, §6 table A).
    pub(super) fn spellings(&self) -> &'static [&'static str] {
        let has = |mark| self.accents & accent(mark) != 0;
        match self.base {
            'A' if has(DIAERESIS) => &["AE"],
            'A' if has(RING) => &["AA"],
            'N' if has(TILDE) => &["NXX"],
            'O' if has(DIAERESIS) || has(STROKE) => &["OE"],
            'U' if has(DIAERESIS) => &["UE", "UXX"],
            'Æ' => &["AE"],
            'Ĳ' => &["IJ"],
            'Œ' => &["OE"],
            'Þ' => &["TH"],
            'ß' => &["SS"],
            _ => &[],
        }
    }
}

/// The marks that a key takes for the middle dot, and two letters that look the same.
pub(crate) fn passes_for_middle_dot(c: char) -> bool {
    usual_form(c) == MIDDLE_DOT || matches!(c, '\u{1427}' | '\u{318D}')
}

fn kind(c: char) -> Kind {
    match c {
        LOST | MASK => Kind::Unknown,
        // Modifier letters, which serve as apostrophes and tones, and the saltillo.
        '\u{2B9}'..='\u{2CF}' | '\u{A78B}' => Kind::Optional,
        _ if passes_for_middle_dot(c) => Kind::Optional,
        // The variation selectors that are not blanks.
        '\u{180B}'..='\u{180F}' | '\u{E0100}'..='\u{E01EF}' => Kind::Optional,
        _ if is_private_use(c) => Kind::PrivateUse,
        _ if is_chinese(c) && is_in_gb_2312(c) => Kind::Common,
        _ if is_chinese(c) => Kind::Rare,
        _ if c.is_alphanumeric() || is_combining_mark(c) => Kind::Letter,
        _ => Kind::Optional,
    }
}

/// The bit of an accent, or 0.
fn accent(c: char) -> u128 {
    match c {
        '\u{300}'..='\u{36F}' => 1 << (u32::from(c) - 0x300),
        _ => 0,
    }
}

fn without_accents(c: char) -> (char, u128) {
    let (mut base, mut accents, mut others) = (c, 0, 0);
    decompose_canonical(c, |part| match accent(part) {
        0 => (base, others) = (part, others + 1),
        bit => accents |= bit,
    });
    let plain = match base {
        // A Korean syllable, say, stays whole.
        _ if others != 1 => return (c, 0),
        'Ð' | 'Đ' => 'D',
        'Ħ' => 'H',
        'Ŀ' | 'Ł' => 'L',
        'Ŋ' => 'N',
        'Ø' => 'O',
        'Ŧ' => 'T',
        _ => return (base, accents),
    };
    (plain, accents | accent(STROKE))
}
