//! Conversion between UTF-8 and the encodings of older programs.
//!
//! Some private-use characters encode, but decode as the standard characters that replaced them.
//! `cnid_text_encode` lists them in `cnid.h`.

use encoding_rs::{DecoderResult, EncoderResult};
use zeroize::Zeroizing;

use crate::wipe::secret_with_capacity;
use crate::{Result, Status};

const MAX_INPUT: usize = 1 << 20;

/// An encoding other than UTF-8.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Encoding {
    /// Code page 936. Decoding also takes the rest of GB 18030.
    Gbk,
    /// GB 18030, which has every character but U+E5E5.
    Gb18030,
    /// UTF-16, little-endian, as Windows has it.
    Utf16,
}

/// What to do with a character that cannot be converted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum OnError {
    /// Fail, and give its position.
    Fail,
    /// Write `?`.
    Replace,
}

impl Encoding {
    fn table(self) -> &'static encoding_rs::Encoding {
        match self {
            Encoding::Gbk => encoding_rs::GBK,
            Encoding::Gb18030 => encoding_rs::GB18030,
            Encoding::Utf16 => encoding_rs::UTF_16LE,
        }
    }
}

/// Converts up to 1 MiB of text. Trailing NULs are dropped; another NUL cannot be converted,
/// since it would cut a C string.
pub fn encode(text: &str, encoding: Encoding, on_error: OnError) -> Result<Vec<u8>> {
    check_size(text.as_bytes())?;
    let mut out = secret_with_capacity(2 * text.len() + 2);
    for (index, c) in text.trim_end_matches('\0').chars().enumerate() {
        let mut push = |c| encode_char(c, encoding, &mut [0; _]).map(|bytes| out.extend(bytes));
        if c == '\0' || push(c).is_none() {
            match on_error {
                OnError::Fail => return Err(Status::Unmappable.at_character(index)),
                OnError::Replace => push('?'),
            };
        }
    }
    Ok(std::mem::take(&mut out))
}

/// A character's bytes, unless the encoding lacks it.
pub(crate) fn encode_char(c: char, encoding: Encoding, buffer: &mut [u8; 8]) -> Option<&[u8]> {
    let len = match (encoding, private_use_in_gbk(c)) {
        (Encoding::Utf16, _) => {
            for (bytes, unit) in
                buffer.as_chunks_mut().0.iter_mut().zip(c.encode_utf16(&mut [0; 2]))
            {
                *bytes = unit.to_le_bytes();
            }
            2 * c.len_utf16()
        }
        (Encoding::Gbk, Some(bytes)) => {
            buffer[..2].copy_from_slice(&bytes);
            2
        }
        _ => {
            // The calls that replace would write an HTML reference.
            let mut encoder = encoding.table().new_encoder();
            match encoder.encode_from_utf8_without_replacement(
                c.encode_utf8(&mut [0; 4]),
                buffer,
                true,
            ) {
                (EncoderResult::InputEmpty, _, len) => len,
                _ => return None,
            }
        }
    };
    Some(&buffer[..len])
}

/// Converts up to 1 MiB to UTF-8. NULs are treated as by [`encode`]. A byte-order mark is only a
/// character: it never switches the encoding.
pub fn decode(bytes: &[u8], encoding: Encoding, on_error: OnError) -> Result<String> {
    check_size(bytes)?;
    let mut decoder = encoding.table().new_decoder_without_bom_handling();
    let mut out = Zeroizing::new(String::with_capacity(3 * bytes.len() + 16));
    let mut done = 0;
    loop {
        let (result, read) =
            decoder.decode_to_string_without_replacement(&bytes[done..], &mut out, true);
        done += read;
        match (result, on_error) {
            (DecoderResult::InputEmpty, _) => break,
            (DecoderResult::Malformed(..), OnError::Replace) => out.push('?'),
            (DecoderResult::Malformed(bad, after), OnError::Fail) => {
                return Err(Status::Encoding.at_byte(done.saturating_sub(usize::from(bad + after))));
            }
            (DecoderResult::OutputFull, _) => unreachable!("no byte becomes more than three"),
        }
    }
    let text = out.trim_end_matches('\0');
    match (text.chars().position(|c| c == '\0'), on_error) {
        (Some(index), OnError::Fail) => Err(Status::Encoding.at_character(index)),
        _ => Ok(text.replace('\0', "?")),
    }
}

/// Code page 936 has U+E815 to E864 at FE50 to FEA0, where the web's GBK has standard characters.
fn private_use_in_gbk(c: char) -> Option<[u8; 2]> {
    let index = ('\u{E815}'..='\u{E864}').contains(&c).then(|| u32::from(c) - 0xE815)?;
    let trail = 0x50 + index as u8;
    // No trail byte is 7F.
    Some([0xFE, trail + u8::from(trail >= 0x7F)])
}

/// Whether a Chinese character is among GB 2312's 6,763.
pub(crate) fn is_in_gb_2312(chinese: char) -> bool {
    matches!(encode_char(chinese, Encoding::Gbk, &mut [0; _]), Some([0xB0..=0xF7, 0xA1..=0xFE]))
}

fn check_size(input: &[u8]) -> Result<()> {
    if input.len() > MAX_INPUT {
        return Err(Status::TooLong.hint(&["the limit is 1 MiB", "上限为 1 MiB"]));
    }
    Ok(())
}
