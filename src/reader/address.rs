//! Readers' addresses: `SCHEME:TARGET?OPTION=VALUE&OPTION=VALUE`.

use std::ops::RangeInclusive;
use std::time::Duration;

use crate::card::CardKind;
use crate::digits::decimal;
use crate::{Result, Status};

const MAX_ADDRESS: usize = 4096;
const OPTIONS: [&str; 4] = ["poll", "baud", "dialect", "port"];

/// As one vendor advises.
const DEFAULT_POLL: Duration = Duration::from_millis(300);
const DEFAULT_BAUD: u32 = 115_200;

#[derive(Debug, PartialEq, Eq)]
pub(super) struct Address<'a> {
    pub(super) target: Target<'a>,
    pub(super) options: Options,
}

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Target<'a> {
    Pcsc(&'a str),
    Serial(&'a str),
    Sdk(&'a str),
    Simulator(CardKind),
}

/// `None` means that it is to be found out.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Options {
    pub(super) poll: Duration,
    pub(super) baud: Option<u32>,
    pub(super) dialect: Option<Dialect>,
    pub(super) port: Option<i32>,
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
            address[at + 1..].split(['=', '&']).next().is_some_and(|name| OPTIONS.contains(&name))
        };
        let (head, options) = match address.rmatch_indices('?').find(starts_options) {
            Some((at, _)) => (&address[..at], &address[at + 1..]),
            None => (address, ""),
        };
        let (target, own_option) = match head.split_once(':') {
            Some(("pcsc", name)) => (Target::Pcsc(name), "dialect"),
            Some(("serial", port)) if !port.is_empty() => (Target::Serial(port), "baud"),
            Some(("sdk", library)) if !library.is_empty() => (Target::Sdk(library), "port"),
            Some(("sim", name)) => (Target::Simulator(specimen(name)?), "poll"),
            _ => return Err(Status::Address.into()),
        };
        Ok(Address { target, options: Options::parse(options, own_option, Some(DEFAULT_BAUD))? })
    }
}

impl Options {
    pub(super) fn of_link(options: &str) -> Result<Options> {
        Options::parse(options.strip_prefix('?').unwrap_or(options), "baud", None)
    }

    fn parse(text: &str, own_option: &str, baud: Option<u32>) -> Result<Options> {
        let mut options = Options { poll: DEFAULT_POLL, baud, dialect: None, port: None };
        let mut seen = [false; OPTIONS.len()];
        for option in text.split_terminator('&') {
            let (name, value) = option.split_once('=').unwrap_or((option, ""));
            let index = OPTIONS
                .iter()
                .position(|known| *known == name && (name == "poll" || name == own_option));
            let index = index.ok_or(
                Status::Address
                    .hint(&["an option that this kind of reader lacks", "该类读卡器没有此选项"]),
            )?;
            if std::mem::replace(&mut seen[index], true) {
                return Err(Status::Address.hint(&["an option is given twice", "选项重复"]));
            }
            options.set(name, value).ok_or(Status::Address.named(OPTIONS[index]))?;
        }
        Ok(options)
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
            _ => return None,
        }
        Some(())
    }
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
            address in r"(pcsc|serial|sdk|sim|):(resident|\PC{0,4})([?&](poll|baud|port|dialect|\PC)=?(auto|sam|[0-9]{0,12}|\PC)){0,3}"
        ) {
            if let Err(error) = Address::parse(&address) {
                prop_assert_eq!(error.status(), Status::Address);
            }
        }
    }
}
