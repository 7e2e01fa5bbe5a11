//! A card's text fields, and the room that each needs as UTF-8.

use std::ops::Range;

macro_rules! fields {
    ($($(#[$doc:meta])* $variant:ident, $name:literal, $capacity:literal;)*) => {
        /// A text field of a card.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Field {
            $($(#[$doc])* $variant,)*
        }

        impl Field {
            /// Every field, in the order of `cnid_card`.
            pub const ALL: &[Field] = &[$(Field::$variant),*];

            /// The name in `cnid_card` and in JSON.
            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }

        const CAPACITIES: &[usize] = &[$($capacity),*];
    };
}

// The capacities count the terminator. `layout` checks at compile time that the worst case fits.
fields! {
    /// The date of birth as stored.
    BirthText, "birth_text", 28;
    /// The start date as stored.
    ValidFromText, "valid_from_text", 28;
    /// The end date as stored, or `长期`.
    ValidToText, "valid_to_text", 28;
    /// The one to show: the Chinese name, else the English.
    Name, "name", 184;
    /// Empty for `无中文姓名`.
    ChineseName, "chinese_name", 48;
    /// Whole, as stored.
    EnglishName, "english_name", 184;
    /// The document's number.
    Number, "number", 56;
    /// The address.
    Address, "address", 108;
    /// The issuing authority.
    Authority, "authority", 48;
    /// The travel pass that goes with a residence permit.
    PassNumber, "pass_number", 28;
    /// Such as `01`.
    EthnicityCode, "ethnicity_code", 8;
    /// Such as `汉`; empty when the code is unknown.
    Ethnicity, "ethnicity", 48;
    /// Such as `PAK`.
    NationalityCode, "nationality_code", 12;
    /// Such as `巴基斯坦`; empty when the code is unknown.
    Nationality, "nationality", 64;
    /// The issue count, or the 2017 card's version.
    IssueCount, "issue_count", 8;
    /// The office that took a 2017 card's application.
    AuthorityCode, "authority_code", 16;
    /// A 2023 card's link to the previous number.
    PreviousLink, "previous_link", 12;
    /// The 15-character number of GA 2102 Annex D.
    PreviousNumber, "previous_number", 16;
    /// The same with the nationality field's country, when that differs.
    PreviousNumberAlt, "previous_number_alt", 16;
}

const STARTS: [usize; CAPACITIES.len() + 1] = {
    let mut starts = [0; CAPACITIES.len() + 1];
    let mut index = 0;
    while index < CAPACITIES.len() {
        starts[index + 1] = starts[index] + CAPACITIES[index];
        index += 1;
    }
    starts
};

pub(super) const TOTAL_CAPACITY: usize = STARTS[CAPACITIES.len()];

impl Field {
    #[inline]
    pub(super) const fn range(self) -> Range<usize> {
        STARTS[self as usize]..STARTS[self as usize + 1]
    }
}
