//! The encoding of Excel 95's texts, which exporters often leave out or give as Western.
//! Later versions hold Unicode, and no code page changes how they are read.

use encoding_rs::GB18030;

use crate::encoding::is_surely_utf8;
use crate::headings::mentions;

/// `texts` has the bytes of some cells. None where the declared code page may be right.
pub fn detect(texts: &[u8], declared: Option<u16>) -> Option<u16> {
    let text = GB18030.decode_without_bom_handling(texts).0;
    // Most Chinese characters are two high bytes. An accented letter is one among plain ones.
    let pairs: usize = texts.split(u8::is_ascii).map(|run| run.len() / 2).sum();
    let is_wide = pairs * 2 >= text.matches(|c: char| !c.is_ascii()).count();
    let is_gbk = mentions(&text, "姓名 身份 证件")
        || (is_wide && !matches!(declared, Some(932 | 949 | 950)));
    if is_surely_utf8(texts) { Some(65001) } else { is_gbk.then_some(936) }
}
