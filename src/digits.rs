//! Runs of ASCII digits.

/// The value of up to nine ASCII digits.
#[inline]
pub(crate) fn decimal(digits: &[u8]) -> Option<u32> {
    (digits.len() <= 9 && digits.iter().all(u8::is_ascii_digit))
        .then(|| digits.iter().fold(0, |value, digit| value * 10 + u32::from(digit - b'0')))
}

/// Fills `digits` with `value`, padded with zeros.
pub(crate) fn write_decimal(mut value: u32, digits: &mut [u8]) {
    for digit in digits.iter_mut().rev() {
        *digit = b'0' + (value % 10) as u8;
        value /= 10;
    }
}
