//! The vendor's photo decoder that the command line names.

use cnid::Status;
use cnid::card::CardKind;
use cnid::chip::{Chip, DecoderFlags, File, decode_photo, photo_bmp};
use zeroize::Zeroizing;

use crate::args::{self, DecoderFlag};
use crate::failure::{Failure, Result};
use crate::settings::pick;

pub struct Decoder {
    library: String,
    save: i32,
    flags: DecoderFlags,
}

impl Decoder {
    /// None without `--decoder`. One that cannot be used fails here, before any card is awaited.
    pub fn load(args: &args::Decoder) -> Result<Option<Decoder>> {
        let Some(library) = args.decoder.clone() else { return Ok(None) };
        let flags = args.decoder_flags.iter().fold(DecoderFlags::NONE, |flags, flag| {
            flags
                | match flag {
                    DecoderFlag::Bgr => DecoderFlags::BGR,
                    DecoderFlag::TopDown => DecoderFlags::TOP_DOWN,
                    DecoderFlag::Files => DecoderFlags::FILES,
                }
        });
        let decoder = Decoder { library, save: args.decoder_save.unwrap_or(0), flags };
        // For a specimen's photo the library is loaded, and not called.
        decoder.pixels(&Chip::specimen(CardKind::Resident)).map_err(unloadable)?;
        Ok(Some(decoder))
    }

    /// The card's photo as a BMP file.
    pub fn bmp(&self, chip: &Chip) -> Result<Zeroizing<Vec<u8>>> {
        if chip.get(File::Photo).is_empty() {
            return Err(Failure::no_photo());
        }
        match self.pixels(chip).and_then(|pixels| photo_bmp(&pixels)) {
            Ok(bmp) => Ok(bmp.into()),
            Err(error) if error.status() == Status::ChipFile => Err(Failure::from(error).invalid()),
            Err(error) => Err(error.into()),
        }
    }

    fn pixels(&self, chip: &Chip) -> cnid::Result<Zeroizing<Vec<u8>>> {
        decode_photo(chip.get(File::Photo), &self.library, self.save, self.flags).map(Into::into)
    }
}

fn unloadable(error: cnid::Error) -> Failure {
    match Failure::from(error) {
        failure if failure.message.contains("CNID_DECODER_FILES") => {
            failure.advising(pick("Add --decoder-flags files.", "请加上 --decoder-flags files。"))
        }
        failure => failure,
    }
}
