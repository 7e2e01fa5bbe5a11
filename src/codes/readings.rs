//! How Chinese characters are read (Unihan's `kMandarin`, `kTGHZ2013` and `kXHC1983`).

// `BLOCKS` has a row for each 64 code points among which one has readings: the first's code point
// over 64, a bit for each that has readings, and how many had before. `STARTS` gives each of those
// its line of `LINES`.
include!(concat!(env!("OUT_DIR"), "/readings.rs"));

/// Every way to spell `c` in pinyin, in capitals with no tones and with spaces between. Ü is spelt V,
/// U and YU. It is empty for a character that the table lacks.
pub(crate) fn readings(c: char) -> &'static str {
    let (block, bit) = (u32::from(c) / 64, 1 << (u32::from(c) % 64));
    let Ok(row) = BLOCKS.binary_search_by_key(&block, |(block, ..)| (*block).into()) else {
        return "";
    };
    let (_, bits, before) = BLOCKS[row];
    if bits & bit == 0 {
        return "";
    }
    let start = STARTS[usize::from(before) + (bits & (bit - 1)).count_ones() as usize];
    LINES[start.into()..].lines().next().unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_compiled_table_has_each_row_of_the_text() {
        let mut pairs = 0;
        for (syllable, characters) in
            include_str!("readings.txt").lines().filter_map(|row| row.split_once('\t'))
        {
            let syllable = syllable.to_uppercase();
            for c in characters.chars() {
                assert!(readings(c).split(' ').any(|one| one == syllable), "{c}");
                pairs += 1;
            }
        }
        assert!(pairs > 40_000);
        assert_eq!(
            ['曾', '吕', '單', 'A', '\u{2E9F5}', char::MAX].map(readings),
            ["CENG ZENG", "LU LV LYU", "CHAN DAN SHAN", "", "", ""]
        );
    }
}
