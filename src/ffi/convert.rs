//! Copying between the core's types and the C structs.

use std::ffi::CStr;

use libc::c_char;

use super::args::{Local, known};
use super::structs::{
    cnid_card, cnid_chip, cnid_country, cnid_date, cnid_legacy, cnid_number, cnid_region,
};
use crate::card::{Card, CardKind, Field, Legacy, LegacyField};
use crate::chip::{Chip, File};
use crate::codes::{Country, Region, Sex};
use crate::digits::write_decimal;
use crate::number::Number;
use crate::text::Match;
use crate::{Date, Result, Status, Warnings};

/// Calls `$action!(member, Field)` for each text field of a card.
macro_rules! each_card_text {
    ($action:ident) => {
        $action!(birth_text, BirthText);
        $action!(valid_from_text, ValidFromText);
        $action!(valid_to_text, ValidToText);
        $action!(name, Name);
        $action!(chinese_name, ChineseName);
        $action!(english_name, EnglishName);
        $action!(number, Number);
        $action!(address, Address);
        $action!(authority, Authority);
        $action!(pass_number, PassNumber);
        $action!(ethnicity_code, EthnicityCode);
        $action!(ethnicity, Ethnicity);
        $action!(nationality_code, NationalityCode);
        $action!(nationality, Nationality);
        $action!(issue_count, IssueCount);
        $action!(authority_code, AuthorityCode);
        $action!(previous_link, PreviousLink);
        $action!(previous_number, PreviousNumber);
        $action!(previous_number_alt, PreviousNumberAlt);
    };
}

#[inline]
fn as_bytes(field: &mut [c_char]) -> &mut [u8] {
    // SAFETY: `c_char` is a byte.
    unsafe { std::slice::from_raw_parts_mut(field.as_mut_ptr().cast(), field.len()) }
}

/// Fills a zeroed text field. The fields are sized so that any text of ours fits.
pub(super) fn put(field: &mut [c_char], text: impl AsRef<[u8]>) {
    let (_terminator, room) = as_bytes(field).split_last_mut().expect("no field is empty");
    room[..text.as_ref().len()].copy_from_slice(text.as_ref());
}

fn put_digits(field: &mut [c_char], value: u32) {
    write_decimal(value, as_bytes(field));
}

pub(super) fn card_kind(kind: u32) -> Result<CardKind> {
    known(CardKind::ALL.iter().copied().find(|known| *known as u32 == kind), "kind")
}

impl From<Option<Date>> for cnid_date {
    #[inline]
    fn from(date: Option<Date>) -> Self {
        let (year, month, day) =
            date.map_or((0, 0, 0), |date| (date.year(), date.month(), date.day()));
        cnid_date { year, month, day }
    }
}

impl cnid_date {
    pub(super) fn checked(self, name: &'static str) -> Result<Date> {
        Date::new(self.year, self.month, self.day).ok_or(Status::Date.named(name))
    }
}

impl cnid_card {
    #[inline]
    pub(super) fn fill(&mut self, card: &Card) {
        self.kind = card.kind() as u32;
        self.warnings = card.warnings().bits();
        self.sex = card.sex() as u32;
        self.long_term = card.is_long_term().into();
        self.birth = card.birth().into();
        self.valid_from = card.valid_from().into();
        self.valid_to = card.valid_to().into();
        macro_rules! copy {
            ($member:ident, $field:ident) => {
                as_bytes(&mut self.$member).copy_from_slice(card.slot(Field::$field))
            };
        }
        each_card_text!(copy);
    }

    /// The caller's card. Its dates, where it has them, come before their stored texts.
    pub(super) unsafe fn read(pointer: *const cnid_card, size: usize) -> Result<Card> {
        // SAFETY: the pointer is NULL or as `cnid.h` says.
        let mut given = unsafe { Local::read(pointer, size, "card") }?;
        let mut card = Card::new(card_kind(given.kind)?);
        card.warnings = Warnings(given.warnings);
        card.set_sex(known(Sex::from_code(given.sex), "sex")?);
        macro_rules! copy {
            ($member:ident, $field:ident) => {
                set_field(&mut card, Field::$field, as_bytes(&mut given.$member))?
            };
        }
        each_card_text!(copy);
        for (date, field, name) in [
            (given.birth, Field::BirthText, "birth"),
            (given.valid_from, Field::ValidFromText, "valid_from"),
            (given.valid_to, Field::ValidToText, "valid_to"),
        ] {
            if date != None.into() {
                card.set_date(field, date.checked(name)?);
            }
        }
        match given.long_term {
            0 => {}
            1 => card.set_long_term(),
            _ => return Err(Status::Argument.named("long_term")),
        }
        Ok(card)
    }
}

