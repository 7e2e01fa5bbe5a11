//! An address in parts, to add options to it and to tell its public parts from its private ones.

use std::fmt;

use cnid::reader::{list_hid, list_usb};

use crate::json;

pub const HABITS: [&str; 5] = ["presence", "refind", "reset", "buffer", "drops"];
/// Like the habits, these take only numbers and fixed words.
const SETTINGS: [&str; 5] = ["poll", "baud", "dialect", "port", ISOLATE];
const ISOLATE: &str = "isolate";
const PLACE: &str = "at";

#[derive(Clone)]
pub struct Address {
    head: String,
    options: Vec<(String, String)>,
}

fn is_public(option: &str) -> bool {
    HABITS.contains(&option) || SETTINGS.contains(&option)
}

impl Address {
    /// Splits it where the library does. The library alone judges it, so nothing is left out.
    pub fn parse(address: &str) -> Address {
        let starts_options = |(at, _): &(usize, &str)| {
            address[at + 1..]
                .split(['=', '&'])
                .next()
                .is_some_and(|it| is_public(it) || it == PLACE)
        };
        let (head, options) = match address.rmatch_indices('?').find(starts_options) {
            Some((at, _)) => (&address[..at], &address[at + 1..]),
            None => (address, ""),
        };
        let options =
            options.split_terminator('&').map(|it| it.split_once('=').unwrap_or((it, "")));
        let options = options.map(|(name, value)| (name.into(), value.into())).collect();
        Address { head: head.into(), options }
    }

    /// The scheme, without its colon.
    fn route(&self) -> &str {
        self.head.split(':').next().unwrap_or_default()
    }

    /// A USB or HID reader's vendor and product, which every unit of its model shares.
    pub fn ids(&self) -> Option<String> {
        let ids = self.head.strip_prefix("usb:").or(self.head.strip_prefix("hid:"));
        ids.filter(|ids| !ids.is_empty()).map(str::to_uppercase)
    }

    pub fn public_options(&self) -> String {
        joined(self.options.iter().filter(|(name, _)| is_public(name)))
    }

    pub fn add_public_to(&self, object: &mut json::Object) {
        object.text("route", self.route());
        self.ids().iter().for_each(|ids| _ = object.text("ids", ids));
    }

    /// Habits are one reader's, so an address that could reach any gives way to that reader's.
    pub fn narrowed_to(&self, slot: &str) -> Address {
        if slot.is_empty() || !["auto:", "usb:", "hid:", "pcsc:"].contains(&&*self.head) {
            return self.clone();
        }
        let mut narrowed = Address::parse(slot);
        // Without its place, the address survives a move to another socket.
        if !narrowed.has_twin() {
            narrowed.options.clear();
        }
        narrowed.options.retain(|(name, _)| self.options.iter().all(|(own, _)| own != name));
        narrowed.options.extend(self.options.clone());
        if narrowed.route() != "sdk" {
            narrowed.options.retain(|(name, _)| name != ISOLATE);
        }
        narrowed
    }

    fn has_twin(&self) -> bool {
        let listed = [list_usb, list_hid].into_iter().flat_map(|list| list().unwrap_or_default());
        self.ids().is_some() && listed.filter(|it| it.starts_with(&self.head)).count() > 1
    }

    /// With these options in the place of its own. Its `poll` goes, since that was not tried.
    pub fn with(&self, options: &[(String, String)]) -> Address {
        let mut changed = self.clone();
        let stays = |own: &str| own != "poll" && options.iter().all(|(name, _)| name != own);
        changed.options.retain(|(own, _)| stays(own));
        changed.options.extend_from_slice(options);
        changed
    }
}

fn joined<'a>(options: impl Iterator<Item = &'a (String, String)>) -> String {
    options.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join("&")
}

impl fmt::Display for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mark = if self.options.is_empty() { "" } else { "?" };
        write!(f, "{}{mark}{}", self.head, joined(self.options.iter()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_route_the_ids_and_fixed_options_are_public() {
        for (address, public) in [
            ("tcp:kiosk7.example:4001?baud=9600", ("tcp", None, "baud=9600")),
            (r"sdk:\\?\C:\Users\me\sdtapi.dll?port=1001", ("sdk", None, "port=1001")),
            ("pcsc:Why?serial=7 (00123) 00 00", ("pcsc", None, "")),
            ("serial:/dev/serial/by-id/usb-A50285BI", ("serial", None, "")),
            ("hid:2b8b:2721?at=7-2&drops=yes", ("hid", Some("2B8B:2721"), "drops=yes")),
        ] {
            let parsed = Address::parse(address);
            assert_eq!(
                (parsed.route(), parsed.ids().as_deref(), &*parsed.public_options()),
                public
            );
        }
    }

    #[test]
    fn advice_goes_on_the_address_of_the_reader_that_was_examined() {
        let advice = [("refind".to_owned(), "no".to_owned())];
        for (given, slot, advised) in [
            ("auto:?poll=9", "usb:FFFF:0001?at=1-2", "usb:FFFF:0001?refind=no"),
            ("usb:?at=1-2", "usb:FFFF:0001?at=1-2", "usb:FFFF:0001?at=1-2&refind=no"),
            ("auto:?refind=yes", "pcsc:Why? 00 00", "pcsc:Why? 00 00?refind=no"),
            ("auto:?isolate=yes", "pcsc:Why", "pcsc:Why?refind=no"),
            ("auto:?isolate=yes", "sdk:a.dll", "sdk:a.dll?isolate=yes&refind=no"),
            ("pcsc:Why", "pcsc:Why? 00 00", "pcsc:Why?refind=no"),
            ("serial:COM3?baud=auto", "", "serial:COM3?baud=auto&refind=no"),
        ] {
            assert_eq!(Address::parse(given).narrowed_to(slot).with(&advice).to_string(), advised);
        }
    }
}
