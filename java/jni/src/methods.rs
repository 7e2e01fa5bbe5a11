//! The methods of `cnid.Native`, each one call of `cnid.h`.

use std::ffi::c_void;
use std::ptr::{null_mut, with_exposed_provenance_mut};

use cnid::card::TEXT_SIZE;
use cnid::chip::{BMP_SIZE, PIXELS_SIZE};
use cnid::ffi::*;
use jni_sys::{JNIEnv, jobject};

use crate::callbacks::{self, Callbacks};
use crate::env::{Env, Method};
use crate::outputs::{done, filled, fixed, record, sized, text, value};
use crate::values::{Argument, Bytes, Java, Terminated, Text, answer};

/// Defines `all`, whose signatures follow from the types.
macro_rules! methods {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty $body:block)*) => {
        #[allow(non_snake_case, reason = "the names are Java's")]
        pub fn all() -> Vec<Method> {
            vec![$({
                unsafe extern "system" fn $name(
                    env: *mut JNIEnv,
                    class: jobject,
                    $($argument: <$type as Java>::Raw),*
                ) -> <$result as Java>::Raw {
                    // SAFETY: the JVM calls with this signature. Each body passes buffers with
                    // their own lengths, and `Connection` passes only a reader that is open.
                    unsafe {
                        let env = Env::new(env);
                        answer::<$result>(env, class, || {
                            $(let $argument = <$type>::take(env, $argument)?;)*
                            $body
                        })
                    }
                }
                let parameters: &[&str] = &[$(<$type>::SIGNATURE),*];
                Method {
                    name: stringify!($name),
                    signature: format!("({}){}", parameters.concat(), <$result>::SIGNATURE),
                    function: $name as *mut c_void,
                }
            }),*]
        }
    };
}

/// Java packs a date as the struct lies in memory.
fn date(packed: u32) -> cnid_date {
    cnid_date { year: packed as u16, month: (packed >> 16) as u8, day: (packed >> 24) as u8 }
}

fn reader(handle: i64) -> *mut cnid_reader {
    with_exposed_provenance_mut(handle as usize)
}

fn handle(reader: *mut cnid_reader) -> i64 {
    reader.expose_provenance() as i64
}

