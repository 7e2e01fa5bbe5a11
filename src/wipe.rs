//! Wiping our copies of card data.

use zeroize::Zeroizing;

/// Zeroes `bytes` in a way that the compiler cannot remove, at the speed of `memset`.
#[inline]
pub(crate) fn wipe(bytes: &mut [u8]) {
    bytes.fill(0);
    zeroize::optimization_barrier(bytes);
}

/// Bytes that are wiped when dropped. Growing would leave a copy behind, so reserve first.
pub(crate) type SecretBytes = Zeroizing<Vec<u8>>;

pub(crate) fn secret_with_capacity(capacity: usize) -> SecretBytes {
    Zeroizing::new(Vec::with_capacity(capacity))
}

/// Appends without leaving a copy behind when `bytes` has to move.
pub(crate) fn append(bytes: &mut SecretBytes, more: &[u8]) {
    if bytes.capacity() - bytes.len() < more.len() {
        let mut larger = secret_with_capacity(2 * bytes.len() + more.len());
        larger.extend_from_slice(bytes);
        *bytes = larger;
    }
    bytes.extend_from_slice(more);
}
