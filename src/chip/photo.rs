//! The photo (GA 490 §4.3). WLT is licensed, so the pixels come from the vendor's decoder.

use zeroize::Zeroizing;

use crate::error::Detail;
use crate::flags::flags;
use crate::vendor::Unpacker;
use crate::{Result, Status};

/// In pixels.
pub const PHOTO_WIDTH: usize = 102;
/// In pixels.
pub const PHOTO_HEIGHT: usize = 126;
/// Three bytes a pixel, with no padding.
pub const PIXELS_SIZE: usize = ROW * PHOTO_HEIGHT;
/// The size of the photo as a BMP file.
pub const BMP_SIZE: usize = BMP_HEADERS + BMP_ROW * PHOTO_HEIGHT;

pub(super) const WLT_SIZE: usize = 1024;
pub(super) const WLT_TAG: &[u8] = b"WL";
const ROW: usize = PHOTO_WIDTH * 3;
const BMP_ROW: usize = ROW.next_multiple_of(4);
const BMP_HEADERS: usize = 14 + 40;

/// Some builds of the decoder overrun their buffers, so each gets this much more.
const SLACK: usize = 64 * 1024;

flags! {
    /// How a decoder lays out its pixels. With none: RGB, the bottom row first.
    PixelOrder {
        /// Blue comes first.
        BGR = 0x1,
        /// The top row comes first.
        TOP_DOWN = 0x2,
    }
}

/// Decodes a photo with the `unpack` function of the vendor's library at `library`. `save` is
/// passed on: 0 writes no file, though some builds want a vendor's code there.
pub fn decode_photo(wlt: &[u8], library: &str, save: i32, order: PixelOrder) -> Result<Vec<u8>> {
    check_wlt(wlt)?;
    let unpacker = Unpacker::load(library)?;
    decode_photo_with(wlt, order, |wlt, pixels| unpacker.unpack(wlt, pixels, save))
}

/// Decodes a photo with `unpack`, which fills the pixels and returns 1. Both of its buffers are
/// longer than their contents. The result is RGB with the top row first.
pub fn decode_photo_with(
    wlt: &[u8],
    order: PixelOrder,
    unpack: impl FnOnce(&mut [u8], &mut [u8]) -> i32,
) -> Result<Vec<u8>> {
    check_wlt(wlt)?;
    let mut input = Zeroizing::new(vec![0; WLT_SIZE + SLACK]);
    input[..WLT_SIZE].copy_from_slice(wlt);
    let mut output = Zeroizing::new(vec![0; PIXELS_SIZE + SLACK]);
    let result = unpack(&mut input, &mut output);
    if result != 1 {
        return Err(Status::Decoder.with(Detail::Code(result as u32)));
    }
    let decoded = &output[..PIXELS_SIZE];
    if decoded.iter().all(|byte| *byte == 0) {
        return Err(Status::Decoder.hint(&["it wrote no pixels", "未输出任何像素"]));
    }
    let mut pixels = vec![0; PIXELS_SIZE];
    let flip = !order.contains(PixelOrder::TOP_DOWN);
    copy_rows(decoded, pixels.chunks_mut(ROW), flip, order.contains(PixelOrder::BGR));
    Ok(pixels)
}

/// A 24-bit BMP file of pixels that [`decode_photo`] gave.
pub fn photo_bmp(pixels: &[u8]) -> Result<Vec<u8>> {
    if pixels.len() != PIXELS_SIZE {
        return Err(Status::Argument.of_length(pixels.len()));
    }
    // The card prints these pixels at 26 by 32 mm (GA 2102 §4.6.6).
    const PER_METRE: usize = 3937;
    const ONE_PLANE_OF_24_BITS: usize = 1 | 24 << 16;
    let file_header = [BMP_SIZE, 0, BMP_HEADERS];
    let info_header = [
        40,
        PHOTO_WIDTH,
        PHOTO_HEIGHT,
        ONE_PLANE_OF_24_BITS,
        0,
        BMP_SIZE - BMP_HEADERS,
        PER_METRE,
        PER_METRE,
        0,
        0,
    ];
    let mut bmp = Vec::with_capacity(BMP_SIZE);
    bmp.extend(b"BM");
    bmp.extend(
        file_header.iter().chain(&info_header).flat_map(|word| (*word as u32).to_le_bytes()),
    );
    bmp.resize(BMP_SIZE, 0);
    copy_rows(pixels, bmp[BMP_HEADERS..].chunks_mut(BMP_ROW), true, true);
    Ok(bmp)
}

fn copy_rows<'a>(
    from: &[u8],
    rows: impl Iterator<Item = &'a mut [u8]>,
    flip: bool,
    swap_colours: bool,
) {
    for (y, row) in rows.enumerate() {
        let y = if flip { PHOTO_HEIGHT - 1 - y } else { y };
        row[..ROW].copy_from_slice(&from[y * ROW..][..ROW]);
        if swap_colours {
            row[..ROW].chunks_mut(3).for_each(<[u8]>::reverse);
        }
    }
}

/// The decoder is closed code in our process, so it is given nothing but a photo.
fn check_wlt(wlt: &[u8]) -> Result<()> {
    if wlt.len() != WLT_SIZE {
        Err(Status::ChipFile.of_length(wlt.len()))
    } else if !wlt.starts_with(WLT_TAG) {
        Err(Status::ChipFile.hint(&["a photo starts with WL", "相片应以 WL 开头"]))
    } else {
        Ok(())
    }
}

pub(super) fn placeholder() -> [u8; WLT_SIZE] {
    let mut wlt = [0; WLT_SIZE];
    wlt[..6].copy_from_slice(&[b'W', b'L', PHOTO_WIDTH as u8, 0, PHOTO_HEIGHT as u8, 0]);
    wlt
}
