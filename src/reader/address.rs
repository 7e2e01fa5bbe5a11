//! Readers' addresses: `SCHEME:TARGET?OPTION=VALUE&OPTION=VALUE`.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::link::USUAL_BAUD;
use super::link::bus::Bus;
use super::link::device::Ids;
use super::tracker::Habits;
use crate::card::CardKind;
use crate::digits::decimal;
use crate::{Result, Status};

const MAX_ADDRESS: usize = 4096;
/// Each belongs to one kind of reader or two. All take `poll` and the habits.
const OWN_OPTIONS: [&str; 6] = ["baud", "dialect", "port", "at", "fd", "isolate"];

/// As one vendor advises.
const DEFAULT_POLL: Duration = Duration::from_millis(300);

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Address<'a> {
    pub(super) target: Target<'a>,
    pub(super) options: Options,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Target<'a> {
    Auto,
    Bus(Bus, Option<Ids>),
    Tcp(&'a str, u16),
    Pcsc(&'a str),
    Serial(&'a str),
    Sdk(&'a str),
    Simulator(CardKind),
}

/// `None` means that it is to be found out.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Options {
    pub(super) poll: Duration,
    pub(super) baud: Option<u32>,
    pub(super) dialect: Option<Dialect>,
    pub(super) port: Option<i32>,
    pub(super) place: Option<String>,
    pub(super) descriptor: Option<i32>,
    pub(super) isolate: Option<bool>,
    pub(super) habits: Habits,
}

/// The two known ways to reach a SAM through PC/SC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Dialect {
    Paged,
    Sam,
}

impl<'a> Address<'a> {
    pub(super) fn parse(address: &'a str) -> Result<Self> {
        if address.len() > MAX_ADDRESS || address.contains('\0') {
            return Err(Status::Address.of_length(address.len()));
        }
        // Names and paths may hold a `?` too.
        let starts_options = |(at, _): &(usize, &str)| {
            address[at + 1..].split(['=', '&']).next().and_then(known_option).is_some()
        };
        let (head, options) = match address.rmatch_indices('?').find(starts_options) {
            Some((at, _)) => (&address[..at], &address[at + 1..]),
            None => (address, ""),
        };
        let (target, own_options): (_, &[_]) = match head.split_once(':') {
            Some(("auto", "")) => (Target::Auto, &["isolate"]),
            Some(("usb", ids)) => (Target::Bus(Bus::Usb, usb_ids(ids)?), &["at", "fd"]),
            Some(("hid", ids)) => (Target::Bus(Bus::Hid, usb_ids(ids)?), &["at", "fd"]),
            Some(("tcp", peer)) => (tcp_peer(peer)?, &["baud"]),
            Some(("pcsc", name)) => (Target::Pcsc(name), &["dialect"]),
            Some(("serial", port)) if !port.is_empty() => (Target::Serial(port), &["baud"]),
            Some(("sdk", library)) if !library.is_empty() => {
                (Target::Sdk(library), &["port", "isolate"])
            }
            Some(("sim", name)) => (Target::Simulator(specimen(name)?), &[]),
            _ => return Err(Status::Address.into()),
        };
        let defaults = Options { poll: DEFAULT_POLL, baud: Some(USUAL_BAUD), ..Options::default() };
        let options = defaults.overridden(options, own_options)?;
        if matches!(target, Target::Tcp(..)) && options.baud.is_none() {
            return Err(Status::Address.named("baud"));
        }
        if options.place.is_some() && options.descriptor.is_some() {
            return Err(Status::Address.hint(&["give at or fd, not both", "at 与 fd 只能选一个"]));
        }
        Ok(Address { target, options })
    }
}

impl Options {
    pub(super) fn of_link(options: &str) -> Result<Options> {
        let defaults = Options { poll: DEFAULT_POLL, ..Options::default() };
        defaults.overridden(options.strip_prefix('?').unwrap_or(options), &["baud"])
    }

    fn overridden(mut self, text: &str, own_options: &[&str]) -> Result<Options> {
        let mut seen = Vec::new();
        for option in text.split_terminator('&') {
            let (name, value) = option.split_once('=').unwrap_or((option, ""));
            let name = known_option(name)
                .filter(|name| own_options.contains(name) || !OWN_OPTIONS.contains(name));
            let name = name.ok_or(
                Status::Address
                    .hint(&["an option that this kind of reader lacks", "该类读卡器没有此选项"]),
            )?;
            if seen.contains(&name) {
                return Err(Status::Address.hint(&["an option is given twice", "选项重复"]));
            }
            seen.push(name);
            self.set(name, value).ok_or(Status::Address.named(name))?;
        }
        Ok(self)
    }

    fn set(&mut self, name: &str, value: &str) -> Option<()> {
        let within = |range: RangeInclusive<u32>| {
            decimal(value.as_bytes()).filter(|n| !value.is_empty() && range.contains(n))
        };
        match (name, value) {
            ("poll", _) => self.poll = Duration::from_millis(within(0..=60_000)?.into()),
            ("baud", "auto") => self.baud = None,
            ("baud", _) => self.baud = Some(within(1200..=4_000_000)?),
            ("dialect", "paged") => self.dialect = Some(Dialect::Paged),
            ("dialect", "sam") => self.dialect = Some(Dialect::Sam),
            ("port", _) => self.port = Some(within(1..=16).or(within(1001..=1016))? as i32),
            ("at", _) if !value.is_empty() => self.place = Some(value.to_owned()),
            ("fd", _) => self.descriptor = Some(within(0..=i32::MAX as u32)? as i32),
            ("isolate", "yes" | "no") => self.isolate = Some(value == "yes"),
            _ => self.habits.set(name, value)?,
        }
        Some(())
    }
}

fn known_option(name: &str) -> Option<&'static str> {
    ["poll"].into_iter().chain(OWN_OPTIONS).chain(Habits::OPTIONS).find(|known| *known == name)
}

