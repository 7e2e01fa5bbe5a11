//! Keeping to one holder. A number shows a second one even where that one's card is not whole.

use crate::card::{Card, Field};
use crate::number::{Checks, Number, has_long_shape};
use crate::wipe::SecretBytes;

/// The numbers that one card can show.
const OWN_NUMBERS: [Field; 3] = [Field::Number, Field::PreviousNumber, Field::PreviousNumberAlt];

/// Different numbers: at most one more than a card can account for.
#[derive(Default)]
pub(super) struct Holders(Vec<SecretBytes>);

impl Holders {
    pub(super) fn note(&mut self, number: &[u8]) {
        if self.0.len() <= OWN_NUMBERS.len() && self.0.iter().all(|seen| **seen != number) {
            self.0.push(number.to_vec().into());
        }
    }

    pub(super) fn note_all(&mut self, others: &Holders) {
        others.0.iter().for_each(|number| self.note(number));
    }

    /// Notes each valid number that stands in `bytes` as it does on a card.
    pub(super) fn note_bytes(&mut self, bytes: &[u8]) {
        let is_gap = |unit: &[u8; 2]| !matches!(unit, [b'0'..=b'9' | b'A'..=b'Z', 0]);
        for units in [bytes, bytes.get(1..).unwrap_or_default()].map(|it| it.as_chunks().0) {
            for word in units.split(is_gap).filter(|word| matches!(word.len(), 18 | 19)) {
                let word = SecretBytes::new(word.iter().map(|unit| unit[0]).collect());
                // A 2017 card has its number between the sex and the country.
                let number = if word.len() == 19 { &word[1..16] } else { &word };
                if is_number(number) {
                    self.note(number);
                }
            }
        }
    }

    pub(super) fn note_text(&mut self, text: &str) {
        words(text).filter(|word| is_number(word)).for_each(|number| self.note(number));
    }

    pub(super) fn are_all_on(&self, card: &Card) -> bool {
        self.0.iter().all(|seen| OWN_NUMBERS.iter().any(|own| card.get(*own).as_bytes() == **seen))
    }
}

/// Whether this is readable text with a number in it, as a program writes after parsing a card.
pub(super) fn has_fields(text: &str) -> bool {
    // A card that was cut short is UTF-16 text too, but it has no line ends or labels.
    let is_cut_card = text.contains("        ") && !text.contains(['\n', ':', '：', '=']);
    !is_cut_card
        && !text.trim_end_matches(['\0', '\x1A']).contains(['\0', '\u{FFFD}'])
        && words(text).any(|word| has_long_shape(word) && word[0] != b'0' || is_number(word))
}

fn words(text: &str) -> impl Iterator<Item = &[u8]> {
    text.as_bytes().split(|byte| !byte.is_ascii_alphanumeric())
}

/// Too many other things have 15 digits for the first generation's numbers to count.
fn is_number(word: &[u8]) -> bool {
    (word.len() == 18 || word.len() == 15 && word[0].is_ascii_uppercase())
        && Number::parse(word, Checks::NONE).is_ok()
}