methods! {
    fn version() -> Text { fixed(cnid_version()) }
    fn statusName(status: i32) -> Text { fixed(cnid_status_name(status)) }
    fn statusMessage(status: i32, lang: u32) -> Text { fixed(cnid_status_message(status, lang)) }
    fn statusIsTemporary(status: i32) -> i32 { Ok(cnid_status_is_temporary(status)) }
    fn warningName(warning: u32) -> Text { fixed(cnid_warning_name(warning)) }
    fn warningMessage(warning: u32, lang: u32) -> Text { fixed(cnid_warning_message(warning, lang)) }

    fn cardParse(data: Bytes) -> Bytes {
        record(|out, size| cnid_card_parse(data.at(), data.len(), out, size))
    }
    fn cardEncode(card: Bytes) -> Bytes {
        filled(TEXT_SIZE, |out, size| cnid_card_encode(card.at(), card.len(), out, size))
    }
    fn cardJson(card: Bytes) -> Text {
        text(|buf, cap, needed| cnid_card_json(card.at(), card.len(), buf, cap, needed))
    }
    fn cardFromJson(json: Text) -> Bytes {
        record(|out, size| cnid_card_from_json(json.at(), json.len(), out, size))
    }
    fn cardLegacy(card: Bytes, encoding: u32) -> Bytes {
        record(|out, size| cnid_card_legacy(card.at(), card.len(), encoding, out, size))
    }
    fn cardValidity(card: Bytes, today: u32) -> u32 {
        value(|out| cnid_card_validity(card.at(), card.len(), date(today), out))
    }
    fn cardReview(card: Bytes) -> u32 {
        value(|out| cnid_card_review(card.at(), card.len(), out))
    }
    fn cardCompareName(card: Bytes, name: Text) -> i32 {
        Ok(cnid_card_compare_name(card.at(), card.len(), name.at(), name.len()))
    }
    fn cardCompareNumber(card: Bytes, number: Text) -> i32 {
        Ok(cnid_card_compare_number(card.at(), card.len(), number.at(), number.len()))
    }
    fn cardNumbers(card: Bytes) -> Text {
        text(|buf, cap, needed| cnid_card_numbers(card.at(), card.len(), buf, cap, needed))
    }
    fn cardFormat(card: Bytes, form: u32) -> Text {
        text(|buf, cap, needed| cnid_card_format(card.at(), card.len(), form, buf, cap, needed))
    }
    fn cardKindName(kind: u32, lang: u32) -> Text {
        text(|buf, cap, needed| cnid_card_kind_name(kind, lang, buf, cap, needed))
    }
    fn cardKindCode(kind: u32, scheme: u32) -> Text {
        text(|buf, cap, needed| cnid_card_kind_code(kind, scheme, buf, cap, needed))
    }
    fn age(birth: u32, today: u32) -> u32 {
        value(|out| cnid_age(date(birth), date(today), out))
    }

    fn numberValidate(number: Text, flags: u32) -> i32 {
        Ok(cnid_number_validate(number.at(), number.len(), flags))
    }
    fn numberValidatePacked(head: i64, middle: i64, tail: i64, flags: u32) -> i32 {
        let mut number = [0; 18];
        number[..8].copy_from_slice(&head.to_le_bytes());
        number[8..16].copy_from_slice(&middle.to_le_bytes());
        number[16..].copy_from_slice(&(tail as u16).to_le_bytes());
        Ok(validate_by_value(number, flags))
    }
    fn numberParse(number: Text, flags: u32) -> Bytes {
        record(|out, size| cnid_number_parse(number.at(), number.len(), flags, out, size))
    }
    fn numberJson(number: Text, flags: u32) -> Text {
        text(|buf, cap, needed| cnid_number_json(number.at(), number.len(), flags, buf, cap, needed))
    }
    fn numberCheckDigit(body: Text) -> i32 {
        value(|out| cnid_number_check_digit(body.at(), body.len(), out)).map(i32::from)
    }
    fn numberCompare(a: Text, b: Text) -> i32 {
        Ok(cnid_number_compare(a.at(), a.len(), b.at(), b.len()))
    }
    fn numberMask(number: Text) -> Text {
        text(|buf, cap, needed| cnid_number_mask(number.at(), number.len(), buf, cap, needed))
    }
    fn regionLookup(code: Text, year: u32) -> Bytes {
        record(|out, size| cnid_region_lookup(code.at(), code.len(), year, out, size))
    }
    fn countryLookup(code: Text) -> Bytes {
        record(|out, size| cnid_country_lookup(code.at(), code.len(), out, size))
    }
    fn ethnicityLookup(code: Text) -> Text {
        text(|buf, cap, needed| cnid_ethnicity_lookup(code.at(), code.len(), buf, cap, needed))
    }

    fn nameCompare(a: Text, b: Text) -> i32 {
        Ok(cnid_name_compare(a.at(), a.len(), b.at(), b.len()))
    }
    fn nameKey(name: Text) -> Text {
        text(|buf, cap, needed| cnid_name_key(name.at(), name.len(), buf, cap, needed))
    }
    fn nameSurname(name: Text) -> Text {
        text(|buf, cap, needed| cnid_name_surname(name.at(), name.len(), buf, cap, needed))
    }
    fn nameGiven(name: Text) -> Text {
        text(|buf, cap, needed| cnid_name_given(name.at(), name.len(), buf, cap, needed))
    }
    fn nameMask(name: Text) -> Text {
        text(|buf, cap, needed| cnid_name_mask(name.at(), name.len(), buf, cap, needed))
    }
    fn textEncode(s: Text, encoding: u32, flags: u32) -> Bytes {
        sized(|buf, cap, needed| cnid_text_encode(s.at(), s.len(), encoding, flags, buf, cap, needed))
    }
    fn textDecode(data: Bytes, encoding: u32, flags: u32) -> Text {
        text(|buf, cap, needed| {
            cnid_text_decode(data.at(), data.len(), encoding, flags, buf, cap, needed)
        })
    }

    fn readerList(flags: u32) -> Text {
        text(|buf, cap, needed| cnid_reader_list(flags, buf, cap, needed))
    }
    fn readerOpen(address: Terminated) -> i64 {
        value(|out| cnid_reader_open(address.at(), out)).map(handle)
    }
    fn readerOpenCallbacks(options: Terminated) -> i64 {
        let (write, read) = (Some(callbacks::write as _), Some(callbacks::read as _));
        value(|out| cnid_reader_open_callbacks(write, read, null_mut(), options.at(), out)).map(handle)
    }
    fn readerRead(it: i64, java: Callbacks, flags: u32, timeout: u32, card: u32, chip: u32) -> Bytes {
        // The card, then the chip. One that has no size is not wanted.
        let (card, chip) = (card as usize, chip as usize);
        filled(card + chip, |out, _| {
            let place = |at: usize, size| if size == 0 { null_mut() } else { out.add(at) };
            let (first, second) = (place(0, card).cast(), place(card, chip).cast());
            java.during(|| cnid_reader_read(reader(it), flags, timeout, first, card, second, chip))
        })
    }
    fn readerWaitLifted(it: i64, java: Callbacks, timeout: u32) -> () {
        done(java.during(|| cnid_reader_wait_lifted(reader(it), timeout)))
    }
    fn readerCancel(it: i64) -> () {
        done(cnid_reader_cancel(reader(it)))
    }
    fn readerClose(it: i64, java: Callbacks) -> () {
        java.during(|| cnid_reader_close(reader(it)));
        Ok(())
    }
    fn readerSetTrace(it: i64, is_on: i32) -> () {
        let trace = (is_on != 0).then_some(callbacks::trace as _);
        done(cnid_reader_set_trace(reader(it), trace, null_mut()))
    }
    fn readerSamStatus(it: i64, java: Callbacks) -> () {
        done(java.during(|| cnid_reader_sam_status(reader(it))))
    }
    fn readerSamId(it: i64, java: Callbacks) -> Text {
        text(|buf, cap, needed| java.during(|| cnid_reader_sam_id(reader(it), buf, cap, needed)))
    }
    fn readerChipSerial(it: i64, java: Callbacks) -> Text {
        text(|buf, cap, needed| java.during(|| cnid_reader_chip_serial(reader(it), buf, cap, needed)))
    }
    fn simPlace(it: i64, chip: Bytes) -> () {
        done(cnid_sim_place(reader(it), chip.at(), chip.len()))
    }
    fn simLift(it: i64) -> () {
        done(cnid_sim_lift(reader(it)))
    }

    fn chipSpecimen(kind: u32) -> Bytes {
        record(|out, size| cnid_chip_specimen(kind, out, size))
    }
    fn dumpParse(data: Bytes) -> Bytes {
        record(|out, size| cnid_dump_parse(data.at(), data.len(), out, size))
    }
    fn fingerprintParse(file: Bytes, index: u32) -> Bytes {
        record(|out, size| cnid_fingerprint_parse(file.at(), file.len(), index, out, size))
    }
    fn appendedAddressParse(file: Bytes, index: u32) -> Text {
        text(|buf, cap, needed| {
            cnid_appended_address_parse(file.at(), file.len(), index, buf, cap, needed)
        })
    }
    fn managementParse(file: Bytes) -> Bytes {
        record(|out, size| cnid_management_parse(file.at(), file.len(), out, size))
    }
    fn photoDecode(wlt: Bytes, library: Terminated, save: i32, flags: u32) -> Bytes {
        filled(PIXELS_SIZE, |out, size| {
            cnid_photo_decode(wlt.at(), wlt.len(), library.at(), save, flags, out, size)
        })
    }
    fn photoDecodeCallback(wlt: Bytes, java: Callbacks, flags: u32) -> Bytes {
        let (unpack, context) = (Some(callbacks::unpack as _), null_mut());
        java.during(|| filled(PIXELS_SIZE, |out, size| {
            cnid_photo_decode_callback(wlt.at(), wlt.len(), unpack, context, flags, out, size)
        }))
    }
    fn photoBmp(pixels: Bytes) -> Bytes {
        filled(BMP_SIZE, |out, size| cnid_photo_bmp(pixels.at(), pixels.len(), out, size))
    }
    fn samBuild(command: i32, parameter: i32, data: Bytes) -> Bytes {
        sized(|buf, cap, needed| {
            cnid_sam_build(command as u8, parameter as u8, data.at(), data.len(), buf, cap, needed)
        })
    }
    fn samParse(data: Bytes) -> Bytes {
        record(|out, size| cnid_sam_parse(data.at(), data.len(), out, size))
    }
}