fn set_field(card: &mut Card, field: Field, bytes: &[u8]) -> Result<()> {
    let text =
        CStr::from_bytes_until_nul(bytes).map_err(|_| Status::FieldTooLong.named(field.name()))?;
    card.set(field, text.to_str().map_err(|_| Status::Utf8.named(field.name()))?)
}

impl cnid_legacy {
    pub(super) fn fill(&mut self, legacy: &Legacy) {
        self.kind = legacy.kind() as u32;
        self.warnings = legacy.warnings().bits();
        self.lossy = legacy.lossy;
        put(&mut self.name, legacy.get(LegacyField::Name));
        put(&mut self.sex, legacy.get(LegacyField::Sex));
        put(&mut self.nation, legacy.get(LegacyField::Nation));
        put(&mut self.birth, legacy.get(LegacyField::Birth));
        put(&mut self.valid_from, legacy.get(LegacyField::ValidFrom));
        put(&mut self.valid_to, legacy.get(LegacyField::ValidTo));
        put(&mut self.number, legacy.get(LegacyField::Number));
        put(&mut self.address, legacy.get(LegacyField::Address));
        put(&mut self.authority, legacy.get(LegacyField::Authority));
        put(&mut self.english_name, legacy.get(LegacyField::EnglishName));
        put(&mut self.pass_number, legacy.get(LegacyField::PassNumber));
        put(&mut self.previous_number, legacy.get(LegacyField::PreviousNumber));
    }
}

impl cnid_number {
    pub(super) fn fill(&mut self, number: &Number) {
        let region = number.region();
        self.kind = number.kind() as u32;
        self.warnings = number.warnings().bits();
        self.sex = number.sex() as u32;
        self.birth = Some(number.birth()).into();
        put(&mut self.number, number.as_str());
        put_digits(&mut self.region_code[..6], number.region_code());
        put(&mut self.province, region.province);
        put(&mut self.city, region.city);
        put(&mut self.county, region.county);
        put(&mut self.nationality_code, number.nationality_code());
        put(&mut self.nationality, number.country().map_or("", Country::chinese_name));
    }
}

impl cnid_region {
    pub(super) fn fill(&mut self, region: Region) {
        self.warnings = Warnings::UNKNOWN_REGION.when(!region.exact).bits();
        put(&mut self.province, region.province);
        put(&mut self.city, region.city);
        put(&mut self.county, region.county);
    }
}

impl cnid_country {
    pub(super) fn fill(&mut self, country: &Country) {
        put(&mut self.code, country.code());
        put_digits(&mut self.numeric_code[..3], country.numeric().into());
        put(&mut self.chinese_name, country.chinese_name());
        put(&mut self.english_name, country.english_name());
    }
}

impl cnid_chip {
    fn files(&mut self) -> [(File, &mut [u8], &mut u32); 5] {
        [
            (File::Text, &mut self.text, &mut self.text_len),
            (File::Photo, &mut self.photo, &mut self.photo_len),
            (File::Fingerprints, &mut self.fingerprints, &mut self.fingerprints_len),
            (File::Addresses, &mut self.addresses, &mut self.addresses_len),
            (File::Management, &mut self.management, &mut self.management_len),
        ]
    }

    pub(super) fn fill(&mut self, chip: &Chip) {
        self.missing = chip.missing().bits();
        self.warnings = chip.warnings.bits();
        for (file, room, len) in self.files() {
            let bytes = chip.get(file);
            room[..bytes.len()].copy_from_slice(bytes);
            *len = bytes.len() as u32;
        }
    }

    pub(super) unsafe fn read(pointer: *const cnid_chip, size: usize) -> Result<Chip> {
        // SAFETY: the pointer is NULL or as `cnid.h` says.
        let mut given = unsafe { Local::read(pointer, size, "chip") }?;
        let mut chip = Chip::new(&given.text)?;
        for (file, room, len) in given.files() {
            let len = *len as usize;
            chip.set(file, room.get(..len).ok_or(Status::ChipFile.of_length(len))?)?;
        }
        Ok(chip)
    }
}

/// A comparison as a status, with these two for the answers other than "the same".
pub(super) fn same(answer: Match, uncertain: Status, differs: Status) -> Result<()> {
    match answer {
        Match::Same => Ok(()),
        Match::Uncertain => Err(uncertain.into()),
        Match::Differs => Err(differs.into()),
    }
}
