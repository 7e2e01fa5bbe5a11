//! Readers' addresses and options.
#![no_main]

libfuzzer_sys::fuzz_target!(|address: &str| {
    if let Err(error) = cnid::reader::parse_address(address) {
        assert_eq!(error.status(), cnid::Status::Address);
    }
});
