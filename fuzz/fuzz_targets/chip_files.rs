//! Fingerprint records, appended addresses, the management number and the photo.
#![no_main]

use cnid::chip::{self, Fingerprint, Management, PixelOrder};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    for index in [0, 1, 2, 3, 4, usize::MAX] {
        if let Ok(Some(print)) = Fingerprint::parse(file, index) {
            assert_eq!(print.finger, file[512 * index + 5]);
        }
        if let Ok(Some(address)) = chip::address(file, index) {
            assert!(!address.is_empty() && !address.contains(char::is_control));
        }
    }
    if let Ok(Some(management)) = Management::parse(file) {
        assert_eq!(management.number.len(), 2 * file.len());
    }
    let unpack = |wlt: &mut [u8], pixels: &mut [u8]| {
        pixels[..1024].copy_from_slice(&wlt[..1024]);
        wlt[6].into()
    };
    let order = PixelOrder::from_bits(file.last().map_or(0, |byte| u32::from(byte & 3))).unwrap();
    if let Ok(pixels) = chip::decode_photo_with(file, order, unpack) {
        assert_eq!(chip::photo_bmp(&pixels).unwrap().len(), chip::BMP_SIZE);
    }
});
