//! Characters that stand for others: traditional ones for their simplified forms (Unihan's
//! `kSimplifiedVariant`), and radicals for those that they look like (`Equivalent_Unified_Ideograph`).

/// Code points in three bytes each, big-endian, sorted by the first of a pair.
type Pairs = [[[u8; 3]; 2]];

static SIMPLIFIED: &Pairs = &include!(concat!(env!("OUT_DIR"), "/simplified.rs"));
static RADICALS: &Pairs = &include!(concat!(env!("OUT_DIR"), "/radicals.rs"));

/// What `c` is simplified to. Most characters have no such form, and a few have two.
pub(crate) fn simplified_forms(c: char) -> impl Iterator<Item = char> {
    paired_with(c, SIMPLIFIED)
}

/// The character that `c` looks like, if it is a radical. Text copied from a PDF often has these.
pub(crate) fn character_of_radical(c: char) -> Option<char> {
    paired_with(c, RADICALS).next()
}

fn paired_with(c: char, pairs: &'static Pairs) -> impl Iterator<Item = char> {
    let [_, wanted @ ..] = u32::from(c).to_be_bytes();
    pairs[pairs.partition_point(|[first, _]| *first < wanted)..]
        .iter()
        .take_while(move |[first, _]| *first == wanted)
        .filter_map(|&[_, [high, middle, low]]| {
            char::from_u32(u32::from_be_bytes([0, high, middle, low]))
        })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_is_sorted_and_no_character_has_over_two_forms() {
        assert!(SIMPLIFIED.is_sorted());
        assert!(SIMPLIFIED.windows(3).all(|three| three[0][0] != three[2][0]));
        assert_eq!(simplified_forms('鍾').collect::<String>(), "钟锺");
        assert_eq!(simplified_forms('钟').count(), 0);
    }

    #[test]
    fn each_kangxi_radical_has_its_character() {
        assert!(RADICALS.is_sorted());
        assert!(('\u{2F00}'..='\u{2FD5}').all(|radical| character_of_radical(radical).is_some()));
        assert_eq!(['\u{2F45}', '方'].map(character_of_radical), [Some('方'), None]);
    }
}
