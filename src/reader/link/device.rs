//! A USB device, as any bus names it.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::reader) struct Ids {
    pub(in crate::reader) vendor: u16,
    pub(in crate::reader) product: u16,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::reader) struct Device {
    pub(in crate::reader) ids: Ids,
    /// Where it is plugged in, which tells two equal readers apart.
    pub(in crate::reader) place: String,
}
