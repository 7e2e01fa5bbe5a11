//! The other forms in which a number may have been filed.

use zeroize::Zeroizing;

use super::{Checks, Cleaned, MAX_INPUT, Number, NumberKind, icao_check_digit};
use crate::codes::{Country, ICAO_GERMANY};

impl Number {
    /// Without the century and the check digit, as first-generation numbers were. Not every number
    /// has such a form: compare to find out.
    pub(crate) fn without_century(&self) -> Zeroizing<[u8; 15]> {
        let mut short = Zeroizing::new([0; 15]);
        short[..6].copy_from_slice(&self.text[..6]);
        short[6..].copy_from_slice(&self.text[8..17]);
        short
    }

    /// A German holder's old number with `D<<` for `DEU`, or the reverse.
    pub(crate) fn with_other_german_code(&self) -> Option<Zeroizing<[u8; 15]>> {
        let mut other = Zeroizing::new(<[u8; 15]>::try_from(self.bytes()).ok()?);
        let code = match *other.first_chunk()? {
            [b'D', b'E', b'U'] => ICAO_GERMANY,
            ICAO_GERMANY => *b"DEU",
            _ => return None,
        };
        other[..3].copy_from_slice(&code);
        other[14] = icao_check_digit(&other[..14]);
        Some(other)
    }

    /// An old foreign number with its own country on the end, or this `nationality`. A parser for
    /// resident cards takes both fields of a 2017 card for the number.
    pub(crate) fn before_nationality(input: &[u8], nationality: &[u8]) -> Option<Number> {
        let cleaned = Some(input).filter(|input| input.len() <= MAX_INPUT).map(Cleaned::new)?;
        let (number, end) = cleaned.text().split_at_checked(15)?;
        let number = Number::parse(number, Checks::NONE).ok()?;
        let country = Country::by_letters(end);
        let is_end = |code: &[u8]| {
            code == end || (country.is_some() && country == Country::by_letters(code))
        };
        let fits = !end.is_empty() && (is_end(&number.text[..3]) || is_end(nationality));
        (fits && number.kind == NumberKind::ForeignOld).then_some(number)
    }
}
