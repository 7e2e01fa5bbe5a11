//! Saved dumps. What is recognised must hold a card.
#![no_main]

libfuzzer_sys::fuzz_target!(|dump: &[u8]| {
    if let Ok(chip) = cnid::chip::Chip::from_dump(dump) {
        chip.card().unwrap();
    }
});
