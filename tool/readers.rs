//! `readers`: the addresses that `read` may take, and what stands in their way.

use cnid::Status;
use cnid::reader::{list_hid, list_pcsc, list_serial, list_usb};

use crate::console::Console;
use crate::failure::{Exit, Failure, Result};
use crate::json;
use crate::settings::{SETTINGS, pick};

/// What is attached. Nothing is sent to find out.
#[derive(Default)]
pub struct Listing {
    pub addresses: Vec<String>,
    /// Each with its address, or with the scheme that has none.
    pub problems: Vec<(String, cnid::Error)>,
}

impl Listing {
    pub fn take() -> Listing {
        let mut listing = Listing::default();
        for (scheme, listed) in [
            ("pcsc:", list_pcsc()),
            ("serial:", list_serial()),
            ("usb:", list_usb()),
            ("hid:", list_hid()),
        ] {
            match listed {
                Ok(found) if found.is_empty() => {
                    listing.problems.push((scheme.into(), Status::NoReader.into()))
                }
                Ok(found) => listing.addresses.extend(found),
                Err(error) => listing.problems.push((scheme.into(), error)),
            }
        }
        let forbidden = listing.addresses.iter().filter(|address| is_forbidden(address));
        listing.problems.extend(forbidden.map(|it| (it.clone(), Status::Permission.into())));
        listing
    }

    pub fn add_to(&self, object: &mut json::Object) {
        object.texts("readers", &self.addresses);
        object.objects("problems", &self.problems, |object, (address, error)| {
            Failure::from(error.clone()).add_to(object.text("address", address));
        });
    }
}

pub fn run(console: &mut Console) -> Result<()> {
    let listing = Listing::take();
    if listing.addresses.is_empty() {
        console.raise(Exit::Trouble);
    }
    if SETTINGS.json {
        return console.object(|object| listing.add_to(object));
    }
    listing.addresses.iter().try_for_each(|address| console.line(address))?;
    console.flush()?;
    // One reader is enough, so the routes that merely have none are not faults.
    let is_worth_telling =
        |error: &cnid::Error| listing.addresses.is_empty() || error.status() != Status::NoReader;
    for (address, error) in listing.problems.iter().filter(|(_, error)| is_worth_telling(error)) {
        console.note(&format!("{address}  {}", error.message(SETTINGS.lang)));
    }
    console.note(pick(
        "Only a read shows whether a device is an ID card reader with a security module (SAM): place a card and run cnid-tool read ADDRESS. If your reader is not listed, run cnid-tool doctor.",
        "设备是否为带安全模块（SAM）的身份证阅读器，要读卡才能确定：请放置证件并运行 cnid-tool read 地址。若未列出您的读卡器，请运行 cnid-tool doctor。",
    ));
    Ok(())
}

/// The port is not opened to find out, since opening one resets some devices.
#[cfg(target_os = "linux")]
fn is_forbidden(address: &str) -> bool {
    address.strip_prefix("serial:").is_some_and(|port| {
        crate::system::check_access(port).is_err_and(|it| it.raw_os_error() == Some(libc::EACCES))
    })
}

#[cfg(not(target_os = "linux"))]
fn is_forbidden(_: &str) -> bool {
    false
}
