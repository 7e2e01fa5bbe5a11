//! A specimen's photo, which is no picture and crashes real decoders, and what is shown for it.

use super::{PHOTO_HEIGHT, PHOTO_WIDTH, WLT_SIZE};

/// A WLT header and zeros.
pub(in crate::chip) fn placeholder() -> [u8; WLT_SIZE] {
    let mut wlt = [0; WLT_SIZE];
    wlt[..6].copy_from_slice(&[b'W', b'L', PHOTO_WIDTH as u8, 0, PHOTO_HEIGHT as u8, 0]);
    wlt
}

/// A grey head and shoulders, which shows whether a screen has the picture upright.
pub(super) fn picture() -> Vec<u8> {
    const FIGURE: u8 = 0xA0;
    const GROUND: u8 = 0xE0;
    /// Each with the row of its centre, and its radius.
    const DISCS: [(usize, usize); 2] = [(48, 25), (PHOTO_HEIGHT, 46)];
    let pixel = |index: usize| {
        let (across, row) = ((index % PHOTO_WIDTH).abs_diff(PHOTO_WIDTH / 2), index / PHOTO_WIDTH);
        let is_in = |(centre, radius): (usize, usize)| {
            across.pow(2) + row.abs_diff(centre).pow(2) < radius.pow(2)
        };
        [if DISCS.into_iter().any(is_in) { FIGURE } else { GROUND }; 3]
    };
    (0..PHOTO_WIDTH * PHOTO_HEIGHT).flat_map(pixel).collect()
}
