//! The photo (GA 490 §4.3). WLT is licensed, so the pixels come from the vendor's decoder.

mod bmp;
mod folder;
mod placeholder;

use std::iter;
use std::slice::{Chunks, ChunksMut};

use crate::constants;
use crate::error::Detail;
use crate::flags::flags;
use crate::vendor::{Decoder, UNPACKED, with_room};
use crate::{Result, Status};

pub use bmp::{BMP_SIZE, photo_bmp};
pub(super) use placeholder::placeholder;

/// In pixels.
pub const PHOTO_WIDTH: usize = constants::CNID_PHOTO_WIDTH;
/// In pixels.
pub const PHOTO_HEIGHT: usize = constants::CNID_PHOTO_HEIGHT;
/// Three bytes a pixel, with no padding.
pub const PIXELS_SIZE: usize = ROW * PHOTO_HEIGHT;

pub(super) const WLT_SIZE: usize = 1024;
pub(super) const WLT_TAG: &[u8] = b"WL";
const ROW: usize = PHOTO_WIDTH * 3;

flags! {
    /// How a decoder works. With none: in memory, writing RGB with the bottom row first.
    DecoderFlags {
        /// Blue comes first.
        BGR = constants::CNID_DECODER_BGR,
        /// The top row comes first.
        TOP_DOWN = constants::CNID_DECODER_TOP_DOWN,
        /// Allows a decoder that works on files. It gets a new private folder, which is gone when
        /// the call returns. Its BMP file states the order of the pixels.
        FILES = constants::CNID_DECODER_FILES,
        /// Runs the decoder in `cnid-host`, a process of its own, so that its crash, exit or hang
        /// is [`Status::Decoder`]. Its current folder is then the library's.
        ISOLATED = constants::CNID_DECODER_ISOLATED,
    }
}

/// Another name for [`DecoderFlags`].
pub type PixelOrder = DecoderFlags;

/// Decodes a photo with the vendor's library at `library`: its `unpack`, or with
/// [`DecoderFlags::FILES`] its `GetBmp` or `dewlt`. The result is RGB with the top row first.
///
/// `save` is usually 0. It goes to `unpack`, where some builds want a vendor's code, and to
/// `GetBmp`, where 1 says that the reader is serial.
///
/// A specimen's photo would crash the decoder, so once that has loaded it gives a grey figure.
pub fn decode_photo(wlt: &[u8], library: &str, save: i32, flags: DecoderFlags) -> Result<Vec<u8>> {
    check_wlt(wlt)?;
    let mut decoder = Decoder::load(library, flags.contains(DecoderFlags::ISOLATED))?;
    if decoder.works_on_files() && !flags.contains(DecoderFlags::FILES) {
        Err(Status::Library.hint(&[
            "this decoder works on files, which the flag CNID_DECODER_FILES allows",
            "此解码库需要读写文件，请使用 CNID_DECODER_FILES 标志",
        ]))
    } else if wlt == placeholder() {
        Ok(placeholder::picture())
    } else if decoder.works_on_files() {
        bmp::pixels_of(&folder::bmp_through_files(wlt, &mut decoder, save)?)
    } else {
        upright(decoder.unpack(wlt, save)?.chunks(ROW), flags)
    }
}

/// Decodes a photo with `unpack`, which fills the pixels and returns 1. Both of its buffers are
/// 64 KiB longer than their contents. The result is RGB with the top row first.
///
/// `unpack` gets a specimen's photo too, and cannot be [`DecoderFlags::ISOLATED`].
pub fn decode_photo_with(
    wlt: &[u8],
    flags: DecoderFlags,
    unpack: impl FnOnce(&mut [u8], &mut [u8]) -> i32,
) -> Result<Vec<u8>> {
    if flags.contains(DecoderFlags::ISOLATED) {
        let hint = &["a callback cannot be isolated", "回调函数无法在独立进程中运行"];
        return Err(Status::Argument.hint(hint));
    }
    check_wlt(wlt)?;
    match with_room(wlt, unpack) {
        (UNPACKED, pixels) => upright(pixels.chunks(ROW), flags),
        (code, _) => Err(Status::Decoder.with(Detail::Code(code as u32))),
    }
}

/// A decoder's rows as RGB with the top row first.
fn upright(rows: Chunks<u8>, order: DecoderFlags) -> Result<Vec<u8>> {
    let mut pixels = vec![0; PIXELS_SIZE];
    copy_rows(rows, pixels.chunks_mut(ROW), order);
    if pixels.iter().all(|byte| *byte == 0) {
        return Err(Status::Decoder.hint(&["it wrote no pixels", "未输出任何像素"]));
    }
    Ok(pixels)
}

/// Converts between `order` and RGB with the top row first, which is the same work either way.
fn copy_rows(mut from: Chunks<u8>, to: ChunksMut<u8>, order: DecoderFlags) {
    let top_down = order.contains(DecoderFlags::TOP_DOWN);
    let from = iter::from_fn(|| if top_down { from.next() } else { from.next_back() });
    for (source, row) in from.zip(to) {
        row[..ROW].copy_from_slice(&source[..ROW]);
        if order.contains(DecoderFlags::BGR) {
            row[..ROW].chunks_mut(3).for_each(<[u8]>::reverse);
        }
    }
}

/// The decoder is closed code, so it is given nothing but a photo.
fn check_wlt(wlt: &[u8]) -> Result<()> {
    if wlt.len() != WLT_SIZE {
        Err(Status::ChipFile.of_length(wlt.len()))
    } else if !wlt.starts_with(WLT_TAG) {
        Err(Status::ChipFile.hint(&["a photo starts with WL", "相片应以 WL 开头"]))
    } else {
        Ok(())
    }
}
