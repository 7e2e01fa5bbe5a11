//! The replies of `cnid-host`, whose memory a vendor's library may have ruined.
#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| cnid::host::parse_reply(input));
