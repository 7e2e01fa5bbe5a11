//! Each rival's validator behind the signature of `cnid_number_validate`.

macro_rules! export {
    ($name:ident, $is_valid:path) => {
        /// Returns 0 for a valid number.
        ///
        /// # Safety
        /// `text` must be `len` bytes of UTF-8. Checking that is left out, in the rival's favour.
        #[unsafe(no_mangle)]
        pub unsafe extern "C" fn $name(text: *const u8, len: usize, _flags: u32) -> i32 {
            // SAFETY: as the caller promises.
            let text =
                unsafe { std::str::from_utf8_unchecked(std::slice::from_raw_parts(text, len)) };
            i32::from(!$is_valid(text))
        }
    };
}

export!(rival_cinv, cinv::is_valid);
export!(rival_id_validator, id_validator::is_valid);
export!(rival_idcard, idcard::validate);
