//! The desk's questions about a holder.

use libc::c_char;

use super::args::{constant, language, raw_text, text};
use super::constants::*;
use super::convert::{card_kind, same};
use super::guard::guard;
use super::output::{self_wiping_out, text_out, value_out};
use super::status_codes::cnid_status;
use super::structs::{cnid_card, cnid_date};
use crate::card::{CodeScheme, Form};
use crate::number::compare_stored;
use crate::text::{Match, compare_names};
use crate::{Result, Status};

const FORMS: &[(u32, Form)] = &[
    (CNID_FORM_SEX, Form::Sex),
    (CNID_FORM_BIRTH, Form::Birth),
    (CNID_FORM_NATIONALITY, Form::Nationality),
    (CNID_FORM_PERIOD, Form::Period),
    (CNID_FORM_PREVIOUS_NOTE, Form::PreviousNote),
    (CNID_FORM_AUTHORITY, Form::Authority),
];

const SCHEMES: &[(u32, CodeScheme)] = &[
    (CNID_SCHEME_POLICE, CodeScheme::Police),
    (CNID_SCHEME_UNIONPAY, CodeScheme::UnionPay),
    (CNID_SCHEME_NETSUNION, CodeScheme::NetsUnion),
];

fn same_name(answer: Match) -> Result<()> {
    same(answer, Status::NameUncertain, Status::NameDiffers)
}

fn same_number(answer: Match) -> Result<()> {
    same(answer, Status::NumberUncertain, Status::NumberDiffers)
}

/// Whether a card is in date on `today`: CNID_VALIDITY_*. The end date itself is valid.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_validity(
    card: *const cnid_card,
    card_size: usize,
    today: cnid_date,
    out: *mut u32,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        value_out(out, || {
            Ok(cnid_card::read(card, card_size)?.validity(today.checked("today")?) as u32)
        })
    }
}

/// Holds a card against the rules for issuing it, and gives CNID_NOTE_* bits, or 0. It is for data
/// that no SAM has verified. Notes only inform: never turn a holder away for one. Later releases may
/// add notes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_review(
    card: *const cnid_card,
    card_size: usize,
    notes: *mut u32,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { value_out(notes, || Ok(cnid_card::read(card, card_size)?.review().bits())) }
}

/// The age in full years on `today`. Someone born on 29 February gains a year on 1 March in
/// common years. CNID_ERR_DATE when either is no date, or the birth is after `today`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_age(
    birth: cnid_date,
    today: cnid_date,
    out: *mut u32,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        value_out(out, || {
            birth
                .checked("birth")?
                .age_on(today.checked("today")?)
                .ok_or(Status::Date.named("birth"))
        })
    }
}

/// Compares two names of up to 1,024 bytes. Like strcmp, it returns 0 (CNID_OK) only for the same
/// name. Case, width and spaces never count; nor does punctuation, outside Chinese names.
///
/// CNID_ERR_NAME_UNCERTAIN is for a person to decide. The rest of the names agree, and:
///  - a character is lost (? or U+FFFD) or masked (*, U+FF0A or U+25A1), even in equal names;
///  - a private-use character stands against a Chinese one;
///  - a character that GB 2312 lacks stands against its pinyin, its parts in brackets, or ??;
///  - a Chinese name stands against its whole pinyin, with the surname first or last;
///  - one name has traditional characters, radicals in place of characters, or a variation selector;
///  - the middle dot is left out, or typed as other punctuation;
///  - accents are left off or spelt as in ICAO Doc 9303, or an apostrophe is a modifier letter;
///  - the parts either side of the comma or the slash are exchanged;
///  - given names after the first are left out, or a title such as MR is added.
///
/// All else is CNID_ERR_NAME_DIFFERS, and so is an empty name.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_name_compare(
    a: *const c_char,
    a_len: usize,
    b: *const c_char,
    b_len: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { guard(|| same_name(compare_names(text(a, a_len, "a")?, text(b, b_len, "b")?)?)) }
}

/// Compares a typed name with both of a card's names, as cnid_name_compare, and gives the better.
/// An English name that fills its field is CNID_ERR_NAME_UNCERTAIN against a longer one that starts
/// with it. So is a 2023 card's against its first 35 characters, which is all that a parser for
/// resident cards keeps.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_compare_name(
    card: *const cnid_card,
    card_size: usize,
    name: *const c_char,
    len: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        guard(|| {
            same_name(cnid_card::read(card, card_size)?.compare_name(text(name, len, "name")?)?)
        })
    }
}

/// Whether two numbers, read leniently, are one person's: CNID_OK for the same number, or for a
/// 15-digit number and its 18-digit form. An old and a new foreign number are at best
/// CNID_ERR_NUMBER_UNCERTAIN, since only the chip links them. So is an old one with its nationality
/// on the end, as a parser for resident cards reads it. Else CNID_ERR_NUMBER_DIFFERS, or the status
/// of an invalid number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_number_compare(
    a: *const c_char,
    a_len: usize,
    b: *const c_char,
    b_len: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        guard(|| same_number(compare_stored(raw_text(a, a_len, "a")?, raw_text(b, b_len, "b")?)?))
    }
}

/// Whether a stored number belongs to this card. As cnid_number_compare, but a 2023 foreign card's
/// link settles whether an old number was its holder's, and a permit's pass number is CNID_OK, with
/// or without the two digits that count its renewals. Old and new foreign numbers whose countries
/// agree only through a withdrawn code, or through a nationality field with no good link, are
/// CNID_ERR_NUMBER_UNCERTAIN.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_compare_number(
    card: *const cnid_card,
    card_size: usize,
    number: *const c_char,
    len: usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        guard(|| {
            same_number(
                cnid_card::read(card, card_size)?
                    .compare_number(raw_text(number, len, "number")?)?,
            )
        })
    }
}

/// The numbers under which the holder may be filed, each followed by a newline: the card's own, then
/// its 15-digit form, the previous numbers, their form with Germany's other code (D<< or DEU), and
/// the pass, as far as it has them. cnid_card_compare_number gives CNID_OK for each. 256 bytes are
/// always enough, and nothing is allocated.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_numbers(
    card: *const cnid_card,
    card_size: usize,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        self_wiping_out(buf.cast(), cap, needed, 1, || {
            Ok(cnid_card::read(card, card_size)?.numbers())
        })
    }
}

/// A field as the card prints it; `form` is CNID_FORM_*. It is empty when the card has no such
/// field. An unreadable date is given as stored.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_format(
    card: *const cnid_card,
    card_size: usize,
    form: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        text_out(buf, cap, needed, || {
            Ok(cnid_card::read(card, card_size)?.format(constant(form, FORMS, "form")?))
        })
    }
}

/// The name of a kind of card (CNID_CARD_*) in a language (CNID_LANG_*).
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_kind_name(
    kind: u32,
    lang: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe { text_out(buf, cap, needed, || Ok(card_kind(kind)?.name(language(lang)?))) }
}

/// The document type code of a kind of card (CNID_CARD_*) in a scheme (CNID_SCHEME_*), such as
/// "553". CNID_ERR_NOT_FOUND where none is confirmed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn cnid_card_kind_code(
    kind: u32,
    scheme: u32,
    buf: *mut c_char,
    cap: usize,
    needed: *mut usize,
) -> cnid_status {
    // SAFETY: the caller keeps the rules in cnid.h.
    unsafe {
        text_out(buf, cap, needed, || {
            Ok(card_kind(kind)?
                .code(constant(scheme, SCHEMES, "scheme")?)
                .ok_or(Status::NotFound)?)
        })
    }
}