fn usb_ids(text: &str) -> Result<Option<Ids>> {
    let id = |digits: &str| {
        let is_hex = digits.len() == 4 && digits.bytes().all(|digit| digit.is_ascii_hexdigit());
        u16::from_str_radix(digits, 16).ok().filter(|_| is_hex)
    };
    match text.split_once(':').map(|(vendor, product)| (id(vendor), id(product))) {
        Some((Some(vendor), Some(product))) => Ok(Some(Ids { vendor, product })),
        _ if text.is_empty() => Ok(None),
        _ => {
            Err(Status::Address.hint(&["ids are written like 0400:C35A", "ID 的写法如 0400:C35A"]))
        }
    }
}

fn tcp_peer(text: &str) -> Result<Target<'_>> {
    let peer = text.rsplit_once(':').and_then(|(host, port)| {
        let port = decimal(port.as_bytes())?.try_into().ok().filter(|port| *port != 0)?;
        let is_name = |host: &&str| !host.contains([':', '/', '?', ' ']);
        let bracketed = host.strip_prefix('[').and_then(|host| host.strip_suffix(']'));
        let host = bracketed.or(Some(host).filter(is_name)).filter(|host| !host.is_empty())?;
        Some(Target::Tcp(host, port))
    });
    peer.ok_or(Status::Address.named("tcp:HOST:PORT"))
}

fn specimen(name: &str) -> Result<CardKind> {
    let kind = CardKind::ALL.iter().find(|kind| kind.id().to_lowercase().replace('_', "-") == name);
    kind.copied().ok_or(
        Status::Address.named("sim:resident, sim:hmt-permit, sim:foreign-2017, sim:foreign-2023"),
    )
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    use super::*;

    #[test]
    fn options_start_at_the_last_question_mark_that_a_known_one_follows() {
        for (address, target, poll) in [
            ("pcsc:", Target::Pcsc(""), 300),
            ("pcsc:Why? Reader", Target::Pcsc("Why? Reader"), 300),
            ("pcsc:a?poll=1?poll=20&dialect=sam", Target::Pcsc("a?poll=1"), 20),
            (
                r"sdk:\\?\C:\读卡 器\sdtapi.dll?port=1001",
                Target::Sdk(r"\\?\C:\读卡 器\sdtapi.dll"),
                300,
            ),
            ("auto:?presence=none&poll=7", Target::Auto, 7),
            ("auto:", Target::Auto, 300),
            ("usb:", Target::Bus(Bus::Usb, None), 300),
            (
                "hid:2b8B:2721?at=1-2.3",
                Target::Bus(Bus::Hid, Some(Ids { vendor: 0x2B8B, product: 0x2721 })),
                300,
            ),
            ("tcp:[::1]:4001?baud=9600", Target::Tcp("::1", 4001), 300),
            ("serial:COM3?baud=auto&poll=0", Target::Serial("COM3"), 0),
            ("sim:hmt-permit?poll=5", Target::Simulator(CardKind::HmtPermit), 5),
        ] {
            let parsed = Address::parse(address).unwrap();
            assert_eq!(
                (parsed.target, parsed.options.poll.as_millis()),
                (target, poll),
                "{address}"
            );
        }
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 5_000,
            rng_seed: RngSeed::Fixed(467),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn any_address_parses_or_is_refused_as_one(
            address in r"(pcsc|serial|sdk|sim|usb|hid|tcp|auto|):(resident|[0-9a-f+]{4}:[0-9]{0,6}|\PC{0,4})([?&](poll|baud|port|dialect|at|fd|refind|\PC)=?(auto|sam|[0-9]{0,12}|\PC)){0,3}"
        ) {
            if let Err(error) = Address::parse(&address) {
                prop_assert_eq!(error.status(), Status::Address);
            }
        }
    }
}
