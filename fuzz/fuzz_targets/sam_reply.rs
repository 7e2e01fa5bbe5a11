//! SAM frames, as the host and as the simulator take them.
#![no_main]

use cnid::reader::Simulator;
use cnid::sam::parse_reply;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(reply) = parse_reply(bytes) {
        let frame = &bytes[reply.frame.clone()];
        assert_eq!(frame.len(), reply.data.len() + 11);
        assert_eq!(frame[5..].iter().fold(0, |sum, byte| sum ^ byte), 0);
    }
    let replies = Simulator::new().respond(bytes);
    assert!(replies.is_empty() || parse_reply(&replies).is_ok());
});
