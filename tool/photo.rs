//! `--photo`: the card's photo as a BMP file.

use std::path::Path;

use cnid::chip::Chip;

use crate::decoder::Decoder;
use crate::failure::{Failure, Result};
use crate::settings::{SETTINGS, tr};
use crate::{args, input, output};

/// It does nothing without `--photo`.
pub struct PhotoFile<'a>(Option<(&'a Path, Decoder)>);

impl<'a> PhotoFile<'a> {
    /// Fails for all that can be known with no card. `dump` is the file that the card comes from.
    pub fn prepare(args: &'a args::Photo, dump: Option<&Path>) -> Result<Self> {
        let Some(path) = args.photo.as_deref() else { return Ok(PhotoFile(None)) };
        let message = if SETTINGS.mask {
            tr!(
                "--photo cannot be used with --mask, since the photo shows the holder.",
                "相片可识别持证人，--photo 不能与 --mask 同时使用。",
            )
        } else if input::is_dash(path) {
            tr!(
                "Give --photo a file's name, since the card is shown on standard output.",
                "标准输出用于显示证件信息，请为 --photo 指定文件名。",
            )
        } else if dump.is_some_and(|dump| output::would_replace(path, dump)) {
            tr!(
                "--photo names the dump itself, which is never changed. Give it another name.",
                "--photo 与数据文件相同，而该文件不会被改动。请另取一个文件名。",
            )
        } else {
            output::check(path)?;
            return Ok(PhotoFile(Decoder::load(&args.decoder)?.map(|decoder| (path, decoder))));
        };
        Err(Failure::usage(message))
    }

    pub fn save(&self, chip: &Chip) -> Result<()> {
        self.0.as_ref().map_or(Ok(()), |(path, decoder)| output::save(path, &decoder.bmp(chip)?))
    }
}
